// A kernel that takes its input for row-major passes every test until it is given a transposed view.
/* oxlint-disable typescript/await-thenable -- fast-check 5 returns promises where 4 does not */
import * as fc from 'fast-check';
import { tensor } from 'ulpwise';
import { agrees, measureError, type StoredTensor, tensors } from 'ulpwise/fast-check';
import { expect, test } from 'vitest';
import { failureOf } from './failure.ts';

type Matrix = StoredTensor<2, 'float32'>;
type Factors = [Matrix, Matrix];

/** In float64, through the tensor's own indexing. */
function reference([a, b]: Factors) {
  const columns = b.transpose().toNested();
  return a.toNested().map((row) => columns.map((column) => row.reduce((sum, x, k) => sum + x * column[k], 0)));
}

/** In float32, on the raw memory. `placeOf` says where an element lies in it. */
function kernel(placeOf: (matrix: Matrix, row: number, column: number) => number) {
  return ([a, b]: Factors) => {
    const [[rows, inner], [, columns]] = [a.shape, b.shape];
    const out = new Float32Array(rows * columns);
    for (let i = 0; i < rows; i++) {
      for (let j = 0; j < columns; j++) {
        for (let k = 0; k < inner; k++) out[i * columns + j] += a.data[placeOf(a, i, k)] * b.data[placeOf(b, k, j)];
      }
    }
    return tensor(out, { shape: [rows, columns] });
  };
}

const ignoresStrides = kernel(({ offset, shape }, i, j) => offset + i * shape[1] + j);
const followsStrides = kernel(({ offset, strides }, i, j) => offset + i * strides[0] + j * strides[1]);

function factors(layout: 'contiguous' | 'any') {
  const side = fc.integer({ min: 1, max: 6 });
  const elements = fc.nat(1000).map((tenths) => tenths / 10);
  const matrix = (rows: number, columns: number) =>
    tensors({ dtype: 'float32', shape: [rows, columns], elements, layout });
  return fc.tuple(side, side, side).chain(([m, k, n]) => fc.tuple(matrix(m, k), matrix(k, n)));
}

test('row-major input hides the bug', async () => {
  await fc.assert(agrees(ignoresStrides, reference, [factors('contiguous')]), { seed: 1 });
});

test('other layouts show it, and it shrinks to tiny matrices', async () => {
  const property = agrees(ignoresStrides, reference, [factors('any')]);
  const { input, report } = await failureOf(() => fc.assert(property, { seed: 1 }));

  // Each matrix prints as the tensor() call that makes it. What is left of the odd layouts is what the bug needs.
  expect(input).toMatch(/shape: \[[12], [12]\], strides: /);
  expect(report).toMatch(/^[12] of [12] numbers? differs?/);
  expect(report).toContain('under rtol 1e-5 (the float32 default)');
});

test('the kernel that follows strides passes on new inputs, with a tolerance from measurement', async () => {
  const { suggestion } = measureError(followsStrides, reference, [factors('any')], { seed: 1 });

  expect(suggestion!.rtol).toBeLessThan(1e-6);
  await fc.assert(agrees(followsStrides, reference, [factors('any')], { rtol: 2 * suggestion!.rtol! }), { seed: 2 });
});
