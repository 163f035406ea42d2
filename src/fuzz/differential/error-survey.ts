/** The errors of many runs, and the bounds that they call for. */
import type { Listener } from '../../compare/engine/events.ts';
import { stepsTo, type Frame } from '../../compare/engine/frame.ts';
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
import { formatPath, type Step } from '../../runtime/path.ts';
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

interface Pair {
  readonly received: Scalar;
  readonly expected: Scalar;
  readonly rule: NumberRule;
  readonly scale: number;
  readonly frame: Frame | undefined;
  readonly step: Step | undefined;
}

interface Run {
  readonly session: Session;
  readonly received: unknown;
  readonly expected: unknown;
}

/** Members of Sets and `unordered` arrays have no error until they are paired. These bounds are tried in turn. */
const PAIRING_BOUNDS = [0, 1e-14, 1e-11, 1e-8, 1e-5, ROUNDING_SHARE];

/** Every pair of numbers in two results, or `undefined` if they differ in anything but numbers. */
function pairsOf(session: Session, received: unknown, expected: unknown): Pair[] | undefined {
  const pairs: Pair[] = [];
  let alike = true;
  const numbers: Listener['numbers'] = ({ received: r, expected: e, rule, scale, frame, step }) =>
    void pairs.push({ received: r, expected: e, rule, scale, frame, step });
  const listener: Listener = { numbers, closeNumbers: numbers, difference: () => void (alike = false) };
  walkValues(session, received, expected, { listener });
  return alike ? pairs : undefined;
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
      const pairs = pairsOf({ ...session, plan }, received, expected);
      if (pairs === undefined) continue;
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

  private measure(input: Input, pair: Pair): void {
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
    // A `byPath` rule of the context keeps its own bounds, whatever is suggested.
    if (error === 0 || rule.origin?.setting.path !== undefined) return;
    this.needs ??= [0, DEFAULT_BOUNDS[rule.dtype].rtol].map((rtol) => new Need({ ...rule, rtol, named: { rtol } }));
    for (const need of this.needs) need.add(received, expected, rule, scale);
  }
}
