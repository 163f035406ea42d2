import { getPrecision, setPrecision, withPrecision } from 'ulpwise';
import { expect, test } from './host.js';
import { failsWith } from './support.js';

test('withPrecision nests, and ends on a throw', async () => {
  withPrecision({ atol: 1 }, () => {
    expect(1.5).toBeCloseToDeep(1);
    withPrecision({ atol: 0.1 }, () => expect(1.5).not.toBeCloseToDeep(1));
  });
  await failsWith(() => withPrecision({ atol: 1 }, () => expect(3).toBeCloseToDeep(1)), 'atol 1');
  expect(getPrecision()).toEqual({});
});

test('setPrecision holds until it is undone', () => {
  const restore = setPrecision({ atol: 1 });
  expect(1.5).toBeCloseToDeep(1);
  restore();
  expect(1.5).not.toBeCloseToDeep(1);
});
