/** The errors of many runs, and the bounds that they call for. */
import type { Listener, NormDifference, NumberPair } from '../../compare/engine/events.ts';
import { type Frame, stepsTo } from '../../compare/engine/frame.ts';
import type { Session } from '../../compare/engine/walk.ts';
import { closeScalars } from '../../compare/numbers/closeness.ts';
import { absoluteError, relativeError, stepError } from '../../compare/numbers/errors.ts';
import { isUnderNorm } from '../../compare/options/norm.ts';
import { startSession, walkValues } from '../../compare/session.ts';
import { closePlan } from '../../precision/assertion-plans.ts';
import { callLayer } from '../../precision/layer.ts';
import { Plan } from '../../precision/plan.ts';
import type { Precision } from '../../precision/types.ts';
import { ROUNDING_SHARE } from '../../report/advice/noise.ts';
import { systematicErrorIn } from '../../report/advice/systematic-error.ts';
import { boundsFor } from '../../report/advice/tightest-bounds.ts';
import { ErrorStatistics } from '../../report/measuring/error-statistics.ts';
import { LazyTally } from '../../report/measuring/tally.ts';
import { INFINITY, max } from '../../runtime/intrinsics.ts';
import { formatPath } from '../../runtime/path.ts';
import { isFiniteScalar, isNaNScalar, magnitudeOf } from '../../scalar/scalar.ts';

/** The largest error of one kind that was found. */
export interface WorstError<Input> {
  /** Its size. It is Infinity where only one side is NaN or infinite, and relative to an expected 0. */
  error: number;
  /** The arguments that gave it. */
  input: Input;
  /** Where it is in the result, spelled as a `byPath` pattern. The top level is `''`. */
  path: string;
}

type Measure = 'absolute' | 'relative' | 'ulps';

interface Run {
  readonly session: Session;
  readonly received: unknown;
  readonly expected: unknown;
}

/** Members of Sets have no error until they are paired. These bounds are tried in turn; 0 would turn a norm off. */
const PAIRING_BOUNDS = [1e-30, 1e-14, 1e-11, 1e-8, 1e-5, ROUNDING_SHARE];

/** So many floats are kept, to tell whether their errors agree. */
const MOST_KEPT = 2048;

/** Every pair of numbers, and each array's error under a norm. `undefined` if the results differ in anything else. */
function errorsOf({ session, received, expected }: Run): [NumberPair[], [NormDifference, Frame][]] | undefined {
  const pairs: NumberPair[] = [];
  const norms: [NormDifference, Frame][] = [];
  let alike = true;
  const numbers = (pair: NumberPair): void => void pairs.push({ ...pair });
  const difference: Listener['difference'] = (each, frame) => {
    if (each.kind === 'norm') norms.push([each, frame!]);
    else alike = false;
  };
  const listener = { numbers, closeNumbers: numbers, difference };
  walkValues(session, received, expected, { listener });
  return alike ? [pairs, norms] : undefined;
}

/** Whether a factor or an offset explains the errors of some floats, as a report would find. Rounding leaves none. */
function haveCommonError(floats: readonly NumberPair[]): boolean {
  if (floats.length === 0) return false;
  const session = startSession(new Plan([callLayer({ rtol: 0, dtype: floats[0].rule.dtype })], 'close'));
  const listener = new LazyTally(session);
  const [received, expected] = [floats.map((pair) => pair.received), floats.map((pair) => pair.expected)];
  walkValues(session, received, expected, { listener });
  return listener.tally !== undefined && systematicErrorIn(session, listener.tally) !== undefined;
}

export class ErrorSurvey<Input> {
  readonly worst: Partial<Record<Measure, WorstError<Input>>> = {};
  readonly runs: Run[] = [];
  private readonly plans = PAIRING_BOUNDS.map((rtol) => closePlan({ rtol, equalNaN: true }));
  private readonly errors = new ErrorStatistics(startSession(this.plans[0]), []);
  /** For each run, the largest expected magnitude. */
  private readonly magnitudes: number[] = [];
  private readonly floats: NumberPair[] = [];
  private metNaN = false;

  /** Takes in one run. Returns false, and takes nothing, if the results differ in anything but numbers. */
  add(input: Input, received: unknown, expected: unknown): boolean {
    const session = startSession(this.plans[0]);
    for (const plan of this.plans) {
      const [pairs, norms = []] = errorsOf({ session: { ...session, plan }, received, expected }) ?? [];
      if (pairs === undefined) continue;
      for (const [norm, array] of norms)
        if (norm.rule.origin?.setting.path === undefined) this.errors.addNorm(norm, array);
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
    if (haveCommonError(this.floats)) return undefined;
    const withNaN = (bounds: Precision): Precision => (this.metNaN ? { ...bounds, equalNaN: true } : bounds);
    const tightest = boundsFor(this.errors, (bounds) => {
      const plan = closePlan(withNaN(bounds));
      return this.runs.every(
        ({ session, received, expected }) => walkValues({ ...session, plan }, received, expected).pass,
      );
    });
    // Each run alone may look like residue. But where the typical result is that tiny, it is what is being measured.
    const typical = this.magnitudes.toSorted((a, b) => a - b)[this.magnitudes.length >> 1] ?? INFINITY;
    return tightest && (tightest.atol ?? 0) <= ROUNDING_SHARE * typical ? withNaN(tightest) : undefined;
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
    // A `byPath` rule of the context keeps its own bounds, whatever is suggested.
    if (error === 0 || rule.origin?.setting.path !== undefined) return;
    if (!isUnderNorm(pair)) this.errors.add(pair);
    if (!rule.exact && rule.period === 0 && this.floats.length < MOST_KEPT) this.floats.push(pair);
  }
}
