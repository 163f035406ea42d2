/** When two numbers are close. Every matcher, snapshot and helper comes here; the kernels only skip what this passes. */
import { spacingAt, stepsBetween } from '../../float/grid.ts';
import { WHOLE_NUMBER_LIMIT, type NumberRule } from '../../precision/number-rule.ts';
import { abs, ceil, hypot, INFINITY, is, isFinite, isInteger, max } from '../../runtime/intrinsics.ts';
import { refusal } from '../../runtime/refusal.ts';
import type { ComplexParts } from '../../scalar/complex.ts';
import {
  absolute,
  approximate,
  asSpelled,
  asStored,
  atMost,
  distance,
  product,
  sum,
  type Rational,
} from '../../scalar/rational.ts';
import { isComplex, isExact, isNegativeZero, toFloat, type Real, type Scalar } from '../../scalar/scalar.ts';
import { circularDistance, exactCircularDistance } from './period.ts';

/** The `scale` of a number that is in no nest, or whose rule does not ask for one. */
export const NO_SCALE = -1;

/** The magnitude that `rtol` multiplies. */
export function referenceOf(received: number, expected: number, rule: NumberRule, scale: number): number {
  if (rule.period > 0) return rule.period;
  if (rule.relativeTo === 'larger') return max(received, expected);
  // A whole number under `exactIntegers` sets no scale, but keeps its own size.
  return scale > expected ? scale : expected;
}

/** Whether one side is the exact 0 at which a relative bound says nothing. */
export function atZero(received: number, expected: number, rule: NumberRule): boolean {
  return rule.period === 0 && (expected === 0 || (received === 0 && rule.relativeTo === 'larger'));
}

/** The largest difference that passes between two finite numbers of these magnitudes, `ulps` aside. */
export function toleranceAt(received: number, expected: number, rule: NumberRule, scale: number): number {
  const tolerance = max(rule.atol + rule.rtol * referenceOf(received, expected, rule, scale), rule.floor);
  return atZero(received, expected, rule) ? max(tolerance, rule.nearZero) : tolerance;
}

function isWhole(value: Scalar, below: number): boolean {
  return typeof value === 'number' ? isInteger(value) && abs(value) < below : typeof value === 'bigint';
}

/** Whether the rule for ids and timestamps asks these two to be equal. */
export function mustBeEqual(received: Scalar, expected: Scalar, { wholeBelow }: NumberRule): boolean {
  return wholeBelow > 0 && isWhole(received, wholeBelow) && isWhole(expected, wholeBelow);
}

/** |received − expected| for two finite numbers, the short way round under a period. */
export function distanceBetween(received: number, expected: number, { period }: NumberRule): number {
  return period > 0 ? circularDistance(received, expected, period) : abs(received - expected);
}

export function exactDistance(received: Rational, expected: Rational, { period }: NumberRule): Rational {
  const plain = distance(received, expected);
  return period > 0 ? exactCircularDistance(plain, period) : plain;
}

/** The representable steps between two finite floats. Under a period, every step is as wide as one at its size. */
export function stepsApart(received: number, expected: number, { period, format }: NumberRule): number {
  if (period === 0) return stepsBetween(received, expected, format);
  return ceil(circularDistance(received, expected, period) / spacingAt(period, format));
}

/** Whether two JavaScript numbers are close. `scale` is the magnitude of their nest under `relativeTo: 'array'`. */
export function closeNumbers(received: number, expected: number, rule: NumberRule, scale: number): boolean {
  if (received === expected) return !rule.signedZero || is(received, expected);
  if (!isFinite(received) || !isFinite(expected))
    return rule.equalNaN && received !== received && expected !== expected;
  if (rule.exact) return closeToInteger(received, expected, rule, scale);
  const difference = distanceBetween(received, expected, rule);
  const isWithin =
    difference <= toleranceAt(abs(received), abs(expected), rule, scale) ||
    (rule.ulps >= 0 && stepsApart(received, expected, rule) <= rule.ulps);
  return isWithin && (difference === 0 || !mustBeEqual(received, expected, rule));
}

/** A share of a bound that is far more than the rounding error of working it out in float64. */
export const ROUNDING_MARGIN = 1e-12;

/** Two unequal numbers, one from an integer array. Floats decide all but the cases at the very edge of the bound. */
function closeToInteger(received: number, expected: number, rule: NumberRule, scale: number): boolean {
  if (rule.period > 0) return closeExactly(received, expected, rule, scale);
  if (mustBeEqual(received, expected, rule)) return false;
  const difference = abs(received - expected);
  const tolerance = max(toleranceAt(abs(received), abs(expected), rule, scale), rule.ulps);
  const unrounded = rule.rtol === 0 && isInteger(received) && isInteger(expected) && difference < WHOLE_NUMBER_LIMIT;
  if (unrounded || abs(difference - tolerance) > tolerance * ROUNDING_MARGIN) return difference <= tolerance;
  return closeExactly(received, expected, rule, scale);
}

/** Both numbers as rationals. Against a decimal or a fraction, a plain number is read by its shortest spelling. */
export function asRationals(received: Real, expected: Real): [Rational, Rational] {
  // JSON pads a large double's shortest spelling with zeros, and a reference with those digits is read as a bigint.
  if (typeof expected === 'bigint' && isInteger(received) && asSpelled(received as number).numerator === expected)
    return [asStored(expected), asStored(expected)];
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
  const difference = exactDistance(r, e, rule);
  if (difference.numerator === 0n) return !rule.signedZero || isNegativeZero(received) === isNegativeZero(expected);
  if (mustBeEqual(received, expected, rule)) return false;
  const hasSteps = !isExact(received) && !isExact(expected);
  if (hasSteps && rule.ulps > 0 && atMost(difference, asStored(rule.ulps))) return true;
  const nearZero = atZero(r.numerator === 0n ? 0 : 1, e.numerator === 0n ? 0 : 1, rule);
  if (nearZero && atMost(difference, asSpelled(rule.nearZero))) return true;
  let reference = scale === NO_SCALE || atMost(asSpelled(scale), absolute(e)) ? absolute(e) : asSpelled(scale);
  if (rule.relativeTo === 'larger' && atMost(reference, absolute(r))) reference = absolute(r);
  if (rule.period > 0) reference = asSpelled(rule.period);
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
export function complexParts(value: Scalar): ComplexParts {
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
  if (rule.period > 0)
    throw refusal('period has no meaning for a complex number. Compare its argument, or leave it out with byPath.');
  const r = complexParts(received);
  const e = complexParts(expected);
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
