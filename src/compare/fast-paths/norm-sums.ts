/** Sums a whole block for a norm in one plain loop. */
import { abs } from '../../runtime/intrinsics.ts';
import type { NumberContext } from '../engine/events.ts';
import { LARGE, SMALL, type SumOfSquares } from '../numbers/sum-of-squares.ts';

/** Whether a plain sum of squares of numbers whose magnitudes add up to `total` has lost nothing. */
function isSafe(total: number): boolean {
  return total === 0 || (total > SMALL && total < LARGE);
}

/** A copy of a block with 0, which adds nothing to a sum, wherever it equals the other. */
function whereUnequal(block: Float64Array, other: Float64Array, count: number): Float64Array {
  return block.subarray(0, count).map((x, at) => (x === other[at] ? 0 : x));
}

/** Returns false, and adds nothing, if some pair may have to be judged alone. */
export function addSquaresOfRun(
  sums: Readonly<Record<'errors' | 'received' | 'expected', SumOfSquares>>,
  received: Float64Array,
  expected: Float64Array,
  count: number,
  { rule, policy }: NumberContext,
  skipsEqualPairs: boolean,
): boolean {
  if (rule.signedZero || rule.period > 0 || policy.option('exactIntegers')) return false;
  const first = skipsEqualPairs ? whereUnequal(received, expected, count) : received;
  const second = skipsEqualPairs ? whereUnequal(expected, received, count) : expected;
  let errors = 0;
  let receivedSquares = 0;
  let expectedSquares = 0;
  let errorTotal = 0;
  let expectedTotal = 0;
  for (let at = 0; at < count; at++) {
    const r = first[at];
    const e = second[at];
    errors += (r - e) * (r - e);
    receivedSquares += r * r;
    expectedSquares += e * e;
    errorTotal += abs(r - e);
    expectedTotal += abs(e);
  }
  // Two whole numbers that differ do so by 1 or more.
  const mayHoldUnequalIds = rule.wholeBelow > 0 && errors >= 1;
  if (!isSafe(errorTotal) || !isSafe(expectedTotal) || mayHoldUnequalIds) return false;
  sums.errors.addSquares(errors);
  sums.received.addSquares(receivedSquares);
  sums.expected.addSquares(expectedSquares);
  return true;
}
