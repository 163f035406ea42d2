import type { NumberType, Policy } from '../../precision/policy.ts';
import { isComplex, type Scalar } from '../../scalar/scalar.ts';
import { DTYPE_FACTS, type DType } from '../../tensor/dtype.ts';
import type { NumberContext } from '../engine/events.ts';
import type { DTypes, Walk } from '../engine/walk.ts';
import { scaleFor } from '../options/relative-to-array.ts';

/** The type of a number, given the dtype of the tensor that it came from. */
export function numberTypeOf(value: Scalar, dtype: DType): NumberType {
  if (typeof value === 'number') return dtype;
  if (typeof value === 'bigint') return dtype === 'uint64' ? dtype : 'int64';
  if (!isComplex(value)) return value.type;
  return DTYPE_FACTS[dtype].family === 'complex' ? dtype : 'complex128';
}

/** How numbers of two types are judged in the walk's top frame. */
export function contextFor(walk: Walk, policy: Policy, received: NumberType, expected: NumberType): NumberContext {
  const rule = policy.ruleFor(received, expected);
  return { rule, scale: scaleFor(walk, rule), policy };
}

/** Counts and judges the two numbers at `walk.step`. */
export function compareNumbers(walk: Walk, received: Scalar, expected: Scalar, policy: Policy, dtypes: DTypes): void {
  const receivedType = numberTypeOf(received, dtypes[0]);
  const expectedType = numberTypeOf(expected, dtypes[1]);
  if (receivedType !== expectedType && policy.comparesDTypes) {
    return walk.differ({ kind: 'dtype', received: receivedType, expected: expectedType }, walk.step);
  }
  const context = contextFor(walk, policy, receivedType, expectedType);
  walk.count(1, context);
  walk.judge(walk.asJudged(received, context.rule), expected, context, walk.step);
}
