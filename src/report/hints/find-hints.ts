import type { Hint } from '../comparison.ts';
import { arithmeticHints } from './arithmetic.ts';
import { boundsHints } from './bounds.ts';
import type { Failure } from './failure.ts';
import { orderHints } from './order.ts';

/** The likely causes of a failure. Each has been checked on the data. */
export function findHints(failure: Failure): Hint[] {
  if (failure.tally.predicateFailed) return [];
  return [orderHints, arithmeticHints, boundsHints].flatMap((find) => {
    try {
      return find(failure);
    } catch {
      // A guess pairs values that the assertion never did, and they may be beyond judging. That only rules it out.
      return [];
    }
  });
}
