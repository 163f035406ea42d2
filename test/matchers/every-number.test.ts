import Decimal from 'decimal.js';
import { sparse } from 'mathjs';
import { Vector3 } from 'three';
import { describe, expect, test } from 'vitest';
import { tensor, withPrecision } from '../../src/index.ts';
import { Complex } from '../../src/scalar/complex.ts';
import { decimal } from '../../src/scalar/exact.ts';
import { sparseMatrix } from '../../src/tensor/sparse.ts';
import { vector } from '../support/build.ts';
import { READ_ONCE } from '../support/read-once.ts';
import { messageOf } from '../support/verdicts.ts';

/** Each holds `x` among ones, at this path. */
const PLACES = [
  [(x) => [1, x], '[1]'],
  [(x) => Float64Array.from([...vector(3000, () => 1), x]), '[3000]'],
  [(x) => [...vector(30, () => 1), x], '[30]'],
  [
    (x) => [
      [1, 1],
      [1, x],
    ],
    '[1][1]',
  ],
  [
    (x) =>
      tensor([
        [1, x],
        [1, 1],
      ]).transpose(),
    '[1][0]',
  ],
  [(x) => ({ name: 'a', deep: [{ v: new Vector3(1, x, 1) }] }), 'deep[0].v.y'],
  [(x) => new Map([[7, x]]), '["7"]'],
  [(x) => new Set([x]), '[0]'],
  [(x) => Object.assign([1], { extra: x }), 'extra'],
  [(x) => ({ width: 2, height: 9, data: new Float32Array(18).fill(1).fill(x, 17) }), 'data[17]'],
  [(x) => [new Decimal(x)], '[0]'],
];

describe.each(PLACES)('in place %#', (holding, path: string) => {
  test('toBeAllCloseTo finds the number', () => {
    expect(holding(1.001)).toBeAllCloseTo(1, { atol: 0.01 });
    for (const wrong of [1.5, NaN, Infinity]) {
      expect(holding(wrong)).not.toBeAllCloseTo(1, { atol: 0.01 });
      expect(messageOf(() => expect(holding(wrong)).toBeAllCloseTo(1))).toContain(`  ${path} `);
    }
    expect(() => expect(holding(1)).not.toBeAllCloseTo(1)).toThrow('.not.toBeAllCloseTo');
  });

  test('toBeAllBetween finds the number', () => {
    for (const right of [0, 0.5, 1.001]) expect(holding(right)).toBeAllBetween(0, 1, { atol: 0.01 });
    for (const wrong of [-0.5, 1.5, NaN, Infinity]) {
      expect(holding(wrong)).not.toBeAllBetween(0, 1, { atol: 0.01 });
      expect(messageOf(() => expect(holding(wrong)).toBeAllBetween(0, 1))).toContain(`  ${path} `);
    }
  });
});

test('a residual is 0 within the default for its dtype', () => {
  expect([6e-17, -1e-13]).toBeAllCloseTo(0);
  expect(Float32Array.of(1e-7)).toBeAllCloseTo(0);
  expect([1e-7]).not.toBeAllCloseTo(0);
});

test('NaN is a number to expect only under equalNaN', () => {
  expect([NaN, NaN]).toBeAllCloseTo(NaN, { equalNaN: true });
  for (const value of [[NaN], [1], { x: 1 }]) expect(value).not.toBeAllCloseTo(NaN);
});

test('an end may be infinite, or exact', () => {
  expect([0, 1e300, Infinity]).toBeAllBetween(0, Infinity);
  expect([-1]).not.toBeAllBetween(0, Infinity);
  expect([NaN]).not.toBeAllBetween(-Infinity, Infinity, { equalNaN: true });
  expect([2n ** 64n]).toBeAllBetween(0n, 2n ** 64n);
  expect([2n ** 64n + 1n]).not.toBeAllBetween(0n, 2n ** 64n);
});

test("a gap in an array fails, and so do a sparse matrix's zeros", () => {
  for (const gap of [[1, null], [1, undefined], [1, , 1], sparse([[1, 0]])]) {
    expect(gap).not.toBeAllCloseTo(1);
    expect(gap).not.toBeAllBetween(1, 2);
  }
  expect({ a: 1, note: null }).toBeAllCloseTo(1);
});

test.each([[[]], [new Float64Array(0)], [{ a: 'text' }], [undefined], [[true]], [new Map([[1, 'a']])]])(
  '%o has no number, which throws',
  (value) => {
    for (const assertion of [expect(value), expect(value).not]) {
      expect(() => assertion.toBeAllCloseTo(0)).toThrow('toBeAllCloseTo found no number');
      expect(() => assertion.toBeAllBetween(0, 1)).toThrow('toBeAllBetween found no number');
    }
  },
);

test('bad arguments and values that cannot be judged throw, under .not too', () => {
  const { not } = expect([1]);
  expect(() => not.toBeAllBetween(2, 1)).toThrow('min is 2, which is more than max, 1');
  expect(() => not.toBeAllBetween(NaN, 1)).toThrow('min must be a real number');
  expect(() => not.toBeAllBetween(0)).toThrow('too few arguments');
  expect(() => not.toBeAllCloseTo([1])).toThrow('must be a number');
  expect(() => not.toBeAllCloseTo(1, { byPath: { '*': 'ignore' } })).toThrow('found no number');
  expect(() => expect([1, Promise.resolve(2)]).toBeAllCloseTo(1)).toThrow('Promise');
  expect(() => expect(tensor([{ re: 1, im: 1 }])).not.toBeAllBetween(0, 2)).toThrow('lies in no range');
});

test('the options apply', () => {
  expect([1, 1, 1, 9]).toBeAllCloseTo(1, { maxMismatchRatio: 0.25 });
  expect([1, 1, 9, 9]).not.toBeAllBetween(0, 2, { maxMismatchRatio: 0.25 });
  expect([0.3, 0.4]).toBeAllCloseTo(0, { norm: 'l2', atol: 0.51 });
  expect([0.3, 0.4]).not.toBeAllCloseTo(0, { norm: 'l2', atol: 0.49 });
  expect([350, 725]).toBeAllBetween(-10, 10, { period: 360 });
  expect([349]).not.toBeAllBetween(-10, 10, { period: 360 });
  expect([-1, -1]).toBeAllCloseTo(1, { upToSign: true });
  expect([-1, 1]).not.toBeAllBetween(0.5, 2, { upToSign: true });
  expect('M0.5,0.25').toBeAllBetween(0, 1, { numbersInText: true });
  expect('0 0 0 9').not.toBeAllCloseTo(0, { numbersInText: true, maxMismatchRatio: 0.5 });
  expect('M0,NaNL1,1').not.toBeAllBetween(0, 1, { numbersInText: true });
  expect(['M0.5,1.25']).not.toBeAllBetween(0, 1, { numbersInText: true });
  expect([{ id: 7, x: 0 }]).toBeAllCloseTo(0, { byPath: { '*.id': 'ignore' } });
  expect(() => expect({ x: 0 }).toBeAllCloseTo(0, { byPath: { min: 'exact' } })).toThrow('matches nothing');
  withPrecision({ strict: true, unordered: true, relativeTo: 'array' }, () =>
    expect(Float32Array.of(1, 1)).toBeAllCloseTo(1),
  );
});

test.each(['l2', 'rms'])('under the %s norm, numbers inside a range lend no size to one outside it', (norm) => {
  const precision = { norm, rtol: 1e-3 };
  const inside = vector(5000, () => 1e6);
  for (const holding of [(x) => [1e6, x], (x) => [...inside, x], (x) => Float64Array.from([...inside, x])]) {
    for (const [min, max] of [
      [0, Infinity],
      [0, 1e6],
      [0, holding(1e6)],
    ]) {
      expect(holding(-0.5)).not.toBeAllBetween(min, max, precision);
      expect(() => expect(holding(-0.5)).toBeAllBetween(min, max, precision)).toThrow(`the ${norm} norm`);
      expect(holding(-1e-17)).toBeAllBetween(min, max, precision);
    }
    expect(holding(1.0009e6)).toBeAllBetween(0, 1e6, precision);
    expect(holding(1.0011e6)).not.toBeAllBetween(0, 1e6, precision);
    expect(holding(1.0011e6)).toBeAllCloseTo(1e6, precision);
  }
  expect([1e6, -0.3, -0.4]).toBeAllBetween(0, Infinity, { norm, atol: 0.51 });
});

test('they work as asymmetric matchers, and end on cycles', () => {
  expect({ p: [0.25, 0.75] }).toEqual({ p: expect.toBeAllBetween(0, 1) });
  expect({ p: [0.25, 0.75] }).not.toEqual({ p: expect.toBeAllCloseTo(0.25) });
  const loop = { x: 1 };
  loop.self = [loop];
  expect(loop).toBeAllCloseTo(1);
  expect(loop).not.toBeAllCloseTo(2);
});

test.each(READ_ONCE)('the search for a number does not use up %s', (_, of) => {
  expect(of(5, 6)).not.toBeAllCloseTo(1);
  expect({ a: of(0.5, 6) }).not.toBeAllBetween(0, 1);
  expect(() => expect(of(1, 6)).toBeAllCloseTo(1)).toThrow('1 of 2 numbers');
  expect(of(1, 1)).toBeAllCloseTo(1);
});

describe('edges of a range', () => {
  test.each([100, 200])('on a circle, a number is held against the nearer end, from %d', (low) => {
    const circle = { period: 360, atol: 1 };
    expect([low + 359.5, low + 460.5, low - 0.5, low - 259.5]).toBeAllBetween(low, low + 100, circle);
    for (const angle of [low + 150, low + 358, low + 462]) expect([angle]).not.toBeAllBetween(low, low + 100, circle);
  });

  test('a range without a lower end covers the whole circle', () => {
    expect([10]).toBeAllBetween(-Infinity, 0, { period: 360 });
  });

  test('an infinity lies beyond a decimal end', () => {
    expect([-Infinity]).not.toBeAllBetween(decimal('0'), decimal('1'));
    expect([Infinity]).not.toBeAllBetween(decimal('0'), decimal('1'));
  });

  test('the two zeros are one number', () => {
    expect([new Complex(0, 0)]).toBeAllBetween(-0, 0);
  });

  test('a named property of an array is no gap', () => {
    expect(Object.assign([1], { note: null })).toBeAllCloseTo(1);
  });

  test('a share of an array is forgiven, and none of an object', () => {
    expect([5, 0, 0]).toBeAllCloseTo(0, { maxMismatchRatio: 0.5 });
    expect({ a: 5, b: 0, c: 0 }).not.toBeAllCloseTo(0, { maxMismatchRatio: 0.5 });
  });

  test('the zeros of a sparse matrix count towards a share, and are otherwise not read one by one', () => {
    expect(sparseMatrix([1, 10], [[0, 0, 1]])).toBeAllCloseTo(0, { maxMismatchRatio: 0.1 });
    expect(sparseMatrix([1e6, 1e6], [[0, 0, 1]])).toBeAllBetween(0, 1);
  });

  test('the options that speak of an expected array have no effect', () => {
    expect(Float32Array.of(1, 1)).toBeAllCloseTo(1, { strict: true, byPath: { '[0]': { atol: 1 } } });
    expect([1, 1]).toBeAllCloseTo(1, { unordered: true, norm: 'l2' });
    expect([-1000, 1.5]).not.toBeAllBetween(-1000, 1, { relativeTo: 'array', rtol: 1e-3 });
  });

  test('a norm takes together what lies outside', () => {
    expect([1.75, 0.5]).toBeAllBetween(0, 1, { norm: 'l2', atol: 1 });
    expect([1.75, 1.75]).not.toBeAllBetween(0, 1, { norm: 'l2', atol: 1 });
  });

  test('a misspelt pattern is followed into the received value', () => {
    expect(() => expect({ loss: 1 }).toBeAllCloseTo(1, { byPath: { los: {} } })).toThrow(/Did you mean .loss/);
  });

  test('numbers in text meet infinities and exact ends', () => {
    const inText = { numbersInText: true };
    expect('Infinity').not.toBeAllBetween(0, 1, inText);
    expect('2.5').not.toBeAllBetween(0n, 1n, inText);
    for (const id of ['abcd-1e5', '1234-1e5', '1e5-abcd', '1e5-1234'])
      expect(`0.5 ${id}`).toBeAllBetween(-1e4, 1e4, inText);
    for (const number of ['a-1e5', '1e5-a', 'zzzz-1e5', '1e5-zzzz'])
      expect(number).not.toBeAllBetween(-1e4, 1e4, inText);
  });
});
