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
