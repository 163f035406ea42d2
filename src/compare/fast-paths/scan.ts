import type { NumberRule } from '../../precision/number-rule.ts';
import type { Policy } from '../../precision/policy.ts';
import { ceil, isArray, min } from '../../runtime/intrinsics.ts';
import { BLOCK_SIZE, type BlockSource, blockSourceOf, returnBlock, takeBlock } from '../../tensor/blocks.ts';
import { DTYPE_FACTS } from '../../tensor/dtype.ts';
import { elementDTypeOf, type Sequence } from '../../value/sequence.ts';
import type { Frame } from '../engine/frame.ts';
import { arraysWithinTolerance, float32WithinTolerance, type Shortcut, shortcutFor, vouch } from './kernels.ts';
import { dtypesMatter } from '../engine/visit.ts';
import type { Walk } from '../engine/walk.ts';

/** A shorter run of numbers is not worth setting up for. */
export const SHORTEST_SCAN = 16;

/** A number in a block costs about this share of a visit. */
const WORK_PER_NUMBER = 1 / 16;

/** A tight loop over two runs, from `start`: the first index that needs the full rule, or `end`. */
type Kernel<Run> = (received: Run, expected: Run, start: number, end: number, shortcut: Shortcut) => number;

/** The numbers directly in one frame, which all have one rule. */
class Scan {
  readonly shortcut: Shortcut;
  private readonly scale: number;

  constructor(
    private readonly walk: Walk,
    private readonly frame: Frame,
    private readonly policy: Policy,
    private readonly rule: NumberRule,
    integers: boolean,
  ) {
    this.scale = walk.scaleFor(rule);
    this.shortcut = shortcutFor(rule, this.scale, integers);
  }

  /** Judges two runs that start at `position`, up to `count` or the first item that is no number. Returns how far. */
  run<Run extends ArrayLike<unknown>>(
    kernel: Kernel<Run>,
    received: Run,
    expected: Run,
    count: number,
    position: number,
  ): number {
    const { walk, frame, policy, rule, scale, shortcut } = this;
    const { surveying } = walk;
    let at = 0;
    for (; at < count && !walk.mustPause(frame); at++) {
      if (!surveying) at = kernel(received, expected, at, count, shortcut);
      if (at === count) break;
      const r = received[at];
      const e = expected[at];
      if (typeof r !== 'number' || typeof e !== 'number') break;
      walk.judge(r, e, rule, scale, policy, position + at);
    }
    walk.count(at, policy);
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
      if (walk.adjust !== undefined) for (let at = 0; at < count; at++) r[at] = walk.adjust(r[at]) as number;
      this.run(vouch, r, e, count, position);
    }
    returnBlock(r);
    returnBlock(e);
    return position;
  }
}

/**
 * Compares the first `length` elements of two arrays or tensors, which all have one policy, as far as both hold plain
 * numbers. Returns how many it has compared. The steps that it reports are positions in row-major order.
 */
export function scanNumbers(
  walk: Walk,
  frame: Frame,
  received: Sequence,
  expected: Sequence,
  length: number,
  policy: Policy,
): number {
  const receivedDType = elementDTypeOf(received);
  const expectedDType = elementDTypeOf(expected);
  const r = blockSourceOf(received);
  const e = blockSourceOf(expected);
  if (r === undefined || e === undefined || (receivedDType !== expectedDType && dtypesMatter(policy))) return 0;
  const integers = DTYPE_FACTS[receivedDType].family === 'integer' && DTYPE_FACTS[expectedDType].family === 'integer';
  const scan = new Scan(
    walk,
    frame,
    policy,
    policy.ruleFor(receivedDType, expectedDType),
    integers && walk.adjust === undefined,
  );
  if (walk.adjust !== undefined) return scan.inBlocks(r, e, length);

  // Where a kernel can read both sides as they are, nothing is copied.
  const byTolerance = scan.shortcut.test === 'tolerance';
  if (byTolerance && isArray(received) && isArray(expected))
    return scan.run(arraysWithinTolerance, received, expected, length, 0);
  if (r.inPlace !== undefined && e.inPlace !== undefined && receivedDType === expectedDType) {
    if (expectedDType === 'float64')
      return scan.run(vouch, r.inPlace as Float64Array, e.inPlace as Float64Array, length, 0);
    if (byTolerance)
      return scan.run(float32WithinTolerance, r.inPlace as Float32Array, e.inPlace as Float32Array, length, 0);
  }
  return scan.inBlocks(r, e, length);
}
