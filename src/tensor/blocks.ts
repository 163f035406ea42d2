/** Reads any run of real numbers as float64 blocks, so that one loop serves every dtype and layout without a full copy. */
import { abs, Float64Array, floor, isArray, min, NOT_A_NUMBER, toNumber } from '../runtime/intrinsics.ts';
import { type DType, DTYPE_FACTS, holdsNumbers, type TypedArray } from './dtype.ts';
import { type ElementReader, isStored } from './elements.ts';
import { type Gather, gatherFor, type NumberArray, wordsOf } from './gather.ts';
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
export const SHORTEST_SET = 32;

const EXACT_LIMIT = 2n ** 53n;

/** Together these keep a panel within 1 MiB. */
const PANEL_ROWS = 16;
const LONGEST_PANEL_ROW = 8192;

/** The part of `data` that a layout covers, if its elements lie one after another there. */
export function runOf(layout: Layout, data: TypedArray): TypedArray | undefined {
  const { shape, strides, offset } = coalesced(layout);
  return shape.length === 1 && strides[0] === 1 ? data.subarray(offset, offset + shape[0]) : undefined;
}

/** Reads one typed array under a layout. */
export class StoredSource implements BlockSource {
  readonly inPlace: Float64Array | Float32Array | undefined;
  private readonly layout: Layout;
  private readonly data: NumberArray;
  private readonly gather: Gather;
  /** Whether the storage holds the numbers themselves, and no encoding of them. */
  private readonly isPlain: boolean;
  private panel: Float64Array | undefined = undefined;
  private panelStart = 0;
  private panelEnd = 0;

  constructor(dtype: DType, layout: Layout, data: TypedArray) {
    const { family } = DTYPE_FACTS[dtype];
    this.layout = coalesced(layout);
    this.data = family === 'bigint' ? wordsOf(data) : (data as NumberArray);
    this.gather = gatherFor(dtype);
    this.isPlain = family === 'float' || family === 'integer';
    this.inPlace = family === 'float' ? (runOf(this.layout, data) as Float64Array | Float32Array) : undefined;
  }

  fill(block: Float64Array, start: number, count: number): number {
    const { data, layout, gather } = this;
    const rank = layout.shape.length;
    const columns = layout.shape[rank - 1];
    const stride = layout.strides[rank - 1];
    const height = rank > 1 ? layout.shape[rank - 2] : 1;
    const rowStride = rank > 1 ? layout.strides[rank - 2] : 0;
    const isTransposed = rank > 1 && abs(rowStride) < abs(stride);
    const inPanels = isTransposed && columns >= SHORTEST_SET && columns <= LONGEST_PANEL_ROW;
    for (let at = 0; at < count;) {
      const position = start + at;
      const from = placeAt(layout, position);
      let run = min(count - at, columns - (position % columns));
      if (run === columns && columns < SHORTEST_SET) {
        // Short rows are read together, as far as they are evenly spaced.
        const rows = min(floor((count - at) / columns), height - ((position / columns) % height));
        gather(block, at, data, { from, rows, rowStride, columns, stride });
        run *= rows;
      } else if (inPanels) block.set(this.fromPanel(position, run), at);
      else if (stride === 1 && run >= SHORTEST_SET && this.isPlain) block.set(data.subarray(from, from + run), at);
      // As one column, the run is the inner loop.
      else gather(block, at, data, { from, rows: run, rowStride: stride, columns: 1, stride: 0 });
      at += run;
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
      const from = placeAt(layout, this.panelStart);
      this.gather(panel, 0, this.data, { from, rows, rowStride, columns, stride });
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

/** Reads data in several pieces, such as rows or chunks: in bulk where the layout keeps their order. */
class ReaderSource implements BlockSource {
  readonly inPlace = undefined;
  private readonly layout: Layout;

  constructor(
    layout: Layout,
    private readonly reader: ElementReader,
  ) {
    this.layout = coalesced(layout);
  }

  fill(block: Float64Array, start: number, count: number): number {
    const { layout, reader } = this;
    if (layout.shape.length === 1 && layout.strides[0] === 1) return reader.fill!(block, layout.offset + start, count);
    for (let at = 0; at < count; at++) {
      const element = reader.get(placeAt(layout, start + at));
      if (element === null) return at;
      const isTooWide = typeof element === 'bigint' && (element >= EXACT_LIMIT || element < -EXACT_LIMIT);
      block[at] = isTooWide ? NOT_A_NUMBER : toNumber(element);
    }
    return count;
  }
}

/** Fills twice as many places as it is asked for: the real parts, then the imaginary. */
function complexSourceOf({ dtype, shape, strides, offset }: StridedView, data: TypedArray): BlockSource {
  const layout = { shape, strides: strides.map((stride) => 2 * stride) };
  const [re, im] = [0, 1].map(
    (part) => new StoredSource(DTYPE_FACTS[dtype].float!, { ...layout, offset: 2 * offset + part }, data),
  );
  return {
    fill: (block, start, count) => im.fill(block.subarray(count), start, re.fill(block, start, count)),
    inPlace: undefined,
  };
}

/**
 * The source of a tensor of any dtype, if its storage can be read in bulk. A 64-bit integer is exact, or NaN if it lies
 * outside [−2⁵³, 2⁵³). A boolean is 0 or 1, which must not be taken to match a number. The source fills all that it is
 * asked for, so a tensor with nulls has one only under `stopAtNulls`, for callers that go on from there.
 */
export function tensorSourceOf(view: StridedView, stopAtNulls = false): BlockSource | undefined {
  const { data, dtype } = view;
  if (DTYPE_FACTS[dtype].family === 'complex') return isStored(data) ? complexSourceOf(view, data) : undefined;
  if (isStored(data)) return new StoredSource(dtype, view, data);
  return data.fill !== undefined && (stopAtNulls || data.hasNulls !== true) ? new ReaderSource(view, data) : undefined;
}

/** The source of an array, or of a tensor whose elements are all JavaScript numbers. */
export function blockSourceOf(value: unknown): BlockSource | undefined {
  if (isArray(value)) return new ArraySource(value);
  return isStridedView(value) && holdsNumbers(value.dtype) ? tensorSourceOf(value) : undefined;
}
