import type { FloatDType } from '../float/formats.ts';
import { checkChoice } from '../runtime/choices.ts';

/** The type of a tensor's elements, by its NumPy name. */
export type DType =
  | FloatDType
  | 'int8'
  | 'int16'
  | 'int32'
  | 'int64'
  | 'uint8'
  | 'uint16'
  | 'uint32'
  | 'uint64'
  | 'bool'
  | 'complex64'
  | 'complex128';

/** The typed arrays that store elements. */
export type TypedArray =
  | Float64Array
  | Float32Array
  | Int8Array
  | Int16Array
  | Int32Array
  | BigInt64Array
  | Uint8Array
  | Uint8ClampedArray
  | Uint16Array
  | Uint32Array
  | BigUint64Array;

interface StorageClass {
  new (length: number): TypedArray;
  new (buffer: ArrayBufferLike, byteOffset: number, length: number): TypedArray;
  readonly BYTES_PER_ELEMENT: number;
  readonly name: string;
}

/** How one dtype is stored and judged. */
export interface DTypeFacts {
  /** `half` is stored as raw bits, and `complex` as two slots: real, then imaginary. */
  readonly family: 'float' | 'half' | 'integer' | 'bigint' | 'bool' | 'complex';
  readonly storage: StorageClass;
  /** The float type that its values, or their parts, are judged as. Exact types have none. */
  readonly float?: FloatDType;
}

export const DTYPE_FACTS: Readonly<Record<DType, DTypeFacts>> = {
  float64: { family: 'float', storage: Float64Array, float: 'float64' },
  float32: { family: 'float', storage: Float32Array, float: 'float32' },
  float16: { family: 'half', storage: Uint16Array, float: 'float16' },
  bfloat16: { family: 'half', storage: Uint16Array, float: 'bfloat16' },
  int8: { family: 'integer', storage: Int8Array, float: undefined },
  int16: { family: 'integer', storage: Int16Array, float: undefined },
  int32: { family: 'integer', storage: Int32Array, float: undefined },
  int64: { family: 'bigint', storage: BigInt64Array, float: undefined },
  uint8: { family: 'integer', storage: Uint8Array, float: undefined },
  uint16: { family: 'integer', storage: Uint16Array, float: undefined },
  uint32: { family: 'integer', storage: Uint32Array, float: undefined },
  uint64: { family: 'bigint', storage: BigUint64Array, float: undefined },
  bool: { family: 'bool', storage: Uint8Array, float: undefined },
  complex64: { family: 'complex', storage: Float32Array, float: 'float32' },
  complex128: { family: 'complex', storage: Float64Array, float: 'float64' },
};

export const DTYPES = Object.keys(DTYPE_FACTS) as readonly DType[];

/** Returns `dtype` if it names one, and throws otherwise. */
export function checkDType(dtype: unknown): DType {
  return checkChoice('dtype', dtype, DTYPES);
}

/** Slots of storage that one element takes. */
export function slotsPerElement(dtype: DType): number {
  return DTYPE_FACTS[dtype].family === 'complex' ? 2 : 1;
}

/** Whether the elements are read as JavaScript numbers, and not as bigints, booleans or complex numbers. */
export function holdsNumbers(dtype: DType): boolean {
  const { family } = DTYPE_FACTS[dtype];
  return family === 'float' || family === 'half' || family === 'integer';
}
