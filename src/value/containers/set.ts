import { Set } from '../../runtime/intrinsics.ts';
import type { Container } from './container.ts';
import { inClassOf, propertiesOfCollection } from './object.ts';

export const set: Container<Set<unknown>> = {
  members: (value) => [...value],
  properties: propertiesOfCollection,
  emptyCopy: (value) => inClassOf(value, new Set()),
  fill(copy, parts) {
    for (const { value } of parts) Set.prototype.add.call(copy, value);
  },
};
