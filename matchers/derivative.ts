import { unaudited } from '../src/compare/audit-hook.ts';
import { differentiate } from '../src/derivative/differentiate.ts';
import { Estimate } from '../src/derivative/estimate.ts';
import { inputOf } from '../src/derivative/variables.ts';
import { derivativePlan } from '../src/precision/assertion-plans.ts';
import { showArgument } from '../src/runtime/quote.ts';
import { compareValues } from './compare-values.ts';
import { type MatcherCall, type MatcherResult, messageOf } from './context.ts';

const AGREES = 'Expected a difference, but each entry is within the precision plus the uncertainty of its estimate.';

export function toBeDerivativeOf(
  call: MatcherCall,
  f: (x: any) => unknown,
  x: unknown,
  precision?: unknown,
): MatcherResult {
  const { name, received, layer } = call;
  if (typeof f !== 'function') throw new TypeError(`ulpwise: f must be a function, got ${showArgument(f)}.`);
  if (typeof received === 'function')
    throw new TypeError(`ulpwise: ${name} takes the value of the derivative at x, and received a function. Call it.`);
  const plan = derivativePlan(precision, layer);
  const input = inputOf(x, plan.root);
  const estimate = new Estimate(input, differentiate(f, input, plan.root.option('dtype') === 'float32'));
  // The audit would take the uncertainty for a bound that the user can tighten.
  const result = unaudited(() =>
    compareValues(call, estimate.expected, plan, { own: { visit: estimate.visit }, mayRefuseLate: true }),
  );
  if (!result.pass) return result;
  if (estimate.unconfirmed !== undefined) throw estimate.unconfirmed;
  return { pass: true, message: () => messageOf(call, () => AGREES) };
}
