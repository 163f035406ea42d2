/** What the classes of an instance say about it, in any realm. */
import { getPrototypeOf } from '../runtime/intrinsics.ts';

/** Its prototypes, the nearest first, without `Object.prototype`. */
function prototypesOf(value: object): object[] {
  const chain: object[] = [];
  for (let each = getPrototypeOf(value); each !== null && getPrototypeOf(each) !== null; each = getPrototypeOf(each))
    chain.push(each);
  return chain;
}

/** Whether it is an error, whatever its `Symbol.toStringTag`. */
export function inheritsFromError(value: object): boolean {
  const base = 'message' in value ? prototypesOf(value).at(-1) : undefined;
  return base?.constructor?.name === 'Error' && Object.hasOwn(base, 'message');
}

/**
 * Whether its classes have no method, getter or private field, and so no state beside its keys.
 * A compiler's private fields are set up by passing `this` to a helper.
 */
export function isMereData(value: object): boolean {
  return prototypesOf(value).every(
    (each) =>
      Reflect.ownKeys(each).every((key) => key === 'constructor') && !/#|\(this\b/.test(String(each.constructor)),
  );
}
