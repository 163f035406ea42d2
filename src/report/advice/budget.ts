import type { Session } from '../../compare/engine/walk.ts';
import type { Failure } from './remedy.ts';

/** Advice may visit this many values, and this many more for each that the assertion itself did. */
const FREE_VISITS = 100_000;
const TIMES_THE_ASSERTION = 4;

/**
 * The failure with a session whose walks throw once their budget is spent, so that the advice is given up. Pairing under
 * a loose bound can take thousands of times as long as the assertion did.
 */
export function withBudget(failure: Failure, work: number): Failure {
  const { session, tally } = failure;
  let left = FREE_VISITS + TIMES_THE_ASSERTION * work;
  const visit: Session['visit'] = (walk, received, expected, policy, dtypes) => {
    // A walk sorts all the members before it visits any.
    left -= walk.top === undefined ? 1 + tally.causes.largestCollection : 1;
    if (left < 0) throw new Error('The budget for advice is spent.');
    session.visit(walk, received, expected, policy, dtypes);
  };
  return { ...failure, session: { ...session, visit } };
}
