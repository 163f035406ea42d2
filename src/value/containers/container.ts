import type { Policy } from '../../precision/policy.ts';
import type { Step } from '../../runtime/path.ts';
import type { Resolver } from '../resolver.ts';
import type { Sequence } from '../sequence.ts';

export type Fields = Record<PropertyKey, unknown>;

/** One value directly inside a container. */
export interface Part {
  readonly value: unknown;
  /** `key` and `value` are the two halves of a Map's entry. A `field` is also a collection's named property. */
  readonly role: 'item' | 'member' | 'key' | 'value' | 'field' | 'inner';
  /** An `inner` part has none: it stands at the path of its owner. */
  readonly step: Step | undefined;
  readonly policy: Policy;
}

/** One kind of container. Two containers are compared by a form that both have: `items`, `members`, and so on. */
export interface Container<Value = any> {
  /** What a report calls it. */
  readonly noun?: string;
  /** Parts in order. */
  items?(value: Value, resolver: Resolver): Sequence;
  /** The indices of items that stand for all others, if those need not be listed. */
  indices?(value: Value, policy: Policy): Iterable<number>;
  /** Parts in no order. */
  members?(value: Value): readonly unknown[];
  entries?(value: Value): ReadonlyMap<unknown, unknown>;
  /** Parts by name, as the own keys of an object. */
  fields?(value: Value): object;
  /** The one part of a wrapper. */
  inner?(value: Value): unknown;
  /** What a collection has beside its items, members or entries. Without a policy, all of it. */
  properties?(value: Value, policy?: Policy): object | undefined;
  /** The fields that two such containers must agree on, though they are no own keys. */
  inherited?(received: Value, expected: Value): [object, object] | undefined;
  /** The plainer container that it counts as beside `other`, if there is one. */
  facing?(value: Value, other: unknown, policy: Policy): Container | undefined;
  /** What two containers must agree on, such as a class or a unit, before their parts are compared. */
  typeName?(value: Value): string;
  /** The policy of a part. Default: `atIndex` for an item, and `atKey` for any other. */
  policyAt?(value: Value, policy: Policy, step: Step): Policy;
  /** Starts a copy. Making and filling are two steps, so that cycles can be tied. Without it, there are no copies. */
  emptyCopy?(value: Value): object;
  /** Puts the parts into a copy. Without it, a copy is made of own properties alone. */
  fill?(copy: Value, parts: readonly Part[]): void;
  /** Makes the copy in one step, for a container that cannot be changed once it is made. */
  rebuild?(value: Value, parts: readonly Part[]): object;
}
