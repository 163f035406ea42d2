import BooleanArray from '@stdlib/array-bool';
import Complex128Array from '@stdlib/array-complex128';
import Complex64Array from '@stdlib/array-complex64';
import ndarray from '@stdlib/ndarray-base-ctor';
import { expect, test } from 'vitest';
import { failingPaths, fails, passes, refuses } from '../support/verdicts.ts';

const CELLS = [1, 2, 3, 4, 5, 6];
const PARTS = CELLS.flatMap((cell) => [cell, 0]);
const accessors = (cells) => ({ length: cells.length, get: (place) => cells[place], set() {} });

test.each([
  ['float64', 'float64', Float64Array.from(CELLS)],
  ['float32', 'float32', Float32Array.from(CELLS)],
  ['int8', 'int8', Int8Array.from(CELLS)],
  ['int16', 'int16', Int16Array.from(CELLS)],
  ['int32', 'int32', Int32Array.from(CELLS)],
  ['uint8', 'uint8', Uint8Array.from(CELLS)],
  ['uint8c', 'uint8', Uint8ClampedArray.from(CELLS)],
  ['binary', 'uint8', Buffer.from(CELLS)],
  ['uint16', 'uint16', Uint16Array.from(CELLS)],
  ['uint32', 'uint32', Uint32Array.from(CELLS)],
  ['complex64', 'complex64', new Complex64Array(PARTS)],
  ['complex128', 'complex128', new Complex128Array(PARTS)],
  ['generic', 'float64', CELLS],
  ['generic', 'float64', accessors(CELLS)],
  ['float32', 'float32', accessors(CELLS)],
])('an ndarray of %s is a %s tensor in any layout', (name: any, dtype, data: any) => {
  const view = (shape, strides, offset, order: any = 'row-major') => ndarray(name, data, shape, strides, offset, order);
  expect(view([2, 3], [3, 1], 0)).toHaveShape([2, 3], { dtype });
  passes(view([2, 3], [3, 1], 0), [
    [1, 2, 3],
    [4, 5, 6],
  ]);
  passes(view([2, 3], [1, 2], 0, 'column-major'), [
    [1, 3, 5],
    [2, 4, 6],
  ]);
  passes(view([2, 2], [-3, -2], 5), [
    [6, 4],
    [3, 1],
  ]);
  passes(view([2], [0], 2), [3, 3]);
  passes(view([], [0], 4), 5);
  expect(failingPaths(view([2], [2], 1), view([2], [3], 1))).toEqual(['[1]']);
  fails(view([0, 3], [3, 1], 0), view([0, 2], [2, 1], 0));
  refuses(view([7], [1], 0), view([7], [1], 0), undefined, 'does not fit its buffer');
});

test('generic cells may be anything', () => {
  const mixed = ndarray('generic', ['a', 0.1 + 0.2, null] as any, [3], [-1], 2, 'row-major');
  passes(mixed, [null, 0.3, 'a']);
  fails(mixed, [0, 0.3, 'a']);
});

test('booleans are no numbers', () => {
  const flags = new BooleanArray([true, false, false]);
  expect(flags).toHaveShape([3], { dtype: 'bool' });
  passes(flags.subarray(1), [false, false]);
  fails(flags, [1, 0, 0]);
  expect(failingPaths(flags, new BooleanArray([true, true, false]))).toEqual(['[1]']);
  passes(ndarray('bool', flags, [3], [-1], 2, 'row-major'), [false, false, true]);
});

test.each([
  ['complex64', Complex64Array],
  ['complex128', Complex128Array],
])('%s arrays and their scalars keep their dtype', (dtype, Type) => {
  const array = new Type([0.1, 2, 3, -4]);
  expect(array).toHaveShape([2], { dtype });
  expect(new Type(0)).toHaveShape([0], { dtype });
  passes(array, [
    { re: 0.1, im: 2 },
    { re: 3, im: -4 },
  ]);
  passes(array.subarray(1), [array.get(1)]);
  expect(failingPaths(array, new Type([0.1, 2, 3, 4]))).toEqual(['[1]']);
  fails(array, [0.1, 2, 3, -4]);
  passes(array.get(0), { re: 0.1, im: 2 });
  passes({ re: 0.1, im: 2 }, array.get(0));
  fails(array.get(0), array.get(1));
  expect(new Type([1, NaN]).get(0)).not.toBeAllFinite();
});

test('an array whose buffer was transferred throws', () => {
  const array = new Complex128Array([1, 2]);
  structuredClone(array.buffer, { transfer: [array.buffer] });
  refuses(array, array, undefined, 'detached');
});
