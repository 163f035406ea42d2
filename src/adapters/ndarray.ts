import { INFINITY, isArray } from '../runtime/intrinsics.ts';
import { showArgument } from '../runtime/quote.ts';
import { refusal } from '../runtime/refusal.ts';
import type { DType, TypedArray } from '../tensor/dtype.ts';
import type { ElementReader, TensorData } from '../tensor/elements.ts';
import { viewOf } from '../tensor/view.ts';
import type { BuiltInAdapter } from './adapter.ts';
import { viewOfCells } from './cells.ts';
import { dtypeOfData, storedForm } from './float16.ts';
import { inherits } from './recognise.ts';

interface Store {
  readonly length?: number;
  get(place: number): unknown;
}

interface NdArray {
  readonly data: TypedArray | unknown[] | Store;
  readonly dimension: number;
  readonly shape: number[];
  readonly stride: number[];
  readonly offset: number;
}

const MEMBERS = ['pick', 'step', 'lo', 'hi', 'dimension'];

/** A store need not have a length, so a read beyond its end shows only in what comes back. */
function readerOf(store: Store): ElementReader {
  const get = (place: number): unknown => {
    const cell = store.get(place);
    if (cell !== undefined && (typeof cell !== 'object' || cell === null)) return cell;
    throw refusal(`the ndarray's store gave ${showArgument(cell)} for element ${place}. Copy its cells to an array.`);
  };
  return { length: store.length ?? INFINITY, get };
}

function storageOf(data: TypedArray | Store): [DType, TensorData] {
  const dtype = dtypeOfData(data);
  return dtype === undefined ? ['float64', readerOf(data as Store)] : [dtype, storedForm(data as TypedArray)];
}

export const ndarray: BuiltInAdapter<NdArray> = {
  name: 'ndarray',
  mark: MEMBERS[0],
  dataKeys: ['data'],
  libraryKeys: ['data', 'shape', 'stride', 'offset'],
  test: (value) => inherits(value, MEMBERS),
  view({ data, dimension, shape, stride, offset }) {
    // The nil array has the shape [], as a scalar does, but holds nothing.
    const layout = dimension < 0 ? { shape: [0], offset: 0 } : { shape, strides: stride, offset };
    if (isArray(data)) return viewOfCells(data, layout);
    const [dtype, storage] = storageOf(data);
    const view = viewOf(dtype, layout, () => storage);
    view.checkReadable();
    return view;
  },
};
