import type { Precision } from '../precision/types.ts';

/**
 * - `number`: two finite numbers are out of bounds. `nan` and `infinity`: one of the two is that.
 * - `norm`: the error of a whole array is out of bounds.
 * - `missing`, `extra`: the received value lacks a key, or has one too many.
 * - `type`, `shape`, `dtype`, `class`, `unit`: the two differ in that.
 * - `value`: two strings, dates or the like differ.
 * - `unpaired`: a member of a Set or of an `unordered` array has no partner.
 * - `matcher`, `predicate`: an asymmetric matcher or a `byPath` function said no.
 */
export type MismatchKind =
  | 'number'
  | 'nan'
  | 'infinity'
  | 'norm'
  | 'missing'
  | 'extra'
  | 'type'
  | 'shape'
  | 'dtype'
  | 'class'
  | 'unit'
  | 'value'
  | 'unpaired'
  | 'matcher'
  | 'predicate';

/** One difference. */
export interface Mismatch {
  /** Where it is, spelled as a `byPath` pattern. The top level is `''`. */
  path: string;
  /** What differs. */
  kind: MismatchKind;
  /**
   * The received value there. For `shape`, `dtype` and `unit`, that property of it, and for `norm`, the norm of the error.
   * A decimal or fraction is text. Under `upToSign`, a number has the sign that fits better.
   */
  received: unknown;
  /** The expected value there, in the same form. For `norm`, the error that is allowed. */
  expected: unknown;
}

/** The likely causes that ulpwise can check for. */
export type HintKind =
  | 'transposed'
  | 'reordered'
  | 'shifted'
  | 'sign'
  | 'scale'
  | 'offset'
  | 'lower-precision'
  | 'near-zero'
  | 'too-tight'
  | 'nan'
  | 'rounded'
  | 'text'
  | 'period'
  | 'overflow'
  | 'adapter';

/** A likely cause of a failure. It has been checked on the data. */
export interface Hint {
  /** Which cause. */
  kind: HintKind;
  /** The cause and its remedy, in a sentence or two. */
  message: string;
  /**
   * The precision that the message offers, to lay over the assertion's own. It has been tried, and passes. Bounds in it
   * replace the assertion's own, and its `byPath` repeats the assertion's other entries. That of `text`, `period`, `sign`
   * or `nan` comes with a bound, where one is needed and may be offered.
   */
  remedy?: Precision;
}

/** The outcome of comparing two values. */
export interface Comparison {
  /** Whether they are close. */
  pass: boolean;
  /** How many numbers were looked at. */
  compared: number;
  /** How many differences there are, listed or not. */
  mismatched: number;
  /** The first few differences, the one that is furthest beyond its bound, and the one with the largest error. */
  mismatches: Mismatch[];
  /**
   * The largest errors among the mismatches of finite numbers. Absent if there are none. It also looks inside arrays that
   * fail under `norm`, and inside the first eight members without a partner.
   */
  worst?: Record<'absolute' | 'relative' | 'ulps', { error: number; path: string }>;
  /**
   * The tightest bounds that pass, rounded up to two digits, to use in place of the assertion's own. Absent when
   * structure, NaN or infinity differ, or when rounding does not explain every number that fails.
   */
  suggestion?: Precision;
  /** The likely causes. */
  hints: Hint[];
}
