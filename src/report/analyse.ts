/** From a walk to a `Comparison` and the findings for its text. */
import type { NumberPair } from '../compare/engine/events.ts';
import { stepsTo } from '../compare/engine/frame.ts';
import type { Session } from '../compare/engine/walk.ts';
import { mustBeEqual } from '../compare/numbers/closeness.ts';
import { absoluteError, allowedError, relativeError, stepError } from '../compare/numbers/errors.ts';
import { walkValues } from '../compare/session.ts';
import { formats } from '../float/formats.ts';
import { groupDigits } from '../runtime/limits.ts';
import { formatPath } from '../runtime/path.ts';
import { clip } from '../runtime/quote.ts';
import { isExact, isFiniteScalar, isNaNScalar, magnitudeOf } from '../scalar/scalar.ts';
import { precisionText, ruleTexts } from './bounds-text.ts';
import type { Comparison, Mismatch } from './comparison.ts';
import { explain, publicValue } from './differences.ts';
import type { Entry, Findings } from './findings.ts';
import { findHints } from './hints/find-hints.ts';
import type { Row } from './layout.ts';
import { counted, errorText, pairText, shareText } from './number-text.ts';
import { pictureLines } from './picture.ts';
import { suggest, type Suggestion } from './suggestion.ts';
import { LazyTally, type Largest, type Miss, type NumberMiss, type Place, type Tally } from './tally.ts';

const FIRST_LISTED = 8;

/** A comparison and, if it failed, all that its report is made from. */
export type Analysis = { readonly comparison: Comparison } & (
  { readonly findings?: undefined } | { readonly findings: Findings; readonly tally: Tally }
);

function pathOf({ frame, step }: Place): string {
  return formatPath(stepsTo(frame, step));
}

/** A pair of numbers as a line of the table. */
export function rowOf(miss: NumberPair, note: string): Row {
  const { received, expected, rule, scale } = miss;
  const [r, e] = pairText(received, expected, rule.exact ? formats.float64 : rule.format);
  const row = { path: pathOf(miss), received: r, expected: e, note };
  if (!isFiniteScalar(received) || !isFiniteScalar(expected)) return { ...row, errors: ['', '', ''] };
  const error = absoluteError(received, expected, rule);
  const sizes = [magnitudeOf(received), magnitudeOf(expected)] as const;
  const errors = [
    errorText(error, allowedError(...sizes, rule, scale)),
    errorText(relativeError(error, ...sizes, rule, scale), rule.rtol),
    rule.exact && (rule.ulps < 0 || isExact(received) || isExact(expected))
      ? ''
      : errorText(stepError(received, expected, rule), rule.ulps),
  ] as const;
  return { ...row, errors };
}

function describe(miss: Miss, tally: Tally, session: Session): [Mismatch, Entry] {
  const essential = miss === tally.worst || miss === tally.firstOther || miss === tally.firstNonFinite;
  if ('difference' in miss) {
    const { text, ...mismatch } = explain(miss, session.resolver);
    return [mismatch, { essential, path: mismatch.path, text }];
  }
  const { received, expected } = miss;
  const row = rowOf(miss, miss === tally.worst && tally.finite > 1 ? 'worst' : '');
  const isFinite = isFiniteScalar(received) && isFiniteScalar(expected);
  const kind = isFinite ? 'number' : isNaNScalar(received) || isNaNScalar(expected) ? 'nan' : 'infinity';
  return [
    { path: row.path, kind, received: publicValue(received), expected: publicValue(expected) },
    { essential, row },
  ];
}

function summaryOf(tally: Tally, compared: number, mismatched: number): string[] {
  const numbers = tally.others === 0 ? mismatched : tally.finite + tally.nonFinite;
  const lines: string[] = [];
  if (numbers > 0) {
    const [first, ...more] = ruleTexts(tally.rules);
    const share = compared > 1 ? ` (${shareText(numbers, compared)})` : '';
    lines.push(
      `${groupDigits(numbers)} of ${counted(compared, 'number')} ${numbers === 1 ? 'differs' : 'differ'}${share} under ${first}`,
    );
    lines.push(...more.map((text) => `  and ${text}`));
    const misses = tally.first.filter((miss) => 'rule' in miss);
    const ratio = misses.find(({ rule }) => rule.forgivable)?.policy.ratio ?? 0;
    if (ratio > 0)
      lines.push(
        `  maxMismatchRatio lets ${Number((100 * ratio).toPrecision(6))}% of each array differ, but never a lone number, NaN or an infinity`,
      );
    const isIdLike = ({ received: r, expected: e, rule }: NumberMiss): boolean =>
      typeof r === 'number' &&
      typeof e === 'number' &&
      mustBeEqual(r, e, rule) &&
      r !== e &&
      Math.abs(r - e) <= rule.rtol * Math.abs(e);
    if (misses.some(isIdLike))
      lines.push('  whole numbers, such as ids and timestamps, must be equal until a bound is named');
  }
  const under = tally.rules.length === 0 ? '' : ` under ${ruleTexts(tally.rules)[0]}`;
  if (numbers === 0) lines.push(counted(mismatched, 'difference') + under);
  else if (mismatched > numbers) lines.push(`  and ${counted(mismatched - numbers, 'other difference')}`);
  return lines;
}

function remedyText({ changes }: Suggestion, session: Session): string {
  const { ulps, ...rest } = changes;
  if (session.plan.mode !== 'ulps' || ulps === undefined) return clip(precisionText(changes), 400);
  return `maxUlps ${ulps}${Object.keys(rest).length === 0 ? '' : ` and ${clip(precisionText(rest), 400)}`}`;
}

/** Compares two values in full. If they match, that is all it does. */
export function analyse(session: Session, received: unknown, expected: unknown): Analysis {
  const listener = new LazyTally(session.resolver);
  const { pass, compared, mismatched } = walkValues(session, received, expected, { listener });
  const comparison: Comparison = { pass, compared, mismatched, mismatches: [], hints: [] };
  const { tally } = listener;
  if (tally === undefined) return { comparison };

  const listed = [
    ...new Set([
      ...tally.first.slice(0, FIRST_LISTED),
      tally.worst,
      tally.widest,
      tally.firstNonFinite,
      tally.firstOther,
    ]),
  ];
  const described = listed
    .filter((miss) => miss !== undefined)
    .toSorted((a, b) => a.order - b.order)
    .map((miss) => describe(miss, tally, session));
  comparison.mismatches = described.map(([mismatch]) => mismatch);
  if (tally.finite > 0) {
    const located = (largest: Largest): { error: number; path: string } => ({
      error: largest.error,
      path: pathOf(largest),
    });
    comparison.worst = {
      absolute: located(tally.absolute),
      relative: located(tally.relative),
      ulps: located(tally.steps),
    };
  }
  const suggestion = suggest(session, received, expected, tally);
  if (suggestion !== undefined) comparison.suggestion = suggestion.precision;
  comparison.hints = findHints({ session, received, expected, tally });
  const findings: Findings = {
    summary: summaryOf(tally, compared, mismatched),
    entries: described.map(([, entry]) => entry),
    mismatched,
    picture: tally.complete ? pictureLines(tally.spreads) : [],
    hints: comparison.hints.map((hint) => ({ ...hint })),
    remedy: suggestion === undefined ? undefined : remedyText(suggestion, session),
  };
  return { comparison, findings, tally };
}
