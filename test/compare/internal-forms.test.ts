/** The forms that adapters hand to the walk, made directly. test/adapters meets them through the real libraries. */
import { describe, expect, test } from 'vitest';
import { NamedParts } from '../../src/adapters/named-parts.ts';
import { Quantity } from '../../src/adapters/quantity.ts';
import { matches } from '../../src/compare/session.ts';
import { compare, isClose, tensor, withPrecision } from '../../src/index.ts';
import { snapshotPlan } from '../../src/precision/assertion-plans.ts';
import { Complex } from '../../src/scalar/complex.ts';
import { decimal, fraction } from '../../src/scalar/exact.ts';
import { sparseMatrix } from '../../src/tensor/sparse.ts';
import { vector } from '../support/build.ts';
import { failingPaths, fails, passes, refuses } from '../support/verdicts.ts';

describe('decimals and fractions', () => {
  test('a plain number is read by its shortest spelling', () => {
    passes(0.1, decimal('0.1'));
    passes(fraction(1n, 10n), 0.1);
    passes(fraction(1n, 2n ** 60n), 2 ** -60);
    fails(decimal('0.1000000000000000055511151231257827021181583404541015625'), 0.1);
    fails(0.1 + 0.2, decimal('0.3'));
    fails(1 / 3, fraction(1n, 3n));
    fails(decimal('1'), NaN);
    fails(Infinity, decimal('1e400'), { rtol: 1 });
  });

  test('only the assertion loosens them, to the very digit, and never by ulps', () => {
    withPrecision({ atol: 1 }, () => fails(decimal('1.1'), 1));
    passes(decimal('1.3'), decimal('1'), { atol: 0.3 });
    fails(decimal('1.3000000000000000000000001'), decimal('1'), { atol: 0.3 });
    fails(decimal('2'), 1n, { ulps: 5 });
    fails(2n, fraction(1n, 1n), { ulps: 5 });
    fails(decimal('-0'), 0, { signedZero: true });
    passes(decimal('-0'), 0);
    fails(decimal('1'), fraction(1n, 1n), { strict: true });
  });

  test('they keep their digits against a complex number', () => {
    const long = decimal('1.00000000000000000002');
    fails(new Complex(1, 1e-30), long, { atol: 1e-20 });
    passes(long, new Complex(1, 1e-30), { atol: 3e-20 });
    expect(compare(long, new Complex(1, 1e-30)).worst.absolute.error).toBe(2e-20);
  });
});

describe('vectors with named parts', () => {
  const xy = (x, y) => new NamedParts(['x', 'y'], [x, y]);

  test('match an array, an object and their like', () => {
    for (const [form, path] of [
      [(x, y) => [x, y], '[1]'],
      [(x, y) => ({ x, y }), 'y'],
      [xy, 'y'],
    ]) {
      passes(xy(1, 2), form(1, 2));
      passes(form(1, 2), xy(1, 2));
      expect(failingPaths(xy(1, 3), form(1, 2))).toEqual([path]);
      for (const pattern of ['y', '[1]']) {
        fails(xy(1, 2.5), form(1, 2), { atol: 1, byPath: { [pattern]: 'exact' } });
        fails(form(1, 2.5), xy(1, 2), { atol: 1, byPath: { [pattern]: 'exact' } });
        passes(form(1.5, 2), xy(1, 2), { atol: 1, byPath: { [pattern]: 'exact' } });
      }
    }
    for (const precision of [{}, { relativeTo: 'array' }])
      fails(xy(1, 2), new NamedParts(['r', 'g'], [1, 2]), precision);
    passes(xy(1, 100), xy(0, 100), { rtol: 0.01, relativeTo: 'array' });
  });

  test('pair with any of those forms in another order', () => {
    const forms = [xy, (x, y) => [x, y], (x, y) => ({ x, y })];
    const cloud = (form) => vector(30, (i) => form(Math.sin(i), Math.cos(i)));
    for (const form of forms) {
      passes(cloud(form).toReversed(), cloud(xy), { unordered: true });
      passes(cloud(xy).toReversed(), cloud(form), { unordered: true });
    }
  });
});

test('quantities match when their units agree and their values are close', () => {
  passes(new Quantity(0.1 + 0.2, 'm'), new Quantity(0.3, 'm'));
  expect(failingPaths({ a: new Quantity(2, 'm') }, { a: new Quantity(1, 'm') })).toEqual(['a']);
  expect(fails(new Quantity(1, 's'), new Quantity(1, 'm')).mismatches).toEqual([
    { path: '', kind: 'unit', received: 's', expected: 'm' },
  ]);
  fails(new Quantity(1, 'm'), 1);
  fails({ value: 1, unit: 'm' }, new Quantity(1, 'm'));
  passes([new Quantity(1, 'm'), new Quantity(100, 'm')], [new Quantity(0, 'm'), new Quantity(100, 'm')], {
    rtol: 0.01,
    relativeTo: 'array',
  });
});

describe('sparse matrices', () => {
  const sparse = (...entries) => sparseMatrix([1000, 100], entries);

  test('meet every cell that either side stores, and count the rest', () => {
    expect(compare(sparse([3, 4, 1], [9, 9, 0]), sparse([3, 4, 1]))).toMatchObject({ pass: true, compared: 100_000 });
    expect(failingPaths(sparse([999, 99, 1], [0, 1, 1]), sparse([0, 0, 1]))).toEqual(['[0][0]', '[0][1]', '[999][99]']);
    passes(sparseMatrix([2, 2], [[1, 0, 5]]), [
      [0, 0],
      [5, 0],
    ]);
    fails(
      sparseMatrix([2, 2], []),
      tensor([
        [0, 0],
        [5, 0],
      ]),
    );
    fails(sparseMatrix([2, 2], []), sparseMatrix([2, 3], []));
    fails(sparseMatrix([0, 2], []), sparseMatrix([0, 3], []));
  });

  test('the cells that neither stores are judged too', () => {
    fails(sparseMatrix([3, 3], [[0, 0, 1]], false), sparseMatrix([3, 3], [[0, 0, 1]]));
    fails(sparse(), sparse(), { byPath: { '[7][7]': () => false } });
    passes(sparse([0, 0, 1]), sparse(), { maxMismatchRatio: 1e-5 });
    fails(sparse([0, 0, 1], [5, 5, 1]), sparse(), { maxMismatchRatio: 1e-5 });
    fails(sparse([0, 0, 1]), sparse(), { maxMismatchRatio: 0.005, byPath: { '[*]': 'ignore', '[0]': {} } });
    refuses(sparse(), sparse(), { byPath: { '[1000]': 'exact' } }, 'matches nothing');
  });
});

test('for a snapshot, NaN matches NaN and dtypes must agree, but classes need not', () => {
  const stored = (received, expected, precision?) => matches(received, expected, snapshotPlan(precision));
  expect(stored([NaN], Float64Array.of(NaN), { strict: true })).toBe(true);
  const iterable = { name: 'x', [Symbol.iterator]: () => [1].values() };
  const instance = Object.assign(new (class Series {})(), iterable);
  expect([stored(instance, iterable), isClose(instance, iterable)]).toEqual([true, false]);
  const ones = vector(40, () => 1);
  for (const [r, e] of [
    [Float32Array.from(ones), ones],
    [tensor([ones], { dtype: 'int8' }), tensor([ones])],
    [1n, 1],
    [new Float32Array(0), []],
    [BigUint64Array.of(1n), [1n]],
    [tensor([{ re: 1, im: 1 }], { dtype: 'complex64' }), [{ re: 1, im: 1 }]],
  ]) {
    expect(stored(r, e)).toBe(false);
    expect(stored(r, e, { byPath: { '[*]': { atol: 1 }, '**[0]': { atol: 1 } } })).toBe(false);
    expect(stored(r, r)).toBe(true);
  }
});
