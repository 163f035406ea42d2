/** From a walk to a `Comparison` and the findings for its text. */
import { EveryNumber } from '../compare/checks/every-number.ts';
import type { NumberPair } from '../compare/engine/events.ts';
import type { Session } from '../compare/engine/walk.ts';
import { walkValues } from '../compare/session.ts';
import { isExact, isFiniteScalar, isNaNScalar } from '../scalar/scalar.ts';
import { plainElement } from '../tensor/view.ts';
import type { Failure } from './advice/remedy.ts';
import type { Comparison, Mismatch, MismatchKind } from './comparison.ts';
import { explain } from './wording/differences.ts';
import type { Largest } from './measuring/error-statistics.ts';
import type { Entry, Findings } from './wording/findings.ts';
import { adviceFor } from './advice/hints/find-hints.ts';
import { rowOf } from './wording/number-row.ts';
import type { RunnerUtils } from './wording/runner-utils.ts';
import { spreadLines } from './wording/spread-text.ts';
import { summaryLines } from './wording/summary.ts';
import { type Found, LazyTally, pathOf, type Tally } from './measuring/tally.ts';
import { withMovedLines } from './wording/text-difference.ts';

const FIRST_LISTED = 8;

/** A failure, and all that its report, its diff and its picture are made from. */
export interface FailedAnalysis extends Failure {
  readonly comparison: Comparison;
  readonly findings: Findings;
  readonly worst: NumberPair | undefined;
}

type Analysis = FailedAnalysis | { readonly comparison: Comparison; readonly findings?: undefined };

/** The first few differences, the first of each sort, and the pairs with the largest errors, in the order of the walk. */
function listed({ first, firstOther, firstNonFinite, causes: { errors } }: Tally): Found[] {
  const byOrder = new Map<number, Found>(first.slice(0, FIRST_LISTED).entries());
  for (const { pair, order } of [errors.worst, errors.absolute, firstNonFinite])
    if (order >= 0) byOrder.set(order, pair!);
  if (firstOther !== undefined) byOrder.set(firstOther.order, firstOther);
  return [...byOrder].toSorted(([a], [b]) => a - b).map(([, found]) => found);
}

/** A value as a `Mismatch` holds it: none of ulpwise's own number classes. */
function publicValue(value: unknown): unknown {
  return isExact(value) ? value.text : plainElement(value);
}

function kindOf(found: Found): MismatchKind {
  if ('difference' in found) return found.difference.kind;
  const sides = [found.received, found.expected];
  return sides.every(isFiniteScalar) ? 'number' : sides.some(isNaNScalar) ? 'nan' : 'infinity';
}

function describe(found: Found, { tally, session }: Failure, utils: RunnerUtils | undefined): [Mismatch, Entry] {
  const { worst, count } = tally.causes.errors;
  const essential = found === worst.pair || found === tally.firstOther || found === tally.firstNonFinite.pair;
  const remark = found === worst.pair && count > 1 ? 'worst' : '';
  const { received, expected, ...words } =
    'difference' in found
      ? explain(found, session, utils)
      : { received: found.received, expected: found.expected, rows: [rowOf(found, remark)] };
  const path = pathOf(found);
  const mismatch = { path, kind: kindOf(found), received: publicValue(received), expected: publicValue(expected) };
  return [mismatch, { essential, path, ...words }];
}

/** Compares two values in full. If they match, that is all it does. */
export function analyse(session: Session, received: unknown, expected: unknown, utils?: RunnerUtils): Analysis {
  const listener = new LazyTally(session);
  const { pass, compared, mismatched, work } = walkValues(session, received, expected, { listener });
  const comparison: Comparison = { pass, compared, mismatched, mismatches: [], hints: [] };
  const { tally } = listener;
  if (tally === undefined) return { comparison };

  const failure: Failure = { session, received, expected, tally };
  const described = listed(tally).map((found) => describe(found, failure, utils));
  comparison.mismatches = described.map(([mismatch]) => mismatch);
  const { count, absolute, relative, steps } = tally.causes.errors;
  const located = ({ error, pair }: Largest): { error: number; path: string } => ({ error, path: pathOf(pair!) });
  if (count > 0) comparison.worst = { absolute: located(absolute), relative: located(relative), ulps: located(steps) };
  const { hints, suggestion } = adviceFor(failure, compared, work);
  if (suggestion !== undefined) comparison.suggestion = suggestion.precision;
  comparison.hints = hints;
  const differences = described.reduce((sum, [, { places = 1 }]) => sum + places - 1, mismatched);
  const findings: Findings = {
    summary: summaryLines(failure, compared, differences),
    entries: described.map(([, entry]) => entry),
    mismatched,
    expectedHeading: expected instanceof EveryNumber && !expected.isOneNumber ? 'nearest end' : undefined,
    spread: tally.complete ? spreadLines(tally) : [],
    hints: comparison.hints.map(({ message }) => message),
    suggestion: suggestion?.text,
  };
  // The parts of a member without a partner were compared apart, and are not where its path says.
  const worst = tally.causes.unpaired === 0 ? tally.causes.errors.worst.pair : undefined;
  return { ...failure, comparison, findings: withMovedLines(findings, tally), worst };
}
