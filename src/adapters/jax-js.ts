import type { TypedArray } from '../tensor/dtype.ts';
import { viewOf } from '../tensor/view.ts';
import type { BuiltInAdapter } from './adapter.ts';
import { storedForm } from './float16.ts';
import { checkNotDisposed, dtypeNamed, readOrRefuse } from './tensor-data.ts';

/** Nearly every use of such an array, iteration included, takes one reference away. Reading `ref` adds one. */
interface JaxArray {
  readonly shape: number[];
  readonly dtype: string;
  readonly ref: JaxArray;
  readonly refCount: number;
  dataSync(): TypedArray;
  dispose(): void;
}

const NAME = 'jax-js';

function dataOf(array: JaxArray): TypedArray {
  const { refCount } = array;
  checkNotDisposed(NAME, refCount <= 0);
  try {
    const data = readOrRefuse(NAME, () => array.ref.dataSync(), 'await array.ref.jsAsync()');
    // Booleans are stored in 32 bits.
    return array.dtype === 'bool' ? new Uint8Array(data as Int32Array) : storedForm(data);
  } finally {
    // A read that fails keeps the reference that was added for it.
    if (array.refCount > refCount) array.dispose();
  }
}

export const jaxJs: BuiltInAdapter<JaxArray> = {
  name: NAME,
  members: ['refCount', 'ref', 'dataSync', 'aval'],
  view(array) {
    checkNotDisposed(NAME, array.refCount <= 0);
    return viewOf(dtypeNamed(NAME, array.dtype), { shape: array.shape }, () => dataOf(array));
  },
};
