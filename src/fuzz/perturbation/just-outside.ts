import type * as fc from 'fast-check';
import type { Listener } from '../../compare/engine/events.ts';
import { matches, startSession, walkValues } from '../../compare/session.ts';
import { followingPlan } from '../../precision/following-plan.ts';
import type { Plan } from '../../precision/plan.ts';
import type { Precision } from '../../precision/types.ts';
import { isFiniteScalar } from '../../scalar/scalar.ts';
import { byHalves, shrinkable } from '../shrinkable.ts';
import { type Margin, marginsOf } from './margin.ts';
import { checkMatchesItself, withMoveAtOnePath } from './moved-copies.ts';
import { type NumberNode, type Outline, outlineOf } from './outline.ts';

/** A walk counts all differences only for a listener. */
const COUNT_ONLY: Listener = { numbers: () => {}, difference: () => {} };

/** Whether `maxMismatchRatio` lets one number of this array be out of bounds. It only saves trying each. */
function isForgiven({ array, policy }: NumberNode): boolean {
  return array !== undefined && 1 / array.counts.get(policy.ratio)! <= policy.ratio;
}

function whyNoneCanMove({ numbers, keptForStrict }: Outline): string {
  const finite = numbers.filter(({ value }) => isFiniteScalar(value));
  if (finite.some(isForgiven)) return 'maxMismatchRatio forgives one number that is out of bounds. Set it to 0';
  if (finite.length > 0)
    return 'no single number fails at any value near it that its type can hold. Tighten the bounds';
  if (keptForStrict) return 'under strict, a copy of an adapted type would differ by its class. Leave strict out';
  return numbers.length > 0
    ? 'it holds only NaN and infinities'
    : 'it holds no number, or only ignored ones, Map keys and the size of an image';
}

/** A failing copy, numbered by the margin that it crosses. */
interface Variant {
  readonly at: number;
  readonly copy: unknown;
  readonly variantAt: (at: number) => Variant | undefined;
}

/** Prepares the failing copies of a value under a plan. The function that it returns picks one, or throws. */
function failingCopies(value: unknown, plan: Plan): (random?: fc.Random) => Variant {
  const outline = outlineOf(value, plan);
  checkMatchesItself('justOutside', outline.root, plan);
  const margins: (Margin | undefined)[] = outline.numbers.filter((number) => !isForgiven(number)).flatMap(marginsOf);

  // The walk has the last word, since a member of a Set may find another partner, and `upToSign` the other sign.
  const variantAt = (at: number): Variant | undefined => {
    const margin = margins[at];
    if (margin === undefined) return undefined;
    const to = margin.outside((tried) => matches(withMoveAtOnePath(margin.number, tried), value, plan));
    const set = margin.number.parent?.value as Set<unknown> | undefined;
    const wouldMerge = typeof set?.add === 'function' && typeof set.has === 'function' && set.has(to);
    if (to !== undefined && !wouldMerge) {
      const copy = withMoveAtOnePath(margin.number, to);
      const { mismatched } = walkValues(startSession(plan), copy, value, { listener: COUNT_ONLY });
      if (mismatched === 1) return { at, copy, variantAt };
    }
    return (margins[at] = undefined);
  };
  return (random) => {
    const start = margins.length > 0 ? (random?.nextInt(0, margins.length - 1) ?? 0) : 0;
    for (let turn = 0; turn < margins.length; turn++) {
      const variant = variantAt((start + turn) % margins.length);
      if (variant !== undefined) return variant;
    }
    checkMatchesItself('justOutside', outline.root, plan);
    throw new RangeError(`ulpwise: justOutside() found no number that can move: ${whyNoneCanMove(outline)}.`);
  };
}

/**
 * Copies of a value with one number at the first value beyond its bounds, so that `compare(copy, value, precision)`
 * finds exactly one difference. They shrink to the first such number. The precision context is read for each copy.
 * It throws if no number can be moved so. The copies are of the same kinds as those of `nearby`.
 *
 * - A whole number under `exactIntegers`, or an integer in text, moves by 1, and a Date one millisecond too far.
 * - Under `period` the edge is found within half a period. Under `upToSign`, a move that the other sign would pass is skipped.
 * - Under `norm`, one number moves until its array fails.
 *
 * @param precision A whole number means `decimals`. Default: the precision in force.
 */
export function justOutside<Value>(value: Value, precision?: Precision | number): fc.Arbitrary<Value> {
  const prepare = followingPlan(precision, (plan) => failingCopies(value, plan));
  prepare()();
  return shrinkable<Value, Variant>({
    generate: (random) => prepare()(random),
    *simpler({ at, variantAt }) {
      for (const earlier of byHalves(at, 0)) {
        const variant = variantAt(earlier);
        if (variant !== undefined) yield variant;
      }
    },
    valueOf: ({ copy }) => copy as Value,
  });
}
