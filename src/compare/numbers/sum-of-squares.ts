import { hypot, sqrt } from '../../runtime/intrinsics.ts';

/** The square of a number between these is far from underflow and overflow. */
export const [SMALL, LARGE] = [2 ** -400, 2 ** 400];
const SCALE = 2 ** 600;

/** Σx² with neither overflow nor underflow. As in Blue's algorithm, very small and very large terms are summed apart. */
export class SumOfSquares {
  private small = 0;
  private medium = 0;
  private large = 0;

  /** Adds the square of `magnitude · factor`. A factor is only for a product that would overflow. */
  addTerm(magnitude: number, factor = 1): void {
    if (magnitude > LARGE) this.large += ((magnitude / SCALE) * factor) ** 2;
    else if (magnitude < SMALL) this.small += (magnitude * SCALE) ** 2;
    else this.medium += magnitude ** 2;
  }

  /** Adds a plain sum that has neither overflowed nor underflowed. */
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
