import { Float16Array } from '@petamoriken/float16';
import Decimal from 'decimal.js';
import fc from 'fast-check';
import ndarray from 'ndarray';
import { expect, test } from 'vitest';
import { shapeOf, tensor } from '../../src/index.ts';
import { matrix, vector } from '../support/build.ts';
import { failingPaths, fails, passes, refuses } from '../support/verdicts.ts';

test('any chain of views gives what get() gives', () => {
  const small = fc.integer({ min: 0, max: 2 });
  const step = fc.constantFrom(-2, -1, 1, 3);
  fc.assert(
    fc.property(small, small, step, step, fc.boolean(), (top, left, down, across, typed) => {
      const cells = vector(42, (at) => at + 0.5);
      const view = ndarray(typed ? Float32Array.from(cells) : cells, [6, 7])
        .lo(top, left)
        .step(down, across)
        .transpose(1, 0);
      expect(tensor(view).toNested()).toEqual(matrix(...view.shape, (i, j) => view.get(i, j)));
    }),
  );
});

test('a zero stride repeats an element', () => {
  passes(
    ndarray(Int8Array.of(1, 2), [2, 3], [1, 0]),
    matrix(2, 3, (row) => row + 1),
  );
});

test('a picked cell is a scalar, and the nil array is empty', () => {
  const scalar = ndarray(Float64Array.of(5, 6)).pick(1);
  passes(scalar, 6);
  const nil = scalar.pick();
  expect(nil.dimension).toBe(-1);
  expect(shapeOf(nil)).toEqual([0]);
  passes(nil, []);
  fails(nil, 5);
});

test.each([
  ['uint8', Buffer.from([1, 2])],
  ['uint8', Uint8ClampedArray.of(1, 2)],
  ['int64', BigInt64Array.of(1n, 2n)],
  ['float16', Float16Array.of(1, 2)],
])('has the dtype of its data: %s', (dtype, data) => {
  expect(ndarray(data)).toHaveShape([2], { dtype });
  passes(ndarray(data), [1, 2]);
});

test('an Array may hold cells of any type', () => {
  const mixed = ndarray([new Decimal('0.1'), 'a', null, { x: NaN }], [2, 2]);
  expect(
    failingPaths(mixed, [
      [0.1, 'a'],
      [0, { x: 1 }],
    ]),
  ).toEqual(['[1][0]', '[1][1].x']);
  expect(ndarray([1, new Decimal(NaN)])).not.toBeAllFinite();
});

test.each([
  ['a typed array', Float64Array.of(1, 2, 3)],
  ['an Array', [1, 2, 3]],
  ['a store', { length: 3, get: () => 1 }],
])('a shape that does not fit %s throws', (_, data) => {
  const m = ndarray(data, [2, 2]);
  refuses({ m }, { m }, undefined, /at m: shape \[2, 2\] .*does not fit its buffer.* Give it the shape of its data/);
  expect(() => expect(m).toHaveShape([2, 2])).toThrow('does not fit its buffer');
});

test('a store without a length is read, but not past its end', () => {
  const store = { get: (at) => [1, 2, 3][at] };
  passes(ndarray(store, [3]), [1, 2, 3]);
  refuses(ndarray(store, [4]), ndarray(store, [4]), undefined, "the ndarray's store gave undefined for element 3");
});
