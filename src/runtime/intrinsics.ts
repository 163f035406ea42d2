/**
 * Globals, looked up once. Inside Jest and Vitest's vm pools a global look-up (even `Infinity`) costs about 200 times
 * what a module binding does, so code that runs per element or per node takes its built-ins from here.
 */
export const { abs, ceil, floor, fround, hypot, max, min, sqrt } = Math;
export const { POSITIVE_INFINITY: INFINITY, NaN: NOT_A_NUMBER, isFinite, isInteger } = Number;
export const { getOwnPropertySymbols, getPrototypeOf, is, keys, values, prototype: OBJECT_PROTOTYPE } = Object;
export const { isArray } = Array;
export const ITERATOR: typeof Symbol.iterator = Symbol.iterator;
export const { Float64Array, Map, Set, BigInt, Number: toNumber, String: toText } = globalThis;

/* oxlint-disable typescript/unbound-method -- each is static, or is called with an explicit receiver */
export const { isView } = ArrayBuffer;
const { toString, propertyIsEnumerable } = Object.prototype;
/* oxlint-enable typescript/unbound-method */

/** The built-in class of a value, such as `'Map'`. Unlike `instanceof`, it holds across realms. */
export function tagOf(value: unknown): string {
  return toString.call(value).slice(8, -1);
}

/** Whether `key` is an own, enumerable property: one that `toEqual` sees. */
export function hasKey(owner: object, key: PropertyKey): boolean {
  return propertyIsEnumerable.call(owner, key);
}

/** Whether an object is a literal of any realm, or has no prototype. */
export function isPlainObject(value: unknown): value is Record<PropertyKey, unknown> {
  if (typeof value !== 'object' || value === null) return false;
  const prototype: object | null = getPrototypeOf(value);
  if (prototype === OBJECT_PROTOTYPE || prototype === null) return true;
  return getPrototypeOf(prototype) === null && 'isPrototypeOf' in prototype;
}

/** Whether a value is a promise of any realm or library. */
export function isThenable(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as PromiseLike<unknown> | undefined)?.then === 'function';
}
