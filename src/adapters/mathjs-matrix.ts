import { isInteger } from '../runtime/intrinsics.ts';
import { refusal } from '../runtime/refusal.ts';
import { shapeText } from '../tensor/layout.ts';
import { sparseMatrix } from '../tensor/sparse.ts';
import type { BuiltInAdapter } from './adapter.ts';
import { viewOfCells } from './cells.ts';

interface DenseMatrix {
  size(): number[];
  valueOf(): unknown[];
}

/** Compressed columns: column `j` has the entries from `_ptr[j]` up to `_ptr[j + 1]`, with their rows in `_index`. */
interface SparseMatrix {
  readonly _ptr: number[];
  readonly _index: number[];
  /** A matrix that is only a pattern has none, and its entries count as 1. */
  readonly _values?: unknown[] | null;
  readonly zero?: unknown;
  size(): number[];
}

export const mathjsDense: BuiltInAdapter<DenseMatrix> = {
  name: 'mathjs',
  members: ['isDenseMatrix', 'size'],
  dataKeys: ['_data'],
  libraryKeys: ['_data', '_size', '_datatype'],
  view(matrix) {
    const shape = matrix.size();
    // Nested arrays cannot tell [0, 3] from [0, 4].
    return shape.includes(0) ? viewOfCells([], { shape }) : matrix.valueOf();
  },
};

function* entriesOf(matrix: SparseMatrix, shape: number[]): Generator<[number, number, unknown]> {
  const { _ptr: starts, _index: rows, _values: values } = matrix;
  const misfit = (): Error =>
    refusal(`the entries of the sparse matrix do not fit its size ${shapeText(shape)}. Give it the size of its data.`);
  if ((starts[shape[1]] ?? 0) !== rows.length || (values ?? rows).length < rows.length) throw misfit();
  for (let column = 0; column < shape[1]; column++) {
    for (let at = starts[column]; at < starts[column + 1]; at++) {
      if (!isInteger(rows[at]) || rows[at] < 0 || rows[at] >= shape[0]) throw misfit();
      yield [rows[at], column, values ? values[at] : 1];
    }
  }
}

export const mathjsSparse: BuiltInAdapter<SparseMatrix> = {
  name: 'mathjs',
  members: ['isSparseMatrix', 'size'],
  dataKeys: ['_values'],
  libraryKeys: ['_values', '_index', '_ptr', '_size', '_datatype', 'zero', 'isZero', 'isZero_Full'],
  view(matrix) {
    const shape = matrix.size();
    return sparseMatrix(shape, entriesOf(matrix, shape), matrix.zero);
  },
};
