import { stripVTControlCharacters } from 'node:util';
import { expect } from 'vitest';
import { compare, isClose } from '../../src/index.ts';

/** Asserts a pass through every door: the two functions, the matcher and its negation. */
export function passes(received, expected, precision?) {
  expect(isClose(received, expected, precision)).toBe(true);
  expect(compare(received, expected, precision).pass).toBe(true);
  expect(received).toBeCloseToDeep(expected, precision);
  expect(() => expect(received).not.toBeCloseToDeep(expected, precision)).toThrow('Expected a difference');
}

/** Asserts a failure through every door, and returns the comparison. */
export function fails(received, expected, precision?) {
  expect(isClose(received, expected, precision)).toBe(false);
  expect(received).not.toBeCloseToDeep(expected, precision);
  expect(() => expect(received).toBeCloseToDeep(expected, precision)).toThrow(/\d+ (of|difference)/);
  const comparison = compare(received, expected, precision);
  expect(comparison.pass).toBe(false);
  return comparison;
}

/** Asserts a failure, and returns the paths that it lists. */
export function failingPaths(received, expected, precision?) {
  return fails(received, expected, precision).mismatches.map(({ path }) => path);
}

/** Asserts that no door gives a verdict. */
export function refuses(received, expected, precision, error) {
  expect(() => isClose(received, expected, precision)).toThrow(error);
  expect(() => compare(received, expected, precision)).toThrow(error);
  expect(() => expect(received).toBeCloseToDeep(expected, precision)).toThrow(error);
  expect(() => expect(received).not.toBeCloseToDeep(expected, precision)).toThrow(error);
}

/** The message of the error that `assertion` throws, without colour. */
export function messageOf(assertion) {
  try {
    assertion();
  } catch (error) {
    return stripVTControlCharacters(error.message);
  }
  throw new Error('The assertion did not fail.');
}
