/** That shortcuts and the memo save the work they should, shown by counting reads and not by timing. */
import { describe, expect, test } from 'vitest';
import { compare, isClose } from '../../src/index.ts';
import { vector } from '../support/build.ts';
import { seededRandom, shuffled } from '../support/random.ts';

/** Makes objects whose key `probe` counts its reads, and throws once they pass `limit`. */
function meter(limit) {
  let reads = 0;
  return (fields) => ({
    get probe() {
      if (++reads > limit) throw new Error(`More than ${limit} reads.`);
      return undefined;
    },
    ...fields,
  });
}

function nested(depth, leaf, wrap) {
  return vector(depth, Number).reduce((inner) => wrap(inner), leaf);
}

test('isClose stops at the first difference', () => {
  expect(isClose([2, meter(0)({})], [1, {}])).toBe(false);
  expect(isClose(new Set([meter(0)({})]), new Set([{}, {}]))).toBe(false);
});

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
])('a part shared by %s is not walked once for each route', (_, wrap) => {
  for (const precision of [{}, { maxMismatchRatio: 0.1 }]) {
    const graph = (x) => nested(22, meter(3000)({ x }), wrap);
    expect(compare(graph(1), graph(1), precision)).toMatchObject({
      pass: true,
      compared: expect.toBeCloseToDeep(2 ** 22, { rtol: 2 }),
    });
    expect(isClose(graph(2), graph(1), precision)).toBe(false);
  }
});

test('a shared part that differs is counted on each route, without being walked on each', () => {
  const graph = (x) => nested(30, vector(3000, () => 0).with(0, x), (below) => ({ left: below, right: below }));
  expect(compare(graph(2), graph(1))).toMatchObject({ mismatched: 2 ** 30, compared: 3000 * 2 ** 30 });
});

test('one row met by many others is remembered for each', () => {
  const row = () => vector(300, (x) => ({ x, tags: [] }));
  const [shared, a, b, wrong] = [
    [meter(8)({}), ...row()],
    [{}, ...row()],
    [{}, ...row()],
    [{}, ...row().with(7, {})],
  ];
  expect(
    isClose(
      vector(20, () => shared),
      vector(20, (i) => (i % 2 ? a : b)),
    ),
  ).toBe(true);
  expect(isClose([a, a, a, a], [shared, b, wrong, b])).toBe(false);
});

describe('members find their partners without trying all', () => {
  const length = 300;
  const random = seededRandom(5);

  test.each([
    ['numbers', (i) => ({ x: i + 0.5 }), {}],
    ['tiny numbers', (i) => ({ x: (i + 1) * 1e-30 }), { relativeTo: 'larger' }],
    ['numbers under ulps', (i) => ({ x: i + 0.5 }), { ulps: 4 }],
    ['integers', (i) => ({ x: BigInt(Math.ceil(i) * 9) + (i % 1 ? 4n : 0n) }), { ulps: 1 }],
    ['strings', (i) => ({ name: `n${i}` }), {}],
    ['dates', (i) => ({ at: new Date(i * 1000) }), {}],
    ['nested points', (i) => ({ at: { v: Float32Array.of(i % 17, Math.floor(i / 17)) } }), {}],
    ['records with an ignored field', (i) => ({ x: i, took: random() * 1e6 }), { byPath: { '*.took': 'ignore' } }],
  ])('%s', (_, member, precision) => {
    const expected = new Set(vector(length, member));
    const received = (shift) => {
      const metered = meter(4 * length);
      return new Set(
        shuffled(
          vector(length, (i) => metered(member(i + shift))),
          random,
        ),
      );
    };
    expect(compare(received(0), expected, precision)).toMatchObject({ pass: true });
    expect(compare(received(0.3), expected, precision).mismatched).toBe(length);
    expect(compare(received(5), expected, precision).mismatched).toBe(5);
  });
});
