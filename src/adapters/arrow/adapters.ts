import { viewOf } from '../../tensor/view.ts';
import type { BuiltInAdapter } from '../adapter.ts';
import { cellOf, cellsOf, recordOf } from './cells.ts';
import { dataOf } from './chunks.ts';
import { type Chunk, dtypeOf, type Fields, type Vector } from './format.ts';

interface Table {
  readonly schema: { readonly fields: Fields };
  getChildAt(index: number): Vector;
}

const PARENT: unique symbol = Symbol.for('parent');
const ROW_INDEX: unique symbol = Symbol.for('rowIndex');

/** A Proxy that shows the columns as its keys. */
interface Row extends Iterable<[name: string, cell: unknown]> {
  readonly [PARENT]: Chunk;
  readonly [ROW_INDEX]: number;
}

const NAME = 'Apache Arrow';

export const arrowVector: BuiltInAdapter<Vector> = {
  name: NAME,
  members: ['memoize', 'getChildAt', 'VectorName'],
  view(vector) {
    const dtype = dtypeOf(vector.type);
    if (dtype === undefined) return cellsOf(vector);
    return viewOf(dtype, { shape: [vector.length] }, () => dataOf(vector, dtype));
  },
};

/** A table or a record batch is an object of its columns. */
export const arrowTable: BuiltInAdapter<Table> = {
  name: NAME,
  members: ['selectAt', 'getChildAt', 'numCols'],
  view: (table) => recordOf(table.schema.fields, (index) => table.getChildAt(index)),
};

/** A row of a table, or a cell of a struct, is an object of its cells. */
export const arrowRow: BuiltInAdapter<Row> = {
  name: NAME,
  members: [ROW_INDEX, PARENT, 'toJSON'],
  view(row) {
    const { type, children } = row[PARENT];
    // Reading by name would give a method for a column such as `toString`, and would keep the cell on the row.
    let entries: [string, unknown][] | undefined;
    return recordOf(type.children!, (column) =>
      cellOf(children[column], row[ROW_INDEX], () => (entries ??= [...row])[column][1]),
    );
  },
};
