import type { FloatDType } from '../float/formats.ts';

/** How far apart two numbers may be. Naming any bound replaces all those of outer layers, and the unnamed are off. */
export interface Bounds {
  /** The relative bound. Default: 1e-9 for float64, 1e-5 for float32, 1e-3 for float16, 1.6e-2 for bfloat16. */
  readonly rtol?: number | undefined;
  /** The absolute bound, added to the relative one. Default: off. */
  readonly atol?: number | undefined;
  /** Numbers also match if at most this many representable steps apart. Default: off. */
  readonly ulps?: number | undefined;
  /** Spells `atol` as 0.5·10⁻ⁿ, as `toBeCloseTo` does. Default: off. */
  readonly decimals?: number | undefined;
  /** Spells `rtol` as 10⁻ⁿ. Default: off. */
  readonly significantDigits?: number | undefined;
}

/** Judges the node that a pattern matches. It must return a boolean. */
export type PathPredicate = (received: any, expected: any) => boolean;

/** What holds at a path and below it. `'ignore'` also forgives a missing or extra key. */
export type PathRule = Precision | 'exact' | 'ignore' | PathPredicate;

/** When two values count as close. A key that is `undefined` counts as not named. */
export interface Precision extends Bounds {
  /**
   * What `rtol` multiplies: the expected number, the larger of the two, or the largest finite magnitude in the
   * enclosing expected tensor or nest of arrays. Default: `'expected'`.
   */
  readonly relativeTo?: 'expected' | 'larger' | 'array' | undefined;
  /** Judge floats as this type. Default: the coarser type of the two sides, where a plain number is float64. */
  readonly dtype?: FloatDType | undefined;
  /** NaN matches NaN. Default: false. */
  readonly equalNaN?: boolean | undefined;
  /** 0 and -0 differ. Default: false. */
  readonly signedZero?: boolean | undefined;
  /**
   * The share of each tensor or nest of arrays, from 0 to 1 and rounded down, that may be out of bounds. It never
   * forgives a lone number, structure, NaN or infinity. Default: 0.
   */
  readonly maxMismatchRatio?: number | undefined;
  /** Received objects may have extra keys, as in `toMatchObject`. Default: false. */
  readonly partial?: boolean | undefined;
  /** The outermost arrays, or axis 0 of a tensor, match in any order. Default: false. */
  readonly unordered?: boolean | undefined;
  /** Classes, dtypes, `undefined` properties and holes must agree too, as in `toStrictEqual`. Default: false. */
  readonly strict?: boolean | undefined;
  /** Bounds for one float type, applied after this object's own. Default: none. */
  readonly byDtype?: { readonly [DType in FloatDType]?: Bounds | undefined } | undefined;
  /** Rules by path pattern, such as `layers[*].bias` or `**.id`. The deepest match wins, then the latest. Default: none. */
  readonly byPath?: { readonly [pattern: string]: PathRule | undefined } | undefined;
}
