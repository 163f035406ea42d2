import { getPrototypeOf, ITERATOR, tagOf } from '../../runtime/intrinsics.ts';
import { ownKeys } from '../kind.ts';
import type { Container, Fields } from './container.ts';

/** Some own properties of a collection as an object, or `undefined` if there are none. */
export function propertiesOf(collection: object, keys = ownKeys(collection)): Fields | undefined {
  if (keys.length === 0) return undefined;
  return Object.fromEntries(keys.filter((key) => key !== ITERATOR).map((key) => [key, (collection as Fields)[key]]));
}

/** The properties of a Map or Set. MobX's imitations of them have only their own bookkeeping there. */
export function propertiesOfCollection(collection: object): Fields | undefined {
  const isMobx = 'isMobXObservableMap' in collection || 'isMobXObservableSet' in collection;
  return isMobx ? undefined : propertiesOf(collection);
}

/** Gives a new object the class of `value`. */
export function inClassOf(value: object, copy: object): object {
  return Object.setPrototypeOf(copy, getPrototypeOf(value));
}

/** A plain object, or an instance that is known by its keys. */
export const object: Container<object> = {
  noun: 'the object',
  fields: (value) => value,
  typeName: tagOf,
  emptyCopy: (value) => Object.create(getPrototypeOf(value)),
};
