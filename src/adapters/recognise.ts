/**
 * How built-in adapters know their types. Minifiers rename classes and anyone can copy a tensor's fields, so a type is
 * known by what it inherits. Nothing here runs a getter or the `get` trap of a Proxy.
 */
import { getPrototypeOf } from '../runtime/intrinsics.ts';

const { getOwnPropertyDescriptor } = Object;

/** Whether an instance's class has all these members. The rarest should come first. */
export function inherits(instance: object, members: readonly PropertyKey[]): boolean {
  const prototype: object = getPrototypeOf(instance);
  for (const member of members) if (!(member in prototype)) return false;
  return true;
}

/** The value of a property, own or inherited. A getter counts as `undefined`. */
export function stored(instance: object, key: PropertyKey): unknown {
  for (let owner: object | null = instance; owner !== null; owner = getPrototypeOf(owner)) {
    const property = getOwnPropertyDescriptor(owner, key);
    if (property !== undefined) return property.value;
  }
  return undefined;
}
