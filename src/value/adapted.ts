/** Instances that the comparison mostly sees through a view, and what it has to know of them beside that view. */
import type { BuiltInAdapter } from '../adapters/adapter.ts';
import { builtInAdapterFor, userAdapterFor } from '../adapters/registry.ts';
import { ANY_STEP, ANY_STEPS } from '../precision/pattern.ts';
import type { Policy } from '../precision/policy.ts';
import type { Cursor } from '../precision/policy-state.ts';
import { brandOf } from '../runtime/brand.ts';
import { hasKey, isArray, isPlainObject, isView, ITERATOR, tagOf } from '../runtime/intrinsics.ts';
import type { Step } from '../runtime/path.ts';
import { isComplex } from '../scalar/scalar.ts';
import { isStridedView } from '../tensor/view.ts';
import type { Fields } from './containers/container.ts';
import { iterable } from './containers/iterable.ts';
import { object, propertiesOf } from './containers/object.ts';
import { imageOf } from './image.ts';
import { classNameOf, isOpaque, ownKeys } from './kind.ts';
import { containerOf } from './parts.ts';
import { hasAdapter, type Resolver } from './resolver.ts';
import { unboxed } from './sequence.ts';

type Sides = readonly [received: unknown, expected: unknown];
type Seen = readonly [given: unknown, view: unknown];

function isInstance(value: unknown): value is Fields {
  return (
    typeof value === 'object' &&
    value !== null &&
    !isArray(value) &&
    !isView(value) &&
    !isPlainObject(value) &&
    brandOf(value) === undefined
  );
}

/** The built-in adapter that gave a value its view, if one did. */
export function claimingAdapter(value: unknown): BuiltInAdapter | undefined {
  return isInstance(value) && userAdapterFor(value) === undefined ? builtInAdapterFor(value) : undefined;
}

/** The keys that a plain object may have, and still be this view. */
function keysOfView(view: unknown): readonly Step[] | undefined {
  if (isComplex(unboxed(view))) return ['re', 'im'];
  const fields = containerOf(view)?.fields?.(view);
  return fields && ownKeys(fields);
}

/** A plain object with an instance's tag and own keys, and any `inherited` ones that it has. */
function byOwnKeys(instance: Fields, inherited: readonly Step[] = []): object {
  const keys = [...ownKeys(instance), ...inherited.filter((key) => key in instance)];
  const copy = Object.fromEntries(keys.map((key) => [key, instance[key]]));
  return Object.defineProperty(copy, Symbol.toStringTag, { value: tagOf(instance) });
}

/** Whether a pattern means this very instance. `'**.data': 'ignore'` is about other objects, and must not hide a matrix. */
function isMeantFor({ setting: { path }, used }: Cursor, isDataKey: boolean): boolean {
  const [before, isLast] = [path.segments[used - 1], used === path.segments.length - 1];
  if (before === ANY_STEPS) return isDataKey && !isLast;
  const ignoresAllNumbers = isDataKey && isLast && path.rule === 'ignore';
  return !(before === ANY_STEP && ignoresAllNumbers);
}

/**
 * An instance by its own keys, if a pattern names one of them. Those keys must hold its numbers: `'**.id': 'ignore'`
 * would otherwise pass any two tensors whose data is private.
 */
export function asPatternsSeeIt(value: unknown, policy: Policy): object | undefined {
  const dataKeys = policy.live ? claimingAdapter(value)?.dataKeys : undefined;
  if (dataKeys === undefined) return undefined;
  const keys = ownKeys(value as object);
  const isNamed = (key: Step): boolean =>
    policy.cursorsNaming(key).some((cursor) => isMeantFor(cursor, dataKeys.includes(key as string)));
  return dataKeys.some((key) => keys.includes(key)) && keys.some(isNamed) ? byOwnKeys(value as Fields) : undefined;
}

/**
 * An adapted instance in the form that an object on the other side speaks of: its view, or else its own keys.
 * `mayInherit` says that the other side may also ask for getters of its class, as `toMatchObject` allows.
 */
function facing([given, view]: Seen, other: unknown, mayInherit: boolean, policy: Policy, resolver: Resolver): unknown {
  if (claimingAdapter(given) === undefined) {
    const isImageAskedForKeys =
      mayInherit && isPlainObject(other) && isOpaque(given) && imageOf(view) && imageOf(given);
    return isImageAskedForKeys ? given : view;
  }
  const instance = given as Fields;
  const container = containerOf(other);
  // A snapshot that was stored before the adapter existed holds the instance as it was seen then.
  const isStored = policy.plan.mode === 'snapshot' && (container === iterable || container === object);
  if (!isStored && !isPlainObject(other)) return view;
  const viewKeys = container === iterable ? undefined : keysOfView(view);
  const asked = ownKeys(other as object);
  const isOnlyInInstance = (key: Step): boolean =>
    !viewKeys?.includes(key) && (mayInherit ? key in instance : hasKey(instance, key));
  const cannotBeItsView = (isStored && viewKeys === undefined) || asked.some(isOnlyInInstance);
  if (!cannotBeItsView) return view;
  if (isStridedView(view)) view.checkReadable();
  return isStored ? resolver.unadapted(instance) : byOwnKeys(instance, mayInherit ? asked : []);
}

/** The forms in which two values are compared, given their views. */
export function formsOf([received, expected]: Sides, [r, e]: Sides, policy: Policy, resolver: Resolver): Sides {
  const [first, second] = [asPatternsSeeIt(received, policy), asPatternsSeeIt(expected, policy)];
  if (first !== undefined && second !== undefined) return [first, second];
  // Only the expected side asks for keys. If the received one chose them, it could leave out all the numbers.
  return [
    e === expected ? facing([received, r], e, policy.partial, policy, resolver) : r,
    r === received ? facing([expected, e], r, false, policy, resolver) : e,
  ];
}

/** The keys that the user has added to two adapted instances, if either has any that its view does not show. */
export function addedFields(given: Sides, views: Sides): [object, object] | undefined {
  const libraryKeys = given.map((side) => claimingAdapter(side)?.libraryKeys);
  if (libraryKeys.includes(undefined)) return undefined;
  const [first, second] = (given as readonly Fields[]).map((side, at) => {
    const isAdded = (key: Step): boolean =>
      !libraryKeys[at]!.includes(key as string) &&
      typeof side[key] !== 'function' &&
      keysOfView(views[at])?.includes(key) !== true;
    return propertiesOf(side, ownKeys(side).filter(isAdded));
  });
  return (first ?? second) && [first ?? {}, second ?? {}];
}

/** Whether two instances that are known by their `toJSON()` or their items are of classes that `toEqual` tells apart. */
export function areUnlikeInstances([received, expected]: Sides): boolean {
  if (!isInstance(received) || !isInstance(expected) || hasAdapter(received) || hasAdapter(expected)) return false;
  if (tagOf(received) !== tagOf(expected)) return true;
  return ITERATOR in received && ITERATOR in expected && classNameOf(received) !== classNameOf(expected);
}
