import { judgeSites, linesOf } from '../../src/command/audit/findings.ts';
import { addFigures } from '../../src/command/audit/figures.ts';
import { examine } from '../../src/command/audit/record/examine.ts';
import { SensitivityTally } from '../../src/command/audit/sensitivity.ts';
import { ENGINE } from '../../src/compare/audit-engine.ts';
import { startSession, walkValues } from '../../src/compare/session.ts';
import { closePlan } from '../../src/precision/assertion-plans.ts';

/**
 * The audit's result for a line with these calls, each `[received, expected, precision]`. They must all pass.
 * `testOf` gives the id of the test that makes a call, from the call's index.
 */
export function auditLine(calls, { spelling = 'precision', planOf = closePlan, testOf = (_at): any => 0 } = {}) {
  const tally = new SensitivityTally();
  let figures;
  for (const [at, [received, expected, precision]] of calls.entries()) {
    const session = startSession(planOf(precision));
    if (!walkValues(session, received, expected).pass) throw new Error('The call fails.');
    const test = testOf(at) === undefined ? undefined : { id: testOf(at), name: undefined };
    const call = { session, received, expected, policy: session.plan.root, spelling };
    const more = examine(ENGINE, call, figures, tally.isSettled(test));
    tally.add(test, more.outcome);
    if (figures === undefined) figures = more.figures;
    else addFigures(figures, more.figures);
  }
  const place = { file: 'a.js', line: 1, column: 1 };
  const site = JSON.parse(JSON.stringify({ place, sensitivity: tally, matchers: [{ place, figures }] }));
  const [{ finding, suggestion, used }] = linesOf(judgeSites([site]));
  return { finding, suggestion, used };
}
