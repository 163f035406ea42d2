/** Calls a function around a point, and estimates the derivative of each of its results by each variable. */
import { formats } from '../float/formats.ts';
import { spacingAt } from '../float/grid.ts';
import { abs, is, isFinite, isThenable, max, min } from '../runtime/intrinsics.ts';
import { type Limit, pastLimit } from '../runtime/limits.ts';
import { showArgument } from '../runtime/quote.ts';
import { DTYPE_FACTS } from '../tensor/dtype.ts';
import { sameShape } from '../tensor/layout.ts';
import { isStridedView } from '../tensor/view.ts';
import { measure } from '../value/measure.ts';
import { Resolver } from '../value/resolver.ts';
import { isSequence } from '../value/sequence.ts';
import { toView } from '../value/to-view.ts';
import { type Slope, slopeFrom } from './extrapolate.ts';
import type { Input, Variable } from './variables.ts';

const ENTRY_LIMIT: Limit = { most: 250_000, unit: 'entries in a Jacobian' };

/**
 * By the type that `f` computes in: the `share` of an entry that its uncertainty may be, and a `floor` up to which the
 * uncertainty of a smaller entry is accepted too. Twice the share of float64 is under 0.01%.
 */
export const RESOLUTION = {
  float64: { epsilon: 2 ** -52, share: 4e-5, floor: 1e-9 },
  float32: { epsilon: 2 ** -23, share: 1e-2, floor: 1e-3 },
} as const;

/** Neither number is a simple fraction, so that no step falls on a period or a threshold of `f`, or spares it a rounding. */
const WIDEST_STEP = Math.PI / 13;
const STEP_RATIO = Math.E + 0.3;
const NARROWEST_STEP = 1e-9;

/** Below this, the size of a variable may be the scale on which `f` changes, as for a logarithm. */
const SMALL = 0.01;

export interface Jacobian {
  /** The axes of the result of `f`. */
  readonly shape: readonly number[];
  /** The type that `f` computes in. */
  readonly dtype: Variable['dtype'];
  /** For each variable, the slope of each number in the result, in row-major order. */
  readonly slopes: ReadonlyMap<Variable, readonly Slope[]>;
}

interface Result {
  readonly shape: readonly number[];
  readonly numbers: readonly number[];
  readonly hasFloat32?: boolean;
}

function resultOf(returned: unknown): Result {
  if (typeof returned === 'number') return { shape: [], numbers: [returned] };
  const resolver = new Resolver();
  const value = resolver.resolve(returned);
  if (isSequence(value) || isStridedView(value)) {
    const { shape, dtypes, ragged } = measure(value, resolver);
    const areReal = [...dtypes].every((dtype) => dtype && ['float', 'integer'].includes(DTYPE_FACTS[dtype].family));
    if (areReal && ragged === undefined && !shape.includes(0)) {
      const numbers = toView(value, resolver, 'float64').flat() as number[];
      return { shape, numbers, hasFloat32: dtypes.has('float32') };
    }
  }
  const got = isThenable(returned) ? 'a Promise' : showArgument(returned);
  throw new TypeError(
    `ulpwise: f must return a number, or a rectangular array or tensor of float64 or float32, got ${got}.`,
  );
}

function rounded(value: number, { dtype }: Variable): number {
  return dtype === 'float32' ? Math.fround(value) : value;
}

/** Steps for an `f` that computes in `dtype` and changes on this scale, the smallest first. x ± each is exact. */
function stepsFor(variable: Variable, scale: number, dtype: Variable['dtype']): number[] {
  const size = abs(variable.value);
  // `f` may add the variable to a number as large as the scale, and lose what is below the spacing there.
  const spacing = max(spacingAt(size, formats[variable.dtype]), spacingAt(max(size, scale), formats[dtype]));
  const narrowest = max(NARROWEST_STEP * min(scale, 1), 16 * spacing);
  const steps: number[] = [];
  for (let step = WIDEST_STEP * scale; step >= narrowest; step /= STEP_RATIO)
    steps.unshift(rounded(size + step, variable) - size);
  return steps;
}

/** At a point that is not round, only float32 arithmetic gives results that fit float32 and are not round either. */
function showFloat32(results: readonly number[]): boolean {
  return (
    results.every((each) => Math.fround(each) === each) && results.some((each) => Number(each.toPrecision(7)) !== each)
  );
}

/** Whether narrower steps have nothing to add. At a small variable, the secant is no measure of the slope. */
function isSettled({ value, uncertainty, secant, doubt }: Slope, share: number, isSmall: boolean): boolean {
  const isConstant = secant === 0;
  const isWellWithinShare = uncertainty < (share / 40) * max(abs(value), isSmall ? 0 : secant);
  return doubt === undefined && (isConstant || isWellWithinShare);
}

/** Whether the slope from narrower steps is the better one. They may have been lost in a rounding inside `f`. */
function improvesOn(usual: Slope, fine: Slope, share: number): boolean {
  const isSharp = fine.uncertainty < min(usual.uncertainty, share * max(abs(fine.value), fine.secant));
  const sawSlope = usual.uncertainty < usual.secant / 100;
  return isSharp && (!sawSlope || abs(fine.value - usual.value) <= fine.uncertainty + usual.uncertainty);
}

/** @param isFloat32 Whether the user has said that `f` computes in float32. */
export function differentiate(f: (x: unknown) => unknown, input: Input, isFloat32: boolean): Jacobian {
  const atX = (): Result => resultOf(f(input.copy(({ value }) => value)));
  const { shape, numbers: results, hasFloat32 } = atX();
  if (results.length * input.variables.length > ENTRY_LIMIT.most) throw pastLimit(ENTRY_LIMIT, 'Check a smaller case.');
  const notFinite = results.find((result) => !isFinite(result));
  if (notFinite !== undefined)
    throw new RangeError(`ulpwise: f gives ${notFinite} at x, so it has no derivative there.`);
  const checkRepeats = (): void => {
    const { numbers } = atX();
    const at = results.findIndex((result, index) => !is(result, numbers[index]));
    if (at < 0) return;
    throw new TypeError(
      `ulpwise: the result of f changes between calls with the same x, from ${results[at]} to ${numbers[at]}. ` +
        'Seed its random numbers inside f, and let it keep no state.',
    );
  };
  /** Where `f` throws, or gives another shape, it is outside its domain. */
  const beside = (valueOf: (variable: Variable) => number): readonly number[] => {
    const copy = input.copy(valueOf);
    try {
      const result = resultOf(f(copy));
      if (sameShape(result.shape, shape)) return result.numbers;
    } catch {
      // The steps are ours, so the error is none of the user's.
    }
    return results.map(() => NaN);
  };
  checkRepeats();

  const probe = beside((each) => rounded(each.value + 1e-3 * WIDEST_STEP * (each.value || 1), each));
  const dtype = isFloat32 || hasFloat32 || showFloat32(probe) ? 'float32' : 'float64';
  const { epsilon, share } = RESOLUTION[dtype];

  const slopesOnScale = (variable: Variable, scale: number): Slope[] => {
    const moved = (by: number): readonly number[] =>
      beside((each) => (each === variable ? each.value + by : each.value));
    const sides = stepsFor(variable, scale, dtype).map((step) => ({ step, left: moved(-step), right: moved(step) }));
    const shortestPlateau = max(1e-4 * min(scale, 1), 1e-6 * scale);
    return results.map((result, at) => {
      const samples = sides.map(({ step, left, right }) => ({ step, left: left[at], right: right[at] }));
      return slopeFrom(samples, { result, epsilon, share, shortestPlateau });
    });
  };
  const slopesBy = (variable: Variable): Slope[] => {
    const size = abs(variable.value);
    const usual = slopesOnScale(variable, max(size, 1));
    const isSmall = size > 0 && size < SMALL;
    if (usual.every((slope) => isSettled(slope, share, isSmall))) return usual;
    const finer = slopesOnScale(variable, isSmall ? size : max(size, 1) / 1000);
    return finer.map((fine, at) => (improvesOn(usual[at], fine, share) ? fine : usual[at]));
  };
  const slopes = new Map(input.variables.map((variable) => [variable, slopesBy(variable)]));
  checkRepeats();
  return { shape, dtype, slopes };
}
