/** Each fast path against the plain rule: the same elements, compared one by one where no kernel sees them. */
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compare, isClose, tensor } from '../../src/index.ts';
import { pairs, precisions } from '../support/arbitraries.ts';
import { matrix, vector } from '../support/build.ts';
import { timesUsual } from '../support/runs.ts';

const bounds = precisions.map(({ relativeTo, ...rest }) => ({
  ...rest,
  maxMismatchRatio: 0,
  relativeTo: relativeTo === 'array' ? undefined : relativeTo,
}));
const options = fc.record(
  { period: fc.constantFrom(1, 2, 360, 2 * Math.PI), exactIntegers: fc.boolean() },
  { requiredKeys: [] },
);
const rules = fc.tuple(bounds, options).map(([a, b]) => ({ ...a, ...b }));
const floats = fc.constantFrom('float64', 'float64', 'float32', 'float16', 'bfloat16');
const cellsOf = (view) => vector(view.size, (at) => view.reshape([view.size]).slice(at));

function wrongCells(received, expected, precisionAt) {
  const references = cellsOf(expected);
  return cellsOf(received).filter(
    (cell, at) => precisionAt(at) !== 'ignore' && !isClose(cell, references[at], precisionAt(at)),
  ).length;
}

test('floats of any type, under periods and exact integers', () => {
  fc.assert(
    fc.property(
      pairs({ length: 16 }),
      rules,
      floats,
      floats,
      fc.integer({ min: -2, max: 2 }),
      ([r, e], precision, rType, eType, turns) => {
        const received = tensor(
          r.map((x) => x + turns * (precision.period ?? 0)),
          { dtype: rType },
        );
        const expected = tensor(e, { dtype: eType });
        expect(compare(received, expected, precision).mismatched).toBe(wrongCells(received, expected, () => precision));
      },
    ),
    timesUsual(5),
  );
});

test('steps of a half format, between numbers on it or off it', () => {
  const near = fc.tuple(
    fc.integer({ min: -4200, max: 4200 }),
    fc.integer({ min: -12, max: 12 }),
    fc.constantFrom(2 ** -26, 2 ** -11, 16),
  );
  fc.assert(
    fc.property(
      fc.array(near, { minLength: 16, maxLength: 16 }),
      fc.nat(3),
      floats,
      floats,
      (cells, ulps, rType, eType) => {
        const received = tensor(
          cells.map(([at, move, unit]) => (at + move) * unit),
          { dtype: rType },
        );
        const expected = tensor(
          cells.map(([at, , unit]) => at * unit),
          { dtype: eType },
        );
        const precision = { ulps, dtype: 'float16' };
        expect(compare(received, expected, precision).mismatched).toBe(wrongCells(received, expected, () => precision));
      },
    ),
    timesUsual(3),
  );
});

test('a rule for each column, in tensors and in rows of either length', () => {
  const columnRules = fc.array(fc.oneof(fc.constant('ignore'), rules), { minLength: 2, maxLength: 2 });
  fc.assert(
    fc.property(pairs({ length: 48 }), columnRules, fc.constantFrom(3, 24), ([r, e], [first, third], width) => {
      const [received, expected] = [r, e].map((flat) => tensor(flat, { shape: [48 / width, width] }));
      const wrong = wrongCells(received, expected, (at) => [first, undefined, third][at % width]);
      const byPath = { '[*][0]': first, '[*][2]': third };
      expect(compare(received, expected, { byPath }).mismatched).toBe(wrong);
      expect(compare(received.toNested(), expected.toNested(), { byPath }).mismatched).toBe(wrong);
    }),
    timesUsual(2),
  );
});

test('columns stay in step from block to block, and a long array is scanned between named items', () => {
  const [received, expected] = [(row, column) => (column === 2 ? row : 1), () => 1].map((cell) =>
    matrix(3000, 3, cell),
  );
  received[2999][1] = 2;
  for (const box of [(rows) => rows, tensor, (rows) => tensor(rows, { dtype: 'int32' })]) {
    const { compared, mismatches } = compare(box(received), box(expected), { byPath: { '[*][2]': 'ignore' } });
    expect([compared, mismatches.map(({ path }) => path)]).toEqual([6000, ['[2999][1]']]);
  }
  const long = vector(5000, (at) => (at === 100 || at === 101 || at === 4000 ? 2 : 1));
  for (const box of [Array, Float32Array]) {
    const { compared, mismatches } = compare(
      box.from(long),
      vector(5000, () => 1),
      { byPath: { '[100]': 'ignore', '[4000]': { atol: 1 } } },
    );
    expect([compared, mismatches.map(({ path }) => path)]).toEqual([4999, ['[101]']]);
  }
});

test('64-bit integers, on either side of 2⁵³', () => {
  const cell = fc.tuple(
    fc.constantFrom(0n, 100n, -(2n ** 53n), 2n ** 53n, 2n ** 62n),
    fc.bigInt(-2n, 2n),
    fc.bigInt(-2n, 2n),
  );
  fc.assert(
    fc.property(
      fc.array(cell, { minLength: 16, maxLength: 16 }),
      rules,
      fc.boolean(),
      (cells, precision, againstNumbers) => {
        const [r, e] = [1, 2].map((side) => cells.map((each) => each[0] + each[side]));
        const [received, expected] = [
          tensor(BigInt64Array.from(r)),
          tensor(againstNumbers ? e.map(Number) : BigInt64Array.from(e)),
        ];
        expect(compare(received, expected, precision).mismatched).toBe(wrongCells(received, expected, () => precision));
      },
    ),
    timesUsual(2),
  );
});

test('complex numbers', () => {
  fc.assert(
    fc.property(pairs({ length: 32 }), bounds, fc.boolean(), ([r, e], precision, isSingle) => {
      const [Type, dtype] = isSingle ? [Float32Array, 'complex64'] : [Float64Array, 'complex128'];
      const [received, expected] = [r, e].map((flat) => tensor(Type.from(flat), { shape: [16], dtype }));
      expect(compare(received, expected, precision).mismatched).toBe(wrongCells(received, expected, () => precision));
    }),
    timesUsual(3),
  );
});

test('booleans take no tolerance, count as no numbers, and match no number', () => {
  const flags = (odd) => tensor(matrix(2, 3000, (row, column) => row === 1 && column === odd));
  const { compared, mismatches } = compare(flags(2500), flags(-1), { atol: 5 });
  expect([compared, mismatches]).toEqual([0, [{ path: '[1][2500]', kind: 'value', received: true, expected: false }]]);
  expect(isClose(flags(7).transpose(), flags(7).transpose())).toBe(true);
  expect(isClose(flags(7).transpose(), flags(8).transpose(), { upToSign: true })).toBe(false);
  expect(isClose(flags(-1), tensor(new Uint8Array(6000), { shape: [2, 3000] }))).toBe(false);
});

test('one number or a range, for all', () => {
  const holds = (assertion) => {
    try {
      assertion();
      return true;
    } catch (error) {
      if (!error.message.startsWith('expect(')) throw error;
      return false;
    }
  };
  const boxes = [
    (x) => vector(20, () => x),
    (x) => new Float64Array(20).fill(x),
    (x) => [[x, x], { a: x }],
    (x) => new Set([x]),
    (x) => tensor([[x], [x]]),
  ];
  fc.assert(
    fc.property(pairs({ length: 1 }), rules, fc.constantFrom(...boxes), ([[x], [end]], precision, box) => {
      const isNear = isClose(x, end, precision);
      expect(holds(() => expect(box(x)).toBeAllCloseTo(end, precision))).toBe(isNear);
      if (!Number.isFinite(end) || precision.period || precision.signedZero) return;
      expect(holds(() => expect(box(x)).toBeAllBetween(end, Infinity, precision))).toBe(isNear || x >= end);
    }),
    timesUsual(3),
  );
});

test('the shortcuts for small values pass no look-alike', () => {
  expect(isClose(new Set([1, 5]), new Set([1, 1.001]), { atol: 0.01 })).toBe(false);
  expect(isClose({ a: '1' }, { a: 1 }, { atol: 1 })).toBe(false);
  expect(isClose({ a: 1 }, { a: '1' }, { atol: 1 })).toBe(false);
  expect(isClose(['-1'], [1], { upToSign: true, atol: 1 })).toBe(false);
  expect(isClose(new Map([['a', 1]]), new Map([['a', 2]]))).toBe(false);
  expect([{ a: 1, [Symbol('b')]: NaN }]).not.toBeAllFinite();
  expect([Object.assign([1], { b: NaN })]).not.toBeAllFinite();
});
