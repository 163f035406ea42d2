import { describe, expect, test } from 'vitest';
import { compare, tensor } from '../../src/index.ts';
import { matrix, vector } from '../support/build.ts';
import { seededRandom, shuffled } from '../support/random.ts';

const kinds = (received, expected, precision?) => compare(received, expected, precision).hints.map(({ kind }) => kind);
const random = seededRandom(11);

describe.each([
  ['plain arrays', 6, (x) => ({ out: x, id: 7 })],
  ['float32 tensors', 60, (x) => tensor(x, { dtype: 'float32' })],
])('in %s', (_, size, box) => {
  const base = matrix(size, size, () => 0.5 + random());
  const map = (change) => base.map((row) => row.map(change));
  const FAULTS = [
    ['transposed', matrix(size, size, (i, j) => base[j][i])],
    ['reordered', shuffled(base, random)],
    ['shifted', [base[0].map(() => 0), ...base.slice(0, -1)]],
    ['shifted', base.map((row) => [...row.slice(1), 0])],
    ['sign', map((x) => -x)],
    ['scale', map((x) => x * 1.37)],
    ['scale', map((x) => (x * 180) / Math.PI)],
    ['offset', map((x) => x - 0.25)],
  ];

  test.each(FAULTS)('%s is found', (kind, received) => {
    expect(kinds(box(received), box(base))).toEqual([kind]);
  });

  test.each(FAULTS)('%s is not claimed when one more number is wrong', (_kind, received) => {
    expect(kinds(box(received.with(3, received[3].with(2, 99))), box(base))).toEqual([]);
  });
});

test('channels first for channels last', () => {
  const image = tensor(vector(60, random), { shape: [4, 5, 3] });
  expect(compare(image.transpose([2, 0, 1]), image).hints[0].message).toContain('[1, 2, 0]');
});

test('records in another order, and fields in another unit', () => {
  expect(
    kinds(
      [
        { n: 'a', x: 1 },
        { n: 'b', x: 2 },
      ],
      [
        { n: 'b', x: 2 },
        { n: 'a', x: 1 },
      ],
    ),
  ).toEqual(['reordered']);
  expect(kinds({ yaw: Math.PI, pitch: Math.PI / 4, id: 3 }, { yaw: 180, pitch: 45, id: 3 })).toEqual(['scale']);
  expect(kinds([1, 2], [2, 4])).toEqual(['scale']);
  expect(
    kinds(
      vector(9, () => 2),
      vector(9, () => 1),
    ),
  ).toEqual(['scale']);
});

test('lower-precision names the finest type that fits and passes, on either side', () => {
  const values = [0.1, 0.7, 3.3];
  for (const dtype of ['float32', 'float16', 'bfloat16']) {
    const rounded = tensor(values, { dtype }).flat();
    expect(compare(rounded, values).hints).toEqual([
      { kind: 'lower-precision', message: expect.stringContaining(`{ dtype: '${dtype}' }`), remedy: { dtype } },
    ]);
    expect(kinds(values, rounded, { rtol: 1e-9 })).toEqual(['lower-precision']);
  }
  expect(kinds([1, 0.5], [1.0000001, 0.4999999])).toEqual([]);
  expect(kinds([1, 2 ** -30], [1, 0])).toEqual(['near-zero']);
});

test('near-zero is for tiny values, not wrong ones', () => {
  expect(kinds({ x: 1e-10, y: 1 }, { x: 6e-17, y: 1 })).toEqual(['near-zero']);
  expect(kinds(Float32Array.of(512, 3e-5), [512, 0])).toEqual(['near-zero']);
  expect(kinds(Float32Array.of(512, 3e-4), [512, 0])).toEqual([]);
  expect(kinds(1e-9, 3e-9)).toEqual([]);
  expect(kinds([1, 0.5], [1, 0])).toEqual([]);
});

test('too-tight is for rounding, not for wrong values', () => {
  expect(kinds(Float32Array.of(0.1), [0.1], { rtol: 1e-12 })).toEqual(['too-tight']);
  expect(kinds(0.1 + 0.2, 0.3, { atol: 1e-20 })).toEqual(['too-tight']);
  expect(kinds(0.4, 0.3, { atol: 1e-20 })).toEqual([]);
});

test('nan is for NaN against NaN', () => {
  expect(kinds([NaN], [NaN])).toEqual(['nan']);
  expect(kinds([NaN], [1])).toEqual([]);
  expect(kinds(new Set([NaN, 1]), new Set([1, NaN]))).toEqual(['nan']);
});
