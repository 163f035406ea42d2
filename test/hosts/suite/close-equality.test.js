import { withPrecision } from 'ulpwise';
import { closeEquality } from 'ulpwise/matchers';
import * as host from './host.js';
import { failsWith, NEAR } from './support.js';

const { expect, mock, test } = host;
expect.addEqualityTesters([closeEquality()]);

const scene = (x) => ({
  x,
  list: [x, NaN],
  typed: Float64Array.of(x),
  set: new Set([{ x }]),
  map: new Map([[x, [x]]]),
});

const ASSERTIONS = {
  toEqual: (side, a, b) => side(a).toEqual(b),
  toStrictEqual: (side, a, b) => side(a).toStrictEqual(b),
  toMatchObject: (side, a, b) => side({ ...a, more: 1 }).toMatchObject(b),
  objectContaining: (side, a, b) => side({ ...a, more: 1 }).toEqual(expect.objectContaining(b)),
  toContainEqual: (side, a, b) => side([a]).toContainEqual(b),
};
if (mock !== undefined) {
  ASSERTIONS.toHaveBeenCalledWith = (side, a, b) => {
    const called = mock();
    called(a);
    side(called).toHaveBeenCalledWith(b);
  };
}

const not = (value) => expect(value).not;

for (const [name, assertion] of Object.entries(ASSERTIONS)) {
  test(`${name} forgives rounding, and nothing more`, async () => {
    assertion(expect, scene(NEAR), scene(0.3));
    await failsWith(() => assertion(not, scene(NEAR), scene(0.3)));
    for (const [key, wrong] of Object.entries(scene(0.31))) {
      assertion(not, { ...scene(0.3), [key]: wrong }, scene(0.3));
      await failsWith(() => assertion(expect, { ...scene(0.3), [key]: wrong }, scene(0.3)));
    }
  });

  test(`${name} pairs the members of Sets one to one`, () => {
    withPrecision({ atol: 0.1 }, () => {
      assertion(expect, { set: new Set([1.05, 5.05]) }, { set: new Set([5, 1]) });
      assertion(not, { set: new Set([1.01, 1.02]) }, { set: new Set([1, 5]) });
      assertion(not, { set: new Set([1, 5]) }, { set: new Set([1.01, 1.02]) });
    });
  });

  test(`${name} leaves asymmetric matchers working`, () => {
    assertion(expect, { a: 1, set: new Set([2]) }, { a: expect.any(Number), set: new Set([expect.any(Number)]) });
    assertion(not, { set: new Set([2]) }, { set: new Set([expect.any(String)]) });
  });
}

test('our own matchers are not loosened', () => {
  expect([Float64Array.of(NEAR)]).not.toEqualUlps([Float64Array.of(0.3)], 0);
  expect({ a: NEAR }).not.toEqual({ a: expect.toEqualUlps(0.3, 0) });
});
