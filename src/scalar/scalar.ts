import { brandOf } from '../runtime/brand.ts';
import { abs, hypot, is, isFinite, toNumber } from '../runtime/intrinsics.ts';
import type { Complex } from './complex.ts';
import type { Exact } from './exact.ts';
import { approximate } from './rational.ts';

/** Any one number that ulpwise can judge. */
export type Scalar = number | bigint | Exact | Complex;

/** A number without an imaginary part. */
export type Real = Exclude<Scalar, Complex>;

export function isComplex(value: unknown): value is Complex {
  return brandOf(value) === 'complex';
}

export function isExact(value: unknown): value is Exact {
  return brandOf(value) === 'exact';
}

export function isScalar(value: unknown): value is Scalar {
  return typeof value === 'number' || typeof value === 'bigint' || isComplex(value) || isExact(value);
}

/** The nearest float64, for statistics and ordering. Verdicts on exact types never go through it. */
export function toFloat(value: Real): number {
  if (typeof value === 'number') return value;
  return typeof value === 'bigint' ? toNumber(value) : approximate(value);
}

export function realPartOf(value: Scalar): number {
  if (typeof value === 'number') return value;
  return isComplex(value) ? value.re : toFloat(value);
}

/** |value| as a float64. */
export function magnitudeOf(value: Scalar): number {
  if (typeof value === 'number') return abs(value);
  return isComplex(value) ? hypot(value.re, value.im) : abs(toFloat(value));
}

export function isFiniteScalar(value: Scalar): boolean {
  if (typeof value === 'number') return isFinite(value);
  return !isComplex(value) || (isFinite(value.re) && isFinite(value.im));
}

export function isNaNScalar(value: Scalar): boolean {
  if (typeof value === 'number') return value !== value;
  return isComplex(value) && (value.re !== value.re || value.im !== value.im);
}

export function isNegativeZero(value: Real): boolean {
  return typeof value === 'object' ? value.numerator === 0n && value.text.startsWith('-') : is(value, -0);
}

/** A number in full, so that two that differ never print alike. */
export function scalarText(value: Scalar): string {
  if (typeof value === 'number') return is(value, -0) ? '-0' : String(value);
  if (typeof value === 'bigint') return `${value}n`;
  if (!isComplex(value)) return value.text;
  const imaginary = scalarText(value.im);
  return `${scalarText(value.re)}${imaginary.startsWith('-') ? '' : '+'}${imaginary}i`;
}
