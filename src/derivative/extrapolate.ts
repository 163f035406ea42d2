/** One derivative and its uncertainty, from the values of a function on both sides of a point. */
import { abs, INFINITY, isFinite, max, min, sqrt } from '../runtime/intrinsics.ts';

/** The function at x − step and at x + step. */
export interface Sample {
  readonly step: number;
  readonly left: number;
  readonly right: number;
}

export interface Slope {
  readonly value: number;
  readonly uncertainty: number;
  /** The steepest secant over the widest step. It gives a size to a derivative of 0. */
  readonly secant: number;
  /** Why the function has no derivative that could be estimated. */
  readonly doubt?: string | undefined;
}

/** What is known of a function's results at one point. */
export interface Centre {
  readonly result: number;
  /** The relative spacing of the floats that it computes in. */
  readonly epsilon: number;
  /** The share of a slope up to which an uncertainty still allows a verdict. */
  readonly share: number;
  /** A function that is constant for a shorter way than this is only rounded. */
  readonly shortestPlateau: number;
}

/** Each order of extrapolation takes in one more step, and removes one more even power of the step from the error. */
const HIGHEST_ORDER = 4;

/** Noise is measured over this many of the smallest steps, where nothing else is left after two orders. */
const NOISE_STEPS = 5;
const FEWEST_STEPS = NOISE_STEPS + 2;

/** The largest of a few errors is no bound on the next. With this factor, it is one in practice. */
const SAFETY = 4;

/** What cancellation leaves of terms of an ordinary size. A change below this is never taken for a jump or a kink. */
const RESIDUE = 1e-12;

/** Noise that is a larger share than this of the function's whole change is a jump. */
const MOST_NOISE = 1e-4;

/** An extrapolated slope, and by how much the two of the order below disagree with it. */
interface Extrapolation {
  readonly value: number;
  readonly disagreement: number;
}

const short = (value: number): number => Number(value.toPrecision(3));

function undecided(doubt: string): Slope {
  return { value: 0, uncertainty: INFINITY, secant: 0, doubt };
}

/** Richardson's table, by Neville's rule: `table[order][at]` takes `values` from `at` to `at + order` to a step of 0. */
function richardsonTable(samples: readonly Sample[], values: readonly number[]): (readonly number[])[] {
  const table = [values];
  for (let order = 1; order <= HIGHEST_ORDER; order++) {
    const lower = table[order - 1];
    const weight = (at: number): number => (samples[at + order].step / samples[at].step) ** 2 - 1;
    table.push(lower.slice(1).map((wider, at) => lower[at] + (lower[at] - wider) / weight(at)));
  }
  return table;
}

/**
 * For each step, the extrapolations of order 1 and up that start at it. Central differences are blind to a kink at the
 * point, so the second differences have to agree as well.
 */
function extrapolations(samples: readonly Sample[], result: number): Extrapolation[][] {
  const firsts = samples.map(({ step, left, right }) => (right - left) / (2 * step));
  // In units of the smallest step, since the square of a step may underflow.
  const unit = samples[0].step;
  const seconds = samples.map(({ step, left, right }) => ((right - result + (left - result)) / step) * (unit / step));
  const [slopes, curvatures] = [firsts, seconds].map((values) => richardsonTable(samples, values));
  return samples.slice(0, -1).map(({ step }, at) =>
    slopes.slice(1, samples.length - at).map((row, lower) => {
      const change = (table: typeof slopes): number => abs(table[lower + 1][at] - table[lower][at + 1]);
      return { value: row[at], disagreement: max(change(slopes), change(curvatures) * (step / unit)) };
    }),
  );
}

/** The slope at a point. `all` are in the order of their steps, the smallest first. */
export function slopeFrom(all: readonly Sample[], { result, epsilon, share, shortestPlateau }: Centre): Slope {
  const changeAt = ({ left, right }: Sample): number => max(abs(left - result), abs(right - result));
  const roundingAt = ({ left, right }: Sample): number => epsilon * max(abs(left), abs(right));
  const isRounding = (change: number): boolean => change <= max(RESIDUE, 100 * epsilon * abs(result));

  const outside = all.findIndex((sample) => !isFinite(changeAt(sample)));
  const inside = outside < 0 ? all : all.slice(0, outside);
  if (inside.length < FEWEST_STEPS)
    return undecided('x is at the edge of the domain: f throws or is not finite right beside it.');

  const firstChange = inside.findIndex((sample) => changeAt(sample) > 0);
  const edge = inside[firstChange] as Sample | undefined;
  const endsPlateau = (sample: Sample): boolean =>
    firstChange > 0 && sample.step > shortestPlateau && !isRounding(changeAt(sample));
  if (edge === undefined || endsPlateau(edge)) {
    const widest = inside.at(edge === undefined ? -1 : firstChange - 1)!;
    return { value: 0, uncertainty: roundingAt(widest) / widest.step, secant: 0 };
  }

  // Steps that are lost in rounding say nothing, of the slope or of the noise.
  const samples = inside.slice(min(firstChange, inside.length - FEWEST_STEPS));
  const candidates = extrapolations(samples, result);
  const noise = max(...candidates.slice(0, NOISE_STEPS).map((orders, at) => orders[1].disagreement * samples[at].step));
  const widest = samples.at(-1)!;
  const isRounded = isRounding(noise) || (firstChange > 0 && isRounding(changeAt(edge)));
  if (!isRounded && !(noise < MOST_NOISE * changeAt(widest))) {
    const jump = short(max(...samples.slice(0, NOISE_STEPS).map(changeAt)));
    return undecided(`f jumps there or right beside it, by about ${jump}, or is infinitely steep.`);
  }

  let best = { value: 0, uncertainty: INFINITY, fromNoise: 0 };
  for (const [at, orders] of candidates.entries()) {
    const sample = samples[at];
    const { value, disagreement } = orders.reduce((a, b) => (b.disagreement < a.disagreement ? b : a));
    const fromNoise = (SAFETY * max(noise, roundingAt(sample))) / sample.step;
    const uncertainty = SAFETY * disagreement + fromNoise;
    // Wide steps can pass over a narrow feature and agree among themselves. The narrower ones then contradict them.
    if (abs(value - best.value) > uncertainty + best.uncertainty) break;
    if (uncertainty < best.uncertainty) best = { value, uncertainty, fromNoise };
  }

  const { value, uncertainty, fromNoise } = best;
  const secant = changeAt(widest) / widest.step;
  const isSmooth = uncertainty <= max(share * abs(value), sqrt(epsilon) * secant, 10 * fromNoise);
  if (isSmooth) return { value, uncertainty, secant };
  const { step, left, right } = samples[FEWEST_STEPS - 1];
  const [before, after] = [result - left, right - result].map((change) => short(change / step));
  return undecided(`f has a kink there: its slope is about ${before} on the left and ${after} on the right.`);
}
