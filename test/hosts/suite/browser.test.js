import { getPrecision, withPrecision } from 'ulpwise';
import { expect, test } from './host.js';
import { failsWith, NEAR, pause } from './support.js';

test('this is Chromium', () => expect(navigator.userAgent).toContain('Chrome'));

test('withPrecision refuses to follow await', async () => {
  await failsWith(() => withPrecision({ atol: 1 }, () => pause(1)), 'withPrecision() cannot follow await');
  expect(getPrecision()).toEqual({});
});

test('file snapshots are refused', async () => {
  await failsWith(() => expect([1]).toMatchNumericFileSnapshot('a.npy'), 'needs the file system');
});

test("values from a frame's realm are recognised", () => {
  const realm = document.body.appendChild(document.createElement('iframe')).contentWindow;
  const value = (x) => new realm.Map([['a', realm.Array.of(realm.Float64Array.of(x))]]);
  expect(value(NEAR)).toBeCloseToDeep(new Map([['a', [[0.3]]]]));
  expect(value(0.31)).not.toBeCloseToDeep(new Map([['a', [[0.3]]]]));
});

test("the browser's own numeric classes are compared", () => {
  expect(new DOMPoint(NEAR, 1)).toBeCloseToDeep(new DOMPoint(0.3, 1));
  expect(new DOMMatrix().rotate(1)).not.toBeCloseToDeep(new DOMMatrix());
});
