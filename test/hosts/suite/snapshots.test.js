import { tensor } from 'ulpwise';
import { changed, changing, steady } from './drift.js';
import { expect, test } from './host.js';
import { failsWith } from './support.js';

test('within the bounds', async () => {
  expect({ x: steady, odd: [NaN, -0, 1n], t: tensor([[1, 2]], { dtype: 'float16' }) }).toMatchNumericSnapshot();
  expect([steady, 1]).toMatchNumericSnapshot({ rtol: 1e-12 }, 'a hint');
  await expect(Promise.resolve([steady, 2])).resolves.toMatchNumericSnapshot();
});

test('inline, within the bounds', async () => {
  const precision = { rtol: 1e-12 };
  expect([steady]).toMatchNumericInlineSnapshot();
  expect({ x: steady }).toMatchNumericInlineSnapshot(precision);
  await expect(Promise.resolve([steady, 2])).resolves.toMatchNumericInlineSnapshot();
});

test(changing('a snapshot'), () => {
  expect([changed]).toMatchNumericSnapshot();
});

test(changing('an inline snapshot'), () => {
  expect([changed]).toMatchNumericInlineSnapshot();
});

test('.not is refused', () => failsWith(() => expect(1).not.toMatchNumericSnapshot(), 'cannot be used with .not'));
