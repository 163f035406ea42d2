/** Strings, records and rows of numbers are most of what a walk meets, and need no classifying. */
import type { Policy } from '../../precision/policy.ts';
import { isArray } from '../../runtime/intrinsics.ts';
import { isLongRow } from '../../value/containers/array.ts';
import type { Fields } from '../../value/containers/container.ts';
import { isMatcher, isRecord } from '../../value/kind.ts';
import { hasExactKeys } from '../../value/parts.ts';
import { FieldsTask } from '../containers/fields.ts';
import type { Walk } from '../engine/walk.ts';
import { NO_SCALE } from '../numbers/closeness.ts';
import { flatArraysMatch, flatRecordsMatch } from './flat.ts';
import { arraysWithinTolerance, shortcutFor } from './kernels.ts';
import { WORK_PER_NUMBER } from './scan.ts';

/** A longer row gets a frame, so that the memo knows it if it is shared. */
const LONGEST_ROW = 2048;

/** Whether two records are no more than their keys: no points under a norm, no images, and not the runner's to judge. */
function areOrdinary(walk: Walk, received: Fields, expected: Fields, policy: Policy): boolean {
  return (
    policy.normSetting === undefined &&
    walk.host?.delegate === undefined &&
    !hasExactKeys(expected) &&
    !hasExactKeys(received)
  );
}

/** Settles a row of a matrix in one run of a kernel, which spares it a frame. */
function longRowsMatch(walk: Walk, received: unknown[], expected: unknown[], policy: Policy): boolean {
  const { length } = expected;
  if (length > LONGEST_ROW || length !== received.length || isMatcher(expected)) return false;
  const goesByNumbers = policy.plain && policy.isUniform && !policy.strict && !walk.plan.usesNests;
  if (!goesByNumbers || !walk.may.skipNumbers || walk.host?.delegate !== undefined) return false;
  const shortcut = shortcutFor(policy.ruleFor('float64', 'float64'), NO_SCALE, ['float64']);
  if (shortcut.test !== 'tolerance' || arraysWithinTolerance(received, expected, 0, length, shortcut) < length)
    return false;
  walk.compared += length;
  walk.work += length * WORK_PER_NUMBER;
  return true;
}

/** Settles the pair at `walk.step`, or opens a frame for it, and returns true. Returns false if it needs the rules. */
export function takePlainValues(walk: Walk, received: unknown, expected: unknown, policy: Policy): boolean {
  if (!walk.may.trustPlainValues) return false;
  if (typeof expected === 'string') return received === expected && policy.plain;
  if (isArray(expected)) {
    if (!isArray(received)) return false;
    return isLongRow(expected)
      ? longRowsMatch(walk, received, expected, policy)
      : flatArraysMatch(walk, received, expected, policy);
  }
  if (!isRecord(expected) || !isRecord(received)) return false;
  if (flatRecordsMatch(walk, received, expected, policy)) return true;
  if (!areOrdinary(walk, received, expected, policy)) return false;
  if (walk.recall(received, expected, policy)) return true;
  const frame = walk.open({ received, expected, policy }, walk.step, new FieldsTask(received, expected));
  walk.identify(frame, received, expected);
  return true;
}
