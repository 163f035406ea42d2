/** What `toBeAllCloseTo` and `toBeAllBetween` expect: one demand, made of every number at any depth. */
import { INFINITY, is } from '../../runtime/intrinsics.ts';
import { refusal } from '../../runtime/refusal.ts';
import { atMost } from '../../scalar/rational.ts';
import {
  isComplex,
  isFiniteScalar,
  isNaNScalar,
  scalarText,
  toFloat,
  type Real,
  type Scalar,
} from '../../scalar/scalar.ts';
import { asRationals } from '../numbers/closeness.ts';
import { circularDistance } from '../numbers/period.ts';
import type { Band } from './band.ts';

/** Stands in the place of an expected value. Each number is compared with the nearest one that is `min` to `max`. */
export class EveryNumber {
  /** @param band If each number has ends of its own, `min` and `max` are infinite, and these take their place. */
  constructor(
    readonly min: Scalar,
    readonly max: Scalar,
    readonly band?: Band,
  ) {}

  static within(band: Band): EveryNumber {
    return new EveryNumber(-INFINITY, INFINITY, band);
  }

  /** The demand on the one number, or gap, that stands at this place. */
  forNumber(received: unknown): EveryNumber {
    if (this.band === undefined) return this;
    const [low, high] = [this.band.min.numberFor(received), this.band.max.numberFor(received)];
    if (isLess(high, low)) throw refusal(disorderText(low, high));
    return new EveryNumber(low, high);
  }

  get isOneNumber(): boolean {
    return is(this.min, this.max) || this.min === this.max;
  }

  /** The number that is expected in place of a received one, or of a gap. */
  nearest(received: Scalar | undefined, period = 0): Scalar {
    const { min, max } = this as { min: Real; max: Real };
    if (this.isOneNumber) return min;
    // A `byPath` function is shown what `min` has at its path.
    if (this.band !== undefined) return this.band.min.value as Scalar;
    if (isComplex(received)) throw refusal('a complex number lies in no range. Check its parts or its modulus.');
    if (received === undefined || isNaNScalar(received)) return isFiniteScalar(min) ? min : max;
    const [isLow, isHigh] = [isLess(received, min), isLess(max, received)];
    if (!isLow && !isHigh) return received;
    if (period === 0 || !isFiniteScalar(received)) return isLow ? min : max;
    const [x, low, high] = [received, min, max].map(toFloat);
    if (!(high - low < period) || (((x - low) % period) + period) % period <= high - low) return received;
    return circularDistance(x, low, period) <= circularDistance(x, high, period) ? min : max;
  }
}

/** Exactly, for real numbers of any type. Neither is NaN. */
export function isLess(a: Real, b: Real): boolean {
  if (typeof a !== 'object' && typeof b !== 'object') return a < b;
  if (!isFiniteScalar(a) || !isFiniteScalar(b)) return a === -INFINITY || b === INFINITY;
  const [x, y] = asRationals(a, b);
  return !atMost(y, x);
}

export function disorderText(low: Real, high: Real): string {
  return `min is ${scalarText(low)}, which is more than max, ${scalarText(high)}.`;
}
