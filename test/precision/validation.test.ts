import { describe, expect, test } from 'vitest';
import { createMatchers } from '../../matchers/index.ts';
import { isClose, setPrecision, withPrecision } from '../../src/index.ts';
import { closeSnapshotPlan } from '../../src/precision/assertion-plans.ts';
import { checkPrecision } from '../../src/precision/validate.ts';
import { passes, refuses } from '../support/verdicts.ts';

const endless = { byPath: {} };
endless.byPath.a = endless;

test.each([
  [{ rTol: 1 }, TypeError, 'option "rTol". Did you mean "rtol"?'],
  [{ equalNan: true }, TypeError, 'Did you mean "equalNaN"?'],
  [{ epsilon: 1 }, TypeError, 'Did you mean "atol"?'],
  [{ toString: 1 }, TypeError, 'unknown precision option "toString"'],
  [{ rtol: -1 }, RangeError, 'rtol must be a finite number, 0 or more, got -1'],
  [{ atol: NaN }, RangeError, 'atol must be'],
  [{ atol: Infinity }, RangeError, 'atol must be'],
  [{ atol: '1' }, TypeError, 'got "1"'],
  [{ atol: null }, TypeError, 'got null'],
  [{ ulps: 1.5 }, RangeError, 'ulps must be a whole number'],
  [{ ulps: -1 }, RangeError, 'ulps must be a whole number'],
  [{ decimals: -301 }, RangeError, 'decimals must be'],
  [{ decimals: 1e-3 }, RangeError, 'decimals must be'],
  [{ decimals: 323 }, RangeError, 'decimals must be a count of digits from -300 to 322'],
  [{ significantDigits: 323 }, RangeError, 'significantDigits must be a whole number from 1 to 322'],
  [{ maxMismatchRatio: '0.5' }, TypeError, 'got "0.5"'],
  [{ byPath: { a: 'skip' } }, TypeError, 'unknown byPath["a"] rule "skip"'],
  [{ significantDigits: 0 }, RangeError, 'significantDigits must be'],
  [{ significantDigits: 1.5 }, RangeError, 'significantDigits must be'],
  [{ atol: 1, decimals: 2 }, TypeError, 'atol and decimals spell the same bound'],
  [{ rtol: 1, significantDigits: 2 }, TypeError, 'rtol and significantDigits spell the same bound'],
  [{ relativeTo: 'largest' }, TypeError, 'Did you mean "larger"?'],
  [{ dtype: 'int32' }, TypeError, 'unknown float dtype "int32"'],
  [{ strict: 1 }, TypeError, 'strict must be true or false'],
  [{ maxMismatchRatio: 5 }, RangeError, 'a share from 0 to 1'],
  [{ maxMismatchRatio: -0.1 }, RangeError, 'a share from 0 to 1'],
  [{ byDtype: { f32: {} } }, TypeError, 'Did you mean "float32"?'],
  [{ byDtype: { float32: 1e-3 } }, TypeError, 'byDtype.float32 must be a plain object'],
  [{ byDtype: { float32: { strict: true } } }, TypeError, 'unknown byDtype.float32 option "strict"'],
  [{ byPath: new Map() }, TypeError, 'byPath must be a plain object'],
  [{ byPath: { a: 'ignored' } }, TypeError, 'Did you mean "ignore"?'],
  [{ byPath: { a: 3 } }, TypeError, 'byPath["a"] must be a precision'],
  [{ byPath: { a: { rtol: -1 } } }, RangeError, 'byPath["a"].rtol must be'],
  [endless, RangeError, 'nested more than 16 deep'],
  [null, TypeError, 'precision must be a plain object, got null'],
  ['1e-3', TypeError, 'precision must be a plain object'],
  [[1], TypeError, 'precision must be a plain object'],
  [0, TypeError, '{ atol: 0 } or { rtol: 0 }'],
  [0, TypeError, 'write { decimals: 0 }'],
  [{ period: 0 }, RangeError, 'period must be a finite number above 0'],
  [{ byPath: { lon: { period: Infinity } } }, RangeError, 'byPath["lon"].period must be'],
  [{ norm: 'l1' }, TypeError, 'unknown norm "l1"'],
  [{ upToSign: 'column' }, TypeError, "upToSign must be true, false, 'rows' or 'columns'"],
  [{ numbersInText: 1 }, TypeError, 'numbersInText must be true or false'],
  [{ exactIntegers: 'yes' }, TypeError, 'exactIntegers must be true or false'],
  [{ dateTolerance: -1 }, RangeError, 'dateTolerance must be'],
  [2.5, TypeError, '{ atol: 2.5 }'],
  [-1, TypeError, '{ atol: 1e-6 }'],
])('%o is refused at every door', (precision, type, message) => {
  refuses(1, 2, precision, message);
  expect(() => isClose(1, 1, precision)).toThrow(type);
  expect(() => setPrecision(precision)).toThrow(message);
  expect(() => withPrecision(precision, () => {})).toThrow(message);
  expect(() => createMatchers(precision)).toThrow(message);
});

test.each([
  ['a..b', 'a.b'],
  ['.a', 'a'],
  ['a.', 'a'],
  ['a[', 'a'],
  ['a[0]b', 'a[0].b'],
  ['a[0]/b', 'a[0].b'],
  ['a. b', 'a.b'],
  ['a**', '*'],
  ['**a', '*'],
  ['a1..1a', 'a1[\\"1a\\"]'],
  ['..', ''],
  ['a[b]', 'a.b'],
  ["a['b c']", 'a[\\"b c\\"]'],
  ['a.[0]', 'a[0]'],
  ['a[01]', 'a[1]'],
  ['layer*', '*'],
  ['***.a', '**.a'],
  ['["\\x"]', '[\\"\\\\\\\\x\\"]'],
])('the pattern %s is malformed', (pattern, meant) => {
  refuses({}, {}, { byPath: { [pattern]: 'ignore' } }, 'malformed byPath pattern');
  expect(() => setPrecision({ byPath: { [pattern]: 'ignore' } })).toThrow(`Did you mean "${meant}"?`);
});

test.each([
  ['atol', 'eps epsilon tolerance delta abs absolute'],
  ['rtol', 'rel relative'],
  ['decimals', 'digits numDigits precision places'],
  ['ulps', 'maxUlps'],
  ['significantDigits', 'significant'],
  ['byPath', 'ignore'],
])("other tools' names lead to %s", (meant, names) => {
  for (const name of names.split(' ')) expect(() => isClose(1, 1, { [name]: 1 })).toThrow(`Did you mean "${meant}"?`);
});

test('rules may be nested 16 deep', () => {
  const nested = (depth) => (depth === 0 ? {} : { byPath: { '*': nested(depth - 1) } });
  passes(1, 1, nested(16));
  refuses(1, 1, nested(17), 'nested more than 16 deep');
});

test('the ends of each range are valid', () => {
  passes(1.04, 1, 1);
  passes(1.04, 1, { significantDigits: 1, maxMismatchRatio: 0, byPath: { a: undefined } });
  passes(1, 1, { decimals: 322, significantDigits: 322, ulps: 0, maxMismatchRatio: 1 });
});

describe('edges of what is accepted', () => {
  test.each([-300, -0.1, 0.1, 322])('decimals: %d', (decimals) => {
    expect(checkPrecision({ decimals })).toEqual({ decimals });
  });

  test.each([
    ['abs', 'atol'],
    ['absolute', 'atol'],
    ['rel', 'rtol'],
    ['maxUlps', 'ulps'],
    ['significant', 'significantDigits'],
  ])('%s leads to %s', (given, meant) => {
    expect(() => checkPrecision({ [given]: 1 })).toThrow(new RegExp(`Did you mean .?${meant}\\b`));
  });

  test('a bare number that toBeCloseTo would take is spelled out, and one that is too large is named', () => {
    expect(() => checkPrecision(1.5)).toThrow('write { decimals: 1.5 }');
    expect(() => checkPrecision(400)).toThrow('ulpwise: decimals must be');
  });

  test('a close snapshot has no paths', () => {
    expect(() => closeSnapshotPlan({ byPath: { a: 'exact' } })).toThrow('has no paths for byPath');
  });
});
