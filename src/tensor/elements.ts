/** One element in storage: reading it out decoded, and writing it in without loss. */
import { halfBits, type HalfDType, halfValues } from '../float/half.ts';
import { BigInt, isInteger, isView, toNumber } from '../runtime/intrinsics.ts';
import { showArgument } from '../runtime/quote.ts';
import { Complex, isComplexLiteral } from '../scalar/complex.ts';
import { isComplex } from '../scalar/scalar.ts';
import { type DType, DTYPE_FACTS, slotsPerElement, type TypedArray } from './dtype.ts';

/** Data that is not one typed array. `get` gives an element decoded, or any other value, such as `null` for a gap. */
export interface ElementReader {
  readonly length: number;
  get(place: number): unknown;
  /**
   * Copies `count` elements from place `start` into `block`, as a `BlockSource` does, and returns how many. A reader
   * that has this holds only elements of its dtype, and nulls if it says so. It stops at a null.
   */
  fill?(block: Float64Array, start: number, count: number): number;
  readonly hasNulls?: boolean;
}

export type TensorData = TypedArray | ElementReader;

export function isStored(data: TensorData): data is TypedArray {
  return isView(data);
}

/** How many elements the data holds. */
export function capacityOf(data: TensorData, dtype: DType): number {
  return isStored(data) ? Math.floor(data.length / slotsPerElement(dtype)) : data.length;
}

/** The element at `place`: a number, a bigint, a boolean, a `Complex`, or whatever a reader gives. */
export function readElement(data: TensorData, dtype: DType, place: number): unknown {
  if (!isStored(data)) return data.get(place);
  const { family } = DTYPE_FACTS[dtype];
  if (family === 'half') return halfValues(dtype as HalfDType)[data[place] as number];
  if (family === 'bool') return data[place] !== 0;
  if (family === 'complex') return new Complex(data[2 * place] as number, data[2 * place + 1] as number);
  return data[place];
}

/** Zeroed storage for `size` elements. */
export function allocate(dtype: DType, size: number): TypedArray {
  return new DTYPE_FACTS[dtype].storage(size * slotsPerElement(dtype));
}

/**
 * Stores one element, and says whether the dtype can hold it. A float rounds to its dtype. An integer is never
 * wrapped or truncated, and nothing but a number becomes one.
 */
export function writeElement(data: TypedArray, dtype: DType, place: number, value: unknown): boolean {
  const { family } = DTYPE_FACTS[dtype];
  if (family === 'bool') {
    data[place] = value ? 1 : 0;
    return typeof value === 'boolean' || value === 0 || value === 1;
  }
  if (family === 'complex' && (isComplex(value) || isComplexLiteral(value))) {
    data[2 * place] = value.re;
    data[2 * place + 1] = value.im;
    return true;
  }
  if (typeof value !== 'number' && typeof value !== 'bigint') return false;
  if (family === 'bigint') {
    if (typeof value === 'number' && !isInteger(value)) return false;
    data[place] = BigInt(value);
    return data[place] === BigInt(value);
  }
  const real = toNumber(value);
  if (family === 'complex') data[2 * place] = real;
  else data[place] = family === 'half' ? halfBits(real, dtype as HalfDType) : real;
  return family !== 'integer' || data[place] === real;
}

/** The error for an element that `writeElement` turned down. */
export function cannotHold(dtype: DType, value: unknown, path: string): Error {
  const message = `ulpwise: dtype ${dtype} cannot hold ${showArgument(value)}${path === '' ? '' : `, at ${path}`}.`;
  return typeof value === 'number' || typeof value === 'bigint' ? new RangeError(message) : new TypeError(message);
}
