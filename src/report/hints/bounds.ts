/** `nan`, `lower-precision`, `too-tight` and `near-zero`: the numbers may be right, and the precision wrong for them. */
import { largestMagnitude, scaleOfNest } from '../../compare/options/relative-to-array.ts';
import { type FloatDType, formats } from '../../float/formats.ts';
import { nearestIn, spacingAt } from '../../float/grid.ts';
import { DEFAULT_BOUNDS } from '../../precision/number-rule.ts';
import { DEFAULT_POLICY } from '../../precision/plan.ts';
import { magnitudeOf, type Scalar } from '../../scalar/scalar.ts';
import { isStridedView } from '../../tensor/view.ts';
import { traverse } from '../../value/traverse.ts';
import { precisionText } from '../bounds-text.ts';
import type { Hint } from '../comparison.ts';
import { counted, errorText } from '../number-text.ts';
import { passesWith } from '../suggestion.ts';
import type { NumberMiss } from '../tally.ts';
import type { Failure } from './failure.ts';

/** A value counts as tiny below this share of the largest one. */
const TINY_SHARE = 1e-3;

/** With nothing to set it against, only a number this small is taken for noise around 0. */
const TINY_ALONE = 1e-4;

function nanHint({ tally }: Failure): Hint | undefined {
  if (tally.nanPairs === 0) return undefined;
  const message = `NaN met NaN in ${counted(tally.nanPairs, 'place')}. If that is right, use toBeNaNAware or { equalNaN: true }.`;
  return { kind: 'nan', message };
}

/** Whether these are values of a float type, and not just round numbers that every type holds. */
function comeFrom(values: readonly Scalar[], dtype: FloatDType): boolean {
  const fit = values.every((value) => typeof value === 'number' && nearestIn(value, formats[dtype]) === value);
  return fit && values.some((value) => Number((value as number).toPrecision(5)) !== value && !Number.isInteger(value));
}

function lowerPrecisionHint({ session, received, expected, tally }: Failure): Hint | undefined {
  // What is left over from a cancellation has few bits in any type, so a miss at zero is no evidence.
  const misses = ([...tally.first, tally.worst] as NumberMiss[]).filter(
    (miss) => miss.received !== 0 && miss.expected !== 0,
  );
  const { rule } = tally.worst!;
  for (const dtype of ['bfloat16', 'float16', 'float32'] as const) {
    if (rule.exact || formats[dtype].significandBits >= rule.format.significandBits) continue;
    const side = (['received', 'expected'] as const).find((each) =>
      comeFrom(
        misses.map((miss) => miss[each]),
        dtype,
      ),
    );
    if (side === undefined) continue;
    const remedy = [{ dtype }, { dtype, rtol: DEFAULT_BOUNDS[dtype].rtol }].find((changes) =>
      passesWith(session, received, expected, changes, !('rtol' in changes)),
    );
    if (remedy === undefined) continue;
    const message = `The ${side} numbers that differ are ${dtype} values, but were judged as ${rule.dtype}. They pass with ${precisionText(remedy)}.`;
    return { kind: 'lower-precision', message };
  }
  return undefined;
}

function tooTightHint({ tally }: Failure): Hint | undefined {
  if (!tally.evidence.finerThanDType) return undefined;
  const { expected, rule } = tally.worst!;
  const size = magnitudeOf(expected);
  const message =
    `The bound is finer than ${rule.dtype} can resolve: near ${errorText(size)}, its values are ` +
    `${errorText(spacingAt(size, rule.format))} apart. Use ulps or a wider bound.`;
  return { kind: 'too-tight', message };
}

/** The largest magnitude among the floats of a value. Lone whole numbers are left out, as they are mostly ids. */
function magnitudeOfData({ session: { resolver }, expected }: Failure): number {
  let largest = 0;
  traverse(expected, DEFAULT_POLICY, resolver, (value, { policy }) => {
    const isLeaf = isStridedView(value) || (Array.isArray(value) && typeof value.at(0) === 'number');
    if (isLeaf) largest = Math.max(largest, largestMagnitude(value, policy, resolver));
    else if (typeof value === 'number' && Number.isFinite(value))
      largest = Math.max(largest, Number.isInteger(value) ? Math.min(1, Math.abs(value)) : Math.abs(value));
    return isLeaf ? undefined : value;
  });
  return largest;
}

function nearZeroHint(failure: Failure): Hint | undefined {
  const { tally, session } = failure;
  const { rule, frame } = tally.worst!;
  const { magnitude, lowestExpected, highestExpected } = tally.evidence;
  if (rule.exact || rule.named.atol !== undefined || tally.absolute.error === 0) return undefined;
  const atZero = lowestExpected === 0 && highestExpected === 0 && magnitude <= TINY_ALONE;
  const inNest = frame?.nest === undefined ? 0 : scaleOfNest(frame.nest, session.resolver);
  if (!atZero && magnitude > TINY_SHARE * inNest) {
    if (magnitude > TINY_ALONE || magnitude > TINY_SHARE * magnitudeOfData(failure)) return undefined;
  }
  // One wrong number that happens to be small is no case for a looser bound.
  if (!atZero && tally.absolute.error > TINY_ALONE * Math.max(inNest, 1)) return undefined;
  const message =
    `Only values near zero differ, by ${errorText(tally.absolute.error)} at most, and a relative bound allows them almost ` +
    "nothing. Name an atol, or in an array use relativeTo: 'array'.";
  return { kind: 'near-zero', message };
}

export function boundsHints(failure: Failure): Hint[] {
  const { others, nonFinite, finite } = failure.tally;
  const checks = others + nonFinite === 0 && finite > 0 ? [lowerPrecisionHint, tooTightHint, nearZeroHint] : [nanHint];
  return checks.flatMap((check) => check(failure) ?? []);
}
