import type { BuiltInAdapter } from './adapter.ts';
import { onnx, type OnnxTensor } from './onnx.ts';
import { inherits, stored } from './recognise.ts';

/**
 * A Transformers.js tensor is a Proxy around an ONNX tensor, which holds all of its state. In version 2 it has the
 * fields of one instead.
 */
export const transformers: BuiltInAdapter<OnnxTensor & { readonly ort_tensor?: object }> = {
  name: 'Transformers.js',
  members: ['tolist'],
  dataKeys: ['data'],
  test: (value) =>
    stored(value, 'ort_tensor') !== undefined || (inherits(value, ['_getitem']) && stored(value, 'dims') !== undefined),
  view: (tensor) => tensor.ort_tensor ?? onnx.view(tensor),
};
