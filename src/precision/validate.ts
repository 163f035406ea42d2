import { checkFloatDType } from '../float/formats.ts';
import { checkChoice, unknownChoice } from '../runtime/choices.ts';
import { abs, isFinite, isInteger, isPlainObject, keys } from '../runtime/intrinsics.ts';
import { boundText, showArgument } from '../runtime/quote.ts';
import type { PathRule, Precision } from './types.ts';

const { freeze, fromEntries, hasOwn } = Object;

const SPELLINGS = [
  ['atol', 'decimals'],
  ['rtol', 'significantDigits'],
] as const;

/** Checks one option's value and returns what to keep. `name` is the option as an error should spell it. */
type Check = (value: unknown, name: string, depth: number) => unknown;

function numberCheck(wanted: string, accepts: (value: number) => boolean): (value: unknown, name: string) => number {
  return (value, name) => {
    if (typeof value === 'number' && accepts(value)) return value;
    const message = `ulpwise: ${name} must be ${wanted}, got ${showArgument(value)}.`;
    throw typeof value === 'number' ? new RangeError(message) : new TypeError(message);
  };
}

const checkSize = numberCheck('a finite number, 0 or more', (value) => isFinite(value) && value >= 0);
export const checkCount = numberCheck('a whole number, 0 or more', (value) => isInteger(value) && value >= 0);

export function checkFlag(value: unknown, name: string): boolean {
  if (typeof value === 'boolean') return value;
  throw new TypeError(`ulpwise: ${name} must be true or false, got ${showArgument(value)}.`);
}

const BOUND_CHECKS: Readonly<Record<string, Check>> = {
  rtol: checkSize,
  atol: checkSize,
  ulps: checkCount,
  // A tiny fraction is a tolerance under the wrong key, and would allow a difference of nearly 0.5.
  decimals: numberCheck(
    'a count of digits from -300 to 322, such as 6 or 1.5',
    (value) => value >= -300 && value <= 322 && (value === 0 || abs(value) >= 0.1),
  ),
  significantDigits: numberCheck(
    'a whole number from 1 to 322',
    (value) => isInteger(value) && value >= 1 && value <= 322,
  ),
};

/** The keys that name a bound. */
export const BOUND_KEYS: readonly string[] = keys(BOUND_CHECKS);

const CHECKS: Readonly<Record<string, Check>> = {
  ...BOUND_CHECKS,
  relativeTo: (value, name) => checkChoice(name, value, ['expected', 'larger', 'array']),
  dtype: checkFloatDType,
  equalNaN: checkFlag,
  signedZero: checkFlag,
  maxMismatchRatio: numberCheck('a share from 0 to 1', (value) => value >= 0 && value <= 1),
  norm: (value, name) => checkChoice(name, value, ['l2', 'rms']),
  period: numberCheck('a finite number above 0', (value) => isFinite(value) && value > 0),
  upToSign: (value, name) => {
    if (typeof value === 'boolean' || value === 'rows' || value === 'columns') return value;
    throw new TypeError(`ulpwise: ${name} must be true, false, 'rows' or 'columns', got ${showArgument(value)}.`);
  },
  numbersInText: checkFlag,
  exactIntegers: checkFlag,
  dateTolerance: checkSize,
  partial: checkFlag,
  unordered: checkFlag,
  strict: checkFlag,
  byDtype: (value, name, depth) =>
    checkedCopy(value, name, (bounds, dtype) =>
      checkOptions(bounds, BOUND_CHECKS, `${name}.${checkFloatDType(dtype)}`, depth),
    ),
  byPath: (value, name, depth) =>
    checkedCopy(value, name, (rule, pattern) => checkRule(rule, `${name}[${showArgument(pattern)}]`, depth + 1)),
};

/** What other tools call our options, where spelling alone would not lead to the right one. */
const SYNONYMS = new Map<string, string>([
  ...['eps', 'epsilon', 'tolerance', 'delta'].map((name) => [name, 'atol'] as const),
  ['relative', 'rtol'],
  ...['digits', 'numDigits', 'precision', 'places'].map((name) => [name, 'decimals'] as const),
  ['ignore', 'byPath'],
]);

/** A frozen copy of an object, without its `undefined` values and with each other one checked. */
function checkedCopy(given: unknown, name: string, check: (value: unknown, key: string) => unknown): object {
  if (!isPlainObject(given))
    throw new TypeError(`ulpwise: ${name} must be a plain object, got ${showArgument(given)}.`);
  const entries: [string, unknown][] = [];
  for (const key of keys(given)) {
    const value = given[key];
    if (value !== undefined) entries.push([key, check(value, key)]);
  }
  return freeze(fromEntries(entries));
}

function checkOptions(
  given: unknown,
  checks: Readonly<Record<string, Check>>,
  owner: string,
  depth: number,
): Precision {
  const prefix = owner === '' ? '' : `${owner}.`;
  const options: Precision = checkedCopy(given, owner || 'precision', (value, key) => {
    if (hasOwn(checks, key)) return checks[key](value, prefix + key, depth);
    throw unknownChoice(`${owner || 'precision'} option`, key, keys(checks), SYNONYMS.get(key));
  });
  for (const [bound, spelling] of SPELLINGS) {
    if (options[bound] !== undefined && options[spelling] !== undefined) {
      throw new TypeError(`ulpwise: ${prefix}${bound} and ${prefix}${spelling} spell the same bound. Name only one.`);
    }
  }
  return options;
}

function checkRule(rule: unknown, name: string, depth: number): PathRule {
  if (typeof rule === 'function') return rule as PathRule;
  if (typeof rule === 'string') return checkChoice(`${name} rule`, rule, ['exact', 'ignore'] as const);
  if (depth > 16) throw new RangeError('ulpwise: byPath rules are nested more than 16 deep. Does one hold itself?');
  if (isPlainObject(rule)) return checkOptions(rule, CHECKS, name, depth);
  throw new TypeError(
    `ulpwise: ${name} must be a precision such as { atol: 1e-6 }, 'exact', 'ignore' or a function, got ${showArgument(rule)}.`,
  );
}

/** A checked and frozen copy of a precision. A whole number of 1 or more means `decimals`. */
export function checkPrecision(given: unknown): Precision {
  if (typeof given !== 'number') return checkOptions(given, CHECKS, '', 0);
  if (isInteger(given) && given >= 1) return checkOptions({ decimals: given }, CHECKS, '', 0);
  const bound = boundText(isFinite(given) && given >= 0 ? given : 1e-6);
  throw new TypeError(
    `ulpwise: the precision ${showArgument(given)} is ambiguous: a bare number counts decimals, and must be a whole ` +
      `number, 1 or more. For a tolerance, write { atol: ${bound} } or { rtol: ${bound} }.` +
      (isInteger(given) || given > 1 ? ` For what toBeCloseTo means by it, write { decimals: ${given} }.` : ''),
  );
}
