import type { ComplexParts } from '../scalar/complex.ts';
import type { DType } from './dtype.ts';

/** What one element of a dtype is read out as. */
export type ElementOf<D extends DType> = D extends 'int64' | 'uint64'
  ? bigint
  : D extends 'bool'
    ? boolean
    : D extends 'complex64' | 'complex128'
      ? ComplexParts
      : number;

/** One size per axis: `[number, number]` for rank 2, and `number[]` when the rank is not known. */
export type ShapeOfRank<Rank extends number, Axes extends number[] = []> = number extends Rank
  ? number[]
  : Axes['length'] extends Rank
    ? Axes
    : ShapeOfRank<Rank, [...Axes, number]>;

/** Arrays nested to an unknown depth. */
export type NestedArray<Item> = Item | NestedArray<Item>[];

/** `Item` inside `Rank` levels of arrays. */
export type Nested<Item, Rank extends number, Levels extends unknown[] = []> = number extends Rank
  ? NestedArray<Item>
  : Levels['length'] extends Rank
    ? Item
    : Nested<Item, Rank, [...Levels, unknown]>[];

/**
 * How `slice` cuts one axis: an index drops the axis, `null` keeps all of it, and `[start, stop, step]` means what
 * `start:stop:step` does in NumPy. Negative places count from the end, and `null` leaves an end open.
 */
export type AxisSlice = number | null | readonly [start: number | null, stop: number | null, step?: number | null];

type AxesLeft<Shape extends unknown[], Cuts extends readonly unknown[]> = Cuts extends readonly [
  infer Cut,
  ...infer Rest,
]
  ? [Cut] extends [number]
    ? AxesLeft<Shape extends [unknown, ...infer Tail] ? Tail : Shape, Rest>
    : number extends Cut
      ? number[]
      : AxesLeft<Shape, Rest>
  : Cuts extends readonly []
    ? Shape
    : number[];

/** The number of axes in a shape. */
export type RankOf<Shape> = Shape extends { length: infer Rank extends number } ? Rank : number;

/** An n-dimensional view of numbers. `tensor()` makes one. It never writes to its data. */
export interface Tensor<Rank extends number = number, D extends DType = DType> {
  /** The size of each axis. */
  readonly shape: Readonly<ShapeOfRank<Rank>>;
  /** The type of the elements. */
  readonly dtype: D;
  /** One element. Give one index per axis; a negative one counts from the end. */
  get(...index: number[]): ElementOf<D>;
  /** A new array of all elements, in row-major order. */
  flat(): ElementOf<D>[];
  /** New nested arrays of all elements. A rank-0 tensor gives its one element. */
  toNested(): Nested<ElementOf<D>, Rank>;
  /** The same elements in another shape; one axis may be -1. It copies only if the elements are not in row-major order. */
  reshape<const Shape extends readonly number[]>(shape: Shape): Tensor<Shape['length'], D>;
  /** A view with the axes in the order given. Default: reversed. */
  transpose(axes?: readonly number[]): Tensor<Rank, D>;
  /** A view of a part. Axes that are left out are kept whole. */
  slice<const Cuts extends readonly AxisSlice[]>(...axes: Cuts): Tensor<RankOf<AxesLeft<ShapeOfRank<Rank>, Cuts>>, D>;
}
