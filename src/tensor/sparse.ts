import { BRAND } from '../runtime/brand.ts';
import { Map } from '../runtime/intrinsics.ts';

/** A vector or matrix that stores only some of its cells. Comparing two costs what their stored cells do. */
export class Sparse {
  constructor(
    readonly shape: readonly number[],
    /** By index on the first axis: the stored cells of a vector, or the `Sparse` rows of a matrix. */
    readonly cells: ReadonlyMap<number, unknown>,
    /** What stands at every other index: the zero of a vector, or the empty row of a matrix. */
    readonly filler: unknown,
  ) {}

  get [BRAND](): 'sparse' {
    return 'sparse';
  }

  item(index: number): unknown {
    return this.cells.has(index) ? this.cells.get(index) : this.filler;
  }
}

/** A sparse matrix from its stored entries, in any order. Every other cell is `zero`. */
export function sparseMatrix(
  [rowCount, columnCount]: readonly number[],
  entries: Iterable<readonly [row: number, column: number, value: unknown]>,
  zero: unknown = 0,
): Sparse {
  const rowShape = [columnCount];
  const rows = new Map<number, Sparse>();
  for (const [row, column, value] of entries) {
    if (!rows.has(row)) rows.set(row, new Sparse(rowShape, new Map(), zero));
    (rows.get(row)!.cells as Map<number, unknown>).set(column, value);
  }
  return new Sparse([rowCount, columnCount], rows, new Sparse(rowShape, new Map(), zero));
}
