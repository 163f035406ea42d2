import { closePlan } from '../src/precision/assertion-plans.ts';
import type { Layer } from '../src/precision/layer.ts';
import type { Precision } from '../src/precision/types.ts';
import { compareValues } from './compare-values.ts';
import { checkArity, type MatcherContext, type MatcherResult } from './context.ts';

export function toBeCloseToDeep(
  context: MatcherContext,
  layer: Layer | undefined,
  received: unknown,
  ...args: [expected: unknown, precision?: Precision | number]
): MatcherResult {
  checkArity('toBeCloseToDeep(expected, precision?)', args, 1, 2);
  return compareValues(context, 'toBeCloseToDeep', received, args[0], closePlan(args[1], layer));
}
