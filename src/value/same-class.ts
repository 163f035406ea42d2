import { getPrototypeOf } from '../runtime/intrinsics.ts';
import { classNameOf } from './kind.ts';

function isBuiltIn(prototype: object | null): boolean {
  const constructor: unknown = prototype?.constructor;
  return (
    typeof constructor === 'function' &&
    constructor.prototype === prototype &&
    Function.prototype.toString.call(constructor).includes('[native code]')
  );
}

/** Whether `strict` takes two values to be of one class. A built-in class is the same in every realm. */
export function sameClass(a: unknown, b: unknown): boolean {
  if (typeof a !== 'object' || a === null) return typeof b !== 'object' || b === null;
  if (typeof b !== 'object' || b === null) return false;
  const [first, second] = [getPrototypeOf(a) as object | null, getPrototypeOf(b) as object | null];
  return first === second || (isBuiltIn(first) && isBuiltIn(second) && classNameOf(a) === classNameOf(b));
}
