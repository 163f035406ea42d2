/** `scale` and `offset`: one arithmetic slip explains the differences. */
import { boundText } from '../../../runtime/quote.ts';
import { Complex } from '../../../scalar/complex.ts';
import { negate } from '../../../scalar/negate.ts';
import { isComplex, realPartOf, type Scalar, toFloat, magnitudeOf } from '../../../scalar/scalar.ts';
import type { Failure } from '../remedy.ts';
import { systematicErrorIn } from '../systematic-error.ts';
import { areWithinDigits } from '../written-digits.ts';
import type { Hint } from '../../comparison.ts';
import type { ErrorStatistics } from '../../measuring/error-statistics.ts';
import { commonFrame } from '../../measuring/tally.ts';
import { receivedAt, type Scope, scopeOf, scopesAround, wouldPass } from './scope.ts';

const NAMED_FACTORS: readonly (readonly [factor: number, text: string])[] = [
  [180 / Math.PI, '180/π: it looks like radians where degrees are expected'],
  [Math.PI / 180, 'π/180: it looks like degrees where radians are expected'],
];

/** A fitted constant is believed only if noise would fit as well less often than this. */
const MOST_CHANCE = 1e-5;

function linear(factor: number, offset: number): (received: Scalar) => Scalar {
  return (received) => {
    if (typeof received === 'number') return received * factor + offset;
    if (factor === -1 && offset === 0) return negate(received);
    if (isComplex(received)) return new Complex(received.re * factor + offset, received.im * factor);
    const isWhole = typeof received === 'bigint' && Number.isInteger(factor) && Number.isInteger(offset);
    return isWhole ? received * BigInt(factor) + BigInt(offset) : toFloat(received) * factor + offset;
  };
}

/** The parts that hold all differences, if each would pass as `received · factor + offset`. */
export function scopesPassingAs(failure: Failure, factor: number, offset: number): Scope[] | undefined {
  const { tally } = failure;
  const { errors, unpaired } = tally.causes;
  const common = commonFrame(tally);
  // Two members may have the same nearest, so only their collection shows whether both would pass.
  const candidates = errors.regions === undefined || unpaired > 1 ? [] : [scopesAround(errors.regions)];
  if (common !== undefined && errors.count > 1 && common !== errors.worst.pair!.frame?.nest?.root)
    candidates.push([scopeOf(common)]);
  return candidates.find((scopes) => scopes.every((scope) => wouldPass(failure, scope, linear(factor, offset))));
}

export function subjectText(scopes: readonly Scope[]): string {
  return scopes.length === 1 ? receivedAt(scopes[0]) : 'Each received value that differs';
}

/** An estimate to 3, 6 and 12 digits, and in full: the roundest that passes is the likeliest. */
function roundings(estimates: readonly number[]): number[] {
  const usable = estimates.filter((estimate) => Number.isFinite(estimate) && estimate !== 0);
  const rounded = [3, 6, 12, 17].flatMap((digits) => usable.map((estimate) => Number(estimate.toPrecision(digits))));
  return [...new Set(rounded)];
}

/** One number fits any factor. Each further one that fits is a coincidence of about one in the error over its bound. */
function hasEnoughEvidence({ worst, steps, sample, count }: ErrorStatistics): boolean {
  // Errors of a few steps are rounding, whatever constant happens to fit them.
  if (!worst.pair!.rule.exact && steps.error < 32) return false;
  const pairs = sample
    .slice(0, 64)
    .map((pair) => ({ received: realPartOf(pair.received), expected: realPartOf(pair.expected) }));
  // The corners of a square are rounded alike, which looks like a factor.
  const distinct = new Set(pairs.map(({ expected }) => expected)).size;
  if (new Set(pairs.map(({ expected }) => Math.abs(expected))).size < 3 && areWithinDigits(pairs)) return false;
  const witnesses = distinct > 1 ? Math.max(distinct, Math.min(count, 4)) : count >= 8 ? 2 : 1;
  const odds = witnesses === 2 ? worst.error : Math.min(worst.error, 1000);
  const isWellBeyondBound = worst.error >= (witnesses >= 3 ? 3 : 1e5);
  return isWellBeyondBound && (1 / odds) ** (witnesses - 1) <= MOST_CHANCE;
}

export function arithmeticHint(failure: Failure): Hint | undefined {
  const { errors } = failure.tally.causes;
  const subjectUnder = (factor: number, offset: number): string | undefined => {
    const scopes = scopesPassingAs(failure, factor, offset);
    return scopes && subjectText(scopes);
  };
  for (const [factor, text] of errors.worst.error >= 100 ? NAMED_FACTORS : []) {
    // A bound that is larger than the expected number would pass any factor that is small enough.
    const { received, expected } = errors.absolute.pair!;
    const isAboutThatFactor = Math.abs((magnitudeOf(received) * factor) / magnitudeOf(expected) - 1) < 0.5;
    const subject = isAboutThatFactor ? subjectUnder(factor, 0) : undefined;
    if (subject !== undefined) return { kind: 'scale', message: `${subject} would pass multiplied by ${text}.` };
  }
  if (!hasEnoughEvidence(errors)) return undefined;
  const pairs = errors.sample.map(({ received, expected }) => [realPartOf(received), realPartOf(expected)]);
  const sumOf = (term: (r: number, e: number) => number): number => pairs.reduce((sum, [r, e]) => sum + term(r, e), 0);
  // The least-squares factor is Σre / Σr².
  for (const factor of roundings([sumOf((r, e) => r * e) / sumOf((r) => r * r)])) {
    const subject = factor === 1 ? undefined : subjectUnder(factor, 0);
    if (subject === undefined) continue;
    const divisor = Math.round(1 / factor);
    const change =
      Math.abs(divisor) > 1 && Math.abs(divisor * factor - 1) < 1e-5 && subjectUnder(1 / divisor, 0)
        ? `divided by ${divisor}`
        : `multiplied by ${boundText(factor)}`;
    return { kind: 'scale', message: `${subject} would pass ${change}.` };
  }
  // Rounding disturbs an offset least at the smallest expected number.
  const [r, e] = pairs.reduce((smallest, pair) => (Math.abs(pair[1]) < Math.abs(smallest[1]) ? pair : smallest));
  for (const offset of roundings([e - r, sumOf((a, b) => b - a) / pairs.length])) {
    const subject = subjectUnder(1, offset);
    const change = `${offset < 0 ? 'minus' : 'plus'} ${boundText(Math.abs(offset))}`;
    if (subject !== undefined)
      return { kind: 'offset', message: `${subject} is off by a constant: it would pass ${change}.` };
  }
  return undefined;
}

const twoDigits = (value: number): number => Number(value.toPrecision(2));

/** The same, or a shift, in data whose own rounding keeps the cause from explaining all. */
export function systematicHint({ session, tally }: Failure): Hint | undefined {
  const error = tally.causes.errors.areRounding ? systematicErrorIn(session, tally) : undefined;
  if (error === undefined) return undefined;
  const { kind, amount, frame } = error;
  const cause = {
    scale: `is about ${Number((1 + twoDigits(amount - 1)).toPrecision(12))} times the expected one`,
    offset: `is about ${boundText(twoDigits(Math.abs(amount)))} too ${amount > 0 ? 'high' : 'low'} throughout`,
    shifted: `is about one place ${amount > 0 ? 'late' : 'early'}`,
  }[kind];
  return { kind, message: `${receivedAt(scopeOf(frame))} ${cause}. Rounding errors would not agree like that.` };
}
