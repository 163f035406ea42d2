/** Copies of one container, with other values for its parts. */
import type { Policy } from '../precision/policy.ts';
import { brandOf } from '../runtime/brand.ts';
import { isArray } from '../runtime/intrinsics.ts';
import { isIndex } from '../value/containers/array.ts';
import type { Container, Fields, Part } from '../value/containers/container.ts';
import { error } from '../value/containers/error.ts';
import { contentsOf, policiesOf } from '../value/parts.ts';
import type { Resolver } from '../value/resolver.ts';

const { ownKeys } = Reflect;
const { defineProperty, getOwnPropertyDescriptor } = Object;

export interface Structure {
  /** A part that the comparison does not see, such as a property that is not enumerable, is `hidden`. */
  readonly parts: readonly (Part & { readonly hidden?: boolean })[];
  create(): object;
  /** Puts one value for each part into what `create` made. */
  fill(shell: any, values: readonly unknown[]): void;
}

/** The structure of a container that has copies. They keep its class and all own properties; a getter becomes its value. */
export function structureOf(value: object, container: Container, policy: Policy, resolver: Resolver): Structure {
  const contents = container.fill ? [...contentsOf(value, policy, resolver)] : [];
  const policyAt = policiesOf(container, value, policy);
  const hiddenAccessors: [PropertyKey, PropertyDescriptor][] = [];
  const properties: (Part & { hidden: boolean; enumerable?: boolean })[] = [];
  // The fields of ulpwise's own classes are no properties of the value that they stand for.
  for (const step of container.fill && brandOf(value) ? [] : ownKeys(value)) {
    if (isArray(value) && (step === 'length' || isIndex(step))) continue;
    const descriptor = getOwnPropertyDescriptor(value, step)!;
    const { enumerable } = descriptor;
    const hidden = !enumerable && container !== error;
    if (hidden && !('value' in descriptor)) hiddenAccessors.push([step, descriptor]);
    else
      properties.push({
        value: (value as Fields)[step],
        role: 'field',
        step,
        policy: policyAt(step),
        hidden,
        enumerable,
      });
  }
  return {
    parts: [...contents, ...properties],
    create: () => container.emptyCopy!(value),
    fill(shell: object, values) {
      container.fill?.(
        shell,
        contents.map((part, at) => ({ ...part, value: values[at] })),
      );
      properties.forEach(({ step, enumerable }, at) =>
        defineProperty(shell, step!, {
          value: values[contents.length + at],
          enumerable,
          writable: true,
          configurable: true,
        }),
      );
      for (const [key, descriptor] of hiddenAccessors) defineProperty(shell, key, descriptor);
    },
  };
}

/** A typed array's elements in new memory, of the same class. A `Buffer`'s own `slice` would share them. */
export function copyOfTypedArray<Array extends object>(array: Array): Array {
  return Uint8Array.prototype.slice.call(array) as Array;
}
