/** Compares a run of elements in blocks. Kernels skip those that surely match, and the full rule judges the rest. */
import { ceil, isArray, min } from '../../runtime/intrinsics.ts';
import type { Scalar } from '../../scalar/scalar.ts';
import {
  BLOCK_SIZE,
  blockSourceOf,
  returnBlock,
  takeBlock,
  tensorSourceOf,
  type BlockSource,
} from '../../tensor/blocks.ts';
import { DTYPE_FACTS } from '../../tensor/dtype.ts';
import { unequalSearchOf } from '../../tensor/unequal-search.ts';
import { isStridedView } from '../../tensor/view.ts';
import { elementDTypeOf } from '../../value/sequence.ts';
import type { NumberContext } from '../engine/events.ts';
import type { Frame, Subject } from '../engine/frame.ts';
import type { Walk } from '../engine/walk.ts';
import type { Columns } from './columns.ts';
import {
  arraysWithinTolerance,
  complexWithinTolerance,
  firstUnequalNumbers,
  float32WithinTolerance,
  skipClose,
  withinColumns,
  type Shortcut,
} from './kernels.ts';

/** A number in a block costs about this share of a visit. */
export const WORK_PER_NUMBER = 1 / 16;

/** Where a kernel skips nothing, the next few numbers are likely to need the full rule too. */
const JUDGED_AFTER_MISS = 8;

/** A tight loop over two runs, from `start`: the first index that needs the full rule, or `end`. */
type Kernel<Run> = (received: Run, expected: Run, start: number, end: number, shortcut: Shortcut) => number;

/** What the elements of both sides are. A block holds a `number` itself, and only a likeness of any other. */
type Elements = 'number' | 'bigint' | 'bool' | 'complex';

/** Both sides, ready to be read in blocks. */
export interface Sources {
  readonly elements: Elements;
  readonly received: BlockSource;
  readonly expected: BlockSource;
}

function elementsOf(side: unknown): Elements {
  const { family } = DTYPE_FACTS[elementDTypeOf(side)];
  return family === 'bigint' || family === 'bool' || family === 'complex' ? family : 'number';
}

/** How to read two arrays or tensors in blocks, if they can be. With `stopAtNulls`, a scan may end early. */
export function sourcesOf(walk: Walk, { received, expected }: Subject, stopAtNulls: boolean): Sources | undefined {
  const [r, e] = [elementsOf(received), elementsOf(expected)];
  const elements = r === e ? r : [r, e].includes('bigint') && [r, e].includes('number') ? 'bigint' : undefined;
  const { readInBulk, readAsStored, trustPlainValues } = walk.may;
  const mayRead = elements === 'number' ? readInBulk : readAsStored && (elements !== 'bool' || trustPlainValues);
  if (elements === undefined || !mayRead) return undefined;
  const sourceOf = (side: unknown): BlockSource | undefined =>
    isStridedView(side) ? tensorSourceOf(side, stopAtNulls) : blockSourceOf(side);
  const [first, second] = [sourceOf(received), sourceOf(expected)];
  return first && second && { elements, received: first, expected: second };
}

/** The elements directly in the walk's top frame. The steps that it reports are positions in row-major order. */
export class Scan {
  private readonly frame: Frame;
  /** Whether a listener or an option has to be shown close numbers too. */
  private readonly seesEach: boolean;

  constructor(
    private readonly walk: Walk,
    private readonly sources: Sources,
    private readonly columns: Columns,
  ) {
    this.frame = walk.top!;
    this.seesEach = walk.surveying || walk.totals?.takeRun !== undefined;
  }

  /** Compares from `start` to `end`, or up to the first item that is no number. Returns how far it came. */
  compare(start: number, end: number): number {
    const { walk, sources, columns } = this;
    const inPlace = this.inPlace();
    const reached = inPlace ? this.run(inPlace.kernel, inPlace.runs, start, end, 0) : this.inBlocks(start, end);
    if (sources.elements !== 'bool') columns.count(walk, start, reached);
    walk.work += ceil((reached - start) * WORK_PER_NUMBER);
    return reached;
  }

  /** A kernel that reads both sides as they are. It is returned and not called: inlined here, it would run at half speed. */
  private inPlace(): { kernel: Kernel<any>; runs: readonly ArrayLike<unknown>[] } | undefined {
    const { sources, columns } = this;
    const { received, expected } = this.frame;
    if (sources.elements !== 'number' || columns.signs || this.seesEach || !this.walk.may.readAsStored)
      return undefined;
    const byTolerance = columns.table === undefined && columns.shortcut.test === 'tolerance';
    if (byTolerance && isArray(received) && isArray(expected))
      return { kernel: arraysWithinTolerance, runs: [received, expected] };
    const [r, e] = [sources.received.inPlace, sources.expected.inPlace];
    if (r === undefined || e === undefined || columns.dtypes[0] !== columns.dtypes[1]) return undefined;
    if (columns.dtypes[0] === 'float64') return { kernel: this.kernelAt(0), runs: [r, e] };
    return byTolerance ? { kernel: float32WithinTolerance, runs: [r, e] } : undefined;
  }

  private inBlocks(start: number, end: number): number {
    const { walk, frame, sources, columns } = this;
    const { adjust } = walk;
    const [r, e] = [takeBlock(), takeBlock()];
    const slots = sources.elements === 'complex' ? 2 : 1;
    const size = BLOCK_SIZE / slots;
    const firstUnequal = this.seesEach || columns.signs ? undefined : unequalSearchOf(frame.received, frame.expected);
    let position = start;
    for (let count = size; count === size && position < end && !walk.mustPause(frame); position += count) {
      count = min(size, end - position);
      if (firstUnequal?.(position, position + count) === position + count) continue;
      count = sources.expected.fill(e, position, sources.received.fill(r, position, count));
      if (adjust !== undefined) for (let at = 0; at < count; at++) r[at] = adjust(r[at]) as number;
      for (let slot = 0; columns.signs && sources.elements !== 'bool' && slot < slots; slot++)
        columns.negate(r.subarray(slot * count), position, count);
      if (!this.isTakenWhole(r, e, count, position)) this.run(this.kernelAt(position), [r, e], 0, count, position);
    }
    returnBlock(r);
    returnBlock(e);
    return position;
  }

  /** Hands a block to the option or the listener that needs all its numbers, if one will take them at once. */
  private isTakenWhole(received: Float64Array, expected: Float64Array, count: number, position: number): boolean {
    const { totals, bulkListener, silent } = this.walk;
    const { elements } = this.sources;
    if (!this.columns.isUniform || elements === 'bool') return false;
    const context = this.columns.contexts[0]!;
    if (totals?.takeRun !== undefined) {
      const places = elements === 'complex' ? 2 * count : count;
      return (
        (silent || bulkListener !== undefined) &&
        elements !== 'bigint' &&
        totals.takeRun(received, expected, places, context)
      );
    }
    if (bulkListener === undefined || elements !== 'number') return false;
    bulkListener.closeRun(received, expected, count, context, this.frame, position);
    return true;
  }

  /** The kernel for two runs of float64 that start at `position`. */
  private kernelAt(position: number): Kernel<Float64Array> {
    const { table } = this.columns;
    const { elements } = this.sources;
    if (elements === 'bool') return firstUnequalNumbers;
    if (elements === 'complex') return table === undefined ? complexWithinTolerance : (_, __, start) => start;
    if (table === undefined) return skipClose;
    return (r, e, start, end) => withinColumns(r, e, start, end, table, (position + start) % (table.length / 4));
  }

  /** Judges two runs whose index 0 is at `position`. Returns how far it came. */
  private run<Run extends ArrayLike<unknown>>(
    kernel: Kernel<Run>,
    [received, expected]: readonly Run[],
    start: number,
    end: number,
    position: number,
  ): number {
    const { walk, frame, columns, seesEach } = this;
    const { shortcut } = columns;
    const holdsElements = this.sources.elements === 'number';
    let at = start;
    for (let kernelFrom = seesEach ? end : start; at < end && !walk.mustPause(frame); at++) {
      if (at >= kernelFrom) {
        const unsure = kernel(received, expected, at, end, shortcut);
        if (unsure === at) kernelFrom = at + JUDGED_AFTER_MISS;
        at = unsure;
      }
      if (at === end) break;
      const r = received[at];
      const e = expected[at];
      if (typeof r !== 'number' || typeof e !== 'number') break;
      const context = columns.contextAt(position + at);
      if (context === undefined) continue;
      if (holdsElements) walk.judge(r, e, context, position + at);
      else this.judgeElement(context, position + at);
    }
    return at;
  }

  private judgeElement(context: NumberContext, position: number): void {
    const { walk, frame } = this;
    const [received, expected] = [frame.received, frame.expected].map((side) =>
      isStridedView(side) ? side.at(position) : (side as unknown[])[position],
    );
    walk.step = position;
    if (typeof received !== 'boolean')
      walk.judge(walk.asJudged(received as Scalar, context.rule), expected as Scalar, context, position);
    else if (received !== expected)
      walk.differ({ kind: 'value', received, expected, policy: context.policy }, position);
  }
}
