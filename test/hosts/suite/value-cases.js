import { tensor } from 'ulpwise';
import { nextUp } from 'ulpwise/float';
import { NEAR } from './support.js';

/** Each matcher with its arguments, a value that passes, one that fails, and what the failure says. */
export const CASES = [
  ['toBeCloseToDeep', [{ a: [1, 0.3] }], { a: [1, NEAR] }, { a: [1, 0.31] }, ['1 of 2 numbers', 'a[1]', '0.31']],
  ['toEqualUlps', [[1], 1], [nextUp(1)], [nextUp(nextUp(1))], ['[0]', '1.0000000000000004']],
  ['toBeNaNAware', [[NaN, 0.3]], [NaN, NEAR], [0.3, NaN], ['2 of 2 numbers', 'NaN']],
  ['toHaveShape', [['n', 'n']], tensor([[1]]), [[1, 2]], ['[1, 2]']],
  ['toBeAllFinite', [], { a: Float32Array.of(1) }, { a: Float32Array.of(1, Infinity) }, ['a[1]', 'Infinity']],
];
