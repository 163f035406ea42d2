import type { DType, TypedArray } from '../tensor/dtype.ts';
import { checkAttached, dtypeOfTypedArray } from '../tensor/typed-array.ts';
import { rowMajorView } from '../tensor/view.ts';
import type { BuiltInAdapter } from './adapter.ts';
import { inherits, stored } from './recognise.ts';

type Halves = Pick<Uint16Array, 'buffer' | 'byteOffset' | 'length'>;

const MEMBERS = ['BYTES_PER_ELEMENT'];
const MARK = Symbol.for('__Float16Array__');

/** Whether an object is the `Float16Array` of @petamoriken/float16: a Proxy, and no typed array to the engine. */
function isFloat16Ponyfill(value: object): boolean {
  if (!inherits(value, MEMBERS)) return false;
  const constructor = stored(value, 'constructor');
  return typeof constructor === 'function' && MARK in constructor;
}

/** The same memory, as raw bits. */
function float16Bits({ buffer, byteOffset, length }: Halves): Uint16Array {
  checkAttached(buffer);
  return new Uint16Array(buffer, byteOffset, length);
}

/** A library's data as a real typed array. Libraries put float16 in whichever global `Float16Array` they find. */
export function storedForm(data: TypedArray): TypedArray {
  return isFloat16Ponyfill(data) ? float16Bits(data) : data;
}

/** The dtype of a typed array, the ponyfill included, and `undefined` for any other data. */
export function dtypeOfData(data: object): DType | undefined {
  return isFloat16Ponyfill(data) ? 'float16' : dtypeOfTypedArray(data);
}

export const float16: BuiltInAdapter<Halves> = {
  name: 'Float16Array',
  members: MEMBERS,
  test: isFloat16Ponyfill,
  view: (halves) => rowMajorView('float16', [halves.length], float16Bits(halves)),
};
