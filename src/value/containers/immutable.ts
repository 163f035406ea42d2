/** The collections of Immutable.js. As under `toEqual`, they are known by their contents, and not by their trees. */
import { isInteger, Map, toText } from '../../runtime/intrinsics.ts';
import { classNameOf, hasImmutableMark, kindOf, ownKeys } from '../kind.ts';
import type { Container } from './container.ts';
import { iterable } from './iterable.ts';

const collection: Container<object> = {
  typeName: (value) => `Immutable.${classNameOf(value)}`,
  // A snapshot of release 0.1.0 holds the tree beside the items.
  facing: (_, other, { plan }) =>
    plan.mode === 'snapshot' && kindOf(other) === 'iterable' && ownKeys(other as object).length > 0
      ? iterable
      : undefined,
  rebuild(value: any, parts) {
    const items = parts.map((part) => part.value);
    if (parts[0]?.role === 'key')
      return items.reduce((map: any, item, at) => (at % 2 ? map.set(items[at - 1], item) : map), value.clear());
    if (typeof value.clear === 'function') return value.clear().concat(items);
    if ([...value].every((item, at) => Object.is(item, items[at]))) return value;
    throw new TypeError('ulpwise: a lazy Immutable.Seq has no copies. Make it a List or a Map.');
  },
};

/** A key as it shows the order of entries. Keys that may be close without being equal cannot. */
function orderLabel(key: unknown): string | null {
  return typeof key === 'object' || (typeof key === 'number' && !isInteger(key)) ? null : toText(key);
}

/** A Map, an OrderedMap or a Record. */
export const immutableMap: Container<Iterable<[unknown, unknown]>> = {
  ...collection,
  entries: (value) => new Map(value),
  properties: (value) =>
    hasImmutableMark(value, 'ORDERED') ? { order: Array.from(value, ([key]) => orderLabel(key)) } : undefined,
};

export const immutableSet: Container<Iterable<unknown>> = { ...collection, members: (value) => [...value] };

/** A List, a Stack, an OrderedSet or a lazy Seq. */
export const immutableList: Container<object> = { ...collection, items: (value, resolver) => resolver.itemsOf(value) };
