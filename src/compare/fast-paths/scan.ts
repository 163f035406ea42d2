import type { Policy } from '../../precision/policy.ts';
import { ceil, isArray, min } from '../../runtime/intrinsics.ts';
import { BLOCK_SIZE, blockSourceOf, returnBlock, takeBlock, type BlockSource } from '../../tensor/blocks.ts';
import { DTYPE_FACTS } from '../../tensor/dtype.ts';
import { elementDTypeOf } from '../../value/sequence.ts';
import type { NumberContext } from '../engine/events.ts';
import type { Frame } from '../engine/frame.ts';
import type { Walk } from '../engine/walk.ts';
import { contextFor } from '../numbers/compare-numbers.ts';
import { arraysWithinTolerance, float32WithinTolerance, shortcutFor, skipClose, type Shortcut } from './kernels.ts';

/** A shorter run of numbers is not worth setting up for. */
export const SHORTEST_SCAN = 16;

/** A number in a block costs about this share of a visit. */
const WORK_PER_NUMBER = 1 / 16;

/** A tight loop over two runs, from `start`: the first index that needs the full rule, or `end`. */
type Kernel<Run> = (received: Run, expected: Run, start: number, end: number, shortcut: Shortcut) => number;

/** The numbers directly in one frame, which all have one rule. */
class Scan {
  readonly shortcut: Shortcut;

  constructor(
    private readonly walk: Walk,
    private readonly frame: Frame,
    private readonly context: NumberContext,
    integers: boolean,
  ) {
    this.shortcut = shortcutFor(context.rule, context.scale, integers);
  }

  /** Judges two runs that start at `position`, up to `count` or the first item that is no number. Returns how far. */
  run<Run extends ArrayLike<unknown>>(
    kernel: Kernel<Run>,
    received: Run,
    expected: Run,
    count: number,
    position: number,
  ): number {
    const { walk, frame, context, shortcut } = this;
    const seesEach = walk.surveying || walk.totals?.takeRun !== undefined;
    let at = 0;
    for (; at < count && !walk.mustPause(frame); at++) {
      if (!seesEach) at = kernel(received, expected, at, count, shortcut);
      if (at === count) break;
      const r = received[at];
      const e = expected[at];
      if (typeof r !== 'number' || typeof e !== 'number') break;
      walk.judge(r, e, context, position + at);
    }
    walk.count(at, context);
    walk.work += ceil(at * WORK_PER_NUMBER);
    return at;
  }

  inBlocks(received: BlockSource, expected: BlockSource, length: number): number {
    const { walk, frame } = this;
    const r = takeBlock();
    const e = takeBlock();
    let position = 0;
    for (
      let count = BLOCK_SIZE;
      count === BLOCK_SIZE && position < length && !walk.mustPause(frame);
      position += count
    ) {
      count = expected.fill(e, position, received.fill(r, position, min(BLOCK_SIZE, length - position)));
      const { context } = this;
      if (walk.adjust !== undefined || context.rule.negated)
        for (let at = 0; at < count; at++) r[at] = walk.asJudged(r[at], context.rule) as number;
      if (this.isTakenWhole(r, e, count)) walk.count(count, context);
      else this.run(skipClose, r, e, count, position);
    }
    returnBlock(r);
    returnBlock(e);
    return position;
  }

  /** Hands a block to the option or the listener that needs all its numbers, if one will take them at once. */
  private isTakenWhole(received: Float64Array, expected: Float64Array, count: number): boolean {
    const { totals, bulkListener, silent } = this.walk;
    if (totals?.takeRun !== undefined)
      return (silent || bulkListener !== undefined) && totals.takeRun(received, expected, count, this.context);
    bulkListener?.closeRun(received, expected, count, this.context);
    return bulkListener !== undefined;
  }
}

/**
 * Compares the first `length` elements of two arrays or tensors, which all have one policy, as far as both hold plain
 * numbers. Returns how many it has compared. The steps that it reports are positions in row-major order.
 */
export function scanNumbers(walk: Walk, frame: Frame, length: number, policy: Policy): number {
  const { received, expected } = frame;
  const receivedDType = elementDTypeOf(received);
  const expectedDType = elementDTypeOf(expected);
  const r = blockSourceOf(received);
  const e = blockSourceOf(expected);
  if (r === undefined || e === undefined || (receivedDType !== expectedDType && policy.comparesDTypes)) return 0;
  const integers = DTYPE_FACTS[receivedDType].family === 'integer' && DTYPE_FACTS[expectedDType].family === 'integer';
  const scan = new Scan(
    walk,
    frame,
    contextFor(walk, policy, receivedDType, expectedDType),
    integers && walk.adjust === undefined,
  );
  if (walk.adjust !== undefined || walk.bulkListener !== undefined || !policy.plain) return scan.inBlocks(r, e, length);

  // Where a kernel can read both sides as they are, nothing is copied.
  const byTolerance = scan.shortcut.test === 'tolerance';
  if (byTolerance && isArray(received) && isArray(expected))
    return scan.run(arraysWithinTolerance, received, expected, length, 0);
  if (r.inPlace !== undefined && e.inPlace !== undefined && receivedDType === expectedDType) {
    if (expectedDType === 'float64')
      return scan.run(skipClose, r.inPlace as Float64Array, e.inPlace as Float64Array, length, 0);
    if (byTolerance)
      return scan.run(float32WithinTolerance, r.inPlace as Float32Array, e.inPlace as Float32Array, length, 0);
  }
  return scan.inBlocks(r, e, length);
}
