/** Single steps along the grid of a format. */
import { abs, INFINITY, isFinite } from '../runtime/intrinsics.ts';
import type { FloatFormat } from './formats.ts';
import { nearestIn, spacingAt } from './grid.ts';

/** The least value of the format that is greater than `x`, as IEEE 754's nextUp. `x` need not be on the grid. */
export function valueAbove(x: number, format: FloatFormat): number {
  const nearest = nearestIn(x, format);
  if (nearest > x) return nearest;
  if (nearest === -INFINITY) return -format.max;
  if (!isFinite(nearest)) return nearest;
  if (nearest >= 0) return nearest === format.max ? INFINITY : nearest + spacingAt(nearest, format);
  // The step below a power of two is half the one above it, so take the spacing where the step ends.
  const magnitude = abs(nearest);
  return -(magnitude - spacingAt(magnitude - spacingAt(magnitude, format), format));
}

/** The greatest value of the format that is less than `x`. */
export function valueBelow(x: number, format: FloatFormat): number {
  return -valueAbove(-x, format);
}
