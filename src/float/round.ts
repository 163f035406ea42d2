/** Rounding to decimal places. It works on the digits that a number prints as, so no binary error comes into it. */
import { checkChoice } from '../runtime/choices.ts';
import { abs, BigInt, isFinite, isInteger, max, toNumber } from '../runtime/intrinsics.ts';
import { checkNumber } from './arguments.ts';

/**
 * - `up`, `down`: away from zero, and towards it.
 * - `ceiling`, `floor`: towards Infinity, and towards -Infinity.
 * - `half-up`, `half-down`, `half-even`: to the nearer one; a tie goes away from zero, towards it, or to an even digit.
 * - `unnecessary`: throws unless the number needs no rounding.
 */
export type RoundingMode = 'up' | 'down' | 'ceiling' | 'floor' | 'half-up' | 'half-down' | 'half-even' | 'unnecessary';

/** A number cut short. `dropped` is the digits that were cut off. They never end in 0, so a tie is exactly `'5'`. */
interface Cut {
  readonly negative: boolean;
  readonly kept: bigint;
  readonly dropped: string;
}

const GOES_AWAY_FROM_ZERO: Readonly<Record<Exclude<RoundingMode, 'unnecessary'>, (cut: Cut) => boolean>> = {
  up: () => true,
  down: () => false,
  ceiling: ({ negative }) => !negative,
  floor: ({ negative }) => negative,
  'half-up': ({ dropped }) => dropped >= '5',
  'half-down': ({ dropped }) => dropped > '5',
  'half-even': ({ kept, dropped }) => dropped > '5' || (dropped === '5' && kept % 2n === 1n),
};

const MODES = [...Object.keys(GOES_AWAY_FROM_ZERO), 'unnecessary'] as RoundingMode[];

/** A unit of 10⁴⁰⁰ is beyond every float64, so all coarser ones round alike. */
const FEWEST_DECIMALS = -400;

/** The shortest spelling of a finite |x| as d.ddd·10^power, with the point left out of the digits. */
export function shortestDigits(x: number): { digits: string; power: number } {
  const [mantissa, power] = abs(x).toExponential().split('e');
  return { digits: mantissa.replace('.', ''), power: toNumber(power) };
}

/**
 * Rounds the shortest decimal spelling of `x`, so `round(1.005, 2)` is 1.01. A negative number that rounds to zero
 * gives `-0`. NaN and the infinities stay as they are.
 *
 * @param decimals Digits to keep after the point. −1 rounds to tens.
 * @param mode Default: `'half-up'`.
 */
export function round(x: number, decimals: number, mode: RoundingMode = 'half-up'): number {
  checkNumber('round', x);
  if (!isInteger(checkNumber('round', decimals))) {
    throw new RangeError(`ulpwise: the decimals of round() must be a whole number, got ${decimals}.`);
  }
  checkChoice('rounding mode', mode, MODES);
  if (x === 0 || !isFinite(x)) return x;
  const places = max(decimals, FEWEST_DECIMALS);
  const { digits, power } = shortestDigits(x);
  const length = power + 1 + places;
  if (length >= digits.length) return x;
  if (mode === 'unnecessary') {
    throw new RangeError(`ulpwise: ${x} does not fit in ${decimals} decimals, and the rounding mode is "unnecessary".`);
  }
  const negative = x < 0;
  const kept = BigInt(digits.slice(0, max(length, 0)));
  const dropped = length < 0 ? `0${digits}` : digits.slice(length);
  const units = GOES_AWAY_FROM_ZERO[mode]({ negative, kept, dropped }) ? kept + 1n : kept;
  return toNumber(`${negative ? '-' : ''}${units}e${-places}`);
}
