import Decimal from 'decimal.js';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { digitsForDelta, representableDelta, round } from '../../src/float.ts';
import rows from '../reference/rounding.json' with { type: 'json' };

const DECIMAL_JS_MODES = ['up', 'down', 'ceiling', 'floor', 'half-up', 'half-down', 'half-even'];

describe('round', () => {
  test('gives what Commons Math does', () => {
    expect(rows).toHaveLength(350);
    for (const [x, decimals, mode, result] of rows) {
      expect(round(Number(x), decimals, mode), `${x} ${decimals} ${mode}`).toBe(Number(result));
    }
  });

  test.each(DECIMAL_JS_MODES)('%s gives what decimal.js does', (mode) => {
    const short = fc.tuple(fc.integer({ min: -2000, max: 2000 }), fc.nat(5)).map(([n, k]) => Number(`${n * 5}e-${k}`));
    const inputs = fc.oneof(short, short, fc.double({ noNaN: true }));
    fc.assert(
      fc.property(inputs, fc.oneof(fc.nat(4), fc.nat(330)), (x, decimals) => {
        const wanted = new Decimal(x).toDecimalPlaces(decimals, DECIMAL_JS_MODES.indexOf(mode)).toNumber();
        expect(round(x, decimals, mode)).toBe(wanted);
      }),
    );
  });

  test.each([
    ['the spelling counts, not the stored value', [1.005, 2], 1.01],
    ['ties go away from zero by default', [-2.5, 0], -3],
    ['a negative keeps its sign at zero', [-0.001, 2], -0],
    ['zero is not rounded away from itself', [-0, -2, 'up'], -0],
    ['a tie in the first digit', [0.5, 0, 'half-even'], 0],
    ['a 5 further down is no tie', [0.05, 0], 0],
    ['just past a tie', [2.5000000000000004, 0, 'half-even'], 3],
    ['a carry through every digit', [999.95, 1], 1000],
    ['hundreds', [1250, -2, 'half-even'], 1200],
    ['more decimals than any number has', [5e-324, 1e30, 'down'], 5e-324],
    ['a unit larger than any number', [1e308, -1e30], 0],
    ['overflow', [1, -1e30, 'up'], Infinity],
    ['NaN', [NaN, 2, 'unnecessary'], NaN],
    ['an infinity', [-Infinity, 2], -Infinity],
    ['no rounding needed', [1.25, 2, 'unnecessary'], 1.25],
    ['no rounding needed for tens', [120, -1, 'unnecessary'], 120],
  ])('%s', (_, args, wanted) => {
    expect(round(...args)).toBe(wanted);
  });

  test('refuses what it cannot do', () => {
    expect(() => round(1.25, 1, 'unnecessary')).toThrow(
      new RangeError('ulpwise: 1.25 does not fit in 1 decimals, and the rounding mode is "unnecessary".'),
    );
    expect(() => round(0, 1, 'halfEven')).toThrow('unknown rounding mode "halfEven". Did you mean "half-even"?');
    expect(() => round(1, 0.5)).toThrow('the decimals of round() must be a whole number, got 0.5');
    expect(() => round(1)).toThrow('round() needs a number, got undefined');
    expect(() => round('1', 1)).toThrow('round() needs a number, got "1"');
  });
});

describe('representableDelta', () => {
  test('gives a step that survives adding and subtracting, next to the one asked for', () => {
    const sized = fc.oneof(
      fc.double({ min: -1e300, max: 1e300, noNaN: true }),
      fc.integer().map((n) => n / 1e5),
    );
    fc.assert(
      fc.property(sized, sized, (x, delta) => {
        const step = representableDelta(x, delta);
        expect(x + step - x === step).toBe(true);
        expect(Math.abs(step - delta)).toBeLessThanOrEqual(2 * Number.EPSILON * (Math.abs(x) + Math.abs(delta)));
      }),
    );
    expect([representableDelta(1, 0.1), representableDelta(1, 1e-20)]).toEqual([0.10000000000000009, 0]);
  });

  test('refuses what has no step', () => {
    expect(() => representableDelta(NaN, 1)).toThrow('the x of representableDelta() must be finite, got NaN');
    expect(() => representableDelta(1, Infinity)).toThrow('the delta of representableDelta() must be finite');
    expect(() => representableDelta(1e308, 1e308)).toThrow('1e+308 + 1e+308 overflows');
  });
});

describe('digitsForDelta', () => {
  test('counts to the first digit of the difference, within 0 to 16', () => {
    const deltas = [0.001, 0.009, 0.0009999999999999998, -0.25, 1, 250, 1e-16, 1e-17, 0, Infinity];
    expect(deltas.map((delta) => digitsForDelta(delta))).toEqual([3, 3, 4, 1, 0, 0, 16, 16, 16, 0]);
  });

  test('refuses what is no size', () => {
    expect(() => digitsForDelta(NaN)).toThrow('digitsForDelta() needs the size of a difference, got NaN');
    expect(() => digitsForDelta(null)).toThrow('digitsForDelta() needs a number, got null');
  });
});
