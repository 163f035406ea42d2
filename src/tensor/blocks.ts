/** Reads any run of real numbers as float64 blocks, so that one loop serves every dtype and layout without a full copy. */
import { type HalfDType, halfValues } from '../float/half.ts';
import { abs, Float64Array, isArray, min } from '../runtime/intrinsics.ts';
import { DTYPE_FACTS } from './dtype.ts';
import { isStored } from './elements.ts';
import { gatherFor, type NumberArray } from './gather.ts';
import { coalesced, type Layout, placeAt } from './layout.ts';
import { isStridedView, type StridedView } from './view.ts';

/** Two blocks of this many float64 values fit in a first-level cache. */
export const BLOCK_SIZE = 2048;

const spareBlocks: Float64Array[] = [];

/** Borrows a block. They are pooled and not global, since a getter in the data could start another comparison. */
export function takeBlock(): Float64Array {
  return spareBlocks.pop() ?? new Float64Array(BLOCK_SIZE);
}

export function returnBlock(block: Float64Array): void {
  spareBlocks.push(block);
}

/** Numbers in row-major order. */
export interface BlockSource {
  /** Copies up to `count` numbers from position `start` into `block`. It stops at a non-number, and returns how many. */
  fill(block: Float64Array, start: number, count: number): number;
  /** All the numbers, if they already lie one after another in a float array. */
  readonly inPlace: Float64Array | Float32Array | undefined;
}

/** A run shorter than this is copied faster by a loop than by `set`. */
const SHORTEST_SET = 32;

/** Together these keep a panel within 1 MiB. */
const PANEL_ROWS = 16;
const LONGEST_PANEL_ROW = 8192;

class ViewSource implements BlockSource {
  readonly inPlace: Float64Array | Float32Array | undefined;
  private readonly layout: Layout;
  private panel: Float64Array | undefined = undefined;
  private panelStart = 0;
  private panelEnd = 0;

  constructor(
    private readonly view: StridedView,
    private readonly data: NumberArray,
  ) {
    this.layout = coalesced(view);
    const { shape, strides, offset } = this.layout;
    const inPlace = shape.length === 1 && strides[0] === 1 && DTYPE_FACTS[view.dtype].family === 'float';
    this.inPlace = inPlace ? (data.subarray(offset, offset + shape[0]) as Float64Array | Float32Array) : undefined;
  }

  fill(block: Float64Array, start: number, count: number): number {
    const { data, layout } = this;
    const { dtype } = this.view;
    const rank = layout.shape.length;
    const rowLength = layout.shape[rank - 1];
    const stride = layout.strides[rank - 1];
    const inPanels =
      rank > 1 &&
      abs(layout.strides[rank - 2]) < abs(stride) &&
      rowLength >= SHORTEST_SET &&
      rowLength <= LONGEST_PANEL_ROW;
    for (let at = 0; at < count;) {
      const position = start + at;
      const run = min(count - at, rowLength - (position % rowLength));
      const from = placeAt(layout, position);
      if (inPanels) block.set(this.fromPanel(position, run), at);
      else if (stride === 1 && run >= SHORTEST_SET) block.set(data.subarray(from, from + run), at);
      else gatherFor(dtype)(block, at, data, { from, rows: 1, rowStride: 0, columns: run, stride });
      at += run;
    }
    if (DTYPE_FACTS[dtype].family === 'half') {
      const values = halfValues(dtype as HalfDType);
      for (let at = 0; at < count; at++) block[at] = values[block[at]];
    }
    return count;
  }

  /** A run within one row of a transposed view. Its neighbours share cache lines with it, so they are read along. */
  private fromPanel(position: number, run: number): Float64Array {
    const { layout } = this;
    const [height, columns] = layout.shape.slice(-2);
    const panel = (this.panel ??= new Float64Array(PANEL_ROWS * columns));
    if (position < this.panelStart || position >= this.panelEnd) {
      const [rowStride, stride] = layout.strides.slice(-2);
      this.panelStart = position - (position % columns);
      const rows = min(PANEL_ROWS, height - ((this.panelStart / columns) % height));
      this.panelEnd = this.panelStart + rows * columns;
      gatherFor(this.view.dtype)(panel, 0, this.data, {
        from: placeAt(layout, this.panelStart),
        rows,
        rowStride,
        columns,
        stride,
      });
    }
    return panel.subarray(position - this.panelStart, position - this.panelStart + run);
  }
}

class ArraySource implements BlockSource {
  readonly inPlace = undefined;

  constructor(private readonly items: readonly unknown[]) {}

  fill(block: Float64Array, start: number, count: number): number {
    const { items } = this;
    for (let at = 0; at < count; at++) {
      const item = items[start + at];
      if (typeof item !== 'number') return at;
      block[at] = item;
    }
    return count;
  }
}

/** The block source of an array, or of a tensor whose storage holds JavaScript numbers. */
export function blockSourceOf(value: unknown): BlockSource | undefined {
  if (isArray(value)) return new ArraySource(value);
  if (!isStridedView(value) || !isStored(value.data)) return undefined;
  const { family } = DTYPE_FACTS[value.dtype];
  const holdsNumbers = family === 'float' || family === 'half' || family === 'integer';
  return holdsNumbers ? new ViewSource(value, value.data as NumberArray) : undefined;
}
