import { abs, INFINITY } from '../../runtime/intrinsics.ts';

import { DEFAULT_BOUNDS, type NumberRule } from '../../precision/number-rule.ts';
import { spacingAt } from '../../float/grid.ts';

/** Running figures over the finite mismatches, from which hints draw their guesses. A guess is then tried on the data. */
export class Evidence {
  /** For the least-squares factor Σre / Σr², and the mean offset. */
  products = 0;
  squares = 0;
  differences = 0;
  /** The sum of what the bounds allow. */
  allowed = 0;
  /** The range of each side. A reordering leaves it as it was. */
  lowestReceived = INFINITY;
  highestReceived = -INFINITY;
  lowestExpected = INFINITY;
  highestExpected = -INFINITY;
  /** The offset at the smallest expected magnitude, where rounding disturbs it least. */
  finestOffset = 0;
  /** The largest magnitude on either side. */
  magnitude = 0;
  /** Whether, at every mismatch, the bound is finer than the dtype and the error no more than its usual rounding. */
  finerThanDType = true;
  private finestAt = INFINITY;

  addSizes(receivedSize: number, size: number, error: number, allowed: number, rule: NumberRule): void {
    if (size > this.magnitude) this.magnitude = size;
    if (receivedSize > this.magnitude) this.magnitude = receivedSize;
    this.allowed += rule.ulps > 0 ? allowed + rule.ulps * size * rule.format.epsilon : allowed;
    this.finerThanDType &&=
      !rule.exact &&
      rule.ulps < 1 &&
      rule.origin !== undefined &&
      error > 0 &&
      error <= DEFAULT_BOUNDS[rule.dtype].rtol * size &&
      allowed < spacingAt(size, rule.format);
  }

  /** Takes the real parts of a received and an expected number. */
  add(r: number, e: number): void {
    this.products += r * e;
    this.squares += r * r;
    this.differences += e - r;
    if (r < this.lowestReceived) this.lowestReceived = r;
    if (r > this.highestReceived) this.highestReceived = r;
    if (e < this.lowestExpected) this.lowestExpected = e;
    if (e > this.highestExpected) this.highestExpected = e;
    if (abs(e) < this.finestAt) {
      this.finestAt = abs(e);
      this.finestOffset = e - r;
    }
  }
}
