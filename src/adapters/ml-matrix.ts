import { floor } from '../runtime/intrinsics.ts';
import { showArgument } from '../runtime/quote.ts';
import { refusal } from '../runtime/refusal.ts';
import { viewOf } from '../tensor/view.ts';
import type { BuiltInAdapter } from './adapter.ts';
import { inherits, stored } from './recognise.ts';

interface Matrix {
  readonly rows: number;
  readonly columns: number;
  get(row: number, column: number): unknown;
}

const MEMBERS = ['to2DArray', 'get'];

/** Views, wrappers and symmetric matrices each store their cells in their own way. `get` is all that they share. */
export const mlMatrix: BuiltInAdapter<Matrix> = {
  name: 'ml-matrix',
  mark: MEMBERS[0],
  libraryKeys: [
    'rows',
    'columns',
    'data',
    'matrix',
    'row',
    'column',
    'rowIndices',
    'columnIndices',
    'startRow',
    'startColumn',
  ],
  test: (value) => inherits(value, MEMBERS) && stored(value, 'klass') === 'Matrix',
  view(matrix) {
    const { rows, columns } = matrix;
    const get = (place: number): number => {
      const [row, column] = [floor(place / columns), place % columns];
      const cell = matrix.get(row, column);
      if (typeof cell === 'number') return cell;
      throw refusal(`the matrix has ${showArgument(cell)} at [${row}][${column}]. Give it a number for every cell.`);
    };
    return viewOf('float64', { shape: [rows, columns] }, () => ({ length: rows * columns, get }));
  },
};
