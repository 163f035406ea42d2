/** `relativeTo: 'array'`: `rtol` multiplies the largest magnitude in the expected array. */
import type { NumberRule } from '../../precision/number-rule.ts';
import type { Policy } from '../../precision/policy.ts';
import { abs, INFINITY, isArray } from '../../runtime/intrinsics.ts';
import { isScalar, magnitudeOf } from '../../scalar/scalar.ts';
import { isStridedView } from '../../tensor/view.ts';
import { scanElements } from '../../value/elements.ts';
import { containerOf } from '../../value/parts.ts';
import type { Resolver } from '../../value/resolver.ts';
import { isNamedParts, isSequence } from '../../value/sequence.ts';
import { traverse } from '../../value/traverse.ts';
import type { Nest } from '../engine/nest.ts';
import type { Walk } from '../engine/walk.ts';
import { NO_SCALE } from '../numbers/closeness.ts';

/** The largest finite magnitude in a resolved number, tensor or array. Objects inside it do not count. */
export function largestMagnitude(root: unknown, start: Policy, resolver: Resolver): number {
  let largest = 0;
  const take = (element: unknown): void => {
    const magnitude = isScalar(element) ? magnitudeOf(element) : 0;
    if (magnitude > largest && magnitude < INFINITY) largest = magnitude;
  };
  const takeBlock = (block: Float64Array, count: number): void => {
    let most = 0;
    for (let at = 0; at < count; at++) {
      const magnitude = abs(block[at]);
      if (magnitude > most && magnitude < INFINITY) most = magnitude;
    }
    take(most);
  };
  traverse(root, start, resolver, (value, { role }, { owner }) => {
    if (role === 'field' && !isNamedParts(owner)) return undefined;
    if (isStridedView(value) || isArray(value)) {
      const shown = scanElements(value, takeBlock, take);
      return isArray(value) && shown < value.length ? value : undefined;
    }
    take(value);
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
