/** How far a pair of numbers is from passing. */
import type { NormDifference, NumberPair } from '../compare/engine/events.ts';
import { absoluteError, allowedError } from '../compare/numbers/errors.ts';
import { spacingAt } from '../float/grid.ts';
import { INFINITY, max, min, sqrt } from '../runtime/intrinsics.ts';
import { isFiniteScalar, magnitudeOf } from '../scalar/scalar.ts';

/** What became of a number, from the least to the most worth showing. */
export const SKIPPED = 0;
export const WITHIN = 1;
export const BEYOND = 2;
export const NOT_FINITE = 3;

export interface Deviation {
  outcome: number;
  error: number;
  /** The largest error that would pass. */
  bound: number;
  /** `error / bound`. It is at most 1 within the bound, and at least 1 beyond it. */
  excess: number;
}

export function noDeviation(): Deviation {
  return { outcome: SKIPPED, error: 0, bound: 0, excess: 0 };
}

/** Measures a pair that the walk has judged, into an object that is used again for the next. */
export function measureInto(into: Deviation, pair: NumberPair, isClose: boolean): void {
  const { received, expected, rule, scale } = pair;
  if (!isFiniteScalar(received) || !isFiniteScalar(expected)) {
    into.outcome = isClose ? WITHIN : NOT_FINITE;
    into.error = into.bound = into.excess = 0;
    return;
  }
  const size = magnitudeOf(expected);
  const inSteps = rule.ulps > 0 ? rule.ulps * (rule.exact ? 1 : spacingAt(rule.period || size, rule.format)) : 0;
  into.outcome = isClose ? WITHIN : BEYOND;
  into.error = absoluteError(received, expected, rule);
  into.bound = max(allowedError(magnitudeOf(received), size, rule, scale), inSteps);
  const excess = into.error === 0 ? 0 : into.error === INFINITY ? INFINITY : into.error / into.bound;
  // The verdict has the last word: steps are narrower below a power of two, and `signedZero` fails an error of 0.
  into.excess = isClose ? min(excess, 1) : max(excess, 1);
}

/**
 * A norm bounds no single number. So each number under one that has failed is measured against its even share: the
 * error that would just pass if all had it.
 */
export function judgeByShare(into: Deviation, { rule }: NumberPair, norm: NormDifference): void {
  const isUnderIt = rule.norm !== undefined && rule.atol === norm.rule.atol && rule.rtol === norm.rule.rtol;
  if (into.outcome !== WITHIN || !isUnderIt) return;
  into.bound = rule.norm === 'rms' ? norm.allowed : norm.allowed / sqrt(norm.count);
  into.excess = into.error && into.error / into.bound;
  if (into.error > into.bound) into.outcome = BEYOND;
}

/** Whether `a` is the one to show of two that share a place. Under a bound of 0, the error decides. */
export function outweighs(a: Deviation, b: Deviation): boolean {
  if (a.outcome !== b.outcome) return a.outcome > b.outcome;
  return a.excess === b.excess ? a.error > b.error : a.excess > b.excess;
}

/** Whether failure `a` is worse than `b`. As in the report, NaN is the worst only where no finite number fails. */
export function isWorse(a: Deviation, b: Deviation): boolean {
  return a.outcome === b.outcome ? outweighs(a, b) : a.outcome === BEYOND || b.outcome === SKIPPED;
}
