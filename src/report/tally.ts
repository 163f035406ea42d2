import type { Difference, Listener, NumberPair } from '../compare/engine/events.ts';
import type { Frame } from '../compare/engine/frame.ts';
import type { Nest } from '../compare/engine/nest.ts';
import { absoluteError, allowedError, relativeError, stepError } from '../compare/numbers/errors.ts';
import { scaleOfNest } from '../compare/options/relative-to-array.ts';
import { spacingAt } from '../float/grid.ts';
import type { NumberRule } from '../precision/number-rule.ts';
import { INFINITY, min } from '../runtime/intrinsics.ts';
import type { Step } from '../runtime/path.ts';
import { isFiniteScalar, isNaNScalar, magnitudeOf, realPartOf } from '../scalar/scalar.ts';
import type { Resolver } from '../value/resolver.ts';
import { Evidence } from './hints/evidence.ts';
import { Spread } from './spread.ts';

/** Enough differences to patch a small value for a side-by-side diff, and to sample for hints. */
const MOST_KEPT = 64;
const MOST_REGIONS = 32;
const MOST_SPREADS = 8;
const MOST_RULES = 16;

/** An error beyond this share of the data's magnitude is a bug, and no rounding. */
export const ROUNDING_SHARE = 0.01;

export interface Place {
  readonly frame: Frame | undefined;
  readonly step: Step | undefined;
}

export interface NumberMiss extends NumberPair {
  /** Its place among all differences. */
  readonly order: number;
}

export interface OtherMiss extends Place {
  readonly difference: Difference;
  readonly order: number;
}

export type Miss = NumberMiss | OtherMiss;

/** The largest error of one measure so far, and where it is. */
export class Largest {
  error = -1;
  frame: Frame | undefined = undefined;
  step: Step | undefined = undefined;

  offer(error: number, frame: Frame | undefined, step: Step | undefined): void {
    if (!(error > this.error)) return;
    this.error = error;
    this.frame = frame;
    this.step = step;
  }
}

/** All that a report needs of the differences, gathered as the walk finds them, in memory that does not grow. */
export class Tally {
  readonly first: Miss[] = [];
  readonly last: { frame: Frame | undefined } = { frame: undefined };
  /** The finite pair that is furthest beyond its bound, and by what factor. */
  worst: NumberMiss | undefined = undefined;
  excess = 0;
  /** The finite pair with the largest absolute error. Where `worst` is noise near zero, this is the real fault. */
  widest: NumberMiss | undefined = undefined;
  firstNonFinite: NumberMiss | undefined = undefined;
  firstOther: OtherMiss | undefined = undefined;
  finite = 0;
  nonFinite = 0;
  nanPairs = 0;
  others = 0;
  predicateFailed = false;
  /** Whether every difference was told, and not just counted. */
  complete = true;
  readonly absolute = new Largest();
  readonly relative = new Largest();
  readonly steps = new Largest();
  /** The largest error that is beyond rounding both for its own number and for its nest. */
  grossest = 0;
  readonly rules: NumberRule[] = [];
  /** The first mismatch in each nest, and each lone one, for as long as they are few. */
  regions: NumberMiss[] | undefined = [];
  readonly spreads: Spread[] = [];
  readonly evidence = new Evidence();
  private worstSize = -1;
  private lastRule: NumberRule | undefined = undefined;
  private nest: Nest | undefined = undefined;
  private spread: Spread | undefined = undefined;

  constructor(private readonly resolver: Resolver) {}

  private get count(): number {
    return this.finite + this.nonFinite + this.others;
  }

  difference(difference: Difference, frame: Frame | undefined, step: Step | undefined): void {
    const miss: OtherMiss = { difference, frame, step, order: this.count };
    this.others++;
    this.predicateFailed ||= difference.kind === 'predicate';
    if (difference.kind === 'unpaired' && difference.rule !== undefined) {
      const { member, rule } = difference;
      this.noteRule(rule);
      if (member !== member && !rule.equalNaN && miss.order < MOST_KEPT && Number.isNaN(difference.nearest()?.member))
        this.nanPairs++;
    }
    this.firstOther ??= miss;
    if (miss.order < MOST_KEPT) this.first.push(miss);
    this.last.frame = frame;
  }

  numbers(pair: NumberPair): void {
    const { received, expected, rule, frame, step } = pair;
    const order = this.count;
    const nest = frame?.nest;
    const entersRegion = nest === undefined || nest !== this.nest;
    const isFinite = isFiniteScalar(received) && isFiniteScalar(expected);
    const widestBefore = this.absolute.error;
    const isWorst = isFinite && this.measure(pair);
    if (isFinite) this.finite++;
    else this.nonFinite++;
    if (!isFinite && isNaNScalar(received) && isNaNScalar(expected) && !rule.equalNaN) this.nanPairs++;
    const isWidest = this.absolute.error > widestBefore;
    if (order < MOST_KEPT || entersRegion || isWorst || isWidest || (!isFinite && this.firstNonFinite === undefined)) {
      const miss: NumberMiss = { received, expected, rule, scale: pair.scale, policy: pair.policy, frame, step, order };
      if (order < MOST_KEPT) this.first.push(miss);
      if (isWorst) this.worst = miss;
      if (isWidest) this.widest = miss;
      if (!isFinite) this.firstNonFinite ??= miss;
      if (entersRegion) this.enterRegion(miss, nest);
    }
    if (rule !== this.lastRule) this.noteRule(rule);
    this.last.frame = frame;
    this.spread?.add(frame!, step);
  }

  private noteRule(rule: NumberRule): void {
    if (this.rules.length < MOST_RULES && !this.rules.includes(rule)) this.rules.push(rule);
    this.lastRule = rule;
  }

  private enterRegion(miss: NumberMiss, nest: Nest | undefined): void {
    this.nest = nest;
    this.spread = nest === undefined ? undefined : this.spreads.find((spread) => spread.nest === nest);
    if (nest !== undefined && this.spread === undefined && this.spreads.length < MOST_SPREADS) {
      this.spreads.push((this.spread = new Spread(nest, this.resolver)));
    }
    if (this.regions === undefined || (nest !== undefined && this.regions.some(({ frame }) => frame?.nest === nest)))
      return;
    if (this.regions.push(miss) > MOST_REGIONS) this.regions = undefined;
  }

  /** Takes the errors of a finite pair into account, and says whether it is the furthest beyond its bound so far. */
  private measure({ received, expected, rule, scale, frame, step }: NumberPair): boolean {
    const error = absoluteError(received, expected, rule);
    const receivedSize = magnitudeOf(received);
    const expectedSize = magnitudeOf(expected);
    const allowed = allowedError(receivedSize, expectedSize, rule, scale);
    this.absolute.offer(error, frame, step);
    this.relative.offer(relativeError(error, receivedSize, expectedSize, rule, scale), frame, step);
    // No step between the two is narrower than the one at the smaller, unless they span zero. That often saves counting.
    const mostSteps = error / spacingAt(error < expectedSize ? min(receivedSize, expectedSize) : 0, rule.format) + 2;
    const overflows = receivedSize > rule.format.max || expectedSize > rule.format.max;
    const counts =
      rule.exact ||
      rule.ulps >= 0 ||
      overflows ||
      typeof expected !== 'number' ||
      typeof received !== 'number' ||
      mostSteps > this.steps.error;
    const steps = counts ? stepError(received, expected, rule) : 0;
    if (counts) this.steps.offer(steps, frame, step);
    if (error > this.grossest && error > ROUNDING_SHARE * expectedSize) {
      if (error > ROUNDING_SHARE * (frame?.nest === undefined ? 0 : scaleOfNest(frame.nest, this.resolver)))
        this.grossest = error;
    }
    this.evidence.add(realPartOf(received), realPartOf(expected));
    this.evidence.addSizes(receivedSize, expectedSize, error, allowed, rule);

    // Under a bound of 0 every excess is infinite, and the size of the error decides.
    const excess = error === 0 ? 0 : min(error / allowed, rule.ulps > 0 ? steps / rule.ulps : INFINITY);
    const size = rule.ulps >= 0 ? steps : error;
    if (excess < this.excess || (excess === this.excess && size <= this.worstSize)) return false;
    this.excess = excess;
    this.worstSize = size;
    return true;
  }
}

/** A listener that starts a tally at the first difference, so that a pass does no work for a report. */
export class LazyTally implements Listener {
  tally: Tally | undefined = undefined;

  constructor(private readonly resolver: Resolver) {}

  numbers(pair: NumberPair): void {
    (this.tally ??= new Tally(this.resolver)).numbers(pair);
  }

  difference(difference: Difference, frame: Frame | undefined, step: Step | undefined): void {
    (this.tally ??= new Tally(this.resolver)).difference(difference, frame, step);
  }

  skipped(): void {
    if (this.tally !== undefined) this.tally.complete = false;
  }
}
