import Decimal from 'decimal.js';
import * as fc from 'fast-check';
import { complex, fraction } from 'mathjs';
import { describe, expect, test } from 'vitest';
import { vector } from '../support/build.ts';
import { messageOf } from '../support/verdicts.ts';

const { abs, asin, cos, cosh, exp, floor, fround, log, max, sin, sqrt, tan, tanh } = Math;

function refuses(error, received, f, x, precision?) {
  expect(() => expect(received).toBeDerivativeOf(f, x, precision)).toThrow(error);
  expect(() => expect(received).not.toBeDerivativeOf(f, x, precision)).toThrow(error);
  expect(() => expect([received]).not.toEqual([expect.toBeDerivativeOf(f, x, precision)])).toThrow(error);
}

const between = (low, high) => fc.nat(1e9).map((step) => low + ((high - low) * (step + 0.5)) / (1e9 + 1));
const decades = (low, high) => between(low, high).map((power) => 10 ** power);

test.each([
  ['exp', exp, exp, between(-30, 30)],
  ['exp near 0', exp, exp, decades(-300, 0)],
  ['log', log, (x) => 1 / x, decades(-200, 200)],
  ['sqrt', sqrt, (x) => 0.5 / sqrt(x), decades(-30, 30)],
  ['a pole', (x) => 1 / x, (x) => -1 / x ** 2, decades(-30, 30)],
  ['a square', (x) => x * x, (x) => 2 * x, decades(-30, 30)],
  ['an atomic scale', (r) => 1e-21 * (3e-10 / r) ** 6, (r) => (-6e-21 * (3e-10 / r) ** 6) / r, between(2e-10, 9e-10)],
  ['sin', sin, cos, decades(-3, 6)],
  ['a fast wave', (x) => sin(1e6 * x), (x) => 1e6 * cos(1e6 * x), between(0.1, 0.100001)],
  ['tan', tan, (x) => 1 / cos(x) ** 2, between(-1.57, 1.57)],
  ['tanh', tanh, (x) => 1 / cosh(x) ** 2, between(-8, 8)],
  ['asin near its edge', asin, (x) => 1 / sqrt((1 - x) * (1 + x)), decades(-6, 0).map((gap) => 1 - gap)],
  ['cancellation', (x) => 1e6 + sin(x) - 1e6, cos, between(-1, 1)],
  ['a term that small steps lose', (x) => exp(x) - 1 + x, (x) => exp(x) + 1, decades(-25, 0)],
  ['a kink nearby', (x) => abs(x - 1) + x * x, (x) => 1 + 2 * x, decades(-6, 0).map((gap) => 1 + gap)],
  [
    'a narrow bump',
    (x) => x + x * exp(-1e8 * x * x),
    (x) => 1 + (1 - 2e8 * x * x) * exp(-1e8 * x * x),
    between(0, 2e-4),
  ],
])('%s: the closed form passes, and fails 0.01%% off', (_, f, derivative, points) => {
  fc.assert(
    fc.property(points, (x) => {
      expect(derivative(x)).toBeDerivativeOf(f, x);
      for (const factor of [1.0001, 0.9999]) expect(derivative(x) * factor).not.toBeDerivativeOf(f, x);
    }),
    { numRuns: 25 },
  );
});

test.each([
  [cos, 0],
  [(x) => x ** 3, 0],
  [(x) => x * abs(x), 0],
  [(x) => 1e6 + x * x, 0],
  [() => 123456, 1],
  [floor, 2.5],
  [(x) => 2 + max(0, x - 1), 0.999],
  [(x) => sin(x) ** 2 + cos(x) ** 2 - 1, 0.7],
])('a derivative of 0 is told from a small one, case %#', (f, x) => {
  for (const zero of [0, -1e-16]) expect(zero).toBeDerivativeOf(f, x);
  expect(1e-6).not.toBeDerivativeOf(f, x);
});

test('a saturated function passes, though its slope is lost in rounding', () => {
  for (let x = 8; x < 40; x += 1.37) {
    expect(1 / cosh(x) ** 2).toBeDerivativeOf(tanh, x);
    expect(-1 / (1 + exp(x - 3))).toBeDerivativeOf((v) => log(exp(v) + exp(3)) - v, x);
  }
});

test('the precision comes on top of the uncertainty', () => {
  expect(6.05).toBeDerivativeOf((x) => x * x, 3, { rtol: 0.01 });
  expect(6.07).not.toBeDerivativeOf((x) => x * x, 3, { rtol: 0.01 });
  expect(6.004).toBeDerivativeOf((x) => x * x, 3, 2);
  expect(exp(1)).toBeDerivativeOf(exp, 1, { atol: 0, strict: true });
  expect(exp(1) * (1 + 1e-10)).not.toBeDerivativeOf(exp, 1, { atol: 0 });
  const f = ([a, b]) => 1000 * a + b;
  for (const option of [{ norm: 'l2' }, { relativeTo: 'array' }]) {
    expect([1000, 1.5]).toBeDerivativeOf(f, [1, 1], { rtol: 1e-3, ...option });
    expect([1000, 2.5]).not.toBeDerivativeOf(f, [1, 1], { rtol: 1e-3, ...option });
  }
  for (const wrong of [NaN, Infinity, null, '1', [1], undefined]) expect(wrong).not.toBeDerivativeOf(sin, 0);
});

test('float32 arithmetic is noticed, or can be named', () => {
  const f = (x) => fround(5 + fround(tanh(fround(x))));
  expect(1 / cosh(0.3) ** 2).toBeDerivativeOf(f, 0.3);
  expect(1.01 / cosh(0.3) ** 2).not.toBeDerivativeOf(f, 0.3);
  const small = (x) => fround(fround(sin(fround(x - 15.75))) / fround(tanh(x)));
  const slope = (x) => cos(x - 15.75) / tanh(x) - sin(x - 15.75) / Math.sinh(x) ** 2;
  for (const x of [-0.019, 0.013]) expect(slope(fround(x))).toBeDerivativeOf(small, fround(x));
  refuses("pass { dtype: 'float32' }", 1 / cosh(2) ** 2 / 3, (x) => f(x) / 3, 2);
  expect(1 / cosh(2) ** 2 / 3).toBeDerivativeOf((x) => f(x) / 3, 2, { dtype: 'float32' });
});

test('a slope that the rounding of f hides is not taken for 0', () => {
  refuses('too coarse', 0, (x) => 1e9 + 1e-7 * x, 1);
  refuses('too coarse', 0, (x) => fround(1e4 + 1e-3 * x), 1.1, { dtype: 'float32' });
  refuses('too coarse', [0], (x) => Float32Array.of(1e8 + x), 1);
  // The last entry is beyond its own bound, and within that of the norm.
  const slopes = vector(100, (at) => (at < 99 ? 1e8 : 1));
  const f = (v) => 1e17 + v.reduce((sum, each, at) => sum + slopes[at] * each, 0);
  refuses(
    'too coarse',
    slopes.with(99, 150),
    f,
    vector(100, () => 1),
    { norm: 'l2', rtol: 1e-7 },
  );
});

test('the uncertainty holds for a received number of any type', () => {
  for (const zero of [0n, new Decimal(0), fraction(0), complex(0, 0)]) refuses('too coarse', zero, (x) => 1e17 + x, 1);
  for (const slope of [Decimal.cos(1), complex(cos(1), 0)]) expect(slope).toBeDerivativeOf((x) => 1e6 + sin(x), 1);
  for (const slope of [1n, new Decimal(0.541), complex(cos(1), 1)]) expect(slope).not.toBeDerivativeOf(sin, 1);
});

test('a byPath function is refused', () => {
  const byPath = { a: (received, expected) => received !== expected };
  refuses('at a: a byPath function', { a: 5, b: 1 }, ({ a, b }) => a + b, { a: 1, b: 1 }, { byPath });
});

describe('planted errors', () => {
  const x = vector(100, (at) => 0.5 + at / 50);
  const f = (v) => v.reduce((sum, each) => sum + sin(each * each), 0);
  const right = x.map((each) => 2 * each * cos(each * each));
  const reportOf = (gradient) => messageOf(() => expect(gradient).toBeDerivativeOf(f, x));

  test('a factor and a sign are named, and draw no bound', () => {
    expect(right).toBeDerivativeOf(f, x);
    expect(reportOf(right.map((each) => each / 2))).toMatch(/would pass multiplied by 2\.$/);
    expect(reportOf(right.map((each) => -each))).toMatch(/Hint: .*(negated|sign|-1)/);
  });

  test('a missing term of the chain rule, and one entry among a hundred', () => {
    expect(reportOf(x.map((each) => cos(each * each)))).toContain('99 of 100 numbers differ');
    const report = reportOf(right.with(37, right[37] * 1.01));
    expect(report).toMatch(/1 of 100 numbers differs[^]*\[37\]/);
    expect(report).not.toContain('Passes with');
  });

  test('a small entry beside large ones fails, or throws if f cannot show it', () => {
    const g = ([a, b]) => 1e3 * a * a + 1e-3 * b * b;
    expect([2e3, 2e-3]).toBeDerivativeOf(g, [1, 1]);
    expect([2e3, 2.0002e-3]).not.toBeDerivativeOf(g, [1, 1]);
    const h = ([a, b]) => 1e8 * a + 1e-8 * b;
    refuses(/at \[1\]: the results of f are too coarse/, [1e8, 2e-8], h, [1, 1]);
    expect([1e8, 1e-8]).toBeDerivativeOf(h, [1, 1], { atol: 1e-6 });
    expect([2e8, 1e-8]).not.toBeDerivativeOf(h, [1, 1]);
  });

  test('a transposed Jacobian', () => {
    const polar = ([r, t]) => [r * cos(t), r * sin(t)];
    const transposed = [
      [cos(1), sin(1)],
      [-2 * sin(1), 2 * cos(1)],
    ];
    expect(messageOf(() => expect(transposed).toBeDerivativeOf(polar, [2, 1]))).toContain('would pass transposed');
    const wide = ([a, b, c]) => [a * b, b * c];
    const tall = [
      [2, 0],
      [1, 3],
      [0, 2],
    ];
    expect(messageOf(() => expect(tall).toBeDerivativeOf(wide, [1, 2, 3]))).toContain('would pass transposed');
  });

  test('a report shows no digits of noise, and .not says why it failed', () => {
    expect(messageOf(() => expect(5).toBeDerivativeOf((v) => v ** 3, 1.1))).toMatch(/ 5 +3\.63 /);
    expect(() => expect(1).not.toBeDerivativeOf(sin, 0)).toThrow('within the precision plus the uncertainty');
  });
});

test.each([
  [abs, 0, 'f has a kink there: its slope is about -1 on the left and 1 on the right'],
  [(x) => max(0, x - 1) + 5, 1, 'about 0 on the left and 1 on the right'],
  [(x) => 1e-3 * abs(x) + 1e4 * x * x, 0, 'f has a kink'],
  [floor, 2, 'f jumps there or right beside it, by about 1'],
  [(x) => x + (x > 1 ? 1e-3 : 0), 1, 'f jumps'],
  [Math.cbrt, 0, 'infinitely steep'],
  [sqrt, 0, 'the edge of the domain'],
  [(x) => (x < 0 ? JSON.parse('') : x), 0, 'the edge of the domain'],
])('where there is no derivative it throws, case %#', (f, x, reason) => {
  for (const claim of [0, 0.5, 1]) refuses(reason, claim, f, x);
  refuses('cannot judge the value at w[1]: ', { w: [99, 0] }, ({ w }) => w[0] + f(w[1]), { w: [1, x] });
  expect({ w: [1, 0] }).toBeDerivativeOf(
    ({ w }) => w[0] + (f(w[1]) || 0),
    { w: [1, x] },
    { byPath: { 'w[1]': 'ignore' } },
  );
});

test('f has to be a function of x that returns numbers', () => {
  let calls = 0;
  refuses('changes between calls', 1, (x) => x + 1e-9 * calls++, 1);
  calls = 0;
  expect(() => expect(1).toBeDerivativeOf((x) => x + (calls++ > 9 ? 1 : 0), 1)).toThrow('changes between calls');
  refuses('f gives NaN at x', -1, log, -1);
  refuses('got a Promise', 1, async (x) => x, 1);
  for (const result of [undefined, '1', { a: 1 }, [], [[1], [1, 2]], [null], 1n])
    refuses('f must return a number', 1, () => result, 1);
  refuses('f must be a function, got 1', 1, 1, sin);
  refuses('received a function', cos, sin, 1);
  refuses(SyntaxError, 1, () => JSON.parse(''), 1);
  expect(() => (expect(1) as any).toBeDerivativeOf(sin)).toThrow('too few arguments');
});

test('the calls of f are bounded, and a large x is refused before any', () => {
  const callsAt = (f, derivative, x) => {
    let calls = 0;
    expect(derivative).toBeDerivativeOf((v) => (calls++, f(v)), x);
    return calls;
  };
  expect(callsAt(sin, cos(0.5), 0.5)).toBe(4 + 36);
  expect(callsAt(log, 1e12, 1e-12)).toBe(4 + 72);
  refuses('past the limit of 10,000 numbers in x', [], () => expect.unreachable(), new Float64Array(10_001));
  refuses('past the limit of 250,000 entries', [], (v) => v, new Float64Array(501));
});
