/** What the audit keeps of the calls at one line. It is plain JSON, and its size does not grow with the calls. */
import type { Precision } from '../precision/types.ts';

/** Two numbers that were compared, or two arrays under a norm. */
export interface Example {
  /** A number that JSON cannot hold is spelled out. Under a norm, both are left out. */
  readonly received: number | string | undefined;
  readonly expected: number | string | undefined;
  /** The magnitude or norm of the expected side. */
  readonly size: number;
  readonly error: number;
  /** The largest error that would have passed. */
  readonly allowed: number;
  /** The error as a share of its bound, and of what `rtol` multiplies. */
  readonly used: number;
  readonly share: number;
}

/** The errors of the numbers whose bounds were named in one place. */
export interface Errors {
  /** The `byPath` pattern that named them, or `null` for the top of the precision. */
  readonly pattern: string | null;
  /** The largest expected magnitude. */
  size: number;
  /** The largest of each bound in force. */
  rtol: number;
  atol: number;
  ulps: number;
  /** Of the coarsest type among the numbers: its default `rtol`, what may stand for 0, and its epsilon. */
  defaultRtol: number;
  defaultZero: number;
  epsilon: number;
  /** The largest error as a share of what `rtol` multiplies, among the numbers that an `rtol` suits. */
  relative?: Example | undefined;
  /** The largest error among the others: those near zero, angles and integers. */
  absolute?: Example | undefined;
  /** The largest error of all. Only a line of lone numbers has it exactly. */
  largest: number;
  /** Of the errors that are a few roundings and over half of their bound, the one nearest to it. */
  tight?: (Example & { readonly roundings: number }) | undefined;
  /** Whether these bounds are over 1,000 times the defaults in some call. */
  isLoose: boolean;
}

/** How a line spells its bound: as `toBeCloseTo`, Chai's `closeTo`, `toEqualUlps` or any other matcher does. */
export type Spelling = 'digits' | 'delta' | 'ulps' | 'precision';

export interface Figures {
  calls: number;
  /** The calls that compared no value. */
  emptyCalls: number;
  spelling: Spelling;
  /** The first call's own precision, with its `byPath` rules in one flat list. */
  readonly precision: Precision;
  /** Whether `maxMismatchRatio` applied in some call. */
  forgives: boolean;
  /** The largest error as a share of its bound. */
  used: number;
  /** Whether some call would fail both with its received numbers 0 and with them doubled. */
  noticesChange: boolean;
  /** The largest expected number that is more than residue, in a call that would not. */
  blind?: (Example & { readonly passes: 'zero' | 'double' }) | undefined;
  /** Whether some call fails the defaults, or has a bound within 1,000 times theirs. */
  needsBound: boolean;
  /** The least factor by which a call's bound is above the defaults. */
  looseness?: number | undefined;
  readonly errors: Errors[];
}

/** A line of a test, and its calls. */
export interface Site {
  readonly file: string;
  readonly line: number;
  readonly figures: Figures;
}

/** Passing comparisons that are in no site's figures. */
export interface Skipped {
  readonly reason: string;
  calls: number;
}

const { max, min } = Math;

function larger<Each extends Record<Key, number>, Key extends string>(
  key: Key,
  a: Each | undefined,
  b: Each | undefined,
): Each | undefined {
  return a === undefined || (b !== undefined && b[key] > a[key]) ? b : a;
}

function addErrors(all: Errors, more: Errors): void {
  all.size = max(all.size, more.size);
  all.rtol = max(all.rtol, more.rtol);
  all.atol = max(all.atol, more.atol);
  all.ulps = max(all.ulps, more.ulps);
  all.defaultRtol = max(all.defaultRtol, more.defaultRtol);
  all.defaultZero = max(all.defaultZero, more.defaultZero);
  all.epsilon = max(all.epsilon, more.epsilon);
  all.relative = larger('share', all.relative, more.relative);
  all.absolute = larger('error', all.absolute, more.absolute);
  all.largest = max(all.largest, more.largest);
  all.tight = larger('used', all.tight, more.tight);
  all.isLoose ||= more.isLoose;
}

/** Adds the figures of further calls, from this process or another. */
export function addFigures(all: Figures, more: Figures): void {
  all.calls += more.calls;
  all.emptyCalls += more.emptyCalls;
  if (all.spelling !== more.spelling) all.spelling = 'precision';
  all.forgives ||= more.forgives;
  all.used = max(all.used, more.used);
  all.noticesChange ||= more.noticesChange;
  all.blind = larger('size', all.blind, more.blind);
  all.needsBound ||= more.needsBound;
  if (more.looseness !== undefined) all.looseness = min(all.looseness ?? more.looseness, more.looseness);
  for (const errors of more.errors) {
    const known = all.errors.find(({ pattern }) => pattern === errors.pattern);
    if (known === undefined) all.errors.push(errors);
    else addErrors(known, errors);
  }
}
