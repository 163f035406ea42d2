/** Reads a long run of numbers beside its two ends, a block at a time. */
import type { NumberRule } from '../../precision/number-rule.ts';
import { Float64Array, isArray, isFinite, min } from '../../runtime/intrinsics.ts';
import { BLOCK_SIZE, blockSourceOf, returnBlock, takeBlock, type BlockSource } from '../../tensor/blocks.ts';
import { sameShape, sizeOf } from '../../tensor/layout.ts';
import { isStridedView, rowMajorView, type StridedView } from '../../tensor/view.ts';
import { isLongRow } from '../../value/containers/array.ts';
import { elementDTypeOf } from '../../value/sequence.ts';
import type { Band } from '../checks/band.ts';
import { closeNumbers, NO_SCALE } from '../numbers/closeness.ts';

/** Takes `count` numbers and their ends, which start at `position`. Returns whether to go on. */
type OnBlocks = (x: Float64Array, low: Float64Array, high: Float64Array, count: number, position: number) => boolean;

function shapeOfRun(value: unknown): readonly number[] | undefined {
  return isStridedView(value) ? value.shape : isArray(value) && isLongRow(value) ? [value.length] : undefined;
}

function sourceOf(value: unknown, shape: readonly number[]): BlockSource | undefined {
  const own = shapeOfRun(value);
  if (own === undefined || !sameShape(own, shape)) return undefined;
  if (isStridedView(value)) value.checkReadable();
  return blockSourceOf(value);
}

/** Returns whether all three hold nothing but plain numbers in this shape, and `onBlocks` took them all. */
function scanBand(value: unknown, shape: readonly number[], band: Band, onBlocks: OnBlocks): boolean {
  const sides = [{ value, isSingle: false }, band.min, band.max];
  const blocks = sides.map(takeBlock);
  const readers = sides.map((side, at) => {
    const block = blocks[at];
    if (side.isSingle) return typeof side.value === 'number' && block.fill(side.value) && (() => block);
    const source = sourceOf(side.value, shape);
    const inPlace = elementDTypeOf(side.value) === 'float64' && (source?.inPlace as Float64Array | undefined);
    return (start: number, count: number) =>
      inPlace ? inPlace.subarray(start, start + count) : source?.fill(block, start, count) === count && block;
  });
  const size = sizeOf(shape);
  let isTaken = size > 0;
  for (let start = 0; isTaken && start < size; start += BLOCK_SIZE) {
    const count = min(BLOCK_SIZE, size - start);
    const [x, low, high] = readers.map((read) => read && read(start, count));
    isTaken = x && low && high && onBlocks(x, low, high, count, start);
  }
  blocks.forEach(returnBlock);
  return isTaken;
}

/** How many numbers a tensor or a long row holds if each is within its own ends or close to one, and else −1. */
export function countWithinBand(value: unknown, band: Band, rule: NumberRule): number {
  const shape = shapeOfRun(value);
  const allWithin: OnBlocks = (numbers, lows, highs, count) => {
    for (let at = 0; at < count; at++) {
      const x = numbers[at];
      const low = lows[at];
      const high = highs[at];
      if (x >= low && x <= high) continue;
      if (!(low <= high && closeNumbers(x, x < low ? low : high, rule, NO_SCALE))) return false;
    }
    return true;
  };
  return shape !== undefined && scanBand(value, shape, band, allWithin) ? sizeOf(shape) : -1;
}

/** The number from `low` to `high` that is nearest to `x`. NaN gets a finite end, if there is one. */
export function nearestWithin(x: number, low: number, high: number): number {
  return x > high ? high : x >= low ? x : x < low || isFinite(low) ? low : high;
}

/** For each number of a tensor or a long row, the nearest within its ends. There is none if some ends are not in order. */
export function nearestInBand(value: unknown, band: Band): StridedView | undefined {
  const shape = shapeOfRun(value);
  if (shape === undefined) return undefined;
  const nearest = new Float64Array(sizeOf(shape));
  const clamp: OnBlocks = (numbers, lows, highs, count, position) => {
    for (let at = 0; at < count; at++) {
      const x = numbers[at];
      const low = lows[at];
      const high = highs[at];
      if (!(low <= high)) return false;
      nearest[position + at] = nearestWithin(x, low, high);
    }
    return true;
  };
  return scanBand(value, shape, band, clamp) ? rowMajorView('float64', shape, nearest) : undefined;
}
