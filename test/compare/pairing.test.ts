import fc from 'fast-check';
import Immutable from 'immutable';
import { Vector2 } from 'three';
import { describe, expect, test } from 'vitest';
import { compare, isClose, tensor } from '../../src/index.ts';
import '../setup.ts';
import { vector } from '../support/build.ts';
import { seededRandom, shuffled } from '../support/random.ts';
import { failingPaths, fails, passes } from '../support/verdicts.ts';
import { timesUsual } from '../support/runs.ts';

/** Tries every assignment, remembering the dead ends. */
function bruteForce(received, expected, precision) {
  const close = expected.map((e) => received.map((r) => isClose(r, e, precision)));
  const dead = new Set();
  const extend = (at, used) => {
    if (at === expected.length) return true;
    if (dead.has(used)) return false;
    dead.add(used);
    return close[at].some((ok, r) => ok && !(used & (1 << r)) && extend(at + 1, used | (1 << r)));
  };
  return received.length === expected.length && extend(0, 0);
}

const PRECISIONS = fc.constantFrom(
  undefined,
  { atol: 0.15 },
  { atol: 0.35, equalNaN: true },
  { rtol: 0.2 },
  { rtol: 0.2, relativeTo: 'larger' },
  { rtol: 0.6, relativeTo: 'larger' },
  { ulps: 120, dtype: 'float16' },
  { ulps: 1, dtype: 'bfloat16' },
  { ulps: 1 },
  { atol: 0.15, partial: true },
);

describe('one-to-one matching agrees with brute force', () => {
  const level = fc.integer({ min: -3, max: 14 });
  const FORMS = [
    (x) => x,
    (x, y) => [x, y],
    (x, y) => Float32Array.of(x, y),
    (x, y) => ({ x, y }),
    (x, y) => ({ x, tag: y > 0.5 ? 'a' : 'b' }),
    (x) => ({ x }),
    (x) => BigInt(Math.round(x * 2)),
    (x) => (x > 1 ? NaN : x > 0.8 ? Infinity : x * 1e-12),
    (x, y) => tensor({ re: x, im: y / 10 }),
    (x) => new Set([x]),
  ];
  const nudge = fc.constantFrom(0, 0, 0, 0, 1e-7, 1, -1, 2);
  const member = fc.record({ x: level, y: level, dx: nudge, dy: nudge, form: fc.nat(1), wild: fc.nat(11) });

  test('on numbers, points and mixed members', () => {
    const forms = fc.tuple(fc.constantFrom(...FORMS), fc.constantFrom(...FORMS));
    let passed = 0;
    fc.assert(
      fc.property(
        fc.array(member, { maxLength: 12, size: 'max' }),
        forms,
        PRECISIONS,
        fc.nat(),
        (members, form, precision, seed) => {
          const expected = members.map((m) => (m.wild === 0 ? expect.anything() : form[m.form](m.x / 10, m.y / 10)));
          const received = shuffled(
            members.map((m) => form[m.form]((m.x + m.dx) / 10, (m.y + m.dy) / 10)),
            seededRandom(seed),
          );
          const verdict = bruteForce(received, expected, precision);
          passed += verdict && members.length > 6 ? 1 : 0;
          expect(isClose(received, expected, { ...precision, unordered: true })).toBe(verdict);
          expect(compare(received, expected, { ...precision, unordered: true }).pass).toBe(verdict);
          const [r, e] = [new Set(received), new Set(expected)];
          expect(isClose(r, e, precision)).toBe(bruteForce([...r], [...e], precision));
        },
      ),
      timesUsual(7.5),
    );
    expect(passed).toBeGreaterThan(timesUsual(0.1).numRuns);
  });

  test('on members of any shape, under the options that move numbers', () => {
    const forms = [
      (x) => x,
      (x, y) => [x, y],
      (x, y) => ({ x, y }),
      (x, y) => new Vector2(x, y),
      (x, y) => ({ [`k${Math.round(y * 3)}`]: x }),
      (x, y) => new Set([x, y + 5]),
      (x, y) => new Map([[Math.round(y * 3), x]]),
      (x, y) => new Map([[y + 0.01, [x]]]),
      (x, y) => `M${x.toFixed(2)},${Math.round(y * 3)}`,
      (x, y) => [new Date(1000 * x), y > 0.5],
      (x, y) => ({ width: 1, height: 2, data: Float32Array.of(x, y) }),
      (x, y) => [...vector(20, () => 0), x, y],
      (x, y) => ({ x, y: y > 0.5 ? undefined : y }),
      (x, y) => Object.assign(new RangeError(y > 0.5 ? 'a' : 'b'), { x }),
      (x, y) => Immutable.Map({ x, y }),
    ];
    const options = fc.record(
      {
        period: fc.constantFrom(1, 0.7),
        upToSign: fc.constant(true),
        norm: fc.constantFrom('l2', 'rms'),
        numbersInText: fc.constant(true),
        exactIntegers: fc.boolean(),
        dateTolerance: fc.constant(150),
        partial: fc.constant(true),
      },
      { requiredKeys: [] },
    );
    const bounds = fc.constantFrom({}, { atol: 0.15 }, { atol: 0.25 }, { rtol: 0.2 });
    const members = fc.array(fc.record({ member, sign: fc.constantFrom(1, 1, -1), turns: fc.nat(2) }), {
      minLength: 7,
      maxLength: 10,
    });
    let passed = 0;
    fc.assert(
      fc.property(
        members,
        fc.array(fc.constantFrom(...forms), { minLength: 3, maxLength: 3 }),
        options,
        bounds,
        fc.nat(),
        (all, form, option, bound, seed) => {
          const expected = all.map(({ member: m }) => form[m.form](m.x / 10, m.y / 10));
          const moved = all.map(({ member: m, sign, turns }) => {
            const move = (x) => (option.upToSign ? sign : 1) * (x / 10 + turns * (option.period ?? 0));
            return form[m.wild === 0 && seed % 4 === 0 ? 2 : m.form](move(m.x + (seed % 2) * m.dx), move(m.y));
          });
          const received = shuffled(moved, seededRandom(seed));
          const precision = { ...option, ...bound };
          const verdict = bruteForce(received, expected, precision);
          passed += verdict ? 1 : 0;
          expect(isClose(received, expected, { unordered: true, byPath: { '[*]': precision } })).toBe(verdict);
        },
      ),
      timesUsual(4),
    );
    expect(passed).toBeGreaterThan(timesUsual(0.4).numRuns);
  });

  test('on any graph of who matches whom, with the size of a maximum matching in the report', () => {
    const graphs = fc
      .integer({ min: 1, max: 9 })
      .chain((n) => fc.array(fc.uniqueArray(fc.nat(n - 1), { maxLength: 3 }), { minLength: n, maxLength: n }));
    const largest = (graph, at = 0, used = []) =>
      at === graph.length
        ? 0
        : Math.max(
            largest(graph, at + 1, used),
            ...graph[at].filter((r) => !used.includes(r)).map((r) => 1 + largest(graph, at + 1, [...used, r])),
          );
    fc.assert(
      fc.property(graphs, (graph) => {
        const expected = new Set(graph.map((partners) => ({ asymmetricMatch: (r) => partners.includes(r) })));
        const received = new Set(graph.keys());
        expect(compare(received, expected).mismatched).toBe(graph.length - largest(graph));
        expect(isClose(received, expected)).toBe(largest(graph) === graph.length);
      }),
      timesUsual(3),
    );
  });
});

describe('unordered', () => {
  const unordered = { unordered: true };

  test('frees only the outermost arrays', () => {
    passes(
      {
        a: [
          [3, 4],
          [1, 2],
        ],
        b: [2, 1],
      },
      {
        a: [
          [1, 2],
          [3, 4],
        ],
        b: [1, 2],
      },
      unordered,
    );
    fails(
      [
        [2, 1],
        [3, 4],
      ],
      [
        [1, 2],
        [3, 4],
      ],
      unordered,
    );
    fails([{ a: [2, 1] }], [{ a: [1, 2] }], unordered);
    passes(
      [
        [2, 1],
        [3, 4],
      ],
      [
        [3, 4],
        [1, 2],
      ],
      { unordered: true, byPath: { '[*]': unordered } },
    );
    fails({ a: [2, 1], b: [2, 1] }, { a: [1, 2], b: [1, 2] }, { byPath: { a: unordered } });
    fails({ a: [2, 1] }, { a: [1, 2] }, { unordered: true, byPath: { a: { unordered: false } } });
  });

  test('is axis 0 of a tensor, and keeps its dtype', () => {
    passes(
      tensor(
        [
          [0.3, 0.4],
          [0.1, 0.2],
        ],
        { dtype: 'float32' },
      ),
      tensor([
        [0.1, 0.2],
        [0.3, 0.4],
      ]),
      unordered,
    );
    passes(
      Float32Array.from(vector(50, (i) => (49 - i) / 10)),
      vector(50, (i) => i / 10),
      unordered,
    );
    fails(tensor([[2, 1]]), tensor([[1, 2]]), unordered);
  });

  test('tells a hole from undefined under strict', () => {
    const strictly = { unordered: true, strict: true };
    expect(fails([, 1], [1, undefined], strictly).mismatches).toMatchObject([{ path: '[0]', kind: 'missing' }]);
    expect(fails([1, undefined], [, 1], strictly).mismatches).toMatchObject([{ path: '[0]', kind: 'extra' }]);
    passes([, 1, undefined], [undefined, , 1], strictly);
    passes([, 1], [1, undefined], unordered);
  });

  test('counts repeats', () => {
    fails([1, 1, 2], [1, 2, 2], unordered);
    fails([1, 2], [1, 2, 2], unordered);
    expect(
      compare(
        [
          [3, 4],
          [1, 2],
        ],
        [
          [1, 2],
          [3, 4],
        ],
        unordered,
      ).compared,
    ).toBe(4);
  });

  test('looks past ignored fields, and follows patterns by the place in expected', () => {
    const random = seededRandom(3);
    const rows = () => vector(50, (i) => ({ x: i, took: random() * 1000 }));
    passes(shuffled(rows(), random), rows(), { unordered: true, byPath: { '[*].took': 'ignore' } });
    const byPath = { '[7]': { atol: 50 } };
    passes(vector(10, (i) => (i === 7 ? 40 : i)).toReversed(), vector(10, Number), { unordered: true, byPath });
    fails(vector(10, (i) => (i === 6 ? 400 : i)).toReversed(), vector(10, Number), { unordered: true, byPath });
  });
});

describe('Sets and Maps', () => {
  test('sizes must agree', () => {
    fails(new Set([1, 1 + 1e-12]), new Set([1]));
    fails(new Set([1]), new Set([1, 1 + 1e-12]));
    fails(
      new Map([
        [1, 0],
        [2, 0],
      ]),
      new Map([[1, 0]]),
    );
    fails(
      new Map([[1, 0]]),
      new Map([
        [1, 0],
        [2, 0],
      ]),
    );
    fails(new Map([['a', undefined]]), new Map());
    fails(new Map(), new Map([['a', undefined]]));
  });

  test('the member without a partner is named, with its nearest candidate', () => {
    expect(fails(new Set([30.5, 10.5, 20]), new Set([10, 20, 30])).mismatches).toEqual([
      { path: '[0]', kind: 'unpaired', received: 10.5, expected: 10 },
      { path: '[2]', kind: 'unpaired', received: 30.5, expected: 30 },
    ]);
  });

  test('number and object keys pair one to one, along with their values', () => {
    passes(
      new Map([
        [0.1 + 0.2, 'a'],
        [{ x: 1 + 1e-12 }, 'b'],
      ]),
      new Map([
        [{ x: 1 }, 'b'],
        [0.3, 'a'],
      ]),
    );
    passes(
      new Map([
        [1.01, 'b'],
        [1.02, 'a'],
      ]),
      new Map([
        [1, 'a'],
        [1.03, 'b'],
      ]),
      { atol: 0.1 },
    );
    fails(
      new Map([
        [1, 'a'],
        [2, 'b'],
      ]),
      new Map([
        [1, 'b'],
        [2, 'a'],
      ]),
    );
    fails(new Map([[1, 'a']]), new Map([['1', 'a']]));
    fails(new Map([[{ x: 1 }, 'a']]), new Map([[{ x: 2 }, 'a']]));
    passes(new Map([[1n, 'a']]), new Map([[1, 'a']]));
  });

  test("a Map's keys are spelled as an object's", () => {
    const map = (x) =>
      new Map([
        ['a', x],
        ['b.c', x],
        [5, x],
        [{}, x],
      ]);
    expect(failingPaths(map(2), map(1))).toEqual(['a', '["b.c"]', '["5"]', '[3]']);
    passes(map(2), map(1), { byPath: { a: 'ignore', '["b.c"]': { atol: 1 }, '[5]': { atol: 1 }, '[3]': 'ignore' } });
    passes(
      new Map([
        ['a', 1],
        [2, 1],
      ]),
      new Map([
        ['b', 1],
        [3, 1],
      ]),
      { byPath: { '*': 'ignore' } },
    );
    // A rule for the value does not loosen the key.
    fails(new Map([[5.5, 1]]), new Map([[5, 1]]), { byPath: { '[5]': { atol: 1 } } });
    fails(new Map([[5, 1]]), new Map(), { byPath: { '*': () => true } });
  });
});
