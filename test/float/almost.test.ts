import fc from 'fast-check';
import { expect, test } from 'vitest';
import { almost } from '../../src/float.ts';
import { isClose, withPrecision } from '../../src/index.ts';

const tenth = almost({ atol: 0.1 });

test('equal is symmetric, and is what isClose says relative to the larger', () => {
  const precisions = fc.constantFrom(
    {},
    { rtol: 0.1 },
    { atol: 0.5 },
    { ulps: 2, dtype: 'float16' },
    { equalNaN: true },
  );
  const factors = fc.constantFrom(0, 1, 1 + 1e-10, 1.001, 1.105, 1.2, -1);
  fc.assert(
    fc.property(fc.double(), factors, precisions, (a, factor, precision) => {
      const wanted = isClose(a, a * factor, { ...precision, relativeTo: 'larger' });
      const { equal } = almost(precision);
      expect([equal(a, a * factor), equal(a * factor, a)]).toEqual([wanted, wanted]);
    }),
  );
  const { equal } = almost({ rtol: 0.1 });
  expect([equal(1.105, 1), equal(1, 1.105), equal(1, 1.12)]).toEqual([true, true, false]);
});

test('the defaults are those of the matchers', () => {
  const { equal, isZero } = almost();
  expect([equal(0.1 + 0.2, 0.3), equal(1e-20, 2e-20), equal(1e12, 1e12 + 1)]).toEqual([true, false, false]);
  expect([1e-12, -1e-12, 2e-12, -0, NaN].map(isZero)).toEqual([true, true, false, true, false]);
  expect([almost(2).equal(1, 1.004), almost(2).equal(1, 1.006)]).toEqual([true, false]);
});

test.each([
  [1, 2, -1],
  [1, 1.05, 0],
  [1.05, 1, 0],
  [2, 1, 1],
  [-0, -1, 1],
  [Infinity, Infinity, 0],
  [Number.MAX_VALUE, Infinity, -1],
])('the order of %d and %d is %d', (a, b, order) => {
  const { compare, lt, le, gt, ge } = tenth;
  const found = [compare, lt, le, gt, ge].map((method) => method(a, b));
  expect(found).toEqual([order, order < 0, order <= 0, order > 0, order >= 0]);
});

test('under signedZero, -0 comes before 0 and is still zero', () => {
  const { compare, isZero } = almost({ signedZero: true });
  expect([compare(-0, 0), compare(0, -0), compare(-0, -0), isZero(-0)]).toEqual([-1, 1, 0, true]);
});

test('between and outside take the ends in either order', () => {
  const xs = [0.8, 0.95, 1.5, 2.05, 2.2];
  expect(xs.map((x) => tenth.outside(x, 1, 2))).toEqual([-1, 0, 0, 0, 1]);
  expect(xs.map((x) => tenth.outside(x, 2, 1))).toEqual([1, 0, 0, 0, -1]);
  expect([0, 1, 2].map((x) => tenth.outside(x, 1, 1))).toEqual([-1, 0, 1]);
  expect(xs.map((x) => tenth.between(x, 2, 1))).toEqual([false, true, true, true, false]);
});

test('divide and reciprocal stay finite', () => {
  const { divide, reciprocal } = almost();
  const most = Number.MAX_VALUE;
  expect([divide(6, -3, 7), divide(0, 2, 7), divide(1, Infinity, 7)]).toEqual([-2, 0, 0]);
  expect([divide(0, 0, 7), divide(1e-17, -1e-16, 7), divide(Infinity, -Infinity, 7)]).toEqual([7, 7, 7]);
  expect([divide(1, 0, 7), divide(-1e300, 1e-300, 7), divide(Infinity, 2, 7)]).toEqual([most, -most, most]);
  expect([4, 0, -0, 5e-324, Infinity].map(reciprocal)).toEqual([0.25, most, -most, most, 0]);
  expect(almost({ dtype: 'float16' }).reciprocal(1e-6)).toBe(65504);
});

test('each call reads the context, and its own precision wins', () => {
  const { equal } = almost();
  const under = (precision) => withPrecision(precision, () => equal(1.105, 1));
  expect([equal(1.105, 1), under({ atol: 0.2 }), under({ atol: 0.1 }), equal(1.105, 1)]).toEqual([
    false,
    true,
    false,
    false,
  ]);
  expect(under({ rtol: 0.1, relativeTo: 'expected' })).toBe(true);
  expect(withPrecision({ atol: 5 }, () => tenth.equal(1, 2))).toBe(false);
});

test.each(['compare', 'lt', 'le', 'gt', 'ge', 'between', 'outside'])('%s cannot order NaN', (method) => {
  const error = new RangeError(`ulpwise: ${method}() cannot order NaN.`);
  const arity = tenth[method].length;
  for (let at = 0; at < arity; at++) {
    expect(() => almost({ equalNaN: true })[method](...[1, 1, 1].with(at, NaN))).toThrow(error);
  }
  expect(arity).toBeGreaterThan(1);
});

test('bad input is refused', () => {
  expect(() => almost({ relativeTo: 'expected' })).toThrow("relativeTo: 'expected' contradicts almost()");
  expect(almost({ relativeTo: 'larger' }).equal(1, 1)).toBe(true);
  expect(() => almost({ rtoll: 1 })).toThrow('Did you mean "rtol"?');
  expect(() => tenth.equal('1', 1)).toThrow('equal() needs a number, got "1"');
  expect(() => tenth.equal(1, null)).toThrow('equal() needs a number, got null');
  expect(() => tenth.isZero(null)).toThrow('isZero() needs a number, got null');
  expect(() => tenth.divide(1, NaN, 0)).toThrow('divide() cannot divide NaN');
  expect(() => tenth.divide(1, 2, Infinity)).toThrow('the limit of divide() must be finite');
  expect(() => tenth.reciprocal(NaN)).toThrow('reciprocal() cannot divide NaN');
});
