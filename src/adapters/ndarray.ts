import { INFINITY, isArray } from '../runtime/intrinsics.ts';
import { showArgument } from '../runtime/quote.ts';
import { refusal } from '../runtime/refusal.ts';
import type { TypedArray } from '../tensor/dtype.ts';
import type { ElementReader } from '../tensor/elements.ts';
import { viewOf } from '../tensor/view.ts';
import type { BuiltInAdapter } from './adapter.ts';
import { viewOfCells } from './cells.ts';
import { dtypeOfData, storedForm } from './float16.ts';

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

/** A store need not have a length, so a read beyond its end shows only in what comes back. */
function readerOf(store: Store): ElementReader {
  const get = (place: number): unknown => {
    const cell = store.get(place);
    if (cell !== undefined && (typeof cell !== 'object' || cell === null)) return cell;
    throw refusal(`the ndarray's store gave ${showArgument(cell)} for element ${place}. Copy its cells to an array.`);
  };
  return { length: store.length ?? INFINITY, get };
}

export const ndarray: BuiltInAdapter<NdArray> = {
  name: 'ndarray',
  members: ['pick', 'step', 'lo', 'hi', 'dimension'],
  dataKeys: ['data'],
  libraryKeys: ['data', 'shape', 'stride', 'offset'],
  view({ data, dimension, shape, stride, offset }) {
    // The nil array has the shape [], as a scalar does, but holds nothing.
    const layout = dimension < 0 ? { shape: [0], offset: 0 } : { shape, strides: stride, offset };
    if (isArray(data)) return viewOfCells(data, layout);
    const dtype = dtypeOfData(data);
    const view = viewOf(dtype ?? 'float64', layout, () =>
      dtype ? storedForm(data as TypedArray) : readerOf(data as Store),
    );
    view.checkReadable();
    return view;
  },
};
