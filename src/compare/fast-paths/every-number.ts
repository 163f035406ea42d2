/** Shortcuts for `toBeAllCloseTo` and `toBeAllBetween`. */
import type { Policy } from '../../precision/policy.ts';
import { abs, INFINITY, isArray, min } from '../../runtime/intrinsics.ts';
import { blockSourceOf } from '../../tensor/blocks.ts';
import { sizeOf } from '../../tensor/layout.ts';
import { rowMajorView, StridedView } from '../../tensor/view.ts';
import { array } from '../../value/containers/array.ts';
import { scanElements } from '../../value/elements.ts';
import { leadingNumbers, measure } from '../../value/measure.ts';
import type { Resolver } from '../../value/resolver.ts';
import { elementDTypeOf, isSequence, isSparse } from '../../value/sequence.ts';
import type { EveryNumber } from '../checks/every-number.ts';
import type { Walk } from '../engine/walk.ts';
import { countWithinBand, nearestInBand, nearestWithin } from './within-band.ts';
import { countWithinRange } from './within-range.ts';
import { closeNumbers, NO_SCALE, toleranceAt } from '../numbers/closeness.ts';

/** Whether a tensor or an array has no named property to check beside its items. */
function lacksProperties(value: unknown, policy?: Policy): boolean {
  return !isArray(value) || array.properties!(value, policy) === undefined;
}

/** The expected side of a tensor or a rectangular array of plain numbers, so that kernels and reports can read it. */
export function expectedTensor(
  walk: Walk,
  value: unknown,
  demand: EveryNumber,
  policy: Policy,
): StridedView | undefined {
  const { min, max, band } = demand;
  if (typeof min !== 'number' || typeof max !== 'number' || !isSequence(value) || isSparse(value)) return undefined;
  if (!walk.may.readInBulk) return undefined;
  const { plan } = policy;
  // The nearest number in a range depends on the sign and the turn that the received one is taken in.
  if (!demand.isOneNumber && (plan.names('period') || plan.names('upToSign'))) return undefined;
  if (band !== undefined) {
    const inBulk = lacksProperties(value, policy) && !plan.hasPredicates;
    return inBulk ? nearestInBand(value, band) : undefined;
  }
  if (isArray(value) ? !holdsOnlyNumbers(value, policy, walk.resolver) : blockSourceOf(value) === undefined)
    return undefined;
  const { shape, ragged } = measure(value, walk.resolver);
  if (ragged !== undefined) return undefined;
  if (demand.isOneNumber)
    return new StridedView('float64', { shape, strides: shape.map(() => 0), offset: 0 }, Float64Array.of(min));
  const nearest = new Float64Array(sizeOf(shape));
  let filled = 0;
  const clamp = (block: Float64Array, count: number): void => {
    for (let at = 0; at < count; at++) nearest[filled + at] = nearestWithin(block[at], min, max);
    filled += count;
  };
  const rows = (shape.length === 1 || !isArray(value) ? [value] : value.flat(shape.length - 2)) as unknown[][];
  for (const row of rows) scanElements(row, clamp, () => {});
  return rowMajorView('float64', shape, nearest);
}

/** Whether an array is a row of plain numbers, or a list of such rows. */
function holdsOnlyNumbers(items: readonly unknown[], policy: Policy, resolver: Resolver): boolean {
  const isRow = (row: unknown): boolean =>
    isArray(row) && resolver.resolve(row) === row && leadingNumbers(row) === row.length && lacksProperties(row, policy);
  // Unlike `every`, `findIndex` sees holes.
  return isRow(items) || (lacksProperties(items) && items.findIndex((row) => !isRow(row)) < 0);
}

/** Settles a simple value whose numbers all lie in the range, or well within the bound around it. */
export function surelyHolds(
  walk: Walk,
  value: unknown,
  { min: low, max: high, band }: EveryNumber,
  policy: Policy,
): boolean {
  if (typeof low !== 'number' || typeof high !== 'number' || !policy.plain || !policy.isUniform) return false;
  if (!walk.may.skipNumbers || walk.totals !== undefined) return false;
  const rule = policy.ruleFor(elementDTypeOf(value), 'float64');
  const widened = (end: number, direction: number): number => {
    // Less than 1 from a whole number, there is no other that would have to be equal to it.
    const edge =
      end +
      direction *
        min(
          0.99 * toleranceAt(0, abs(end), { ...rule, relativeTo: 'expected' }, NO_SCALE),
          rule.wholeBelow > 0 ? 0.5 : INFINITY,
        );
    return closeNumbers(edge, end, rule, NO_SCALE) ? edge : end;
  };
  if (rule.signedZero) return false;
  const count = band ? countWithinBand(value, band, rule) : countWithinRange(value, widened(low, -1), widened(high, 1));
  if (count < 0) return false;
  walk.compared += count;
  walk.work += count;
  return true;
}
