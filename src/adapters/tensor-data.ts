/** Fetches a tensor library's data, and refuses what cannot be read. */
import { showArgument } from '../runtime/quote.ts';
import { refusal } from '../runtime/refusal.ts';
import { type DType, DTYPES, slotsPerElement, type TypedArray } from '../tensor/dtype.ts';
import { allocate, writeElement } from '../tensor/elements.ts';
import { dtypeOfTypedArray, storesDType } from '../tensor/typed-array.ts';

export function checkNotDisposed(library: string, isDisposed: boolean): void {
  if (isDisposed) throw refusal(`the ${library} tensor is disposed. Compare it before it is freed, or keep a copy.`);
}

/** The dtype of this name. Any other, such as a packed `int4`, is refused. */
export function dtypeNamed(library: string, name: string): DType {
  if (DTYPES.includes(name as DType)) return name as DType;
  throw refusal(
    `the ${library} tensor has the dtype ${showArgument(name)}, which ulpwise does not read. ` +
      'Unpack or cast it to a wider type first.',
  );
}

/** Fetches data from a backend, which may be unable to hand it over without waiting. */
export function readOrRefuse<Data>(library: string, read: () => Data, remedy: string): Data {
  try {
    return read();
  } catch (error) {
    const reason = String((error as Error | undefined)?.message ?? error).replace(/\.$/, '');
    throw refusal(`${library} could not read the tensor (${reason}). If it is on a device, compare ${remedy}.`, error);
  }
}

/**
 * A library's data in the storage of its dtype. Some operations change the dtype and keep the old typed array, as
 * `cast` in TensorFlow.js does, or give a plain array. Those are copied. A value that the dtype cannot hold is refused.
 */
export function retyped(library: string, data: TypedArray | readonly unknown[], dtype: DType): TypedArray {
  const holdsPairs = slotsPerElement(dtype) > 1 && dtypeOfTypedArray(data) !== undefined;
  if (holdsPairs || storesDType(data, dtype)) return data as TypedArray;
  const copy = allocate(dtype, data.length);
  for (let place = 0; place < data.length; place++) {
    if (writeElement(copy, dtype, place, data[place])) continue;
    throw refusal(
      `the ${library} tensor has the dtype ${dtype}, but holds ${showArgument(data[place])}. Cast it to a dtype that fits.`,
    );
  }
  return copy;
}
