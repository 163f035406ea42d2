import { describe, expect, test } from 'vitest';
import { isClose, tensor, withPrecision } from '../../src/index.ts';
import { Complex } from '../../src/scalar/complex.ts';
import { decimal } from '../../src/scalar/exact.ts';
import { vector } from '../support/build.ts';
import { failingPaths, fails, passes } from '../support/verdicts.ts';

const EPSILON = Number.EPSILON;

describe('defaults', () => {
  test.each([
    ['float64', 1e-9, 1e-12],
    ['float32', 1e-5, 1e-6],
    ['float16', 1e-3, 1e-3],
    ['bfloat16', 1.6e-2, 1e-3],
  ])('%s has rtol %d, and takes %d for zero', (dtype, rtol, zero) => {
    passes(0.5 + 0.5 * rtol * 0.99, 0.5, { dtype });
    fails(0.5 + 0.5 * rtol * 1.01, 0.5, { dtype });
    passes(-zero, 0, { dtype });
    fails(zero * 1.01, 0, { dtype });
  });

  test('the coarser side sets the dtype', () => {
    const [half, brain] = ['float16', 'bfloat16'].map((dtype) => (x) => tensor([x], { dtype }));
    passes([1.0005], half(1));
    passes(half(1), Float32Array.of(1.0005));
    fails(half(1), [1.01]);
    passes(half(1.01), brain(1));
    passes(brain(1), half(1.01));
    fails(Float32Array.of(0.1), [0.1], { dtype: 'float64' });
  });

  test('only an expected zero gets the allowance, and only without an atol', () => {
    fails(0, 1e-13);
    fails(1e-20, 2e-20);
    fails(1e-13, 0, { rtol: 1e-3, atol: 0 });
    fails(1e-13, 0, { rtol: 1e-14 });
    fails(1e-13, 0, { ulps: 4 });
    passes(1e-13, 0, { rtol: 1e-3 });
  });

  test('whole numbers below 1e13 must be equal until a bound is named', () => {
    fails(9_999_999_999_998, 9_999_999_999_999);
    fails(-4e9, -4e9 - 1);
    fails(
      vector(40, () => 4e9 + 1),
      vector(40, () => 4e9),
    );
    passes(1e13, 1e13 - 1);
    passes(1e13 - 1, 1e13);
    passes(4e9 + 0.5, 4e9);
    passes(4e9, 4e9 + 0.5);
    passes(4e9 + 1, 4e9, { rtol: 1e-9 });
    passes(4e9 + 1, 4e9, { dtype: 'float32' });
    fails(4e9 + 1, 4e9, { byDtype: { float32: { rtol: 1 } }, equalNaN: true });
  });

  test('one subnormal step is allowed until a bound is named', () => {
    passes(2 * Number.MIN_VALUE, Number.MIN_VALUE);
    fails(3 * Number.MIN_VALUE, Number.MIN_VALUE);
    fails(2 * Number.MIN_VALUE, Number.MIN_VALUE, { rtol: 1e-9 });
    passes(tensor([1e-7], { dtype: 'float16' }), [1e-7]);
  });
});

describe('bounds', () => {
  test('atol and rtol add up, and ulps is an alternative', () => {
    passes(5.5, 4, { atol: 0.5, rtol: 0.25 });
    fails(5.5 + 4 * EPSILON, 4, { atol: 0.5, rtol: 0.25 });
    passes([1 + 2 * EPSILON, 1e-30], [1, 0], { ulps: 2, atol: 1e-20 });
    fails(1 + 3 * EPSILON, 1, { ulps: 2, atol: 1e-20 });
  });

  test('decimals and significantDigits spell atol and rtol', () => {
    for (const precision of [2, { decimals: 2 }]) {
      passes(0.005, 0, precision);
      fails(0.00501, 0, precision);
    }
    passes(0.5, 0, { decimals: 0 });
    passes(1001, 1000, { significantDigits: 3 });
    fails(1001.1, 1000, { significantDigits: 3 });
  });

  test('a bound that is not named is off', () => {
    fails(1e12 + 0.5, 1e12, { atol: 1e-3 });
    fails(1 + EPSILON, 1, { atol: 0 });
    fails(Float32Array.of(0.1), [0.1], { atol: 0 });
  });

  test("relativeTo: 'larger' is symmetric, at zero too", () => {
    fails(2, 1, { rtol: 0.5 });
    for (const [a, b, rtol] of [
      [2, 1, 0.5],
      [1e-13, 0, 1e-9],
    ]) {
      passes(a, b, { rtol, relativeTo: 'larger' });
      passes(b, a, { rtol, relativeTo: 'larger' });
    }
    fails(1e-13, 2e-13, { relativeTo: 'larger' });
    fails(1, 2.1, { rtol: 0.5, relativeTo: 'larger' });
  });

  test("relativeTo: 'array' takes the largest finite magnitude of the expected nest", () => {
    const precision = { rtol: 0.01, relativeTo: 'array' };
    passes([[1], [-100], [Infinity]], [[0], [-100], [Infinity]], precision);
    fails([[1.1], [-100], [Infinity]], [[0], [-100], [Infinity]], precision);
    passes([[1], [100n]], [[0], [100n]], precision);
    passes([Float32Array.of(1), Float32Array.of(100)], tensor([[0], [100]]), precision);
    expect(failingPaths([1, 1000], [0, 1], precision)).toEqual(['[0]', '[1]']);
    // An object or a Set ends the nest, in both directions.
    fails([{ x: 1 }, 100], [{ x: 0 }, 100], precision);
    fails([1, { x: 100 }], [0, { x: 100 }], precision);
    fails([new Set([1]), 100], [new Set([0]), 100], precision);
    fails({ a: [1], b: [100] }, { a: [0], b: [100] }, precision);
    passes(100.5, 100, precision);
  });

  test('a value that overflows the dtype is never within any number of steps', () => {
    fails(70_000, 70_001, { dtype: 'float16', ulps: 1e6 });
    fails(
      vector(20, () => 3.5e38),
      vector(20, () => 3.4e38),
      { dtype: 'float32', ulps: 1e9 },
    );
    passes(70_000, 70_000, { dtype: 'float16', ulps: 0 });
  });

  test('NaN matches only NaN, and only when asked', () => {
    fails(NaN, NaN);
    passes(NaN, NaN, { equalNaN: true });
    for (const other of [0, Infinity, 1n]) {
      fails(NaN, other, { equalNaN: true, atol: 1e308 });
      fails(other, NaN, { equalNaN: true, atol: 1e308 });
    }
  });

  test('signedZero holds in long arrays and under ulps', () => {
    const zeros = new Float64Array(100);
    passes(zeros, zeros.slice(), { signedZero: true });
    for (const bound of [{}, { ulps: 3 }, { atol: 1 }])
      fails(zeros.with(77, -0), zeros, { signedZero: true, ...bound });
    fails(-0, 0n, { signedZero: true });
    passes(0, 0n, { signedZero: true });
  });
});

describe('exact types', () => {
  test('a bound for the suite does not loosen them', () => {
    withPrecision({ atol: 5 }, () => {
      fails(Int32Array.of(101), [100]);
      fails([101], Uint8Array.of(100));
      fails(101n, 100);
      fails(Int32Array.of(100), [100 + 1e-13]);
      passes([101], [100]);
    });
    fails(Int32Array.of(101), Float32Array.of(100), { byDtype: { float32: { atol: 5 } } });
  });

  test('the assertion and any byPath rule do', () => {
    passes(Int32Array.of(101), [100], { atol: 1 });
    withPrecision({ byPath: { px: { atol: 1 } } }, () => passes({ px: Uint8Array.of(1) }, { px: [0] }));
  });

  test('differences never pass through a double', () => {
    fails(2n ** 64n + 1n, 2n ** 64n);
    fails(2n ** 53n + 1n, 2 ** 53);
    passes(2n ** 60n, 2 ** 60);
    passes(2n ** 80n + 3n, 2n ** 80n, { atol: 3 });
    fails(2n ** 80n + 4n, 2n ** 80n, { atol: 3 });
    fails(10n ** 400n * 2n, 10n ** 400n, { rtol: 0.99 });
    passes(10n ** 400n * 2n, 10n ** 400n, { rtol: 0.5, relativeTo: 'larger' });
    fails(10n ** 400n * 3n, 10n ** 400n, { rtol: 0.5, relativeTo: 'larger' });
    fails(10n ** 400n, Infinity, { rtol: 1 });
    fails(BigUint64Array.of(2n ** 64n - 1n), BigInt64Array.of(-1n), { atol: 1e6 });
  });

  test.each([1, 40])('the edge of a bound is exact, in an array of %d', (length) => {
    const all = (x) => vector(length, () => x);
    for (const box of [(x) => Int32Array.from(all(x)), (x) => all(BigInt(x))]) {
      // In float64, 0.29 · 100 is just below 29.
      passes(box(129), all(100), { rtol: 0.29 });
      fails(box(130), all(100), { rtol: 0.29 });
      passes(box(1), all(0), { atol: 1 });
      fails(box(1), all(-1e-20), { atol: 1 });
      passes(box(7), all(5), { ulps: 2 });
      fails(box(8), all(5), { ulps: 2 });
      fails(box(8), all(5), { ulps: 2, rtol: 0.2 });
      passes(all(1e-13), box(0), { rtol: 1e-3 });
      fails(all(1e-11), box(0), { rtol: 1e-3 });
      fails(box(0), all(1e-13), { rtol: 1e-3 });
      passes([box(2), box(100)], [all(0), all(100)], { rtol: 0.02, relativeTo: 'array' });
      fails([box(3), box(100)], [all(0), all(100)], { rtol: 0.02, relativeTo: 'array' });
    }
  });

  test('booleans are not numbers', () => {
    passes(tensor([true, false]), [true, false]);
    fails(tensor([true]), [1], { atol: 5 });
    fails(tensor([[true, false]]), tensor([[true, true]]));
  });
});

describe('complex numbers', () => {
  const complex = (re, im, dtype = 'complex128') => tensor([{ re, im }], { dtype });

  test('atol and rtol bound the modulus', () => {
    passes(complex(3, 4), complex(0, 0), { atol: 5 });
    fails(complex(3, 4), complex(0, 0), { atol: 4.9 });
    passes(complex(1e-12, 1), [{ re: 0, im: 1 }]);
    passes(complex(1, 1e-12), [1]);
    fails(complex(1, 1e-6), [1]);
    fails(complex(1, 2), complex(1, -2));
    passes(complex(0.1, 0.2, 'complex64'), [{ re: 0.1, im: 0.2 }]);
    fails(complex(1, 2), [{ re: 1, im: 2, tag: 'x' }]);
  });

  test('ulps, NaN, infinity and signed zero go by parts', () => {
    passes(complex(1 + EPSILON, 1 + EPSILON), complex(1, 1), { ulps: 1 });
    fails(complex(1, 1e-30), complex(1, 2e-30), { ulps: 1 });
    fails(complex(1e-30, 1), complex(2e-30, 1), { ulps: 1 });
    fails(complex(NaN, 1), complex(NaN, 1));
    passes(complex(NaN, 1), complex(NaN, 1), { equalNaN: true });
    fails(complex(NaN, 1), complex(NaN, 2), { equalNaN: true });
    passes(complex(Infinity, 1), complex(Infinity, 1));
    fails(complex(1, 1), complex(Infinity, 1));
    fails(complex(-0, 1), complex(0, 1), { signedZero: true });
    fails(complex(1, -0), complex(1, 0), { signedZero: true });
    fails(complex(1.7e308, -1.7e308), complex(1.7e308, 1.7e308));
  });

  test('against an exact type, and on the real axis, the rules of real numbers hold', () => {
    fails(complex(4e9 + 1, 0), [4e9]);
    fails(complex(2 ** 53, 0), [2n ** 53n + 1n]);
    fails(complex(2 ** 53, 1), [2n ** 53n + 1000n], { atol: 2 });
    fails(complex(1, 1e-300), Int8Array.of(1));
  });

  test('a pattern can single out one part', () => {
    expect(isClose(complex(1e-12, 1), [{ re: 0, im: 1 }], { byPath: { '[0].re': 'exact' } })).toBe(false);
    expect(isClose(complex(1, 5), complex(1, 6), { byPath: { '[*].im': 'ignore' } })).toBe(true);
  });
});

describe('maxMismatchRatio', () => {
  const ones = (length, wrong = 0) => vector(length, (i) => (i < wrong ? 2 : 1));

  test('forgives a share of each nest, rounded down', () => {
    for (const box of [
      (x) => x,
      (x) => Float32Array.from(x),
      (x) => tensor(x, { shape: [20, 5] }).toNested(),
      (x) => tensor(x, { shape: [20, 5] }),
    ]) {
      passes(box(ones(100, 29)), box(ones(100)), { maxMismatchRatio: 0.29 });
      expect(fails(box(ones(100, 30)), box(ones(100)), { maxMismatchRatio: 0.299 }).mismatched).toBe(30);
    }
  });

  test('does not pool nests', () => {
    expect(
      failingPaths({ a: ones(100, 1), b: ones(2, 1) }, { a: ones(100), b: ones(2) }, { maxMismatchRatio: 0.1 }),
    ).toEqual(['b[0]']);
  });

  test('never forgives a lone number, structure, NaN or infinity', () => {
    const all = { maxMismatchRatio: 1 };
    fails(2, 1, all);
    fails(tensor(2), tensor(1), all);
    fails([{ x: 2 }, 1], [{ x: 1 }, 1], all);
    fails([new Set([2]), 1], [new Set([1]), 1], all);
    for (const wrong of [NaN, Infinity, null, '1', [1]]) {
      fails([wrong, 1], [1, 1], all);
      fails([1, 1], [wrong, 1], all);
    }
  });

  test("a part under 'exact' or a lower ratio neither draws on the allowance nor adds to it", () => {
    const byPath = { '[*][0]': 'exact' };
    fails(
      [
        [2, 1],
        [1, 1],
      ],
      [
        [1, 1],
        [1, 1],
      ],
      { maxMismatchRatio: 0.5, byPath },
    );
    passes(
      [
        [1, 2],
        [1, 1],
      ],
      [
        [1, 1],
        [1, 1],
      ],
      { maxMismatchRatio: 0.5, byPath },
    );
    fails(
      [
        [1, 2],
        [1, 2],
      ],
      [
        [1, 1],
        [1, 1],
      ],
      { maxMismatchRatio: 0.5, byPath },
    );
    const two = { maxMismatchRatio: 0.5, byPath: { '[1]': { maxMismatchRatio: 0.1 } } };
    passes([ones(10, 5), ones(10, 1)], [ones(10), ones(10)], two);
    fails([ones(10, 0), ones(10, 2)], [ones(10), ones(10)], two);
    fails([ones(10, 6), ones(10, 0)], [ones(10), ones(10)], two);
  });

  test('a shared row counts each time that it stands in the nest', () => {
    const [bad, good] = [ones(9000, 900), ones(9000)];
    passes([bad, bad, good, good], Array(4).fill(good), { maxMismatchRatio: 0.05 });
    fails([bad, bad, bad, good], Array(4).fill(good), { maxMismatchRatio: 0.05 });
    fails({ a: [bad, good], b: [bad] }, { a: [good, good], b: [good] }, { maxMismatchRatio: 0.05 });
  });

  test('in any order, it forgives members left over', () => {
    passes([4, 3, 9, 1], [1, 2, 3, 4], { unordered: true, maxMismatchRatio: 0.25 });
    fails([8, 3, 9, 1], [1, 2, 3, 4], { unordered: true, maxMismatchRatio: 0.25 });
    fails([4, 3, NaN, 1], [1, 2, 3, 4], { unordered: true, maxMismatchRatio: 0.25 });
    const rows = [
      [1, 1, 1, 9],
      [5, 5, 5, 9],
      [3, 3, 3, 3],
    ];
    for (const received of [rows, rows.toReversed()]) {
      passes(
        received,
        [
          [5, 5, 5, 5],
          [3, 3, 3, 3],
          [1, 1, 1, 1],
        ],
        { unordered: true, maxMismatchRatio: 0.17 },
      );
    }
  });

  test("a suite's ratio does not reach exact types", () => {
    const [r, e] = [Uint8Array.of(1, 2, 3, 99), [1, 2, 3, 4]];
    withPrecision({ maxMismatchRatio: 0.25 }, () => {
      fails(r, e);
      passes([...r], e);
    });
    passes(r, e, { maxMismatchRatio: 0.25 });
    withPrecision({ byPath: { px: { maxMismatchRatio: 0.25 } } }, () => passes({ px: r }, { px: e }));
  });
});

describe('edges of the rule', () => {
  test('an expected 0 gets no allowance on a circle, or beside a named atol', () => {
    fails(5e-13, 0, { period: 1e-3, rtol: 1e-12 });
    fails(1e-13, 0, { rtol: 1e-3, atol: 0 });
  });

  test('exactIntegers does not cover decimals', () => {
    passes(decimal('1'), decimal('2'), { atol: 1, exactIntegers: true });
  });

  test('on the real axis, complex numbers take steps as floats do', () => {
    passes(new Complex(1 + Number.EPSILON, 0), new Complex(1, 0), { ulps: 1 });
    fails(new Complex(1.5, 0), new Complex(1, 0), { ulps: 1 });
  });

  test('a complex number meets an infinity, a bigint and a literal', () => {
    fails(new Complex(Infinity, 1), 1n);
    passes(new Complex(1e-12, 2), { re: 0, im: 2 });
    passes({ re: 1e-12, im: 2 }, new Complex(0, 2));
  });

  test('decimals go round a period that is no whole number', () => {
    passes(decimal('0.27'), decimal('0.01'), { period: 0.25, atol: 0.01 });
    fails(decimal('0.27'), decimal('0.01'), { period: 0.25, atol: 0.009 });
  });

  test.each([
    ['float16', 1e-3],
    ['bfloat16', 1.6e-2],
  ])('the default of %s', (dtype, rtol) => {
    passes([1 + 0.9 * rtol, 9e-4], [1, 0], { dtype });
    expect(failingPaths([1 + 1.1 * rtol, 1.1e-3], [1, 0], { dtype })).toEqual(['[0]', '[1]']);
  });
});
