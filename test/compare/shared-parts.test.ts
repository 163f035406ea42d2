/** Parts that several routes lead to count on each, and are judged under the rules of each. */
import { describe, expect, test } from 'vitest';
import { compare, formatComparison } from '../../src/index.ts';
import { vector } from '../support/build.ts';
import { failingPaths, fails, passes } from '../support/verdicts.ts';

const nested = (depth, leaf, wrap) => vector(depth, Number).reduce((inner) => wrap(inner), leaf);

/** A row that is costly enough to be remembered. */
const long = (x = 1) => [...vector(300, () => 'a'), x];

test.each([
  ['objects', (below) => ({ left: below, right: below })],
  ['arrays', (below) => [below, below]],
  ['Sets', (below) => new Set([0, 1].map((label) => [below, `${label}`]))],
])('2⁴⁰ routes through %s are all counted', (_, wrap) => {
  const graph = (x) => nested(40, { x }, wrap);
  for (const precision of [{}, { maxMismatchRatio: 0.1 }]) {
    expect(compare(graph(1), graph(1), precision)).toMatchObject({ pass: true, compared: 2 ** 40 });
    expect(compare(graph(2), graph(1), precision).pass).toBe(false);
  }
});

test('one that differs is told on each route at first, and later only counted', () => {
  const row = (x) => vector(6000, () => 0).with(9, x);
  const graph = (x) => nested(30, row(x), (below) => ({ left: below, right: below }));
  const { mismatched, compared, mismatches } = compare(graph(2), graph(1));
  expect([mismatched, compared, mismatches.length]).toEqual([2 ** 30, 6000 * 2 ** 30, 8]);
  const [r, e] = [row(2), row(1)];
  expect(formatComparison(compare([r, r, r], [e, e, e]))).toContain('all differences are in column 9');
});

test('one part that meets several others is judged against each, and under each rule', () => {
  const [shared, a, b, c] = [long(), long(), long(), long()];
  passes(
    vector(9, () => shared),
    [a, b, c, a, b, c, a, b, c],
  );
  fails([a, a, a, a], [shared, b, long(2), b]);
  const near = long(1 + 1e-12);
  const byPath = { '**.c': 'exact' };
  expect(
    failingPaths({ a: near, b: { c: a }, c: { c: near }, d: near }, { a, b: { c: a }, c: { c: a }, d: a }, { byPath }),
  ).toEqual(['c.c[300]']);
  const loose = { atol: 0, byPath: { b: { atol: 1 } } };
  expect(failingPaths({ a: near, b: near, c: near }, { a, b: a, c: a }, loose)).toEqual(['a[300]', 'c[300]']);
});

test('a row on a cycle draws on the allowance each time that it stands in the array', () => {
  const rows = (x) => {
    const row = [x, {}];
    row[1].row = row;
    return [row, row, row, [1]];
  };
  fails(rows(2), rows(1), { maxMismatchRatio: 0.5 });
});

test('what a row drew on the allowance in order does not pass it in any order', () => {
  const [r, e] = [long(2), long(1)];
  fails([[r], [r, 1]], [[e], [e, 1]], { maxMismatchRatio: 0.5, byPath: { '[1]': { unordered: true } } });
});

describe('what is remembered of a pair', () => {
  const large = (last) => vector(300, (at) => [at === 299 ? last : 0.5]);

  test('a pair that was closed deep down is not taken for a cycle', () => {
    const buried = (part) => vector(20, Number).reduce((inner) => ({ inner }), { a: part, b: part });
    expect(fails(buried([[1]]), buried([[2]])).mismatched).toBe(2);
  });

  test('a cycle on one side alone ends nothing', () => {
    const loop = { x: 1 };
    Object.assign(loop, { next: loop });
    fails(loop, { x: 1, next: { x: 2, next: loop } });
  });

  test('a pass that rested on a trial goes when that trial fails', () => {
    const owner = (id) => {
      const part = {};
      return Object.assign(part, { owner: { part, id } }).owner;
    };
    const [r1, r2, e1, e2] = [1, 2, 1, 2].map(owner);
    fails({ all: new Set([r1, r2]), part: r1.part }, { all: new Set([e2, e1]), part: e2.part });
  });

  test('a failure stays one', () => {
    const thrice = (part) => new Set(vector(3, () => ({ part })));
    const [received, expected] = [large(1), large(2)];
    fails(thrice(received), thrice(expected));
    const withDecoy = (part, decoy) => new Set([{ part }, { part }, { part: decoy }]);
    fails(withDecoy(received, expected), new Set([{ part: expected }, { part: expected }, { part: received }]));
  });

  test('a row is judged again in an array of another scale', () => {
    const twice = (row) => ({ beside: [row, [[1e6]]], alone: [row] });
    const paths = failingPaths(twice(large(0.51)), twice(large(0.5)), { relativeTo: 'array', rtol: 1e-6 });
    expect(paths).toEqual(['alone[0][299][0]']);
  });
});
