import { runInNewContext } from 'node:vm';
import { describe, expect, test } from 'vitest';
import { compare, formatComparison, isClose, registerAdapter, tensor } from '../../src/index.ts';
import { matrix, vector } from '../support/build.ts';
import { failingPaths, fails, passes, refuses } from '../support/verdicts.ts';

const KEY = Symbol('key');
const near = 1 + 1e-12;

class Point {
  constructor(x) {
    this.x = x;
  }
}

describe('values other than numbers follow toEqual', () => {
  const bytes = (...values) => Uint8Array.from(values).buffer;
  const withField = (collection, unit) => Object.assign(collection, { unit });

  test.each([
    ['strings', () => 'a', 'b'],
    ['booleans', () => true, false],
    ['null', () => null, undefined],
    ['functions', () => Math.sin, Math.cos],
    ['dates', () => new Date(1700000000000), new Date(1700000000001)],
    ['invalid dates', () => new Date(NaN), new Date(0)],
    ['regular expressions', () => /a/g, /a/i],
    ['URLs', () => new URL('file:///a'), new URL('file:///b')],
    ['boxed numbers', () => new Number(1), new Number(near)],
    ['boxed strings', () => new String('a'), 'a'],
    ['boxes of two types', () => new Number(1), new Date(1)],
    ['error messages', () => new Error('a'), new Error('b')],
    ['error names', () => new TypeError('a'), new RangeError('a')],
    ['error causes', () => new Error('a', { cause: 1 }), new Error('a', { cause: 2 })],
    ['error fields', () => withField(new Error('a'), 1), withField(new Error('a'), 2)],
    ['an error and its fields', () => new Error('a'), { name: 'Error', message: 'a' }],
    ['symbol keys', () => ({ [KEY]: 1 }), { [KEY]: 2 }],
    ['symbols of one description', () => ({ [KEY]: 1 }), { [Symbol('key')]: 1 }],
    ['buffers', () => bytes(1, 2), bytes(1, 3)],
    ['buffer lengths', () => bytes(1), bytes(1, 0)],
    ['data views', () => new DataView(bytes(9, 1), 1), new DataView(bytes(1, 9), 1)],
    ['Node buffers', () => Buffer.from('a'), Buffer.from('b')],
    ['an array and an object', () => [], {}],
    ['an array and a Set', () => [1], new Set([1])],
    ['a Map and a Set', () => new Map(), new Set()],
    ['a Map and an object', () => new Map(), {}],
    [
      'tagged objects',
      () => Object.create({ [Symbol.toStringTag]: 'A' }, { x: { value: 1, enumerable: true } }),
      { x: 1 },
    ],
    ['named properties of arrays', () => withField([1], 'm'), withField([1], 's')],
    ['a named property on one side', () => withField(vector(40, String), 'm'), vector(40, String)],
    ['named properties of Sets', () => withField(new Set([1]), 'm'), withField(new Set([1]), 's')],
    ['search parameters', () => new URLSearchParams('a=1'), new URLSearchParams('a=2')],
    ['keys of Object.prototype', () => ({ constructor: 1, ['__proto__']: 2 }), {}],
  ])('%s', (_, make, other) => {
    passes({ value: make() }, { value: make() });
    fails({ value: make() }, { value: other });
    fails({ value: other }, { value: make() });
  });

  test('undefined properties, holes and classes are ignored, unless strict', () => {
    for (const [a, b] of [
      [{ a: 1, b: undefined }, { a: 1 }],
      [
        [, 1],
        [undefined, 1],
      ],
      [new Point(1), { x: 1 }],
      [Object.assign(Object.create(null), { x: 1 }), { x: 1 }],
      [
        new Point(1),
        new (class Point {
          x = 1;
        })(),
      ],
      [Float64Array.of(1), [1]],
      [tensor([[1]], { dtype: 'float32' }), tensor([[1]])],
      [tensor([], { dtype: 'float32' }), tensor([])],
      [tensor(1), 1],
      [1n, 1],
    ]) {
      passes(a, b);
      fails(a, b, { strict: true });
      fails(b, a, { strict: true });
    }
    passes([new Point(near), , undefined], [new Point(1), , undefined], { strict: true });
    fails(withField(vector(40, Number), 'm'), vector(40, Number), { strict: true });
  });

  test('a key that is not enumerable, or is inherited, is missing', () => {
    fails(Object.defineProperty({ y: 1 }, 'x', { value: 1 }), { x: 1, y: 1 });
    fails(Object.assign(Object.create({ x: 1 }), { y: 1 }), { x: 1, y: 1 });
    passes(Object.defineProperty({}, KEY, { value: 1 }), {});
    expect(failingPaths({ b: 1, c: 1 }, { a: undefined, b: 1 })).toEqual(['c']);
  });

  test('partial allows extra keys at any depth, and reads getters', () => {
    passes([{ a: { x: near, y: 2 }, b: 3 }], [{ a: { x: 1 } }], { partial: true });
    fails({ a: 1 }, { a: 1, b: 2 }, { partial: true });
    fails([1, 2], [1], { partial: true });
    class Circle {
      #radius = 2;
      get area() {
        return Math.PI * this.#radius ** 2;
      }
    }
    passes(new Circle(), { area: 4 * Math.PI }, { partial: true });
    fails(new Circle(), { area: 12 }, { partial: true });
    expect(isClose(Promise.resolve({}), {}, { partial: true })).toBe(false);
  });

  test('asymmetric matchers work at any depth', () => {
    passes({ id: 'x', at: [1, near] }, { id: expect.any(String), at: [expect.any(Number), 1] });
    expect(failingPaths({ id: 1 }, { id: expect.any(String), gone: expect.anything() })).toEqual(['id', 'gone']);
    passes({}, { gone: expect.not.stringContaining('x') });
    passes(
      tensor([
        [1, 2],
        [3, 4],
      ]),
      [expect.arrayContaining([2]), [expect.any(Number), 4]],
    );
    fails(
      1,
      Object.assign(() => {}, { asymmetricMatch: () => false }),
    );
  });

  test('values from another realm are recognised, under strict too', () => {
    const source =
      '({ a: [1], m: new Map([[1, new Set([2])]]), d: new Date(3), f: Float32Array.of(0.5), e: new Error("x") })';
    const own = { a: [1], m: new Map([[1, new Set([2])]]), d: new Date(3), f: Float32Array.of(0.5), e: new Error('x') };
    passes(runInNewContext(source), own, { strict: true });
    for (const digit of '1235') fails(runInNewContext(source.replace(digit, '7')), own);
    passes(1.05, 1, runInNewContext('({ byPath: { "": { atol: 0.1 } } })'));
  });
});

describe('shapes', () => {
  test('nothing broadcasts', () => {
    for (const [a, b] of [
      [[1, 1], 1],
      [[[1]], [1]],
      [tensor([1]), 1],
      [tensor([[1, 2]]), [1, 2]],
      [tensor([[1], [2]]), tensor([[1, 2]])],
    ]) {
      expect(fails(a, b).mismatches).toMatchObject([{ path: '', kind: 'shape' }]);
      fails(b, a);
    }
  });

  test('a number matches a rank-0 tensor, which keeps its dtype', () => {
    passes(tensor(0.1, { dtype: 'float32' }), 0.1);
    passes([0.1], [tensor(0.1, { dtype: 'float32' })]);
    fails(tensor(0.1), 0.2);
  });

  test('[] matches any tensor whose first axis is 0, but two empty tensors must agree', () => {
    const empty = (...shape) => tensor(new Float32Array(0), { shape });
    passes([], empty(0, 3));
    passes(empty(2, 0, 3), [[], []]);
    fails(empty(0, 3), empty(0, 4));
    fails(empty(2, 0, 3), empty(2, 0, 4));
    fails(empty(2, 0), []);
  });

  test('rectangular nests that differ in shape are one difference, at their top', () => {
    const [a, b] = [matrix(3, 2, () => 0), matrix(3, 4, () => 0)];
    for (const [r, e] of [
      [a, b],
      [tensor(a), b],
      [tensor(a), tensor(b)],
    ]) {
      expect(fails({ m: r }, { m: e }).mismatches).toEqual([
        { path: 'm', kind: 'shape', received: [3, 2], expected: [3, 4] },
      ]);
    }
    expect(failingPaths([[1], [1, 2], [1]], [[1], [1], [1, 2]])).toEqual(['[1]', '[2]']);
  });

  test('a long array may hold other things after its numbers', () => {
    const mixed = (last) => [...vector(3000, Math.sqrt), 'x', null, last];
    passes(mixed(near), mixed(1));
    expect(failingPaths(mixed(2), mixed(1))).toEqual(['[3002]']);
    expect(failingPaths(vector(99, () => 0).with(50, null), new Float64Array(99))).toEqual(['[50]']);
    expect(failingPaths(new Float64Array(99), vector(99, () => 0).with(50, '0'))).toEqual(['[50]']);
  });
});

describe('iterables and instances', () => {
  function* count(last) {
    yield 0;
    yield last;
  }

  test('an iterator is consumed once, whatever the verdict', () => {
    expect(count(near)).toBeCloseToDeep(count(1));
    expect(compare(count(1.001), count(1))).toMatchObject({
      mismatches: [{ path: '[1]' }],
      suggestion: { rtol: 1e-3 },
    });
    expect(() => expect(count(near)).not.toBeCloseToDeep(count(1))).toThrow('all 2 numbers are close');
    const once = count(NaN);
    expect(isClose(once, once)).toBe(false);
    expect(isClose(count(1), [0, 1])).toBe(false);
    expect(isClose(count(1), [0, 1].values())).toBe(false);
  });

  test('an iterable with keys is compared by both', () => {
    const range = (last, name) => ({ name, [Symbol.iterator]: () => count(last) });
    passes(range(near, 'a'), range(1, 'a'));
    fails(range(2, 'a'), range(1, 'a'));
    fails(range(1, 'a'), range(1, 'b'));
    fails({ name: 'a' }, range(1, 'a'));
  });

  class Hidden {
    #value;
    constructor(value) {
      this.#value = value;
    }
    read() {
      return this.#value;
    }
  }

  test('an instance without keys is known by toJSON, or by its iterator', () => {
    class Json extends Hidden {
      toJSON() {
        return { value: this.read() };
      }
    }
    class Listed extends Hidden {
      [Symbol.iterator]() {
        return count(this.read());
      }
    }
    passes(new Json(near), new Json(1));
    expect(failingPaths(new Json(2), new Json(1))).toEqual(['value']);
    passes(new Listed(near), new Listed(1));
    expect(failingPaths(new Listed(2), new Listed(1))).toEqual(['[1]']);
  });

  test('with neither, it equals itself, and otherwise cannot be judged', () => {
    const same = new Hidden(1);
    passes({ a: same }, { a: same });
    for (const other of [new Hidden(1), {}, new WeakMap()]) {
      refuses({ a: [same] }, { a: [other] }, undefined, /at a\[0\].*registerAdapter/);
      refuses({ a: [other] }, { a: [same] }, undefined, /at a\[0\].*registerAdapter/);
    }
    refuses(same, {}, { partial: true }, 'registerAdapter');
    refuses([Promise.resolve(1)], [Promise.resolve(1)], undefined, 'await');
    fails(same, null);
  });

  test('a promise does not pass under .not', () => {
    const promise = Promise.resolve(1);
    for (const [r, e] of [
      [promise, 1],
      [1, promise],
      [{ a: promise }, { a: 1 }],
      [promise, {}],
      [{}, promise],
    ]) {
      expect(() => expect(r).not.toBeCloseToDeep(e)).toThrow('await');
      expect(() => expect(r).toEqual(expect.not.toBeCloseToDeep(e))).toThrow('await');
      expect(isClose(r, e)).toBe(false);
    }
    expect(() => expect([new Hidden([1])]).not.toBeCloseToDeep([[1]])).toThrow(/at \[0\].*registerAdapter/);
    fails([2, promise], [1, 1]);
    fails(new Set([promise, 1]), new Set([1, 2]));
    refuses(1, { asymmetricMatch: async () => false }, undefined, 'returned a Promise');
  });

  test('keys that are all undefined show nothing either', () => {
    class Cached extends Hidden {
      cache = undefined;
    }
    refuses(new Cached(1), new Cached(2), undefined, 'registerAdapter');
  });

  test('an iterator that was used up keeps its items for a retry', () => {
    const [a, b] = [count(1), [0, 2].values()];
    for (let attempt = 0; attempt < 2; attempt++) {
      expect([isClose(a, count(2)), isClose(a, count(1)), isClose(b, [0, 2].values())]).toEqual([false, true, true]);
    }
    const items = [1];
    const live = { name: 'x', [Symbol.iterator]: () => items.values() };
    expect([
      isClose(live, { ...live }),
      items.pop(),
      isClose(live, { ...live, [Symbol.iterator]: () => [].values() }),
    ]).toEqual([true, 1, true]);
  });

  test('so does one that is written by hand, and one that rewinds has its items only once', () => {
    class Countdown {
      #left;
      constructor(from) {
        this.#left = from;
      }
      next() {
        return { done: this.#left === 0, value: this.#left && this.#left-- };
      }
      [Symbol.iterator]() {
        return this;
      }
    }
    const [two, three] = [new Countdown(2), new Countdown(3)];
    fails(two, three);
    passes(two, new Countdown(2));
    const rewinding = () => ({ [Symbol.toStringTag]: 'Iterator', [Symbol.iterator]: () => count(1) });
    const used = rewinding();
    expect([isClose(used, rewinding()), isClose(used, rewinding())]).toEqual([true, true]);
  });

  test('in a Set, such an instance pairs with itself', () => {
    const [a, b] = [new Hidden(1), new Hidden(2)];
    passes(new Set([a, b]), new Set([b, a]));
    refuses(new Set([a, b]), new Set([b, new Hidden(1)]), undefined, 'registerAdapter');
    refuses(new Set([new Set([a])]), new Set([new Set([b])]), undefined, 'registerAdapter');
  });

  test('a detached buffer throws, with the path', () => {
    const data = Float32Array.of(1);
    const view = tensor(data);
    structuredClone(data.buffer, { transfer: [data.buffer] });
    refuses({ a: data }, { a: [] }, undefined, /at a:.*detached/);
    refuses({ a: [1] }, { a: view }, undefined, /at a:.*detached/);
    refuses([data.buffer], [new ArrayBuffer(0)], undefined, /at \[0\]:.*detached/);
    passes(new Float32Array(0), []);
  });

  test('registerAdapter teaches a type until it is removed', () => {
    const remove = registerAdapter({
      name: 'Hidden',
      test: (value) => value instanceof Hidden,
      view: (value) => value.read(),
    });
    try {
      passes([new Hidden(near), new Hidden(new Hidden(Float32Array.of(0.1)))], [1, [0.1]]);
      expect(failingPaths(new Hidden({ x: 2 }), new Hidden({ x: 1 }))).toEqual(['x']);
      refuses([new Hidden(undefined)], [new Hidden(undefined)], undefined, /at \[0\].*returned undefined/);
    } finally {
      remove();
    }
    refuses(new Hidden(1), new Hidden(1), undefined, 'registerAdapter');
  });

  test('an adapter may claim plain objects, and its faults are named', () => {
    const removers = [
      registerAdapter({ name: 'cents', test: (value) => 'cents' in value, view: (value) => value.cents / 100 }),
      registerAdapter({ name: 'broken', test: (value) => 'broken' in value, view: () => JSON.parse('{') }),
      registerAdapter({ name: 'endless', test: (value) => 'endless' in value, view: (value) => ({ ...value }) }),
    ];
    try {
      passes({ cents: 150, note: 'a' }, { cents: 150, note: 'b' });
      refuses({ a: { broken: 1 } }, { a: 1 }, undefined, /at a: the broken adapter failed/);
      refuses({ endless: 1 }, 1, undefined, 'keeps returning');
    } finally {
      for (const remove of removers) remove();
    }
    expect(() => registerAdapter({ name: 'x', test: () => true })).toThrow("adapter's view must be a function");
  });
});

describe('graphs', () => {
  const ring = (...values) => {
    const nodes = values.map((value) => ({ value }));
    nodes.forEach((node, at) =>
      Object.assign(node, { next: nodes[(at + 1) % nodes.length], previous: nodes.at(at - 1) }),
    );
    return nodes[0];
  };

  test.each([3, 40])('a ring of %d ends, and each difference counts once', (length) => {
    const values = vector(length, (i) => i + 0.5);
    passes(ring(...values), ring(...values));
    expect(fails(ring(...values.with(-1, 0)), ring(...values))).toMatchObject({ compared: length, mismatched: 1 });
  });

  test('a cycle on one side does not hide a difference on the other', () => {
    const loop = { value: 1 };
    loop.next = loop;
    const chain = (length) => vector(length, () => 0).reduce((next) => ({ value: 1, next }), { value: 2, next: loop });
    for (const length of [2, 40]) {
      fails(loop, chain(length));
      fails(chain(length), loop);
    }
  });

  test('a pattern reaches into a cycle', () => {
    fails(ring(near), ring(1), { byPath: { 'next.next.value': 'exact' } });
  });

  test('what a failed pairing took for granted is forgotten', () => {
    // While a is tried against wrong b, their children match on the assumption that a matches b.
    const node = (value) => {
      const parent = { child: {}, value };
      parent.child.parent = parent;
      return parent;
    };
    const [a, b] = [node(1), node(2)];
    fails([new Set([a, node(2)]), new Set([a.child])], [new Set([b, node(1)]), new Set([b.child])]);
  });

  test('a shared part is judged under the rule of each route', () => {
    const [r, e] = [vector(300, () => ({ x: near })), vector(300, () => ({ x: 1 }))];
    expect(fails({ a: r, b: r }, { a: e, b: e }, { byPath: { b: 'exact' } }).mismatched).toBe(300);
    expect(fails({ a: r, b: r }, { a: e, b: e }, { atol: 0 }).mismatched).toBe(600);
    const other = e.with(0, { x: 2 });
    expect(failingPaths({ a: r, b: r, c: r }, { a: e, b: other, c: e })).toEqual(['b[0].x']);
    const [small, zeros] = [vector(9000, () => 1), vector(9000, () => 0)];
    fails({ a: [small, [100]], b: [small] }, { a: [zeros, [100]], b: [zeros] }, { rtol: 0.01, relativeTo: 'array' });
  });

  test('there is no identity shortcut past a NaN', () => {
    for (const value of [[NaN], { a: Float64Array.of(NaN) }, new Set([NaN]), new Map([[NaN, 1]])]) {
      fails(value, value);
      passes(value, value, { equalNaN: true });
    }
  });
});

test('inputs are not changed, and a later write does not change the report', () => {
  const frozen = Object.freeze([3, 1, Object.freeze([2])]);
  passes(frozen, Object.freeze([[2], 1, 3]), { unordered: true });
  const received = { data: Float64Array.of(2), extra: [7] };
  const comparison = compare(received, { data: [1] });
  const before = formatComparison(comparison);
  received.data[0] = 5;
  received.extra[0] = 8;
  expect(formatComparison(comparison)).toBe(before);
});
