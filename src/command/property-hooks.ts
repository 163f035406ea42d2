/** Ways to get at a runner's private state as the runner sets it up. */

/** The private parts of a runner. */
export type Owner = Record<PropertyKey, any>;

/** The global under which Jest keeps its matchers and the state of its `expect`. Vitest has one too. */
export const JEST_MATCHERS = Symbol.for('$$jest-matchers-object');

/** Is given the value that a property was defined with, and the object that has it. It must not throw. */
type DefineListener = (value: any, owner: Owner) => void;

const listenersByObject = new WeakMap<ObjectConstructor, [key: PropertyKey, listener: DefineListener][]>();

/**
 * Listens for a realm's `Object.defineProperty` with this key, on any object. Runners put their state on the global
 * object in that way, which no setter sees.
 */
export function onDefine(global: typeof globalThis, key: PropertyKey, listener: DefineListener): void {
  const realmObject = global.Object as ObjectConstructor | undefined;
  if (typeof realmObject?.defineProperty !== 'function') return;
  const listeners = listenersByObject.get(realmObject) ?? [];
  if (listeners.push([key, listener]) > 1) return;
  listenersByObject.set(realmObject, listeners);
  const { defineProperty } = realmObject;
  const watched = (owner: object, defined: PropertyKey, attributes: PropertyDescriptor): object => {
    defineProperty(owner, defined, attributes);
    for (let at = 0; at < listeners.length; at++)
      if (listeners[at][0] === defined) listeners[at][1](attributes.value, owner);
    return owner;
  };
  // A bound function prints as native code, as the original does, and is faster than a Proxy.
  const bound = Object.defineProperties(watched.bind(undefined), Object.getOwnPropertyDescriptors(defineProperty));
  Reflect.set(realmObject, 'defineProperty', Object.setPrototypeOf(bound, Object.getPrototypeOf(defineProperty)));
}

/** Passes the field's value through `filter`: the one that it has now, and each that it is given. */
export function filterField(owner: Owner, field: string, filter: (value: any) => unknown): void {
  let value = owner[field] && filter(owner[field]);
  Reflect.defineProperty(owner, field, {
    get: () => value,
    set(given) {
      value = given && filter(given);
      Reflect.defineProperty(owner, field, { enumerable: true });
    },
    enumerable: field in owner,
    configurable: true,
  });
}
