import * as fc from 'fast-check';
import { capacityOf } from '../tensor/elements.ts';
import { rowMajorStrides, sameShape } from '../tensor/layout.ts';
import { rowMajorView, type StridedView } from '../tensor/view.ts';

/** The call of `tensor()` that makes this view, layout and all. */
function sourceOf(view: StridedView): string {
  const { dtype, shape, strides, offset, data, size } = view;
  const capacity = capacityOf(data, dtype);
  const isPlain = size > 0 && capacity === size && offset === 0 && sameShape(strides, rowMajorStrides(shape));
  if (isPlain) return `tensor(${fc.stringify(view.toNested())}, { dtype: '${dtype}' })`;
  const places = fc.stringify(rowMajorView(dtype, [capacity], data).flat());
  const layout = `shape: [${shape.join(', ')}], strides: [${strides.join(', ')}], offset: ${offset}`;
  return `tensor(${places}, { ${layout}, dtype: '${dtype}' })`;
}

/** Has fast-check print a tensor as code that can be pasted into a test. */
export function printedAsSource(view: StridedView): StridedView {
  return Object.defineProperty(view, fc.toStringMethod, { value: () => sourceOf(view) });
}
