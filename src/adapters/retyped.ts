import { showArgument } from '../runtime/quote.ts';
import { refusal } from '../runtime/refusal.ts';
import { type DType, slotsPerElement, type TypedArray } from '../tensor/dtype.ts';
import { allocate, writeElement } from '../tensor/elements.ts';
import { dtypeOfTypedArray } from '../tensor/typed-array.ts';
import { storesDType } from '../tensor/view.ts';

/**
 * A library's data in the storage of its dtype. Some operations change the dtype and keep the old typed array, as
 * `cast` in TensorFlow.js does, or give a plain array. Those are copied. A value that the dtype cannot hold is refused.
 */
export function retyped(library: string, data: TypedArray | readonly unknown[], dtype: DType): TypedArray {
  const isTyped = dtypeOfTypedArray(data) !== undefined;
  if (isTyped && (storesDType(data as TypedArray, dtype) || slotsPerElement(dtype) > 1)) return data as TypedArray;
  const copy = allocate(dtype, data.length);
  for (let place = 0; place < data.length; place++) {
    if (writeElement(copy, dtype, place, data[place])) continue;
    throw refusal(
      `the ${library} tensor has the dtype ${dtype}, but holds ${showArgument(data[place])}. Cast it to a dtype that fits.`,
    );
  }
  return copy;
}
