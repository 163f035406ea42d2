import { checkOptionKeys } from '../runtime/choices.ts';
import { checkDType, type DType, DTYPE_FACTS, type TypedArray } from '../tensor/dtype.ts';
import { capacityOf } from '../tensor/elements.ts';
import { checkLayout, misfit, shapeText, sizeOf } from '../tensor/layout.ts';
import { storageOf, storesDType } from '../tensor/typed-array.ts';
import type { Tensor } from '../tensor/types.ts';
import { rowMajorView, StridedView } from '../tensor/view.ts';
import { Resolver } from './resolver.ts';
import type { ShapeOf } from './shape-of.ts';
import { toView } from './to-view.ts';

/** How `tensor()` reads its data. */
export interface TensorOptions<Shape extends readonly number[] = readonly number[], D extends DType = DType> {
  /** The size of each axis, for flat data. Default: the shape of the data. */
  readonly shape?: Shape;
  /** For each axis, how many elements lie between neighbours; may be 0 or negative. Default: row-major. */
  readonly strides?: readonly number[];
  /** Where the first element lies in the data. Default: 0. */
  readonly offset?: number;
  /** Default: that of a typed array or tensor; float64 for numbers, int64 for bigints, bool for booleans. */
  readonly dtype?: D;
}

type TypedArrayDTypes =
  | [Float64Array, 'float64']
  | [Float32Array, 'float32']
  | [Int8Array, 'int8']
  | [Int16Array, 'int16']
  | [Int32Array, 'int32']
  | [BigInt64Array, 'int64']
  | [Uint8Array | Uint8ClampedArray, 'uint8']
  | [Uint16Array, 'uint16']
  | [Uint32Array, 'uint32']
  | [BigUint64Array, 'uint64']
  | [number, 'float64']
  | [bigint, 'int64']
  | [boolean, 'bool']
  | [{ re: number; im: number }, 'complex128'];

type Lookup<Value, Row = TypedArrayDTypes> = Row extends [infer Type, infer D]
  ? Value extends Type
    ? D
    : never
  : never;

/** The dtype that `tensor()` gives data of a type. */
type DTypeOf<Data, Levels extends unknown[] = []> = Levels['length'] extends 12
  ? DType
  : Data extends readonly (infer Item)[]
    ? DTypeOf<Item, [...Levels, unknown]>
    : Data extends Tensor<any, infer D>
      ? D
      : [Lookup<Data>] extends [never]
        ? DType
        : Extract<Lookup<Data>, DType>;

/** Flat data as a rank-1 view whose elements lie one after another. It is the user's own memory where that can be. */
function flatView(data: unknown, dtype: DType | undefined): StridedView {
  if (dtype !== undefined && storesDType(data, dtype)) {
    const stored = storageOf(data as TypedArray);
    if (DTYPE_FACTS[dtype].family === 'complex' && stored.length % 2 === 1) {
      throw new RangeError(`ulpwise: ${dtype} data holds pairs of re and im, but its length is ${stored.length}.`);
    }
    return rowMajorView(dtype, [capacityOf(stored, dtype)], stored);
  }
  const resolver = new Resolver();
  return toView(resolver.resolve(data), resolver, dtype);
}

function laidOut(flat: StridedView, options: TensorOptions): StridedView {
  if (flat.shape.length !== 1) {
    throw new TypeError(
      `ulpwise: shape needs flat data, but this data has shape ${shapeText(flat.shape)}. Use reshape().`,
    );
  }
  const layout = checkLayout({ ...options, shape: options.shape! });
  const needed = sizeOf(layout.shape);
  if (options.strides === undefined && options.offset === undefined && needed !== flat.size) {
    throw new RangeError(
      `ulpwise: shape ${shapeText(layout.shape)} needs ${needed} elements, but the data holds ${flat.size}.`,
    );
  }
  const problem = misfit(layout, flat.size);
  if (problem !== undefined) throw new RangeError(`ulpwise: ${problem}.`);
  const strides = layout.strides.map((stride) => stride * flat.strides[0]);
  return new StridedView(
    flat.dtype,
    { shape: layout.shape, strides, offset: flat.offset + layout.offset * flat.strides[0] },
    flat.data,
  );
}

/**
 * A tensor over flat data. A typed array is viewed in place if it is the storage of the dtype: a `Uint16Array` holds
 * the raw bits of float16 or bfloat16, and a float array holds complex numbers as pairs. Other data is copied.
 */
export function tensor<Data, const Shape extends readonly number[], D extends DType = DTypeOf<Data>>(
  flatData: Data,
  options: TensorOptions<Shape, D> & { readonly shape: Shape },
): Tensor<Shape['length'], NoInfer<D>>;
/** A tensor of nested arrays, which are copied, or over a typed array or another library's tensor, which are not. */
export function tensor<Data, D extends DType = DTypeOf<Data>>(
  data: Data,
  options?: Pick<TensorOptions<never, D>, 'dtype'>,
): Tensor<ShapeOf<Data>['length'], NoInfer<D>>;
export function tensor(data: unknown, options: TensorOptions = {}): unknown {
  checkOptionKeys('tensor()', options, ['shape', 'strides', 'offset', 'dtype']);
  if (options.shape === undefined && (options.strides !== undefined || options.offset !== undefined)) {
    throw new TypeError('ulpwise: strides and offset need a shape.');
  }
  const whole = flatView(data, options.dtype === undefined ? undefined : checkDType(options.dtype));
  return options.shape === undefined ? whole : laidOut(whole, options);
}
