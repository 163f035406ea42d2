import { classNameOf } from '../kind.ts';
import type { Container } from './container.ts';
import { object, propertiesOf } from './object.ts';

/** Any other iterable. As under `toEqual`, it matches only its own class. Its items follow from its properties. */
export const iterable: Container<object> = {
  noun: 'an iterable',
  items: (value, resolver) => resolver.itemsOf(value),
  properties: (value) => propertiesOf(value),
  typeName: classNameOf,
  emptyCopy(value) {
    if (typeof (value as Partial<Iterator<unknown>>).next !== 'function') return object.emptyCopy!(value);
    throw new TypeError('ulpwise: an iterator can be read only once, so it has no copies. Spread it into an array.');
  },
};
