import type { TypedArray } from '../tensor/dtype.ts';
import { viewOf } from '../tensor/view.ts';
import type { BuiltInAdapter } from './adapter.ts';
import { viewOfCells } from './cells.ts';
import { checkNotDisposed, dtypeNamed, readOrRefuse, retyped } from './tensor-data.ts';

interface TfTensor {
  readonly shape: number[];
  readonly dtype: string;
  readonly isDisposed: boolean;
  dataSync(): TypedArray | string[];
}

const NAME = 'TensorFlow.js';

/** Tensors and variables. Their own `strides` leave out the last axis, and their data is always row-major. */
export const tfjs: BuiltInAdapter<TfTensor> = {
  name: NAME,
  members: ['throwIfDisposed', 'dataSync'],
  view(tensor) {
    checkNotDisposed(NAME, tensor.isDisposed);
    const layout = { shape: tensor.shape };
    const read = (): unknown => readOrRefuse(NAME, () => tensor.dataSync(), 'await tensor.array()');
    if (tensor.dtype === 'string') return viewOfCells(read() as string[], layout);
    const dtype = dtypeNamed(NAME, tensor.dtype);
    return viewOf(dtype, layout, () => retyped(NAME, read() as TypedArray, dtype));
  },
};
