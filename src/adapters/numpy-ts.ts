import { refusal } from '../runtime/refusal.ts';
import type { TypedArray } from '../tensor/dtype.ts';
import { viewOf } from '../tensor/view.ts';
import type { BuiltInAdapter } from './adapter.ts';
import { dtypeOfData, storedForm } from './float16.ts';
import { dtypeNamed, retyped } from './tensor-data.ts';

/** A Proxy, which reads elements for whole-number keys. */
interface NdArray {
  readonly shape: readonly number[];
  readonly strides: readonly number[];
  readonly dtype: string;
  readonly data: TypedArray;
  /** The array that a view was taken of. */
  readonly base: NdArray | null;
  /** `isWasmBacked` says whether it holds a share of WebAssembly memory. Early versions use no such memory. */
  readonly storage: { readonly offset: number; readonly isWasmBacked?: boolean };
}

const NAME = 'numpy-ts';
const WASM_PAGE = 65_536;

/** Whether an array lies in WebAssembly memory of which it holds no share. */
function isAdrift({ data, storage }: NdArray): boolean {
  return storage.isWasmBacked === false && data.byteOffset > 0 && data.buffer.byteLength % WASM_PAGE === 0;
}

/**
 * `dispose()` leaves no mark, but gives the memory away. The next array, often the expected one, is then written over
 * it, and the two would match. A few operations return their results in the same state.
 */
function checkHoldsMemory(array: NdArray): void {
  for (let owner: NdArray | null = array; owner !== null; owner = owner.base) if (!isAdrift(owner)) return;
  throw refusal(
    `the ${NAME} array is disposed, or holds no memory of its own, as after unstack() or keepdims. Another array ` +
      'may have overwritten it. Compare a copy() that is made as soon as the array is.',
  );
}

export const numpyTs: BuiltInAdapter<NdArray> = {
  name: NAME,
  members: ['astype', 'storage', 'base', 'strides'],
  libraryKeys: ['_storage', '_base'],
  view(array) {
    checkHoldsMemory(array);
    const { shape, strides, data, storage } = array;
    // Without a global `Float16Array`, it stores and computes float16 as float32.
    const dtype = array.dtype === 'float16' ? dtypeOfData(data)! : dtypeNamed(NAME, array.dtype);
    return viewOf(dtype, { shape, strides, offset: storage.offset }, () => {
      checkHoldsMemory(array);
      return retyped(NAME, storedForm(data), dtype);
    });
  },
};
