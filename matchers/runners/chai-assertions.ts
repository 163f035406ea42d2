/** The value matchers under their names in Chai. The plugin and its types are both made from this table. */
import type { ValueMatchers } from '../signatures.ts';

export interface ChaiAssertion {
  readonly matcher: keyof ValueMatchers<void>;
  /** The words that read best before the name, for the first line of a report. */
  readonly chain: string;
}

// A comment on one line would not reach an editor: the declaration build moves it to the end of the row above.
export const ASSERTIONS = {
  /**
   * Passes if the structure is the same and every number is close. A whole number as `precision` counts decimals; it
   * is no `delta`. Default: the precision in force, which starts as `rtol` 1e-9 for float64 and 1e-5 for float32.
   */
  closeToDeep: { matcher: 'toBeCloseToDeep', chain: 'to.be' },
  /**
   * Passes if every number is within `maxUlps` representable steps. Default: the `ulps` in force, else 1.
   */
  equalUlps: { matcher: 'toEqualUlps', chain: 'to' },
  /**
   * As `closeToDeep`, but NaN matches NaN in the same place.
   */
  nanAware: { matcher: 'toBeNaNAware', chain: 'to.be' },
  /**
   * Passes if the shape fits a list of axes such as `['batch', null, 4]`. Default for `options`: any dtype.
   */
  shape: { matcher: 'toHaveShape', chain: 'to.have' },
  /**
   * Passes if there is no NaN or infinity at any depth, and no `null`, `undefined` or hole in an array.
   */
  allFinite: { matcher: 'toBeAllFinite', chain: 'to.be' },
  /**
   * Passes if every number, at any depth, is close to this one. Default: the precision in force.
   */
  allCloseTo: { matcher: 'toBeAllCloseTo', chain: 'to.be' },
  /**
   * Passes if every number, at any depth, is from `min` to `max` or close to an end. Default: the precision in force.
   */
  allBetween: { matcher: 'toBeAllBetween', chain: 'to.be' },
  /**
   * Passes if this is the gradient or Jacobian of `f` at `x`, as far as central differences can tell. It throws where
   * they cannot, as at a kink. Default: the precision in force.
   */
  derivativeOf: { matcher: 'toBeDerivativeOf', chain: 'to.be' },
} as const satisfies Record<string, ChaiAssertion>;

type Table = typeof ASSERTIONS;
type MatcherArguments<Name extends keyof Table> = Parameters<ValueMatchers<void>[Table[Name]['matcher']]>;

/** For `expect` and `should`. An assertion without arguments is made as soon as it is named, so it takes no message. */
export type ChainedAssertions<Result> = {
  [Name in keyof Table]: (
    ...args: MatcherArguments<Name> extends [] ? [] : [...MatcherArguments<Name>, message?: string]
  ) => Result;
};

type Twin<Name extends keyof Table, Result> = (
  received: unknown,
  ...args: [...MatcherArguments<Name>, message?: string]
) => Result;

/** For `assert`: `closeToDeep`, `notCloseToDeep` and so on. */
export type AssertTwins<Result> = { [Name in keyof Table]: Twin<Name, Result> } & {
  [Name in keyof Table as `not${Capitalize<Name>}`]: Twin<Name, Result>;
};
