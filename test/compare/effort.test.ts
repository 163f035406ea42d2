/** The edges of the limits, which are lowered for these tests. `limits.test.ts` meets them at their real size. */
import { expect, onTestFinished, test } from 'vitest';
import { compare, isClose } from '../../src/index.ts';
import { PAIRING_LIMIT, DEPTH_LIMIT } from '../../src/runtime/limits.ts';
import { vector } from '../support/build.ts';
import { failingPaths } from '../support/verdicts.ts';

function lower(limit, most) {
  const usual = limit.most;
  limit.most = most;
  onTestFinished(() => void (limit.most = usual));
}

/** Members that only a trial tells apart. */
const matchersFor = (numbers) => numbers.map((number) => ({ asymmetricMatch: (x) => x === number }));

test('the depth limit counts levels', () => {
  lower(DEPTH_LIMIT, 5);
  const nested = (levels) => vector(levels, Number).reduce((inner) => new Map([['inner', inner]]), 1);
  expect(isClose(nested(5), nested(5))).toBe(true);
  expect(() => isClose(nested(6), nested(6))).toThrow(RangeError);
});

test('an array of more members than there may be trials is refused', () => {
  lower(PAIRING_LIMIT, 20);
  const inAnyOrder = (length) =>
    isClose(vector(length, Number).toReversed(), vector(length, Number), { unordered: true });
  expect(inAnyOrder(20)).toBe(true);
  expect(() => inAnyOrder(21)).toThrow(/match\. Sort both sides, and compare them in order\.$/);
});

test('members that are too alike meet the limit', () => {
  lower(PAIRING_LIMIT, 300);
  const numbers = vector(60, Number);
  expect(() => isClose(numbers, matchersFor(numbers.toReversed()), { unordered: true })).toThrow('too alike');
});

test('a hopeless match fails within the limit, unless a share of it could be forgiven', () => {
  lower(PAIRING_LIMIT, 1000);
  const [received, expected] = [vector(60, Number), matchersFor(vector(60, (at) => -1 - at))];
  expect(isClose(received, expected, { unordered: true })).toBe(false);
  expect(compare(received, expected, { unordered: true }).mismatched).toBe(60);
  expect(compare(new Set(received), new Set(expected)).mismatched).toBe(60);
  expect(() => isClose(received, expected, { unordered: true, maxMismatchRatio: 0.5 })).toThrow('too alike');
});

test('a verdict ends at the first member without a partner', () => {
  lower(PAIRING_LIMIT, 200);
  const [received, expected] = [vector(60, (at) => [at]), matchersFor(vector(60, Number))];
  const keyed = (keys) => new Map(keys.map((key) => [key, 0]));
  expect(isClose(received, expected, { unordered: true })).toBe(false);
  expect(isClose(new Set(received), new Set(expected))).toBe(false);
  expect(isClose(keyed(received), keyed(expected))).toBe(false);
});

test('a report goes on past that member, and pairs the rest', () => {
  const numbers = vector(30, Number);
  const expected = matchersFor([-1, ...numbers.slice(1).toReversed()]);
  expect(failingPaths(numbers, expected, { unordered: true })).toEqual(['[0]']);
});
