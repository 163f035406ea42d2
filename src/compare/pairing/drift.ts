import type { NumberRule } from '../../precision/number-rule.ts';
import { INFINITY, max } from '../../runtime/intrinsics.ts';

/**
 * An upper bound on how far from an expected number of this magnitude a close one can be. It only narrows the search
 * for a partner, so it may be too wide, but never too narrow.
 */
export function largestDrift(size: number, rule: NumberRule): number {
  const magnitude = rule.period || size;
  const { atol, rtol, ulps, format } = rule;
  // One number may take up the whole of a norm's bound, which only a plain distance fixes in advance.
  if (rule.norm === 'rms' || (rule.norm === 'l2' && rtol > 0)) return INFINITY;
  if (rule.relativeTo === 'array' || (rule.relativeTo === 'larger' && rtol >= 0.5)) return INFINITY;
  // Under 'larger', d ≤ atol + rtol·(|e| + d), and so d ≤ (atol + rtol·|e|) / (1 − rtol).
  const tolerance = (atol + rtol * magnitude) / (rule.relativeTo === 'larger' ? 1 - rtol : 1);
  const nearZero = magnitude <= (rule.relativeTo === 'larger' ? rule.nearZero : 0) ? rule.nearZero : 0;
  let steps = rule.exact ? ulps : 0;
  if (!rule.exact && ulps >= 0) {
    // So few steps cross into one more binade at most, where they are twice as wide. Rounding adds one step.
    steps =
      ulps * format.epsilon > 0.25 ? INFINITY : (ulps + 1) * 2 * (magnitude * format.epsilon + format.minSubnormal);
  }
  return max(tolerance, nearZero, rule.floor, steps);
}
