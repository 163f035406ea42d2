/** `relativeTo: 'array'`: `rtol` multiplies the largest magnitude in the expected array. */
import { EXACT, type NumberRule } from '../../precision/number-rule.ts';
import type { Policy } from '../../precision/policy.ts';
import { abs, INFINITY, isArray, isInteger } from '../../runtime/intrinsics.ts';
import { isScalar, magnitudeOf } from '../../scalar/scalar.ts';
import { isStridedView, type StridedView } from '../../tensor/view.ts';
import { scanElements } from '../../value/elements.ts';
import { containerOf } from '../../value/parts.ts';
import type { Resolver } from '../../value/resolver.ts';
import { isNamedParts, isSequence, lengthOf, statedShapeOf, unboxed } from '../../value/sequence.ts';
import { traverse } from '../../value/traverse.ts';
import type { Nest } from '../engine/frame.ts';
import { shortcutsFor } from '../engine/shortcuts.ts';
import type { Walk } from '../engine/walk.ts';
import { columnPolicies } from '../fast-paths/column-policies.ts';
import { NO_SCALE } from '../numbers/closeness.ts';

/** The size below which a whole number sets no scale under a policy, or `undefined` if no number there does. */
function idLimitOf(policy: Policy): number | undefined {
  if (policy.ignored || policy.ruleFor('float64', 'float64').origin?.setting.precision === EXACT) return undefined;
  return policy.option('exactIntegers') ? 2 ** 53 : 0;
}

/**
 * The largest finite magnitude in a resolved number, tensor or array. Objects inside it do not count, and nor does
 * what is no measurement: numbers that are ignored, `'exact'`, or whole under `exactIntegers`.
 */
export function largestMagnitude(root: unknown, start: Policy, resolver: Resolver): number {
  const { readInBulk } = shortcutsFor();
  let largest = 0;
  const take = (element: unknown, limit: number | undefined): void => {
    const magnitude = isScalar(element) && limit !== undefined ? magnitudeOf(element) : 0;
    if (magnitude > largest && magnitude < INFINITY && !(magnitude < limit! && isInteger(magnitude)))
      largest = magnitude;
  };
  /** Takes the numbers that a run starts with, if each column has one policy. Returns how many. */
  const takeRun = (run: StridedView | readonly unknown[], policy: Policy): number => {
    if (!readInBulk) return -1;
    const limits = columnPolicies(policy, statedShapeOf(run) ?? [lengthOf(run)])?.map(idLimitOf);
    if (limits === undefined) return -1;
    const takeAt = (element: unknown, position: number): void => take(element, limits[position % limits.length]);
    const takeBlock = (block: Float64Array, count: number, position: number): void => {
      for (let at = 0, most = largest; at < count; at++) {
        if (!(abs(block[at]) > most)) continue;
        takeAt(block[at], position + at);
        most = largest;
      }
    };
    return scanElements(run, takeBlock, takeAt);
  };
  const takeTensor = (view: StridedView, policy: Policy): void => {
    if (view.shape.length === 0) return take(unboxed(view), idLimitOf(policy));
    if (policy.skipsAll || takeRun(view, policy) >= 0) return;
    for (let row = 0; row < view.shape[0]; row++) takeTensor(view.row(row), policy.atIndex(row));
  };
  traverse(root, start, resolver, (value, { role, policy }, { owner }) => {
    if (policy.skipsAll || (role === 'field' && !isNamedParts(owner))) return undefined;
    if (isStridedView(value)) return takeTensor(value, policy);
    if (isArray(value)) return takeRun(value, policy) < value.length ? value : undefined;
    if (isScalar(value)) return take(value, idLimitOf(policy));
    return isSequence(value) || containerOf(value)?.inner ? value : undefined;
  });
  return largest;
}

/** The largest magnitude on the expected side of an array. */
export function scaleOfNest(nest: Nest, resolver: Resolver): number {
  return (nest.scale ??= largestMagnitude(nest.root.expected, nest.root.policy, resolver));
}

/** The `scale` of the numbers directly in the walk's top frame. */
export function scaleFor({ top, resolver }: Walk, rule: NumberRule): number {
  return rule.relativeTo === 'array' && top?.nest !== undefined ? scaleOfNest(top.nest, resolver) : NO_SCALE;
}
