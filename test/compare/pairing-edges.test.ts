/** Members that match one by one must pair in any order: no partner may be placed out of reach. */
import { Matrix } from 'ml-matrix';
import { Vector3 } from 'three';
import { describe, expect, test } from 'vitest';
import { NamedParts } from '../../src/adapters/named-parts.ts';
import { Quantity } from '../../src/adapters/quantity.ts';
import { matches } from '../../src/compare/session.ts';
import { isClose, tensor } from '../../src/index.ts';
import { closePlan } from '../../src/precision/assertion-plans.ts';
import { Complex } from '../../src/scalar/complex.ts';
import { decimal } from '../../src/scalar/exact.ts';
import { vector } from '../support/build.ts';
import { edgeOf } from '../support/shortcuts.ts';

/** Enough to be given coordinates. */
const COUNT = 9;

function pairsUp(pairs, precision, host) {
  const plan = closePlan(precision);
  expect(pairs.filter(([received, expected]) => !matches(received, expected, plan, host))).toEqual([]);
  const [received, expected] = [0, 1].map((side) => pairs.map((pair) => pair[side]));
  expect(matches(new Set(received.toReversed()), new Set(expected), plan, host)).toBe(true);
}

describe.each([
  {},
  { atol: 0.5 },
  { rtol: 0.1 },
  { rtol: 0.3, relativeTo: 'larger' },
  { rtol: 0.9, relativeTo: 'larger' },
  { rtol: 0.1, relativeTo: 'array' },
  { ulps: 5 },
  { ulps: 3, dtype: 'float16' },
  { ulps: 900, dtype: 'float16' },
  { rtol: 0.01, period: 360 },
  { ulps: 5, period: 360 },
  { atol: 0.5, norm: 'rms' },
  { atol: 0.5, norm: 'l2' },
  { rtol: 0.01, norm: 'l2' },
  { rtol: 1.5, relativeTo: 'larger' },
  { ulps: 5000, dtype: 'float16' },
])('at the far edge of %j', (precision) => {
  const SIZES = [0, 1e-13, 1e-7, 0.011, 0.26, 1.99, -7.5, 63.9, 1000.5];

  test.each([
    ['records', (x) => ({ x })],
    ['rows', (x) => [x, 2000.5, 2000.5, 2000.5]],
    ['float32', (x) => Float32Array.of(x)],
    ['Sets', (x) => new Set([x, 5000.5])],
    ['Sets of one', (x) => new Set([x])],
  ])('%s', (_, member) => {
    for (const side of [1, -1]) {
      const farthest = (e) => e + side * edgeOf((d) => isClose(member(e + side * d), member(e), precision), 150)[0];
      pairsUp(
        SIZES.map((e) => [member(farthest(e)), member(e)]),
        precision,
      );
    }
  });
});

describe('in other forms', () => {
  const xy = (x, y) => new NamedParts(['x', 'y'], [x, y]);
  const yx = (x, y) => new NamedParts(['y', 'x'], [y, x]);
  const inheriting = (fields) => Object.assign(Object.create(fields), { own: 1 });
  const map = (key, value) => new Map([[key, value]]);
  const either = (x, ...choices) => choices[(x / 10) % choices.length];
  const secret = Symbol('secret');
  const [ID, FLOAT_ID] = [2n ** 62n, 2 ** 45];
  const partial = { partial: true };
  const inText = { numbersInText: true, atol: 2 };
  const shared = vector(100, (at) => at + 0.5);
  const withMass = (mass) => Object.assign(new Vector3(1, 2, 3), { mass });
  const chainTo = (x) => vector(70, Number).reduce((next) => ({ next }), x);
  const zeros = (length) => vector(length, () => 0);

  class Point {
    constructor(x, y) {
      Object.assign(this, { x, y });
    }
  }
  class Private {
    #x;
    constructor(x) {
      this.#x = x;
    }
    get x() {
      return this.#x;
    }
  }

  test.each([
    ['named parts and arrays', (x) => [xy(x, -x), [x, -x]]],
    ['arrays and named parts', (x) => [[x, -x], xy(x, -x)]],
    ['named parts and objects', (x) => [xy(x, -x), { x, y: -x }]],
    ['objects and named parts', (x) => [{ y: -x, x }, xy(x, -x)]],
    ['names in another order', (x) => [yx(x, -x), xy(x, -x)]],
    ['names in both orders', (x) => [either(x, [x, -x], [-x, x]), either(x, xy, yx)(x, -x)]],
    ['named parts, and arrays or objects', (x) => [xy(x, -x), either(x, [x, -x], { x, y: -x })]],
    ['named parts, and arrays or instances', (x) => [xy(x, -x), either(x, [x, -x], new Point(x, -x))]],
    ['named parts, and arrays or named parts', (x) => [xy(x, -x), either(x, [x, -x], xy(x, -x))]],
    ['arrays or objects, and named parts', (x) => [either(x, [x, -x], { x, y: -x }), xy(x, -x)]],
    ['named parts in any order', (x) => [{ a: [-x, x] }, { a: xy(x, -x) }], { unordered: true }],
    ['arrays in any order', (x) => [{ a: xy(-x, x) }, { a: [x, -x] }], { unordered: true }],
    ['instances and objects', (x) => [new Vector3(x, 1, -x), { x, y: 1, z: -x }]],
    ['objects and instances', (x) => [{ x, y: 1, z: -x }, new Vector3(x, 1, -x)]],
    ['matrices and their keys', (x) => [new Matrix([[x]]), { ...new Matrix([[x]]) }]],
    ['keys and their matrices', (x) => [{ ...new Matrix([[x]]) }, new Matrix([[x]])]],
    [
      'matrices under a pattern',
      (x) => [new Matrix([[x + 1]]), new Matrix([[x]])],
      { byPath: { '**.data[0]': { atol: 2 } } },
    ],
    ['some keys of an instance', (x) => [new Matrix(x + 1, 1), { rows: x + 1 }], partial],
    ['some keys of named parts', (x) => [xy(x, -x), either(x, { x }, { y: -x })], partial],
    ['some keys of an object', (x) => [{ x, y: -x }, either(x, { x }, { y: -x })], partial],
    [
      'more keys',
      (x) => [
        { x, y: -x, z: [x] },
        { x, y: either(x, -x, -x, -x) },
      ],
      partial,
    ],
    ['inherited keys', (x) => [inheriting({ x }), { x }], partial],
    ['getters', (x) => [new Private(x), { x }], partial],
    [
      'Sets and rows under partial',
      (x) => [
        [new Set([x, 1]), map('a', x)],
        [new Set([1, x]), map('a', x)],
      ],
      partial,
    ],
    ['errors', (x) => [new Error(`${x}`), new Error(`${x}`)]],
    ['some keys of an error', (x) => [new Error(`${x}`), { message: `${x}` }], partial],
    ['undefined keys', (x) => [{ x, y: undefined }, either(x, { x }, { x, z: undefined })]],
    ['keys that some have', (x) => [either(x, { x }, { x, y: null }), either(x, { x }, new Point(x, null))]],
    ['symbol keys', (x) => [Object.assign(new Point(x, 1), { [secret]: x }), { x, y: 1, [secret]: x }]],
    [
      'functions',
      (x) => [
        { x, f: Math.abs },
        { x, f: Math.abs },
      ],
    ],
    [
      'matchers',
      (x) => [
        { x, y: x },
        { x, y: either(x, x, expect.any(Number)) },
      ],
    ],
    [
      'functions as matchers',
      (x) => [
        { x, y: x },
        { x, y: Object.assign(() => {}, { asymmetricMatch: () => true }) },
      ],
    ],
    ['fraction keys', (x) => [map(x + 0.6, x), map(x + 0.5, x)], { atol: 0.2 }],
    ['bigint keys', (x) => [map(BigInt(x), x), map(x, x)]],
    ['object keys', (x) => [map({ x }, 1).set([x], x), map([x], x).set({ x }, 1)]],
    ['keys of both kinds', (x) => [map(0.5, 1).set('a', x), map('a', x).set(0.5, 1)]],
    ['quantities', (x) => [new Quantity(tensor(x + 1), 'm'), new Quantity(x, 'm')], { atol: 1 }],
    ['tensors without axes', (x) => [tensor(x + 1e-5 * x * 0.9, { dtype: 'float32' }), x]],
    ['complex numbers', (x) => [new Complex(x, 0.5), x], { atol: 1 }],
    ['decimals', (x) => [decimal(`${x}.1`), x + 0.1]],
    [
      'NaN and infinities',
      (x) => [
        [x, either(x, NaN, Infinity, 1)],
        [x, either(x, NaN, Infinity, 1)],
      ],
      { equalNaN: true },
    ],
    ['Dates', (x) => [new Date(x + 4), new Date(x)], { dateTolerance: 4 }],
    ['late Dates', (x) => [new Date(FLOAT_ID + x + 4), new Date(FLOAT_ID + x)], { dateTolerance: 4, upToSign: true }],
    ['text', (x) => [`a ${x + 1}.5 b ${x}`, `a ${x}.5 b ${x}`], inText],
    ['fractions for integers in text', (x) => [`${x + 1}.0`, `${x}`], inText],
    ['integers for fractions in text', (x) => [`${x + 1}`, `${x}.0`], inText],
    ['text with padding', (x) => [`a  0.0 ${x}`, `a -0.0 ${x}`], inText],
    ['whole numbers with a bound', (x) => [x + 2, x], { atol: 2 }],
    ['a fraction for a whole number', (x) => [1e9 + x + 0.5, 1e9 + x]],
    ['whole numbers at the limit of ids', (x) => [1e13 + x, 1e13 - 1 - x]],
    ['whole numbers on a circle', (x) => [x + 360, x], { period: 360 }],
    ['large ids of two types', (x) => [BigInt(FLOAT_ID + x), FLOAT_ID + x], { exactIntegers: true }],
    ['large negative ids', (x) => [-FLOAT_ID - x, -BigInt(FLOAT_ID + x)], { exactIntegers: true }],
    ['large ids with a bound', (x) => [ID + BigInt(x) + 1n, ID + BigInt(x)], { atol: 1 }],
    ['large ids on a circle', (x) => [ID + BigInt(x) + 360n, ID + BigInt(x)], { period: 360 }],
    [
      'large ids of either sign',
      (x) => [{ id: -ID - BigInt(x) }, { id: ID + BigInt(x) }],
      { byPath: { '**.id': { upToSign: true } } },
    ],
    ['large whole floats', (x) => [FLOAT_ID + 1e5 * x + 9, FLOAT_ID + 1e5 * x]],
    ['fractions for large ids', (x) => [FLOAT_ID + x + 0.5, FLOAT_ID + x], { exactIntegers: true }],
    ['decimals for large ids', (x) => [decimal(`${ID + BigInt(x)}`), ID + BigInt(x)]],
    ['floats for the bigints that spell them', (x) => [1e30 * 2 ** (x / 10), 10n ** 30n * 2n ** BigInt(x / 10)]],
    [
      'an outlier in a short row',
      (x) => [
        [x, 1, 1, 999],
        [x, 1, 1, x],
      ],
      { maxMismatchRatio: 0.25 },
    ],
    [
      'an outlier in a long row',
      (x) => [
        [999, x, ...zeros(98)],
        [x, x, ...zeros(98)],
      ],
      { maxMismatchRatio: 0.01 },
    ],
    [
      'an outlier beside a shared row',
      (x) => [
        [[999, x], shared],
        [[x, x], shared],
      ],
      { maxMismatchRatio: 0.01 },
    ],
    ['0 for numbers near it', (x) => [[0], [1e-15 * (x + 1)]], { rtol: 1e-3, relativeTo: 'larger' }],
    ['a key that was added to an instance', (x) => [withMass(x), { mass: x }], partial],
    ['instances with an added key, and objects', (x) => [withMass(x), { x: 1, y: 2, z: 3, mass: x }]],
    ['objects, and instances with an added key', (x) => [{ x: 1, y: 2, z: 3, mass: x }, withMass(x)]],
    ['whole numbers that are written as fractions', (x) => [`${x + 1}.0`, `${x}.0`], inText],
    ['symbol keys of instances', (x) => [{ x, y: 1, [secret]: x }, Object.assign(new Point(x, 1), { [secret]: x })]],
    [
      'rows that some have',
      (x) =>
        either(
          x,
          [{ x }, { x }],
          [
            { x, y: [x] },
            { x, y: Float64Array.of(x) },
          ],
        ),
    ],
    ['more keys than named parts have', (x) => [{ x, y: -x, z: x }, either(x, xy(x, -x), { x, z: x })], partial],
    ['steps between huge numbers', (x) => [2 ** 70 * (1 + x / 128) + 2 ** 19, 2 ** 70 * (1 + x / 128)], { ulps: 5 }],
    [
      'an outlier beside a deep row',
      (x) => [999, x].map((first) => [[first, x], vector(70, Number).reduce((inner) => [inner], zeros(998))]),
      { maxMismatchRatio: 0.001 },
    ],
    ['numbers under an rtol above 1', (x) => [-5 * x - 1.5, x + 0.5], { rtol: 1.5, relativeTo: 'larger' }],
    ['long chains', (x) => [chainTo(x), chainTo(x)]],
    [
      'floats that spell bigints exactly',
      (x) => [1e30 * 2 ** (x / 10), 10n ** 30n * 2n ** BigInt(x / 10)],
      { atol: 0 },
    ],
    ['large ids many turns apart', (x) => [ID + BigInt(x) + 360n * 10n ** 12n, ID + BigInt(x)], { period: 360 }],
    [
      'large ids beside large floats',
      (x) => [either(x, BigInt(FLOAT_ID + x), FLOAT_ID + x + 9), either(x, BigInt(FLOAT_ID + x), FLOAT_ID + x)],
    ],
    [
      'fractions for the large ids of records',
      (x) => [{ id: FLOAT_ID + x + 0.5 }, { id: FLOAT_ID + x }],
      { exactIntegers: true },
    ],
  ])('%s', (_, pairAt, precision) => {
    pairsUp(
      vector(COUNT, (at) => pairAt(10 * at)),
      precision,
    );
  });

  test('a path at which most members accept anything', () => {
    const pairAt = (x) => [
      { x, name: `n${x}`, y: 1000 * x },
      { x, name: x === 0 ? 'n0' : expect.any(String), y: x === 7 ? expect.any(Number) : 1000 * x },
    ];
    pairsUp(vector(40, pairAt));
  });

  test('instances that the runner judges', () => {
    const host = { testers: [], equals: Object.is, delegate: ({ expected }) => expected instanceof Point || undefined };
    pairsUp(
      vector(COUNT, (x) => [new Point(-x, 0), new Point(x, 0)]),
      undefined,
      host,
    );
  });
});
