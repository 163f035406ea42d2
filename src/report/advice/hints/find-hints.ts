import { EveryNumber } from '../../../compare/checks/every-number.ts';
import { withBudget } from '../budget.ts';
import type { Failure, Remedy } from '../remedy.ts';
import { suggest } from '../suggestion.ts';
import type { Hint, HintKind } from '../../comparison.ts';
import { arithmeticHint, systematicHint } from './arithmetic.ts';
import { lowerPrecisionHint, nearZeroHint, roundedHint, tooTightHint } from './bounds.ts';
import { adapterHint, nanHint, overflowHint, textHint } from './non-numbers.ts';
import { reorderedHint, shiftedHint, transposedHint } from './order.ts';
import { periodHint, periodUnitHint } from './period.ts';
import { signHint } from './sign.ts';

type Guess = (failure: Failure) => Hint | undefined;

/** No precision mends these, and a looser bound beside one would hide it. */
const BUGS: readonly HintKind[] = ['scale', 'offset', 'shifted', 'transposed'];

/** The first of some guesses that holds, where each would explain the same thing. */
function firstOf(failure: Failure, ...guesses: Guess[]): Hint[] {
  for (const guess of guesses) {
    try {
      const hint = guess(failure);
      if (hint !== undefined) return [hint];
    } catch {
      // A guess pairs values that the assertion never did, and they may be beyond judging. That only rules it out.
    }
  }
  return [];
}

function orderHints(failure: Failure): Hint[] {
  if (failure.expected instanceof EveryNumber) return [];
  const transposed = firstOf(failure, transposedHint);
  return transposed.length > 0 ? transposed : [...firstOf(failure, shiftedHint), ...firstOf(failure, reorderedHint)];
}

/** The likely causes, and the tightest bounds unless one of those is a bug. Each search has a budget of its own. */
export function adviceFor(given: Failure, compared: number, work: number): { hints: Hint[]; suggestion?: Remedy } {
  const failure = withBudget(given, work);
  const { expected, tally } = failure;
  const { predicateFailed, beyondBounds, errors, dateGaps } = tally.causes;
  const hints = predicateFailed ? [] : firstOf(failure, adapterHint);
  if (predicateFailed || hints.length > 0) return { hints };
  const add = (...guesses: Guess[]): unknown => hints.push(...firstOf(failure, ...guesses));
  const namesBug = (): boolean => hints.some(({ kind }) => BUGS.includes(kind));

  hints.push(...orderHints(failure));
  const onlyNumbersDiffer = beyondBounds === 0 && errors.absolute.error > 0 && dateGaps.size === 0;
  // Many a factor or offset would move numbers into a range, and its ends are not rounded results.
  const isRange = expected instanceof EveryNumber && !expected.isOneNumber;
  if (onlyNumbersDiffer && !isRange) add(periodUnitHint, periodHint, signHint, arithmeticHint);
  if (onlyNumbersDiffer && !namesBug()) add(systematicHint);
  if (namesBug()) return { hints };

  const suggestion = suggest(withBudget(given, work), compared);
  if (beyondBounds > 0) for (const guess of [textHint, overflowHint, nanHint]) add(guess);
  if (onlyNumbersDiffer) {
    add(lowerPrecisionHint, ...(isRange ? [] : [roundedHint]));
    add(tooTightHint);
    add(() => nearZeroHint(failure, suggestion));
  }
  return { hints, suggestion };
}
