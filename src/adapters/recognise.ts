/**
 * How built-in adapters know their types. Minifiers rename classes and anyone can copy a tensor's fields, so a type is
 * known by what it inherits. Nothing here runs a getter or the `get` trap of a Proxy.
 */
import { getPrototypeOf } from '../runtime/intrinsics.ts';

const { getOwnPropertyDescriptor, hasOwn } = Object;

/** Whether an instance's class has all these members. The rarest should come first. */
export function inherits(instance: object, members: readonly PropertyKey[]): boolean {
  const prototype: object = getPrototypeOf(instance);
  for (const member of members) if (!(member in prototype)) return false;
  return true;
}

/** The instance itself, or the first of its prototypes, that has a property of its own. */
export function ownerOf(instance: object, key: PropertyKey): object | null {
  let owner: object | null = instance;
  while (owner !== null && !hasOwn(owner, key)) owner = getPrototypeOf(owner);
  return owner;
}

/** The value of a property, own or inherited. A getter counts as `undefined`. */
export function stored(instance: object, key: PropertyKey): unknown {
  const owner = ownerOf(instance, key);
  return owner === null ? undefined : getOwnPropertyDescriptor(owner, key)!.value;
}
