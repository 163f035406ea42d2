/** The fast paths against the plain rules, on the edges that random cases seldom hit. */
import { describe, expect, onTestFinished, test } from 'vitest';
import { matchers } from '../../matchers/index.ts';
import { stepsTo } from '../../src/compare/engine/frame.ts';
import { closeNumbers, NO_SCALE } from '../../src/compare/numbers/closeness.ts';
import { startSession, walkValues } from '../../src/compare/session.ts';
import { registerAdapter, tensor } from '../../src/index.ts';
import { closePlan } from '../../src/precision/assertion-plans.ts';
import { sparseMatrix } from '../../src/tensor/sparse.ts';
import { matrix, vector } from '../support/build.ts';
import { edgeOf, outcomeOf, withoutShortcuts } from '../support/shortcuts.ts';

/** Asserts that the verdict, the count and the paths that differ are the same without shortcuts. Returns the verdict. */
function agrees(received, expected, precision = {}, { host, adjust } = {}) {
  const observe = () => {
    const paths = [];
    const note = (frame, step) => paths.push(stepsTo(frame, step).map(String).join());
    const listener = { numbers: ({ frame, step }) => note(frame, step), difference: (_, ...place) => note(...place) };
    const walk = (options) => walkValues(startSession(closePlan(precision), host), received, expected, options);
    return [walk({ adjust }).pass, walk({ adjust, listener }).compared, paths.join(' ')];
  };
  const outcome = outcomeOf(observe);
  expect(outcome).toEqual(withoutShortcuts(() => outcomeOf(observe)));
  return outcome[0];
}

describe('kernels', () => {
  const PRECISIONS = [
    {},
    { rtol: 1 / 3 },
    { rtol: 1e-3, atol: 0.1 },
    { rtol: 1e-3, relativeTo: 'array' },
    { rtol: 1e-3, relativeTo: 'larger' },
    { atol: 2, exactIntegers: true },
    { atol: 0.5, signedZero: true },
    { ulps: 0, signedZero: true },
    { ulps: 1 },
    { ulps: 3, atol: 1e-6 },
    { ulps: 4, dtype: 'float32' },
    { ulps: 1, dtype: 'float16' },
    { ulps: 2, period: 360 },
    { ulps: 2 ** 20, period: 0.5, dtype: 'float32' },
    { rtol: 1e-3, period: 360 },
    { rtol: 1e-3, period: 0.5 },
    { atol: 2, period: 360, exactIntegers: true },
    { period: 1 + 1e-10 },
  ];
  const SIZES = [0, 1e-7, 0.25, 1, -2, 3, 1000, 2049];
  const HUGE_SIZES = [65504, 2 ** 53, 1.3e308];
  /** Equal numbers stand between the pairs, so that a kernel is running when it meets each. */
  const SPACING = 10;

  /** Two runs with pairs on both sides of every edge. */
  function runsFor(precision, dtypes) {
    const rule = closePlan(precision).root.ruleFor(...dtypes);
    const pairs = SIZES.concat(precision.relativeTo === 'array' ? [] : HUGE_SIZES).flatMap((e) => {
      const near = [1, -1].flatMap((side) => {
        const edge = edgeOf((d) => closeNumbers(e + side * d, e, rule, NO_SCALE), rule.period / 2 || Math.abs(e) + 4);
        return [...edge, 1.001 * edge[1], 1.6 * edge[1]].map((distance) => e + side * distance);
      });
      return [...near, -e, ...[0.01, 1, 2, 360, 361, 400].map((distance) => e + distance)].map((r) => [r, e]);
    });
    return [0, 1].map((side) => pairs.flatMap((pair) => [...vector(SPACING, () => 1), pair[side]]));
  }

  const inRows = (run) => matrix(Math.floor(run.length / 3), 3, (row, column) => run[3 * row + column]);
  const complex = (parts) => (run) =>
    tensor(Float64Array.from(run.flatMap(parts)), { shape: [run.length], dtype: 'complex128' });
  const FORMS = {
    array: ['float64', (run) => run],
    float64: ['float64', (run) => Float64Array.from(run)],
    float32: ['float32', (run) => Float32Array.from(run)],
    float16: ['float16', (run) => tensor(run, { dtype: 'float16' })],
    int32: ['int32', (run) => Int32Array.from(run)],
    columns: ['float64', (run) => tensor(inRows(run)), { '[*][1]': 'exact', '[*][2]': { atol: 3 } }],
    real: ['float64', complex((x) => [x, 0])],
    complex: ['float64', complex((x) => [x, x])],
  };
  const MEETINGS = [...Object.keys(FORMS).map((form) => [form, form]), ['float64', 'float32'], ['int32', 'array']];

  describe.each(PRECISIONS)('under %j', (precision) => {
    test.each(MEETINGS)('%s against %s', (...names) => {
      const forms = names.map((name) => FORMS[name]);
      const runs = runsFor(precision, [forms[0][0], forms[1][0]]);
      agrees(forms[0][1](runs[0]), forms[1][1](runs[1]), { ...precision, byPath: forms[0][2] });
    });
  });
});

describe('long runs and small values', () => {
  const ones = (length = 40) => vector(length, () => 1);
  const named = (items) => Object.assign(items, { gain: 1 });
  const flags = (...given) => tensor(vector(40, (at) => given.includes(at)));
  const complexRun = (width, im) =>
    tensor(new Float64Array(80).fill(1).with(3, im), { shape: [40 / width, width], dtype: 'complex128' });
  const rows = (height, width, cell, dtype) => tensor(matrix(height, width, cell), { dtype });
  const sparse = (entries, zero = 0, shape = [6, 6]) => sparseMatrix(shape, entries, zero);
  const wide = (length) => vector(length, (at) => (at === length - 5 ? 2 : 1));
  const sameComplex = (...parts) =>
    tensor(Float64Array.from(vector(20, () => parts).flat()), { shape: [20], dtype: 'complex128' });
  const secret = Symbol('secret');
  const flipped = (row, column) => (row % 2 ? -1 : 1) * (row + column + 1);
  const counting = (row, column) => row + column + 1;

  test.each([
    // Records, short arrays, small Sets and Maps.
    [{ a: 1 }, { b: 1 }],
    [{ a: 1, c: 1 }, Object.assign(Object.create(null), { a: 1, b: undefined })],
    [{ a: '1' }, { a: 1 }, { atol: 1 }],
    [{ a: 1 }, { a: '1' }, { atol: 1 }],
    [{ a: 1, [secret]: 1 }, { a: 1 }],
    [{ a: 1 }, { a: 1, [secret]: 1 }],
    [[1], ['1'], { atol: 1 }],
    [['1'], [1], { atol: 1 }],
    [named([1]), [1]],
    [[1], named([1])],
    [[1], { 0: 1, length: 1 }],
    [[1], { 0: 1 }, { upToSign: true }],
    [{ 0: 1 }, [1], { upToSign: true }],
    [{ 0: 1 }, Float64Array.of(1), { upToSign: true }],
    [[0.75, 0.75], [0, 0], { norm: 'l2', atol: 1 }],
    [
      { x: 0.75, y: 0.75 },
      { x: 0, y: 0 },
      { norm: 'l2', atol: 1 },
    ],
    [{ a: 1 }, { a: 1 }, { byPath: { '': () => false } }],
    [new Set([1, 2, 'a']), new Set(['a', 2, 1])],
    [new Set([1, 2]), new Set([1, 3])],
    [new Set(vector(40, (at) => at + 0.5)), new Set(vector(40, (at) => (at === 39 ? 38.5 + 1e-12 : at + 0.5)))],
    [new Map([['a', 1.5]]), new Map([['a', 1]]), { norm: 'l2' }],
    [new Map([['a', 'b']]), new Map([['a', 'b']])],
    // Runs of other types, and of several blocks.
    [flags(30), flags(31)],
    [flags(30), flags(30), { upToSign: true }],
    [flags(30), ones()],
    [BigInt64Array.from(wide(40), BigInt), ones()],
    [BigInt64Array.from(wide(9000), BigInt), BigInt64Array.from(ones(9000), BigInt)],
    [BigInt64Array.from(ones(), BigInt), BigInt64Array.from(ones(), BigInt), { norm: 'l2', atol: 1 }],
    [
      BigInt64Array.from(wide(40), (x) => 2n ** 60n + BigInt(x)),
      new BigInt64Array(40).fill(2n ** 60n),
      { norm: 'l2', atol: 1 },
    ],
    [Int8Array.from(wide(9000)), Int8Array.from(ones(9000))],
    [Float32Array.from(wide(9000)), ones(9000)],
    [
      [...wide(40), 'a'],
      [...ones(), 'b'],
    ],
    [ones().with(20, '1'), Float64Array.from(ones())],
    [
      tensor(new Float64Array(18_000).fill(1).with(17_999, 2), { shape: [9000], dtype: 'complex128' }),
      tensor(new Float64Array(18_000).fill(1), { shape: [9000], dtype: 'complex128' }),
    ],
    [complexRun(2, 1.1), complexRun(2, 1), { atol: 1, byPath: { '[*][1].im': 'exact' } }],
    [complexRun(2, 1.1), complexRun(2, 1), { atol: 1, byPath: { '[*][1]': 'exact' } }],
    [rows(20, 2, counting, 'float32'), rows(20, 2, counting), { byPath: { '[*][1]': { strict: true } } }],
    [rows(1, 3000, (_, at) => at), rows(1, 3000, () => 0), { byPath: { '[*][1]': 'ignore' } }],
    [
      [wide(20), wide(30), Float32Array.from(wide(30))],
      [ones(20), ones(30), ones(30)],
      { byPath: { '[*][5]': 'ignore' } },
    ],
    [[ones(20), Float32Array.from(ones(20))], [ones(20), ones(20).fill(1 + 1e-7)], { byPath: { '[*][5]': 'ignore' } }],
    [
      { a: [[1e6], wide(20)], b: [wide(20)] },
      { a: [[1e6], ones(20)], b: [ones(20)] },
      { relativeTo: 'array', rtol: 1e-3, byPath: { '*[*][5]': 'ignore' } },
    ],
    // Signs.
    [rows(3000, 3, flipped), rows(3000, 3, counting), { upToSign: 'rows' }],
    [
      rows(3000, 3, (row, at) => (row === 2900 && at === 1 ? 0 : flipped(row, at))),
      rows(3000, 3, counting),
      { upToSign: 'rows' },
    ],
    [rows(3000, 3, (row) => (row === 2900 ? 2 : 1)), rows(3000, 3, () => 1), { upToSign: 'rows' }],
    [rows(4, 2, flipped), rows(4, 2, counting), { upToSign: 'columns' }],
    [rows(4, 2, flipped), rows(4, 2, counting)],
    [rows(2, 9000, flipped), rows(2, 9000, counting), { upToSign: 'rows' }],
    [
      tensor([
        [
          [1, 2],
          [3, 4],
        ],
      ]),
      tensor([
        [
          [1, 2],
          [3, 5],
        ],
      ]),
      { upToSign: 'rows' },
    ],
    [tensor([[1n, 2n]]), tensor([[-1, -2]]), { upToSign: 'rows' }],
    [rows(4, 2, () => 0.75), rows(4, 2, () => 0), { upToSign: 'rows', norm: 'l2', atol: 1 }],
    [Int8Array.from(ones().with(3, 0)), ones().fill(-1).with(3, 0), { upToSign: true, signedZero: true }],
    [ones().with(3, 0), ones().fill(-1).with(3, 0), { upToSign: true, signedZero: true }],
    [ones().with(3, 0), ones().fill(-1).with(3, -0), { upToSign: true, signedZero: true }],
    [
      complexRun(2, 1),
      tensor(new Float64Array(80).fill(-1), { shape: [20, 2], dtype: 'complex128' }),
      { upToSign: true },
    ],
    [
      rows(20, 2, (_, at) => (at ? -1 : 1.5)),
      rows(20, 2, () => 1),
      { upToSign: 'columns', atol: 1, byPath: { '[*][0]': { atol: 0.1 } } },
    ],
    // Norms.
    [ones().with(3, -0), ones().with(3, 0), { norm: 'l2', atol: 1, signedZero: true }],
    [ones().fill(361), ones(), { norm: 'l2', atol: 1, period: 360 }],
    [ones().with(3, 1e6).with(4, 1.5), ones().with(3, 1e6), { norm: 'l2', rtol: 1e-3, exactIntegers: true }],
    [ones().with(3, 1e12).with(4, 2), ones().with(3, 1e12), { norm: 'l2' }],
    [ones().fill(2e-200).with(3, 1), ones().fill(1e-200).with(3, 1), { norm: 'l2', atol: 1e-200 }],
    [ones().fill(2e200), ones().fill(2e200).with(3, 1e200), { norm: 'l2', rtol: 0.01 }],
    [ones().fill(1e200).with(3, 1.5), ones().fill(1e200).with(3, 1), { norm: 'l2', rtol: 1e-250 }],
    // Sparse matrices.
    [sparse([[0, 0, 1]]), sparse([[0, 0, 2]])],
    [sparse([[5, 5, 1]]), sparse([[5, 5, 2]]), { maxMismatchRatio: 0.03 }],
    [sparse([], 1, [2, 2]), sparse([], 0, [2, 2]), { atol: 1 }],
    [sparse([[0, 0, 1]]), matrix(6, 6, () => 0)],
    [matrix(6, 6, () => 0), sparse([[0, 0, 1]])],
    [sparse([], 0.5), sparse([]), { norm: 'l2', atol: 1 }],
    [sparse([]), sparse([], 0.5), { norm: 'l2', atol: 1 }],
    [
      sparse(
        [
          [0, 1, -1],
          [1, 1, -1],
        ],
        1,
        [2, 6],
      ),
      sparse([], 1, [2, 6]),
      { upToSign: 'columns' },
    ],
    [sparse([[0, 0, 1]], -1, [1, 6]), sparse([[0, 0, 1]], 1, [1, 6]), { upToSign: 'columns' }],
    [sparse([[0, 3, -1]], 0, [6, 6]), sparse([[0, 3, 1]], 0, [6, 6]), { upToSign: 'columns', signedZero: true }],
    [sparse([]), sparse([]), { byPath: { '[*][1]': 'ignore' } }],
    [sparse([[5, 5, 1]]), sparse([[5, 5, 2]])],
    [sparse([], 0.5), sparse([]), { norm: 'l2', atol: 2 }],
    // Where a kernel could read the wrong place, or round the wrong way.
    [ones().with(9, 2055), ones().with(9, 2053), { ulps: 1, dtype: 'float16' }],
    [complexRun(2, 1.1), complexRun(2, 1)],
    [complexRun(2, 1), complexRun(2, 1.1)],
    [sameComplex(1.7e308, 6.1e307), sameComplex(1.7e308, 6e307), { rtol: 0.01 }],
    [sameComplex(-2, 1), sameComplex(2, 1), { upToSign: true }],
    [
      rows(900, 5, (row, at) => ((row * row + at * row) % 7 < 2 ? 1.5 : 1)),
      rows(900, 5, () => 1),
      { atol: 3, byPath: { '[*][2]': 'exact', '[*][3]': 'exact' } },
    ],
    [rows(3000, 3, () => 1), rows(3000, 3, (row) => (row === 2900 ? 2 : 1)), { upToSign: 'rows' }],
    [
      rows(2, 2, (row, at) => (row + at === 2 ? 2 : -1)),
      rows(2, 2, (row, at) => (row + at === 2 ? 2 : 1)),
      { upToSign: 'rows' },
    ],
    [Int8Array.from(wide(9000)), Int8Array.from(ones(9000)), { norm: 'l2', rtol: 0.02 }],
    [flags(30), flags(31), { norm: 'l2', atol: 5 }],
    [new BigInt64Array(40).fill(2n ** 60n + 1n), new BigInt64Array(40).fill(2n ** 60n), { norm: 'l2', atol: 1 }],
    // Rows of plain numbers.
    [ones(41), ones()],
    [ones().with(39, 2), ones()],
    [ones().fill(1.5), ones(), { atol: 1, byPath: { '[3]': 'exact' } }],
    [ones().fill(1.5), ones(), { atol: 1, norm: 'l2' }],
    [[ones(), [2]], [ones(), [1]], { maxMismatchRatio: 0.03 }],
    [named(ones()), ones(), { strict: true }],
    [named(ones()), ones(), { byPath: { gain: {} } }],
    [ones(), Object.assign(ones(), { asymmetricMatch: () => false })],
    [[ones(), ones().fill(-1)], [ones(), ones()], { upToSign: 'columns' }],
    [[ones().fill(-1), ones()], [ones(), ones()], { upToSign: true }],
  ])('case %#', (...given) => void agrees(...given));

  // A shortcut that forgot to ask would run both ways, so these name their verdicts.
  test('rows that each pass still count in a norm', () => {
    expect(
      agrees(
        rows(4, 2, () => 0.75),
        rows(4, 2, () => 0),
        { upToSign: 'rows', norm: 'l2', atol: 1 },
      ),
    ).toBe(false);
  });

  test.each([
    [[1, 2]],
    [ones()],
    [{ a: 1 }],
    [new Map([['a', 1]])],
    [new Set([1, 'x'])],
    [BigInt64Array.from(ones(), BigInt)],
    [Int8Array.from(ones())],
    [rows(4, 2, counting), { upToSign: 'rows' }],
  ])('the trial of a hint changes each number, case %#', (value, precision = {}) => {
    const adjust = (x) => (typeof x === 'bigint' ? x + 1n : x + 0.5);
    expect(agrees(value, value, precision, { adjust })).toBe(false);
  });

  test.each([
    [{ a: 1, b: 'x' }],
    [new Map([['a', 'x']])],
    [new Set([1, 'x'])],
    [flags(3)],
    [{ b: 'x' }, { upToSign: true }],
  ])("a user's tester sees all but numbers, case %#", (value, precision = {}) => {
    const dislikes = (each) => (each === 'x' || each === true ? false : undefined);
    expect(agrees(value, value, precision, { host: { testers: [dislikes], equals: Object.is } })).toBe(false);
  });

  test('the runner sees a record that is not flat', () => {
    const host = { testers: [], equals: Object.is, delegate: ({ expected }) => (expected?.b ? false : undefined) };
    expect(agrees({ b: [1] }, { b: [1] }, {}, { host })).toBe(false);
  });

  test('the runner sees a long row', () => {
    const host = { testers: [], equals: Object.is, delegate: ({ expected }) => (expected?.gain ? false : undefined) };
    expect(agrees(ones(), named(ones()), {}, { host })).toBe(false);
  });

  test("a user's adapter sees the rows and records of a range", () => {
    const isLarge = (each) => each[0] === 0.25 || each.a === 0.25;
    onTestFinished(registerAdapter({ name: 'large', test: isLarge, view: () => 5 }));
    for (const value of [[[0.25, 0.5]], [{ a: 0.25 }]]) expect(value).not.toBeAllBetween(0, 1);
  });

  test("a user's adapter sees plain records", () => {
    onTestFinished(
      registerAdapter({ name: 'tagged', test: (each) => 'tag' in each, view: ({ tag }) => ({ of: tag }) }),
    );
    const [received, expected] = [1, 2].map((x) => vector(8, (tag) => ({ tag, x: x * tag })));
    expect([agrees(received, expected), agrees(new Set(received), new Set(expected))]).toEqual([true, true]);
  });
});

describe('ranges and bands', () => {
  const filled = (x) => vector(40, () => x);
  const named = (items, gain) => Object.assign(items, { gain });

  test.each([
    [filled(0.5).with(3, -0), 0, 1, { signedZero: true }],
    [filled(0.5).with(3, -0), filled(0), 1, { signedZero: true }],
    [filled(0.5).with(3, NaN), 0, 1],
    [filled(0.5).with(3, NaN), -Infinity, 1],
    [filled(0.5).with(3, NaN), filled(-Infinity), 1],
    [filled(0.5).with(3, -1), 0, 1],
    [filled(0.5).with(3, -1), -0.5, Infinity],
    [filled(0.5).with(3, -1), filled(-0.5), Infinity],
    [filled(0.5).with(3, 2), filled(0), filled(1)],
    [filled(0.5).with(3, 1.05), filled(0), filled(1), { atol: 0.1 }],
    [filled(0.5).with(3, 1), filled(0).with(3, 1.05), filled(1), { atol: 0.1 }],
    [filled(0.5).with(3, 'a'), filled(0), 1],
    [filled(0.5), filled(0).with(3, 'a'), 1],
    [filled(0.5), 0, filled(1).with(3, null)],
    [filled(0.5), filled(0).concat(0), 1],
    [Float32Array.from(filled(0.5).with(39, 2)), Float32Array.from(filled(0)), 1],
    [vector(9000, (at) => (at === 8990 ? 2 : 0.5)), vector(9000, () => 0), 1],
    [filled(2 ** 53), 0n, 2n ** 53n - 1n],
    [filled(2 ** 53), 0, 2n ** 53n - 1n],
    [filled(2 ** 53), 2n ** 53n + 1n, Infinity],
    [filled(2 ** 53), filled(0), 2n ** 53n - 1n],
    [named(filled(0.5), 2), 0, 1, { byPath: { gain: { atol: 0.1 } } }],
    [named(filled(0.5), 2), named(filled(0), 0), 1, { byPath: { gain: { atol: 0.1 } } }],
    [named(filled(0.5), 2), named(filled(0), 0), 1, { strict: true }],
    [filled(0.5), filled(0), 1, { byPath: { '[3]': (_, min) => min === 0 } }],
    [filled(-2), 1, 3, { upToSign: true }],
    [filled(362), 1, 3, { period: 360 }],
    [[[0.5, 0.5], [0.5], [2, 2, 2]], 0, 1],
    [[[2], [0.5], [0.5], [0.5]], 0, 1, { maxMismatchRatio: 0.25 }],
    [[[0.5, 0.5], named([0.5, 0.5], 2)], 0, 1],
    [[[0.5, 0.5], Float32Array.of(0.5, 2)], 0, 1],
    [[{ a: 0.5, b: 2 }, { a: 'x' }], 0, 1],
    [[{ a: 0.5, b: { c: 2 } }], 0, 1],
    [[{ a: 0.5, b: true }, 2], 0, 1],
    [[1e12 + 1], 0, 1e12],
    [[11], 0, 10, { atol: 2, exactIntegers: true }],
    [filled(1.1), 0, 1, { norm: 'l2', atol: 0.5 }],
    [filled(1000).with(3, 1001), 0, 1000, { norm: 'l2', rtol: 5e-4 }],
    [tensor([1n, 5n]), 0, 2],
    [new Set([0.5, 2]), 0, 1],
    [sparseMatrix([4, 4], [[1, 1, 2]]), 0, 1],
    [filled(0).with(3, -0), 0, 1, { signedZero: true }],
    [[[2], [0.5, 0.5, 0.5]], 0, 1, { maxMismatchRatio: 0.25 }],
    [named([0.5], 2), named([0], 0), 1],
  ])('case %#', (...given) => {
    const [value, min, , precision] = given;
    const heading = ({ pass, message }) => pass || message().split('\n\n').slice(0, 3);
    const observe = () =>
      [
        () => matchers.toBeAllBetween.call({ isNot: true }, ...given).pass,
        () => heading(matchers.toBeAllBetween.call({}, ...given)),
        () => matchers.toBeAllCloseTo.call({ isNot: true }, value, min, precision).pass,
      ].map(outcomeOf);
    expect(observe()).toEqual(withoutShortcuts(observe));
  });
});
