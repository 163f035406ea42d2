import fc from 'fast-check';
import { sparse } from 'mathjs';
import { Vector3 } from 'three';
import { describe, expect, test } from 'vitest';
import { NamedParts } from '../../src/adapters/named-parts.ts';
import { compare, isClose, tensor, withPrecision } from '../../src/index.ts';
import { norms } from '../reference/linalg.json';
import { matrix, vector } from '../support/build.ts';
import { failingPaths, fails, passes, refuses } from '../support/verdicts.ts';

const l2 = { norm: 'l2' };

describe.each(norms)("against NumPy's norm of $error", ({ received, expected, error, receivedNorm, expectedNorm }) => {
  const boxes = [
    (x) => x,
    (x) => Float64Array.from(x),
    (x) => x.map((each) => [each]),
    (x) => tensor([x]).transpose(),
    (x) => [x.slice(0, 1), x.slice(1)],
  ];

  test.each([
    ['atol', error, l2],
    ['atol', error / Math.sqrt(expected.length), { norm: 'rms' }],
    ['rtol', error / expectedNorm, l2],
    ['rtol', error / expectedNorm, { norm: 'rms', relativeTo: 'array' }],
    ['rtol', error / Math.max(receivedNorm, expectedNorm), { ...l2, relativeTo: 'larger' }],
  ])('the verdict turns at %s %d under %j', (key, edge, rest) => {
    for (const box of boxes) {
      passes(box(received), box(expected), { ...rest, [key]: edge * (1 + 1e-11) });
      fails(box(received), box(expected), { ...rest, [key]: edge * (1 - 1e-11) });
    }
  });
});

test('sums neither overflow nor underflow', () => {
  for (const size of [Number.MAX_VALUE, 1e160, 1e-170, 5e-324]) {
    const full = (x) => new Float64Array(64).fill(x);
    fails(full(-size), full(size), { ...l2, rtol: 1 });
    fails(full(0), full(size), { ...l2, rtol: 0.5 });
    passes(full(size), full(size), l2);
  }
});

test('shapes, NaN and infinities are judged first, one by one', () => {
  const loose = { ...l2, atol: 1e300 };
  const kinds = (r, e) => fails(r, e, loose).mismatches.map(({ kind }) => kind);
  expect([kinds([1], [1, 2]), kinds([NaN, 1], [1, 1]), kinds([1, 1], [Infinity, 1])]).toEqual([
    ['shape'],
    ['nan'],
    ['infinity'],
  ]);
  passes([NaN, 1], [NaN, 1], { ...l2, equalNaN: true });
  fails([Infinity, 2], [Infinity, 1], { ...l2, rtol: 0.5 });
});

test('ignored numbers are left out, of the count too', () => {
  const byPath = { '[*][0]': 'ignore' };
  const [received, expected] = [matrix(20, 2, (_, at) => [0, 1.1][at]), matrix(20, 2, (_, at) => [1e12, 1][at])];
  for (const box of [(rows) => rows, tensor]) {
    fails(box(received), box(expected), { ...l2, rtol: 0.09, byPath });
    fails(box(received), box(expected), { norm: 'rms', atol: 0.09, byPath });
    passes(box(received), box(expected), { norm: 'rms', atol: 0.11, byPath });
  }
});

test("under byPath the array starts at the pattern, which bounds each point's distance", () => {
  const precision = { byPath: { 'points[*]': { ...l2, atol: 0.01 } } };
  const rows = [
    [0.006, 0.006, 0],
    [0.008, 0.008, 0],
    [0, 0, 0.009],
  ];
  const zeros = matrix(3, 3, () => 0);
  for (const box of [
    (all) => all,
    tensor,
    (all) => all.map((row) => new Vector3(...row)),
    (all) => all.map(([x, y, z]) => ({ x, y, z })),
  ]) {
    expect(failingPaths({ points: box(rows) }, { points: box(zeros) }, precision)).toEqual(['points[1]']);
  }
});

test('the arrays of an object are judged apart, and a lone number alone', () => {
  expect(failingPaths({ a: [1e9], b: [2], c: 2 }, { a: [1e9], b: [1], c: 1 }, { ...l2, rtol: 1e-3 })).toEqual([
    'b',
    'c',
  ]);
  fails([[1e9], { c: 2 }], [[1e9], { c: 1 }], { ...l2, rtol: 1e-3 });
});

test("integers need the assertion's own bound", () => {
  const [received, expected] = [1001, 1000].map((x) => new Int16Array(20).fill(x));
  withPrecision({ ...l2, rtol: 0.01 }, () => fails(received, expected));
  passes(received, expected, { ...l2, rtol: 0.01 });
});

test('complex numbers add their moduli, sparse matrices their zeros, and angles their short way', () => {
  const z = (re, im) => tensor(vector(25, () => ({ re, im })));
  passes(z(3, 4), z(0, 0), { ...l2, atol: 25.01 });
  fails(z(3, 4), z(0, 0), { ...l2, atol: 24.99 });
  fails(z(3, 4), z(0, 0), { norm: 'rms', atol: 4.99 });
  const corner = (x) => sparse(matrix(10, 10, (row, column) => (row + column === 0 ? x : 0)));
  passes(corner(1.5), corner(0.5), { norm: 'rms', atol: 0.101 });
  fails(corner(1.5), corner(0.5), { norm: 'rms', atol: 0.099 });
  passes([359, 1], [2, -3], { ...l2, period: 360, atol: 5 });
  fails([359, 1], [2, -3], { ...l2, period: 360, atol: 4.9 });
});

test('a row with a named property stays a part of its array', () => {
  const rows = (x, t = 1) => vector(2, () => Object.assign([x], { t }));
  fails(rows(1.5), rows(1), { ...l2, atol: 0.7 });
  passes(rows(1.5), rows(1), { ...l2, atol: 0.71 });
  expect(failingPaths(rows(1, 2), rows(1), l2)).toEqual(['[0].t', '[1].t']);
});

test('a row that is shared counts each time', () => {
  const [row, zeros] = [vector(5000, () => 0.5), vector(5000, () => 0)];
  fails([row, row, row, row], [zeros, zeros, zeros, zeros], { ...l2, atol: 70.7 });
  passes([row, row, row, row], [zeros, zeros, zeros, zeros], { ...l2, atol: 70.8 });
});

test.each(['ulps', 'maxMismatchRatio', 'unordered'])('with %s on one array it throws, and names both', (key) => {
  const other = { [key]: key === 'unordered' ? true : 1 };
  for (const a of [[1.5, 2], new Float64Array(40), [[1], [2]]])
    refuses({ a }, { a }, { ...l2, ...other }, `norm and ${key} have no meaning together`);
});

test('members of a Set, or of an unordered list, each have a norm', () => {
  const members = (x) => vector(20, (at) => [100 * at + 100, x]);
  const precision = { ...l2, rtol: 0.011 };
  passes(new Set(members(1).toReversed()), new Set(members(0)), precision);
  fails(new Set(members(1.2)), new Set(members(0)), precision);
  passes(members(1).toReversed(), members(0), { unordered: true, byPath: { '[*]': precision } });
});

test('the verdict is that of Math.hypot, in any container', () => {
  const cells = fc.array(fc.tuple(fc.integer({ min: -99, max: 99 }), fc.integer({ min: -9, max: 9 })), {
    minLength: 36,
    maxLength: 36,
  });
  fc.assert(
    fc.property(cells, fc.integer({ min: 5, max: 15 }), fc.constantFrom(2, 18), (all, percent, width) => {
      const [r, e] = [all.map(([x, move]) => (x + move) / 8), all.map(([x]) => x / 8)];
      const rtol = percent / 100 + 1e-7;
      const verdict = Math.hypot(...all.map(([, move]) => move / 8)) <= rtol * Math.hypot(...e);
      const shaped = (flat) => tensor(flat, { shape: [36 / width, width] });
      for (const box of [
        shaped,
        (flat) => shaped(flat).toNested(),
        (flat) => shaped(flat).transpose(),
        (flat) => Float32Array.from(flat),
      ]) {
        expect([isClose(box(r), box(e), { ...l2, rtol }), compare(box(r), box(e), { ...l2, rtol }).pass]).toEqual([
          verdict,
          verdict,
        ]);
      }
    }),
  );
});

test('numbers with other bounds form a norm of their own, and exact ones are judged alone', () => {
  fails([1, 1.5], [1, 1], { ...l2, atol: 1, byPath: { '[1]': { atol: 0.1 } } });
  fails([100, 1.5], [100, 1], { ...l2, rtol: 1, byPath: { '[1]': { rtol: 0.1 } } });
  fails([100, 1.5], [100, 1], { ...l2, rtol: 1, byPath: { '[1]': 'exact' } });
  fails([100, 1.5], [100, 1], { ...l2, rtol: 0.1, byPath: { '[1]': l2 } });
});

test('whole numbers stay exact until a bound is named, and zeros keep their sign', () => {
  fails(
    vector(20, (at) => 4e9 + (at === 7 ? 1 : 0)),
    vector(20, () => 4e9),
    l2,
  );
  fails([-0, 1], [0, 1], { ...l2, signedZero: true });
});

test('a plain point is a vector only to a distance', () => {
  fails({ x: 1000, y: 1.5 }, { x: 1000, y: 1 }, { ...l2, rtol: 0.01 });
  fails({ x: 0, y: 1.2 }, { x: 0, y: 0 }, { norm: 'rms', atol: 1 });
});

test('a key that is undefined does not keep a point from being one', () => {
  const distance = { norm: 'l2', atol: 1 };
  fails({ x: 0.8, y: 0.8 }, { x: 0, y: 0, z: undefined }, distance);
  fails({ x: 0.8, y: 0.8, label: undefined }, { x: 0, y: 0 }, distance);
  passes({ x: 0.7, y: 0.7 }, { x: 0, y: 0, z: undefined }, distance);
});

test('a timestamp lends its size to a norm, unless it is kept out', () => {
  const [received, expected] = [
    [1.7e12, 20.5],
    [1.7e12, 900.5],
  ];
  passes(received, expected, { norm: 'l2' });
  fails(received, expected, { norm: 'l2', byPath: { '[0]': 'exact' } });
  fails(received, expected, { norm: 'l2', exactIntegers: true });
});

describe('edges of the sums', () => {
  const four = (x) => [x, x, x, x];

  test('rows of very large numbers add up', () => {
    passes([[2e200], [2e200]], [[1e200], [1e200]], { norm: 'l2', rtol: 1.1 });
    passes(four(2e200), four(1e200), { norm: 'rms', atol: 1.1e200 });
    fails(four(2e200), four(1e200), { norm: 'rms', atol: 0.9e200 });
  });

  test('a difference beyond the largest double is still measured', () => {
    passes([1.5e308], [-1.5e308], { norm: 'l2', rtol: 2.1 });
    fails([1.5e308], [-1.5e308], { norm: 'l2', rtol: 1.9, atol: 1e300 });
  });

  test.each(['l2', 'rms'])('under %s, rtol allows each number a share of the period', (norm) => {
    passes(four(3.5), four(0), { norm, period: 360, rtol: 0.01 });
    fails(four(3.7), four(0), { norm, period: 360, rtol: 0.01 });
  });

  test.each([{ period: 100 }, { relativeTo: 'larger' }])('a part with %j has a norm of its own', (rule) => {
    fails([0.75, 0.75], [0, 0], { norm: 'l2', atol: 1 });
    passes([0.75, 0.75], [0, 0], { norm: 'l2', atol: 1, byPath: { '[1]': rule } });
  });

  test('NaN does not count in a mean', () => {
    fails([NaN, 1.5], [NaN, 0], { norm: 'rms', atol: 1, equalNaN: true });
    passes([NaN], [NaN], { norm: 'rms', equalNaN: true });
  });

  test('the sign of zero, and numbers that have to be equal, are judged alone', () => {
    expect(failingPaths([-0, 1], [0, 1], { norm: 'l2', atol: 1, signedZero: true })).toEqual(['[0]']);
    expect(failingPaths([0.5, 1], [0.5, 2], { norm: 'l2', atol: 0 })).toEqual(['[1]']);
  });

  test('named parts on either side make a vector', () => {
    const parts = (x) => new NamedParts(['x', 'y'], [x, 1]);
    passes(parts(1e-3), { x: 0, y: 1 }, { norm: 'l2', rtol: 0.01 });
    passes({ x: 1e-3, y: 1 }, parts(0), { norm: 'l2', rtol: 0.01 });
  });

  test('it goes with relativeTo, but not with any count of ulps', () => {
    passes([2], [1], { norm: 'l2', relativeTo: 'larger', rtol: 0.5 });
    refuses([1], [1], { norm: 'l2', ulps: 0 }, 'norm and ulps');
  });

  test("toEqualUlps does not inherit a suite's norm", () => {
    withPrecision({ norm: 'l2' }, () => expect([1 + Number.EPSILON]).toEqualUlps([1]));
  });
});
