/** The doors into the walk. */
import type { Plan } from '../../precision/plan.ts';
import type { Policy } from '../../precision/policy.ts';
import { Resolver } from '../../value/resolver.ts';
import type { Host } from './events.ts';
import { checkPatternsMatch } from '../reach.ts';
import { visit } from './visit.ts';
import { type Session, Walk, type WalkOptions } from './walk.ts';

/** Two values and the policy to compare them under: the whole of an assertion, or a part of it. */
export interface Subject {
  readonly received: unknown;
  readonly expected: unknown;
  readonly policy: Policy;
}

/** What a walk found. The counts are complete only if it passed or had a listener. */
export interface Verdict {
  readonly pass: boolean;
  readonly compared: number;
  readonly mismatched: number;
  /** The error to throw where a failure would make a test pass; see `Walk.doubted`. */
  readonly doubted: Error | undefined;
}

export function startSession(plan: Plan, host?: Host): Session {
  return { plan, host, resolver: new Resolver() };
}

export function walkSubject(session: Session, { received, expected, policy }: Subject, options: WalkOptions): Verdict {
  const walk = new Walk(session, options);
  const pass = walk.run(() => visit(walk, received, expected, policy, undefined));
  return { pass, compared: walk.compared, mismatched: walk.mismatched, doubted: walk.doubted };
}

/** The first walk of an assertion. It also checks that the assertion's patterns match something. */
export function walkValues(session: Session, received: unknown, expected: unknown, options: WalkOptions = {}): Verdict {
  const { plan, resolver } = session;
  const verdict = walkSubject(session, { received, expected, policy: plan.root }, options);
  if (plan.paths.length > 0) checkPatternsMatch(plan, received, expected, resolver, verdict.pass);
  return verdict;
}

/** Whether two values match under a plan. It stops at the first difference, and does no work for a report. */
export function matches(received: unknown, expected: unknown, plan: Plan, host?: Host): boolean {
  return walkValues(startSession(plan, host), received, expected).pass;
}
