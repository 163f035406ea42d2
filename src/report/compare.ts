/** The comparison as plain functions, for use without a test runner. */
import { audit } from '../compare/audit-hook.ts';
import { startSession, walkValues } from '../compare/session.ts';
import { withPicture } from '../pictures/offer.ts';
import { closePlan } from '../precision/assertion-plans.ts';
import type { Precision } from '../precision/types.ts';
import { showArgument } from '../runtime/quote.ts';
import { analyse } from './analyse.ts';
import { precisionText } from './wording/bounds-text.ts';
import type { Comparison } from './comparison.ts';
import { type Findings, renderFindings } from './wording/findings.ts';
import { counted } from './wording/number-text.ts';
import { paletteFor, PLAIN } from './wording/palette.ts';
import { preview } from './wording/preview.ts';

/** A failed comparison keeps its findings under this key, out of sight of `toEqual` and JSON. */
const FINDINGS = Symbol.for('ulpwise.findings.2');

/**
 * Whether two values have the same structure, with every number close.
 *
 * @param precision A whole number means `decimals`. Default: the precision in force.
 */
export function isClose(received: unknown, expected: unknown, precision?: Precision | number): boolean {
  const session = startSession(closePlan(precision));
  const { pass } = walkValues(session, received, expected);
  if (pass) audit?.record(session, received, expected);
  return pass;
}

/**
 * Compares as `isClose` does, and says where and by how much the values differ.
 *
 * @param precision A whole number means `decimals`. Default: the precision in force.
 */
export function compare(received: unknown, expected: unknown, precision?: Precision | number): Comparison {
  const session = startSession(closePlan(precision));
  const { comparison, findings } = analyse(session, received, expected);
  if (findings === undefined) audit?.record(session, received, expected);
  return findings === undefined ? comparison : Object.defineProperty(comparison, FINDINGS, { value: findings });
}

/** The findings that are left in a comparison that was copied, or sent through JSON. */
function findingsFromFields({ compared, mismatched, mismatches, hints, suggestion }: Comparison): Findings {
  return {
    summary: [`${counted(mismatched, 'difference')} (${counted(compared, 'number')} compared)`],
    entries: mismatches.map(({ path, kind, received, expected }) => ({
      essential: false,
      path,
      text: `received ${preview(received)}, expected ${preview(expected)} (${kind})`,
    })),
    mismatched,
    spread: [],
    hints: hints.map(({ message }) => message),
    suggestion: suggestion === undefined ? undefined : precisionText(suggestion),
  };
}

/** The report for a result of `compare`, without colour. */
export function formatComparison(comparison: Comparison): string {
  if (typeof (comparison as Comparison | undefined)?.pass !== 'boolean' || !Array.isArray(comparison.mismatches)) {
    throw new TypeError(`ulpwise: formatComparison() needs the result of compare(), got ${showArgument(comparison)}.`);
  }
  if (comparison.pass) return `The values match (${counted(comparison.compared, 'number')} compared).`;
  return renderFindings(
    (Reflect.get(comparison, FINDINGS) as Findings | undefined) ?? findingsFromFields(comparison),
    PLAIN,
  );
}

/** It has no `code`, `actual` or `expected`: with those, runners would print their own diff in place of the report. */
class AssertionError extends Error {
  override readonly name: string = 'AssertionError';

  /** Jest takes any error of this name for Node's, and would print "Expected value undefined" for another operator. */
  get operator(): string {
    return 'fail';
  }
}

/** It runs on a pass too: an argument in the wrong place may be a bound, which must not be dropped in silence. */
function checkMessage(precision: unknown, message: unknown): void {
  if (typeof precision === 'string') {
    throw new TypeError(
      `ulpwise: the third argument of assertClose() is the precision, got ${showArgument(precision)}. ` +
        'A message comes fourth: assertClose(received, expected, undefined, message).',
    );
  }
  if (message !== undefined && typeof message !== 'string') {
    throw new TypeError(`ulpwise: the message of assertClose() must be a string, got ${showArgument(message)}.`);
  }
}

/**
 * Throws an `AssertionError` with the report, unless the values are close.
 *
 * @param precision A whole number means `decimals`. Default: the precision in force.
 * @param message Goes above the report. Default: none.
 */
export function assertClose(
  received: unknown,
  expected: unknown,
  precision?: Precision | number,
  message?: string,
): void {
  checkMessage(precision, message);
  const session = startSession(closePlan(precision));
  const analysis = analyse(session, received, expected);
  if (analysis.findings === undefined) return audit?.record(session, received, expected);
  const report = withPicture(renderFindings(analysis.findings, paletteFor()), analysis);
  const error = new AssertionError(message ? `${message}\n\n${report}` : report);
  (Error as Partial<ErrorConstructor>).captureStackTrace?.(error, assertClose);
  throw error;
}
