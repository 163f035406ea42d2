import type { NormDifference, NumberPair } from '../../compare/engine/events.ts';
import { stepsTo, type Frame, type Nest } from '../../compare/engine/frame.ts';
import type { Session } from '../../compare/engine/walk.ts';
import { absoluteError, allowedError, relativeError, stepError } from '../../compare/numbers/errors.ts';
import { evenShare } from '../../compare/options/norm.ts';
import { leastSpacingAt } from '../../float/grid.ts';
import type { NumberRule } from '../../precision/number-rule.ts';
import { abs, floor, INFINITY, min, sqrt } from '../../runtime/intrinsics.ts';
import { isComplex, isFiniteScalar, magnitudeOf, realPartOf } from '../../scalar/scalar.ts';
import { ROUNDING_SHARE } from '../advice/noise.ts';
import { RoundingCheck } from '../advice/rounding-check.ts';
import { eachPair } from './rewalk.ts';

const SAMPLE_SIZE = 2048;
const MOST_REGIONS = 32;
const { imul } = Math;

/** The pair with the largest error of one measure so far. */
export class Largest {
  error = -1;
  pair: NumberPair | undefined = undefined;
  /** Its place among the differences of the walk, or −1 if it lies inside one of them. */
  order = -1;

  /** NaN is ∞ / ∞, of two numbers beyond the range of float64. */
  offer(error: number, pair: NumberPair, order: number): void {
    if (error > this.error) this.take(error, pair, order);
    else if (error !== error && this.error < INFINITY) this.take(INFINITY, pair, order);
  }

  take(error: number, pair: NumberPair, order: number): void {
    this.error = error;
    this.pair = pair;
    this.order = order;
  }
}

/** Figures on the finite numbers that are out of bounds. Advice is guessed from them, and then tried on the data. */
export class ErrorStatistics {
  count = 0;
  /** By the error as a multiple of its bound. */
  readonly worst = new Largest();
  readonly absolute = new Largest();
  readonly relative = new Largest();
  readonly steps = new Largest();
  /** By absolute error, among the errors that no reasonable `rtol` covers. */
  readonly nearZero = new Largest();
  /** A random choice of the pairs, or all of them if they are few. The same data gives the same choice. */
  readonly sample: NumberPair[] = [];
  /** The first pair in each array, and each lone one, for as long as they are few. */
  regions: NumberPair[] | undefined = [];
  /** The first arrays that fail under `norm`. */
  readonly norms: NormDifference[] = [];
  /** Σ(r − e) of the real parts, and the largest magnitude on each side. A change of order leaves both sides as they were. */
  sum = 0;
  largestReceived = 0;
  largestExpected = 0;
  /** The sum of what the bounds allow. */
  allowed = 0;
  private readonly check: RoundingCheck;
  private verdict: boolean | undefined = undefined;
  private nest: Nest | undefined = undefined;
  private worstSize = -1;
  private random = 1;
  private nextSampled = 1;

  /** @param namedRules As `RoundingCheck` takes it. */
  constructor(
    private readonly session: Session,
    namedRules?: readonly NumberRule[],
  ) {
    this.check = new RoundingCheck(session, namedRules);
  }

  /** The sample, and the pairs with the largest errors. */
  get examples(): NumberPair[] {
    const extremes = [this.worst, this.absolute, this.relative, this.steps, this.nearZero];
    const isUnsampled = ({ frame, step, received }: NumberPair): boolean =>
      !this.sample.some((each) => each.step === step && each.frame === frame && each.received === received);
    return [...new Set(extremes.flatMap(({ pair }) => pair ?? []))].filter(isUnsampled).concat(this.sample);
  }

  /** Whether rounding explains every error. It is to be asked once all have been added. */
  get areRounding(): boolean {
    return (this.verdict ??= !this.haveChangedPlaces && this.check.holds(this.examples));
  }

  /** Whether numbers within 1% of each other keep their sum and their largest, far more exactly than noise would. */
  private get haveChangedPlaces(): boolean {
    if (this.count < 3 || this.nearZero.pair !== undefined) return false;
    const { error, pair } = this.absolute;
    const { received, expected, rule } = pair!;
    const isFewSteps = rule.exact || error <= 64 * rule.format.epsilon * this.largestExpected;
    if (isFewSteps || isComplex(received) || isComplex(expected)) return false;
    const slack = error / 1000;
    return abs(this.largestReceived - this.largestExpected) < slack && abs(this.sum) < slack * sqrt(this.count);
  }

  /** It runs for each number that fails. A float that is passed to a call is boxed, so each call here is guarded. */
  add(pair: NumberPair, order = -1): void {
    const { received, expected, rule, scale } = pair;
    const error = absoluteError(received, expected, rule);
    const receivedSize = magnitudeOf(received);
    const size = magnitudeOf(expected);
    const allowed = allowedError(receivedSize, size, rule, scale);
    const relative = relativeError(error, receivedSize, size, rule, scale);
    if (!(error <= this.absolute.error)) this.absolute.offer(error, pair, order);
    if (!(relative <= this.relative.error)) this.relative.offer(relative, pair, order);
    if (relative > ROUNDING_SHARE && error > this.nearZero.error) this.nearZero.offer(error, pair, order);
    this.sum += realPartOf(received) - realPartOf(expected);
    if (receivedSize > this.largestReceived) this.largestReceived = receivedSize;
    if (size > this.largestExpected) this.largestExpected = size;
    this.allowed += rule.ulps > 0 ? allowed + rule.ulps * size * rule.format.epsilon : allowed;

    // Counting steps is slow, and can mostly be saved: none between two floats is narrower than the lowest.
    const lowest = error < size && size < rule.format.max / 2 && rule.period === 0 ? min(receivedSize, size) : 0;
    const hasFewerSteps =
      typeof expected === 'number' &&
      typeof received === 'number' &&
      error < (this.steps.error - 2) * leastSpacingAt(lowest, rule.format);
    const steps = rule.exact ? error : hasFewerSteps && rule.ulps < 0 ? -1 : stepError(received, expected, rule);
    if (!(steps <= this.steps.error)) this.steps.offer(steps, pair, order);

    // Under a bound of 0 every multiple is infinite, and the size of the error decides.
    const multiple = error === 0 ? 0 : min(error / allowed, rule.ulps > 0 ? steps / rule.ulps : INFINITY);
    const tieBreak = rule.ulps >= 0 ? steps : error;
    if (!(multiple <= this.worst.error) || (multiple === this.worst.error && tieBreak > this.worstSize)) {
      this.worst.take(multiple === multiple ? multiple : INFINITY, pair, order);
      this.worstSize = tieBreak;
    }
    this.check.add(pair, error);
    if (this.regions !== undefined && (this.nest === undefined || pair.frame?.nest !== this.nest))
      this.noteRegion(pair);
    if (++this.count === this.nextSampled) this.addToSample(pair);
  }

  /** Takes an array that fails under `norm`, by those of its numbers that use more than their share of the bound. */
  addNorm(norm: NormDifference, array: Frame): void {
    if (this.norms.length < SAMPLE_SIZE) this.norms.push(norm);
    const add = (pair: NumberPair): void => {
      const { received, expected, rule, policy } = pair;
      const share = policy.normSetting === array.policy.normSetting ? evenShare(norm, rule) : undefined;
      if (share === undefined || !isFiniteScalar(received) || !isFiniteScalar(expected)) return;
      if (absoluteError(received, expected, rule) >= share) this.add(pair);
    };
    eachPair(this.session, array, add, stepsTo(array, undefined));
  }

  /** Reservoir sampling: pair number n gets in with a chance of size / n, so the gap to the next grows with n. */
  private addToSample(pair: NumberPair): void {
    const draw = (): number => (this.random = (imul(this.random, 1664525) + 1013904223) >>> 0) / 2 ** 32;
    const isFull = this.sample.length === SAMPLE_SIZE;
    // If the walk's own pairs were kept, V8 would learn to allocate all of them among its long-lived objects.
    this.sample[isFull ? floor(draw() * SAMPLE_SIZE) : this.sample.length] = { ...pair };
    const gap = this.count < SAMPLE_SIZE ? 0 : floor(this.count * ((1 - draw()) ** (-1 / SAMPLE_SIZE) - 1));
    this.nextSampled = this.count + 1 + gap;
  }

  private noteRegion(pair: NumberPair): void {
    const nest = (this.nest = pair.frame?.nest);
    if (nest !== undefined && this.regions!.some(({ frame }) => frame?.nest === nest)) return;
    if (this.regions!.push(pair) > MOST_REGIONS) this.regions = undefined;
  }
}
