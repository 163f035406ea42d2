import { brandOf, type Brand } from '../runtime/brand.ts';
import {
  getOwnPropertySymbols,
  getPrototypeOf,
  hasKey,
  isArray,
  isPlainObject,
  ITERATOR,
  keys,
  OBJECT_PROTOTYPE,
  tagOf,
} from '../runtime/intrinsics.ts';
import { inheritsFromError, isMereData } from './prototypes.ts';

/**
 * What a resolved value is to the walk.
 *
 * - `primitive`: a string, boolean, symbol, function, `null` or `undefined`, equal only to itself.
 * - `atom`: an object without parts that hold numbers to judge, such as a date; see `atom.ts`.
 * - `iterable`: any iterable but an array, typed array, Set or Map.
 * - `opaque`: an instance that shows nothing of its state.
 */
export type Kind =
  | Brand
  | 'number'
  | 'bigint'
  | 'primitive'
  | 'array'
  | 'object'
  | 'map'
  | 'set'
  | 'error'
  | 'atom'
  | 'iterable'
  | 'immutableMap'
  | 'immutableSet'
  | 'immutableList'
  | 'matcher'
  | 'opaque';

const KIND_BY_TAG: Readonly<Record<string, Kind | undefined>> = {
  __proto__: null as never,
  Map: 'map',
  Set: 'set',
  Error: 'error',
  DOMException: 'error',
  Date: 'atom',
  RegExp: 'atom',
  URL: 'atom',
  Number: 'atom',
  String: 'atom',
  Boolean: 'atom',
  BigInt: 'atom',
  Symbol: 'atom',
  ArrayBuffer: 'atom',
  SharedArrayBuffer: 'atom',
  DataView: 'atom',
  // Async hooks put keys on promises, which say nothing of what they hold.
  Promise: 'opaque',
};

/** The own, enumerable keys of an object, symbols last. */
export function ownKeys(value: object): (string | symbol)[] {
  const names = keys(value);
  const symbols = getOwnPropertySymbols(value);
  return symbols.length === 0 ? names : [...names, ...symbols.filter((symbol) => hasKey(value, symbol))];
}

export function isDomNode(value: object): value is { isEqualNode(other: unknown): boolean; nodeName: string } {
  return 'nodeType' in value && typeof (value as { isEqualNode?: unknown }).isEqualNode === 'function';
}

const IN_BUN = 'Bun' in globalThis;

/** Whether a value is one of Bun's asymmetric matchers. They lack `asymmetricMatch`, so only Bun can apply them. */
function isBunMatcher(value: unknown): boolean {
  return IN_BUN && typeof value === 'object' && /^Expect[A-Z]/.test(tagOf(value)) && keys(value!).length === 0;
}

/** Whether a value is an asymmetric matcher that can be called as Jest's are. */
export function isAsymmetric(value: unknown): value is { asymmetricMatch(other: unknown, testers?: unknown): unknown } {
  const canHaveKeys = (typeof value === 'object' && value !== null) || typeof value === 'function';
  return canHaveKeys && typeof (value as { asymmetricMatch?: unknown }).asymmetricMatch === 'function';
}

/** Whether a value is an asymmetric matcher of any runner. */
export function isMatcher(value: unknown): boolean {
  return isAsymmetric(value) || isBunMatcher(value);
}

/** An object literal of this realm that is nothing more: the common case, which needs no classifying. */
export function isRecord(value: unknown): value is Record<PropertyKey, unknown> {
  return (
    typeof value === 'object' &&
    value !== null &&
    (value as { asymmetricMatch?: unknown }).asymmetricMatch === undefined &&
    (value as Partial<Iterable<unknown>>)[ITERATOR] === undefined &&
    getPrototypeOf(value) === OBJECT_PROTOTYPE
  );
}

/** Whether a resolved value is an instance that shows nothing of its state. */
export function isOpaque(value: unknown): boolean {
  return kindOf(value) === 'opaque';
}

/** Classifies a value that `Resolver.resolve` has returned. */
export function kindOf(value: unknown): Kind {
  if (typeof value === 'number') return 'number';
  if (typeof value === 'bigint') return 'bigint';
  if (typeof value !== 'object' || value === null) return 'primitive';
  if (isArray(value)) return 'array';
  const members = value as Record<PropertyKey, unknown>;
  if (isPlainObject(value)) {
    if (isAsymmetric(value)) return 'matcher';
    return typeof members[ITERATOR] === 'function' ? 'iterable' : 'object';
  }
  const brand = brandOf(value);
  if (brand !== undefined) return brand;
  if (isMatcher(value)) return 'matcher';
  const builtIn = KIND_BY_TAG[tagOf(value)];
  if (builtIn !== undefined) return builtIn;
  if (isDomNode(value)) return 'atom';
  if (inheritsFromError(value)) return 'error';
  if (typeof members[ITERATOR] === 'function') return immutableKindOf(value) ?? 'iterable';
  const names = ownKeys(value);
  const showsState = names.some((key) => members[key] !== undefined) || (names.length > 0 && isMereData(value));
  return showsState ? 'object' : 'opaque';
}

export function isAtom(value: unknown): boolean {
  return kindOf(value) === 'atom';
}

export function hasImmutableMark(value: object, mark: 'ITERABLE' | 'RECORD' | 'MAP' | 'SET' | 'ORDERED'): boolean {
  return (value as Record<string, unknown>)[`@@__IMMUTABLE_${mark}__@@`] === true;
}

function immutableKindOf(value: object): Kind | undefined {
  if (hasImmutableMark(value, 'RECORD') || hasImmutableMark(value, 'MAP')) return 'immutableMap';
  if (hasImmutableMark(value, 'SET') && !hasImmutableMark(value, 'ORDERED')) return 'immutableSet';
  return hasImmutableMark(value, 'ITERABLE') ? 'immutableList' : undefined;
}

/** The name of an object's class, for messages. */
export function classNameOf(value: object): string {
  const name: unknown = (Object.getPrototypeOf(value) as { constructor?: { name?: unknown } } | null)?.constructor
    ?.name;
  return typeof name === 'string' && name !== '' ? name : tagOf(value);
}
