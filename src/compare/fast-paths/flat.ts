/**
 * Small records and points that hold only primitives are most of the nodes in a tree. One that matches is settled
 * here, without a frame. Like a kernel, this only confirms a match: all else takes the general way, and counts there.
 */
import type { Policy } from '../../precision/policy.ts';
import { getOwnPropertySymbols, keys } from '../../runtime/intrinsics.ts';
import { hasOnlyItems } from '../../value/containers/array.ts';
import type { Walk } from '../engine/walk.ts';
import { closeNumbers, NO_SCALE } from '../numbers/closeness.ts';

const MOST_FIELDS = 32;

/** The longest array that is settled here. Longer ones go to the kernels. */
const MOST_ITEMS = 15;

/** Whether one rule holds for all that is directly inside, and no number of it has to be seen or set in a nest. */
function isUniform(walk: Walk, policy: Policy): boolean {
  return !policy.live && !policy.ignored && !walk.surveying && walk.adjust === undefined;
}

function hasSymbols(value: object): boolean {
  return getOwnPropertySymbols(value).length > 0;
}

export function flatRecordsMatch(
  walk: Walk,
  received: Record<string, unknown>,
  expected: Record<string, unknown>,
  policy: Policy,
): boolean {
  if (!isUniform(walk, policy)) return false;
  const names = keys(expected);
  const receivedNames = keys(received);
  if (names.length > MOST_FIELDS || names.length !== receivedNames.length) return false;
  const rule = policy.ruleFor('float64', 'float64');
  let compared = 0;
  for (let at = 0; at < names.length; at++) {
    const name = names[at];
    if (receivedNames[at] !== name) return false;
    const e = expected[name];
    if (typeof e === 'number') {
      const r = received[name];
      if (typeof r !== 'number' || !closeNumbers(r, e, rule, NO_SCALE)) return false;
      compared++;
    } else if ((typeof e !== 'string' && typeof e !== 'boolean' && e !== null) || received[name] !== e) return false;
  }
  if (hasSymbols(expected) || hasSymbols(received)) return false;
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
  if (
    length > MOST_ITEMS ||
    length !== received.length ||
    policy.strict ||
    walk.plan.usesNests ||
    !isUniform(walk, policy)
  )
    return false;
  const rule = policy.ruleFor('float64', 'float64');
  for (let at = 0; at < length; at++) {
    const r = received[at];
    const e = expected[at];
    if (typeof r !== 'number' || typeof e !== 'number' || !closeNumbers(r, e, rule, NO_SCALE)) return false;
  }
  if (!hasOnlyItems(expected) || !hasOnlyItems(received)) return false;
  walk.compared += length;
  walk.work += length;
  return true;
}
