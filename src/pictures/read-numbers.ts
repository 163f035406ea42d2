/** Measures the numbers of the array that a picture shows. */
import type { BulkListener, NumberContext, NumberPair } from '../compare/engine/events.ts';
import { type Frame, stepsTo } from '../compare/engine/frame.ts';
import { closeNumbers } from '../compare/numbers/closeness.ts';
import { allowedError } from '../compare/numbers/errors.ts';
import { abs, INFINITY, min } from '../runtime/intrinsics.ts';
import { rowMajorStrides } from '../tensor/layout.ts';
import { type Deviation, judgeByShare, measureInto, noDeviation, WITHIN } from './deviation.ts';
import type { Failure } from './offer.ts';
import type { Target } from './target.ts';

/** Takes numbers by their position in row-major order. */
export interface Reader {
  /** `failures` is how many numbers that fail this one stands for, itself included. */
  take(position: number, deviation: Deviation, pair: NumberPair, failures: number): void;
  /** How many numbers from a position on share its cell of the picture. Only the worst of them may be taken. */
  lengthInCell?(position: number): number;
  /** Is shown such numbers at once. */
  takeRun?(position: number, received: Float64Array, expected: Float64Array, start: number, end: number): void;
}

/** The worst finite pair of a run, and how many finite pairs fail. */
const run = { worst: 0, failures: 0 };

/** Fills in `run`. Returns false where more than a tolerance decides, or a number is not finite. */
function surveyRun(
  received: Float64Array,
  expected: Float64Array,
  start: number,
  end: number,
  { rule, scale }: NumberContext,
): boolean {
  if (rule.exact || rule.ulps >= 0 || rule.period > 0 || rule.signedZero) return false;
  let [worst, failures] = [start, 0];
  for (let at = start, mostExcess = 0, itsError = 0; at < end; at++) {
    const error = abs(received[at] - expected[at]);
    if (!(error < INFINITY)) return false;
    const bound = allowedError(abs(received[at]), abs(expected[at]), rule, scale);
    if (error > bound) failures++;
    const excess = error / bound;
    if (!(excess > mostExcess || (excess === mostExcess && error > itsError))) continue;
    worst = at;
    mostExcess = excess;
    itsError = error;
  }
  run.worst = worst;
  run.failures = failures;
  return true;
}

export function readNumbers(failure: Failure, { steps, shape, images, norm }: Target, reader: Reader): void {
  const path = images === undefined ? steps : [...steps, 'data'];
  const strides = rowMajorStrides(shape);
  let row: Frame | undefined;
  let rowStart = -1;
  /** The position of a row's first number, or −1 if it is no row of the target. */
  const startOf = (frame: Frame | undefined): number => {
    if (frame === row) return rowStart;
    row = frame;
    const own = frame?.nest?.root.level === path.length ? stepsTo(frame, undefined) : undefined;
    if (own === undefined || path.some((step, at) => step !== own[at])) return (rowStart = -1);
    const index = own.slice(path.length) as number[];
    return (rowStart = index.reduce((sum, step, axis) => sum + step * strides[axis], 0));
  };
  const deviation = noDeviation();
  const take = (pair: NumberPair, isClose: boolean, failures?: number): void => {
    const start = startOf(pair.frame);
    if (!(start >= 0) || typeof pair.step !== 'number') return;
    measureInto(deviation, pair, isClose);
    if (norm !== undefined) judgeByShare(deviation, pair, norm);
    reader.take(start + pair.step, deviation, pair, failures ?? (deviation.outcome === WITHIN ? 0 : 1));
  };
  const closeRun: BulkListener['closeRun'] = (received, expected, count, context, frame, first) => {
    const { rule, scale, policy } = context;
    const takeAt = (at: number, failures?: number): void => {
      const pair = { received: received[at], expected: expected[at], rule, scale, policy, frame, step: first + at };
      take(pair, closeNumbers(pair.received, pair.expected, rule, scale), failures);
    };
    const position = startOf(frame) + first;
    for (let start = 0, end = 0; start < count && rowStart >= 0; start = end) {
      end = min(count, start + reader.lengthInCell!(position + start));
      reader.takeRun?.(position + start, received, expected, start, end);
      if (surveyRun(received, expected, start, end, context)) takeAt(run.worst, run.failures);
      else for (let at = start; at < end; at++) takeAt(at);
    }
  };
  // An image is read directly, so the walk may skip what is close at full speed. A norm would keep blocks for itself.
  const hearsAll = images === undefined || norm !== undefined;
  const readsBlocks = reader.lengthInCell !== undefined && !failure.session.plan.names('norm');
  failure.replay({
    numbers: (pair) => take(pair, false),
    difference() {},
    ...(hearsAll && { closeNumbers: (pair: NumberPair) => take(pair, true) }),
    ...(readsBlocks && { bulk: { closeRun, closeNorm() {} } }),
  });
}
