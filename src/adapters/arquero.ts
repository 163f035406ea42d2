import { getPrototypeOf, isArray, toText } from '../runtime/intrinsics.ts';
import { decimal } from '../scalar/exact.ts';
import type { TypedArray } from '../tensor/dtype.ts';
import { allocate } from '../tensor/elements.ts';
import { storageOf } from '../tensor/typed-array.ts';
import { viewOf } from '../tensor/view.ts';
import type { BuiltInAdapter } from './adapter.ts';
import { arrowVector } from './arrow/adapters.ts';
import { cellAt } from './arrow/cells.ts';
import { isFlechetteColumn, viewOfRows } from './arrow/flechette.ts';
import { type ArrowType, dtypeOf, type Vector } from './arrow/format.ts';
import { viewOfGetter } from './cells.ts';
import { dtypeOfData, storedForm } from './float16.ts';
import { inherits } from './recognise.ts';

/** An array, a typed array, or anything that can be read by row. */
interface Column {
  readonly length: number;
  /** Up to arquero 5, an array lies inside a wrapper. */
  readonly data?: object;
  readonly type?: ArrowType;
  /** Only the wrapper of a column that is encoded by a dictionary has it. */
  readonly keyFor?: unknown;
  at?(row: number): unknown;
  get(row: number): unknown;
}

interface Table {
  columnNames(): string[];
  column(name: string): Column;
  /** The rows that pass the filter, in order. */
  indices(): Uint32Array;
  numRows(): number;
  totalRows(): number;
  isFiltered(): boolean;
  isOrdered(): boolean;
}

function unwrapped(column: Column): Column {
  const isWrapper = column.at === undefined && column.type === undefined && column.data !== undefined;
  return isWrapper && (isArray(column.data) || dtypeOfData(column.data) !== undefined)
    ? (column.data as Column)
    : column;
}

/** The rows that a filter or an order picks. `indices()` keeps its result on the table, so it is asked of a copy. */
function shownRowsOf(table: Table): Uint32Array | undefined {
  if (!table.isFiltered() && !table.isOrdered()) return undefined;
  return Object.assign(Object.create(getPrototypeOf(table)) as Table, table).indices();
}

/** The `length` cells that a table shows of a column: those at `rows`, or else the first ones. */
function viewOfColumn(column: Column, rows: Uint32Array | undefined, length: number, total: number): unknown {
  const storedAs = dtypeOfData(column);
  if (storedAs !== undefined && column.length >= total) {
    return viewOf(storedAs, { shape: [length] }, () => {
      const data = storageOf(storedForm(column as unknown as TypedArray));
      if (rows === undefined) return data.subarray(0, length);
      const shown = allocate(storedAs, length);
      for (let at = 0; at < length; at++) shown[at] = data[rows[at]];
      return shown;
    });
  }
  if (isFlechetteColumn(column)) return viewOfRows(column, rows, length);
  const isArrow = inherits(column, arrowVector.members);
  const isShownWhole = rows === undefined && column.length === length;
  if (isShownWhole && (isArrow || isArray(column))) return column;
  const dtype = isArrow ? dtypeOf(column.type!) : undefined;
  return viewOfGetter(dtype, length, (at) => {
    const row = rows?.[at] ?? at;
    if (isArrow && dtype === undefined) return cellAt(column as unknown as Vector, row);
    const cell = column.at === undefined ? column.get(row) : column.at(row);
    // arquero hides the type of a dictionary. Its numbers may be decimals or ids, and so are taken as exact.
    return typeof cell === 'number' && column.keyFor !== undefined ? decimal(toText(cell)) : cell;
  });
}

/** A table is an object of its columns, with its filter and order applied. Its grouping is not looked at. */
export const arquero: BuiltInAdapter<Table> = {
  name: 'arquero',
  members: ['reify', 'totalRows', 'isFiltered', 'isOrdered', 'indices'],
  libraryKeys: '_names _data _total _nrows _mask _group _order _params _index _partitions _builder'.split(' '),
  view(table) {
    const rows = shownRowsOf(table);
    const viewOfName = (name: string): unknown =>
      viewOfColumn(unwrapped(table.column(name)), rows, table.numRows(), table.totalRows());
    return Object.fromEntries(table.columnNames().map((name) => [name, viewOfName(name)]));
  },
};
