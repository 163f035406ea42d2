import type { NamedParts } from '../../adapters/named-parts.ts';
import type { Container, Fields } from './container.ts';

export function partFields({ names, values }: NamedParts): Fields {
  return Object.fromEntries(names.map((name, index) => [name, values[index]]));
}

/** It matches both an array and an object, and patterns may call a part by its index or by its name. */
export const namedParts: Container<NamedParts> = {
  noun: 'the vector',
  items: (value) => value,
  fields: partFields,
  policyAt({ names }, policy, step) {
    const index = typeof step === 'number' ? step : names.indexOf(step as string);
    return index < 0 ? policy.atKey(step) : policy.atPart(index, names[index]);
  },
  emptyCopy: () => ({}),
  fill(copy, parts) {
    for (const { step, value } of parts) Reflect.set(copy, step!, value);
  },
};
