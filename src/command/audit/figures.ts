/** What the audit keeps of the calls at one place. It is plain JSON, and its size does not grow with the calls. */
import type { Precision } from '../../precision/types.ts';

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
  /** The largest of each bound in force, and whether some numbers had others. */
  rtol: number;
  atol: number;
  ulps: number;
  boundsVary: boolean;
  /** The least bound as a share of what `rtol` multiplies. An `rtol` above it would loosen some number. */
  leastAllowedShare: number;
  /** Whether an expected 0 is allowed less than by default, as under `atol: 0`. */
  isStrictAtZero: boolean;
  /** Of the coarsest type among the numbers: its default `rtol`, what may stand for 0, and its epsilon. */
  defaultRtol: number;
  defaultZero: number;
  epsilon: number;
  /** The largest error as a share of its bound. */
  used: number;
  /** The largest error as a share of what `rtol` multiplies, among the numbers that an `rtol` suits. */
  relative?: Example | undefined;
  /** The same, among those that are over 1% off and whose expected number is not their rounding. */
  farOff?: Example | undefined;
  /** The largest error among the others: those near zero, angles and integers. */
  absolute?: Example | undefined;
  /** The largest error of all. */
  largest: number;
  /** Of the errors that are a few roundings and over half of their bound, the one nearest to it. */
  tight?: (Example & { readonly roundings: number }) | undefined;
  /** Of each call's largest number, the one whose bound is the fewest times the default. */
  strictest?: (Example & { readonly timesDefault: number }) | undefined;
}

/** How a call spells its bound: as `toBeCloseTo`, Chai's `closeTo`, `toEqualUlps` or any other matcher does. */
export type Spelling = 'digits' | 'delta' | 'ulps' | 'precision';

export interface Figures {
  calls: number;
  /** The calls that compared no value. */
  emptyCalls: number;
  spelling: Spelling;
  /** The name of the first call's matcher, unless that is one of ours. */
  readonly matcher?: string | undefined;
  /** The first call's own precision, with its `byPath` rules in one flat list. Digits are `decimals`, and a delta `atol`. */
  readonly precision: Precision;
  /** The first call's first pair. */
  readonly first?: Example | undefined;
  /** Whether `maxMismatchRatio` applied in some call. */
  forgives: boolean;
  /** A 32-bit sum over the numbers, in any order. It tells whether two runs compared the same ones. */
  checksum: number;
  readonly errors: Errors[];
}

/** The largest expected number, more than residue, of a call that would pass with a wrong result too. */
export interface BlindExample extends Example {
  readonly passes: 'zero' | 'double';
  /** The name of its test, if the host has told it. */
  readonly test?: string | undefined;
}

/** What the calls at a place would notice. */
export interface Sensitivity {
  /** How many tests reached the place, and the worst example of those in which no call would notice a wrong result. */
  tests: number;
  inTest?: BlindExample | undefined;
  /** Of the calls whose test is not known: how many would notice, how many would not, and the worst of the latter. */
  noticing: number;
  unnoticing: number;
  inCall?: BlindExample | undefined;
}

/** A place in a source file. Both numbers start at 1. */
export interface Place {
  readonly file: string;
  readonly line: number;
  readonly column: number;
}

/** Where a matcher is called in the user's code, which may be in a helper, and those calls. */
export interface MatcherCalls {
  readonly place: Place;
  readonly figures: Figures;
}

/** A place in a test, and the matchers that it led to. */
export interface Site {
  readonly place: Place;
  readonly sensitivity: Sensitivity;
  readonly matchers: MatcherCalls[];
}

/** Passing comparisons that are in no site's figures. */
export interface Skipped {
  readonly reason: string;
  calls: number;
}

export type HostName = 'Jest' | 'Vitest' | 'Jasmine' | 'Chai';

/** That a host was started, or that its own closeness assertions are watched. */
export interface HostEvent {
  readonly host: HostName;
  readonly event: 'started' | 'watched';
}

const { max, min } = Math;

export const placeKey = ({ file, line, column }: Place): string => `${file}:${line}:${column}`;

export const isSamePlace = (a: Place, b: Place): boolean =>
  a.line === b.line && a.column === b.column && a.file === b.file;

function larger<Each extends Record<Key, number>, Key extends string>(
  key: Key,
  a: Each | undefined,
  b: Each | undefined,
): Each | undefined {
  return a === undefined || (b !== undefined && b[key] > a[key]) ? b : a;
}

/** Takes in the bounds of further numbers. */
export function addBounds(all: Errors, { rtol, atol, ulps }: Pick<Errors, 'rtol' | 'atol' | 'ulps'>): void {
  if (rtol === all.rtol && atol === all.atol && ulps === all.ulps) return;
  all.boundsVary = true;
  all.rtol = max(all.rtol, rtol);
  all.atol = max(all.atol, atol);
  all.ulps = max(all.ulps, ulps);
}

function addErrors(all: Errors, more: Errors): void {
  all.size = max(all.size, more.size);
  addBounds(all, more);
  all.boundsVary ||= more.boundsVary;
  all.leastAllowedShare = min(all.leastAllowedShare, more.leastAllowedShare);
  all.isStrictAtZero ||= more.isStrictAtZero;
  all.defaultRtol = max(all.defaultRtol, more.defaultRtol);
  all.defaultZero = max(all.defaultZero, more.defaultZero);
  all.epsilon = max(all.epsilon, more.epsilon);
  all.used = max(all.used, more.used);
  all.relative = larger('share', all.relative, more.relative);
  all.farOff = larger('share', all.farOff, more.farOff);
  all.absolute = larger('error', all.absolute, more.absolute);
  all.largest = max(all.largest, more.largest);
  all.tight = larger('used', all.tight, more.tight);
  if (more.strictest && !(all.strictest && all.strictest.timesDefault <= more.strictest.timesDefault))
    all.strictest = more.strictest;
}

/** Adds the figures of further calls, from this process or another. */
export function addFigures(all: Figures, more: Figures): void {
  all.calls += more.calls;
  all.emptyCalls += more.emptyCalls;
  if (all.spelling !== more.spelling) all.spelling = 'precision';
  all.forgives ||= more.forgives;
  all.checksum = (all.checksum + more.checksum) | 0;
  for (const errors of more.errors) {
    const known = all.errors.find(({ pattern }) => pattern === errors.pattern);
    if (known === undefined) all.errors.push({ ...errors });
    else addErrors(known, errors);
  }
}

/** The figures of the calls that a site has made to the matcher at a place. */
export function figuresAt({ matchers }: Site, place: Place): Figures | undefined {
  return matchers.find((calls) => isSamePlace(calls.place, place))?.figures;
}

export function addCalls(site: Site, calls: MatcherCalls): void {
  const known = figuresAt(site, calls.place);
  if (known === undefined) site.matchers.push(calls);
  else addFigures(known, calls.figures);
}

/** The figures of all these calls, of which there is at least one. None is changed. */
export function sumOfFigures([first, ...others]: readonly Figures[]): Figures {
  const sum = structuredClone(first);
  for (const figures of others) addFigures(sum, figures);
  return sum;
}

/** The gravest first. A line gets the first that holds. */
export const FINDINGS = ['blind', 'tight', 'loose'] as const;

export type Finding = (typeof FINDINGS)[number];
