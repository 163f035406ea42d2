import { getOwnPropertySymbols, values } from '../../runtime/intrinsics.ts';
import { ownKeys } from '../kind.ts';
import type { Container } from './container.ts';
import { inClassOf, propertiesOf } from './object.ts';

const LONGEST_LISTED_ROW = 16;
const INDEX = /^(0|[1-9]\d{0,9})$/;

export function isIndex(key: PropertyKey): boolean {
  return typeof key === 'string' && INDEX.test(key) && +key < 0xffffffff;
}

/** Listing an array's keys costs far more than reading its numbers, so a long row of them is known by its items alone. */
export function isLongRow(items: readonly unknown[]): boolean {
  return items.length > LONGEST_LISTED_ROW && typeof items.at(0) === 'number';
}

/** Whether an array without holes has no other key. It counts values, which is much cheaper than listing keys. */
export function hasNoOtherKey(dense: readonly unknown[]): boolean {
  return values(dense).length === dense.length && getOwnPropertySymbols(dense).length === 0;
}

/** The same for any array. A hole would hide one named property, so it must have none. */
export function hasOnlyItems(items: readonly unknown[]): boolean {
  return hasNoOtherKey(items) && !items.includes(undefined);
}

export const array: Container<unknown[]> = {
  noun: 'the array',
  items: (items) => items,
  properties(items, policy) {
    const goesByItems = policy !== undefined && isLongRow(items) && !policy.strict && !policy.namesPropertyOf(items);
    if (goesByItems || hasOnlyItems(items)) return undefined;
    // Indices come first, in order, so the names are whatever follows the last of them.
    const keys = ownKeys(items);
    return propertiesOf(items, keys.slice(keys.findLastIndex(isIndex) + 1));
  },
  emptyCopy: (items) => inClassOf(items, ([] as unknown[]).concat(items)),
  fill(copy, parts) {
    for (const { step, value } of parts) if (step! in copy) copy[step as number] = value;
  },
};
