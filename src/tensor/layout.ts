/** Where each element of a tensor lies in its data, and the index arithmetic on that. It never touches the data. */
import { abs, ceil, floor, isArray, isInteger, max, min } from '../runtime/intrinsics.ts';
import { ELEMENT_LIMIT, pastLimit } from '../runtime/limits.ts';
import { showArgument } from '../runtime/quote.ts';
import type { AxisSlice } from './types.ts';

/** Element `[i, j, …]` lies at `offset + i·strides[0] + j·strides[1] + …`, counted in elements. */
export interface Layout {
  readonly shape: readonly number[];
  readonly strides: readonly number[];
  readonly offset: number;
}

/** A layout whose strides default to row-major, and whose offset defaults to 0. */
export type GivenLayout = Pick<Layout, 'shape'> & Partial<Layout>;

/** The number of elements in a shape. */
export function sizeOf(shape: readonly number[]): number {
  let size = 1;
  for (const length of shape) {
    if (length === 0) return 0;
    size *= length;
  }
  return size;
}

export function sameShape(a: readonly number[], b: readonly number[]): boolean {
  return a.length === b.length && a.every((length, axis) => length === b[axis]);
}

/** A shape as messages print it: `[2, 3]`. */
export function shapeText(shape: readonly (number | string | null)[]): string {
  const axes = shape.slice(0, 12).map((axis) => (typeof axis === 'string' ? showArgument(axis) : String(axis)));
  return `[${axes.join(', ')}${shape.length > 12 ? `, … ${shape.length} axes` : ''}]`;
}

export function rowMajorStrides(shape: readonly number[]): number[] {
  const strides = shape.map(() => 1);
  for (let axis = shape.length - 2; axis >= 0; axis--) strides[axis] = strides[axis + 1] * max(shape[axis + 1], 1);
  return strides;
}

/** The index on each axis of the element that comes `position`-th in row-major order. */
export function indexAt(shape: readonly number[], position: number): number[] {
  const index = shape.map(() => 0);
  for (let axis = shape.length - 1, rest = position; axis >= 0; axis--) {
    index[axis] = rest % shape[axis];
    rest = floor(rest / shape[axis]);
  }
  return index;
}

/** Where in the data the `position`-th element in row-major order lies. */
export function placeAt({ shape, strides, offset }: Layout, position: number): number {
  let place = offset;
  for (let axis = shape.length - 1, rest = position; axis >= 0 && rest > 0; axis--) {
    const quotient = floor(rest / shape[axis]);
    place += (rest - quotient * shape[axis]) * strides[axis];
    rest = quotient;
  }
  return place;
}

/** The same elements in the same order, on as few axes as possible and at least one. */
export function coalesced(layout: Layout): Layout {
  if (layout.shape.length === 1) return layout;
  const shape: number[] = [];
  const strides: number[] = [];
  layout.shape.forEach((length, axis) => {
    if (length === 1) return;
    const stride = layout.strides[axis];
    const continuesLast = strides.at(-1) === stride * length;
    shape.push(continuesLast ? shape.pop()! * length : length);
    strides[shape.length - 1] = stride;
  });
  return shape.length === 0
    ? { shape: [1], strides: [1], offset: layout.offset }
    : { shape, strides, offset: layout.offset };
}

function checkWholeNumbers(name: string, list: unknown): number[] {
  const copy = isArray(list) ? [...(list as unknown[])] : undefined;
  if (copy === undefined || !copy.every(isInteger)) {
    throw new TypeError(`ulpwise: ${name} must be a list of whole numbers, got ${showArgument(list)}.`);
  }
  return copy as number[];
}

/** A checked copy of a layout, with its defaults filled in. */
export function checkLayout(given: GivenLayout): Layout {
  const shape = checkWholeNumbers('shape', given.shape);
  if (shape.some((length) => length < 0))
    throw new RangeError(`ulpwise: shape ${shapeText(shape)} has a negative size.`);
  if (sizeOf(shape) > ELEMENT_LIMIT.most) throw pastLimit(ELEMENT_LIMIT, `The shape is ${shapeText(shape)}.`);
  const strides = given.strides === undefined ? rowMajorStrides(shape) : checkWholeNumbers('strides', given.strides);
  if (strides.length !== shape.length) {
    throw new RangeError(
      `ulpwise: strides ${shapeText(strides)} must have one entry per axis of shape ${shapeText(shape)}.`,
    );
  }
  const { offset = 0 } = given;
  if (!isInteger(offset) || offset < 0) {
    throw new RangeError(`ulpwise: offset must be a whole number, 0 or more, got ${showArgument(offset)}.`);
  }
  return { shape, strides, offset };
}

/** Says how a layout reaches outside data of `length` elements, or gives `undefined` if it stays inside. */
export function misfit({ shape, strides, offset }: Layout, length: number): string | undefined {
  if (sizeOf(shape) === 0) return undefined;
  let lowest = offset;
  let highest = offset;
  shape.forEach((size, axis) => {
    lowest += min(0, (size - 1) * strides[axis]);
    highest += max(0, (size - 1) * strides[axis]);
  });
  if (lowest >= 0 && highest < length) return undefined;
  return (
    `shape ${shapeText(shape)} with strides ${shapeText(strides)} and offset ${offset} does not fit its buffer: ` +
    `it reaches element ${lowest < 0 ? lowest : highest}, and the data holds ${length}`
  );
}

/** An index within an axis of `length`; a negative one counts from the end. */
export function checkIndex(index: number, length: number, axis: number): number {
  if (!isInteger(index) || index < -length || index >= length) {
    throw new RangeError(`ulpwise: index ${showArgument(index)} is out of bounds for axis ${axis} of size ${length}.`);
  }
  return index < 0 ? index + length : index;
}

export function transposed(layout: Layout, axes?: readonly number[]): Layout {
  const rank = layout.shape.length;
  const given = axes === undefined ? layout.shape.map((_, axis) => rank - 1 - axis) : checkWholeNumbers('axes', axes);
  const order = given.map((axis) => (axis < 0 ? axis + rank : axis));
  if (order.length !== rank || !layout.shape.every((_, axis) => order.includes(axis))) {
    throw new RangeError(`ulpwise: transpose axes ${shapeText(given)} must name each of the ${rank} axes once.`);
  }
  return {
    shape: order.map((axis) => layout.shape[axis]),
    strides: order.map((axis) => layout.strides[axis]),
    offset: layout.offset,
  };
}

/** Python's `slice.indices`: ends are clamped to the axis, and −1 stands before the first element. */
function rangeOf(cut: unknown, length: number): { start: number; count: number; step: number } {
  const parts = cut === null ? [null, null] : cut;
  if (!isArray(parts) || parts.length < 2 || parts.length > 3 || !parts.every((part) => isInteger(part ?? 0))) {
    throw new TypeError(`ulpwise: a slice is an index, null or [start, stop, step?], got ${showArgument(cut)}.`);
  }
  const [from, to, by] = parts as (number | null | undefined)[];
  const step = by ?? 1;
  if (step === 0) throw new RangeError('ulpwise: the step of a slice cannot be 0.');
  const [low, high] = step > 0 ? [0, length] : [-1, length - 1];
  const clamp = (end: number): number => min(high, max(low, end < 0 ? end + length : end));
  const start = clamp(from ?? (step > 0 ? 0 : length));
  const stop = clamp(to ?? (step > 0 ? length : -length - 1));
  return { start, count: max(0, ceil((stop - start) / step)), step };
}

export function sliced(layout: Layout, cuts: readonly AxisSlice[]): Layout {
  if (cuts.length > layout.shape.length) {
    throw new RangeError(`ulpwise: ${cuts.length} slices are too many for shape ${shapeText(layout.shape)}.`);
  }
  const shape: number[] = [];
  const strides: number[] = [];
  let offset = layout.offset;
  layout.shape.forEach((length, axis) => {
    const cut = cuts[axis] ?? null;
    if (typeof cut === 'number') {
      offset += checkIndex(cut, length, axis) * layout.strides[axis];
      return;
    }
    const { start, count, step } = rangeOf(cut, length);
    if (count > 0) offset += start * layout.strides[axis];
    shape.push(count);
    strides.push(step * layout.strides[axis]);
  });
  return { shape, strides, offset };
}

/** The shape that `reshape(wanted)` gives a tensor of shape `from`, with its one -1 worked out. */
export function reshaped(from: readonly number[], wanted: readonly number[]): number[] {
  const given = checkWholeNumbers('shape', wanted);
  const open = given.indexOf(-1);
  const shape = given.map((length, axis) => (axis === open ? sizeOf(from) / abs(sizeOf(given)) : length));
  if (!shape.every((length) => isInteger(length) && length >= 0) || sizeOf(shape) !== sizeOf(from)) {
    throw new RangeError(`ulpwise: cannot reshape ${shapeText(from)} to shape ${shapeText(given)}.`);
  }
  return shape;
}
