import { describe, expect, test } from 'vitest';
import { NamedParts } from '../../src/adapters/named-parts.ts';
import { compare, isClose, tensor, withPrecision } from '../../src/index.ts';
import { closePlan } from '../../src/precision/assertion-plans.ts';
import { matrix, vector } from '../support/build.ts';
import { failingPaths, fails, passes, refuses } from '../support/verdicts.ts';

const tree = (x) => ({ id: x, a: { id: x, b: [x, { id: x }] }, 'odd.key': x, '*': x, [Symbol.for('s')]: x });
const ALL = ['id', 'a.id', 'a.b[0]', 'a.b[1].id', '["odd.key"]', '["*"]', '[Symbol(s)]'];

test.each([
  ['id', ['id']],
  ['a', ['a.id', 'a.b[0]', 'a.b[1].id']],
  ['a.b[0]', ['a.b[0]']],
  ['a.b.0', ['a.b[0]']],
  ['["a"]["id"]', ['a.id']],
  ['*.id', ['a.id']],
  ['[*].id', ['a.id']],
  ['a.b[*]', ['a.b[0]', 'a.b[1].id']],
  ['**.id', ['id', 'a.id', 'a.b[1].id']],
  ['a.**.id', ['a.id', 'a.b[1].id']],
  ['**.**.b.**[0]', ['a.b[0]']],
  ['["odd.key"]', ['["odd.key"]']],
  ['["*"]', ['["*"]']],
  ['[Symbol(s)]', ['[Symbol(s)]']],
  ['**', ALL],
  ['', ALL],
])('the pattern %j reaches %j', (pattern, paths) => {
  expect(failingPaths(tree(1.5), tree(1), { atol: 1, byPath: { [pattern]: 'exact' } })).toEqual(paths);
});

describe('precedence', () => {
  const [r, e] = [{ ids: { n: 1.5 } }, { ids: { n: 1 } }];
  const loose = { atol: 1 };

  test('the pattern that takes effect deeper wins, whatever their order', () => {
    fails(r, e, { byPath: { ids: 'exact', '**': loose } });
    passes(r, e, { byPath: { '**.n': loose, ids: 'exact' } });
  });

  test('at one depth, the later wins', () => {
    passes(r, e, { byPath: { ids: 'exact', '*': loose } });
    fails(r, e, { byPath: { '*': loose, ids: 'exact' } });
    fails(r, e, { byPath: { '**.ids': 'ignore', ids: 'exact' } });
    passes(r, e, { byPath: { ids: () => false, '*': loose } });
  });

  test('a pattern takes effect at its shallowest match only', () => {
    const nest = (x) => ({ a: { b: { a: x } } });
    fails(nest(1.5), nest(1), { byPath: { 'a.b': 'exact', '**.a': loose } });
  });

  test('a rule may hold its own byPath and byDtype', () => {
    fails(r, e, { byPath: { ids: { atol: 1, byPath: { n: 'exact' } } } });
    passes({ a: [1.5] }, { a: [1] }, { byPath: { a: { byPath: { '[0]': loose } } } });
    fails({ a: Float32Array.of(1.5) }, { a: [1] }, { byPath: { a: { atol: 1, byDtype: { float32: { atol: 0 } } } } });
  });
});

describe("'ignore'", () => {
  test('forgives any value, and a missing or extra key', () => {
    const byPath = { took: 'ignore', unused: 'ignore' };
    passes({ took: 'x', a: 1 }, { took: [NaN], a: 1 }, { byPath });
    passes({ a: 1 }, { took: 1, a: 1 }, { byPath });
    passes({ took: 1, a: 1 }, { a: 1 }, { byPath, strict: true });
    fails({ took: 1, a: 2 }, { took: 2, a: 1 }, { byPath });
    fails([1], [1, 2], { byPath: { '[1]': 'ignore' } });
  });

  test('yields to a deeper rule, which then needs its path to be there', () => {
    const precision = { byPath: { '**': 'ignore', '**.loss': { atol: 0.1 } } };
    passes({ a: { loss: 1.05, x: 1 }, b: [1], c: 'x' }, { a: { loss: 1, y: 2 }, b: [1, 2], d: {} }, precision);
    expect(failingPaths({ a: { loss: 2, x: 1 } }, { a: { loss: 1, x: 2 } }, precision)).toEqual(['a.loss']);
    for (const other of [{}, { a: 1 }, { a: {} }]) {
      fails(other, { a: { loss: 1 } }, precision);
      fails({ a: { loss: 1 } }, other, precision);
    }
    fails([new Map([['loss', 2]])], [new Map([['loss', 1]])], precision);
    fails({ a: { b: 1 } }, { a: { b: 1 } }, { byPath: { a: 'ignore', 'a.b': () => false } });
    fails(tensor([[1, 2]]), tensor([[1, 3]]), { byPath: { '': 'ignore', '[*][1]': 'exact' } });
    fails(tensor([[1, 2]]), tensor([[1, 3]]), { byPath: { '': 'ignore', '[*][*]': 'exact' } });
  });
});

describe('predicates', () => {
  test('are called once, with the matched node, however the comparison ends', () => {
    for (const x of [1, 1.001]) {
      const calls = [];
      compare({ a: [1, 2], x }, { a: 'two', x: 1 }, { byPath: { a: (...args) => calls.push(args) > 0 } });
      expect(calls).toEqual([[[1, 2], 'two']]);
    }
  });

  test('decide alone, but do not forgive a missing key', () => {
    expect(fails({ a: 1 }, { a: 1 }, { byPath: { a: () => false } }).mismatches).toMatchObject([
      { path: 'a', kind: 'predicate' },
    ]);
    fails({}, { a: 1 }, { byPath: { a: () => true } });
    fails({ a: 1 }, {}, { byPath: { a: () => true } });
    fails(Float64Array.from({ length: 99 }), new Float64Array(99), { byPath: { '[*]': (r, e) => r === e } });
  });

  test('are never passed over in silence', () => {
    const byPath = { a: (r) => r > 0 };
    fails({ a: -1, b: 1 }, { b: 1 }, { partial: true, byPath });
    passes({ a: 1, b: 1, c: 1 }, { b: 1 }, { partial: true, byPath });
    fails({}, { a: undefined }, { byPath });
    refuses(
      { x: { a: -1 } },
      { x: expect.any(Object) },
      { byPath: { x: { byPath } } },
      'function for "x.a" was never called',
    );
    fails({ y: 1, x: { a: 1 } }, { y: 2, x: { a: 1 } }, { byPath: { x: { byPath } } });
    passes({ x: { a: -1 } }, { x: expect.any(Object) }, { byPath: { 'x.a': 'exact' } });
  });

  test('must return a boolean', () => {
    for (const result of [1, undefined, 'true'])
      refuses({ a: 1 }, { a: 1 }, { byPath: { a: () => result } }, 'at a: its byPath function returned');
    refuses(1, 1, { byPath: { '': async () => false } }, 'a Promise');
  });
});

test('a pattern reaches a named property of a long row', () => {
  const row = (x0) => Object.assign(Array(40).fill(1), { x0 });
  fails(row(1), row(2), { byPath: { '**.x0': 'exact' } });
  passes(row(1), row(2), { byPath: { x0: { atol: 1 } } });
});

test('patterns reach inside tensors', () => {
  const boxes = (score) => ({
    boxes: tensor(
      matrix(30, 20, (_, j) => (j === 4 ? score : 1)),
      { dtype: 'float32' },
    ),
  });
  passes(boxes(1.05), boxes(1), { byPath: { 'boxes[*][4]': { atol: 0.1 } } });
  expect(
    fails(boxes(1.05), boxes(1), { byPath: { 'boxes[*][3]': { atol: 0.1 }, 'boxes[2]': 'ignore' } }).mismatched,
  ).toBe(29);
  expect(fails(boxes(1.05), boxes(1), { atol: 1, byPath: { 'boxes[*][*]': 'exact' } }).mismatched).toBe(30);
  expect(fails(boxes(1.05), boxes(1), { atol: 1, byPath: { '**[4]': 'exact' } }).mismatched).toBe(30);
});

describe("a call's pattern without a wildcard", () => {
  test('throws if it matches nothing', () => {
    refuses(
      { loss: 1 },
      { loss: 1 },
      { byPath: { los: 'exact' } },
      '"los" matches nothing in either value. Did you mean "loss"?',
    );
    refuses({ loss: 1 }, { loss: 2 }, { byPath: { 'loss.x': () => true } }, 'matches nothing');
    refuses(new Float32Array(40), new Float32Array(40), { byPath: { '[40]': { atol: 1 } } }, 'matches nothing');
  });

  test('does not throw where a difference hides it', () => {
    fails({ a: 2, b: { c: 1 } }, { a: 1, b: { c: 1 } }, { byPath: { 'b.c': 'exact' } });
    fails({ b: null }, { b: new Map([['c', [1]]]) }, { byPath: { 'b.c[0]': 'exact' } });
    fails({ b: new Float32Array(9) }, {}, { byPath: { 'b[8]': 'exact' } });
  });

  test('is the only kind that must match', () => {
    passes({}, {}, { byPath: { '*.a': 'exact', b: 'ignore' } });
    expect(withPrecision({ byPath: { a: 'exact' } }, () => isClose({}, {}))).toBe(true);
  });
});

describe('patterns that meet', () => {
  const inner = (x) => ({ a: { a: x } });

  test.each(['**.*', '**.a'])('%s takes effect once, so a deeper pattern wins though it is earlier', (pattern) => {
    fails(inner(1.5), inner(1), { byPath: { 'a.a': 'exact', [pattern]: { atol: 1 } } });
  });

  test.each([
    [{ a: 'ignore', 'a.b': 'ignore', 'a.x': {} }],
    [{ a: 'ignore', '**.x': {} }],
    [{ '**.a': 'ignore', '**.x': {} }],
  ])('%j brings a part back', (byPath) => {
    expect(failingPaths({ a: { b: 1, x: 1 } }, { a: { b: 2, x: 2 } }, { byPath })).toEqual(['a.x']);
  });

  test('each named part has its own rule', () => {
    const [received, expected] = [1.5, 1].map((x) => new NamedParts(['x', 'y'], [x, x]));
    expect(failingPaths(received, expected, { byPath: { x: { atol: 1 }, y: 'exact' } })).toHaveLength(1);
  });

  test('indices of a long array may be named in any order', () => {
    const [received, expected] = [1.5, 1].map((x) => vector(3000, () => x));
    const byPath = { '[2000]': 'exact', '[100]': 'exact', '[900]': 'exact' };
    expect(failingPaths(received, expected, { atol: 1, byPath })).toEqual(['[100]', '[900]', '[2000]']);
  });

  test('a policy without patterns has none for a key either', () => {
    const { root } = closePlan({ byPath: { '**.x': { atol: 1 }, y: 'exact' } });
    const settled = root.withoutPatterns();
    expect([root.live, settled.live, settled.forKeyOf(settled).live]).toEqual([true, false, false]);
    expect(closePlan({ byPath: { '**.x': {} } }).root.withoutPatterns().live).toBe(false);
  });
});
