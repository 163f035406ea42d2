/** The grid, as `ulpwise/float` offers it: with dtypes by name, and arguments checked. */
import { abs, isFinite } from '../runtime/intrinsics.ts';
import { checkNumber, formatOf } from './arguments.ts';
import { type FloatDType, storedExponent } from './formats.ts';
import { binadeOf, nearestIn, spacingAt, stepsBetween } from './grid.ts';
import { valueAbove, valueBelow } from './neighbours.ts';

/**
 * How many representable steps apart two numbers are, once both are rounded to the dtype. ±0 are one point. The count
 * is exact below 2⁵³. It is NaN for a NaN, and Infinity between an infinity and anything else.
 *
 * @param dtype Default: `'float64'`.
 */
export function ulpDistance(a: number, b: number, dtype?: FloatDType): number {
  return stepsBetween(checkNumber('ulpDistance', a), checkNumber('ulpDistance', b), formatOf(dtype));
}

/**
 * The value of the dtype that is nearest to `x`, with ties to even. It rounds once, and overflows to an infinity.
 *
 * @param dtype Default: `'float64'`.
 */
export function roundTo(x: number, dtype?: FloatDType): number {
  return nearestIn(checkNumber('roundTo', x), formatOf(dtype));
}

/**
 * The least value of the dtype that is greater than `x`. NaN and Infinity stay as they are.
 *
 * @param dtype Default: `'float64'`.
 */
export function nextUp(x: number, dtype?: FloatDType): number {
  return valueAbove(checkNumber('nextUp', x), formatOf(dtype));
}

/**
 * The greatest value of the dtype that is less than `x`. NaN and -Infinity stay as they are.
 *
 * @param dtype Default: `'float64'`.
 */
export function nextDown(x: number, dtype?: FloatDType): number {
  return valueBelow(checkNumber('nextDown', x), formatOf(dtype));
}

/**
 * The spacing above |x|, once `x` is rounded to the dtype. At the largest finite value it is the spacing below. It is
 * Infinity for an infinity, and NaN for NaN.
 *
 * @param dtype Default: `'float64'`.
 */
export function ulp(x: number, dtype?: FloatDType): number {
  const format = formatOf(dtype);
  const value = nearestIn(checkNumber('ulp', x), format);
  return isFinite(value) ? spacingAt(value, format) : abs(value);
}

/**
 * The `e` in `roundTo(x) = significand(x) · 2ᵉ`. Zero and the subnormals have the exponent of `minNormal`. It is
 * Infinity for an infinity, and NaN for NaN.
 *
 * @param dtype Default: `'float64'`.
 */
export function exponent(x: number, dtype?: FloatDType): number {
  const format = formatOf(dtype);
  const magnitude = abs(nearestIn(checkNumber('exponent', x), format));
  return isFinite(magnitude) ? storedExponent(binadeOf(magnitude, format)) : magnitude;
}

/**
 * The `m` in `roundTo(x) = m · 2^exponent(x)`. It has the sign of `x`, and 1 ≤ |m| < 2 but for zero and the subnormals,
 * where |m| < 1. NaN and the infinities stay as they are.
 *
 * @param dtype Default: `'float64'`.
 */
export function significand(x: number, dtype?: FloatDType): number {
  const format = formatOf(dtype);
  const value = nearestIn(checkNumber('significand', x), format);
  return isFinite(value) ? value / binadeOf(abs(value), format) : value;
}
