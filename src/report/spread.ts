import type { Frame } from '../compare/engine/frame.ts';
import type { Nest } from '../compare/engine/nest.ts';
import { ceil, floor, INFINITY } from '../runtime/intrinsics.ts';
import type { Step } from '../runtime/path.ts';
import { rowMajorStrides, sizeOf } from '../tensor/layout.ts';
import { measure } from '../value/measure.ts';
import type { Resolver } from '../value/resolver.ts';

const MAP_ROWS = 12;
const MAP_COLUMNS = 48;
const STRIP_CELLS = 64;
const HIGHEST_RANK = 6;

/** An image keeps its channels on a last axis no longer than this. */
const MOST_CHANNELS = 4;

/** Where in one rectangular nest the mismatches lie: their range on each axis, and their count in each cell of a map. */
export class Spread {
  /** `[]` if the nest has no shape to draw. */
  readonly shape: readonly number[];
  readonly isImage: boolean;
  /** The axes that the map shows. A vector has no row axis, which is then −1. */
  readonly rowAxis: number;
  readonly columnAxis: number;
  readonly rowsPerCell: number;
  readonly columnsPerCell: number;
  readonly columns: number;
  readonly cells: Float64Array;
  readonly lowest: Float64Array;
  readonly highest: Float64Array;
  count = 0;
  private readonly strides: readonly number[];
  private frame: Frame | undefined = undefined;
  private base = 0;

  constructor(
    readonly nest: Nest,
    resolver: Resolver,
  ) {
    const { shape, ragged } = measure(nest.root.expected, resolver);
    this.shape = ragged === undefined && shape.length <= HIGHEST_RANK ? shape : [];
    const rank = this.shape.length;
    this.strides = rowMajorStrides(this.shape);
    this.isImage = rank >= 3 && shape[rank - 1] <= MOST_CHANNELS;
    this.columnAxis = this.isImage ? rank - 2 : rank - 1;
    this.rowAxis = this.columnAxis - 1;
    const [height, width] = [this.shape[this.rowAxis] ?? 1, this.shape[this.columnAxis] ?? 1];
    this.rowsPerCell = ceil(height / MAP_ROWS);
    this.columnsPerCell = ceil(width / (rank === 1 ? STRIP_CELLS : MAP_COLUMNS));
    this.columns = ceil(width / this.columnsPerCell);
    this.cells = new Float64Array(ceil(height / this.rowsPerCell) * this.columns);
    this.lowest = new Float64Array(rank).fill(INFINITY);
    this.highest = new Float64Array(rank).fill(-1);
  }

  get size(): number {
    return sizeOf(this.shape);
  }

  add(frame: Frame, step: Step | undefined): void {
    const { shape, strides, lowest, highest } = this;
    if (shape.length === 0) return;
    if (frame !== this.frame) {
      this.frame = frame;
      this.base = 0;
      const { root } = this.nest;
      for (let row = frame; row !== root; row = row.parent!)
        this.base += (row.step as number) * strides[row.depth - root.depth - 1];
    }
    let rest = this.base + (step as number);
    let cell = 0;
    for (let axis = 0; axis < shape.length; axis++) {
      const index = floor(rest / strides[axis]);
      rest -= index * strides[axis];
      if (index < lowest[axis]) lowest[axis] = index;
      if (index > highest[axis]) highest[axis] = index;
      if (axis === this.rowAxis) cell += floor(index / this.rowsPerCell) * this.columns;
      else if (axis === this.columnAxis) cell += floor(index / this.columnsPerCell);
    }
    this.cells[cell]++;
    this.count++;
  }
}
