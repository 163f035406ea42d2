/** Arrays, tensors, sparse matrices and named parts, all seen as a list along their first axis. */
import type { NamedParts } from '../adapters/named-parts.ts';
import { BRAND, brandOf } from '../runtime/brand.ts';
import { isArray } from '../runtime/intrinsics.ts';
import type { DType } from '../tensor/dtype.ts';
import type { Sparse } from '../tensor/sparse.ts';
import { isStridedView, type StridedView } from '../tensor/view.ts';

export type Sequence = readonly unknown[] | StridedView | Sparse | NamedParts;

function isList(sequence: Sequence): sequence is readonly unknown[] {
  return isArray(sequence);
}

/** Whether a resolved value has a first axis. A rank-0 tensor has none. */
export function isSequence(value: unknown): value is Sequence {
  if (isArray(value)) return true;
  const brand = brandOf(value);
  return brand === 'tensor' ? (value as StridedView).shape.length > 0 : brand === 'sparse' || brand === 'parts';
}

export function isSparse(value: unknown): value is Sparse {
  return brandOf(value) === 'sparse';
}

export function isNamedParts(value: unknown): value is NamedParts {
  return brandOf(value) === 'parts';
}

/** The shape of a container that states one. Arrays do not: theirs has to be measured. */
export function statedShapeOf(value: unknown): readonly number[] | undefined {
  return isStridedView(value) || isSparse(value) ? value.shape : undefined;
}

export function lengthOf(sequence: Sequence): number {
  if (isList(sequence)) return sequence.length;
  return sequence[BRAND] === 'parts' ? sequence.values.length : sequence.shape[0];
}

export function isHole(sequence: Sequence, index: number): boolean {
  return isList(sequence) && !(index in sequence);
}

/** One item. A tensor gives a view, of rank 0 on its last axis, so that an element keeps its dtype. */
export function itemOf(sequence: Sequence, index: number): unknown {
  if (isList(sequence)) return sequence[index];
  if (sequence[BRAND] === 'tensor') return sequence.row(index);
  return sequence[BRAND] === 'sparse' ? sequence.item(index) : sequence.values[index];
}

/** As `itemOf`, but an element of a tensor comes bare. `elementDTypeOf` gives the dtype that it leaves behind. */
export function bareItemOf(sequence: Sequence, index: number): unknown {
  return isStridedView(sequence) && sequence.shape.length === 1 ? sequence.at(index) : itemOf(sequence, index);
}

/** The dtype of the plain numbers in a container. */
export function elementDTypeOf(container: unknown): DType {
  return isStridedView(container) ? container.dtype : 'float64';
}

/** A resolved value with a rank-0 tensor replaced by its element. */
export function unboxed(value: unknown): unknown {
  if (!isStridedView(value) || value.shape.length > 0) return value;
  value.checkReadable();
  return value.at(0);
}
