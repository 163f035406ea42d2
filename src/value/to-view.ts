import { isComplexLiteral } from '../scalar/complex.ts';
import type { DType } from '../tensor/dtype.ts';
import { checkLayout } from '../tensor/layout.ts';
import { isStridedView, packedView, type StridedView } from '../tensor/view.ts';
import { measure, raggedText } from './measure.ts';
import type { Resolver } from './resolver.ts';
import { bareItemOf, isSequence, lengthOf, type Sequence, unboxed } from './sequence.ts';

/** The elements of a rectangular nest, in row-major order. */
function* elementsOf(root: unknown, resolver: Resolver): Generator {
  const open: { rows: Sequence; next: number }[] = [{ rows: [root], next: 0 }];
  while (open.length > 0) {
    const level = open[open.length - 1];
    if (level.next === lengthOf(level.rows)) {
      open.pop();
      continue;
    }
    const value = resolver.resolve(bareItemOf(level.rows, level.next++));
    if (isStridedView(value)) value.checkReadable();
    if (isSequence(value)) open.push({ rows: value, next: 0 });
    else yield unboxed(value);
  }
}

/** The one dtype of the elements. A mix of real types is float64, unless a bigint would have to pass through that. */
function commonDType(dtypes: ReadonlySet<DType | undefined>, elements: Iterable<unknown>): DType {
  const [only] = dtypes;
  if (dtypes.size === 1 && only !== undefined) return only;
  if (dtypes.has('complex128') || dtypes.has('complex64')) return 'complex128';
  // A plain `{ re, im }` has no dtype.
  if (dtypes.has(undefined)) for (const element of elements) if (isComplexLiteral(element)) return 'complex128';
  return dtypes.has('int64') ? 'int64' : dtypes.has('uint64') ? 'uint64' : 'float64';
}

/**
 * A resolved value as one strided view: itself if it is one of that dtype, and otherwise a copy. It throws for a
 * ragged nest, and for an element that the dtype cannot hold. Without `dtype`, the elements decide.
 */
export function toView(value: unknown, resolver: Resolver, dtype?: DType): StridedView {
  if (isStridedView(value)) return dtype === undefined || dtype === value.dtype ? value : value.copy(dtype);
  const { shape, dtypes, ragged } = measure(value, resolver);
  if (ragged !== undefined) throw new RangeError(`ulpwise: a tensor cannot be ${raggedText(ragged)}.`);
  const layout = checkLayout({ shape });
  const type = dtype ?? commonDType(dtypes, elementsOf(value, resolver));
  const elements = elementsOf(value, resolver);
  return packedView(type, layout.shape, () => elements.next().value);
}
