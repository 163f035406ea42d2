/** The precision to write in place of a call's own. */
import { withoutBounds } from '../../precision/layer.ts';
import type { Bounds, Precision } from '../../precision/types.ts';
import type { Errors, Example, Figures, Finding } from './figures.ts';
import { FEW_ROUNDINGS, SMALL_SHARE } from './magnitudes.ts';
import { isLoose, misplacedTolerance } from './looseness.ts';

const { ceil, floor, log10, max, min } = Math;

/** A tighter bound is at least this many times the largest error, so that it is not tight. */
const ROOM = 2;

/** A tight bound is made this many times as wide. */
const WIDENING = 4;

/** Other bounds for the numbers of one `byPath` pattern, or for the rest. */
export interface Change {
  readonly pattern: string | null;
  readonly bounds: Bounds;
}

export interface Edit {
  readonly kind: 'edit';
  readonly changes: readonly Change[];
  /** Whether `maxMismatchRatio` has to become 0 too. */
  readonly endsForgiving: boolean;
}

/** There is no edit if a result may be wrong, if any tighter bound would fail some number, or if there is no number. */
export type Remedy =
  Edit | { readonly kind: 'check'; readonly suspect: Example } | { readonly kind: 'split' } | { readonly kind: 'none' };

/** A number of one significant digit. */
function rounded(value: number, round: (digits: number) => number): number {
  const [digits, exponent] = value.toExponential(6).split('e');
  return Number(`${round(Number(digits))}e${exponent}`);
}

const roundUp = (value: number): number => rounded(value, ceil);

/** A pair that is too far apart to call an inaccuracy. A bound that was made to fit it could be hiding a bug. */
function suspectIn({ relative, absolute, farOff, size, defaultZero }: Errors, figures: Figures): Example | undefined {
  const meant = misplacedTolerance(figures) ?? Infinity;
  const beyondMeant = [relative, absolute].find((example) => example !== undefined && example.error > meant);
  if (beyondMeant !== undefined) return beyondMeant;
  if (farOff !== undefined) return farOff;
  const harmless = size > 0 ? SMALL_SHARE * size : meant === Infinity ? defaultZero : meant;
  return absolute !== undefined && absolute.error > harmless ? absolute : undefined;
}

/** The most digits of `toBeCloseTo` that pass an error. */
function digitsFor(atol: number): number {
  const digits = floor(-log10(2 * atol));
  return 10 ** -digits / 2 > atol ? digits : digits - 1;
}

/** The same kinds of bound, each multiplied. */
function scaledBounds({ rtol, atol, ulps }: Pick<Errors, 'rtol' | 'atol' | 'ulps'>, factor: number): Bounds {
  return {
    ...(rtol > 0 && { rtol: roundUp(factor * rtol) }),
    ...(atol > 0 && { atol: roundUp(factor * atol) }),
    ...(ulps >= 0 && { ulps: ceil(factor * max(ulps, 1)) }),
  };
}

/** For a matcher that takes one absolute bound. */
function tighterAbsolute(errors: Errors, { spelling }: Figures): Bounds | undefined {
  const { size, defaultRtol, defaultZero, largest } = errors;
  const atol = max(ROOM * largest, size > 0 ? defaultRtol * size : defaultZero, Number.MIN_VALUE);
  if (spelling === 'delta') return ROOM * roundUp(atol) <= errors.atol ? { atol: roundUp(atol) } : undefined;
  // One digit fewer is ten times the bound, which a number of few digits cannot afford.
  const affordsRoom = size === 0 || 10 * atol < size / 2;
  const decimals = digitsFor(affordsRoom ? atol : max(largest, defaultRtol * size));
  return Number.isFinite(decimals) && 10 ** -decimals <= errors.atol ? { decimals } : undefined;
}

/** What a tighter bound may still allow an expected 0. */
const roomAtZero = ({ isStrictAtZero, defaultZero }: Errors): number => (isStrictAtZero ? 0 : defaultZero);

/** An `rtol` that stands alone brings the default allowance for an expected 0 with it. */
function noLooserAtZero(bounds: Bounds, { isStrictAtZero }: Errors): Bounds {
  return isStrictAtZero && bounds.rtol !== undefined ? { ...bounds, atol: bounds.atol ?? 0 } : bounds;
}

/** An `rtol` or a count of ULPs for what that suits, and an `atol` for the rest. `rtol` is at most `cap` if it can be. */
function fittedBounds(errors: Errors, { spelling }: Figures, cap: number): Bounds {
  const { relative, absolute, size, defaultRtol, epsilon } = errors;
  const share = ROOM * (relative?.share ?? 0);
  const atol = absolute && { atol: roundUp(max(ROOM * absolute.error, min(roomAtZero(errors), SMALL_SHARE * size))) };
  if (spelling === 'ulps')
    return { ulps: epsilon === 0 ? 0 : roundUp(max(ceil((2 * share) / epsilon), 2 * FEW_ROUNDINGS)), ...atol };
  if (defaultRtol === 0) return atol ?? { atol: 0 };
  const least = max(min(defaultRtol, rounded(cap, floor)), roundUp(2 * FEW_ROUNDINGS * epsilon));
  return { rtol: max(roundUp(share), least), ...atol };
}

/** Bounds that are looser for no number, and at most half as wide for some. They are no tighter than the defaults. */
function tighterBounds(errors: Errors, figures: Figures): Bounds | undefined {
  if (figures.spelling === 'digits' || figures.spelling === 'delta') return tighterAbsolute(errors, figures);
  const { absolute, defaultRtol, epsilon, leastAllowedShare, used } = errors;
  const fitted = fittedBounds(errors, figures, leastAllowedShare);
  const { rtol = 0, atol = 0, ulps = 0 } = fitted;
  const loosens =
    max(rtol, ulps * epsilon) > leastAllowedShare || atol > max(absolute?.allowed ?? 0, roomAtZero(errors));
  const halves = (now: number, before: number): boolean => before > 0 && 2 * now <= before;
  if (!loosens)
    return halves(rtol, errors.rtol) || halves(atol, errors.atol) || halves(ulps, errors.ulps) ? fitted : undefined;
  // The small numbers have the large relative errors, so an `rtol` for them would loosen the large ones.
  const factor = max(ROOM * used, defaultRtol / leastAllowedShare);
  return factor * WIDENING <= 1 ? scaledBounds(errors, factor) : undefined;
}

function looserBounds({ rtol, atol, ulps, tight }: Errors, { spelling }: Figures): Bounds {
  if (spelling === 'digits') return { decimals: digitsFor(WIDENING * atol) };
  // At an expected 0, only an `atol` can be sure to give room.
  return scaledBounds({ rtol, ulps, atol: tight!.size === 0 ? max(atol, tight!.allowed) : atol }, WIDENING);
}

/** `toExpect` gives the errors that a tighter bound has to allow for. By default they are those that were seen. */
export function remedyFor(figures: Figures, finding: Finding, toExpect = (errors: Errors): Errors => errors): Remedy {
  const isWeak = (errors: Errors): boolean =>
    misplacedTolerance(figures) !== undefined || (finding === 'blind' ? errors.size > 0 : isLoose(errors));
  const weak = figures.errors.filter(isWeak);
  const tight = finding === 'tight' ? figures.errors.filter((errors) => errors.tight !== undefined) : [];
  const suspect = weak.map((errors) => suspectIn(errors, figures)).find((each) => each !== undefined);
  if (suspect !== undefined && finding !== 'tight') return { kind: 'check', suspect };
  const endsForgiving = finding === 'blind' && figures.forgives;
  const tightened = (suspect === undefined ? weak : []).map(toExpect).flatMap((errors): Change[] => {
    const bounds = endsForgiving ? fittedBounds(errors, figures, 1) : tighterBounds(errors, figures);
    return bounds === undefined ? [] : [{ pattern: errors.pattern, bounds: noLooserAtZero(bounds, errors) }];
  });
  const widened = tight.map((errors) => ({ pattern: errors.pattern, bounds: looserBounds(errors, figures) }));
  const changes = [...tightened, ...widened];
  return changes.length > 0 ? { kind: 'edit', changes, endsForgiving } : { kind: weak.length > 0 ? 'split' : 'none' };
}

/** The call's own precision after an edit. */
export function precisionAfter({ precision }: Figures, { changes, endsForgiving }: Edit): Precision {
  const rebound = (old: unknown, bounds: Bounds): Precision => {
    const { byDtype: _, ...kept } = withoutBounds(typeof old === 'object' ? old! : {});
    return { ...bounds, ...kept };
  };
  const changed = changes.reduce<Precision>((result, { pattern, bounds }) => {
    if (pattern === null) return rebound(result, bounds);
    return { ...result, byPath: { ...result.byPath, [pattern]: rebound(result.byPath?.[pattern], bounds) } };
  }, precision);
  return endsForgiving ? { ...changed, maxMismatchRatio: 0 } : changed;
}
