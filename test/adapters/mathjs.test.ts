import * as math from 'mathjs';
import * as math11 from 'mathjs-11';
import { describe, expect, test } from 'vitest';
import { compare, isClose, shapeOf, tensor } from '../../src/index.ts';
import { vector } from '../support/build.ts';
import { failingPaths, fails, messageOf, passes, refuses } from '../support/verdicts.ts';

const { unit, bignumber, complex, fraction } = math;

describe('dense', () => {
  test('cells may be of mixed types', () => {
    const mixed = math.matrix([
      [0.1 + 0.2, bignumber('0.1')],
      [complex(1, 2), fraction(1, 4)],
    ]);
    passes(mixed, [
      [0.3, 0.1],
      [{ re: 1, im: 2 }, 0.25],
    ]);
    expect(
      failingPaths(mixed, [
        [0.3, 0.10000000000000002],
        [1, 0.25],
      ]),
    ).toEqual(['[0][1]', '[1][0]']);
  });

  test('an empty matrix keeps its size', () => {
    expect(shapeOf(math.zeros(0, 3))).toEqual([0, 3]);
    passes(math.zeros(0, 3), []);
    fails(math.zeros(0, 3), math.zeros(0, 4));
    fails(math.zeros(0, 3, 'sparse'), math.zeros(0, 4));
  });
});

describe('sparse', () => {
  const compressed = (size, values, index, ptr) => math.SparseMatrix.fromJSON({ size, values, index, ptr });

  test('indices may be unsorted, and zeros may be stored', () => {
    const unsorted = compressed([3, 1], [3, 0, 1], [2, 1, 0], [0, 3]);
    passes(unsorted, [[1], [0], [3]]);
    passes(unsorted, math.sparse([[1], [0], [3]]));
    expect(failingPaths(unsorted, math.sparse([[3], [0], [1]]))).toEqual(['[0][0]', '[2][0]']);
  });

  test('an entry that only one side stores meets zero', () => {
    expect(
      failingPaths(
        math.sparse([
          [0, 1],
          [0, 0],
        ]),
        math.sparse([
          [0, 0],
          [2, 0],
        ]),
      ),
    ).toEqual(['[0][1]', '[1][0]']);
  });

  test('the entries of a pattern are ones', () => {
    passes(compressed([2, 2], undefined, [1], [0, 1, 1]), [
      [0, 0],
      [1, 0],
    ]);
  });

  test('the dtype follows the entries', () => {
    const z = math.sparse([[0, complex(1, 2)]]);
    expect(z).not.toHaveShape([1, 2], { dtype: 'float64' });
    expect(tensor(z).get(0, 1)).toEqual({ re: 1, im: 2 });
  });

  test.each([
    ['row', compressed([2, 1], [1], [2], [0, 1])],
    ['column', compressed([2, 1], [1, 2], [0, 0], [0, 1, 2])],
    ['value', compressed([2, 1], [], [0], [0, 1])],
  ])('an entry with a bad %s throws', (_, m) => {
    refuses({ m }, { m }, undefined, /at m: the entries of the sparse matrix do not fit its size \[2, 1\]/);
  });

  test('100,000 × 100,000 costs what its 100,000 entries do', () => {
    const order = 100_000;
    const rows = vector(order, (column) => (7 * column) % order);
    const large = (entry) =>
      compressed(
        [order, order],
        vector(order, entry),
        rows,
        vector(order + 1, (at) => at),
      );
    const expected = large((column) => 1 + column / order);
    expect(large((column) => 1 + column / order + 1e-12)).toBeCloseToDeep(expected);
    expect(
      compare(
        large((column) => (column === 5 ? 9 : 1 + column / order)),
        expected,
      ),
    ).toMatchObject({
      compared: order * order,
      mismatches: [{ path: '[35][5]', received: 9 }],
    });
    expect(expected).toBeAllFinite();
    expect(expected).toHaveShape([order, order]);
  });
});

describe('units', () => {
  test.each([
    ['1 km', '1000 m'],
    ['1 N', '1000 g m / s^2'],
    ['180 deg', `${Math.PI} rad`],
    ['0 degC', '273.15 K'],
    ['100 degC', '212 degF'],
    ['1 J / degC', '1 J / K'],
  ])('%s matches %s', (a, b) => passes(unit(a), unit(b)));

  test.each([
    ['1 km', '1 m'],
    ['20 degC', '20 K'],
    ['1 m', '1 s'],
    ['1 m', '1 m^2'],
    ['cm', 'km'],
    ['degC', 'K'],
  ])('%s does not match %s', (a, b) => void fails(unit(a), unit(b)));

  test('a quantity is not a number, whatever the tolerance', () => {
    fails(unit('1 m'), 1, { atol: 10 });
    fails([unit('1 m'), unit('1 s')], [unit('1 m'), unit('1 m')], { unordered: true });
    expect(messageOf(() => expect({ f: unit('1 N') }).toBeCloseToDeep({ f: unit('1 J') }))).toContain(
      'f: received a quantity in kg m s^-2, expected one in kg m^2 s^-2',
    );
  });

  test('bounds are in SI units', () => {
    passes(unit('1 km'), unit('1.001 km'), { atol: 1.5 });
    fails(unit('1 km'), unit('1.001 km'), { atol: 0.5 });
  });

  test('a value may be any of the scalars', () => {
    passes(unit(bignumber(1), 'inch'), unit(fraction('2.54'), 'cm'));
    fails(unit(bignumber('1.00000000000000000001'), 'm'), unit(bignumber(1), 'm'));
    passes(unit(complex(1, 2), 'kohm'), unit(complex(1000, 2000), 'ohm'));
    expect(unit(NaN, 'm')).toBeNaNAware(unit(NaN, 'km'));
    expect([unit(NaN, 'm')]).not.toBeAllFinite();
  });

  test("the user's own base units are told apart", () => {
    const [shop, bank] = [math.create(math.all), math.create(math.all)];
    shop.createUnit('apple');
    shop.createUnit('crate', '12 apple');
    bank.createUnit('coin');
    passes(shop.unit('2 crate'), shop.unit('24 apple'));
    expect(isClose(shop.unit('1 apple'), bank.unit('1 coin'))).toBe(false);
    passes(shop.unit('1 m'), unit('1 m'));
  });

  test('comparing leaves a unit as it was', () => {
    const warm = unit('20 degC');
    passes(warm, unit('68 degF'));
    expect(warm.toString()).toBe('20 degC');
  });
});

describe.each([
  ['11', math11],
  ['15', math],
])('mathjs %s', (_, version) => {
  test.each([
    ['0 degC', '273.15 K'],
    ['0 degC', '32 degF'],
    ['-40 fahrenheit', '-40 celsius'],
    ['32 degF', '491.67 degR'],
    ['9 degF / s', '5 K / s'],
  ])('%s matches %s, in any version', (a, b) => {
    passes(version.unit(a), version.unit(b));
    passes(version.unit(a), unit(b));
  });

  test.each([
    ['0 degC', '0 K'],
    ['0 degC', '0 degF'],
    ['9 degF', '9 degR'],
    ['degC', 'K'],
  ])('%s does not match %s', (a, b) => void fails(version.unit(a), version.unit(b)));

  test('an offset is added to an exact value, and the unit stays as it was', () => {
    const cold = version.unit(version.bignumber(1), 'degC');
    passes(cold, version.unit(version.bignumber('274.15'), 'K'));
    fails(cold, version.unit(version.bignumber(1), 'K'));
    expect(cold.toString()).toBe('1 degC');
  });

  test("the offset of the user's own unit is added", () => {
    const own = version.create(version.all);
    own.createUnit('barg', { definition: '1 bar', offset: 1 });
    passes(own.unit('2 barg'), own.unit('2 barg'));
    fails(own.unit('2 barg'), own.unit('2 bar'));
    passes(own.unit('2 barg'), own.unit('3 bar'));
  });

  test('matrices and scalars are read', () => {
    const cells = [version.bignumber('0.1'), version.fraction(-1, 4), version.complex(1, 2)];
    passes(version.matrix(cells), [0.1, -0.25, { re: 1, im: 2 }]);
    expect(failingPaths(version.sparse([[0, 2]]), version.matrix([[0, 3]]))).toEqual(['[0][1]']);
  });
});
