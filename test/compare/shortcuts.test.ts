/** Shortcuts must not only be safe, as the laws show, but also take the cases that they are there for. */
import { describe, expect, test } from 'vitest';
import { NO_SCALE } from '../../src/compare/numbers/closeness.ts';
import { flatArraysMatch, flatRecordsMatch } from '../../src/compare/fast-paths/flat.ts';
import {
  arraysWithinTolerance,
  float32WithinTolerance,
  shortcutFor,
  skipClose,
} from '../../src/compare/fast-paths/kernels.ts';
import { largestDrift } from '../../src/compare/pairing/drift.ts';
import { tensor } from '../../src/index.ts';
import { closePlan } from '../../src/precision/assertion-plans.ts';
import { matrix, vector } from '../support/build.ts';
import { newWalk } from '../support/walks.ts';

const ruleOf = (precision, dtype = 'float64') => closePlan(precision).root.ruleFor(dtype, dtype);

describe('a kernel stops at the first pair that it is not sure of', () => {
  const E = Number.EPSILON;

  test.each([
    [{}, 'float64', [0, 0], [1 + 1e-10, 1], [4e9 + 1, 4e9]],
    [{ atol: 0.5, rtol: 0.25 }, 'float64', [5.5, 4], [-5.5, -4], [5.75, 4]],
    [{ atol: 2 }, 'float32', [3, 1], [0, 0], [1, Infinity]],
    [{ rtol: 0.5 }, 'float32', [1, 1], [3, 2], [1, Infinity]],
    [{ ulps: 2, atol: 0.5 }, 'float64', [1.5, 1], [0, 0], [2, 1]],
    [{ ulps: 2, rtol: 0.5 }, 'float64', [1.5, 1], [0, 0], [2, 1]],
    [{ ulps: 2 }, 'float64', [1.5 + 2 * E, 1.5], [-1.5, -1.5 - 2 * E], [1.5 + 3 * E, 1.5]],
    [{ ulps: 2, dtype: 'float32' }, 'float64', [1.5 + 2 ** -22, 1.5], [0, 0], [1.5 + 3 * 2 ** -23, 1.5]],
    [{ ulps: 0, dtype: 'float32' }, 'float64', [1.5 + E, 1.5], [0, 0], [1.5 + 2 ** -23, 1.5]],
    [{ ulps: 2, dtype: 'float16' }, 'float64', [1.5 + 2 ** -10, 1.5], [2 ** -24, 0], [1.5 + 3 * 2 ** -10, 1.5]],
    [{ atol: 2 }, 'int32', [3, 1], [0, 0], [4, 1]],
    [{ ulps: 2 }, 'int32', [3, 1], [0, 0], [4, 1]],
    [{ rtol: 0.5 }, 'int32', [14, 10], [0, 0], [15, 10]],
  ])('%j as %s', (precision, dtype, ...pairs) => {
    const [r, e] = [0, 1].map((side) => pairs.map((pair) => pair[side]));
    const shortcut = shortcutFor(ruleOf(precision, dtype), NO_SCALE, [dtype, dtype]);
    const kernels = [[skipClose, Float64Array]];
    if (shortcut.test === 'tolerance') kernels.push([arraysWithinTolerance, Array]);
    if (dtype === 'float32') kernels.push([float32WithinTolerance, Float32Array]);
    for (const [kernel, Type] of kernels) {
      const run = (start, end) => kernel(Type.from(r), Type.from(e), start, end, shortcut);
      expect([run(0, 3), run(0, 2), run(0, 1), run(3, 3)]).toEqual([2, 2, 1, 3]);
    }
  });

  test("under relativeTo: 'array', by the scale", () => {
    const shortcut = shortcutFor(ruleOf({ rtol: 0.5, atol: 1 }), 4, ['float64']);
    expect(skipClose(Float64Array.of(3, 5.5), Float64Array.of(0, 2), 0, 2, shortcut)).toBe(1);
  });

  test('in plain arrays, at what only looks like a number', () => {
    const shortcut = shortcutFor(ruleOf({ atol: 1 }), NO_SCALE, ['float64']);
    expect([
      arraysWithinTolerance([0, null], [0, 0], 0, 2, shortcut),
      arraysWithinTolerance([0], ['0'], 0, 1, shortcut),
    ]).toEqual([1, 0]);
  });
});

describe('flat values are settled without a frame', () => {
  function settled(match, received, expected, precision?) {
    const walk = newWalk(precision);
    return match(walk, received, expected, walk.plan.root) && [walk.compared, walk.work];
  }
  const wide = (count) => ({ ...vector(count, Number) });

  test('records', () => {
    const record = (x) => ({ x, name: 'a', on: true, none: null });
    expect(settled(flatRecordsMatch, record(0.1 + 0.2), record(0.3))).toEqual([1, 4]);
    expect(settled(flatRecordsMatch, wide(32), wide(32))).toEqual([32, 32]);
    const [list, key] = [[NaN], Symbol('key')];
    for (const [r, e, precision] of [
      [wide(33), wide(33)],
      [{ a: list }, { a: list }],
      [{ a: '1' }, { a: 1 }, { atol: 1 }],
      [{ a: 1n }, { a: 1 }, { atol: 1 }],
      [Object.create({ a: 1 }, { b: { value: 1, enumerable: true } }), { a: 1 }],
      [{ [key]: 1 }, {}],
      [{}, { [key]: 1 }],
    ]) {
      expect(settled(flatRecordsMatch, r, e, precision)).toBe(false);
    }
  });

  test('points', () => {
    expect(settled(flatArraysMatch, vector(15, Number), vector(15, Number))).toEqual([15, 15]);
    const named = Object.assign([1], { unit: 'm' });
    for (const [r, e] of [
      [vector(16, Number), vector(16, Number)],
      [['a'], ['a']],
      [named, [1]],
      [[1], named],
    ]) {
      expect(settled(flatArraysMatch, r, e)).toBe(false);
    }
  });
});

test.each([
  ['typed arrays', () => new Float32Array(1600), {}, 101],
  ['plain arrays', () => vector(1600, Number), { ulps: 1 }, 101],
  ['the shortest run', () => new Int8Array(16), {}, 2],
  ['a tensor with short rows', () => tensor(matrix(800, 2, Math.hypot)), {}, 101],
  [
    'the same under a pattern for keys',
    () => tensor(matrix(800, 2, Math.hypot)),
    { byPath: { '**.id': 'exact' } },
    101,
  ],
  ['the same when strict', () => tensor(matrix(800, 2, Math.hypot)), { strict: true }, 101],
  ['records', () => vector(100, (x) => ({ x, y: [x, x] })), {}, 501],
])('%s take little work', (_, build, precision, work) => {
  const walk = newWalk(precision);
  expect(walk.run({ received: build(), expected: build(), policy: walk.plan.root })).toBe(true);
  expect(walk.work).toBe(work);
});

test.each([
  [{ atol: 1, rtol: 0.25 }, 'float64', 8, 3],
  [{ atol: 1, rtol: 0.25, relativeTo: 'larger' }, 'float64', 8, 4],
  [{ rtol: 0.5, relativeTo: 'larger' }, 'float64', 8, Infinity],
  [{ rtol: 0.75 }, 'float64', 8, 6],
  [{ relativeTo: 'array' }, 'float64', 8, Infinity],
  [{}, 'float64', 0, 1e-12],
  [{}, 'float64', 1e-320, 5e-324],
  [{ relativeTo: 'larger' }, 'float64', 1e-12, 1e-12],
  [{ rtol: 0.25, relativeTo: 'larger' }, 'float64', 3 * 2 ** -30, 2 ** -30],
  [{ ulps: 0 }, 'float16', 1, 2 * (2 ** -10 + 2 ** -24)],
  [{ ulps: 256 }, 'float16', 0, 257 * 2 ** -23],
  [{ ulps: 257 }, 'float16', 1, Infinity],
  [{ ulps: 3 }, 'int32', 1e9, 3],
])('under %j, a close %s is within reach of %d', (precision, dtype, magnitude, drift) => {
  expect(largestDrift(magnitude, ruleOf(precision, dtype))).toBe(drift);
});
