/** The ways into a comparison. This is where the engine is handed what to do with values, and its options. */
import type { Plan } from '../precision/plan.ts';
import { checkPatternsMatch, checkSomethingIsLeft } from '../value/pattern-matches.ts';
import { Resolver } from '../value/resolver.ts';
import { EveryNumber } from './checks/every-number.ts';
import type { Host } from './engine/events.ts';
import type { Subject } from './engine/frame.ts';
import { Walk, type Session, type WalkOptions } from './engine/walk.ts';
import { maxMismatchRatio } from './options/max-mismatch-ratio.ts';
import { norm } from './options/norm.ts';
import { visit } from './visit.ts';

const ARRAY_OPTIONS = [norm, maxMismatchRatio];

/** What a walk found. The counts are complete only if it passed or had a listener. */
export interface Verdict {
  readonly pass: boolean;
  readonly compared: number;
  readonly mismatched: number;
  /** Roughly, the values visited. */
  readonly work: number;
  /** The error to throw where a failure would make a test pass. */
  readonly negationError: Error | undefined;
}

export function startSession(plan: Plan, host?: Host): Session {
  return { plan, host, resolver: new Resolver(), visit, arrayOptions: ARRAY_OPTIONS };
}

export function walkSubject(session: Session, subject: Subject, options: WalkOptions): Verdict {
  const walk = new Walk(session, options);
  const pass = walk.run(subject);
  const { compared, mismatched, work, negationError } = walk;
  return { pass, compared, mismatched, work, negationError };
}

/** The first walk of an assertion. It also checks that the assertion's patterns match something. */
export function walkValues(session: Session, received: unknown, expected: unknown, options: WalkOptions = {}): Verdict {
  const { plan, resolver } = session;
  const verdict = walkSubject(session, { received, expected, policy: plan.root }, options);
  if (plan.paths.length === 0) return verdict;
  const sides = expected instanceof EveryNumber ? [received] : [expected, received];
  checkPatternsMatch(plan, sides, resolver, verdict.pass);
  if (verdict.pass && verdict.compared === 0) checkSomethingIsLeft(plan, sides, resolver);
  return verdict;
}

/** Whether two values match under a plan. It stops at the first difference, and does no work for a report. */
export function matches(received: unknown, expected: unknown, plan: Plan, host?: Host): boolean {
  return walkValues(startSession(plan, host), received, expected).pass;
}
