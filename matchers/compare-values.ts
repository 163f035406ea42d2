import { audit } from '../src/compare/audit-hook.ts';
import type { Session } from '../src/compare/engine/walk.ts';
import { startSession, walkSubject, walkValues } from '../src/compare/session.ts';
import { withPicture } from '../src/pictures/offer.ts';
import type { Plan } from '../src/precision/plan.ts';
import { analyse } from '../src/report/analyse.ts';
import { closenessReport } from '../src/report/wording/closest.ts';
import { renderFindings } from '../src/report/wording/findings.ts';
import { sideBySide } from '../src/report/wording/side-by-side.ts';
import { hostOf, type MatcherContext, type MatcherResult, messageOf } from './context.ts';

/** What sets apart a matcher whose expected value is made by ulpwise. */
export interface Variation {
  /** The arguments, as the first line of a report names them. Default: `expected`. */
  readonly argument?: string;
  /** Default: the usual one. */
  readonly visit?: Session['visit'];
  /** Whether a part that lies beyond the first difference may be impossible to judge, which then has to throw. */
  readonly mayRefuseLate?: boolean;
}

const DEAF = { numbers(): void {}, difference(): void {} };

/** The body of every matcher that compares two values. It builds a report only if the assertion is going to fail. */
export function compareValues(
  context: MatcherContext,
  name: string,
  received: unknown,
  expected: unknown,
  plan: Plan,
  { argument = 'expected', visit, mayRefuseLate = false }: Variation = {},
): MatcherResult {
  const usual = startSession(plan, hostOf(context));
  const session = visit === undefined ? usual : { ...usual, visit };
  const closeness = (): string =>
    messageOf(context, name, argument, (palette) => closenessReport(session, received, expected, palette));
  const explained = (): MatcherResult => {
    const analysis = analyse(session, received, expected, context.utils);
    if (analysis.findings === undefined) return { pass: true, message: closeness };
    const report = messageOf(context, name, argument, (palette) => renderFindings(analysis.findings, palette));
    const message = withPicture(report, analysis, context);
    return { pass: false, message: () => message, ...sideBySide(analysis) };
  };
  // An asymmetric matcher is called without `promise`, and only its verdict is read.
  const isAsymmetric = !('promise' in context) && 'utils' in context;
  if (!context.isNot && !isAsymmetric) {
    const result = explained();
    if (result.pass) audit?.record(session, received, expected);
    return result;
  }
  const { pass, negationError } = walkValues(session, received, expected);
  if (negationError !== undefined && context.isNot) throw negationError;
  if (!pass && mayRefuseLate)
    walkSubject(session, { received, expected, policy: plan.root }, { listener: DEAF, again: true });
  if (!pass) return { pass: false, message: () => explained().message() };
  if (!context.isNot) audit?.record(session, received, expected, 'asymmetric matcher');
  if (isAsymmetric) return { pass: true, message: closeness };
  const message = closeness();
  return { pass: true, message: () => message };
}
