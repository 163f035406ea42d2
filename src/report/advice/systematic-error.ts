/**
 * A factor, an offset or a shift that explains most of each error, where rounding in the data keeps it from explaining
 * all. Each error may be within 1% of its number, but rounding errors do not agree with each other.
 */
import { EveryNumber } from '../../compare/checks/every-number.ts';
import type { Frame, Subject } from '../../compare/engine/frame.ts';
import type { Session } from '../../compare/engine/walk.ts';
import { absoluteError } from '../../compare/numbers/errors.ts';
import type { NumberRule } from '../../precision/number-rule.ts';
import { abs, fround, isFinite, max, min } from '../../runtime/intrinsics.ts';
import type { Scalar } from '../../scalar/scalar.ts';
import { sizeOf } from '../../tensor/layout.ts';
import { measure } from '../../value/measure.ts';
import { isSequence, itemOf } from '../../value/sequence.ts';
import { eachNumber, ENOUGH_SEEN } from '../measuring/rewalk.ts';
import { commonFrame, type Tally } from '../measuring/tally.ts';
import { areWithinDigits, digitsOf, lastDecimalOf } from './written-digits.ts';

const MOST_READ = 2048;

/** A number fits a cause that leaves less than this share of its error. */
const LEFT_OVER = 1 / 4;
const SHARE_THAT_FITS = 0.6;

/** How seldom noise may fit as well. Errors beyond the digits that somebody wrote down are suspect already. */
const MOST_CHANCE = 1e-4;
const MOST_CHANCE_WITH_LITERALS = 0.1;

/** A common error below this share of the numbers is what one constant in float32 leaves. */
const SMALLEST_SHARE = 1e-6;

export interface SystematicError {
  readonly kind: 'scale' | 'offset' | 'shifted';
  /** The received numbers over the expected ones, or less them. For a shift, 1 if they come late and −1 if early. */
  readonly amount: number;
  /** The container of the numbers that have it. */
  readonly frame: Frame;
}

interface Floats {
  readonly received: number;
  readonly expected: number;
}

function areFloats(received: Scalar, expected: Scalar, { exact, period }: NumberRule): boolean {
  return !exact && period === 0 && isFinite(received) && isFinite(expected);
}

/**
 * Floats in a row, close or not, from the first whose error is above `least`. Those that fail would agree by having been
 * picked for their size.
 */
function floatsFrom(session: Session, subject: Subject, least: number): Floats[] {
  const floats: Floats[] = [];
  eachNumber(session, subject, (received, expected, { rule }) => {
    if (!areFloats(received, expected, rule)) return;
    if (floats.length === 0 && abs((received as number) - (expected as number)) <= least) return;
    if (floats.push({ received, expected } as Floats) === MOST_READ) throw ENOUGH_SEEN;
  });
  return floats;
}

function median(values: readonly number[]): number {
  return Float64Array.from(values).toSorted()[values.length >> 1];
}

/** Equal numbers have equal errors whatever the cause, so each pair of magnitudes counts once. */
function distinct<Each extends Floats>(floats: readonly Each[]): Each[] {
  const keyOf = ({ received, expected }: Floats): string => `${fround(abs(received))} ${fround(abs(expected))}`;
  return [...new Map(floats.map((each) => [keyOf(each), each])).values()];
}

/** Takes the share of each error that a cause leaves. Noise would leave so little with a chance of about twice that. */
function isBeyondChance(leftOver: readonly number[], fittedConstants: number, mostChance = MOST_CHANCE): boolean {
  const witnesses = leftOver.toSorted((a, b) => a - b).slice(fittedConstants);
  const chance = witnesses.reduce((product, share) => product * min(1, 2 * share), 1);
  const fitting = leftOver.filter((share) => share < LEFT_OVER).length;
  return chance <= mostChance && fitting >= SHARE_THAT_FITS * leftOver.length;
}

/** The value that some errors agree on, if it is above `smallest`. */
function agreedOn(errors: readonly number[], smallest: number, mostChance?: number): number | undefined {
  const common = median(errors);
  const leftOver = errors.map((error) => abs(error / common - 1));
  return abs(common) > smallest && isBeyondChance(leftOver, 1, mostChance) ? common : undefined;
}

/** A relative error without which all numbers would round to the expected literals, where several now do not. */
function shareBeyondRounding(floats: readonly Floats[], unit: number): number | undefined {
  let [lowest, highest, beyond] = [-Infinity, Infinity, 0];
  for (const { received, expected } of floats) {
    // Literals may have a number of significant digits in common, and not one of decimals.
    const { significant, decimals } = digitsOf(expected);
    if (abs(received - expected) > max(unit, significant >= 3 ? 10 ** -decimals : 0) / 2) beyond++;
    if (abs(expected) < unit) continue;
    const factors = [received / (expected - unit / 2), received / (expected + unit / 2)];
    [lowest, highest] = [max(lowest, min(...factors)), min(highest, max(...factors))];
  }
  const fitsAll = lowest <= highest && (lowest > 1 || highest < 1);
  return fitsAll && beyond >= 2 && floats.length >= 3 ? (lowest + highest) / 2 - 1 : undefined;
}

/** The relative error that the numbers agree on. Those that a factor has not reached, or hardly, have no say. */
function commonShare(floats: readonly Floats[], smallest: number): number | undefined {
  const sharesOf = (some: readonly Floats[]): number[] =>
    some
      .map(({ received, expected }) => received / expected - 1)
      .filter((share) => abs(share) > smallest / 16 && abs(share) < 0.5);
  const unit = lastDecimalOf(floats.map(({ expected }) => expected));
  const beyondDigits = unit === 0 ? [] : floats.filter(({ received, expected }) => abs(received - expected) > unit);
  const share =
    agreedOn(sharesOf(floats), smallest) ??
    agreedOn(sharesOf(beyondDigits), smallest, MOST_CHANCE_WITH_LITERALS) ??
    shareBeyondRounding(floats, unit);
  return share !== undefined && abs(share) > smallest ? share : undefined;
}

/** Whether each received number is much nearer to the expected one `lag` places before it than to its own. */
function lagsBy(floats: readonly Floats[], lag: number): boolean {
  const lagged = floats.flatMap((each, at) =>
    each.received === each.expected || !(at - lag in floats) ? [] : { ...each, other: floats[at - lag].expected },
  );
  const leftOver = distinct(lagged).map(({ received, expected, other }) =>
    abs((received - other) / (received - expected)),
  );
  return leftOver.length >= 3 && isBeyondChance(leftOver, 0);
}

/** How many floats one item of a list holds. */
function floatsPerItem(session: Session, { received, expected, policy }: Subject): number {
  if (!isSequence(received) || !isSequence(expected)) return 1;
  // A row cannot be walked alone where signs go by rows or columns.
  if (typeof policy.option('upToSign') === 'string') return sizeOf(measure(expected, session.resolver).shape.slice(1));
  const first = { received: itemOf(received, 0), expected: itemOf(expected, 0), policy: policy.atIndex(0) };
  return floatsFrom(session, first, -1).length;
}

/** A factor or an offset that some floats of a frame agree on, or a shift by one of some `lags`. */
function errorAmong(
  floats: Floats[],
  frame: Frame,
  smallest: number,
  lags: () => number[],
): SystematicError | undefined {
  const witnesses = distinct(floats);
  if (areWithinDigits(witnesses)) return undefined;
  const share = commonShare(witnesses, smallest);
  if (share !== undefined) return { kind: 'scale', amount: 1 + share, frame };
  const gaps = witnesses.map(({ received, expected }) => received - expected);
  const gap = agreedOn(gaps, smallest * median(witnesses.map(({ expected }) => abs(expected))));
  if (gap !== undefined) return { kind: 'offset', amount: gap, frame };
  const bothWays = [...new Set(lags())].flatMap((each) => [each, -each]);
  const lag = bothWays.find((each) => lagsBy(floats, each));
  return lag === undefined ? undefined : { kind: 'shifted', amount: Math.sign(lag), frame };
}

function search(session: Session, tally: Tally): SystematicError | undefined {
  const { errors, rules, unpaired } = tally.causes;
  const innermost = commonFrame(tally);
  const common = innermost?.nest?.root ?? innermost;
  if (common === undefined || common.expected instanceof EveryNumber || errors.count === 0) return undefined;
  const worst = errors.worst.pair!;
  // Where only integers fail, as in an image, a search for floats would read them all in vain.
  if (worst.rule.exact && rules.every(({ exact }) => exact)) return undefined;
  const smallest = max(SMALLEST_SHARE, 32 * worst.rule.format.epsilon);
  if (unpaired > 0) {
    // Members without a partner are known only beside their nearest.
    const floats = errors.examples.filter(({ received, expected, rule }) => areFloats(received, expected, rule));
    return errorAmong(floats as Floats[], common, smallest, () => []);
  }
  // The rounding of other arrays, or of this one's first numbers, must not outvote a fault around the worst number.
  const likeWorst = absoluteError(worst.received, worst.expected, worst.rule) / 4;
  for (const frame of new Set([common, worst.frame?.nest?.root ?? common])) {
    for (const least of [0, likeWorst]) {
      const floats = floatsFrom(session, frame, least);
      const error = errorAmong(floats, frame, smallest, () => [1, floatsPerItem(session, frame)]);
      if (error !== undefined) return error;
      if (floats.length < MOST_READ) break;
    }
  }
  return undefined;
}

const found = new WeakMap<Tally, SystematicError | undefined>();

export function systematicErrorIn(session: Session, tally: Tally): SystematicError | undefined {
  if (!found.has(tally)) found.set(tally, search(session, tally));
  return found.get(tally);
}
