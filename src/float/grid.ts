/** The values that a float format can hold, seen as a grid: its spacing, its nearest point, and steps along it. */
import { abs, floor, fround, INFINITY, isFinite, max, NOT_A_NUMBER } from '../runtime/intrinsics.ts';
import { powerOfTwo, storedExponent, type FloatFormat } from './formats.ts';

/** The power of two that starts the binade of |x|. Subnormals belong to the lowest normal binade. */
export function binadeOf(magnitude: number, format: FloatFormat): number {
  return powerOfTwo(storedExponent(max(magnitude, format.minNormal)));
}

/** The gap between neighbouring values in the binade of a finite `x`. */
export function spacingAt(x: number, format: FloatFormat): number {
  return binadeOf(abs(x), format) * format.epsilon;
}

/** The value of the format that is nearest to `x`, with ties to even. It rounds once, straight from float64. */
export function nearestIn(x: number, format: FloatFormat): number {
  if (format.significandBits === 53 || x === 0 || !isFinite(x)) return x;
  if (format.significandBits === 24) return fround(x);
  // Dividing by a power of two is exact, so `steps` is |x| in units of the grid, unrounded.
  const spacing = spacingAt(x, format);
  const steps = abs(x) / spacing;
  const below = floor(steps);
  const roundsUp = steps - below > 0.5 || (steps - below === 0.5 && below % 2 === 1);
  const rounded = (roundsUp ? below + 1 : below) * spacing;
  const magnitude = rounded > format.max ? INFINITY : rounded;
  return x < 0 ? -magnitude : magnitude;
}

/**
 * Steps from `low` up to `high`, both on the grid and not negative.
 *
 * A value m·2ᵉ with 1 ≤ m < 2 is point number (e − eₘᵢₙ + m) / ε from zero, and a subnormal follows the same formula
 * with e = eₘᵢₙ and m < 1. The exponents and the significands are subtracted apart, which is exact, so the sum
 * rounds only when it passes 2⁵³.
 */
function stepsUp(low: number, high: number, format: FloatFormat): number {
  const lowExponent = storedExponent(max(low, format.minNormal));
  const highExponent = storedExponent(max(high, format.minNormal));
  const significands = high / powerOfTwo(highExponent) - low / powerOfTwo(lowExponent);
  return (highExponent - lowExponent) / format.epsilon + significands / format.epsilon;
}

/**
 * How many steps of the grid lie between `a` and `b`, once both are rounded to it. ±0 are one point. The result is
 * NaN for a NaN, and Infinity when two different values include an infinity or one that overflows the format.
 */
export function stepsBetween(a: number, b: number, format: FloatFormat): number {
  if (a === b) return 0;
  if (a !== a || b !== b) return NOT_A_NUMBER;
  const x = nearestIn(a, format);
  const y = nearestIn(b, format);
  if (!isFinite(x) || !isFinite(y)) return INFINITY;
  if (x < 0 !== y < 0) return stepsUp(0, abs(x), format) + stepsUp(0, abs(y), format);
  return abs(x) < abs(y) ? stepsUp(abs(x), abs(y), format) : stepsUp(abs(y), abs(x), format);
}

const ROUNDOFF_64 = 2 ** -53;

/**
 * At most `spacingAt`, and mostly equal to it, at a fraction of the cost. `x·u` lies between a half of float64's step at
 * `x` and the whole of it, so adding it moves `x` by that step, or by none.
 */
export function leastSpacingAt(magnitude: number, format: FloatFormat): number {
  return (magnitude + magnitude * ROUNDOFF_64 - magnitude) * (format.unitRoundoff / ROUNDOFF_64);
}
