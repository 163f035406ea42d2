/** What `toBeAllCloseTo` and `toBeAllBetween` expect: one demand, made of every number at any depth. */
import type { Policy } from '../../precision/policy.ts';
import { abs, INFINITY, is, isArray, isFinite, min } from '../../runtime/intrinsics.ts';
import { refusal } from '../../runtime/refusal.ts';
import { atMost } from '../../scalar/rational.ts';
import {
  isComplex,
  isFiniteScalar,
  isNaNScalar,
  isScalar,
  scalarText,
  toFloat,
  type Real,
  type Scalar,
} from '../../scalar/scalar.ts';
import { blockSourceOf } from '../../tensor/blocks.ts';
import { sizeOf } from '../../tensor/layout.ts';
import { isStridedView, rowMajorView, StridedView } from '../../tensor/view.ts';
import { unboxedNumber } from '../../value/atom.ts';
import { array } from '../../value/containers/array.ts';
import type { Part } from '../../value/containers/container.ts';
import { scanElements } from '../../value/elements.ts';
import { isOpaque } from '../../value/kind.ts';
import { leadingNumbers, measure } from '../../value/measure.ts';
import { containerOf, partsOf } from '../../value/parts.ts';
import { opaqueRefusal, type Resolver } from '../../value/resolver.ts';
import {
  bareItemOf,
  elementDTypeOf,
  isNamedParts,
  isSequence,
  isSparse,
  lengthOf,
  unboxed,
  type Sequence,
} from '../../value/sequence.ts';
import { openSequences } from '../containers/sequences.ts';
import type { Frame, Subject } from '../engine/frame.ts';
import { openArray } from '../engine/open-array.ts';
import { Routine } from '../engine/tasks.ts';
import type { DTypes, Walk, Task } from '../engine/walk.ts';
import { countWithinBand, nearestInBand } from '../fast-paths/within-band.ts';
import { countWithinRange } from '../fast-paths/within-range.ts';
import { asRationals, closeNumbers, NO_SCALE, toleranceAt } from '../numbers/closeness.ts';
import { compareNumbers } from '../numbers/compare-numbers.ts';
import { circularDistance } from '../numbers/period.ts';
import { areVectors } from '../options/norm.ts';
import { numbersInText } from '../options/numbers-in-text.ts';
import { TextRangeTask } from '../text/range-task.ts';
import type { Band } from './band.ts';

/** Stands in the place of an expected value. Each number is compared with the nearest one that is `min` to `max`. */
export class EveryNumber {
  /** @param band If each number has ends of its own, `min` and `max` are infinite, and these take their place. */
  constructor(
    readonly min: Scalar,
    readonly max: Scalar,
    readonly band?: Band,
  ) {}

  static within(band: Band): EveryNumber {
    return new EveryNumber(-INFINITY, INFINITY, band);
  }

  /** The demand on the one number, or gap, that stands at this place. */
  forNumber(received: unknown): EveryNumber {
    if (this.band === undefined) return this;
    const [low, high] = [this.band.min.numberFor(received), this.band.max.numberFor(received)];
    if (isLess(high, low)) throw refusal(disorderText(low, high));
    return new EveryNumber(low, high);
  }

  get isOneNumber(): boolean {
    return is(this.min, this.max) || this.min === this.max;
  }

  /** The number that is expected in place of a received one, or of a gap. */
  nearest(received: Scalar | undefined, period = 0): Scalar {
    const { min, max } = this as { min: Real; max: Real };
    if (this.isOneNumber) return min;
    // A `byPath` function is shown what `min` has at its path.
    if (this.band !== undefined && received === undefined) return this.band.min.value as Scalar;
    if (isComplex(received)) throw refusal('a complex number lies in no range. Check its parts or its modulus.');
    if (received === undefined || isNaNScalar(received)) return isFiniteScalar(min) ? min : max;
    const [isLow, isHigh] = [isLess(received, min), isLess(max, received)];
    if (!isLow && !isHigh) return received;
    if (period === 0 || !isFiniteScalar(received)) return isLow ? min : max;
    const [x, low, high] = [received, min, max].map(toFloat);
    if (!(high - low < period) || (((x - low) % period) + period) % period <= high - low) return received;
    return circularDistance(x, low, period) <= circularDistance(x, high, period) ? min : max;
  }
}

/** Exactly, for real numbers of any type. Neither is NaN. */
export function isLess(a: Real, b: Real): boolean {
  if (typeof a !== 'object' && typeof b !== 'object') return a < b;
  if (!isFiniteScalar(a) || !isFiniteScalar(b)) return a === -INFINITY || b === INFINITY;
  const [x, y] = asRationals(a, b);
  return !atMost(y, x);
}

export function disorderText(low: Real, high: Real): string {
  return `min is ${scalarText(low)}, which is more than max, ${scalarText(high)}.`;
}

/** Whether a tensor or an array has no named property to check beside its items. */
function lacksProperties(value: unknown, policy?: Policy): boolean {
  return !isArray(value) || array.properties!(value, policy) === undefined;
}

/** The expected side of a tensor or a rectangular array of plain numbers, so that kernels and reports can read it. */
function expectedTensor(walk: Walk, value: unknown, demand: EveryNumber, policy: Policy): StridedView | undefined {
  const { min, max, band } = demand;
  if (typeof min !== 'number' || typeof max !== 'number' || !isSequence(value) || isSparse(value)) return undefined;
  const { plan } = policy;
  // The nearest number in a range depends on the sign and the turn that the received one is taken in.
  if (!demand.isOneNumber && (plan.names('period') || plan.names('upToSign'))) return undefined;
  if (band !== undefined) {
    const inBulk =
      walk.may.readInBulk && lacksProperties(value, policy) && !plan.names('signedZero') && !plan.hasPredicates;
    return inBulk ? nearestInBand(value, band) : undefined;
  }
  if (isArray(value) ? !holdsOnlyNumbers(value, policy, walk.resolver) : blockSourceOf(value) === undefined)
    return undefined;
  const { shape, ragged } = measure(value, walk.resolver);
  if (ragged !== undefined) return undefined;
  if (demand.isOneNumber)
    return new StridedView('float64', { shape, strides: shape.map(() => 0), offset: 0 }, Float64Array.of(min));
  const nearest = new Float64Array(sizeOf(shape));
  const forNaN = isFinite(min) ? min : max;
  let filled = 0;
  const clamp = (block: Float64Array, count: number): void => {
    for (let at = 0; at < count; at++) {
      const x = block[at];
      nearest[filled + at] = x > max ? max : x >= min ? x : x < min ? min : forNaN;
    }
    filled += count;
  };
  const rows = (shape.length === 1 || !isArray(value) ? [value] : value.flat(shape.length - 2)) as unknown[][];
  for (const row of rows) scanElements(row, clamp, () => {});
  return rowMajorView('float64', shape, nearest);
}

/** Whether an array is a row of plain numbers, or a list of such rows. */
function holdsOnlyNumbers(items: readonly unknown[], policy: Policy, resolver: Resolver): boolean {
  const isRow = (row: unknown): boolean =>
    isArray(row) && resolver.resolve(row) === row && leadingNumbers(row) === row.length && lacksProperties(row, policy);
  // Unlike `every`, `findIndex` sees holes.
  return isRow(items) || (lacksProperties(items) && items.findIndex((row) => !isRow(row)) < 0);
}

/** Keys and an image's size are no measurements. In an array, a gap stands where a number should. */
function* compareParts(walk: Walk, frame: Frame, parts: Iterable<Part & { band?: Band }>): Generator<void, void> {
  const { received } = frame;
  const dtypes: DTypes = [elementDTypeOf(received), 'float64'];
  for (const { value, role, step, policy, band } of parts) {
    walk.step = step;
    if (policy.state.role === 'size') band?.checkSize(value);
    if (role === 'key' || policy.state.role === 'size') continue;
    const demand = band === undefined ? (frame.expected as EveryNumber) : EveryNumber.within(band);
    const isGap =
      (value === null || value === undefined) && (isNamedParts(received) || (role === 'item' && isSequence(received)));
    walk.visit(
      value,
      isGap && !policy.ignored ? demand.forNumber(value).nearest(undefined) : demand,
      policy,
      step,
      dtypes,
    );
    if (walk.mustPause(frame)) yield;
  }
}

/** All parts. Those of a tensor are listed one by one, and come as its elements on the last axis. */
function* everyPartOf(value: unknown, { band }: EveryNumber, policy: Policy, resolver: Resolver): Generator<Part> {
  const fillersDiffer = band !== undefined || policy.plan.usesNests || policy.itemsDiffer;
  if (!isStridedView(value) && !(isSparse(value) && fillersDiffer)) return yield* partsOf(value, policy, resolver);
  if (isStridedView(value)) value.checkReadable();
  for (let step = 0; step < lengthOf(value); step++)
    yield { value: bareItemOf(value, step), role: 'item', step, policy: policy.atIndex(step) };
}

/** Settles a simple value whose numbers all lie in the range, or well within the bound around it. */
function surelyHolds(walk: Walk, value: unknown, { min: low, max: high, band }: EveryNumber, policy: Policy): boolean {
  if (typeof low !== 'number' || typeof high !== 'number' || !policy.plain || policy.live || policy.itemsDiffer)
    return false;
  if (!walk.may.skipNumbers || walk.totals !== undefined) return false;
  const rule = policy.ruleFor(elementDTypeOf(value), 'float64');
  const widened = (end: number, direction: number): number => {
    // Less than 1 from a whole number, there is no other that would have to be equal to it.
    const edge =
      end +
      direction *
        min(
          0.99 * toleranceAt(0, abs(end), { ...rule, relativeTo: 'expected' }, NO_SCALE),
          rule.wholeBelow > 0 ? 0.5 : INFINITY,
        );
    return closeNumbers(edge, end, rule, NO_SCALE) ? edge : end;
  };
  if (rule.signedZero || (band !== undefined && !lacksProperties(value, policy))) return false;
  const count = band ? countWithinBand(value, band, rule) : countWithinRange(value, widened(low, -1), widened(high, 1));
  if (count < 0) return false;
  walk.compared += count;
  walk.work += count;
  return true;
}

/** Compares each number in the value at `walk.step` with what the demand expects of it. */
export function compareEveryNumber(walk: Walk, { received: given, expected, policy }: Subject, dtypes: DTypes): void {
  const demand = expected as EveryNumber;
  const { band } = demand;
  const { resolver, step } = walk;
  const resolved = resolver.resolve(given);
  const value = unboxedNumber(unboxed(resolved));
  if (isScalar(value)) {
    const dtype = isStridedView(resolved) ? resolved.dtype : dtypes[0];
    const rule = policy.ruleFor('float64', 'float64');
    if (policy.ignored) return;
    const nearest = demand.forNumber(value).nearest(walk.asJudged(value, rule), rule.period);
    return compareNumbers(walk, value, nearest, policy, [dtype, 'float64']);
  }
  if (isOpaque(value)) throw opaqueRefusal(value as object);
  const isContainer = containerOf(value) !== undefined;
  if (!isContainer) band?.checkUnused(value, policy);
  if (numbersInText.appliesTo(value, policy)) {
    const task = new TextRangeTask(value, (number, period) => {
      if (band === undefined) return demand.nearest(number, period);
      throw refusal("numbers in text have no ends of their own. Give min and max as single numbers, or 'ignore' it.");
    });
    return policy.ignored ? undefined : void walk.open({ received: value, expected, policy }, step, task);
  }
  if (!isContainer) return;
  const identity = band?.identity ?? demand;
  if (walk.recall(given, identity, policy) || surelyHolds(walk, value, demand, policy)) return;
  const tensor = expectedTensor(walk, value, demand, policy);
  const subject = { received: value, expected: tensor ?? demand, policy };
  const withBands = tensor === undefined ? band?.along(value, policy) : undefined;
  const task = (): Task => {
    const parts = everyPartOf(value, demand, policy, resolver);
    return new Routine((_, frame) => compareParts(walk, frame, withBands?.(parts) ?? parts));
  };
  let frame: Frame | undefined;
  if (tensor !== undefined) frame = openSequences(walk, subject as Subject<Sequence>, step);
  else
    frame =
      isSequence(value) || areVectors({ ...subject, expected: value })
        ? openArray(walk, subject, step, task)
        : walk.open(subject, step, task());
  if (frame !== undefined) walk.identify(frame, given, identity);
}
