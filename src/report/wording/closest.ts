import { EveryNumber } from '../../compare/checks/every-number.ts';
import type { Listener, NumberPair } from '../../compare/engine/events.ts';
import type { Session } from '../../compare/engine/walk.ts';
import { absoluteError } from '../../compare/numbers/errors.ts';
import { walkSubject } from '../../compare/session.ts';
import type { NumberRule } from '../../precision/number-rule.ts';
import { groupDigits } from '../../runtime/limits.ts';
import { isFiniteScalar } from '../../scalar/scalar.ts';
import { underRules } from './bounds-text.ts';
import { cutToLimit, joinBlocks, tableLines } from './layout.ts';
import { rowOf } from './number-row.ts';
import { counted } from './number-text.ts';
import type { Palette } from './palette.ts';
import { demandText } from './summary.ts';

/** What `.not` asked for, and what is so of numbers that have no error and of those that have a small one. */
function wordsFor(expected: unknown): [wanted: string, equal: string, close: string] {
  if (!(expected instanceof EveryNumber)) return ['a difference', 'exactly equal', 'close'];
  return expected.min === expected.max
    ? [`a number other than ${demandText(expected)}`, 'equal to it', 'close to it']
    : [`a number outside ${demandText(expected)}`, 'inside', 'inside, or close to an end'];
}

/** The report for values that match where they should not: how close they are, and where they differ most. */
export function closenessReport(session: Session, received: unknown, expected: unknown, palette: Palette): string {
  /** Each rule, with a pair that it judged. */
  const rules = new Map<NumberRule, NumberPair>();
  let largest: NumberPair | undefined;
  let largestError = 0;
  let forgiven = 0;
  const closeNumbers: Listener['numbers'] = (pair) => {
    const { received: r, expected: e, rule } = pair;
    if (!rules.has(rule)) rules.set(rule, pair);
    const error = isFiniteScalar(e) ? absoluteError(r, e, rule) : 0;
    if (error <= largestError) return;
    largestError = error;
    largest = pair;
  };
  const forgive: Listener['numbers'] = (pair) => {
    forgiven++;
    closeNumbers(pair);
  };
  const listener = { closeNumbers, numbers: forgive, difference: () => {} };
  const subject = { received, expected, policy: session.plan.root };
  const { compared } = walkSubject(session, subject, { listener, again: true });
  if (compared === 0) return 'Expected a difference, but the values match. They hold no numbers to compare.';
  const [wanted, equal, close] = wordsFor(expected);
  const numbers = compared === 1 ? 'the number is' : `all ${counted(compared, 'number')} are`;
  const { period } = [...rules.keys()].find((rule) => rule.period > 0) ?? {};
  const isNegated = [...rules.keys()].some(({ negated }) => negated);
  const upTo = [isNegated ? 'sign' : [], period ? `a period of ${period}` : []].flat();
  const caveat = upTo.length === 0 ? '' : `, up to ${upTo.join(' and ')}`;
  if (largest === undefined) return `Expected ${wanted}, but ${numbers} ${equal}${caveat}.`;
  const verdict =
    forgiven > 0
      ? `maxMismatchRatio forgives the ${groupDigits(forgiven)} of ${counted(compared, 'number')} out of bounds`
      : largest.rule.norm === undefined
        ? `${numbers} ${close}`
        : `the numbers, taken together, are ${close}`;
  const summary = underRules(`Expected ${wanted}, but ${verdict}`, [...rules.keys()], [...rules.values()]);
  return cutToLimit(joinBlocks([summary, tableLines([rowOf(largest, 'largest difference')], palette)]));
}
