import type { Step } from '../runtime/path.ts';
import { showArgument } from '../runtime/quote.ts';
import { locate } from '../runtime/refusal.ts';
import { isScalar } from '../scalar/scalar.ts';
import type { TypedArray } from '../tensor/dtype.ts';
import type { ShapeOfRank, Tensor } from '../tensor/types.ts';
import { isStridedView } from '../tensor/view.ts';
import { measure, raggedText } from './measure.ts';
import { Resolver } from './resolver.ts';
import { isSequence } from './sequence.ts';

/** The shape of a type: `[number, number]` for `number[][]`, and `number[]` where the type does not tell the rank. */
export type ShapeOf<Value, Axes extends number[] = []> = 0 extends 1 & Value
  ? number[]
  : Axes['length'] extends 12
    ? number[]
    : [Value] extends [number | bigint | boolean | string | { re: number; im: number }]
      ? Axes
      : [Value] extends [TypedArray]
        ? [...Axes, number]
        : [Value] extends [readonly (infer Item)[]]
          ? ShapeOf<Item, [...Axes, number]>
          : [Value] extends [Tensor<infer Rank>]
            ? [...Axes, ...ShapeOfRank<Rank>]
            : number[];

/** Whether a resolved value has a shape at all: it is a sequence, a number or a rank-0 tensor. */
export function hasShape(value: unknown): boolean {
  return isSequence(value) || isScalar(value) || isStridedView(value);
}

/**
 * The size of each axis of nested arrays, a typed array or any supported tensor. A number has the shape `[]`.
 * It throws for a ragged array, and names the first row that differs.
 */
export function shapeOf<Value>(value: Value): ShapeOf<Value> {
  const resolver = new Resolver();
  const trail: Step[] = [];
  try {
    const resolved = resolver.resolve(value);
    if (!hasShape(resolved)) {
      throw new TypeError(`ulpwise: shapeOf() needs a number, an array or a tensor, got ${showArgument(value)}.`);
    }
    const { shape, ragged } = measure(resolved, resolver, trail);
    if (ragged !== undefined)
      throw new RangeError(`ulpwise: the array has no shape, since it is ${raggedText(ragged)}.`);
    return [...shape] as ShapeOf<Value>;
  } catch (error) {
    throw locate(error, () => trail);
  }
}
