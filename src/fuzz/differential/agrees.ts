import { unaudited } from '../../compare/audit-hook.ts';
import * as fc from 'fast-check';
import { callLayer } from '../../precision/layer.ts';
import type { Precision } from '../../precision/types.ts';
import { assertClose } from '../../report/compare.ts';
import { type Arbitraries, type Arguments, FunctionPair, type FunctionUnderTest } from './function-pair.ts';

/** A checked and frozen copy, so that a bad precision throws at the call and not as a counterexample. */
function checked(precision: Precision | number | undefined): Precision | undefined {
  return precision === undefined ? undefined : callLayer(precision).precision;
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
  const own = checked(precision);
  return fc.property(...pair.arbitraries, (...input) => assertAgreement(pair.results(input), own)) as never;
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
  const own = checked(precision);
  return fc.asyncProperty(...pair.arbitraries, async (...input) =>
    assertAgreement(await pair.awaitedResults(input), own),
  ) as never;
}

function assertAgreement(
  [received, expected]: readonly [unknown, unknown],
  precision: Precision | number | undefined,
): void {
  unaudited(() => assertClose(received, expected, precision));
}
