import Complex from 'complex.js';
import Decimal from 'decimal.js';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { EveryNumber } from '../../src/compare/checks/every-number.ts';
import { nextUp } from '../../src/float.ts';
import { isClose, tensor } from '../../src/index.ts';
import { ulpsPlan } from '../../src/precision/assertion-plans.ts';
import { auditLine } from './line.ts';

const one = (...call) => auditLine([call]);
const f32 = (...values) => Float32Array.from(values);
const long = (numberAt) => Float64Array.from({ length: 5000 }, (_, at) => numberAt(at));
const wave = long((at) => Math.sin(at));
const image = (value) => ({ width: 2, height: 2, data: new Uint8ClampedArray(16).fill(value) });
const DEFAULT = { rtol: 1e-9 };

describe('blind', () => {
  // 0.001149 is 4% off 0.0011, and rounds to it. 0.00306 is only 2% off 0.003001, but does not.
  test.each([
    ['in one array', [[[0.001149, 0.00306], [0.0011, 0.003001], 2]]],
    [
      'in two calls',
      [
        [0.00306, 0.003001, 2],
        [0.001149, 0.0011, 2],
      ],
    ],
    [
      'in a long run',
      [[long((at) => (at === 99 ? 0.00306 : 0.001149)), long((at) => (at === 99 ? 0.003001 : 0.0011)), 2]],
    ],
  ])('a rounded literal does not excuse a smaller error %s', (_, calls) => {
    expect(auditLine(calls)).toMatchObject({ finding: 'blind', suggestion: null });
  });

  test.each([
    ['a small number', 0.00123, 0.00123, 2, DEFAULT],
    ['a constant far below a rounding of 1', 6.626e-34, 6.626e-34, 10, DEFAULT],
    ['the same with the wrong sign', -6.626e-34, 6.626e-34, 2, null],
    ['the same with the wrong exponent', 6.626e-33, 6.626e-34, 2, null],
    ['a computed number that is too small for residue', Math.exp(-100), 3.720075976020836e-44, 2, DEFAULT],
    ['a computed number that is too large for residue', 1e-10 / 3, 1e-10 / 3, 2, DEFAULT],
    ['a typed number of the size of residue, with a wrong result', 0, 1.38e-16, 2, null],
    ['zeros under a tiny atol', [6.6e-34, 0], [6.6e-34, 0], { atol: 1e-30 }, { ...DEFAULT, atol: 0 }],
    ['a float32', f32(0.001), [0.001], { atol: 0.01 }, { rtol: 1e-5 }],
    ['a rounded literal', 0.0012345, 0.0012, 2, { rtol: 0.06 }],
    ['residue beside a number', [0.001, 3e-11], [0.001, 0], 2, { rtol: 1e-9, atol: 6e-11 }],
    ['an rtol of 1', 5.5, 5.5, { rtol: 1 }, DEFAULT],
    [
      'a NaN beside a number, when doubled',
      [NaN, 0.5],
      [NaN, 0.5],
      { atol: 1, equalNaN: true },
      { ...DEFAULT, equalNaN: true },
    ],
    ['pixels', image(200), image(201), { atol: 255 }, { atol: 2 }],
    ['a decimal', new Decimal('0.001'), new Decimal('0.001'), 2, { atol: 0 }],
    ['a bigint', [5n], [5n], { atol: 10 }, { atol: 0 }],
    ['a Set', new Set([0.001, 0.002]), new Set([0.002, 0.001]), 2, DEFAULT],
    ['a complex number', new Complex(0.001, 0.002), { re: 0.001, im: 0.002 }, 2, DEFAULT],
    ['a long array', wave, wave, { atol: 1 }, DEFAULT],
    ['a norm', wave, wave, { norm: 'l2', atol: 100 }, { ...DEFAULT, norm: 'l2' }],
    ['half a turn', 90.5, 90.5, { period: 360, atol: 180 }, { ...DEFAULT, period: 360 }],
    ['either sign', [-0.001], [0.001], { upToSign: true, decimals: 2 }, { ...DEFAULT, upToSign: true }],
    ['text', 'x=0.001', 'x=0.0010', { numbersInText: true, decimals: 2 }, { ...DEFAULT, numbersInText: true }],
    [
      'a sparse signal',
      long((at) => (at === 7 ? 0.5 : 0)),
      long((at) => (at === 7 ? 0.5 : 0)),
      { maxMismatchRatio: 0.01 },
      { ...DEFAULT, maxMismatchRatio: 0 },
    ],
    [
      'a pattern',
      { a: 0.5, b: 9 },
      { a: 0.5, b: 1 },
      { byPath: { a: { atol: 1 }, b: 'ignore' } },
      { byPath: { a: DEFAULT, b: 'ignore' } },
    ],
    ['one number for all', [0.001, 0.001], new EveryNumber(0.001, 0.001), 2, DEFAULT],
    ['a range', [0.0015], new EveryNumber(0.001, 0.002), 2, DEFAULT],
    ['a result that is twice the expected one', 0.002, 0.001, 2, null],
    ['a zero that is as large as the rest', [0.001, 0.0009], [0.001, 0], 2, null],
    ['undefined', undefined, undefined, undefined, null],
    ['empty arrays', { a: [], b: undefined }, { a: [] }, undefined, null],
    ['no keys, under partial', { a: 1 }, {}, { partial: true }, null],
    ['only what is ignored', { a: 1 }, { a: 2 }, { byPath: { a: 'ignore' } }, null],
  ])('%s', (_, received, expected, precision, suggestion) => {
    const site = one(received, expected, precision);
    expect([site.finding, site.suggestion]).toEqual(['blind', suggestion]);
  });

  test('it takes every call of a test, and a zero among them changes nothing', () => {
    const calls = [0.001, 0, 0.002].map((x) => [x, x, 2]);
    expect(auditLine(calls).finding).toBe('blind');
    expect(auditLine([...calls, [1.501, 1.5, 2]]).finding).toBeNull();
    expect(
      auditLine([
        [undefined, undefined],
        ['a', 'a'],
      ]).finding,
    ).toBeNull();
  });

  const HEALTHY = [1.501, 1.5, 2];
  const BLIND = [0.0004, 0.0004, 2];
  const ZERO = [0, 0, 2];

  test.each([
    ['a healthy test hides no other', [HEALTHY, BLIND, HEALTHY], [0, 1, 2], 'blind'],
    ['a later call of a concurrent test counts', [BLIND, HEALTHY, HEALTHY], [0, 1, 0], null],
    ['and clears only its own test', [BLIND, BLIND, HEALTHY], [0, 1, 0], 'blind'],
    ['a test that expects 0 is not blind', [HEALTHY, ZERO], [0, 1], null],
    ['without tests, half of the calls decide', [HEALTHY, BLIND], [], 'blind'],
    ['fewer do not', [HEALTHY, BLIND, HEALTHY], [], null],
    ['and zeros are not counted', [ZERO, ZERO, BLIND], [], 'blind'],
  ])('%s', (_, calls, tests, finding) => {
    expect(auditLine(calls, { testOf: (at) => tests[at] }).finding).toBe(finding);
  });
});

test.each([
  ['a rounded literal under matching decimals', Math.PI, 3.1416, 4],
  ['the same in float32', f32(Math.SQRT1_2 + 1e-7), [0.707107], 6],
  ['an expected 0', 1e-17, 0, 2],
  ['residue that was computed', 0, Math.cos(Math.PI / 2), 2],
  ['residue that was copied', Math.cos(Math.PI / 2), 6.123233995736766e-17, 2],
  ['float32 residue, read out of its array', Math.fround(-4.371139e-8), -4.371139e-8, 2],
  ['whole numbers', [1, 2, 3], [1, 2, 3], 2],
  ['an integer array', Int32Array.of(101), [101], { atol: 1 }],
  ['integers under a bound that keeps them equal', Int32Array.of(5), [5], { atol: 0.5 }],
  ['an error of 1% of its bound', 1.5 + 2 ** -10, 1.5, { atol: 100 * 2 ** -10 }],
  ['an atol for the zeros of an array', [5.5, 0], [5.5, 0], { atol: 1e-6 }],
  ['a bound of just 1,000 times the default', 5.5, 5.5, { rtol: 1e-6 }],
  ['the defaults', f32(0.1), [0.1], undefined],
  ['exact equality', 0.1, 0.1, { atol: 0 }],
  ['infinity', Infinity, Infinity, 2],
  ['text and null', ['a', null], ['a', null], undefined],
  ['a Date', new Date(5), new Date(6), { dateTolerance: 10 }],
  ['an asymmetric matcher', { a: 1 }, { a: expect.any(Number) }, undefined],
  ['a function', { a: 1, b: 0.001 }, { a: 1, b: 0.002 }, { atol: 0.01, byPath: { a: (r) => r === 1 } }],
  ['a whole turn', 360, 360, { period: 360, atol: 1 }],
  ['elements that pass alone, but not by their norm', wave.map((x) => x + 1e-3), wave, { norm: 'l2', atol: 2 }],
  ['a range that holds 0', [0.25], new EveryNumber(0, 1), undefined],
  ['a range that holds the doubled number', [1.25], new EveryNumber(1, 10), undefined],
  ['a small constant that is 6% off, which is no rounding', 1.7e-19, 1.602e-19, { atol: 1e-20 }],
  ['a large error near its bound', 1.0099, 1, { rtol: 0.01 }],
  ['a forgiven outlier', long((at) => (at === 7 ? 9 : 1.5)), long(() => 1.5), { atol: 0.1, maxMismatchRatio: 0.01 }],
])('no finding for %s', (_, ...call) => {
  expect(one(...call)).toMatchObject({ finding: null, suggestion: null });
});

test.each([
  [0.1 + 0.2, 0.3, 2, DEFAULT],
  [f32(0.1), [0.1], { rtol: 0.02 }, { rtol: 1e-5 }],
  [wave, wave, { norm: 'rms', rtol: 1e-3 }, { ...DEFAULT, norm: 'rms' }],
  [{ a: 1.5, b: 2.5 }, { a: 1.5, b: 2.5 }, { byPath: { b: { atol: 0.1 } } }, { byPath: { b: DEFAULT } }],
  [0.25000001, 0.25, 1, { rtol: 8e-8 }],
  [1, 1, { atol: 0.01 }, DEFAULT],
  [Int32Array.of(100), [100], { atol: 1 }, { atol: 0 }],
  // An rtol alone would allow the zeros 1e-12.
  [[1.5, 0], [1.5, 0], { rtol: 0.1, atol: 0 }, { ...DEFAULT, atol: 0 }],
  [[1.5, 1e-19], [1.5, 0], { rtol: 0.1, atol: 1e-15 }, { ...DEFAULT, atol: 2e-19 }],
  // An rtol that suits the small number would allow the large one 10.
  [[1000.5, 0.001005], [1000.5, 0.001], { atol: 0.01 }, { atol: 1e-5 }],
  [[1000.5, 0.00105], [1000.5, 0.001], { atol: 0.01 }, null],
])('loose: case %#', (received, expected, precision, suggestion) => {
  expect(one(received, expected, precision)).toEqual({ finding: 'loose', suggestion, used: expect.any(Number) });
});

test('a line is not loose if one call needs its bound', () => {
  const loose = [1.5, 1.5, 2];
  expect(auditLine([loose, [1.5001, 1.5, 2]]).finding).toBeNull();
  expect(auditLine([loose, [50_000.5, 50_000.5, 2]]).finding).toBeNull();
});

test.each([
  [0.1 + 0.2, 0.3, { ulps: 1 }, { ulps: 4 }],
  [0.1 + 0.2, 0.3, { rtol: Number.EPSILON }, { rtol: 9e-16 }],
  [Math.sin(Math.PI), 0, { atol: Number.EPSILON }, { atol: 9e-16 }],
  [f32(1 + 2 ** -22), [1], { atol: 3e-7 }, { atol: 2e-6 }],
  [f32(Math.SQRT2), [1.414214], 6, { atol: 2e-6 }],
  [Math.fround(1.1) + 2 ** -23, 1.1, { atol: 2e-7 }, { atol: 8e-7 }],
  [tensor([1 + 2 ** -10], { dtype: 'float16' }), [1], undefined, { rtol: 0.004 }],
  [wave.map((x, at) => (at === 4000 ? nextUp(x) : x)), wave, { ulps: 1 }, { ulps: 4 }],
  [[3, nextUp(4)], [3, 4], { norm: 'l2', rtol: 2e-16 }, { rtol: 8e-16, norm: 'l2' }],
])('tight: case %#', (received, expected, precision, suggestion) => {
  expect(
    auditLine([
      [expected, expected, precision],
      [received, expected, precision],
    ]),
  ).toMatchObject({ finding: 'tight', suggestion });
});

test.each([
  ['an absolute and a relative bound', 10.5, 10, { atol: 1, rtol: 0.1 }, 0.25],
  ['the kinder of two bounds', nextUp(1), 1, { atol: 1e-30, ulps: 8 }, 0.125],
  ['a norm', [3.3, 4.4], [3, 4], { norm: 'l2', rtol: 0.4 }, 0.25],
  ['a long norm', long(() => 1.5), long(() => 1), { norm: 'rms', atol: 2 }, 0.25],
  ['a period', long(() => 359), long(() => 1), { period: 360, atol: 8 }, 0.25],
  ['the better sign', long(() => -10.5), long(() => 10), { upToSign: true, atol: 2 }, 0.25],
  ['the largest in the array', [100, 1], [100, 0], { relativeTo: 'array', rtol: 0.04 }, 0.25],
  ['the partner in any order', [5.5, 1], [1, 5], { unordered: true, atol: 2 }, 0.25],
  ['the end of a range', [0.5, 1.25], new EveryNumber(0, 1), { atol: 1 }, 0.25],
])('the share used is measured against %s', (_, received, expected, precision, used) => {
  expect(one(received, expected, precision).used).toBeCloseTo(used, 12);
});

test('a suggestion is in the terms of its matcher', () => {
  const spelled = (spelling, ...call) => auditLine([call], { spelling }).suggestion;
  expect(spelled('digits', 0.0012345, 0.00123, 2)).toEqual({ decimals: 4 });
  expect(spelled('digits', Math.fround(0.00123), 0.00123, 2)).toEqual({ decimals: 7 });
  expect(spelled('digits', 0.1 + 0.2, 0.3, { atol: 1e-16 })).toEqual({ decimals: 15 });
  expect(spelled('delta', 0.0012345, 0.00123, 2)).toEqual({ atol: 9e-6 });
  const inUlps = { spelling: 'ulps', planOf: (ulps) => ulpsPlan(ulps, undefined) };
  expect(auditLine([[f32(0.1), [0.1], 1e9]], inUlps)).toMatchObject({ finding: 'blind', suggestion: { ulps: 20 } });
});

describe('on generated arrays', () => {
  const PRECISIONS = [
    { atol: 1 },
    { atol: 1e-3 },
    { rtol: 1e-2, atol: 1e-9 },
    { rtol: 1e-2, atol: 0 },
    { ulps: 4 },
    { rtol: 1e-15 },
    { rtol: 1.5, atol: 1e-9 },
  ];
  const OPTIONS = [{}, { relativeTo: 'array' }, { relativeTo: 'larger' }, { period: 360 }, { maxMismatchRatio: 0.5 }];
  const calls = fc
    .tuple(
      fc.array(fc.tuple(fc.integer({ min: -999, max: 999 }), fc.integer({ min: -3, max: 3 })), {
        minLength: 16,
        maxLength: 40,
      }),
      fc.constantFrom(1e-5, 1e-3, 1 / 7, 1),
      fc.constantFrom(0, 1e-16, 1e-12, 1e-5),
      fc.constantFrom(0, 0, 1e-13),
      fc.constantFrom(...PRECISIONS),
      fc.constantFrom(...OPTIONS),
    )
    .map(([pairs, scale, error, noise, bounds, options]) => [
      pairs.map(([x, k]) => (k === 3 ? noise : x * scale * (1 + k * error))),
      pairs.map(([x, k]) => (k === 3 ? 0 : x * scale)),
      { ...bounds, ...options },
    ])
    .filter((call) => isClose(...call));

  test('blind is what its definition says, and a suggestion passes and has no finding of the same kind', () => {
    fc.assert(
      fc.property(calls, ([received, expected, precision]) => {
        const { finding, suggestion } = one(received, expected, precision);
        const survives = [0, 2].some((factor) =>
          isClose(
            received.map((x) => factor * x),
            expected,
            precision,
          ),
        );
        expect(finding === 'blind').toBe(survives && expected.some((x) => x % 360 !== 0));
        if (suggestion !== null) expect(one(received, expected, suggestion).finding).not.toBe(finding);
      }),
    );
  });

  test('a suggestion for a weak line passes nothing that failed before', () => {
    fc.assert(
      fc.property(calls, fc.nat(15), fc.integer({ min: -14, max: 0 }), ([received, expected, precision], at, power) => {
        const { finding, suggestion } = one(received, expected, precision);
        fc.pre(suggestion !== null && finding !== 'tight' && precision.maxMismatchRatio === undefined);
        const wrong = received.with(at, received[at] + 3 * 10 ** power);
        expect(isClose(wrong, expected, suggestion) && !isClose(wrong, expected, precision)).toBe(false);
      }),
    );
  });

  test('a long run gives what its numbers give one by one', () => {
    const inRows = (values) => values.map((x) => [x]);
    fc.assert(
      fc.property(calls, ([received, expected, precision]) => {
        const byRows = one(inRows(received), inRows(expected), precision);
        // Where `ulps` is named, the pair to look at is chosen by an estimate of its steps.
        const used = expect.closeTo(byRows.used, precision.ulps === undefined ? 3 : 0);
        expect(one(received, expected, precision)).toEqual({ ...byRows, used });
      }),
    );
  });
});
