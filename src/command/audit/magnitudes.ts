/** What the size and the digits of a number say about its error. */
import { type FloatFormat, formats } from '../../float/formats.ts';
import { DEFAULT_BOUNDS, type NumberRule } from '../../precision/number-rule.ts';

const { abs, fround, max } = Math;

/** An error of up to this many ULPs is a few roundings. */
export const FEW_ROUNDINGS = 8;

/** An error within this share of its expected value is an inaccuracy. A larger one may be a wrong result. */
export const SMALL_SHARE = 0.01;

/** A number with more digits than this was computed, and not typed. */
const TYPED_DIGITS = 10;

/** Residue of arithmetic on numbers in the millions is this large in float64. */
const LARGEST_RESIDUE = 1e-9;

/** A number below this is too small to be a rounding of everyday numbers, and so is a result. */
const LEAST_RESIDUE = 1e-20;

const { epsilon: EPSILON_64, unitRoundoff: ROUNDOFF_64 } = formats.float64;

/** Times a double, it lies between a half of that double's ULP and one and a half, so a sum rounds to the next double. */
const JUST_OVER_HALF_ULP = ROUNDOFF_64 * (1 + 2 ** -20);

/** The ULP of a normal double of this magnitude, without a look at its bits. */
export function float64Ulp(size: number): number {
  return size + size * JUST_OVER_HALF_ULP - size;
}

/** The ULP of a format at a magnitude. */
export function ulpAt(size: number, { epsilon, minSubnormal }: FloatFormat): number {
  return max(float64Ulp(size) * (epsilon / EPSILON_64), minSubnormal);
}

/** Whether a plain number was surely read from a `Float32Array`: it is a float32, and needs most of those bits. */
export function isFromFloat32(value: number): boolean {
  return fround(value) === value && value % 1 !== 0 && (value / ulpAt(abs(value), formats.float32)) % 256 !== 0;
}

/** The magnitude below which a number may be no more than what rounding has left of a zero. */
export function residueLimit({ dtype }: Pick<NumberRule, 'dtype'>): number {
  return dtype === 'float64' ? LARGEST_RESIDUE : dtype === 'float32' ? DEFAULT_BOUNDS.float32.zero : 1e-4;
}

/** How many significant digits a number is written with, and the unit of the last. */
function spellingOf(value: number): { digits: number; unit: number } {
  const [mantissa, exponent] = abs(value).toExponential().split('e');
  const digits = max(mantissa.length - 1, 1);
  return { digits, unit: Number(`1e${Number(exponent) - digits + 1}`) };
}

/** The spelling of an expected number, if it may be the received one rounded to those digits. */
export function roundingOf(expected: unknown, error: number): ReturnType<typeof spellingOf> | undefined {
  const spelling = typeof expected === 'number' && expected !== 0 ? spellingOf(expected) : undefined;
  return spelling !== undefined && error <= spelling.unit / 2 ? spelling : undefined;
}

/** Whether its rounding explains an error. A literal of one digit agrees with too much to explain anything. */
export function isRoundedLiteral(expected: unknown, error: number): boolean {
  return (roundingOf(expected, error)?.digits ?? 0) >= 2;
}

/**
 * Whether an expected magnitude is zero, or what rounding has left of one. The received number has no say, since a
 * wrong result must not pass for residue.
 */
export function isResidue(size: number, dtype: NumberRule['dtype']): boolean {
  if (size === 0) return true;
  if (size < LEAST_RESIDUE || size > DEFAULT_BOUNDS[dtype].zero || size > residueLimit({ dtype })) return false;
  // The residue of a short type has few digits, even when it is copied whole.
  return spellingOf(size).digits > TYPED_DIGITS || (dtype !== 'float64' && size >= formats[dtype].unitRoundoff / 100);
}
