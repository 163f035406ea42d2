import * as np from 'numpy-ts';
import * as core from 'numpy-ts/core';
import { expect, test } from 'vitest';
import { tensor } from '../../src/index.ts';
import { failingPaths, fails, passes, refuses } from '../support/verdicts.ts';

const ROWS = [
  [1, 2, 3],
  [4, 5, 6],
];
const INTEGERS = ['int8', 'int16', 'int32', 'int64', 'uint8', 'uint16', 'uint32', 'uint64'] as const;

test('two equal arrays match, wherever they lie in memory', () => {
  passes(np.array([0.1, 0.2]), np.array([0.1, 0.2]));
  passes(np.add(np.array([0.1]), 0.2), core.array([0.3]));
  expect(failingPaths(np.array(ROWS), np.array(ROWS.with(1, [4, 5, 7])))).toEqual(['[1][2]']);
  fails(np.array(ROWS), np.array(ROWS).reshape(3, 2));
});

test.each(['float64', 'float32', 'complex128', 'complex64', ...INTEGERS] as const)('%s and its views', (dtype) => {
  const array = np.array(ROWS, dtype);
  expect(array).toHaveShape([2, 3], { dtype });
  passes(array, ROWS);
  passes(array.T, [
    [1, 4],
    [2, 5],
    [3, 6],
  ]);
  passes(array.slice('1:', '1:'), [[5, 6]]);
  passes(array.slice('::-1', '::-2'), [
    [6, 4],
    [3, 1],
  ]);
  passes(array.slice(':', '1'), [2, 5]);
  passes(np.broadcast_to(array.slice('1'), [2, 3]), [ROWS[1], ROWS[1]]);
  passes(np.split(array, 2)[1], [ROWS[1]]);
  expect(
    failingPaths(array.slice('::-1', '::-2'), [
      [6, 4],
      [3, 2],
    ]),
  ).toEqual(['[1][1]']);
});

test('column-major data is read by its strides', () => {
  const columnMajor = np.array([1, 4, 2, 5, 3, 6]).reshape(3, 2).T;
  expect(columnMajor.flags).toMatchObject({ F_CONTIGUOUS: true, C_CONTIGUOUS: false });
  passes(columnMajor, np.array(ROWS));
});

test('float16 has the dtype that it is stored in', () => {
  const halves = np.array([0.1, 2], 'float16');
  expect(halves).toHaveShape([2], { dtype: 'Float16Array' in globalThis ? 'float16' : 'float32' });
  passes(halves, [0.1, 2]);
  fails(halves, [0.1, 2.1]);
});

test('64-bit integers keep every digit, and booleans are no numbers', () => {
  fails(np.array([2n ** 62n], 'int64'), [2n ** 62n + 1n]);
  passes(np.greater(np.array([1, 3]), 2), [false, true]);
  fails(np.greater(np.array([1, 3]), 2), [0, 1]);
});

test('a complex number is one number', () => {
  const spectrum = np.fft.fft(np.array([0, 1, 0, 0]));
  passes(spectrum, [1, { re: 0, im: -1 }, -1, new np.Complex(0, 1)]);
  passes(spectrum, spectrum.toArray());
  passes(new np.Complex(1, 1e-17), 1);
  fails(new np.Complex(1, 2), new np.Complex(1, -2));
});

test('rank 0 is a number, and an empty array keeps its shape', () => {
  passes(np.full([], 2.5), 2.5);
  fails(np.full([], 2.5), [2.5]);
  fails(np.zeros([0, 3]), np.zeros([0, 4]));
});

test('an int64 product that is stored in 32 bits is read', () => {
  const product = np.prod(np.full([3, 400], -2, 'int32'), 0);
  expect(product).toMatchObject({ dtype: 'int64', data: expect.any(Int32Array) });
  passes(product, Array(400).fill(-8n));
  fails(product, Array(400).fill(8n));
});

test('a disposed array throws, though the next array has taken its memory', () => {
  const gone = np.array([1, 2, 3]);
  const view = tensor(gone);
  gone.dispose();
  const next = np.array([7, 8, 9]);
  expect(gone.toArray()).toEqual([7, 8, 9]);
  refuses({ gone }, { gone: next }, undefined, /at gone: the numpy-ts array is disposed/);
  refuses(view, next, undefined, 'disposed');
  expect(() => expect(gone).not.toHaveShape([3])).toThrow('disposed');
});

test('a view holds the memory of a disposed array', () => {
  const whole = np.array(ROWS);
  const row = whole.slice('1');
  whole.dispose();
  passes(row, [4, 5, 6]);
  row.dispose();
  refuses(row, [4, 5, 6], undefined, 'disposed');
});

test('a result that holds no memory throws, and its copy does not', () => {
  const [, row] = np.unstack(np.array(ROWS));
  passes(row.copy(), [4, 5, 6]);
  refuses(row, [4, 5, 6], undefined, 'Compare a copy()');
});
