import { isView } from '../runtime/intrinsics.ts';
import { refusal } from '../runtime/refusal.ts';
import { type DType, DTYPE_FACTS, type TypedArray } from './dtype.ts';

const DTYPE_BY_CLASS: Readonly<Record<string, DType | undefined>> = {
  Float64Array: 'float64',
  Float32Array: 'float32',
  Float16Array: 'float16',
  Int8Array: 'int8',
  Int16Array: 'int16',
  Int32Array: 'int32',
  BigInt64Array: 'int64',
  Uint8Array: 'uint8',
  Uint8ClampedArray: 'uint8',
  Uint16Array: 'uint16',
  Uint32Array: 'uint32',
  BigUint64Array: 'uint64',
};

const TO_STRING_TAG: typeof Symbol.toStringTag = Symbol.toStringTag;

/** The dtype of a typed array of any realm, and `undefined` for any other value. */
export function dtypeOfTypedArray(value: unknown): DType | undefined {
  return isView(value) ? DTYPE_BY_CLASS[(value as TypedArray)[TO_STRING_TAG]] : undefined;
}

/** Whether a value is the typed array that `dtype` needs. Floats and complex numbers share theirs; halves are bits. */
export function storesDType(value: unknown, dtype: DType): boolean {
  const own = dtypeOfTypedArray(value);
  if (own === undefined || own === 'float16') return own === dtype;
  return DTYPE_FACTS[own].storage === DTYPE_FACTS[dtype].storage;
}

/** Throws if the buffer was transferred, or has shrunk past its view. Either would otherwise pass for an empty one. */
export function checkAttached(value: ArrayBufferLike | ArrayBufferView): void {
  try {
    if (value.byteLength > 0) return;
    // Each of these throws for lost memory only.
    if (isView(value)) (value as Partial<Uint8Array>).at?.(0);
    else new Uint8Array(value).at(0);
  } catch {
    throw refusal('its buffer is detached (transferred, or resized away). Compare it before that happens, or copy it.');
  }
}

/** A typed array as tensors store it: itself, or the raw bits of a native `Float16Array`. */
export function storageOf(array: TypedArray): TypedArray {
  if (array.length === 0) checkAttached(array);
  if (dtypeOfTypedArray(array) !== 'float16') return array;
  return new Uint16Array(array.buffer, array.byteOffset, array.length);
}
