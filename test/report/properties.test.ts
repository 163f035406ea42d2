import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { matchers } from '../../matchers/index.ts';
import { compare, formatComparison, isClose, tensor } from '../../src/index.ts';
import { vector } from '../support/build.ts';
import { seededRandom } from '../support/random.ts';
import { timesUsual } from '../support/runs.ts';

describe('suggestion', () => {
  const bounds = fc.constantFrom(
    {},
    { rtol: 1e-12 },
    { atol: 1e-12 },
    { atol: 0 },
    { ulps: 2 },
    { rtol: 1e-12, atol: 1e-14 },
    { ulps: 1, atol: 1e-14 },
    { decimals: 11 },
  );
  const others = fc.constantFrom({}, {}, { relativeTo: 'larger' }, { relativeTo: 'array' }, { maxMismatchRatio: 0.2 });
  const cell = fc.tuple(
    fc.oneof(fc.constant(0), fc.double({ min: -100, max: 100, noNaN: true }), fc.integer({ min: -99, max: 99 })),
    fc.integer({ min: -1000, max: 1000 }),
  );
  const box = fc.constantFrom(
    (x) => x,
    (x) => Float32Array.from(x),
    (x) => ({ ...x }),
    (x) => [Float32Array.from(x.slice(0, 2)), x.slice(2)],
  );

  test('passes, and 80% of it does not', () => {
    let suggested = 0;
    fc.assert(
      fc.property(
        fc.array(cell, { minLength: 1, maxLength: 20 }),
        fc.integer({ min: 6, max: 18 }),
        fc.boolean(),
        bounds,
        others,
        box,
        (cells, digits, isRelative, bound, other, wrap) => {
          const expected = wrap(cells.map(([x]) => x));
          const received = wrap(cells.map(([x, noise]) => x + noise * 10 ** -digits * (isRelative ? x : 1)));
          const { suggestion } = compare(received, expected, { ...bound, ...other });
          if (suggestion === undefined) return;
          suggested++;
          const tighter = Object.entries(suggestion).map(([key, value]) => [
            key,
            key === 'ulps' ? Math.floor(value * 0.8) : value * 0.8,
          ]);
          expect(isClose(received, expected, { ...other, ...suggestion })).toBe(true);
          // A subnormal bound has too few digits for 80% of it to be another number.
          if (Object.values(suggestion).some((value) => value > 0 && value < 1e-320)) return;
          expect(isClose(received, expected, { ...other, ...Object.fromEntries(tighter) })).toBe(false);
        },
      ),
      timesUsual(7.5),
    );
    expect(suggested).toBeGreaterThan(timesUsual(2.5).numRuns);
  });

  test('goes where the bound in force was named', () => {
    const precision = {
      byDtype: { float32: { rtol: 1e-6 } },
      byPath: { a: { atol: 1e-6, equalNaN: true }, b: 'ignore' },
    };
    const [r, e] = [
      { a: [1.00012, NaN], b: 1, f: Float32Array.of(1.0005) },
      { a: [1, NaN], b: 2, f: [1] },
    ];
    const { suggestion } = compare(r, e, precision);
    expect(suggestion).toEqual({
      byDtype: { float32: { rtol: 5e-4 } },
      byPath: { a: { atol: 1.2e-4, equalNaN: true }, b: 'ignore' },
    });
  });

  test.each([
    ['structure', { a: 1.001, b: 1 }, { a: 1 }],
    ['NaN', [1.001, NaN], [1, 1]],
    ['infinity', [1.001, Infinity], [1, 1]],
    ['more than 1%', [1.011, 1], [1, 1]],
    ['a wrong number beside a large id', { id: 1e12, x: 2 }, { id: 1e12, x: 1 }],
    ['a wrong small number', 1e-9, 2e-9],
  ])('is not made for %s', (_, r, e) => expect(compare(r, e)).not.toHaveProperty('suggestion'));
});

test('a reported path, used as a pattern, reaches that element and no other', () => {
  const key = fc.oneof(
    fc.string({ unit: 'binary', maxLength: 4 }),
    fc.constantFrom('*', '**', '', '0', 'a.b', '"', '__proto__', '\ud800'),
  );
  const level = fc.oneof(
    key.map(
      (name) => (x, other) =>
        Object.fromEntries([
          [name, x],
          [`${name}2`, other],
        ]),
    ),
    key.map(
      (name) => (x, other) =>
        new Map([
          [name, x],
          [`${name}2`, other],
        ]),
    ),
    key.map((name) => (x, other) => ({ [Symbol.for(name)]: x, other })),
    fc.constant((x, other) => [x, other]),
    fc.constant(
      (x, other) =>
        new Map([
          [1.5, x],
          [-2, other],
        ]),
    ),
  );
  const leaf = fc.constantFrom(
    (x) => x,
    (x) => Float32Array.of(1, x),
    (x) =>
      tensor([
        [1, 1],
        [x, 1],
      ]).transpose(),
  );
  fc.assert(
    fc.property(fc.array(level, { minLength: 1, maxLength: 4 }), leaf, (levels, wrap) => {
      const build = (x, other) => levels.reduce((inner, around) => around(inner, other), wrap(x));
      const [{ path }] = compare(build(2, 1), build(1, 1)).mismatches;
      const precision = { byPath: { [path]: { atol: 1 } } };
      expect(isClose(build(2, 1), build(1, 1), precision)).toBe(true);
      expect(compare(build(2, 2), build(1, 1), precision).mismatched).toBe(levels.length);
    }),
    timesUsual(2.5),
  );
});

test('for any input, a report is within its limit, printable, and safe to send from a worker', () => {
  const text = fc
    .tuple(
      fc.string({ unit: 'binary', maxLength: 5 }),
      fc.constantFrom('', '\n', '\u001b[2J'),
      fc.constantFrom(1, 3000),
    )
    .map(([a, b, n]) => (a + b).repeat(n));
  const value = fc.anything({
    key: text,
    values: [text, fc.double(), fc.bigInt(), fc.constant(10n ** 3000n)],
    withMap: true,
    withSet: true,
    withTypedArray: true,
    withDate: true,
    withBoxedValues: true,
    maxDepth: 2,
  });
  const rows = fc.array(fc.tuple(text, value, value), { maxLength: 14, size: 'max' });
  const colour = { utils: { RECEIVED_COLOR: (plain) => `<${plain}>` }, promise: '' };
  fc.assert(
    fc.property(rows, fc.boolean(), (cells, cyclic) => {
      const [r, e] = [1, 2].map((side) => Object.fromEntries(cells.map((cell) => [cell[0], cell[side]])));
      if (cyclic) r.self = r;
      const { message, ...result } = matchers.toBeCloseToDeep.call(colour, r, e);
      for (const report of [message(), formatComparison(compare(r, e))]) {
        expect(report.length).toBeLessThanOrEqual(6000);
        expect(report.split('\n').length).toBeLessThanOrEqual(60);
      }
      expect(formatComparison(compare(r, e)).replaceAll('\n', '')).not.toMatch(/\p{Control}|\p{Surrogate}/u);
      expect(JSON.stringify(result).length).toBeLessThan(100_000);
    }),
  );
});

test('random noise earns no hint', () => {
  const shapes = fc.constantFrom([1], [2], [3], [5], [9], [16], [200], [2, 2], [3, 3], [12, 12], [3, 3, 3]);
  fc.assert(
    fc.property(shapes, fc.constantFrom(3e-9, 1e-8, 1e-6, 1e-3, 0.5), fc.nat(), (shape, level, seed) => {
      const random = seededRandom(seed);
      const expected = vector(
        shape.reduce((a, b) => a * b),
        () => 1 + 9 * random(),
      );
      const received = expected.map((x) => x * (1 + level * (2 * random() - 1)));
      expect(compare(tensor(received, { shape }), tensor(expected, { shape })).hints).toEqual([]);
    }),
    timesUsual(10),
  );
});
