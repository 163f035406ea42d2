/** Reads any run of real numbers as float64 blocks, so that one loop serves every dtype and layout without a full copy. */
import { type HalfDType, halfValues } from '../float/half.ts';
import { Float64Array, isArray, min } from '../runtime/intrinsics.ts';
import { DTYPE_FACTS, type TypedArray } from './dtype.ts';
import { isStored } from './elements.ts';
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

type NumberArray = Exclude<TypedArray, BigInt64Array | BigUint64Array>;

// One loop for each common type: a loop that has seen many types of array runs several times slower.
function gatherFloat64(
  block: Float64Array,
  at: number,
  end: number,
  data: NumberArray,
  from: number,
  stride: number,
): void {
  for (let to = at, place = from; to < end; to++, place += stride) block[to] = data[place];
}

function gatherFloat32(
  block: Float64Array,
  at: number,
  end: number,
  data: NumberArray,
  from: number,
  stride: number,
): void {
  for (let to = at, place = from; to < end; to++, place += stride) block[to] = data[place];
}

function gatherAny(
  block: Float64Array,
  at: number,
  end: number,
  data: NumberArray,
  from: number,
  stride: number,
): void {
  for (let to = at, place = from; to < end; to++, place += stride) block[to] = data[place];
}

/** A run shorter than this is copied faster by a loop than by `set`. */
const SHORTEST_SET = 32;

class ViewSource implements BlockSource {
  readonly inPlace: Float64Array | Float32Array | undefined;
  private readonly layout: Layout;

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
    const rowLength = layout.shape[layout.shape.length - 1];
    const stride = layout.strides[layout.shape.length - 1];
    const gather = dtype === 'float64' ? gatherFloat64 : dtype === 'float32' ? gatherFloat32 : gatherAny;
    for (let at = 0; at < count;) {
      const run = min(count - at, rowLength - ((start + at) % rowLength));
      const place = placeAt(layout, start + at);
      if (stride === 1 && run >= SHORTEST_SET) block.set(data.subarray(place, place + run), at);
      else gather(block, at, at + run, data, place, stride);
      at += run;
    }
    if (DTYPE_FACTS[dtype].family === 'half') {
      const values = halfValues(dtype as HalfDType);
      for (let at = 0; at < count; at++) block[at] = values[block[at]];
    }
    return count;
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
