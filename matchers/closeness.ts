/** The matchers that compare with an expected value. They differ only in their plans. */
import { closePlan, nanAwarePlan, ulpsPlan } from '../src/precision/assertion-plans.ts';
import { compareValues } from './compare-values.ts';
import type { MatcherCall, MatcherResult } from './context.ts';

export function toBeCloseToDeep(call: MatcherCall, expected: unknown, precision?: unknown): MatcherResult {
  return compareValues(call, expected, closePlan(precision, call.layer));
}

export function toBeNaNAware(call: MatcherCall, expected: unknown, precision?: unknown): MatcherResult {
  return compareValues(call, expected, nanAwarePlan(precision, call.layer));
}

export function toEqualUlps(call: MatcherCall, expected: unknown, ulps?: unknown, precision?: unknown): MatcherResult {
  return compareValues(call, expected, ulpsPlan(ulps, precision, call.layer));
}
