import { vi } from 'vitest';
import { startSession } from '../../src/compare/session.ts';
import { Walk } from '../../src/compare/engine/walk.ts';
import { closePlan } from '../../src/precision/assertion-plans.ts';

export function newWalk(precision?, options = {}, host?) {
  return new Walk(startSession(closePlan(precision), host), options);
}

export const DEAF = { numbers() {}, difference() {} };

/** Walks two values, and counts what that took. The spies only watch. */
export function effortOf(received, expected, precision?, options?, host?) {
  const walk = newWalk(precision, options, host);
  const watched = {
    frames: [walk, 'open'],
    judged: [walk, 'judge'],
    trials: [walk, 'beginTrial'],
    resolved: [walk.resolver, 'resolve'],
    remembered: [walk.memo, 'store'],
  };
  const spies = Object.entries(watched).map(([name, [owner, method]]) => [name, vi.spyOn(owner, method)]);
  const pass = walk.run({ received, expected, policy: walk.plan.root });
  const counts = Object.fromEntries(spies.map(([name, spy]) => [name, spy.mock.calls.length]));
  vi.restoreAllMocks();
  return { pass, compared: walk.compared, mismatched: walk.mismatched, ...counts };
}
