/** The parts of one value, under the steps that paths use for them. */
import type { NamedParts } from '../adapters/named-parts.ts';
import type { Quantity } from '../adapters/quantity.ts';
import { getOwnPropertySymbols, isArray, ITERATOR, toText, values } from '../runtime/intrinsics.ts';
import type { Step } from '../runtime/path.ts';
import type { Sparse } from '../tensor/sparse.ts';
import { type Kind, ownKeys } from './kind.ts';
import type { Resolver } from './resolver.ts';
import { isSequence, itemOf, lengthOf } from './sequence.ts';

/** A part and its step. A part without a step stands at the path of its owner: a quantity's value. */
export type Child = readonly [step: Step | undefined, value: unknown];

type Fields = Record<PropertyKey, unknown>;

/** The step to a Map's entry. A primitive key is spelled as an object's, and any other by the entry's place. */
export function mapStep(key: unknown, place: number): Step {
  if (typeof key === 'symbol') return key;
  return (typeof key === 'object' && key !== null) || typeof key === 'function' ? place : toText(key);
}

/** What an error is compared by. Its stack is left out. */
export function errorFields(error: object): Fields {
  const { name, message, cause, errors } = error as AggregateError;
  const fields: Fields = { name, message, ...error };
  if (cause !== undefined) fields.cause = cause;
  if (errors !== undefined) fields.errors = errors;
  delete fields.stack;
  return fields;
}

export function partFields({ names, values }: NamedParts): Fields {
  return Object.fromEntries(names.map((name, index) => [name, values[index]]));
}

const LONGEST_LISTED_ROW = 16;

/** Listing an array's keys costs far more than reading its numbers, so a long row of them is known by its items alone. */
export function isLongRow(items: readonly unknown[]): boolean {
  return items.length > LONGEST_LISTED_ROW && typeof items.at(0) === 'number';
}

/** Counts values, which is much cheaper than listing keys. A hole would hide one named property, so it must have none. */
export function hasOnlyItems(items: readonly unknown[]): boolean {
  return (
    values(items).length === items.length && !items.includes(undefined) && getOwnPropertySymbols(items).length === 0
  );
}

/** The properties that a collection has beside its items, or `undefined` if there are none. */
export function extraFields(collection: object, kind: Kind): Fields | undefined {
  if (kind === 'array' && hasOnlyItems(collection as unknown[])) return undefined;
  let names = ownKeys(collection);
  if (kind === 'array') {
    // Indices come first, in order, so the names are whatever follows the last of them.
    names = names.slice(names.findLastIndex((name) => typeof name === 'string' && isIndex(name)) + 1);
  }
  if (names.length === 0) return undefined;
  return Object.fromEntries(
    names.filter((name) => name !== ITERATOR).map((name) => [name, (collection as Fields)[name]]),
  );
}

const INDEX = /^(0|[1-9]\d{0,9})$/;

export function isIndex(key: string): boolean {
  return INDEX.test(key) && +key < 0xffffffff;
}

function* fieldsOf(owner: object | undefined): Generator<Child> {
  if (owner === undefined) return;
  for (const key of ownKeys(owner)) yield [key, (owner as Fields)[key]];
}

/** The first index at which a sparse container stores nothing, if there is one. */
function firstGap(sparse: Sparse): number | undefined {
  let index = 0;
  while (sparse.cells.has(index)) index++;
  return index < sparse.shape[0] ? index : undefined;
}

/** The parts of a resolved value. A sparse container gives its stored cells, and its filler once. */
export function* childrenOf(value: unknown, kind: Kind, resolver: Resolver): Generator<Child> {
  if (kind === 'object') yield* fieldsOf(value as object);
  else if (kind === 'error') yield* fieldsOf(errorFields(value as object));
  else if (kind === 'parts') yield* fieldsOf(partFields(value as NamedParts));
  else if (kind === 'quantity') yield [undefined, (value as Quantity).value];
  else if (kind === 'sparse') {
    yield* (value as Sparse).cells;
    const gap = firstGap(value as Sparse);
    if (gap !== undefined) yield [gap, (value as Sparse).filler];
  } else if (isSequence(value)) {
    for (let index = 0; index < lengthOf(value); index++) yield [index, itemOf(value, index)];
    if (isArray(value) && !isLongRow(value)) yield* fieldsOf(extraFields(value, kind));
  } else if (kind === 'map' || kind === 'set' || kind === 'iterable') {
    let place = 0;
    for (const item of kind === 'iterable' ? resolver.itemsOf(value as object) : (value as Iterable<unknown>)) {
      if (kind === 'map') {
        const [key, entry] = item as [unknown, unknown];
        const step = mapStep(key, place);
        yield [step, key];
        yield [step, entry];
      } else yield [place, item];
      place++;
    }
    yield* fieldsOf(extraFields(value as object, kind));
  }
}
