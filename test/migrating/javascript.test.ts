/** Replays the rows of docs/migrating.md against the matchers that they replace. */
import * as chai from 'chai';
import { expect as jestExpect } from 'expect';
import fc from 'fast-check';
import { toBeDeepCloseTo, toMatchCloseTo } from 'jest-matcher-deep-close-to';
import { Matrix4 } from 'three';
import { describe, expect, test } from 'vitest';
import { matchers } from '../../matchers/index.ts';
import ulpwise from '../../matchers/runners/chai.ts';
import { passes, rowsUnder } from './rows.ts';

jestExpect.extend({ ...matchers, toBeDeepCloseTo, toMatchCloseTo });
chai.use(ulpwise);

const halfUnit = (n) => 10 ** -n / 2;
const decimalsOf = (cell) =>
  cell.includes(', n)') ? fc.oneof(fc.integer({ min: -3, max: 15 }), fc.constantFrom(-1, 0, 0.5, 1.5)) : fc.constant(2);

const SPECIAL = fc.constantFrom(NaN, Infinity, -Infinity, 0, -0, 1, Number.MAX_VALUE, Number.MIN_VALUE);

/** Two numbers, mostly a little more or less than `bound` apart. The boundary itself has a test of its own. */
function numberPairs(bound) {
  const share = fc.constantFrom(0, 0.5, -0.9, 0.999999, -0.999999, 1.000001, -1.000001, 2);
  const expected = fc.oneof(fc.integer({ min: -1000, max: 1000 }), fc.double({ min: -10, max: 10, noNaN: true }));
  const near = fc.tuple(expected, share).map(([e, each]) => [e + each * bound, e]);
  return fc
    .oneof({ arbitrary: near, weight: 5 }, { arbitrary: fc.tuple(SPECIAL, SPECIAL), weight: 1 })
    .filter(([r, e]) => !(Math.abs(Math.abs(r - e) / bound - 1) < 1e-15));
}

/** Two values of much the same structure. */
function valuePairs(bound) {
  const side = (pairs, at) => pairs.map((pair) => pair[at]);
  const other = fc.constantFrom('a', '1', true, null, 1);
  return fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 3 },
      numberPairs(bound),
      fc.oneof(
        other.map((value) => [value, value]),
        fc.tuple(other, other),
      ),
      fc
        .tuple(fc.array(numberPairs(bound), { maxLength: 3 }), fc.constantFrom(Array, Float32Array, Float64Array))
        .map(([pairs, Type]) => [Type.from(side(pairs, 0)), side(pairs, 1)]),
      fc
        .tuple(fc.array(tie('value'), { maxLength: 3 }), fc.constantFrom(Array, Object), fc.constantFrom(-1, -1, 0, 1))
        .map(([pairs, Type, longer]) =>
          [0, 1].map((at) => {
            const items = [...side(pairs, at), ...(at === longer ? [7] : [])];
            return Type === Array ? items : Object.fromEntries(items.map((item, index) => [`key${index}`, item]));
          }),
        ),
    ),
  })).value;
}

function replay(before, after, inputs, assertThat) {
  const seen = new Set();
  fc.assert(
    fc.property(inputs, (names) => {
      const verdict = passes(before, names, assertThat);
      seen.add(verdict);
      expect(passes(after, names, assertThat)).toBe(verdict);
    }),
  );
  expect(seen).toEqual(new Set([true, false]));
}

const withDecimals = (cell, pairs) => decimalsOf(cell).chain((n) => pairs(halfUnit(n)).map(([r, e]) => ({ r, e, n })));

describe.each([
  ['Jest', jestExpect],
  ['Vitest', expect],
])('in %s', (_, assertThat) => {
  test.each(rowsUnder('From `toBeCloseTo`'))('%s is %s', (before, after) => {
    replay(before, after, withDecimals(before, numberPairs), assertThat);
  });

  test('only the new matcher passes on the boundary', () => {
    const [, row] = rowsUnder('From `toBeCloseTo`');
    expect(row.map((cell) => passes(cell, { r: 1.5, e: 1, n: 0 }, assertThat))).toEqual([false, true]);
  });
});

test.each(rowsUnder("From Chai's `closeTo`"))('%s is %s', (before, after) => {
  const inputs = fc.constantFrom(1e-9, 0.01, 1, 2).chain((delta) =>
    numberPairs(delta)
      .filter((pair) => pair.every(Number.isFinite))
      .map(([r, e]) => ({ r, e, delta })),
  );
  replay(before, after, inputs, chai.expect);
});

describe('jest-matcher-deep-close-to', () => {
  const HEADING = 'From jest-matcher-deep-close-to';
  const rows = rowsUnder(HEADING);
  const [, whole, partial] = rows;
  const verdicts = (row, r, e) => row.map((cell) => (passes(cell, { r, e, n: 2 }, jestExpect) ? 'passes' : 'fails'));

  test.each(rows)('%s is %s', (before, after) => replay(before, after, withDecimals(before, valuePairs), jestExpect));

  test('an instance matches an object of some of its keys, though an adapter knows its class', () => {
    const elements = new Matrix4().elements.map((x) => x + 0.001);
    expect(verdicts(partial, new Matrix4(), { elements })).toEqual(['passes', 'passes']);
    expect(verdicts(partial, new Matrix4().makeScale(2, 1, 1), { elements })).toEqual(['fails', 'fails']);
  });

  const EXAMPLES = {
    'Two Dates, Maps or Sets that differ': [
      [whole, new Date(1), new Date(2)],
      [whole, new Map([[1, 1]]), new Map([[1, 2]])],
      [whole, new Set([1]), new Set([2])],
    ],
    'A key that is `undefined`, against no key': [[whole, { a: undefined }, {}]],
    'An integer typed array against a plain array': [[whole, Int32Array.of(1), [1]]],
    'Equal bigints': [[whole, 1n, 1n]],
    'An inherited key, under `partial`': [[partial, Object.assign(Object.create({ a: 1 }), { b: 1 }), { a: 1 }]],
  };

  test.each(rowsUnder(HEADING, ['Value', 'Before', 'After']))('%s: %s, then %s', (value, before, after) => {
    for (const [row, r, e] of EXAMPLES[value]) {
      expect(verdicts(row, r, e)).toEqual([before, after.split(',')[0]]);
      if (after.includes('strict')) expect(r).not.toBeNaNAware(e, { strict: true });
    }
  });
});
