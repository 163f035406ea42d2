/** Picks from a long run the few pairs that decide the audit's figures, each of which is a largest something. */
import type { NumberContext } from '../../compare/engine/events.ts';
import { NO_SCALE } from '../../compare/numbers/closeness.ts';
import { circularDistance } from '../../compare/numbers/period.ts';
import { formats } from '../../float/formats.ts';
import { DEFAULT_BOUNDS } from '../../precision/number-rule.ts';
import { FEW_ROUNDINGS, residueLimit, SMALL_SHARE, ulpAt } from '../magnitudes.ts';

const { abs, floor, fround, max, min } = Math;

/** The indices, some of them repeated. The bounds are worked out roughly here, since `Survey` judges what is picked. */
export function extremesOf(
  received: Float64Array,
  expected: Float64Array,
  count: number,
  { rule, scale }: NumberContext,
): number[] {
  const { atol, rtol, ulps, nearZero, period, format, exact } = rule;
  const fixedReference = period > 0 ? period : scale === NO_SCALE ? 0 : scale;
  const { rtol: defaultRtol, zero: defaultZero } = DEFAULT_BOUNDS[rule.dtype];
  const residue = residueLimit(rule);
  const allAbsolute = exact || period > 0;
  const coarse = rule.dtype === 'float64' ? formats.float32 : format;
  let [size, used, ofDefault, relative, absolute, largest, tight] = [-1, 0, 0, 0, 0, 0, 0.5];
  let [sizeAt, usedAt, ofDefaultAt, relativeAt, absoluteAt, largestAt, tightAt, fractionAt] = [0, 0, 0, 0, 0, 0, 0, -1];
  for (let at = 0; at < count; at++) {
    const r = received[at];
    const e = expected[at];
    let error = abs(r - e);
    if (!(error < Infinity)) continue;
    let magnitude = abs(e);
    if (period > 0) {
      error = circularDistance(r, e, period);
      magnitude = circularDistance(e, 0, period);
    }
    if (magnitude > size) {
      size = magnitude;
      sizeAt = at;
    }
    if (fractionAt < 0 && e !== floor(e)) fractionAt = at;
    if (error === 0) continue;
    const reference = fixedReference > 0 ? fixedReference : magnitude;
    let allowed = magnitude === 0 ? max(atol + rtol * reference, nearZero) : atol + rtol * reference;
    if (ulps > 0) allowed = max(allowed, exact ? ulps : ulps * ulpAt(period || min(abs(r), magnitude), format));
    if (error > used * allowed) {
      used = error / allowed;
      usedAt = at;
    }
    if (error > largest) {
      largest = error;
      largestAt = at;
    }
    const byDefault = reference === 0 ? defaultZero : defaultRtol * reference;
    if (error > ofDefault * byDefault) {
      ofDefault = error / byDefault;
      ofDefaultAt = at;
    }
    const isNearZero = reference <= residue && error > SMALL_SHARE * reference;
    if (allAbsolute || isNearZero) {
      if (error > absolute) {
        absolute = error;
        absoluteAt = at;
      }
    } else if (error > relative * reference) {
      relative = error / reference;
      relativeAt = at;
    }
    if (
      error > tight * allowed &&
      error <= FEW_ROUNDINGS * ulpAt(isNearZero ? 1 : reference, fround(r) === r ? coarse : format)
    ) {
      tight = error / allowed;
      tightAt = at;
    }
  }
  return [sizeAt, usedAt, ofDefaultAt, relativeAt, absoluteAt, largestAt, tightAt, max(fractionAt, 0)];
}
