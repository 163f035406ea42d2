import { ulpsPlan } from '../src/precision/assertion-plans.ts';
import type { Layer } from '../src/precision/layer.ts';
import type { Precision } from '../src/precision/types.ts';
import { compareValues } from './compare-values.ts';
import { checkArity, type MatcherContext, type MatcherResult } from './context.ts';

export function toEqualUlps(
  context: MatcherContext,
  layer: Layer | undefined,
  received: unknown,
  ...args: [expected: unknown, maxUlps?: number, precision?: Precision]
): MatcherResult {
  checkArity('toEqualUlps(expected, maxUlps?, precision?)', args, 1, 3);
  return compareValues(context, 'toEqualUlps', received, args[0], ulpsPlan(args[1], args[2], layer));
}
