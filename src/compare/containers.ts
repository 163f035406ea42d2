/** Chooses the task for two values that have parts. */
import type { NamedParts } from '../adapters/named-parts.ts';
import type { Policy } from '../precision/policy.ts';
import { tagOf } from '../runtime/intrinsics.ts';
import type { Step } from '../runtime/path.ts';
import { errorFields, extraFields, isLongRow, partFields } from '../value/children.ts';
import { classNameOf, type Kind, ownKeys } from '../value/kind.ts';
import { opaqueRefusal } from '../value/resolver.ts';
import { isSequence } from '../value/sequence.ts';
import { FieldsTask } from './fields.ts';
import { type Frame, Routine } from './engine/frame.ts';
import { compareMaps } from './maps.ts';
import { openSequences } from './sequences.ts';
import { compareSets } from './unordered.ts';
import type { Walk } from './engine/walk.ts';

/** Two values, as the user gave them and as resolved. */
export interface Pair {
  readonly givenReceived: unknown;
  readonly givenExpected: unknown;
  readonly received: unknown;
  readonly expected: unknown;
  readonly receivedKind: Kind;
  readonly expectedKind: Kind;
}

/** Whether one side shows nothing of its state, while the other is an object that could be equal to it. */
function isUndecidable({ received, expected, receivedKind, expectedKind }: Pair, policy: Policy): boolean {
  if (receivedKind === 'opaque' && expectedKind === 'opaque') return true;
  if (receivedKind === 'opaque' && expectedKind === 'object') {
    // As in `toMatchObject`, the keys that are asked for may be getters of the class.
    return tagOf(received) !== 'Promise' && !(policy.partial && ownKeys(expected as object).length > 0);
  }
  return receivedKind === 'object' && expectedKind === 'opaque' && tagOf(expected) !== 'Promise';
}

function fieldsOf(value: unknown, kind: Kind): object | undefined {
  if (kind === 'parts') return partFields(value as NamedParts);
  if (kind === 'error') return errorFields(value as object);
  return kind === 'object' || kind === 'opaque' ? (value as object) : undefined;
}

/** Both sides as objects, if they are to be compared key by key. */
function asObjects(
  { received, expected, receivedKind, expectedKind }: Pair,
  policy: Policy,
): [object, object] | undefined {
  const r = fieldsOf(received, receivedKind);
  const e = fieldsOf(expected, expectedKind);
  if (r === undefined || e === undefined || expectedKind === 'opaque' || tagOf(received) === 'Promise')
    return undefined;
  const isSubset = policy.partial && expectedKind === 'object';
  return isSubset || tagOf(received) === tagOf(expected) || (receivedKind === 'error' && expectedKind === 'error')
    ? [r, e]
    : undefined;
}

function namedFields(collection: unknown, kind: Kind, policy: Policy): object | undefined {
  const isListed =
    kind === 'array'
      ? policy.strict || !isLongRow(collection as unknown[]) || policy.namesPropertyOf(collection as unknown[])
      : kind === 'map' || kind === 'set' || kind === 'iterable';
  return isListed ? extraFields(collection as object, kind) : undefined;
}

/** Two vectors with named parts are compared by name, unless the precision speaks of the nest that they are in. */
function areRowsOfNest(received: NamedParts, expected: NamedParts, policy: Policy): boolean {
  return policy.plan.usesNests && !policy.unordered && received.names.join() === expected.names.join();
}

function areLikeCollections({ received, expected, receivedKind, expectedKind }: Pair, policy: Policy): boolean {
  if (receivedKind === 'parts' && expectedKind === 'parts')
    return areRowsOfNest(received as NamedParts, expected as NamedParts, policy);
  if (isSequence(received)) return isSequence(expected);
  if (receivedKind !== expectedKind) return false;
  if (receivedKind === 'iterable') {
    // Snapshots store no classes, and engines do not agree on the names of their iterators.
    return policy.plan.mode === 'snapshot' || classNameOf(received as object) === classNameOf(expected as object);
  }
  return receivedKind === 'map' || receivedKind === 'set';
}

function openCollections(
  walk: Walk,
  { received, expected, expectedKind }: Pair,
  policy: Policy,
  step: Step | undefined,
): Frame | undefined {
  if (isSequence(received) && isSequence(expected)) return openSequences(walk, received, expected, policy, step);
  if (expectedKind !== 'iterable') {
    return walk.open(
      received,
      expected,
      policy,
      step,
      new Routine(expectedKind === 'map' ? compareMaps : compareSets),
      false,
    );
  }
  const { resolver } = walk;
  return openSequences(walk, resolver.itemsOf(received as object), resolver.itemsOf(expected as object), policy, step);
}

/** Takes on two containers of a kind, and returns true. Returns false for two values that are not. */
export function openContainers(walk: Walk, pair: Pair, policy: Policy, step: Step | undefined): boolean {
  const { givenReceived, givenExpected, received, expected, receivedKind, expectedKind } = pair;
  if (isUndecidable(pair, policy)) {
    if (received !== expected) walk.refuse(opaqueRefusal((receivedKind === 'opaque' ? received : expected) as object));
    return true;
  }
  const collections = areLikeCollections(pair, policy);
  const objects = collections ? undefined : asObjects(pair, policy);
  if (!collections && objects === undefined) return false;
  if (walk.recall(givenReceived, givenExpected, policy)) return true;

  const [r, e] = objects ?? [namedFields(received, receivedKind, policy), namedFields(expected, expectedKind, policy)];
  const partNames = ((receivedKind === 'parts' ? received : expected) as Partial<NamedParts>).names;
  const keyed =
    r === undefined && e === undefined
      ? undefined
      : walk.open(
          received,
          expected,
          policy,
          step,
          new FieldsTask(
            r ?? {},
            e ?? {},
            receivedKind === 'parts' || expectedKind === 'parts' ? partNames : undefined,
          ),
          false,
        );
  if (keyed !== undefined) walk.identify(keyed, givenReceived, givenExpected);
  if (!collections) return true;
  // The items go on top of the named properties, at the same path, and so are compared first.
  const listed = openCollections(walk, pair, policy, keyed === undefined ? step : undefined);
  if (keyed === undefined && listed !== undefined) walk.identify(listed, givenReceived, givenExpected);
  return true;
}
