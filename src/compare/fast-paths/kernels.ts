/**
 * Tight loops over blocks of numbers. A kernel returns the first index that it is not sure of, or `end`. It skips
 * only what `closeNumbers` passes; all else, NaN and infinity included, goes to that rule. Each loop sees one type
 * of array, which is what keeps it fast, so those for float32 and plain arrays are copies and not calls.
 */
import { formats } from '../../float/formats.ts';
import type { NumberRule } from '../../precision/number-rule.ts';
import { abs, fround, INFINITY, max, min } from '../../runtime/intrinsics.ts';
import { NO_SCALE, ROUNDING_MARGIN } from '../numbers/closeness.ts';

const ROUNDOFF_64 = formats.float64.unitRoundoff;
const ROUNDOFF_32 = formats.float32.unitRoundoff;

/** The step kernels rely on differences being exact, which holds for numbers this few steps apart. */
const MOST_STEPS = 2 ** 20;

/** A condition under which a rule surely passes. */
export interface Shortcut {
  /** Which kernel tests it: `|r − e| ≤ atol + rtol·|e|` and below `cap`, or at most `ulps` steps apart. */
  readonly test: 'tolerance' | 'float64 steps' | 'float32 steps';
  readonly atol: number;
  readonly rtol: number;
  readonly cap: number;
  readonly ulps: number;
}

/** `integers` says that both sides are integer arrays, whose differences are never rounded. */
export function shortcutFor(rule: NumberRule, scale: number, integers: boolean): Shortcut {
  let { atol, rtol } = rule;
  const onlySteps =
    rule.ulps >= 0 &&
    atol === 0 &&
    rtol === 0 &&
    !rule.exact &&
    !rule.signedZero &&
    rule.period === 0 &&
    rule.wholeBelow === 0;
  if (scale !== NO_SCALE || rule.period > 0) [atol, rtol] = [atol + rtol * (rule.period || scale), 0];
  if (rule.exact) {
    const share = integers && rule.rtol === 0 ? 1 : 1 - ROUNDING_MARGIN;
    [atol, rtol] = [(rtol === 0 ? max(atol, rule.ulps) : atol) * share, rtol * share];
  }
  return {
    test: onlySteps && (rule.dtype === 'float64' || rule.dtype === 'float32') ? `${rule.dtype} steps` : 'tolerance',
    atol,
    rtol,
    // Unequal whole numbers differ by 1 or more, and ∞ − x is not below ∞. The sign of zero needs the full rule.
    cap: rule.signedZero ? 0 : rule.wholeBelow > 0 ? 1 : INFINITY,
    ulps: min(rule.ulps, MOST_STEPS),
  };
}

function withinTolerance(
  received: Float64Array,
  expected: Float64Array,
  start: number,
  end: number,
  { atol, rtol, cap }: Shortcut,
): number {
  for (let index = start; index < end; index++) {
    const e = expected[index];
    const difference = abs(received[index] - e);
    if (!(difference <= atol + rtol * abs(e) && difference < cap)) return index;
  }
  return end;
}

export function float32WithinTolerance(
  received: Float32Array,
  expected: Float32Array,
  start: number,
  end: number,
  { atol, rtol, cap }: Shortcut,
): number {
  for (let index = start; index < end; index++) {
    const e = expected[index];
    const difference = abs(received[index] - e);
    if (!(difference <= atol + rtol * abs(e) && difference < cap)) return index;
  }
  return end;
}

/** It also stops at whatever is not a number. */
export function arraysWithinTolerance(
  received: readonly unknown[],
  expected: readonly unknown[],
  start: number,
  end: number,
  { atol, rtol, cap }: Shortcut,
): number {
  for (let index = start; index < end; index++) {
    const r = received[index];
    const e = expected[index];
    if (typeof r !== 'number' || typeof e !== 'number') return index;
    const difference = abs(r - e);
    if (!(difference <= atol + rtol * abs(e) && difference < cap)) return index;
  }
  return end;
}

/**
 * `low = |e| − |r − e|` is no larger than either magnitude, so no step between the two is narrower than the one above
 * `low`. And `low·u` lies between a half of that step and the whole of it, so `(low + low·u) − low` is the step, or 0.
 */
function withinFloat64Steps(
  received: Float64Array,
  expected: Float64Array,
  start: number,
  end: number,
  ulps: number,
): number {
  const roundoff = ROUNDOFF_64;
  for (let index = start; index < end; index++) {
    const e = expected[index];
    const difference = abs(received[index] - e);
    const low = abs(e) - difference;
    if (!(difference <= ulps * (low + low * roundoff - low))) return index;
  }
  return end;
}

/** As `withinFloat64Steps`, with each value and the sum rounded to float32. */
function withinFloat32Steps(
  received: Float64Array,
  expected: Float64Array,
  start: number,
  end: number,
  ulps: number,
): number {
  const roundoff = ROUNDOFF_32;
  for (let index = start; index < end; index++) {
    const e = fround(expected[index]);
    const difference = abs(fround(received[index]) - e);
    const low = abs(e) - difference;
    if (!(difference <= ulps * (fround(low + low * roundoff) - low))) return index;
  }
  return end;
}

export function skipClose(
  received: Float64Array,
  expected: Float64Array,
  start: number,
  end: number,
  shortcut: Shortcut,
): number {
  if (shortcut.test === 'tolerance') return withinTolerance(received, expected, start, end, shortcut);
  if (shortcut.test === 'float64 steps') return withinFloat64Steps(received, expected, start, end, shortcut.ulps);
  return withinFloat32Steps(received, expected, start, end, shortcut.ulps);
}
