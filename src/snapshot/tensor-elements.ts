/** A tensor as a flat list of its elements, and back. */
import { is, isArray } from '../runtime/intrinsics.ts';
import { isComplex } from '../scalar/scalar.ts';
import type { DType, TypedArray } from '../tensor/dtype.ts';
import { allocate, readElement, writeElement } from '../tensor/elements.ts';
import { sizeOf } from '../tensor/layout.ts';
import { rowMajorView, type StridedView } from '../tensor/view.ts';

const probes: { [Each in DType]?: TypedArray } = {};

/** Whether a value is of a type that some dtype stores. A tensor may hold others too, such as `null` for a gap. */
export function isElementType(value: unknown): boolean {
  return typeof value === 'number' || typeof value === 'bigint' || typeof value === 'boolean' || isComplex(value);
}

/** What an element becomes in the storage of a dtype, or `undefined` if it does not go in. A float is rounded. */
export function asElement(dtype: DType, value: unknown): unknown {
  const probe = (probes[dtype] ??= allocate(dtype, 1));
  return writeElement(probe, dtype, 0, value) ? readElement(probe, dtype, 0) : undefined;
}

/** Whether the storage of a dtype gives an element back unchanged, in value and in type. */
export function holdsExactly(dtype: DType, value: unknown): boolean {
  const held = asElement(dtype, value);
  if (isComplex(held)) return isComplex(value) && is(held.re, value.re) && is(held.im, value.im);
  return held !== undefined && is(held, value);
}

/** The elements of nested arrays in row-major order, or `undefined` if the arrays do not have that shape. */
export function flattened(nest: unknown, shape: readonly number[]): unknown[] | undefined {
  if (sizeOf(shape) === 0) return isArray(nest) && nest.length === 0 ? [] : undefined;
  let level = [nest];
  for (const length of shape) {
    const next: unknown[] = [];
    for (const row of level) {
      if (!isArray(row) || row.length !== length) return undefined;
      for (const item of row) next.push(item);
    }
    level = next;
  }
  return level;
}

/** A tensor of these very elements. It is backed by a typed array if that holds them all. */
export function tensorOf(dtype: DType, shape: readonly number[], elements: readonly unknown[]): StridedView {
  if (!elements.every((element) => holdsExactly(dtype, element))) {
    return rowMajorView(dtype, shape, { length: elements.length, get: (place) => elements[place] });
  }
  const data = allocate(dtype, elements.length);
  elements.forEach((element, place) => writeElement(data, dtype, place, element));
  return rowMajorView(dtype, shape, data);
}
