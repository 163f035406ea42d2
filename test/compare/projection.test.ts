/** Where members lie on the line: apart if they differ, and within radius of each possible partner. */
import { describe, expect, test } from 'vitest';
import { NamedParts } from '../../src/adapters/named-parts.ts';
import { Quantity } from '../../src/adapters/quantity.ts';
import { Projection } from '../../src/compare/pairing/projection.ts';
import { Complex } from '../../src/scalar/complex.ts';
import { matrix, vector } from '../support/build.ts';
import { newWalk } from '../support/walks.ts';

function project(received, expected, precision?, options?, host?) {
  const walk = newWalk(precision, options, host);
  const [r, e] = [received, expected].map((values) => ({ values, dtype: 'float64' }));
  return new Projection(walk, r, e, (index) => walk.plan.root.atKey(index));
}

const lineOf = (...args) => project(...args).line();
const radiusOf = (...args) => [...lineOf(...args).radius];
const isBounded = (...args) => radiusOf(...args).map(Number.isFinite);
const xy = (x, y) => new NamedParts(['x', 'y'], [x, y]);
const deep = (levels, x) => vector(levels, Number).reduce((inner) => ({ inner }), x);
const wide = (count, last) => vector(count, (at) => (at === count - 1 ? last : 0));

/** Whether two expected members get different places, and their copies the same ones. */
function tellsApart(a, b, precision?) {
  const { received, expected } = lineOf([b, a], [a, b], precision);
  expect([...received]).toEqual([...expected].toReversed());
  return expected[0] !== expected[1];
}

describe('places', () => {
  test.each([
    ['numbers', (x) => x],
    ['bigints', (x) => BigInt(x)],
    ['strings', (x) => `a${x}`],
    ['a late character', (x) => 'a'.repeat(255) + x],
    ['dates', (x) => new Date(x)],
    ['regular expressions', (x) => new RegExp(`${x}`)],
    ['fields', (x) => ({ a: null, b: true, x })],
    ['items', (x) => [0, x]],
    ['typed items', (x) => Float32Array.of(0, x)],
    ['the first part', (x) => xy(x, 0)],
    ['the second part', (x) => xy(0, x)],
    ['quantities', (x) => new Quantity(x, 'm')],
    ['real parts', (x) => new Complex(x, 1)],
    ['imaginary parts', (x) => new Complex(1, x)],
    ['six levels', (x) => deep(6, x)],
    ['64 items', (x) => wide(64, x)],
    ['64 fields', (x) => ({ ...wide(64, x) })],
    ['256 paths', (x) => [wide(64, 0), wide(64, 0), wide(64, 0), wide(59, x)]],
  ])('differ by %s', (_, member) => expect(tellsApart(member(1), member(2))).toBe(true));

  test.each([
    ['long text', (x) => 'a'.repeat(256) + x],
    ['seven levels', (x) => deep(7, x)],
    ['65 items', (x) => wide(65, x)],
    ['65 fields', (x) => ({ ...wide(65, x) })],
    ['257 paths', (x) => [wide(64, 0), wide(64, 0), wide(64, 0), wide(60, x)]],
    ['a buffer', (x) => Uint8Array.of(x).buffer],
    ['a box that is no number or text', (x) => new Boolean(x === 1)],
  ])('are cheap to find: they do not look into %s', (_, member) =>
    expect(tellsApart(member(1), member(2))).toBe(false),
  );

  test('points of a grid do not share one', () => {
    const grid = matrix(6, 36, (x, rest) => [x, rest % 6, Math.floor(rest / 6)]).flat();
    expect(new Set(lineOf(grid, grid).expected).size).toBe(216);
  });

  test('they grow with the numbers, and never overflow', () => {
    const extremes = [
      matrix(4, 64, () => Number.MAX_VALUE),
      NaN,
      Infinity,
      new Complex(Infinity, 0),
      new Complex(1e308, 1e308),
      10n ** 400n,
    ];
    const { expected } = lineOf([], extremes);
    expect(expected[0] > 0 && expected[0] <= Number.MAX_VALUE / 2).toBe(true);
    expect(Array.from(expected).slice(1)).toEqual([0, 0, 0, 0, 0]);
    const [one, text, ...complex] = lineOf(
      [],
      [1, 'text', new Complex(2, 0), new Complex(0, 3), new Complex(2, 3)],
    ).expected;
    expect(one >= 1 / 1024 && one < 2 / 1024 && text < one).toBe(true);
    expect(complex).toEqual([one, one, 2 * one]);
  });

  test('a received member of another form reads as nothing', () => {
    expect([...lineOf([null, [], Float32Array.of(), { 0: 5 }], [[1]]).received]).toEqual([0, 0, 0, 0]);
    expect([...lineOf([null, 'a'], [{ length: 1 }]).received]).toEqual([0, lineOf([], ['a']).expected[0]]);
  });
});

describe('radius', () => {
  test('is the bound, weighted as the number is', () => {
    const { expected, radius } = lineOf([], [4, 'a', null, new Date(0), { a: 4 }], { atol: 1 });
    expect([radius[0], radius[4]]).toBeCloseToDeep([expected[0] / 4, expected[4] / 4]);
    expect([radius[1], radius[2], radius[3]]).toBeCloseToDeep([0, 0, 0], { atol: 1e-14 });
    expect(radiusOf([], [0], { atol: 0 })[0]).toBeGreaterThan(0);
    expect(radiusOf([], [1e6], { atol: 0 })[0]).toBeLessThan(1e-6);
  });

  test('is that of the loosest type on either side', () => {
    const [plain] = radiusOf([[1]], [[1]]);
    expect(radiusOf([Float32Array.of(1)], [[1]])[0]).toBeGreaterThan(1000 * plain);
    expect(radiusOf([2n], [1], { ulps: 1 })[0]).toBeGreaterThan(1e-4);
  });

  test.each([
    ['an asymmetric matcher', [{ a: 1 }, { a: expect.anything() }]],
    [
      'a matcher before a firm field',
      [
        { a: 1, b: 1 },
        { a: expect.anything(), b: 1 },
      ],
    ],
    ['a key that it lacks', [{ a: 1 }, {}]],
    ['an undefined key', [{ a: 1 }, { a: undefined }]],
    ['an inherited key', [{ a: 1 }, Object.assign(Object.create({ a: 1 }), { b: undefined })]],
    ['an error with that key', [{ a: 1 }, Object.assign(new Error(), { a: 1 })]],
    ['an item that it lacks', [[1], []]],
    ['parts where others have items', [[1, 2], xy(1, 2)], {}, [false, false]],
    ['an ignored field', [{ a: 1 }, { a: 1 }], { byPath: { '[1].a': 'ignore' } }],
    ['items in any order', [[1], [1]], { byPath: { '[1]': { unordered: true } } }],
    ['parts in any order', [xy(1, 2), xy(1, 2)], { byPath: { '[1]': { unordered: true } } }],
    ['an allowance', [[1], [1]], { byPath: { '[1]': { maxMismatchRatio: 0.5 } } }],
  ])('is open for a member with %s', (_, members, precision = {}, bounded = [true, false]) => {
    expect(isBounded([], members, precision)).toEqual(bounded);
  });

  test('is open for all where the line cannot be trusted', () => {
    expect(isBounded([NaN, Infinity], [1], undefined, {}, { testers: [] })).toEqual([true]);
    expect(isBounded([], [1], undefined, {}, { testers: [() => undefined] })).toEqual([false]);
    expect(isBounded([], [1], undefined, { adjust: (x) => x })).toEqual([false]);
    expect(isBounded([new Complex(1, 0)], [1])).toEqual([false]);
    expect(isBounded([10n ** 400n], [1])).toEqual([false]);
  });

  test('a path that too many members leave open is dropped, so that the other paths bound them', () => {
    const members = (open, firm, wrap = (x) => x) =>
      [...vector(open, () => ({ x: 1, id: expect.anything() })), ...vector(firm, () => ({ x: 1, id: 5 }))].map(wrap);
    const firstIsBounded = (expected) => isBounded([], expected)[0];
    expect([members(16, 2), members(17, 2), members(20, 20), members(21, 20)].map(firstIsBounded)).toEqual([
      false,
      true,
      false,
      true,
    ]);
    expect(firstIsBounded(members(17, 2, (inner) => ({ inner })))).toBe(true);
    // Members without parts have no say in that.
    for (const lone of [1, 'a', new Quantity(1, 'm')])
      expect(firstIsBounded([...members(2, 2), ...vector(40, () => lone)])).toBe(false);
    expect(tellsApart({ took: 1 }, { took: 2 }, { byPath: { '*': 'ignore' } })).toBe(false);
  });
});

test('the nearest candidate is the nearest over all paths, and the first of equals', () => {
  const projection = project(
    [
      [0, 9],
      [2, 2],
      [9, 0],
      [2, 2],
    ],
    [
      [1, 1],
      [8, 1],
    ],
  );
  expect([projection.nearest('expected', 0, [0, 1, 2, 3]), projection.nearest('received', 2, [0, 1])]).toEqual([1, 1]);
});
