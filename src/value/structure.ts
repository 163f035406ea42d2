/** Copies of containers, with other values for their parts. */
import type { Policy } from '../precision/policy.ts';
import { brandOf } from '../runtime/brand.ts';
import { isArray, Map } from '../runtime/intrinsics.ts';
import { isIndex } from './containers/array.ts';
import type { Container, Fields, Part } from './containers/container.ts';
import { error } from './containers/error.ts';
import { imageOf } from './image.ts';
import { contentsOf, policiesOf } from './parts.ts';
import type { Resolver } from './resolver.ts';

const { ownKeys } = Reflect;
const { defineProperty, getOwnPropertyDescriptor } = Object;

/** Puts off the filling of a copy, so that cycles can be tied and depth takes no call stack. */
export type Defer = (fill: () => void) => void;

export interface Structure {
  /** A part that the comparison does not see, such as a property that is not enumerable, is `hidden`. */
  readonly parts: readonly (Part & { readonly hidden?: boolean })[];
  /** `values` gives one value for each part. */
  copy(values: () => readonly unknown[], defer: Defer): unknown;
}

/** Copies a graph, each node once. `copyNode` is handed the way to copy a node's parts. */
export function deepCopy<Node>(
  root: Node,
  copyNode: (node: Node, copy: (part: Node) => unknown, defer: Defer) => unknown,
): unknown {
  const copies = new Map<Node, unknown>();
  const unfilled: (() => void)[] = [];
  const defer: Defer = (fill) => void unfilled.push(fill);
  const copy = (node: Node): unknown => {
    const result = copies.get(node) ?? copyNode(node, copy, defer);
    if (typeof result === 'object') copies.set(node, result);
    return result;
  };
  const result = copy(root);
  while (unfilled.length > 0) unfilled.pop()!();
  return result;
}

/** The structure of a container that has copies. They keep its class and all own properties; a getter becomes its value. */
export function structureOf(value: object, container: Container, policy: Policy, resolver: Resolver): Structure {
  const contents = container.fill || container.rebuild ? [...contentsOf(value, policy, resolver)] : [];
  const contentsWith = (values: readonly unknown[]): Part[] =>
    contents.map((part, at) => ({ ...part, value: values[at] }));
  if (container.rebuild)
    return { parts: contents, copy: (values) => container.rebuild!(value, contentsWith(values())) };

  const fields = value as Fields;
  const policyAt = policiesOf(container, value, policy);
  const properties: (Part & { hidden: boolean; enumerable?: boolean })[] = [];
  // An image may inherit its size from private fields, which a copy lacks.
  const unchanged = (imageOf(value) ? ['width', 'height'] : [])
    .filter((key) => !Object.hasOwn(value, key))
    .map((key): [PropertyKey, PropertyDescriptor] => [key, { value: fields[key] }]);
  // The fields of ulpwise's own classes are no properties of the value that they stand for.
  for (const step of container.fill && brandOf(value) ? [] : ownKeys(value)) {
    if (isArray(value) && (step === 'length' || isIndex(step))) continue;
    const descriptor = getOwnPropertyDescriptor(value, step)!;
    const { enumerable } = descriptor;
    const hidden = !enumerable && container !== error;
    const isHiddenGetter = hidden && !('value' in descriptor);
    if (isHiddenGetter) unchanged.push([step, descriptor]);
    else properties.push({ value: fields[step], role: 'field', step, policy: policyAt(step), hidden, enumerable });
  }
  const fill = (shell: object, values: readonly unknown[]): void => {
    container.fill?.(shell, contentsWith(values));
    let at = contents.length;
    for (const { step, enumerable } of properties)
      defineProperty(shell, step!, { value: values[at++], enumerable, writable: true, configurable: true });
    for (const [key, descriptor] of unchanged) defineProperty(shell, key, descriptor);
  };
  return {
    parts: [...contents, ...properties],
    copy(values, defer) {
      const shell = container.emptyCopy!(value);
      defer(() => fill(shell, values()));
      return shell;
    },
  };
}

/** A typed array's elements in new memory, of the same class. A `Buffer`'s own `slice` would share them. */
export function copyOfTypedArray<Array extends object>(array: Array): Array {
  return Uint8Array.prototype.slice.call(array) as Array;
}
