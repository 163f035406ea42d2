/** Wrong values that a fast path would pass if one of its conditions were lost. Each names its verdict. */
import { describe, expect, onTestFinished, test } from 'vitest';
import { isClose, registerAdapter, tensor } from '../../src/index.ts';
import { BLOCK_SIZE } from '../../src/tensor/blocks.ts';
import { matrix, vector } from '../support/build.ts';

const filled = (x, length = 40) => vector(length, () => x);
const rows = (height, width, cell) => tensor(matrix(height, width, cell));

describe('a kernel keeps to the rule', () => {
  const STEP = 2 ** -23;

  test.each([
    ['steps between integers', Int32Array.from(filled(2 ** 30 + 100)), Float32Array.from(filled(2 ** 30)), { ulps: 1 }],
    [
      'the same on a circle',
      Int32Array.from(filled(100)),
      Float32Array.from(filled(0.5)),
      { ulps: 1, period: 2 ** 30 },
    ],
    // The double 0.1 is a little more than a tenth.
    ['a bound as it is spelled', new BigInt64Array(40), Float64Array.from(filled(0.1)), { atol: 0.1 }],
    ['ties that round apart', filled(1 + STEP / 2), filled(1 + 1.5 * STEP), { ulps: 1, dtype: 'float32' }],
    ['many steps from a small number', filled(10), filled(0.001), { ulps: 5000, dtype: 'float16' }],
    ['a function for an empty record', {}, {}, { byPath: { '': () => false } }],
    ['a function for an empty array', [], [], { byPath: { '': () => false } }],
  ])('%s', (_, received, expected, precision) => {
    expect(isClose(received, expected, precision)).toBe(false);
  });
});

describe('a bound for one place serves no other', () => {
  test.each([40, BLOCK_SIZE + 40])('in a row of %d', (length) => {
    const ones = filled(1, length);
    for (const loose of [0, 1]) {
      const precision = { byPath: { [`[${loose}]`]: { atol: 1 } } };
      const passing = vector(40, (at) => at).filter((at) => isClose(ones.with(at, 1.5), ones, precision));
      expect(passing).toEqual([loose]);
    }
  });

  // A NaN stops the kernel, which then starts again in another column.
  test.each([
    [{ atol: 3, byPath: { '[*][2]': { atol: 0.1 } } }, Float32Array],
    [{ atol: 3, byPath: { '[*][2]': { exactIntegers: true } } }, Float64Array],
  ])('in the columns of later blocks, under %j', (precision, Received) => {
    const [height, width] = [BLOCK_SIZE, 3];
    const asMatrix = (run) => tensor(run, { shape: [height, width] });
    for (const start of [0, BLOCK_SIZE, 2 * BLOCK_SIZE])
      for (const gap of [start + 1, start + 2, start + 3]) {
        const expected = new Float64Array(height * width).fill(1).with(gap, NaN);
        const passesAt = (at) =>
          isClose(asMatrix(Received.from(expected.with(at, 2))), asMatrix(expected), { ...precision, equalNaN: true });
        const places = vector(12, (at) => gap + 1 + at);
        expect(places.filter(passesAt)).toEqual(places.filter((at) => at % width !== 2));
      }
  });
});

describe('one sign holds for all that it was chosen for', () => {
  const half = (kept, length) => vector(length, (at) => (at < kept ? 1 : -1));
  const complex = (parts) => tensor(Float64Array.from(parts), { shape: [parts.length / 2], dtype: 'complex128' });
  const LENGTH = 3 * BLOCK_SIZE;

  test.each([
    ['bigints', BigInt64Array.from(half(BLOCK_SIZE, LENGTH), BigInt), new BigInt64Array(LENGTH).fill(1n), true],
    ['complex numbers', complex(half(BLOCK_SIZE, LENGTH)), complex(filled(1, LENGTH)), true],
    ['their parts', complex(vector(80, (at) => (at % 2 ? 1 : -1))), complex(filled(1, 80)), true],
    ['many columns', rows(2, BLOCK_SIZE, (row) => (row ? -1 : 1)), rows(2, BLOCK_SIZE, () => 1), 'columns'],
    ['rows of two lengths', rows(2, 3, () => 0), rows(2, 2, () => 0), 'rows'],
    ['a late row that is wrong', rows(3000, 4, (row) => (row === 2900 ? 2 : 1)), rows(3000, 4, () => 1), 'rows'],
    ['the same on the other side', rows(3000, 4, () => 1), rows(3000, 4, (row) => (row === 2900 ? 2 : 1)), 'rows'],
  ])('%s', (_, received, expected, upToSign) => {
    expect(isClose(received, expected, { upToSign })).toBe(false);
  });
});

describe('ranges and bands', () => {
  test('all numbers lie below the band', () => {
    expect(filled(-1)).not.toBeAllBetween(filled(0), filled(1));
  });

  test('a number is close to the far end, and not to the near one', () => {
    expect(filled(-0.1)).not.toBeAllBetween(filled(0), filled(10), { rtol: 2 });
    expect(filled(0.1)).not.toBeAllBetween(filled(-10), filled(0), { rtol: 2 });
  });

  test('a zero at an end keeps its sign', () => {
    expect(filled(-0)).toBeAllBetween(-1, 0, { signedZero: true });
  });

  test("a user's adapter changes the numbers of a row", () => {
    const isPercent = (each) => Array.isArray(each) && each[0] === 50;
    onTestFinished(registerAdapter({ name: 'percent', test: isPercent, view: (row) => row.map((x) => x / 100) }));
    expect([[50, 60]]).toBeAllBetween(0, 1);
  });
});
