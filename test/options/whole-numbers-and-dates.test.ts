import { describe, expect, test } from 'vitest';
import { withPrecision } from '../../src/index.ts';
import { vector } from '../support/build.ts';
import { failingPaths, fails, passes } from '../support/verdicts.ts';

describe('exactIntegers', () => {
  const microseconds = 1_700_000_000_000_000;

  test('true keeps ids exact beside loose floats, in any container', () => {
    const precision = { rtol: 0.01, exactIntegers: true };
    for (const box of [
      (x) => ({ x }),
      (x) => [x],
      (x) => new Float64Array(40).fill(x),
      (x) => new Int32Array(40).fill(x),
      (x) => new Set([x]),
    ]) {
      passes(box(1001), box(1000), { rtol: 0.01 });
      fails(box(1001), box(1000), precision);
    }
    passes(1000.5, 1000, precision);
    fails([1001, 5.5], [1000, 5.5], { ...precision, maxMismatchRatio: 0.5 });
    passes(Uint8Array.of(9, 5), [1, 5], { ...precision, maxMismatchRatio: 0.5 });
    fails(1001n, 1000n, precision);
  });

  test('true covers all safe integers, under ulps and a coarser dtype too', () => {
    passes(microseconds + 1, microseconds);
    for (const more of [{}, { ulps: 100 }, { dtype: 'float32' }, { norm: 'l2' }])
      fails(
        vector(20, () => microseconds + 1),
        vector(20, () => microseconds),
        { exactIntegers: true, ...more },
      );
    passes(2 ** 60 + 256, 2 ** 60, { exactIntegers: true });
    passes(Float32Array.of(2 ** 24 + 2), [2 ** 24], { exactIntegers: true });
  });

  test('false makes no number exact for being whole', () => {
    fails(4e9 + 1, 4e9);
    passes(4e9 + 1, 4e9, { exactIntegers: false });
    passes(new Map([[2024, 1]]), new Map([[2023, 1]]), { rtol: 1e-3, exactIntegers: false });
  });

  test('an id lends its size to no scale and no norm', () => {
    for (const whole of [{ relativeTo: 'array' }, { norm: 'l2' }])
      fails([microseconds, 0.5], [microseconds, 0.25], { exactIntegers: true, ...whole });
  });
});

describe('dateTolerance', () => {
  const at = (ms) => new Date(1.7e12 + ms);

  test('two Dates may be that far apart, and no further', () => {
    passes({ at: at(50) }, { at: at(0) }, { dateTolerance: 50 });
    fails({ at: at(-51) }, { at: at(0) }, { dateTolerance: 50 });
    withPrecision({ dateTolerance: 50 }, () => {
      expect(failingPaths([at(1), at(1)], [at(0), at(0)], { byPath: { '[1]': 'exact' } })).toEqual(['[1]']);
    });
  });

  test('no other bound reaches a Date, and it reaches nothing else', () => {
    fails(at(1), at(0), { atol: 1e6, rtol: 1 });
    for (const other of [1.7e12, new Date(NaN), at(0).toISOString()]) fails(other, at(0), { dateTolerance: 1e15 });
    fails(1, 2, { dateTolerance: 50 });
    passes(new Date(NaN), new Date(NaN), { dateTolerance: 50 });
  });

  test('Dates pair as members and as keys', () => {
    const dates = (shift) => vector(30, (index) => at(1000 * index + shift));
    passes(new Set(dates(9).toReversed()), new Set(dates(0)), { dateTolerance: 9 });
    fails(new Set(dates(10)), new Set(dates(0)), { dateTolerance: 9 });
    passes(new Map([[at(1), 1]]), new Map([[at(0), 1]]), { dateTolerance: 9 });
  });
});
