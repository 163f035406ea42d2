import { refusal } from '../runtime/refusal.ts';
import type { TypedArray } from '../tensor/dtype.ts';
import { viewOf } from '../tensor/view.ts';
import type { BuiltInAdapter } from './adapter.ts';
import { viewOfCells } from './cells.ts';
import { storedForm } from './float16.ts';
import { inherits } from './recognise.ts';
import { checkNotDisposed, dtypeNamed } from './tensor-data.ts';

export interface OnnxTensor {
  readonly dims: readonly number[];
  readonly type: string;
  /** Early versions have none, and every tensor is on the CPU. */
  readonly location?: string;
  readonly data: TypedArray | string[];
}

const NAME = 'ONNX Runtime';

function dataOf(tensor: OnnxTensor): TypedArray | string[] {
  const { location = 'cpu' } = tensor;
  checkNotDisposed(NAME, location === 'none');
  if (location !== 'cpu' && location !== 'cpu-pinned') {
    throw refusal(`the ${NAME} tensor is on a device (${location}). Download it first: await tensor.getData().`);
  }
  return tensor.data;
}

export const onnx: BuiltInAdapter<OnnxTensor> = {
  name: NAME,
  members: ['reshape'],
  dataKeys: ['cpuData', 'data'],
  test: (value) => inherits(value, ['getData', 'location']) || inherits(value, ['toImageData']),
  view(tensor) {
    checkNotDisposed(NAME, tensor.location === 'none');
    const layout = { shape: tensor.dims };
    if (tensor.type === 'string') return viewOfCells(dataOf(tensor) as string[], layout);
    return viewOf(dtypeNamed(NAME, tensor.type), layout, () => storedForm(dataOf(tensor) as TypedArray));
  },
};
