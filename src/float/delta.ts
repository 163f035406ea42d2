/** Small differences: one that float64 can take exactly, and the digits that show one. */
import { isFinite, max, min } from '../runtime/intrinsics.ts';
import { checkFinite, checkNumber } from './arguments.ts';
import { shortestDigits } from './round.ts';

const MOST_DIGITS = 16;

/**
 * The step next to `delta` for which `x + step - x === step`, to divide by in a finite difference. It is 0 if `delta`
 * is too small to change `x`.
 */
export function representableDelta(x: number, delta: number): number {
  const moved = checkFinite('representableDelta', 'x', x) + checkFinite('representableDelta', 'delta', delta);
  const step = moved - x;
  if (isFinite(step)) return step;
  throw new RangeError(`ulpwise: representableDelta() has no step to give, since ${x} + ${delta} overflows.`);
}

/** How many digits after the point, from 0 to 16, show a difference of this size: 3 for 0.001 and for 0.009. */
export function digitsForDelta(delta: number): number {
  if (checkNumber('digitsForDelta', delta) === 0) return MOST_DIGITS;
  if (delta !== delta) throw new RangeError('ulpwise: digitsForDelta() needs the size of a difference, got NaN.');
  return isFinite(delta) ? min(max(-shortestDigits(delta).power, 0), MOST_DIGITS) : 0;
}
