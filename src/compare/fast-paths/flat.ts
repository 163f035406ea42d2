/**
 * Small records and points that hold only primitives are most of the nodes in a tree. One that matches is settled
 * here, without a frame. Like a kernel, this only confirms a match: all else takes the general way, and counts there.
 */
import type { Policy } from '../../precision/policy.ts';
import { getOwnPropertySymbols, isArray, keys } from '../../runtime/intrinsics.ts';
import { hasNoOtherKey } from '../../value/containers/array.ts';
import type { Fields } from '../../value/containers/container.ts';
import { isRecord } from '../../value/kind.ts';
import type { Walk } from '../engine/walk.ts';
import { closeNumbers, NO_SCALE } from '../numbers/closeness.ts';

const MOST_FIELDS = 32;

/** The longest array that is settled here. Longer ones go to the kernels. */
const MOST_ITEMS = 15;

function isOnlyNegated(policy: Policy): boolean {
  return policy.state.negated && policy.withSign(false).plain;
}

/** How many numbers are in two primitives that surely match: 1 or 0. It is −1 for any other pair. */
function numbersIn(received: unknown, expected: unknown, policy: Policy): number {
  if (!policy.plain) {
    if (policy.skipsAll) return 0;
    return isOnlyNegated(policy) && typeof received === 'number'
      ? numbersIn(-received, expected, policy.withSign(false))
      : -1;
  }
  if (typeof expected === 'number')
    return typeof received === 'number' &&
      closeNumbers(received, expected, policy.ruleFor('float64', 'float64'), NO_SCALE)
      ? 1
      : -1;
  return (typeof expected === 'string' || typeof expected === 'boolean' || expected === null) && received === expected
    ? 0
    : -1;
}

/** Settles two values that are in no array, if they are primitives that match. */
export function primitivesMatch(walk: Walk, received: unknown, expected: unknown, policy: Policy): boolean {
  const { skipNumbers, trustPlainValues } = walk.may;
  const count =
    skipNumbers && (trustPlainValues || typeof expected === 'number') ? numbersIn(received, expected, policy) : -1;
  if (count < 0) return false;
  walk.compared += count;
  walk.work++;
  return true;
}

export function flatRecordsMatch(walk: Walk, received: Fields, expected: Fields, policy: Policy): boolean {
  if (!(policy.plain || isOnlyNegated(policy)) || !walk.may.skipNumbers) return false;
  const names = keys(received);
  if (names.length > MOST_FIELDS) return false;
  const rule = policy.plain && policy.isUniform ? policy.ruleFor('float64', 'float64') : undefined;
  let compared = 0;
  let at = 0;
  // `for…in` reads the expected values faster than any other loop does.
  for (const name in expected) {
    if (names[at++] !== name) return false;
    const below = rule === undefined ? policy.atKey(name) : policy;
    // What is ignored is not read, and might be the data that makes this an image.
    if (below.ignored) return false;
    const r = received[name];
    const e = expected[name];
    if (rule !== undefined && typeof e === 'number' && typeof r === 'number') {
      if (!closeNumbers(r, e, rule, NO_SCALE)) return false;
      compared++;
      continue;
    }
    const count = numbersIn(r, e, below);
    if (count < 0) return false;
    compared += count;
  }
  if (at !== names.length) return false;
  if (getOwnPropertySymbols(expected).length > 0 || getOwnPropertySymbols(received).length > 0) return false;
  walk.compared += compared;
  walk.work += names.length;
  return true;
}

export function flatArraysMatch(
  walk: Walk,
  received: readonly unknown[],
  expected: readonly unknown[],
  policy: Policy,
): boolean {
  const { length } = expected;
  if (length > MOST_ITEMS || length !== received.length || !(policy.plain || isOnlyNegated(policy)) || policy.strict)
    return false;
  if (walk.plan.usesNests || !walk.may.skipNumbers) return false;
  const { isUniform } = policy;
  let compared = 0;
  for (let at = 0; at < length; at++) {
    const e = expected[at];
    const count = typeof e === 'number' ? numbersIn(received[at], e, isUniform ? policy : policy.atIndex(at)) : -1;
    if (count < 0) return false;
    compared += count;
  }
  if (!hasNoOtherKey(expected) || !hasNoOtherKey(received)) return false;
  walk.compared += compared;
  walk.work += length;
  return true;
}

/** Settles two small records or short arrays, if they surely match. */
export function flatValuesMatch(walk: Walk, received: unknown, expected: unknown, policy: Policy): boolean {
  if (!walk.may.trustPlainValues) return false;
  if (isArray(expected)) return isArray(received) && flatArraysMatch(walk, received, expected, policy);
  return isRecord(expected) && isRecord(received) && flatRecordsMatch(walk, received, expected, policy);
}

/** Settles a few primitives in any order, if each expected one matches the first that is still free. */
export function flatMembersMatch(
  walk: Walk,
  received: readonly unknown[],
  expected: readonly unknown[],
  policy: Policy,
): boolean {
  const { length } = expected;
  if (!walk.may.trustPlainValues || !walk.may.skipNumbers) return false;
  if (length > MOST_ITEMS || length !== received.length || policy.live) return false;
  const below = policy.atKey(-1);
  let [taken, compared] = [0, 0];
  for (const member of expected) {
    const partner = received.findIndex((each, at) => (taken & (1 << at)) === 0 && numbersIn(each, member, below) >= 0);
    if (partner < 0) return false;
    taken |= 1 << partner;
    compared += numbersIn(received[partner], member, below);
  }
  walk.compared += compared;
  walk.work += length;
  return true;
}
