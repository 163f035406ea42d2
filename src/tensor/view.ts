import { BRAND, brandOf } from '../runtime/brand.ts';
import { formatPath } from '../runtime/path.ts';
import { refusal } from '../runtime/refusal.ts';
import { isComplex } from '../scalar/scalar.ts';
import type { DType, TypedArray } from './dtype.ts';
import { allocate, cannotHold, capacityOf, isStored, readElement, type TensorData, writeElement } from './elements.ts';
import {
  checkIndex,
  checkLayout,
  coalesced,
  type GivenLayout,
  indexAt,
  type Layout,
  misfit,
  placeAt,
  reshaped,
  rowMajorStrides,
  shapeText,
  sizeOf,
  sliced,
  transposed,
} from './layout.ts';
import { checkAttached, dtypeOfTypedArray, storageOf, storesDType } from './typed-array.ts';
import type { AxisSlice } from './types.ts';

const UNIT_STRIDE: readonly number[] = [1];

/** The one form that every numeric container takes inside ulpwise. Users see it as a `Tensor`. */
export class StridedView implements Layout {
  readonly shape: readonly number[];
  readonly strides: readonly number[];
  readonly offset: number;

  /** Trusts its arguments. `viewOf` checks them. */
  constructor(
    readonly dtype: DType,
    layout: Layout,
    private source: TensorData | (() => TensorData),
  ) {
    this.shape = layout.shape;
    this.strides = layout.strides;
    this.offset = layout.offset;
  }

  get [BRAND](): 'tensor' {
    return 'tensor';
  }

  get size(): number {
    return sizeOf(this.shape);
  }

  /** The data, fetched on first use so that a shape can be checked without it. */
  get data(): TensorData {
    if (typeof this.source === 'function') this.source = this.source();
    return this.source;
  }

  /** Fetches the data, and throws unless every element is still there to read: a buffer can be detached or shrunk. */
  checkReadable(): void {
    const { data } = this;
    if (data.length === 0 && isStored(data)) checkAttached(data);
    const problem = misfit(this, capacityOf(data, this.dtype));
    if (problem !== undefined) throw refusal(`${problem}. Give it the shape of its data.`);
  }

  /** The `position`-th element in row-major order. */
  at(position: number): unknown {
    return readElement(this.data, this.dtype, placeAt(this, position));
  }

  /** The view at one index of the first axis. */
  row(index: number): StridedView {
    const offset = this.offset + index * this.strides[0];
    return this.withLayout({ shape: this.shape.slice(1), strides: this.strides.slice(1), offset });
  }

  /** A row-major copy in new storage. */
  copy(dtype: DType = this.dtype): StridedView {
    this.checkReadable();
    return packedView(dtype, this.shape, (position) => this.at(position));
  }

  get(...index: number[]): unknown {
    if (index.length !== this.shape.length) {
      throw new RangeError(
        `ulpwise: shape ${shapeText(this.shape)} needs ${this.shape.length} indices, got ${index.length}.`,
      );
    }
    this.checkReadable();
    let place = this.offset;
    index.forEach((at, axis) => (place += checkIndex(at, this.shape[axis], axis) * this.strides[axis]));
    return plainElement(readElement(this.data, this.dtype, place));
  }

  flat(): unknown[] {
    this.checkReadable();
    return Array.from({ length: this.size }, (_, position) => plainElement(this.at(position)));
  }

  toNested(): unknown {
    let level = this.flat();
    for (let axis = this.shape.length - 1; axis >= 0; axis--) {
      const [items, length] = [level, this.shape[axis]];
      const rows = sizeOf(this.shape.slice(0, axis));
      level = Array.from({ length: rows }, (_, row) => items.slice(row * length, (row + 1) * length));
    }
    return level[0];
  }

  reshape(wanted: readonly number[]): StridedView {
    const shape = reshaped(this.shape, wanted);
    const line = coalesced(this);
    if (line.shape.length > 1 && this.size > 0) return this.copy().reshape(shape);
    const strides = rowMajorStrides(shape).map((stride) => stride * line.strides[0]);
    return this.withLayout({ shape, strides, offset: this.offset });
  }

  transpose(axes?: readonly number[]): StridedView {
    return this.withLayout(transposed(this, axes));
  }

  slice(...axes: AxisSlice[]): StridedView {
    return this.withLayout(sliced(this, axes));
  }

  private withLayout(layout: Layout): StridedView {
    return new StridedView(this.dtype, layout, typeof this.source === 'function' ? () => this.data : this.source);
  }
}

/** An element as users get it: a complex number is a plain `{ re, im }`. */
export function plainElement(value: unknown): unknown {
  return isComplex(value) ? { re: value.re, im: value.im } : value;
}

export function isStridedView(value: unknown): value is StridedView {
  return brandOf(value) === 'tensor';
}

/** A view of storage that holds exactly the elements of `shape`, in order. */
export function rowMajorView(dtype: DType, shape: readonly number[], data: TensorData): StridedView {
  return new StridedView(dtype, { shape, strides: rowMajorStrides(shape), offset: 0 }, data);
}

/** A view of new storage, filled in row-major order. It throws for an element that the dtype cannot hold. */
export function packedView(dtype: DType, shape: readonly number[], next: (position: number) => unknown): StridedView {
  const size = sizeOf(shape);
  const data = allocate(dtype, size);
  for (let position = 0; position < size; position++) {
    const value = next(position);
    if (!writeElement(data, dtype, position, value))
      throw cannotHold(dtype, value, formatPath(indexAt(shape, position)));
  }
  return rowMajorView(dtype, shape, data);
}

/** A rank-1 view of a typed array, or `undefined` for any other value. */
export function viewOfTypedArray(value: unknown): StridedView | undefined {
  const dtype = dtypeOfTypedArray(value);
  if (dtype === undefined) return undefined;
  const data = storageOf(value as TypedArray);
  return new StridedView(dtype, { shape: [data.length], strides: UNIT_STRIDE, offset: 0 }, data);
}

/**
 * A checked view of another library's data. `load` runs on the first read, not for a look at the shape. Without
 * strides or an offset, the data must hold exactly the elements of the shape.
 */
export function viewOf(dtype: DType, given: GivenLayout, load: () => TensorData): StridedView {
  const layout = checkLayout(given);
  return new StridedView(dtype, layout, () => {
    const data = load();
    if (isStored(data) && !storesDType(data, dtype)) {
      throw refusal(`its dtype is ${dtype}, but its data is of ${dtypeOfTypedArray(data)}. Give it matching data.`);
    }
    const stored = isStored(data) ? storageOf(data) : data;
    const capacity = capacityOf(stored, dtype);
    const coversAllData = given.strides === undefined && given.offset === undefined;
    if (coversAllData && capacity !== sizeOf(layout.shape)) {
      throw refusal(
        `shape ${shapeText(layout.shape)} does not fit its buffer: it needs ${sizeOf(layout.shape)} elements, ` +
          `and the data holds ${capacity}. Give it the shape of its data.`,
      );
    }
    return stored;
  });
}
