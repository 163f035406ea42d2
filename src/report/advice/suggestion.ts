/** The tightest bounds under which a failed comparison passes. */
import { namesBound } from '../../precision/layer.ts';
import type { NumberRule } from '../../precision/number-rule.ts';
import type { Precision } from '../../precision/types.ts';
import {
  arePartnersRounding,
  boundsInPlaceOf,
  combine,
  type Failure,
  failureWith,
  inPlaceOf,
  mayLoosen,
  passesWith,
  type Remedy,
  remedyOf,
} from './remedy.ts';
import {
  leastPassing,
  LOWEST_SHIFT,
  type MeasuredError,
  measuredErrors,
  RaisedBounds,
  roundUp,
} from './tightest-bounds.ts';

/** Where the assertion has to name new bounds for them to replace a rule's. */
function slotOf({ origin, dtype }: NumberRule): string {
  if (origin?.setting.path !== undefined) return `byPath ${origin.setting.path.pattern}`;
  return origin?.byDtype && origin.setting.layer.own ? `byDtype ${dtype}` : '';
}

/** New bounds for each slot. Where the defaults of several dtypes meet in one, they start from the loosest. */
function raiseBounds(errors: readonly MeasuredError[], rules: readonly NumberRule[]): RaisedBounds[] {
  return [...new Set(errors.map(({ rule }) => slotOf(rule)))].map((slot) => {
    const loosest = rules.filter((rule) => slotOf(rule) === slot).toSorted((a, b) => b.rtol - a.rtol)[0];
    const inSlot = errors.filter(({ rule }) => slotOf(rule) === slot);
    return new RaisedBounds(loosest ?? inSlot[0].rule, inSlot);
  });
}

function tightestChanges(failure: Failure, compared: number): Precision | undefined {
  if (!mayLoosen(failure)) return undefined;
  const { errors, rules, dateGaps, arePartial } = failure.tally.causes;
  const measured = measuredErrors(errors);
  let raised = raiseBounds(measured, rules);
  if (raised.length + dateGaps.size === 0) return undefined;
  const changesAt = (shift: number): Precision => {
    let changes = raised.map((each) => boundsInPlaceOf(each.rule, each.at(shift))).reduce(combine, {});
    for (const [setting, gap] of dateGaps)
      changes = combine(changes, inPlaceOf(setting, { dateTolerance: roundUp(gap) }, changes));
    return changes;
  };
  const passes = (shift: number): boolean => passesWith(failure, changesAt(shift));

  // A bound that equals the error can lose to rounding, and the next one cannot.
  let shift = [0, 1].find(passes);
  if (shift === undefined) {
    // Naming a bound replaces the others, so numbers that were close may fail now. And a sample may lack the worst.
    const left = failureWith(failure, changesAt(1));
    if (left === undefined || left.tally.causes.beyondBounds > 0) return undefined;
    const more = measuredErrors(left.tally.causes.errors);
    raised = raiseBounds([...measured, ...more], rules);
    const largest = Math.min(...raised.map(({ largestShift }) => largestShift));
    if (raised.length === 0 || !passes(largest)) return undefined;
    shift = leastPassing(passes, -1, largest, 0);
  }
  const { ratios } = failure.session.plan;
  if (ratios.length > 0 && raised.length > 0) {
    const shiftLeaving = (share: number): number => Math.max(...raised.map((each) => each.shiftLeaving(share)));
    const forgiven = Math.floor(Math.max(...ratios) * compared + 1e-9) / errors.count;
    // A trial costs most where most numbers fail, so none is made where the sample leaves no doubt.
    const raisesOneBound = raised.length === 1 && raised[0].raisesOne;
    const isClear = compared > 0 && forgiven < 0.2 && raisesOneBound && !arePartial;
    const failing = isClear ? Math.min(shift, shiftLeaving(4 * forgiven + 0.02)) - 1 : LOWEST_SHIFT;
    shift = leastPassing(passes, failing, shift, shiftLeaving(forgiven));
  }
  return arePartnersRounding(failure, changesAt(shift)) ? changesAt(shift) : undefined;
}

/** @param compared How many numbers were compared. */
export function suggest(failure: Failure, compared: number): Remedy | undefined {
  try {
    const changes = tightestChanges(failure, compared);
    return changes && remedyOf(failure, changes, failure.tally.causes.errors.count > 0);
  } catch {
    // Other bounds pair other members, and those may be beyond judging.
    return undefined;
  }
}

/** Some changes, and with them the tightest bounds if those are needed and may be offered. */
export function withBoundsIfNeeded(failure: Failure, changes: Precision): Remedy | undefined {
  if (passesWith(failure, changes)) return remedyOf(failure, changes, namesBound(changes));
  const left = failureWith(failure, changes);
  const bounds = left && tightestChanges(left, 0);
  return bounds && remedyOf(failure, combine(changes, bounds), true);
}
