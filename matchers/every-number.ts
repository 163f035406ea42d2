/** The matchers that make one demand of every number in a value. */
import { Band, End } from '../src/compare/checks/band.ts';
import { disorderText, EveryNumber, isLess } from '../src/compare/checks/every-number.ts';
import { numbersInText } from '../src/compare/options/numbers-in-text.ts';
import { everyNumberPlan } from '../src/precision/assertion-plans.ts';
import type { Policy } from '../src/precision/policy.ts';
import { showArgument } from '../src/runtime/quote.ts';
import { isComplex, isNaNScalar, isScalar, type Real, scalarText } from '../src/scalar/scalar.ts';
import { isStridedView } from '../src/tensor/view.ts';
import { unboxedNumber } from '../src/value/atom.ts';
import { isOpaque } from '../src/value/kind.ts';
import { containerOf } from '../src/value/parts.ts';
import { opaqueRefusal, Resolver } from '../src/value/resolver.ts';
import { unboxed } from '../src/value/sequence.ts';
import { splitForRange } from '../src/value/split-text.ts';
import { STOP, traverse } from '../src/value/traverse.ts';
import { compareValues } from './compare-values.ts';
import type { MatcherCall, MatcherResult } from './context.ts';

function holdsNumber(received: unknown, root: Policy, resolver: Resolver): boolean {
  return traverse(received, root, resolver, (value, { role, policy }) => {
    if (role === 'key' || policy.state.role === 'size' || policy.skipsAll) return undefined;
    if (isOpaque(value)) throw opaqueRefusal(value as object);
    const isNumber = numbersInText.appliesTo(value, policy)
      ? splitForRange(value).values.length > 0
      : isScalar(unboxedNumber(unboxed(value)));
    // One element stands for the others of a tensor, and may be a gap.
    const hasGap = isStridedView(value) && value.dtype !== 'bool' && unboxed(value) === null;
    return !policy.skipped && (isNumber || hasGap) ? STOP : value;
  });
}

/** Throws for a value without a number, of which any demand would hold. */
function meets(call: MatcherCall, demand: EveryNumber, precision: unknown): MatcherResult {
  const plan = everyNumberPlan(precision, call.layer, !demand.isOneNumber);
  // The search may use up an iterator, and then only its resolver knows what that held.
  const resolver = new Resolver();
  if (!holdsNumber(call.received, plan.root, resolver))
    throw new TypeError(`ulpwise: ${call.name} found no number in the received value, so there is nothing to check.`);
  return compareValues(call, demand, plan, { own: { resolver }, mayRefuseLate: demand.band !== undefined });
}

export function toBeAllCloseTo(call: MatcherCall, given: unknown, precision?: unknown): MatcherResult {
  const number = unboxed(new Resolver().resolve(given));
  if (isScalar(number)) return meets(call, new EveryNumber(number, number), precision);
  throw new TypeError(`ulpwise: the argument of ${call.name} must be a number, got ${showArgument(given)}.`);
}

function endOfRange(name: End['name'], given: unknown): End {
  const resolver = new Resolver();
  const end = unboxed(resolver.resolve(given));
  if (!isScalar(end) && containerOf(end) === undefined) {
    throw new TypeError(
      `ulpwise: ${name} must be a number, or be shaped like the received value, got ${showArgument(given)}.`,
    );
  }
  if (isScalar(end) && (isComplex(end) || isNaNScalar(end)))
    throw new RangeError(`ulpwise: ${name} must be a real number, got ${scalarText(end)}.`);
  return new End(name, end, resolver, isScalar(end));
}

function rangeOf(min: End, max: End): EveryNumber {
  if (!min.isSingle || !max.isSingle) return EveryNumber.within(new Band(min, max));
  const [low, high] = [min.value as Real, max.value as Real];
  if (isLess(high, low)) throw new RangeError(`ulpwise: ${disorderText(low, high)}`);
  return new EveryNumber(low, high);
}

export function toBeAllBetween(call: MatcherCall, min: unknown, max: unknown, precision?: unknown): MatcherResult {
  return meets(call, rangeOf(endOfRange('min', min), endOfRange('max', max)), precision);
}
