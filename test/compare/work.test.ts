/** That the walk spares the work it should, shown by counting and not by timing. */
import { describe, expect, test, vi } from 'vitest';
import { compare, formatComparison, isClose, tensor } from '../../src/index.ts';
import { sparseMatrix } from '../../src/tensor/sparse.ts';
import { matrix, vector } from '../support/build.ts';
import { seededRandom, shuffled } from '../support/random.ts';
import { fails } from '../support/verdicts.ts';
import { DEAF, effortOf } from '../support/walks.ts';

const nested = (depth, leaf, wrap) => vector(depth, Number).reduce((inner) => wrap(inner), leaf);
const same = (build, ...rest) => effortOf(build(), build(), ...rest);
const listening = { listener: DEAF };

describe('plain data', () => {
  test('is not classified, and only what holds containers gets a frame', () => {
    const build = () => ({ name: 'a', x: 1, point: [1, 2], flat: { y: 1 }, inner: { point: [3] } });
    for (const host of [undefined, { testers: [] }])
      expect(same(build, undefined, {}, host)).toMatchObject({
        pass: true,
        compared: 5,
        frames: 2,
        resolved: 0,
        remembered: 0,
      });
  });

  test('without a listener, the walk stops at the first difference', () => {
    for (const box of [(x) => x, (x) => Float64Array.from(x), (x) => Int8Array.from(x), (x) => ({ ...x })]) {
      expect(effortOf(box(vector(5000, () => 2)), box(vector(5000, () => 1)))).toMatchObject({
        pass: false,
        judged: 1,
      });
    }
    expect(effortOf(new Set([1]), new Set([1, 2])).trials).toBe(0);
  });

  test('nothing is tried twice unless there is an allowance', () => {
    expect(same(() => ['a'], undefined, listening)).toMatchObject({ frames: 1, trials: 0 });
    expect(same(() => ['a'], { maxMismatchRatio: 0.5 }, listening)).toMatchObject({ frames: 2, trials: 1 });
  });

  test('sparse matrices cost what they store', () => {
    expect(same(() => sparseMatrix([300, 300], [[7, 7, 1]]))).toMatchObject({ compared: 90_000, judged: 3 });
  });
});

describe('long runs', () => {
  const E = Number.EPSILON;

  test.each([
    [Float64Array, Float64Array, 1.5 + E, undefined, false],
    [Float32Array, Float32Array, 1.5 + 2 ** -23, undefined, false],
    [Float64Array, Float64Array, 1.5 + E, { ulps: 1 }, false],
    [Float32Array, Float32Array, 1.5 + 2 ** -23, { ulps: 1 }, true],
    [Float32Array, Float64Array, 1.5 + 2 ** -23, undefined, true],
    [Array, Array, 1.5 + E, undefined, false],
    [Array, Array, 1.5 + E, { ulps: 1 }, false],
    [Array, Float64Array, 1.5 + E, undefined, true],
    [Float64Array, Array, 1.5 + E, undefined, true],
    [Int8Array, Int8Array, 2, { atol: 1 }, true],
  ])('a kernel takes all of them, and copies only if it must: %#', (Received, Expected, value, precision, copies) => {
    const [r, e] = [Received.from(vector(4096, () => value)), Expected.from(vector(4096, () => 1.5))];
    const set = vi.spyOn(Object.getPrototypeOf(Float64Array.prototype), 'set');
    isClose(r, e, precision);
    const copied = set.mock.calls.length > 0;
    set.mockRestore();
    expect({ copied, ...effortOf(r, e, precision) }).toMatchObject({
      copied: copies,
      pass: true,
      compared: 4096,
      judged: 0,
    });
  });

  test('a listener that wants close numbers hears each one', () => {
    const closeNumbers = vi.fn();
    expect(same(() => new Float64Array(40), undefined, { listener: { ...DEAF, closeNumbers } }).judged).toBe(40);
  });

  test('an adjustment reaches every number', () => {
    const adjust = { adjust: (x) => x + 1 };
    for (const box of [(x) => ({ x }), (x) => [x], (x) => vector(20, () => x), (x) => new Int8Array(20).fill(x)]) {
      expect([
        effortOf(box(1), box(2), undefined, adjust).pass,
        effortOf(box(2), box(2), undefined, adjust).pass,
      ]).toEqual([true, false]);
    }
    expect(effortOf(new Int8Array(20), new Int8Array(20).fill(1), { atol: 1 }, { adjust: () => -1e-20 }).pass).toBe(
      false,
    );
  });

  test('two tensors are one run, whatever their dtypes', () => {
    const of = (dtype) =>
      tensor(
        matrix(30, 2, () => 1),
        { dtype },
      );
    expect(effortOf(of('float32'), of('float64'))).toMatchObject({ frames: 1, judged: 0 });
  });
});

describe('shared parts', () => {
  test.each([
    ['objects', (below) => ({ left: below, right: below })],
    ['arrays', (below) => [below, below]],
    [
      'Sets',
      (below) =>
        new Set([
          [below, 0],
          [below, 1],
        ]),
    ],
  ])('in %s are not walked once for each route', (_, wrap) => {
    for (const precision of [{}, { maxMismatchRatio: 0.1 }]) {
      const graph = (x) => nested(16, { x }, wrap);
      const [passing, failing] = [
        effortOf(graph(1), graph(1), precision, listening),
        effortOf(graph(2), graph(1), precision),
      ];
      expect([passing.pass, passing.compared >= 2 ** 16, failing.pass]).toEqual([true, true, false]);
      expect(passing.frames + failing.frames).toBeLessThan(10_000);
    }
  });

  test('one that differs is told on each route at first, and later only counted', () => {
    const graph = (x) => nested(30, vector(6000, () => 0).with(0, x), (below) => ({ left: below, right: below }));
    const [numbers, skipped] = [vi.fn(), vi.fn()];
    expect(effortOf(graph(2), graph(1), undefined, { listener: { numbers, skipped } })).toMatchObject({
      mismatched: 2 ** 30,
      compared: 6000 * 2 ** 30,
    });
    expect([numbers.mock.calls.length > 100, skipped.mock.calls.length > 0]).toEqual([true, true]);
    expect(effortOf(graph(2), graph(1), undefined, listening).pass).toBe(false);
    const row = (x) => vector(6000, () => 0).with(9, x);
    const [r, e] = [row(2), row(1)];
    expect(formatComparison(compare([r, r, r], [e, e, e]))).toContain('all differences are in column 9');
  });

  test('a pair is remembered from 256 units of work, however much came before', () => {
    const twice = (length) => {
      const [r, e] = [0, 1].map(() => vector(length, () => 'a'));
      return effortOf({ first: vector(300, () => 'a'), a: r, b: r }, { first: vector(300, () => 'a'), a: e, b: e })
        .frames;
    };
    expect([twice(255), twice(256)]).toEqual([4, 3]);
  });

  test('one part met by several others is remembered for each, and under each rule', () => {
    const row = (x = 1) => [...vector(300, () => 'a'), x];
    const [shared, a, b, c] = [row(), row(), row(), row()];
    expect(
      effortOf(
        vector(9, () => shared),
        [a, b, c, a, b, c, a, b, c],
      ),
    ).toMatchObject({ pass: true, frames: 4 });
    fails([a, a, a, a], [shared, b, row(2), b]);
    const near = row(1 + 1e-12);
    const byPath = { '**.c': 'exact' };
    expect(
      effortOf(
        { a: near, b: { c: a }, c: { c: near }, d: near },
        { a, b: { c: a }, c: { c: a }, d: a },
        { byPath },
        listening,
      ).mismatched,
    ).toBe(1);
    const loose = { atol: 0, byPath: { b: { atol: 1 } } };
    expect(effortOf({ a: near, b: near, c: near }, { a, b: a, c: a }, loose, listening).mismatched).toBe(2);
  });

  test('a row on a cycle draws on the allowance each time that it stands in the nest', () => {
    const nest = (x) => {
      const row = [x, {}];
      row[1].row = row;
      return [row, row, row, [1]];
    };
    fails(nest(2), nest(1), { maxMismatchRatio: 0.5 });
  });

  test('what a row drew on the allowance outside a trial does not pass it inside one', () => {
    const long = (x) => [...vector(300, () => 'a'), x];
    const [r, e] = [long(2), long(1)];
    fails([[r], [r, 1]], [[e], [e, 1]], { maxMismatchRatio: 0.5, byPath: { '[1]': { unordered: true } } });
  });
});

describe('members find their partners without trying all', () => {
  const length = 60;
  const random = seededRandom(5);

  test.each([
    ['numbers', (i) => i + 0.5, {}],
    ['tiny numbers', (i) => (i + 1) * 1e-10, { relativeTo: 'larger' }],
    ['numbers under ulps', (i) => ({ x: i + 0.5 }), { ulps: 4 }],
    ['strings', (i) => ({ name: `n${i}` }), {}],
    ['nested points', (i) => ({ at: { v: Float32Array.of(i % 7, Math.floor(i / 7)) } }), {}],
    ['Maps', (i) => new Map([['a', i]]), {}],
    ['objects with distinct keys', (i) => ({ [`k${i}`]: 1 }), {}],
    ['deep trees', (i) => nested(12, [i], (inner) => [inner]), {}],
    ['rows that begin alike', (i) => [...vector(84, () => 0), i], {}],
    ['angles', (i) => i + 360 * Math.floor(3 * random()), { period: 360 }],
    ['vectors of either sign', (i) => (random() < 0.5 ? [i, 1] : [-i, -1]), { byPath: { '*': { upToSign: true } } }],
    ['paths', (i) => `M${i + 0.5},1`, { numbersInText: true }],
    ['dates', (i) => new Date(1000 * i + 9 * random()), { dateTolerance: 10 }],
    ['points within a distance', (i) => [i, random() / 100], { norm: 'l2', atol: 0.02 }],
    ['records with an ignored field', (i) => ({ x: i, took: random() * 1e6 }), { byPath: { '*.took': 'ignore' } }],
  ])('%s', (_, member, precision) => {
    const members = (shift) =>
      shuffled(
        vector(length, (i) => member(i + shift)),
        random,
      );
    const effort = (shift) => effortOf(new Set(members(shift)), new Set(members(0)), precision, listening);
    expect(effort(0)).toMatchObject({ pass: true, trials: length });
    expect(effort(0.3)).toMatchObject({ mismatched: length, trials: 0 });
    expect(effort(5)).toMatchObject({ mismatched: 5, trials: length - 5 });
  });

  test.each([
    ['in text', (i) => `user${1e6 + i}`, { numbersInText: true }],
    ['under exactIntegers', (i) => ({ id: 1e9 + i }), { exactIntegers: true }],
  ])('ids %s, however loose the bound', (_, member, precision) => {
    const members = () => new Set(shuffled(vector(length, member), random));
    expect(same(members, { ...precision, rtol: 0.01 })).toMatchObject({ pass: true, trials: length });
  });

  test('small Sets', () => {
    const sets = () =>
      new Set(
        shuffled(
          vector(length, (i) => new Set([i, i + 0.25])),
          random,
        ),
      );
    expect(same(sets)).toMatchObject({ pass: true, trials: length });
  });

  test('fractional keys of a Map too, while other keys are looked up', () => {
    const half = (i) => i + 0.5;
    const map = (key, order = (x) => x) => new Map(order(vector(length, (i) => [key(i), i])));
    expect(
      effortOf(
        map(half, (x) => x.toReversed()),
        map(half),
      ),
    ).toMatchObject({ pass: true, trials: length });
    expect(effortOf(map(Number), map(Number))).toMatchObject({ pass: true, trials: 0 });
    expect(effortOf(map(String), map(String))).toMatchObject({ pass: true, trials: 0 });
    expect(
      same(
        () =>
          new Map([
            [null, 1],
            [true, 1],
          ]),
      ).trials,
    ).toBe(0);
  });

  test('a verdict ends at the first member without a partner, and a report goes on', () => {
    const none = () => vector(10, () => ({ asymmetricMatch: () => false }));
    const numbers = vector(10, Number);
    for (const [r, e, precision] of [
      [new Set(numbers), new Set(none())],
      [numbers, none(), { unordered: true }],
      [new Map(numbers.map((x) => [x, x])), new Map(none().map((x) => [x, 0]))],
    ]) {
      expect(effortOf(r, e, precision).trials).toBe(10 + 4 * 10 + 10);
      expect(effortOf(r, e, precision, listening).trials).toBeGreaterThanOrEqual(10 + 4 * 10 + 100);
    }
  });

  test('pairs are not walked a second time', () => {
    expect(same(() => new Set(vector(20, Number)), undefined, listening).judged).toBe(20);
    expect(same(() => [1, 2, 3, ['a']], { unordered: true }).judged).toBe(3);
  });
});
