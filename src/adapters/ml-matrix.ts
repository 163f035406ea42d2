import { floor, isArray, isView, min } from '../runtime/intrinsics.ts';
import { showArgument } from '../runtime/quote.ts';
import { refusal } from '../runtime/refusal.ts';
import { SHORTEST_SET } from '../tensor/blocks.ts';
import type { ElementReader } from '../tensor/elements.ts';
import { viewOf } from '../tensor/view.ts';
import type { BuiltInAdapter } from './adapter.ts';
import { inherits, ownerOf, stored } from './recognise.ts';

interface Matrix {
  readonly rows: number;
  readonly columns: number;
  readonly data?: unknown;
  get(row: number, column: number): unknown;
}

function cellAt(matrix: Matrix, row: number, column: number): number {
  const cell = matrix.get(row, column);
  if (typeof cell === 'number') return cell;
  throw refusal(`the matrix has ${showArgument(cell)} at [${row}][${column}]. Give it a number for every cell.`);
}

/** The rows of a matrix whose `get` is that of the class `Matrix`, the first one that can remove a row. */
function storedRowsOf(matrix: Matrix): readonly unknown[] {
  const reader = ownerOf(matrix, 'get')!;
  const readsOwnData = 'removeRow' in reader && !inherits(reader, ['removeRow']);
  return readsOwnData && isArray(matrix.data) ? matrix.data : [];
}

/** Copies cells from `start` while their rows are whole typed arrays, and returns how many. */
function copyStored(
  rows: readonly unknown[],
  columns: number,
  block: Float64Array,
  start: number,
  count: number,
): number {
  let at = 0;
  for (let row = floor(start / columns), column = start % columns; at < count; row++, column = 0) {
    const cells = rows[row] as Float64Array;
    if (!isView(cells) || cells.length < columns || typeof cells[0] !== 'number') break;
    const end = min(count, at + columns - column);
    if (end - at >= SHORTEST_SET) block.set(cells.subarray(column, column + end - at), at);
    else for (let to = at; to < end; to++) block[to] = cells[column++];
    at = end;
  }
  return at;
}

function readerOf(matrix: Matrix): ElementReader {
  const { rows, columns } = matrix;
  const storedRows = storedRowsOf(matrix);
  return {
    length: rows * columns,
    get: (place) => cellAt(matrix, floor(place / columns), place % columns),
    fill(block, start, count) {
      let at = copyStored(storedRows, columns, block, start, count);
      for (let row = floor((start + at) / columns), column = (start + at) % columns; at < count; row++, column = 0) {
        while (at < count && column < columns) block[at++] = cellAt(matrix, row, column++);
      }
      return count;
    },
  };
}

/** Views, wrappers and symmetric matrices each store their cells in their own way. `get` is all that they share. */
export const mlMatrix: BuiltInAdapter<Matrix> = {
  name: 'ml-matrix',
  members: ['to2DArray', 'get'],
  dataKeys: ['data'],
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
  test: (value) => stored(value, 'klass') === 'Matrix',
  view: (matrix) => viewOf('float64', { shape: [matrix.rows, matrix.columns] }, () => readerOf(matrix)),
};
