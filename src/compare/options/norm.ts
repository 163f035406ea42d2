/** `norm`: an array passes as a whole if ‖r − e‖ ≤ atol + rtol·‖e‖. */
import { RANGE } from '../../precision/assertion-plans.ts';
import type { NumberRule, Setting } from '../../precision/number-rule.ts';
import type { Policy } from '../../precision/policy.ts';
import { isFinite, sqrt } from '../../runtime/intrinsics.ts';
import { refusal } from '../../runtime/refusal.ts';
import { magnitudeOf } from '../../scalar/scalar.ts';
import { isPoint } from '../../value/point.ts';
import { isNamedParts } from '../../value/sequence.ts';
import type { NormFigures, NumberContext, NumberPair, NormDifference } from '../engine/events.ts';
import type { Subject } from '../engine/frame.ts';
import type { ArrayOption, Totals, Referee } from '../engine/totals.ts';
import { addSquaresOfRun } from '../fast-paths/norm-sums.ts';
import { mustBeEqual, NO_SCALE, referenceOf, toleranceAt } from '../numbers/closeness.ts';
import { absoluteError } from '../numbers/errors.ts';
import { SumOfSquares } from '../numbers/sum-of-squares.ts';

const MOST_LISTED = 8;

/** Where a norm is beyond the largest double, all is worked out at this share of its size. */
const SHRINK = 2 ** -100;

/** The error for a norm beside an option that judges single numbers. */
function conflict(other: string): TypeError {
  return refusal(`norm and ${other} have no meaning together on one array. Leave one out, or part them with byPath.`);
}

/** Throws if an array under a norm also has an option that contradicts one. */
export function checkNorm(policy: Policy, rule = policy.ruleFor('float64', 'float64')): void {
  if (policy.unordered) throw conflict('unordered');
  if (policy.ratio > 0) throw conflict('maxMismatchRatio');
  if (rule.ulps >= 0) throw conflict('ulps');
}

function haveSameBounds(a: NumberRule, b: NumberRule): boolean {
  return a.atol === b.atol && a.rtol === b.rtol && a.period === b.period && a.relativeTo === b.relativeTo;
}

/** The sums over those numbers of an array that have the same bounds. */
class Norms {
  count = 0;
  readonly errors = new SumOfSquares();
  readonly received = new SumOfSquares();
  readonly expected = new SumOfSquares();
  /** The pairs with the largest errors, the largest first. */
  largest: { pair: NumberPair; error: number }[] = [];

  constructor(readonly context: NumberContext) {}

  list(pair: NumberPair, error: number): void {
    if (error <= (this.largest.length < MOST_LISTED ? 0 : this.largest[MOST_LISTED - 1].error)) return;
    this.largest = [...this.largest, { pair, error }].toSorted((a, b) => b.error - a.error).slice(0, MOST_LISTED);
  }

  /** The norms and the bound, all times `factor`. */
  measure(factor: number): NormFigures {
    const { rule } = this.context;
    const share = rule.norm === 'rms' ? factor / sqrt(this.count) : factor;
    const [received, expected] = [this.received.root(share), this.expected.root(share)];
    const scaled = { ...rule, atol: rule.atol * factor, period: rule.period * sqrt(this.count) * share };
    return {
      error: this.errors.root(share),
      reference: referenceOf(received, expected, scaled, NO_SCALE),
      allowed: toleranceAt(received, expected, scaled, NO_SCALE),
      size: expected,
      rule,
    };
  }
}

class NormTotals implements Totals {
  private readonly groups: Norms[] = [];

  constructor(
    private readonly setting: Setting,
    private readonly listsPairs: boolean,
    /** A number inside a range is its own expected one, and could lend any size to those outside. It lends none. */
    private readonly isRange: boolean,
  ) {}

  count(count: number, context: NumberContext): void {
    const norms = this.normsFor(context);
    if (norms !== undefined) norms.count += count;
  }

  accepts(pair: NumberPair, close: boolean): boolean {
    const { received, expected, rule, policy } = pair;
    const norms = this.normsFor(pair);
    if (norms === undefined) return close;
    const [receivedSize, expectedSize] = [magnitudeOf(received), magnitudeOf(expected)];
    const isWhole = mustBeEqual(received, expected, rule);
    // NaN and the infinities are judged alone. So are ids, which must not lend their size to the norm either.
    if (!isFinite(receivedSize) || !isFinite(expectedSize) || (isWhole && (!close || policy.option('exactIntegers')))) {
      norms.count--;
      return close;
    }
    const error = absoluteError(received, expected, rule);
    if (error === 0 && this.isRange) return close;
    if (isFinite(error)) norms.errors.addTerm(error);
    else norms.errors.addTerm(receivedSize / 2 + expectedSize / 2, 2);
    norms.received.addTerm(receivedSize);
    norms.expected.addTerm(expectedSize);
    if (this.listsPairs) norms.list(pair, error);
    // Equal numbers differ only under `signedZero`.
    return close || error > 0;
  }

  takeRun(received: Float64Array, expected: Float64Array, count: number, context: NumberContext): boolean {
    const norms = this.normsFor(context);
    return norms !== undefined && addSquaresOfRun(norms, received, expected, count, context, this.isRange);
  }

  add(row: this): void {
    for (const { context, count, errors, received, expected, largest } of row.groups) {
      const norms = this.normsFor(context)!;
      norms.count += count;
      norms.errors.add(errors);
      norms.received.add(received);
      norms.expected.add(expected);
      for (const { pair, error } of largest) norms.list(pair, error);
    }
  }

  conclude(walk: Referee): void {
    for (const norms of this.groups.filter(({ count }) => count > 0)) {
      const figures = norms.measure(1);
      const { error, allowed } = isFinite(figures.error + figures.reference) ? figures : norms.measure(SHRINK);
      const { count, largest } = norms;
      if (error <= allowed) walk.bulkListener?.closeNorm(figures);
      else walk.differ({ kind: 'norm', ...figures, count, largest: largest.map(({ pair }) => pair) }, undefined);
    }
  }

  /** The sums that a number goes into, or `undefined` for one that has to be equal, or has a norm of its own. */
  private normsFor(context: NumberContext): Norms | undefined {
    const { rule, policy, scale } = context;
    if (policy.normSetting !== this.setting) return undefined;
    checkNorm(policy, rule);
    if (rule.atol === 0 && rule.rtol === 0) return undefined;
    for (const norms of this.groups) if (haveSameBounds(norms.context.rule, rule)) return norms;
    return this.groups[this.groups.push(new Norms({ rule, policy, scale })) - 1];
  }
}

export const norm: ArrayOption = {
  appliesTo: (policy) => policy.normSetting !== undefined,
  forgives: false,
  totals: (policy, silent) => new NormTotals(policy.normSetting!, !silent, policy.plan.layers.includes(RANGE)),
};

/** Whether two values that are compared by name are vectors to a norm. A plain point is one only to a distance. */
export function areVectors({ received, expected, policy }: Subject): boolean {
  if (policy.normSetting === undefined) return false;
  if (isNamedParts(received) || isNamedParts(expected)) return true;
  const { norm, rtol } = policy.ruleFor('float64', 'float64');
  return norm === 'l2' && rtol === 0 && isPoint(expected);
}

/** Whether a pair has no verdict of its own, as part of an array that is judged by its norm. */
export function isUnderNorm({ rule, frame }: NumberPair): boolean {
  return rule.norm !== undefined && frame?.nest !== undefined;
}

/**
 * A norm bounds no single number, so each is measured against its even share: the error that would just pass if all had
 * it. That is `undefined` for a number that has other bounds, and so is no part of this norm.
 */
export function evenShare({ rule, allowed, count }: NormDifference, own: NumberRule): number | undefined {
  if (own.norm !== rule.norm || !haveSameBounds(own, rule)) return undefined;
  return rule.norm === 'rms' ? allowed : allowed / sqrt(count);
}
