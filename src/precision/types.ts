import type { FloatDType } from '../float/formats.ts';

/** How far apart two numbers may be. Naming any bound replaces all those of outer layers, and the unnamed are off. */
export interface Bounds {
  /** The relative bound. Default: 1e-9 for float64, 1e-5 for float32, 1e-3 for float16, 1.6e-2 for bfloat16. */
  readonly rtol?: number | undefined;
  /** The absolute bound, added to the relative one. Default: off. */
  readonly atol?: number | undefined;
  /** Numbers also match if at most this many representable steps apart. Default: off. */
  readonly ulps?: number | undefined;
  /** Spells `atol` as 0.5·10⁻ⁿ, as `toBeCloseTo` does. It may be negative or fractional. Default: off. */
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
   * enclosing expected array or tensor. Default: `'expected'`.
   */
  readonly relativeTo?: 'expected' | 'larger' | 'array' | undefined;
  /** Judge floats as this type. Default: the coarser type of the two sides, where a plain number is float64. */
  readonly dtype?: FloatDType | undefined;
  /** NaN matches NaN. Default: false. */
  readonly equalNaN?: boolean | undefined;
  /** 0 and -0 differ. Default: false. */
  readonly signedZero?: boolean | undefined;
  /**
   * The share of each array or tensor, from 0 to 1 and rounded down, that may be out of bounds. It never
   * forgives a lone number, structure, NaN or infinity. Default: 0.
   */
  readonly maxMismatchRatio?: number | undefined;
  /**
   * Each array or tensor passes as a whole if ‖received − expected‖ ≤ atol + rtol·‖expected‖. `'rms'` divides both
   * norms by √n. Default: off, so that each number is judged alone.
   */
  readonly norm?: 'l2' | 'rms' | undefined;
  /** Numbers lie on a circle of this length, such as 360. `rtol` and `ulps` then go by its size. Default: off. */
  readonly period?: number | undefined;
  /**
   * `true`: the value may be negated, all of its numbers together. `'rows'` or `'columns'`: each row or column of the
   * last two axes may be, as a whole. Default: false.
   */
  readonly upToSign?: boolean | 'rows' | 'columns' | undefined;
  /** The numbers inside strings are compared as numbers, and the text between them must be equal. Default: false. */
  readonly numbersInText?: boolean | undefined;
  /**
   * `true`: two whole numbers must be equal under any bound. `false`: no number is exact for being whole. Default: they
   * must be equal until a bound is named, and always as Map keys and in text.
   */
  readonly exactIntegers?: boolean | undefined;
  /** How many milliseconds two Dates may be apart. No other bound reaches a Date. Default: 0. */
  readonly dateTolerance?: number | undefined;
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
