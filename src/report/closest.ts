import type { Listener, NumberPair } from '../compare/engine/events.ts';
import type { Session } from '../compare/engine/walk.ts';
import { absoluteError } from '../compare/numbers/errors.ts';
import { walkSubject } from '../compare/session.ts';
import type { NumberRule } from '../precision/number-rule.ts';
import { groupDigits } from '../runtime/limits.ts';
import { isFiniteScalar } from '../scalar/scalar.ts';
import { rowOf } from './analyse.ts';
import { ruleTexts } from './bounds-text.ts';
import { cutToLimit, joinBlocks, tableLines } from './layout.ts';
import { counted } from './number-text.ts';
import type { Palette } from './palette.ts';

/** The report for values that match where they should not: how close they are, and where they differ most. */
export function closenessReport(session: Session, received: unknown, expected: unknown, palette: Palette): string {
  const rules = new Set<NumberRule>();
  let largest: NumberPair | undefined;
  let largestError = 0;
  let forgiven = 0;
  const closeNumbers: Listener['numbers'] = (pair) => {
    const { received: r, expected: e, rule } = pair;
    rules.add(rule);
    const error = isFiniteScalar(e) ? absoluteError(r, e, rule) : 0;
    if (error <= largestError) return;
    largestError = error;
    largest = pair;
  };
  const listener: Listener = {
    closeNumbers,
    numbers(pair) {
      forgiven++;
      closeNumbers(pair);
    },
    difference: () => {},
  };
  const { compared } = walkSubject(
    session,
    { received, expected, policy: session.plan.root },
    { listener, again: true },
  );
  if (compared === 0) return 'Expected a difference, but the values match. They hold no numbers to compare.';
  const numbers = compared === 1 ? 'the number is' : `all ${counted(compared, 'number')} are`;
  if (largest === undefined) return `Expected a difference, but ${numbers} exactly equal.`;
  const verdict =
    forgiven === 0
      ? `${numbers} close`
      : `maxMismatchRatio forgives the ${groupDigits(forgiven)} of ${counted(compared, 'number')} out of bounds`;
  const [first, ...more] = ruleTexts([...rules]);
  const summary = [`Expected a difference, but ${verdict} under ${first}`, ...more.map((text) => `  and ${text}`)];
  return cutToLimit(joinBlocks([summary, tableLines([rowOf(largest, 'largest difference')], palette)]));
}
