import { audit } from '../src/compare/audit-hook.ts';
import type { Session } from '../src/compare/engine/walk.ts';
import { startSession, walkSubject, walkValues } from '../src/compare/session.ts';
import { withPicture } from '../src/pictures/offer.ts';
import type { Plan } from '../src/precision/plan.ts';
import { analyse } from '../src/report/analyse.ts';
import { closenessReport } from '../src/report/wording/closest.ts';
import { renderFindings } from '../src/report/wording/findings.ts';
import { sideBySide } from '../src/report/wording/side-by-side.ts';
import { hostOf, type MatcherCall, type MatcherResult, messageOf } from './context.ts';

/** What a snapshot adds to the report of a mismatch. */
interface Framing {
  opening(): string;
  readonly afterSuggestion: string | undefined;
  readonly needsPicture: boolean;
}

/** Compares in full. If the values differ, it returns the failure with its report. */
export function mismatchOf(
  call: MatcherCall,
  session: Session,
  expected: unknown,
  framing?: Framing,
): MatcherResult | undefined {
  const { context, received } = call;
  const analysis = analyse(session, received, expected, context.utils);
  if (analysis.findings === undefined) return undefined;
  const { findings } = analysis;
  const message = messageOf(call, (palette) => {
    const closing = findings.suggestion && framing?.afterSuggestion;
    const report = [framing?.opening(), renderFindings(findings, palette), closing].filter(Boolean).join('\n');
    return framing?.needsPicture === false ? report : withPicture(report, analysis, context);
  });
  return { pass: false, message: () => message, ...sideBySide(analysis) };
}

/** What sets apart a matcher whose expected value is made by ulpwise. */
interface Variation {
  /** The parts of the session that the matcher brings along. */
  readonly own?: Partial<Session>;
  /** Whether a part that lies beyond the first difference may be impossible to judge, which then has to throw. */
  readonly mayRefuseLate?: boolean;
}

const DEAF = { numbers(): void {}, difference(): void {} };

/** The body of every matcher that compares two values. It builds a report only if the assertion is going to fail. */
export function compareValues(
  call: MatcherCall,
  expected: unknown,
  plan: Plan,
  { own, mayRefuseLate = false }: Variation = {},
): MatcherResult {
  const { context, received } = call;
  const usual = startSession(plan, hostOf(context));
  const session = own === undefined ? usual : { ...usual, ...own };
  const closeness = (): string => messageOf(call, (palette) => closenessReport(session, received, expected, palette));
  const explained = (): MatcherResult => mismatchOf(call, session, expected) ?? { pass: true, message: closeness };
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
