/** When two numbers are close. Every matcher, snapshot and helper comes here; the kernels only skip what this passes. */
import { stepsBetween } from '../../float/grid.ts';
import type { NumberRule } from '../../precision/number-rule.ts';
import { abs, hypot, INFINITY, is, isFinite, isInteger, max } from '../../runtime/intrinsics.ts';
import type { ComplexParts } from '../../scalar/complex.ts';
import {
  absolute,
  approximate,
  asSpelled,
  asStored,
  atMost,
  distance,
  product,
  type Rational,
  sum,
} from '../../scalar/rational.ts';
import { isComplex, isExact, isNegativeZero, type Real, type Scalar, toFloat } from '../../scalar/scalar.ts';

/** The `scale` of a number that is in no nest, or whose rule does not ask for one. */
export const NO_SCALE = -1;

/** Millisecond timestamps and most ids lie below this. */
const WHOLE_NUMBER_LIMIT = 1e13;

/** The magnitude that `rtol` multiplies. */
export function referenceOf(received: number, expected: number, rule: NumberRule, scale: number): number {
  if (rule.relativeTo === 'larger') return max(received, expected);
  return scale === NO_SCALE ? expected : scale;
}

/** Whether one side is the exact 0 at which a relative bound says nothing. */
function atZero(received: number, expected: number, rule: NumberRule): boolean {
  return expected === 0 || (received === 0 && rule.relativeTo === 'larger');
}

/** The largest difference that passes between two finite numbers of these magnitudes, `ulps` aside. */
export function toleranceAt(received: number, expected: number, rule: NumberRule, scale: number): number {
  const tolerance = max(rule.atol + rule.rtol * referenceOf(received, expected, rule, scale), rule.floor);
  return atZero(received, expected, rule) ? max(tolerance, rule.nearZero) : tolerance;
}

/** Whether the rule for ids and timestamps asks these two to be equal. */
export function mustBeEqual(received: number, expected: number, rule: NumberRule): boolean {
  return (
    rule.wholeNumbers &&
    isInteger(received) &&
    isInteger(expected) &&
    abs(received) < WHOLE_NUMBER_LIMIT &&
    abs(expected) < WHOLE_NUMBER_LIMIT
  );
}

/** Whether two JavaScript numbers are close. `scale` is the magnitude of their nest under `relativeTo: 'array'`. */
export function closeNumbers(received: number, expected: number, rule: NumberRule, scale: number): boolean {
  if (received === expected) return !rule.signedZero || is(received, expected);
  if (!isFinite(received) || !isFinite(expected))
    return rule.equalNaN && received !== received && expected !== expected;
  if (rule.exact) return closeToInteger(received, expected, rule, scale);
  if (abs(received - expected) <= toleranceAt(abs(received), abs(expected), rule, scale)) {
    return !mustBeEqual(received, expected, rule);
  }
  return rule.ulps >= 0 && stepsBetween(received, expected, rule.format) <= rule.ulps;
}

/** A share of a bound that is far more than the rounding error of working it out in float64. */
export const ROUNDING_MARGIN = 1e-12;

/** Two unequal numbers, one from an integer array. Floats decide all but the cases at the very edge of the bound. */
function closeToInteger(received: number, expected: number, rule: NumberRule, scale: number): boolean {
  const difference = abs(received - expected);
  const tolerance = max(toleranceAt(abs(received), abs(expected), rule, scale), rule.ulps);
  const unrounded = rule.rtol === 0 && isInteger(received) && isInteger(expected) && difference < WHOLE_NUMBER_LIMIT;
  if (unrounded || abs(difference - tolerance) > tolerance * ROUNDING_MARGIN) return difference <= tolerance;
  return closeExactly(received, expected, rule, scale);
}

/** Both numbers as rationals. Against a decimal or a fraction, a plain number is read by its shortest spelling. */
export function asRationals(received: Real, expected: Real): [Rational, Rational] {
  const read = (value: Real, other: Real): Rational => {
    if (typeof value === 'object') return value;
    if (typeof value === 'bigint' || !isExact(other)) return asStored(value);
    // A fraction such as 1/2⁶⁰ is a float exactly, though that float's shortest spelling is another number.
    const isThatFloat = other.type === 'fraction' && distance(asStored(value), other).numerator === 0n;
    return isThatFloat ? other : asSpelled(value);
  };
  return [read(received, expected), read(expected, received)];
}

/** The formula of `toleranceAt` without rounding, for two finite numbers. Bounds are read by their shortest spelling. */
function closeExactly(received: Real, expected: Real, rule: NumberRule, scale: number): boolean {
  const [r, e] = asRationals(received, expected);
  const difference = distance(r, e);
  if (difference.numerator === 0n) return !rule.signedZero || isNegativeZero(received) === isNegativeZero(expected);
  const hasSteps = !isExact(received) && !isExact(expected);
  if (hasSteps && rule.ulps > 0 && atMost(difference, asStored(rule.ulps))) return true;
  const nearZero = atZero(r.numerator === 0n ? 0 : 1, e.numerator === 0n ? 0 : 1, rule);
  if (nearZero && atMost(difference, asSpelled(rule.nearZero))) return true;
  let reference = scale === NO_SCALE ? absolute(e) : asSpelled(scale);
  if (rule.relativeTo === 'larger' && atMost(reference, absolute(r))) reference = absolute(r);
  return atMost(difference, sum(asSpelled(rule.atol), product(asSpelled(rule.rtol), reference)));
}

function closeReals(received: Real, expected: Real, rule: NumberRule, scale: number): boolean {
  if (typeof received === 'number' && typeof expected === 'number')
    return closeNumbers(received, expected, rule, scale);
  if (received === expected) return true;
  // The other side is a bigint, decimal or fraction, and those are finite.
  if (typeof received === 'number' ? !isFinite(received) : typeof expected === 'number' && !isFinite(expected))
    return false;
  return closeExactly(received, expected, rule, scale);
}

/** Any number as a complex one. */
export function partsOf(value: Scalar): ComplexParts {
  return isComplex(value) ? value : { re: toFloat(value), im: 0 };
}

/** The difference of the real parts. A bigint, decimal or fraction is subtracted before anything is rounded. */
export function realGap(received: Scalar, expected: Scalar): number {
  const r = isComplex(received) ? received.re : received;
  const e = isComplex(expected) ? expected.re : expected;
  const rounded = toFloat(r) - toFloat(e);
  if ((typeof r === 'number' && typeof e === 'number') || !isFinite(rounded)) return rounded;
  return approximate(distance(...asRationals(r, e)));
}

/** `atol` and `rtol` bound the modulus of the difference. `ulps`, NaN, infinity and the sign of zero go by parts. */
function closeComplex(received: Scalar, expected: Scalar, rule: NumberRule, scale: number): boolean {
  const r = partsOf(received);
  const e = partsOf(expected);
  const byParts = (): boolean =>
    closeReals(isComplex(received) ? r.re : received, isComplex(expected) ? e.re : expected, rule, scale) &&
    closeNumbers(r.im, e.im, rule, scale);
  const difference = hypot(realGap(received, expected), r.im - e.im);
  const [receivedSize, expectedSize] = [hypot(r.re, r.im), hypot(e.re, e.im)];
  // Parts also decide on the real axis, which has rules of its own, and where a modulus would overflow.
  if (!(receivedSize < INFINITY && expectedSize < INFINITY) || (r.im === 0 && e.im === 0)) return byParts();
  if (rule.signedZero && r.re === e.re && !is(r.re, e.re)) return false;
  if (difference <= toleranceAt(receivedSize, expectedSize, rule, scale)) return true;
  return !rule.exact && max(stepsBetween(r.re, e.re, rule.format), stepsBetween(r.im, e.im, rule.format)) <= rule.ulps;
}

/** Whether two numbers of any type are close. */
export function closeScalars(received: Scalar, expected: Scalar, rule: NumberRule, scale: number): boolean {
  if (isComplex(received) || isComplex(expected)) return closeComplex(received, expected, rule, scale);
  return closeReals(received, expected, rule, scale);
}
