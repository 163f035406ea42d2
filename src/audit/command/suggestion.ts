/** The precision to write in place of a line's own. */
import { withoutBounds } from '../../precision/layer.ts';
import type { Bounds, Precision } from '../../precision/types.ts';
import type { Errors, Example, Figures } from '../figures.ts';
import { FEW_ROUNDINGS, roundingOf, SMALL_SHARE } from '../magnitudes.ts';

const { ceil, floor, log10, max, min } = Math;

/** A tighter bound is at least this many times the largest error, so that it is not tight. */
const ROOM = 2;

/** A tight bound is made this many times as wide. */
const WIDENING = 4;

/** The next number of one significant digit. */
function roundUp(value: number): number {
  const [digits, exponent] = value.toExponential(6).split('e');
  return Number(`${ceil(Number(digits))}e${exponent}`);
}

/** A pair that is too far apart to call an inaccuracy. A bound that was made to fit it could be hiding a bug. */
export function suspectIn({ relative, absolute, size }: Errors): Example | undefined {
  // A literal of one digit agrees with too much to explain anything.
  if (
    relative !== undefined &&
    relative.share > SMALL_SHARE &&
    (roundingOf(relative.expected, relative.error)?.digits ?? 0) < 2
  )
    return relative;
  return absolute !== undefined && absolute.error > SMALL_SHARE * size ? absolute : undefined;
}

/** The line's own precision with other bounds for some of its numbers. */
function withBounds({ precision }: Figures, changes: readonly [Errors, Bounds][]): Precision {
  const rebound = (old: unknown, bounds: Bounds): Precision => {
    const { byDtype: _, ...kept } = withoutBounds(typeof old === 'object' ? old! : {});
    return { ...bounds, ...kept };
  };
  return changes.reduce<Precision>((result, [{ pattern }, bounds]) => {
    if (pattern === null) return rebound(result, bounds);
    return { ...result, byPath: { ...result.byPath, [pattern]: rebound(result.byPath?.[pattern], bounds) } };
  }, precision);
}

/** The most digits of `toBeCloseTo` that pass an error. */
function digitsFor(atol: number): number {
  const digits = floor(-log10(2 * atol));
  return 10 ** -digits / 2 > atol ? digits : digits - 1;
}

/** As tight as the errors allow, but no tighter than the defaults. */
function tighterBounds(errors: Errors, { spelling }: Figures): Bounds {
  const { relative, absolute, size, defaultRtol, defaultZero, epsilon, largest } = errors;
  if (spelling === 'digits' || spelling === 'delta') {
    const atol = max(ROOM * largest, defaultRtol * size);
    if (spelling === 'delta') return { atol: roundUp(atol) };
    // One digit fewer is ten times the bound, which a number of few digits cannot afford.
    return { decimals: digitsFor(10 * atol < size / 2 ? atol : largest) };
  }
  const share = ROOM * (relative?.share ?? 0);
  const atol = absolute && { atol: roundUp(max(ROOM * absolute.error, min(defaultZero, SMALL_SHARE * size))) };
  if (spelling === 'ulps')
    return { ulps: epsilon === 0 ? 0 : roundUp(max(ceil((2 * share) / epsilon), 2 * FEW_ROUNDINGS)), ...atol };
  return defaultRtol === 0 ? (atol ?? { atol: 0 }) : { rtol: max(roundUp(share), defaultRtol), ...atol };
}

/** For a `blind` or `loose` line. There is none if it compares no value, or has an error that may be a bug. */
export function tighterPrecision(figures: Figures, finding: 'blind' | 'loose'): Precision | undefined {
  const changed = figures.errors.filter(({ isLoose, size }) => (finding === 'blind' ? size > 0 : isLoose));
  if (changed.length === 0 || changed.some(suspectIn)) return undefined;
  const precision = withBounds(
    figures,
    changed.map((errors) => [errors, tighterBounds(errors, figures)]),
  );
  return finding === 'blind' && figures.forgives ? { ...precision, maxMismatchRatio: 0 } : precision;
}

/** The same kinds of bound, each wider. */
function looserBounds({ rtol, atol, ulps, tight }: Errors, { spelling }: Figures): Bounds {
  if (spelling === 'digits') return { decimals: digitsFor(WIDENING * atol) };
  // At an expected 0, only an `atol` can be sure to give room.
  const absolute = tight!.size === 0 ? max(atol, tight!.allowed) : atol;
  return {
    ...(rtol > 0 && { rtol: roundUp(WIDENING * rtol) }),
    ...(absolute > 0 && { atol: roundUp(WIDENING * absolute) }),
    ...(ulps >= 0 && { ulps: WIDENING * max(ulps, 1) }),
  };
}

/** For a `tight` line. */
export function looserPrecision(figures: Figures): Precision {
  const changed = figures.errors.filter(({ tight }) => tight !== undefined);
  return withBounds(
    figures,
    changed.map((errors) => [errors, looserBounds(errors, figures)]),
  );
}
