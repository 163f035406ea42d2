import { EveryNumber, isLess } from '../src/compare/checks/every-number.ts';
import { everyNumberPlan } from '../src/precision/assertion-plans.ts';
import type { Layer } from '../src/precision/layer.ts';
import type { Precision } from '../src/precision/types.ts';
import { isComplex, isNaNScalar, scalarText, type Real } from '../src/scalar/scalar.ts';
import { compareValues } from './compare-values.ts';
import { checkArity, type MatcherContext, type MatcherResult } from './context.ts';
import { checkHoldsNumber, numberArgument } from './every-number.ts';

function endOfRange(given: unknown, name: string): Real {
  const end = numberArgument(given, name);
  if (isComplex(end) || isNaNScalar(end))
    throw new RangeError(`ulpwise: ${name} must be a real number, got ${scalarText(end)}.`);
  return end;
}

export function toBeAllBetween(
  context: MatcherContext,
  layer: Layer | undefined,
  received: unknown,
  ...args: [min: number | bigint | object, max: number | bigint | object, precision?: Precision | number]
): MatcherResult {
  checkArity('toBeAllBetween(min, max, precision?)', args, 2, 3);
  const [min, max] = [endOfRange(args[0], 'min'), endOfRange(args[1], 'max')];
  if (isLess(max, min))
    throw new RangeError(`ulpwise: min is ${scalarText(min)}, which is more than max, ${scalarText(max)}.`);
  const plan = everyNumberPlan(args[2], layer);
  checkHoldsNumber('toBeAllBetween', received, plan);
  return compareValues(context, 'toBeAllBetween', received, new EveryNumber(min, max), plan, 'min, max');
}
