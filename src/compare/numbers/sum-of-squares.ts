import { hypot, sqrt } from '../../runtime/intrinsics.ts';

const [SMALL, LARGE, SCALE] = [2 ** -400, 2 ** 400, 2 ** 600];

/** Σx² with neither overflow nor underflow. As in Blue's algorithm, very small and very large terms are summed apart. */
export class SumOfSquares {
  private small = 0;
  private medium = 0;
  private large = 0;

  /** Whether a plain sum of squares of numbers whose magnitudes add up to `total` has lost nothing. */
  static isSafe(total: number): boolean {
    return total === 0 || (total > SMALL && total < LARGE);
  }

  /** Adds the square of `magnitude · factor`. A factor above 1 is for a product that would overflow. */
  addTerm(magnitude: number, factor = 1): void {
    if (magnitude > LARGE) this.large += ((magnitude / SCALE) * factor) ** 2;
    else if (magnitude < SMALL) this.small += (magnitude * SCALE * factor) ** 2;
    else this.medium += (magnitude * factor) ** 2;
  }

  /** Adds a plain sum that `isSafe`. */
  addSquares(sum: number): void {
    this.medium += sum;
  }

  add({ small, medium, large }: SumOfSquares): void {
    this.small += small;
    this.medium += medium;
    this.large += large;
  }

  /** √Σx² times `factor`, which is applied before the root could overflow. */
  root(factor: number): number {
    return hypot((sqrt(this.small) * factor) / SCALE, sqrt(this.medium) * factor, sqrt(this.large) * factor * SCALE);
  }
}
