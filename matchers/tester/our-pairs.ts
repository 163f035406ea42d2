/** Which pairs `closeEquality` judges itself. The runner has the say on all structure that no number or pattern depends on. */
import type { Subject } from '../../src/compare/engine/frame.ts';
import { leafOptionFor } from '../../src/compare/options/leaf-options.ts';
import { areVectors } from '../../src/compare/options/norm.ts';
import type { Policy } from '../../src/precision/policy.ts';
import { brandOf } from '../../src/runtime/brand.ts';
import { isArray, isView } from '../../src/runtime/intrinsics.ts';
import { isScalar } from '../../src/scalar/scalar.ts';
import type { Container } from '../../src/value/containers/container.ts';
import { iterable } from '../../src/value/containers/iterable.ts';
import { isAtom, isRecord } from '../../src/value/kind.ts';
import { containerOf, hasExactKeys } from '../../src/value/parts.ts';
import { hasPolicy } from '../../src/value/pattern-matches.ts';
import { hasAdapter, type Resolver } from '../../src/value/resolver.ts';
import { sameClass } from '../../src/value/same-class.ts';
import { hasOneIterator, isReadOnce, SparingResolver } from './read-once.ts';

const isObject = (value: unknown): value is object => typeof value === 'object' && value !== null;
const isTypedArray = (value: object): boolean => isView(value) && !isAtom(value);
const isSetOrMap = (container: Container | undefined): boolean =>
  container?.members !== undefined || container?.entries !== undefined;
const isImageOrSound = (value: object): boolean => containerOf(value) !== undefined && hasExactKeys(value);

/** Whether a value is a number, or is seen through a view. */
function isNumeric(value: unknown): boolean {
  return isScalar(value) || (isObject(value) && (brandOf(value) !== undefined || hasAdapter(value)));
}

function mayHoldPatternsPath(value: object, policy: Policy, shared: Resolver): boolean {
  if (!policy.live) return false;
  const resolver = new SparingResolver(shared);
  const { length } = policy.state.applied;
  return hasPolicy(value, policy, resolver, ({ state }) => state.applied.length > length) || resolver.hasSpared;
}

/** Whether the parts of an object cannot be judged one by one. An outermost array may be the arguments of a call. */
function isJudgedWhole(value: object, policy: Policy, resolver: Resolver, isOutermost: boolean): boolean {
  if (isArray(value))
    return policy.normSetting !== undefined || (!isOutermost && (policy.plan.usesNests || policy.unordered));
  if (isRecord(value)) return hasExactKeys(value) || areVectors({ received: value, expected: value, policy });
  if (isSetOrMap(containerOf(value)) || isImageOrSound(value) || isTypedArray(value)) return true;
  // Further in, our walk may ask about one value several times, as it does to pair the members of a Set.
  return !isOutermost && isReadOnce(value, resolver);
}

/** Whether the runner would not reach the numbers in a value, or would not judge them as the policy says. */
function needsOurWalk(value: unknown, policy: Policy, resolver: Resolver, isOutermost: boolean): boolean {
  if (policy.ignored || policy.option('upToSign') || leafOptionFor(value, policy) !== undefined) return true;
  if (isNumeric(value)) return true;
  return (
    isObject(value) &&
    (isJudgedWhole(value, policy, resolver, isOutermost) || mayHoldPatternsPath(value, policy, resolver))
  );
}

/** Whether a pair is ours to judge: it needs our walk, and that would not take for alike what the runner tells apart. */
export function isOurs(
  { received: a, expected: b, policy }: Subject,
  resolver: Resolver,
  isOutermost = false,
): boolean {
  if (!needsOurWalk(a, policy, resolver, isOutermost) && !needsOurWalk(b, policy, resolver, isOutermost)) return false;
  if (policy.ignored || [a, b].every(isNumeric) || leafOptionFor(a, policy)?.appliesTo(b, policy)) return true;
  if (!isObject(a) || !isObject(b)) return false;
  if ([a, b].some(isNumeric) || [a, b].every((side) => isArray(side) || isTypedArray(side))) return true;
  const [first, second] = [containerOf(a), containerOf(b)];
  // Runners tell a subclass of Set or Map from its base, and one class of collection from another.
  const classCounts = isSetOrMap(first) || (first === iterable && !hasOneIterator(a));
  if (first === second) return first !== undefined && (!classCounts || sameClass(a, b));
  // `toMatchObject` takes the keys of its second value from anything at all.
  if (policy.partial)
    return second?.fields !== undefined && (isImageOrSound(a) || needsOurWalk(b, policy, resolver, isOutermost));
  // Our walk takes a collection without keys for the array of its items, and no runner does.
  return [first, second].every((container) => container !== undefined && container !== iterable);
}
