import { EveryNumber } from '../../compare/checks/every-number.ts';
import type { Failure, Remedy } from '../advice/remedy.ts';
import type { Hint } from '../comparison.ts';
import { arithmeticHint } from './arithmetic.ts';
import { lowerPrecisionHint, nearZeroHint, roundedHint, tooTightHint } from './bounds.ts';
import { adapterHint, nanHint, overflowHint, textHint } from './non-numbers.ts';
import { reorderedHint, shiftedHint, transposedHint } from './order.ts';
import { periodHint } from './period.ts';
import { signHint } from './sign.ts';

type Guess = (failure: Failure, suggestion: Remedy | undefined) => Hint | undefined;

/** The likely causes of a failure. Each has been checked on the data. */
export function findHints(failure: Failure, suggestion: Remedy | undefined): Hint[] {
  const { predicateFailed, beyondBounds, errors, dateGaps } = failure.tally.causes;
  if (predicateFailed) return [];
  /** The first of some guesses that holds, where each would explain the same thing. */
  const firstOf = (...guesses: Guess[]): Hint[] => {
    for (const guess of guesses) {
      try {
        const hint = guess(failure, suggestion);
        if (hint !== undefined) return [hint];
      } catch {
        // A guess pairs values that the assertion never did, and they may be beyond judging. That only rules it out.
      }
    }
    return [];
  };
  const hints = firstOf(adapterHint);
  if (hints.length > 0) return hints;
  const { expected } = failure;
  if (!(expected instanceof EveryNumber)) {
    hints.push(...firstOf(transposedHint));
    if (hints.length === 0) hints.push(...firstOf(shiftedHint), ...firstOf(reorderedHint));
  }
  if (beyondBounds > 0) return [...hints, ...firstOf(textHint), ...firstOf(overflowHint), ...firstOf(nanHint)];
  if (errors.count === 0 || errors.absolute.error === 0 || dateGaps.size > 0) return hints;
  // Many a factor or offset would move numbers into a range, and its ends are not rounded results.
  const isRange = expected instanceof EveryNumber && !expected.isOneNumber;
  if (!isRange) hints.push(...firstOf(periodHint, signHint, arithmeticHint));
  hints.push(...firstOf(lowerPrecisionHint, ...(isRange ? [] : [roundedHint])));
  return [...hints, ...firstOf(tooTightHint), ...firstOf(nearZeroHint)];
}
