import { judgeSites } from '../../src/audit/command/findings.ts';
import { addFigures } from '../../src/audit/figures.ts';
import { examine } from '../../src/audit/record/examine.ts';
import { ENGINE } from '../../src/compare/audit-hook.ts';
import { startSession, walkValues } from '../../src/compare/session.ts';
import { closePlan } from '../../src/precision/assertion-plans.ts';

/** The audit's result for a line with these calls, each `[received, expected, precision]`. They must all pass. */
export function auditLine(calls, { spelling = 'precision', planOf = closePlan } = {}) {
  let figures;
  for (const [received, expected, precision] of calls) {
    const session = startSession(planOf(precision));
    if (!walkValues(session, received, expected).pass) throw new Error('The call fails.');
    const more = examine(ENGINE, { session, received, expected, policy: session.plan.root, spelling }, figures);
    if (figures === undefined) figures = more;
    else addFigures(figures, more);
  }
  const [site] = judgeSites([JSON.parse(JSON.stringify({ file: 'a.js', line: 1, figures }))]);
  return { finding: site.finding, suggestion: site.suggestion, used: site.figures.used };
}
