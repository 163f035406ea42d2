import { isFinite } from '../runtime/intrinsics.ts';
import { showArgument } from '../runtime/quote.ts';
import { checkFloatDType, type FloatFormat, formats } from './formats.ts';

/** Returns `value` if it is a number, and throws otherwise: nothing is coerced. `owner` is the function's name. */
export function checkNumber(owner: string, value: unknown): number {
  if (typeof value === 'number') return value;
  throw new TypeError(`ulpwise: ${owner}() needs a number, got ${showArgument(value)}.`);
}

/** As `checkNumber`, and it also throws for NaN and the infinities. */
export function checkFinite(owner: string, name: string, value: unknown): number {
  const number = checkNumber(owner, value);
  if (isFinite(number)) return number;
  throw new RangeError(`ulpwise: the ${name} of ${owner}() must be finite, got ${number}.`);
}

/** The format that a `dtype` argument names. Left out, it is float64. */
export function formatOf(dtype: unknown = 'float64'): FloatFormat {
  return formats[checkFloatDType(dtype)];
}
