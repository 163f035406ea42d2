import Big from 'big.js';
import BigNumber from 'bignumber.js';
import Complex from 'complex.js';
import Decimal from 'decimal.js';
import LightDecimal from 'decimal.js-light';
import Fraction from 'fraction.js';
import * as math from 'mathjs';
import { describe, expect, test } from 'vitest';
import { closeEquality } from '../../matchers/index.ts';
import { compare, isClose, shapeOf, tensor, withPrecision } from '../../src/index.ts';
import { failingPaths, fails, messageOf, passes, refuses } from '../support/verdicts.ts';

expect.addEqualityTesters([closeEquality()]);

const DECIMALS = [
  ['decimal.js', (text) => new Decimal(text)],
  ['decimal.js-light', (text) => new LightDecimal(text)],
  ['big.js', (text) => new Big(text)],
  ['bignumber.js', (text) => new BigNumber(text)],
  ['mathjs bignumber', (text) => math.bignumber(text)],
];
const EXACT = [
  ...DECIMALS,
  ['fraction.js', (text) => new Fraction(text)],
  ['mathjs fraction', (text) => math.fraction(text)],
];

// 1 + 10⁻⁷⁰, which has more digits than any of the libraries works to.
const ABOVE_ONE = `1.${'0'.repeat(69)}1`;

describe.each(EXACT)('%s', (_, make) => {
  test.each(EXACT)('against %s, keeps every digit', (_, makeOther) => {
    passes({ a: [make(`-${ABOVE_ONE}`), make('0')] }, { a: [makeOther(`-${ABOVE_ONE}`), makeOther('0')] });
    expect(failingPaths({ a: [make(ABOVE_ONE)] }, { a: [makeOther('1')] })).toEqual(['a[0]']);
    expect(isClose(make(ABOVE_ONE), makeOther('1'), { atol: 1e-70 })).toBe(true);
    expect(isClose(make(ABOVE_ONE), makeOther('1'), { atol: 9.9e-71 })).toBe(false);
    expect(isClose(make('-1'), makeOther('1'))).toBe(false);
  });

  test('reads a number by its shortest spelling, and a bigint in full', () => {
    passes(make('0.1'), 0.1);
    fails(0.1 + 0.2, make('0.3'));
    passes(make('9007199254740993'), 9007199254740993n);
    fails(make('9007199254740993'), 9007199254740992);
    fails(make('1'), '1');
  });

  test('is not loosened by a suite-wide bound or by ulps', () => {
    withPrecision({ rtol: 0.1 }, () => fails(make('1.01'), make('1')));
    expect(make(ABOVE_ONE)).not.toEqualUlps(make('1'), 100);
    passes({ price: make('1.01') }, { price: 1 }, { byPath: { price: { atol: 0.01 } } });
  });

  test('is a number to the other matchers', () => {
    expect(shapeOf([[make('1')]])).toEqual([1, 1]);
    expect(make('1')).toHaveShape([]);
    expect([make('1')]).toBeAllFinite();
    expect({ a: make('1.50') }).toEqual({ a: 1.5 });
    expect({ a: make(ABOVE_ONE) }).not.toEqual({ a: 1 });
    passes(new Set([make('1'), make(ABOVE_ONE)]), new Set([make(ABOVE_ONE), 1]));
    fails([make('1'), make('1')], [make(ABOVE_ONE), 1], { unordered: true });
    passes(make('1'), make('1'), { strict: true });
    fails(make('1'), 1, { strict: true });
    expect(compare([make('1'), make('2')], [-1, -2]).hints).toMatchObject([{ kind: 'sign' }]);
  });
});

describe('decimals', () => {
  test.each(DECIMALS)('%s goes beyond the range of a double', (_, make) => {
    fails(make('1e400'), make('2e400'));
    fails(make('1e400'), Infinity);
    fails(make('1e-400'), 0);
    expect(make('1e400')).toBeAllFinite();
    refuses([make('1e200000')], [1], undefined, /at \[0\]: .*past the limit/);
  });

  test.each(DECIMALS.filter(([name]) => name !== 'decimal.js-light'))('%s keeps the sign of zero', (_, make) => {
    passes(make('-0'), 0);
    passes(make('-0'), -0, { signedZero: true });
    fails(make('-0'), make('0'), { signedZero: true });
  });

  test.each([Decimal, BigNumber])('NaN and the infinities are those of floats', (Type) => {
    fails(new Type(NaN), new Type(NaN));
    expect([new Type(NaN), new Type(-Infinity)]).toBeNaNAware([NaN, -Infinity]);
    fails(new Type(-Infinity), Infinity);
    expect(new Type(Infinity)).not.toBeAllFinite();
  });

  test('a clone with its own constructor, or in strict mode, is read all the same', () => {
    passes(new (Decimal.clone({ precision: 2 }))('1.2345'), new Decimal('1.2345'));
    passes(new (Object.assign(Big(), { strict: true }))(ABOVE_ONE), new Big(ABOVE_ONE));
  });

  test('the report shows the digits that differ', () => {
    expect(messageOf(() => expect(new Decimal('1.00000000000000000001')).toBeCloseToDeep(1))).toMatch(
      /1\.00000000000000000001 +1 +1\.0e-20/,
    );
  });
});

test('a fraction is not the nearest double, and prints though JSON cannot', () => {
  expect(messageOf(() => expect(new Fraction(1, 3)).toBeCloseToDeep(1 / 3))).toMatch(/1\/3 +0\.3333333333333333 /);
  passes(new Fraction(1, 3), 1 / 3, { atol: 1e-16 });
});

describe.each([
  ['complex.js', (re, im) => new Complex(re, im)],
  ['mathjs complex', (re, im) => math.complex(re, im)],
])('%s', (_, z) => {
  test('is judged by the modulus', () => {
    passes(z(1e-12, 1), z(2e-12, 1));
    passes(z(3, 4), z(0, 0), { atol: 5 });
    fails(z(3, 4), z(0, 0), { atol: 4.9 });
    expect(failingPaths([z(1, 2)], [z(1, -2)])).toEqual(['[0]']);
  });

  test('is judged by its parts for ulps', () => {
    expect(z(1, 1 + 2 ** -52)).toEqualUlps(z(1, 1), 1);
    expect(z(1e-12, 1)).not.toEqualUlps(z(2e-12, 1), 1000);
  });

  test('matches { re, im }, a complex tensor, and a real number on the real axis only', () => {
    passes({ re: 1, im: 2 }, z(1, 2));
    passes([z(1, 2)], tensor(Float32Array.of(1, 2), { dtype: 'complex64' }));
    expect([z(1, 2)]).toHaveShape([1], { dtype: 'complex128' });
    passes(z(2, 0), 2);
    for (const other of [2, null, [2, 1]]) fails(z(2, 1), other);
  });

  test('shows its parts to patterns and asymmetric matchers', () => {
    passes(z(1, 2), z(1, 3), { byPath: { im: 'ignore' } });
    passes(z(1, 2), { re: 1, im: expect.any(Number) });
    passes(z(1, 2), { re: 1 }, { partial: true });
    expect(failingPaths(z(1, 2), { re: 1 })).toEqual(['im']);
  });

  test('does not round a decimal', () => {
    fails(z(1, 1e-30), new Decimal('1.00000000000000000001'), { atol: 1e-25 });
    passes(z(1, 1e-30), new Decimal('1.00000000000000000001'), { atol: 2e-20 });
  });

  test('shows a NaN in either part', () => {
    fails(z(1, NaN), z(1, NaN));
    expect(z(1, NaN)).toBeNaNAware(z(1, NaN));
    expect(z(1, NaN)).not.toBeAllFinite();
  });
});
