import * as fc from 'fast-check';
import { unaudited } from '../../compare/audit-hook.ts';
import { callLayer } from '../../precision/layer.ts';
import type { Precision } from '../../precision/types.ts';
import { assertClose } from '../../report/compare.ts';
import {
  type Arbitraries,
  type Arguments,
  FunctionPair,
  type FunctionUnderTest,
  type Results,
} from './function-pair.ts';

/** The precision is checked and copied here, so that a bad one throws at the call and not as a counterexample. */
function assertionUnder(precision: Precision | number | undefined): (results: Results) => void {
  const own = precision === undefined ? undefined : callLayer(precision).precision;
  return ([received, expected]) => unaudited(() => assertClose(received, expected, own));
}

/**
 * A property for `fc.assert`: on every input, what `candidate` returns is close to what `reference` does. Each gets
 * its own copy of the arguments, with their layout kept. The report is the `cause` of fast-check's error. The precision
 * context is read on each run.
 *
 * @param arbitraries One for each argument.
 * @param precision A whole number means `decimals`. Default: the precision in force.
 */
export function agrees<Args extends Arguments>(
  candidate: FunctionUnderTest<Args>,
  reference: FunctionUnderTest<Args>,
  arbitraries: Arbitraries<Args>,
  precision?: Precision | number,
): ReturnType<typeof fc.property<Args>> {
  const pair = new FunctionPair('agrees', { candidate, reference }, arbitraries);
  const assert = assertionUnder(precision);
  return fc.property(...pair.arbitraries, (...input) => assert(pair.results(input))) as never;
}

/**
 * As `agrees`, for functions that may return promises. The candidate has settled before the reference is called.
 *
 * @param arbitraries One for each argument.
 * @param precision A whole number means `decimals`. Default: the precision in force.
 */
export function agreesAsync<Args extends Arguments>(
  candidate: FunctionUnderTest<Args>,
  reference: FunctionUnderTest<Args>,
  arbitraries: Arbitraries<Args>,
  precision?: Precision | number,
): ReturnType<typeof fc.asyncProperty<Args>> {
  const pair = new FunctionPair('agreesAsync', { candidate, reference }, arbitraries);
  const assert = assertionUnder(precision);
  return fc.asyncProperty(...pair.arbitraries, async (...input) => assert(await pair.awaitedResults(input))) as never;
}
