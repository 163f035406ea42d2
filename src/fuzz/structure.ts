/** Takes a container apart and makes new ones like it. Making and filling are two steps, so that cycles can be tied. */
import { getPrototypeOf, Map, Set } from '../runtime/intrinsics.ts';
import type { Step } from '../runtime/path.ts';
import { isIndex, mapStep } from '../value/children.ts';
import type { Kind } from '../value/kind.ts';

const { ownKeys } = Reflect;
const { assign, create, defineProperty, getOwnPropertyDescriptor, setPrototypeOf } = Object;

export interface Part {
  readonly value: unknown;
  /**
   * - `item`: of an array or tensor. `field`: a property, a Map's value or a Set's member.
   * - `inner`: it stands at the path of its owner.
   * - `aside`: it has no path of its own, as a Map's key or a property that is not enumerable.
   */
  readonly role: 'item' | 'field' | 'inner' | 'aside';
  readonly step?: Step;
}

export interface Structure {
  readonly parts: readonly Part[];
  create(): object;
  /** Puts one value for each part into what `create` made. */
  fill(shell: any, values: readonly unknown[]): void;
}

function emptyLike(value: object, kind: Kind): object {
  const prototype: object | null = getPrototypeOf(value);
  if (kind === 'array') return setPrototypeOf(assign([], { length: (value as unknown[]).length }), prototype);
  if (kind === 'error') return setPrototypeOf(new Error(), prototype);
  if (kind === 'map' || kind === 'set') return setPrototypeOf(kind === 'map' ? new Map() : new Set(), prototype);
  return create(prototype);
}

function membersOf(value: object, kind: Kind): Part[] {
  if (kind === 'set')
    return Array.from(value as Set<unknown>, (member, step) => ({ value: member, role: 'field', step }));
  if (kind !== 'map') return [];
  return [...(value as Map<unknown, unknown>)].flatMap(([key, entry], place): Part[] => [
    { value: key, role: 'aside' },
    { value: entry, role: 'field', step: mapStep(key, place) },
  ]);
}

/** The structure of an array, Map, Set, error or other object. Its class is kept, and a getter becomes its value. */
export function structureOf(value: object, kind: Kind): Structure {
  const members = membersOf(value, kind);
  const hiddenAccessors: [PropertyKey, PropertyDescriptor][] = [];
  const properties: (Part & { enumerable?: boolean })[] = [];
  const fields = value as Record<PropertyKey, unknown>;
  for (const key of ownKeys(value)) {
    if (kind === 'array' && typeof key === 'string' && (key === 'length' || isIndex(key))) {
      if (key !== 'length') properties.push({ value: fields[+key], role: 'item', step: +key });
      continue;
    }
    const descriptor = getOwnPropertyDescriptor(value, key)!;
    const { enumerable } = descriptor;
    const isSeen = enumerable || kind === 'error';
    if (!isSeen && !('value' in descriptor)) hiddenAccessors.push([key, descriptor]);
    else properties.push({ value: fields[key], role: isSeen ? 'field' : 'aside', step: key, enumerable });
  }
  return {
    parts: [...members, ...properties],
    create: () => emptyLike(value, kind),
    fill(shell: Map<unknown, unknown> & Set<unknown> & unknown[], values) {
      // The built-in methods are used, since a subclass may have others that need its fields.
      for (let at = 0; at < members.length; at++) {
        if (kind === 'set') Set.prototype.add.call(shell, values[at]);
        else Map.prototype.set.call(shell, values[at], values[++at]);
      }
      properties.forEach(({ role, step, enumerable }, at) => {
        const part = values[members.length + at];
        if (role === 'item') shell[step as number] = part;
        else defineProperty(shell, step!, { value: part, enumerable, writable: true, configurable: true });
      });
      for (const [key, descriptor] of hiddenAccessors) defineProperty(shell, key, descriptor);
    },
  };
}

/** A typed array's elements in new memory, of the same class. A `Buffer`'s own `slice` would share them. */
export function copyOfTypedArray<Array extends object>(array: Array): Array {
  return Uint8Array.prototype.slice.call(array) as Array;
}
