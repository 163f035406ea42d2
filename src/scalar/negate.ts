import { Complex } from './complex.ts';
import { Exact } from './exact.ts';
import { isComplex, type Scalar } from './scalar.ts';

export function negate(value: Scalar): Scalar {
  if (typeof value !== 'object') return -value;
  if (isComplex(value)) return new Complex(-value.re, -value.im);
  const { type, numerator, denominator, text } = value;
  return new Exact(type, -numerator, denominator, text.startsWith('-') ? text.slice(1) : `-${text}`);
}
