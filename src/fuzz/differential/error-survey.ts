/** The errors of many runs, and the bounds that they call for. */
import type { Difference, NormDifference, NumberPair } from '../../compare/engine/events.ts';
import { stepsTo } from '../../compare/engine/frame.ts';
import type { Session } from '../../compare/engine/walk.ts';
import { closeScalars } from '../../compare/numbers/closeness.ts';
import { absoluteError, relativeError, stepError } from '../../compare/numbers/errors.ts';
import { startSession, walkValues } from '../../compare/session.ts';
import { closePlan } from '../../precision/assertion-plans.ts';
import { DEFAULT_BOUNDS, type NumberRule } from '../../precision/number-rule.ts';
import type { Precision } from '../../precision/types.ts';
import { Need } from '../../report/suggestion.ts';
import { ROUNDING_SHARE } from '../../report/tally.ts';
import { INFINITY, max } from '../../runtime/intrinsics.ts';
import { formatPath } from '../../runtime/path.ts';
import { isFiniteScalar, isNaNScalar, magnitudeOf, type Scalar } from '../../scalar/scalar.ts';

/** The largest error of one kind that was found. */
export interface WorstError<Input> {
  /** Its size. It is Infinity where only one side is NaN or infinite, and relative to an expected 0. */
  error: number;
  /** The arguments that gave it. */
  input: Input;
  /** Where it is in the result, spelled as a `byPath` pattern. The top level is `''`. */
  path: string;
}

export type Measure = 'absolute' | 'relative' | 'ulps';

interface Run {
  readonly session: Session;
  readonly received: unknown;
  readonly expected: unknown;
}

/** Members of Sets have no error until they are paired. These bounds are tried in turn; 0 would turn a norm off. */
const PAIRING_BOUNDS = [1e-30, 1e-14, 1e-11, 1e-8, 1e-5, ROUNDING_SHARE];

/** Every pair of numbers, and each array's error under a norm. `undefined` if the results differ in anything else. */
function errorsOf({ session, received, expected }: Run): [NumberPair[], NormDifference[]] | undefined {
  const pairs: NumberPair[] = [];
  const differences: Difference[] = [];
  const numbers = (pair: NumberPair): void => void pairs.push({ ...pair });
  const listener = { numbers, closeNumbers: numbers, difference: (each: Difference) => void differences.push(each) };
  walkValues(session, received, expected, { listener });
  return differences.every((each) => each.kind === 'norm') ? [pairs, differences] : undefined;
}

export class ErrorSurvey<Input> {
  readonly worst: Partial<Record<Measure, WorstError<Input>>> = {};
  readonly runs: Run[] = [];
  private readonly plans = PAIRING_BOUNDS.map((rtol) => closePlan({ rtol, equalNaN: true }));
  /** What one bound would have to be alone, and beside the default `rtol`. */
  private needs: Need[] | undefined = undefined;
  /** For each run, the largest expected magnitude. */
  private readonly magnitudes: number[] = [];
  private metNaN = false;

  /** Takes in one run. Returns false, and takes nothing, if the results differ in anything but numbers. */
  add(input: Input, received: unknown, expected: unknown): boolean {
    const session = startSession(this.plans[0]);
    for (const plan of this.plans) {
      const [pairs, norms = []] = errorsOf({ session: { ...session, plan }, received, expected }) ?? [];
      if (pairs === undefined) continue;
      // An array's error and its reference go in as one number's error and scale.
      for (const { error, reference, rule } of norms)
        this.require(0, error, { ...rule, period: 0, relativeTo: 'array' }, reference);
      let magnitude = 0;
      for (const pair of pairs) {
        this.measure(input, pair);
        if (isFiniteScalar(pair.expected)) magnitude = max(magnitude, magnitudeOf(pair.expected));
      }
      if (magnitude > 0) this.magnitudes.push(magnitude);
      this.runs.push({ session, received, expected });
      return true;
    }
    return false;
  }

  /** The tightest bounds under which every run passes, unless they would allow more than rounding. */
  suggest(): Precision | undefined {
    // The typical run sets the scale, so that one huge result cannot make a gross error in the others look small.
    const typical = this.magnitudes.toSorted((a, b) => a - b)[this.magnitudes.length >> 1] ?? 0;
    for (const need of this.needs ?? [undefined]) {
      if (need?.raised === 'atol' && !(need.atol <= ROUNDING_SHARE * typical)) continue;
      // A bound that equals the error can lose to rounding, and the next notch cannot.
      for (const notches of [0, 1]) {
        const { rtol = 0, atol } = need?.bounds(notches) ?? {};
        const bounds = atol === undefined ? { rtol } : rtol === 0 ? { atol } : { rtol, atol };
        const precision: Precision = this.metNaN ? { ...bounds, equalNaN: true } : bounds;
        const plan = closePlan(precision);
        const passes = ({ session, received, expected }: Run): boolean =>
          walkValues({ ...session, plan }, received, expected).pass;
        if (this.runs.every(passes)) return precision;
      }
    }
    return undefined;
  }

  private measure(input: Input, pair: NumberPair): void {
    const { received, expected, rule, scale, frame, step } = pair;
    const offer = (measure: Measure, error: number): void => {
      if (error <= (this.worst[measure]?.error ?? -1)) return;
      this.worst[measure] = { error, input, path: formatPath(stepsTo(frame, step)) };
    };
    if (!isFiniteScalar(received) || !isFiniteScalar(expected)) {
      this.metNaN ||= isNaNScalar(expected);
      const error = closeScalars(received, expected, { ...rule, equalNaN: true }, scale) ? 0 : INFINITY;
      for (const measure of ['absolute', 'relative', 'ulps'] as const) offer(measure, error);
      return;
    }
    const error = absoluteError(received, expected, rule);
    offer('absolute', error);
    offer('relative', relativeError(error, magnitudeOf(received), magnitudeOf(expected), rule, scale));
    offer('ulps', stepError(received, expected, rule));
    if (error > 0 && !(rule.norm && frame?.nest)) this.require(received, expected, rule, scale);
  }

  /** Raises the bounds that the runs call for, so that these two numbers pass. */
  private require(received: Scalar, expected: Scalar, rule: NumberRule, scale: number): void {
    // A `byPath` rule of the context keeps its own bounds, whatever is suggested.
    if (rule.origin?.setting.path !== undefined) return;
    this.needs ??= [0, DEFAULT_BOUNDS[rule.dtype].rtol].map((rtol) => new Need({ ...rule, rtol, named: { rtol } }));
    for (const need of this.needs) need.add(received, expected, rule, scale);
  }
}
