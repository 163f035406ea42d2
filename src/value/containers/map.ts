import { Map, toText } from '../../runtime/intrinsics.ts';
import type { Step } from '../../runtime/path.ts';
import type { Container } from './container.ts';
import { inClassOf, propertiesOfCollection } from './object.ts';

/** The step to a Map's entry. A primitive key is spelled as an object's, and any other by the entry's place. */
export function mapStep(key: unknown, place: number): Step {
  if (typeof key === 'symbol') return key;
  return (typeof key === 'object' && key !== null) || typeof key === 'function' ? place : toText(key);
}

export const map: Container<Map<unknown, unknown>> = {
  entries: (value) => value,
  properties: propertiesOfCollection,
  emptyCopy: (value) => inClassOf(value, new Map()),
  fill(copy, parts) {
    // The built-in method is used, since a subclass may have another that needs its fields.
    for (let at = 0; at < parts.length; at += 2) Map.prototype.set.call(copy, parts[at].value, parts[at + 1].value);
  },
};
