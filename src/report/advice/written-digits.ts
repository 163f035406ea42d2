/** Expected numbers as the literals that they were written as. */
import type { NumberPair } from '../../compare/engine/events.ts';
import { absoluteError } from '../../compare/numbers/errors.ts';
import { isExact, realPartOf } from '../../scalar/scalar.ts';
import { shortestIn } from '../number-text.ts';

/** An expected number's digits, and how the received one agrees with them. */
export interface WrittenDigits {
  /** 0.0521 has 3 significant digits and 4 decimals. 5200 has 2 and 0. */
  readonly significant: number;
  readonly decimals: number;
  /** The error, in units of the last decimal. */
  readonly units: number;
  /** Whether the received number gives these digits if it is rounded, and if the rest is cut off. */
  readonly isRounded: boolean;
  readonly isCut: boolean;
}

/** The share by which a tie, such as 0.5215 written as 0.522, may be lost to rounding. */
const TIE = 1 + 1e-9;

/** A bigint or a complex number is no literal with digits to lose. */
export function writtenDigits({ received, expected, rule }: NumberPair): WrittenDigits | undefined {
  if (![received, expected].every((side) => typeof side === 'number' || isExact(side))) return undefined;
  const literal = Number(shortestIn(expected, rule.format));
  if (!Number.isFinite(literal)) return undefined;
  const [mantissa, exponent] = Math.abs(literal).toExponential().split('e');
  const significant = literal === 0 ? 0 : mantissa.replace('.', '').length;
  const decimals = Math.max(0, significant - 1 - Number(exponent));
  const units = absoluteError(received, expected, rule) * 10 ** decimals;
  const isCut = units < 1 && (literal === 0 || realPartOf(received) / literal > 1);
  return { significant, decimals, units, isRounded: units <= TIE / 2, isCut };
}

/**
 * Half a unit of the last decimal that the expected numbers are written with, as a table of literals is. It is 0 unless
 * one of them shows all those decimals in three digits or more, and agrees with its received number.
 */
export function halfUnitOf(pairs: readonly NumberPair[], fewestDecimals: number): number {
  const literals = pairs.flatMap((pair) => writtenDigits(pair) ?? []);
  const decimals = literals.reduce((most, literal) => Math.max(most, literal.decimals), fewestDecimals);
  const isShown = literals.some((each) => each.decimals === decimals && each.significant >= 3 && each.isRounded);
  return isShown ? (TIE / 2) * 10 ** -decimals : 0;
}
