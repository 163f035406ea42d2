import { isArray } from '../runtime/intrinsics.ts';
import { type DType, DTYPES, holdsNumbers, type TypedArray } from '../tensor/dtype.ts';
import { dtypeOfTypedArray } from '../tensor/typed-array.ts';
import { rowMajorView, viewOf } from '../tensor/view.ts';
import type { ComplexParts } from '../scalar/complex.ts';
import type { BuiltInAdapter } from './adapter.ts';
import { viewOfCells } from './cells.ts';
import { dtypeOfData, storedForm } from './float16.ts';
import { inherits, stored } from './recognise.ts';

/** An array that is read with `get`, since its elements are not what its typed array holds. */
interface AccessorArray {
  readonly length: number;
  readonly _buffer: TypedArray;
}

interface Collection extends ArrayLike<unknown> {
  get?(place: number): unknown;
  readonly set?: unknown;
}

interface NdArray {
  readonly data: Collection;
  /** A name, or an object that prints as one. */
  readonly dtype: { toString(): string };
  readonly shape: ArrayLike<number>;
  readonly strides: ArrayLike<number>;
  readonly offset: number;
}

const NAME = 'stdlib';
const ARRAY = ['BYTES_PER_ELEMENT', 'get', 'byteOffset'];

/** By the dtype of the typed array inside, and the bytes of one element. */
const ARRAY_DTYPES: Readonly<Record<string, DType | undefined>> = {
  'float64 16': 'complex128',
  'float32 8': 'complex64',
  'uint8 1': 'bool',
};

/** The dtype of a `Complex128Array`, `Complex64Array` or `BooleanArray`, and `undefined` for any other object. */
function dtypeOfAccessorArray(value: object): DType | undefined {
  if (!inherits(value, ARRAY) || typeof stored(value, '_length') !== 'number') return undefined;
  return ARRAY_DTYPES[`${dtypeOfTypedArray(stored(value, '_buffer'))} ${stored(value, 'BYTES_PER_ELEMENT') as number}`];
}

export const stdlibArray: BuiltInAdapter<AccessorArray> = {
  name: NAME,
  members: ARRAY,
  libraryKeys: [],
  test: (value) => dtypeOfAccessorArray(value) !== undefined,
  view: (array) => viewOf(dtypeOfAccessorArray(array)!, { shape: [array.length] }, () => array._buffer),
};

/** `Complex128` and `Complex64`, as rank-0 tensors that keep their dtype. */
export const stdlibComplex: BuiltInAdapter<ComplexParts & { readonly byteLength: number }> = {
  name: NAME,
  members: ['BYTES_PER_ELEMENT', 'byteLength', 'toJSON'],
  libraryKeys: ['re', 'im'],
  test: (value) => typeof stored(value, 're') === 'number' && typeof stored(value, 'im') === 'number',
  view: ({ re, im, byteLength }) =>
    byteLength === 8
      ? rowMajorView('complex64', [], Float32Array.of(re, im))
      : rowMajorView('complex128', [], Float64Array.of(re, im)),
};

function cellsOf(data: Collection): readonly unknown[] {
  if (data.get === undefined || data.set === undefined) return isArray(data) ? data : Array.from(data);
  return Array.from({ length: data.length }, (_, place) => data.get!(place));
}

export const stdlibNdarray: BuiltInAdapter<NdArray> = {
  name: NAME,
  members: ['iget', 'ndims', 'order', 'strides'],
  dataKeys: ['_buffer'],
  libraryKeys: (
    '_buffer _dtype _shape _strides _offset _order _length _ndims _byteLength _bytesPerElement _accessors ' +
    '_iterationOrder _flags _mode _submode __meta_dataview__'
  ).split(' '),
  view({ data, dtype, shape, strides, offset }) {
    // Rank 0 has the strides [0]. The strides alone say where an element lies, whatever the `order`.
    const layout = { shape: Array.from(shape), strides: Array.from(strides).slice(0, shape.length), offset };
    const plain = dtypeOfData(data);
    if (plain !== undefined) return viewOf(plain, layout, () => storedForm(data as TypedArray));
    const encoded = dtypeOfAccessorArray(data);
    if (encoded !== undefined) return viewOf(encoded, layout, () => (data as unknown as AccessorArray)._buffer);
    // Other collections, such as arrays of a fixed byte order, do not show their dtype.
    const name = String(dtype) as DType;
    const isTyped = !isArray(data) && DTYPES.includes(name) && holdsNumbers(name);
    return viewOfCells(cellsOf(data), layout, isTyped ? name : 'float64');
  },
};
