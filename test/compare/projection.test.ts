/** Where members lie: apart if they differ, and within radius of each possible partner. */
import { describe, expect, test } from 'vitest';
import { NamedParts } from '../../src/adapters/named-parts.ts';
import { Quantity } from '../../src/adapters/quantity.ts';
import { pointsAt } from '../../src/compare/pairing/placement.ts';
import { Projection } from '../../src/compare/pairing/projection.ts';
import { Complex } from '../../src/scalar/complex.ts';
import { matrix, vector } from '../support/build.ts';
import { newWalk } from '../support/walks.ts';

function project(received, expected, precision?, options?, host?) {
  const walk = newWalk(precision, options, host);
  const [r, e] = [received, expected].map((values) => ({ values, dtype: 'float64' }));
  return new Projection(walk, r, e, (index) => walk.plan.root.atKey(index));
}

/** The sum of each member's coordinates, and of its radii. */
function lineOf(...args) {
  const { received, expected, radius, dimensions } = project(...args).placeByContent();
  return { received: received.sums, expected: expected.sums, radius: pointsAt(radius, dimensions).sums };
}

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
    ['large ids', (x) => 2n ** 62n + BigInt(x)],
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
    ['long text', (x) => 'a'.repeat(256) + x],
    ['booleans', (x) => [true, x === 1]],
    ['members', (x) => new Set([x, 5 - x])],
    ['entries', (x) => new Map([['a', x]])],
    ['keys', (x) => ({ [x]: 0 })],
    ['64 fields', (x) => ({ ...wide(64, x) })],
  ])('differ by %s', (_, member) => expect(tellsApart(member(1), member(2))).toBe(true));

  test.each([
    ['a late item', (x) => wide(500, x)],
    ['a deep leaf', (x) => deep(40, x)],
  ])('of many members that are otherwise alike differ by %s', (_, member) => {
    const members = vector(30, member);
    expect(new Set(lineOf(members, members).expected).size).toBe(30);
  });

  test('points of a grid do not share one', () => {
    const grid = matrix(6, 36, (x, rest) => [x, rest % 6, Math.floor(rest / 6)]).flat();
    expect(new Set(lineOf(grid, grid).expected).size).toBe(216);
  });

  test('they never overflow', () => {
    const extremes = [
      matrix(4, 64, () => Number.MAX_VALUE),
      NaN,
      Infinity,
      new Complex(Infinity, 0),
      new Complex(1e308, 1e308),
      10n ** 400n,
    ];
    expect(lineOf([], extremes).expected).toBeAllFinite();
  });
});

describe('radius', () => {
  test('is the bound, weighted as the number is', () => {
    const { expected, radius } = lineOf([], [4, 8], { atol: 1 });
    expect(radius).toBeAllCloseTo(expected[0] / 4);
  });

  test('is that of the loosest type on either side', () => {
    const [plain] = radiusOf([[1]], [[1], [2]]);
    expect(radiusOf([Float32Array.of(1)], [[1], [2]])[0]).toBeGreaterThan(1000 * plain);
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
