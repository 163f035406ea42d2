/**
 * `upToSign`: chooses the sign under which a value, a row or each column fits best. The usual comparison then runs under
 * that choice, so a poor choice could only fail.
 */
import { AXIS_NAMES, ColumnSigns } from '../../precision/column-signs.ts';
import { latestSetting } from '../../precision/number-rule.ts';
import type { Policy } from '../../precision/policy.ts';
import { hypot, INFINITY, isFinite, max, min } from '../../runtime/intrinsics.ts';
import type { Step } from '../../runtime/path.ts';
import { refusal } from '../../runtime/refusal.ts';
import { isFiniteScalar, isScalar } from '../../scalar/scalar.ts';
import { isMatcher } from '../../value/kind.ts';
import { isPoint } from '../../value/point.ts';
import type { Resolver } from '../../value/resolver.ts';
import { isNamedParts, isSequence, itemOf, lengthOf, statedShapeOf } from '../../value/sequence.ts';
import type { Listener, NumberPair } from '../engine/events.ts';
import type { Frame, Subject } from '../engine/frame.ts';
import { PLAIN_NUMBERS, Walk, type DTypes } from '../engine/walk.ts';
import { flatValuesMatch } from '../fast-paths/flat.ts';
import { absoluteError } from '../numbers/errors.ts';

/** So many rows mostly settle the sign of every column. */
const SAMPLED_ROWS = 2;

/** How badly some numbers fit under one sign. */
interface Misfit {
  differences: number;
  error: number;
}

const PERFECT: Misfit = { differences: 0, error: 0 };

function fitsBetter(a = PERFECT, b = PERFECT): boolean {
  return a.differences < b.differences || (a.differences === b.differences && a.error < b.error);
}

/** Compares a pair apart from the walk. Returns how many numbers it compared if they match, and else −1. */
function tryOut(walk: Walk, subject: Subject, dtypes: DTypes, listener?: Listener): number {
  const aside = new Walk(walk.session, { listener, again: true, adjust: walk.adjust });
  try {
    return aside.run(subject, dtypes) ? aside.compared : -1;
  } catch {
    // What cannot be judged throws again, with its whole path, when the walk itself gets there.
    return -1;
  }
}

/** A listener that adds each pair to the misfit at `indexOf` its place. */
function measuring(misfits: Misfit[], indexOf: (frame: Frame | undefined, step: Step | undefined) => number): Listener {
  const at = (frame: Frame | undefined, step: Step | undefined): Misfit =>
    (misfits[indexOf(frame, step)] ??= { ...PERFECT });
  const closeNumbers = ({ received, expected, rule, frame, step }: NumberPair): void => {
    const error = isFiniteScalar(received) && isFiniteScalar(expected) ? absoluteError(received, expected, rule) : 0;
    if (isFinite(error)) at(frame, step).error = hypot(at(frame, step).error, error);
  };
  return {
    closeNumbers,
    numbers(pair) {
      at(pair.frame, pair.step).differences++;
      closeNumbers(pair);
    },
    difference({ kind }, frame, step) {
      if (kind !== 'norm') at(frame, step).differences++;
    },
  };
}

function columnOf(row: Frame | undefined, step: Step | undefined): number {
  if (typeof step === 'number') return step;
  return ([row?.received, row?.expected].find(isNamedParts)?.names ?? AXIS_NAMES).indexOf(step as string);
}

/** Under these policies in turn, how the parts of the `subjects` fit. Returns which of them fit better negated. */
function betterNegated(
  walk: Walk,
  subjects: (negated: boolean) => Iterable<Subject>,
  dtypes: DTypes,
  byColumn: boolean,
): boolean[] {
  const [kept, negated] = [false, true].map((sign) => {
    const misfits: Misfit[] = [];
    const listener = measuring(misfits, byColumn ? columnOf : () => 0);
    for (const subject of subjects(sign)) tryOut(walk, subject, dtypes, listener);
    return misfits;
  });
  return Array.from({ length: max(kept.length, negated.length) }, (_, at) => fitsBetter(negated[at], kept[at]));
}

function columnSigns(walk: Walk, { received, expected, policy }: Subject, mostRows: number): Policy {
  const sides = [received, expected].map((side) => walk.resolver.resolve(side));
  const count = min(mostRows, ...sides.filter(isSequence).map(lengthOf));
  function* rows(negated: boolean): Generator<Subject> {
    for (let row = 0; row < count; row++) {
      const [r, e] = sides.map((side) => (isSequence(side) ? itemOf(side, row) : side));
      yield { received: r, expected: e, policy: policy.withSign(negated).atIndex(row) };
    }
  }
  return new ColumnSigns(policy.withSign(false), betterNegated(walk, rows, PLAIN_NUMBERS, true));
}

/** The axes along first items, up to three, and whether a number lies at their end. */
function leadingAxes(given: unknown, resolver: Resolver, most = 3): { rank: number; numeric: boolean } {
  const value = resolver.resolve(given);
  const stated = statedShapeOf(value);
  if (stated !== undefined) return { rank: stated.length, numeric: true };
  if (!isSequence(value)) return isPoint(value) ? { rank: 1, numeric: true } : { rank: 0, numeric: isScalar(value) };
  if (most === 1 || lengthOf(value) === 0) return { rank: 1, numeric: false };
  const { rank, numeric } = leadingAxes(itemOf(value, 0), resolver, most - 1);
  return { rank: rank + 1, numeric };
}

/** Whether `'rows'` or `'columns'` has its choice to make at this pair, and not further in. */
function choosesHere({ top, resolver }: Walk, { received, expected, policy }: Subject): boolean {
  const { upToSign } = policy;
  const sides = [received, expected].map((side) => leadingAxes(side, resolver));
  const rank = max(sides[0].rank, sides[1].rank);
  if (rank >= 2) {
    if (upToSign !== 'columns' || rank > 2) return false;
    if (!policy.unordered) return true;
    throw refusal(
      "upToSign: 'columns' and unordered have no meaning together on one matrix. Transpose it, and use 'rows'.",
    );
  }
  if (!sides.some(({ numeric }) => numeric)) return false;
  const namedAbove =
    top !== undefined && latestSetting(top.policy.settings, 'upToSign') === latestSetting(policy.settings, 'upToSign');
  if (namedAbove && rank === 1 && top.nest !== undefined) return upToSign === 'rows';
  // The object that holds a matrix may hold lone numbers too.
  if (namedAbove && (rank === 0 || isPoint(expected))) return false;
  throw refusal(
    `upToSign: '${String(upToSign)}' needs two axes, but this is a ${rank === 0 ? 'number' : 'vector'}. Use upToSign: true, or name the matrix in byPath.`,
  );
}

/** The policy to compare a pair under, or `undefined` if it has passed already. */
export function chooseSign(walk: Walk, subject: Subject, dtypes: DTypes): Policy | undefined {
  const { policy, expected } = subject;
  if (policy.upToSign !== true && !choosesHere(walk, subject)) return policy;
  const byColumn = policy.upToSign === 'columns';
  // A row of an array that is judged as a whole has no verdict of its own.
  const standsAlone = !walk.plan.usesNests || walk.nestAround(policy) === undefined;
  const guesses = !standsAlone
    ? []
    : byColumn
      ? [columnSigns(walk, subject, SAMPLED_ROWS)]
      : [policy.withSign(false), policy.withSign(true)];
  if (guesses.some((guess) => flatValuesMatch(walk, subject.received, expected, guess))) return undefined;
  for (const guess of guesses) {
    const compared = tryOut(walk, { ...subject, policy: guess }, dtypes);
    if (compared < 0) continue;
    if (walk.surveying || walk.plan.hasPredicates || isMatcher(expected)) return guess;
    walk.compared += compared;
    walk.work += compared;
    return undefined;
  }
  if (byColumn) return columnSigns(walk, subject, INFINITY);
  const [negated = false] = betterNegated(
    walk,
    (sign) => [{ ...subject, policy: policy.withSign(sign) }],
    dtypes,
    false,
  );
  return policy.withSign(negated);
}
