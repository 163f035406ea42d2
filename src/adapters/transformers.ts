import type { BuiltInAdapter } from './adapter.ts';
import { inherits, stored } from './recognise.ts';

const MEMBERS = ['tolist'];

/** A Transformers.js tensor is a Proxy around an ONNX tensor, which holds all of its state. */
export const transformers: BuiltInAdapter<{ readonly ort_tensor: object }> = {
  name: 'Transformers.js',
  mark: MEMBERS[0],
  test: (value) => inherits(value, MEMBERS) && stored(value, 'ort_tensor') !== undefined,
  view: (tensor) => tensor.ort_tensor,
};
