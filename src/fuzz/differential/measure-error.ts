import * as fc from 'fast-check';
import type { Precision } from '../../precision/types.ts';
import { checkCount } from '../../precision/validate.ts';
import { compare, formatComparison } from '../../report/compare.ts';
import { ROUNDING_SHARE } from '../../report/advice/noise.ts';
import { checkOptionKeys } from '../../runtime/choices.ts';
import { clip, showArgument } from '../../runtime/quote.ts';
import { reasonOf } from '../../snapshot/faults.ts';
import { ErrorSurvey, type WorstError } from './error-survey.ts';
import { inputsOf } from './inputs.ts';
import { type Arbitraries, type Arguments, FunctionPair, type FunctionUnderTest } from './function-pair.ts';

/** How `measureError` samples. */
export interface MeasureErrorOptions {
  /** How many inputs to generate. Default: 1,000. */
  readonly numRuns?: number | undefined;
  /** The same seed gives the same inputs. Default: the seed of `fc.configureGlobal`, or else a random one. */
  readonly seed?: number | undefined;
}

/** What `measureError` found. */
export interface ErrorMeasurement<Input> {
  /** The largest |candidate − reference|. */
  absolute: WorstError<Input>;
  /** The largest error as a share of what `rtol` multiplies. */
  relative: WorstError<Input>;
  /** The most representable steps apart. */
  ulps: WorstError<Input>;
  /**
   * The tightest bounds under which every run passes, rounded up to two digits. Absent when NaN or infinity differ, or
   * when rounding does not explain every error, by the rule for a report's suggestion.
   */
  suggestion?: Precision;
  /** How many inputs were measured. Those that `fc.pre` turned down do not count. */
  numRuns: number;
  /** The seed that repeats this measurement. */
  seed: number;
}

function checkOptions(options: MeasureErrorOptions): { numRuns: number; seed: number } {
  checkOptionKeys('measureError()', options, ['numRuns', 'seed']);
  const { numRuns = 1000, seed = fc.readConfigureGlobal().seed ?? Math.floor(Math.random() * 2 ** 31) } = options;
  if (checkCount(numRuns, 'numRuns') === 0) throw new RangeError('ulpwise: numRuns must be 1 or more, got 0.');
  if (!Number.isSafeInteger(seed)) {
    throw new TypeError(`ulpwise: the seed of measureError() must be a whole number, got ${showArgument(seed)}.`);
  }
  return { numRuns, seed };
}

/**
 * Runs two functions on many inputs, as `agrees` does, and gives the worst errors and the tolerance that they call
 * for. It follows the precision context in all but its bounds. It throws if the results differ in anything but numbers.
 *
 * @param arbitraries One for each argument.
 */
export function measureError<Args extends Arguments>(
  candidate: FunctionUnderTest<Args>,
  reference: FunctionUnderTest<Args>,
  arbitraries: Arbitraries<Args>,
  options: MeasureErrorOptions = {},
): ErrorMeasurement<Args> {
  const pair = new FunctionPair('measureError', { candidate, reference }, arbitraries);
  const { numRuns, seed } = checkOptions(options);
  const survey = new ErrorSurvey<Args>();
  for (const input of inputsOf(pair.arbitraries, seed, numRuns)) {
    try {
      const [received, expected] = pair.results(input);
      if (survey.add(input as Args, received, expected)) continue;
      const report = formatComparison(compare(received, expected, { rtol: ROUNDING_SHARE, equalNaN: true }));
      throw new Error(`the results differ in more than their numbers.\n\n${report}`);
    } catch (cause) {
      if (fc.PreconditionFailure.isFailure(cause)) continue;
      const place = `the input ${clip(fc.stringify(input), 1000)} (seed ${seed})`;
      throw new Error(`ulpwise: measureError() stopped at ${place}: ${reasonOf(cause)}`, { cause });
    }
  }
  const { absolute, relative, ulps } = survey.worst;
  if (absolute === undefined || relative === undefined || ulps === undefined) {
    const reason = survey.runs.length === 0 ? 'fc.pre() turned down every input' : 'no result held a number to compare';
    throw new Error(`ulpwise: measureError() has nothing to measure, since ${reason}.`);
  }
  const suggestion = survey.suggest();
  return { absolute, relative, ulps, ...(suggestion && { suggestion }), numRuns: survey.runs.length, seed };
}
