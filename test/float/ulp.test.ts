import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { exponent, formats, nextDown, nextUp, roundTo, significand, ulp, ulpDistance } from '../../src/float.ts';
import { coarser, powerOfTwo } from '../../src/float/formats.ts';
import { leastSpacingAt, nearestIn } from '../../src/float/grid.ts';
import { isClose } from '../../src/index.ts';
import rows from '../reference/ulps.json' with { type: 'json' };
import { ENCODINGS, patterns } from './bits.ts';

test('ulpDistance gives the steps that NumPy counted, either way round', () => {
  expect(rows).toHaveLength(600);
  for (const [dtype, a, b, steps] of rows) {
    expect(ulpDistance(Number(a), Number(b), dtype), `${dtype} ${a} ${b}`).toBe(steps);
    expect(ulpDistance(Number(b), Number(a), dtype)).toBe(steps);
  }
});

describe.each(Object.keys(ENCODINGS))('%s', (dtype) => {
  const { decode, infinity, fractionBits, bias } = ENCODINGS[dtype];
  const one = BigInt(bias) << fractionBits;
  const largest = decode(infinity - 1n);

  test('the constants are those of the bit patterns', () => {
    expect(formats[dtype]).toEqual({
      epsilon: decode(one + 1n) - 1,
      unitRoundoff: 1 - decode(one - 1n),
      minNormal: decode(1n << fractionBits),
      minSubnormal: decode(1n),
      max: largest,
      significandBits: Number(fractionBits) + 1,
    });
    expect(Object.isFrozen(formats) && Object.isFrozen(formats[dtype])).toBe(true);
  });

  test('neighbours are the next patterns, and ulp is the gap to the one above', () => {
    fc.assert(
      fc.property(patterns(dtype), (bits) => {
        const [x, above] = [decode(bits), decode(bits + 1n)];
        expect([nextUp(x, dtype), nextDown(above, dtype)]).toEqual([above, x]);
        expect([nextDown(-x, dtype), nextUp(-above, dtype)]).toEqual([-above, -x]);
        const gap = x === largest ? x - decode(bits - 1n) : above - x;
        expect([ulp(x, dtype), ulp(-x, dtype)]).toEqual([gap, gap]);
      }),
      { examples: [[0n], [1n], [one - 1n], [(1n << fractionBits) - 1n], [infinity - 1n]] },
    );
  });

  test('the distance is the difference of the patterns, and their sum across zero', () => {
    fc.assert(
      fc.property(patterns(dtype), patterns(dtype), (a, b) => {
        const apart = Number(a > b ? a - b : b - a);
        expect(ulpDistance(decode(a), decode(b), dtype)).toBe(apart);
        expect(ulpDistance(-decode(a), -decode(b), dtype)).toBe(apart);
        const across = ulpDistance(-decode(a), decode(b), dtype);
        if (a + b < 2n ** 53n) expect(across).toBe(Number(a + b));
        else expect(across / Number(a + b)).toBeCloseTo(1, 14);
      }),
    );
  });

  test('exponent and significand are the two fields of the pattern', () => {
    fc.assert(
      fc.property(patterns(dtype), (bits) => {
        const field = Number(bits >> fractionBits);
        const fraction = Number(bits % (1n << fractionBits)) / Number(1n << fractionBits);
        for (const sign of [1, -1]) {
          expect(exponent(sign * decode(bits), dtype)).toBe(Math.max(field, 1) - bias);
          expect(significand(sign * decode(bits), dtype)).toBe(sign * (field === 0 ? fraction : 1 + fraction));
        }
      }),
      { examples: [[0n], [1n], [one]] },
    );
  });

  test('NaN, infinities and zeros', () => {
    const each = (tool) => [NaN, Infinity, -Infinity].map((x) => tool(x, dtype));
    expect(each(roundTo)).toEqual([NaN, Infinity, -Infinity]);
    expect(each(nextUp)).toEqual([NaN, Infinity, -largest]);
    expect(each(nextDown)).toEqual([NaN, largest, -Infinity]);
    expect(each(ulp)).toEqual([NaN, Infinity, Infinity]);
    expect(each(exponent)).toEqual([NaN, Infinity, Infinity]);
    expect(each(significand)).toEqual([NaN, Infinity, -Infinity]);
    expect(each((x) => ulpDistance(x, largest, dtype))).toEqual([NaN, Infinity, Infinity]);
    expect(each((x) => ulpDistance(largest, x, dtype))).toEqual([NaN, Infinity, Infinity]);
    expect(each((x) => ulpDistance(x, Infinity, dtype))).toEqual([NaN, 0, Infinity]);
    expect([ulpDistance(0, -0, dtype), nextUp(-0, dtype), roundTo(-0, dtype)]).toEqual([0, decode(1n), -0]);
  });

  test('the matchers count the same steps', () => {
    fc.assert(
      fc.property(patterns(dtype), fc.integer({ min: 1, max: 99 }), (bits, ulps) => {
        fc.pre(bits + BigInt(ulps) < infinity);
        const [a, b] = [decode(bits), decode(bits + BigInt(ulps))];
        expect([isClose(a, b, { dtype, ulps }), isClose(a, b, { dtype, ulps: ulps - 1 })]).toEqual([true, false]);
      }),
    );
  });
});

test('a number between two values is rounded first, but lies between its neighbours', () => {
  const belowOne = 1 - 2 ** -30;
  expect([ulp, exponent, significand, roundTo].map((tool) => tool(belowOne, 'float32'))).toEqual([2 ** -23, 0, 1, 1]);
  expect([nextDown(belowOne, 'float32'), nextUp(belowOne, 'float32')]).toEqual([1 - 2 ** -24, 1]);
  expect(ulpDistance(belowOne, 1 + 2 ** -30, 'float32')).toBe(0);
});

test('a number beyond the dtype is no count of steps from any other', () => {
  expect([roundTo(1e5, 'float16'), nextDown(1e5, 'float16'), nextUp(-1e5, 'float16')]).toEqual([
    Infinity,
    65504,
    -65504,
  ]);
  expect([ulpDistance(1e5, 65504, 'float16'), ulpDistance(1e5, 2e5, 'float16')]).toEqual([Infinity, Infinity]);
  expect([roundTo(1e300, 'bfloat16'), roundTo(-1e-300, 'bfloat16')]).toEqual([Infinity, -0]);
});

test('the dtype is float64 unless given', () => {
  expect([ulp(1), nextUp(0), nextDown(1), roundTo(0.1)]).toEqual([Number.EPSILON, Number.MIN_VALUE, 1 - 2 ** -53, 0.1]);
  expect([exponent(1e300), significand(-6), ulpDistance(0.1 + 0.2, 0.3)]).toEqual([996, -1.5, 1]);
});

test('every power of two is twice the one before', () => {
  for (let n = -1074, power = Number.MIN_VALUE; n <= 1023; n++, power *= 2) expect(powerOfTwo(n)).toBe(power);
});

test('the coarser of two types has fewer bits of precision', () => {
  const order = ['float64', 'float32', 'float16', 'bfloat16'];
  order.forEach((a, i) => order.forEach((b, j) => expect(coarser(a, b)).toBe(order[Math.max(i, j)])));
});

test.each([roundTo, nextUp, nextDown, ulp, exponent, significand].map((tool) => [tool.name, tool]))(
  '%s refuses bad arguments',
  (name, tool) => {
    expect(() => tool('1')).toThrow(new TypeError(`ulpwise: ${name}() needs a number, got "1".`));
    expect(() => tool(1, 'flaot32')).toThrow('ulpwise: unknown float dtype "flaot32". Did you mean "float32"?');
    expect(() => tool(1, null)).toThrow('unknown float dtype null');
  },
);

test('ulpDistance refuses bad arguments', () => {
  expect(() => ulpDistance(1n, 1)).toThrow('ulpDistance() needs a number, got 1n');
  expect(() => ulpDistance(1)).toThrow('ulpDistance() needs a number, got undefined');
  expect(() => ulpDistance(1, 1, 'int32')).toThrow('unknown float dtype "int32"');
});

test.each([
  ['float64', 2 ** -50],
  ['float32', 2 ** -21],
])('the least spacing of %s from 4 to 8 is its step, or 0', (dtype, step) => {
  expect([4.5, 7].map((x) => leastSpacingAt(x, formats[dtype]))).toEqual([step, step]);
  expect(leastSpacingAt(4, formats[dtype])).toBeLessThanOrEqual(step);
});

test('a number between two of float16 goes to the nearer', () => {
  expect([2049.25, 2048.75].map((x) => nearestIn(x, formats.float16))).toEqual([2050, 2048]);
});
