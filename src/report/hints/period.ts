import type { NumberPair } from '../../compare/engine/events.ts';
import { stepsTo } from '../../compare/engine/frame.ts';
import { allowedError } from '../../compare/numbers/errors.ts';
import { circularDistance } from '../../compare/numbers/period.ts';
import { TextTask } from '../../compare/options/numbers-in-text.ts';
import type { Failure } from '../advice/remedy.ts';
import { withBoundsIfNeeded } from '../advice/suggestion.ts';
import type { Hint } from '../comparison.ts';
import { hintWith, optionsAt } from './scope.ts';

const PERIODS: readonly (readonly [period: number, text: string])[] = [
  [360, '360'],
  [2 * Math.PI, '2π'],
];

/** Two numbers that are further apart than this are no two spellings of an angle. */
const MOST_TURNS = 100;

/** Whether two numbers are whole turns apart, so nearly that chance would hardly do it. */
function areTurnsApart({ received, expected, rule, scale, frame }: NumberPair, period: number): boolean {
  if (typeof received !== 'number' || typeof expected !== 'number') return false;
  // A period would reach every number of a text, and pixels are no angles.
  if (rule.period > 0 || rule.exact || frame?.task instanceof TextTask) return false;
  const turns = Math.abs(received - expected) / period;
  // 900 and -900 are five turns apart, but only at the seam is a change of sign likely to be one of spelling.
  if (turns > 1.5 && Math.abs(received + expected) < period / 100) return false;
  const allowed = allowedError(Math.abs(received), Math.abs(expected), rule, scale);
  const slack = Math.min(Math.max(allowed, period * 1e-5), period / 100);
  return turns > 0.5 && turns < MOST_TURNS && circularDistance(received, expected, period) <= slack;
}

/** `period`: the numbers that differ are the same angles. */
export function periodHint(failure: Failure): Hint | undefined {
  const { absolute, examples } = failure.tally.causes.errors;
  const [period, text] = PERIODS.find(([each]) => areTurnsApart(absolute.pair!, each)) ?? [];
  if (period === undefined) return undefined;
  const wrapped = examples.filter((pair) => areTurnsApart(pair, period));
  const paths = wrapped.map(({ frame, step }) => stepsTo(frame, step));
  const changes = optionsAt(failure, paths, { period });
  const remedy = changes && withBoundsIfNeeded(failure, changes);
  const subject = wrapped.length === examples.length ? 'The numbers that differ' : 'The numbers that differ most';
  return remedy && hintWith('period', `${subject} are a multiple of ${text} apart`, 'If they are angles, use', remedy);
}
