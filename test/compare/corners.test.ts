/** Places where two features meet, and where one wrong condition would go unnoticed by the other tests. */
import { describe, expect, test } from 'vitest';
import { NamedParts } from '../../src/adapters/named-parts.ts';
import { Quantity } from '../../src/adapters/quantity.ts';
import { sameClass } from '../../src/value/same-class.ts';
import { checkFinite } from '../../src/compare/checks/finite.ts';
import { matches, startSession, walkValues } from '../../src/compare/session.ts';
import { compare, formatComparison, isClose, tensor } from '../../src/index.ts';
import { closePlan, snapshotPlan } from '../../src/precision/assertion-plans.ts';
import { Complex } from '../../src/scalar/complex.ts';
import { decimal } from '../../src/scalar/exact.ts';
import { sparseMatrix } from '../../src/tensor/sparse.ts';
import { matrix, vector } from '../support/build.ts';
import { failingPaths, fails, messageOf, passes, refuses } from '../support/verdicts.ts';

const xy = (x, y) => new NamedParts(['x', 'y'], [x, y]);
const kindsOf = (...args) => fails(...args).mismatches.map(({ kind }) => kind);
const filled = (length, x) => vector(length, () => x);

class Hidden {
  #x = 1;
  get x() {
    return this.#x;
  }
}

describe('numbers', () => {
  test('a received zero gets the allowance only if the comparison is symmetric', () => {
    const larger = { rtol: 1e-3, relativeTo: 'larger' };
    passes(0n, 1e-13, larger);
    fails(decimal('1e-13'), 2e-13, larger);
  });

  test('complex numbers: the sign of zero in either part, overflow on either side, and an imaginary expected part', () => {
    const signed = { signedZero: true };
    passes(new Complex(1 + 1e-12, 1), new Complex(1, 1), signed);
    passes(new Complex(1, 1 + 1e-12), new Complex(1, 1), signed);
    fails(new Complex(1, -0), new Complex(1 + 1e-12, 0), signed);
    passes(new Complex(-0, 1), new Complex(0, 1));
    passes(new Complex(1, 0), new Complex(1, 1e-12));
    fails(new Complex(Infinity, 1), new Complex(1, 1), { relativeTo: 'larger' });
    fails(new Complex(1.7e308, 1.7e308), new Complex(1, 1), { relativeTo: 'larger' });
  });

  test('a complex number matches an object of its parts', () => {
    passes(new Complex(1, 2), { re: 1, im: expect.any(Number) });
    fails(new Complex(1, 2), { re: 3, im: expect.any(Number) });
    expect(matches(new Complex(1, 2), tensor({ re: 1, im: 2 }), snapshotPlan(undefined))).toBe(true);
  });

  test('a long run judges as one number does, where a difference is rounded or a dtype named', () => {
    fails(Int32Array.from(filled(20, 1)), Float64Array.from(filled(20, -1e-20)), { atol: 1 });
    fails(Float64Array.from(filled(20, -1e-20)), Int32Array.from(filled(20, 1)), { atol: 1 });
    fails(Float64Array.from(filled(20, 2 ** 53 + 2)), Int32Array.from(filled(20, 1)), { atol: 2 ** 53 });
    passes(filled(20, 1), filled(20, 1).with(18, expect.any(Number)));
    fails(filled(20, 0).with(18, null), filled(20, 0), { atol: 1 });
    fails(filled(20, 0), filled(20, 0).with(18, '0'), { atol: 1 });
    passes(BigInt64Array.from(filled(20, 1n)), filled(20, 1));
    passes(tensor(matrix(5, 5, () => 1)), tensor(matrix(5, 5, () => 1n)));
    passes(tensor(matrix(5, 5, () => 1n)), tensor(matrix(5, 5, () => 1)));
  });

  test('errors in steps', () => {
    const steps = (...args) => fails(...args).worst.ulps.error;
    const up = (count) => 1 + count * Number.EPSILON;
    expect(steps(Int8Array.of(5), [2])).toBe(3);
    expect(steps(new Complex(up(2), up(7)), new Complex(1, 1), { ulps: 1 })).toBe(7);
    expect([steps(new Complex(up(4), 0), 1, { ulps: 1 }), steps(1, new Complex(up(4), 0), { ulps: 1 })]).toEqual([
      4, 4,
    ]);
    expect(formatComparison(fails([1.5, 1e12 + 1], [1, 1e12]))).toMatch(/\[1\] .* worst/);
  });

  test('the scale of a nest counts finite items only, and no named property', () => {
    const precision = { rtol: 0.01, relativeTo: 'array' };
    for (const extra of [Infinity, new Complex(Infinity, 0)]) fails([[], 1, extra], [[], 0, extra], precision);
    const named = (x) => Object.assign([x, 'a'], { top: 1000 });
    fails(named(1), named(0), precision);
    fails([named(1)], [named(0)], precision);
  });
});

describe('structure', () => {
  test('what differs', () => {
    expect(kindsOf(['a', 'a', null, new Date(0), undefined], ['b', true, undefined, new Date(1), null])).toEqual([
      'value',
      'type',
      'type',
      'value',
      'type',
    ]);
    expect(kindsOf(new Quantity(1, 'm'), { value: 1, unit: 'm' })).toEqual(['type']);
    expect(fails([, 1, 2], [3, , 2], { strict: true }).mismatches).toMatchObject([
      { kind: 'missing', expected: 3 },
      { kind: 'extra', received: 1 },
    ]);
    expect(kindsOf({}, { a: 1, b: expect.anything() }, { strict: true })).toEqual(['missing', 'missing']);
    expect(kindsOf({}, { a: expect.anything() }, { byPath: { a: () => true } })).toEqual(['missing']);
    passes(
      1,
      Object.assign(() => {}, { asymmetricMatch: () => true }),
    );
    const matcher = { asymmetricMatch: () => false };
    fails({ ...matcher }, matcher);
  });

  test('named properties count beside the items of each collection, at its path', () => {
    for (const make of [() => new Map([['a', 1]]), () => new Set([1]), () => [1]]) {
      expect(
        failingPaths({ c: Object.assign(make(), { unit: 'm' }) }, { c: Object.assign(make(), { unit: 's' }) }),
      ).toEqual(['c.unit']);
    }
    const loop = (x) => {
      const items = [x];
      return Object.assign(items, { self: items });
    };
    expect(failingPaths({ c: loop(2) }, { c: loop(1) })).toEqual(['c[0]']);
    passes(Object.assign(filled(17, 1), { unit: 'm' }), filled(17, 1));
    fails({ names: ['b'], a: 1, b: 2 }, { names: ['b'], a: 1, b: 1 }, { byPath: { '**[0]': 'ignore' } });
  });

  test('partial lets any object stand for a plain one, but not the reverse', () => {
    const error = new RangeError('x');
    passes(error, { message: 'x' }, { partial: true });
    fails({ name: 'RangeError', message: 'x' }, error, { partial: true });
    for (const other of [[], new Map(), 1]) fails(other, {}, { partial: true });
    fails({}, [], { partial: true });
    passes(new DOMException('x', 'Error'), new Error('x'));
    expect([isClose([1], new Hidden()), isClose(error, new Hidden()), isClose(xy(1, 2), new Hidden())]).toEqual([
      false,
      false,
      false,
    ]);
    fails(null, new Hidden());
  });

  test('classes', () => {
    const borrowed = Object.create({ constructor: Object });
    expect(
      [
        [null, 1],
        [1, null],
        [{}, null],
        [{}, 1],
        [new Number(1), 1],
        [borrowed, {}],
      ].map(([a, b]) => sameClass(a, b)),
    ).toEqual([true, true, false, false, false, false]);
  });

  test('ragged nests differ row by row, whatever their first rows', () => {
    expect(
      failingPaths(
        [[1], [1, 2]],
        [
          [1, 2],
          [1, 2],
        ],
      ),
    ).toEqual(['[0]']);
    expect(
      failingPaths(
        [
          [1, 2],
          [1, 2],
        ],
        [[1], [1, 2]],
      ),
    ).toEqual(['[0]']);
  });

  test('a received tensor is checked for lost data, even an empty one', () => {
    const data = Float32Array.of(1);
    const view = tensor(data);
    structuredClone(data.buffer, { transfer: [data.buffer] });
    refuses(view, [undefined], undefined, 'detached');
  });

  test('a dtype differs once for two whole tensors, and for each element that a pattern leaves', () => {
    const [r, e] = ['float32', 'float64'].map((dtype) =>
      tensor(
        [
          [1, 2],
          [3, 4],
        ],
        { dtype },
      ),
    );
    const strictly = (precision) => compare(r, e, { strict: true, ...precision }).mismatches.map(({ path }) => path);
    expect([strictly({}), strictly({ unordered: true }), strictly({ byPath: { '[0]': 'ignore' } })]).toEqual([
      [''],
      [''],
      ['[1]'],
    ]);
    expect(strictly({ strict: false, byPath: { '[*][*]': { strict: true } } })).toHaveLength(4);
    expect(matches(Float32Array.of(1), [tensor(1, { dtype: 'float32' })], snapshotPlan(undefined))).toBe(true);
  });

  test('testers are asked in turn, with all testers, about everything but two numbers', () => {
    const asked = [];
    const testers = [
      (a, b, all) => void asked.push([a, b, all.length]),
      (a) => (a === 'no' ? false : a === 1 ? true : undefined),
    ];
    const verdict = (r, e) => matches(r, e, closePlan(undefined), { testers });
    expect([
      verdict('no', 'no'),
      verdict({ a: 'no' }, { a: 'no' }),
      verdict(1, 'one'),
      verdict(1, 2n),
      verdict([2], [2]),
    ]).toEqual([false, false, true, false, true]);
    expect(asked[0]).toEqual(['no', 'no', 2]);
    const kinds = [];
    walkValues(startSession(closePlan(undefined), { testers }), 'no', 'no', {
      listener: { difference: ({ kind }) => kinds.push(kind) },
    });
    expect(kinds).toEqual(['value']);
  });
});

describe('what only looks like a nest or a number', () => {
  class Record {
    constructor(fields) {
      Object.assign(this, fields);
    }
  }

  test('an instance, a Map and its keys lend no scale and no allowance', () => {
    fails(new Record({ a: 2, b: 1 }), new Record({ a: 1, b: 1 }), { maxMismatchRatio: 0.5 });
    const entry = (x) => new Map([[[100, 'k'], x]]);
    fails(entry(1), entry(0), { rtol: 0.1, relativeTo: 'array' });
    fails(new Map([[1, 2]]), new Map([[1, 1]]), { maxMismatchRatio: 1 });
    const named = (x) => Object.assign([x, 'a'], { top: [1000] });
    fails(named(1), named(0), { rtol: 0.01, relativeTo: 'array' });
  });

  test('two objects with re and im are judged key by key, and a key called names means nothing', () => {
    const bare = (re) => Object.assign(Object.create(null), { re, im: 1 });
    fails(bare(1e-12), bare(2e-12));
    fails(new Record({ names: ['b'], b: 2 }), new Record({ names: ['b'], b: 1 }), { byPath: { '**[0]': 'ignore' } });
  });

  test('partial does not make an empty object of what has no keys to show', () => {
    expect(isClose(xy(1, 2), new Hidden(), { partial: true })).toBe(false);
    fails({ a: 1 }, new Quantity(1, 'm'), { partial: true });
  });

  test('the first part of a vector answers to its index', () => {
    fails(xy(1.5, 2), xy(1, 2), { atol: 1, byPath: { '**[0]': 'exact' } });
  });

  test('tensors that no kernel reads are still compared', () => {
    const [wide, plain] = [(x) => tensor(matrix(5, 20, () => BigInt(x))), (x) => tensor(matrix(5, 20, () => x))];
    for (const [r, e] of [
      [wide, plain],
      [plain, wide],
      [wide, wide],
    ])
      fails(r(2), e(1));
    fails(filled(20, 2), BigInt64Array.from(filled(20, 1n)));
  });

  test('for integers, ulps and rtol are two ways to pass, and do not add up', () => {
    fails(Int32Array.from(filled(20, 8)), filled(20, 5), { ulps: 2, rtol: 0.3 });
  });
});

describe('Maps and Sets', () => {
  test('an entry with an object key is shown with that key', () => {
    const { mismatches } = fails(
      new Map([
        [{ k: 1 }, 'a'],
        [5, 'b'],
      ]),
      new Map([
        [{ k: 2 }, 'c'],
        [6, 'd'],
      ]),
    );
    expect(mismatches.map(({ path, received, expected }) => [path, received ?? expected])).toEqual([
      ['[0]', [{ k: 2 }, 'c']],
      ['["6"]', 'd'],
      ['[0]', [{ k: 1 }, 'a']],
      ['["5"]', 'b'],
    ]);
  });

  test('each entry is finished before the next, at its own path', () => {
    const map = (x) =>
      new Map([
        ['a', { v: [x, 'x'] }],
        ['b', { v: [x, 'x'] }],
        [{ k: [] }, { v: [x, 'x'] }],
        [null, x],
      ]);
    expect(failingPaths(map(2), map(1))).toEqual(['a.v[0]', 'b.v[0]', 'null', '[2].v[0]']);
    fails(new Map([[{ k: [1, 'x'] }, 2]]), new Map([[{ k: [1, 'x'] }, 1]]));
  });

  test("'ignore' hides the value under an object key, but not the key", () => {
    fails(new Map([[{ k: 1 }, 1]]), new Map([[{ k: 2 }, 1]]), { byPath: { '*': 'ignore' } });
    fails(new Map([[2, { x: 1 }]]), new Map([[1, { x: 1 }]]), { byPath: { '': 'ignore', '*.x': 'exact' } });
  });

  test('spare members are listed in order, each with its own rule and nearest spare one', () => {
    expect(fails(new Set([9, 8, 7, 6, 5, 4, 3.4, 100, 2.5]), new Set([9, 8, 7, 6, 5, 4, 3, 2, 1]))).toMatchObject({
      compared: 9,
      mismatches: [
        { path: '[6]', received: 3.4 },
        { path: '[7]', received: 2.5 },
        { path: '[8]', received: 2.5 },
      ],
    });
    expect(fails(new Set([1, 50]), new Set([1, 2])).mismatches).toMatchObject([{ received: 50, expected: 2 }]);
    expect(fails(new Set([5, 'a']), new Set()).mismatches).toMatchObject([
      { received: 5, expected: undefined },
      { received: 'a' },
    ]);
    expect(fails(new Set([1, 5]), new Set([1])).mismatches).toMatchObject([{ path: '', received: 5, expected: 1 }]);
    expect(fails(new Set(['a']), new Set(['b'])).compared).toBe(0);
    const under = (r, e) =>
      formatComparison(fails(new Set(r), new Set(e), { byPath: { '**[1]': { atol: 0.25 } } })).includes('atol 0.25');
    expect([under([1, 9], [1, 2]), under([1, 9], [1])]).toEqual([true, false]);
  });

  test('only the pairs that are made are counted', () => {
    expect(
      compare(
        {
          a: 1,
          s: new Set([
            [1, 2],
            [3, 4, 5],
          ]),
        },
        {
          a: 1,
          s: new Set([
            [3, 4, 5],
            [1, 2],
          ]),
        },
      ).compared,
    ).toBe(6);
    expect(compare({ a: 1, b: [1, 2, 9] }, { a: 1, b: [1, 2, 3] }, { maxMismatchRatio: 0.4 }).compared).toBe(4);
  });

  test('a member that cannot be judged does not matter if only the sizes differ', () => {
    const [a, b] = [new Hidden(), new Hidden()];
    fails(new Set([a, b]), new Set([b]));
    fails(new Set([b]), new Set([a, b]));
    passes(new Set([[a], [b]]), new Set([[b], [a]]), { maxMismatchRatio: 0.5 });
    refuses([a], [b], { maxMismatchRatio: 0.5 }, 'registerAdapter');
  });

  test('rows in any order draw on one allowance, each in full', () => {
    const precision = { unordered: true, maxMismatchRatio: 0.25 };
    const rows = (...cells) => cells.map((cell) => [cell, [0]]);
    passes(rows(9, 2, 3, 8), rows(1, 2, 3, 4), precision);
    fails(rows(9, 2, 7, 8), rows(1, 2, 3, 4), precision);
    fails([{ a: [9, 'x'] }, { a: [2, 'x'] }], [{ a: [1, 'x'] }, { a: [2, 'x'] }], precision);
  });

  test('predicates still choose partners when a failure is looked into', () => {
    const side = (x, ...members) => ({ x, s: new Set(members) });
    const byPath = { 's[*].id': (r, e) => r === e };
    const { suggestion } = compare(
      side(1.001, { id: 1, v: 1 }, { id: 2, v: 1.0005 }),
      side(1, { id: 2, v: 1.0005 }, { id: 1, v: 1 }),
      { byPath },
    );
    expect(suggestion).toEqual({ rtol: 1e-3 });
  });
});

describe('sparse matrices', () => {
  test('unstored cells count towards an allowance only where they are judged and match', () => {
    const sparse = (zero, ...entries) => sparseMatrix([100, 10], entries, zero);
    expect(compare(sparse(0, [0, 0, 1]), sparse(0, [0, 0, 1])).compared).toBe(1000);
    expect(compare(sparse(0), sparse(0), { byPath: { '[1]': 'ignore' } }).compared).toBe(990);
    expect(compare(sparse(0), sparse(0), { byPath: { '[*][*][*]': 'ignore' } }).compared).toBe(1000);
    expect(compare(sparse(1, [50, 0, 0]), sparse(0, [50, 0, 0])).compared).toBeLessThan(10);
    fails(sparse(false, [0, 0, 0]), sparse(0), { maxMismatchRatio: 0.5 });
  });
});

describe('patterns that a difference hides', () => {
  test.each([
    [xy(1, 2), 'v[1]'],
    [xy(1, 2), 'v.y'],
    [new Quantity([1, 2], 'm'), 'v[1]'],
    [new Complex(1, 2), 'v.im'],
    [tensor([[1, 2]]), 'v[0][1]'],
    [Object.assign([1], { unit: 1 }), 'v.unit'],
  ])('are still found: %#', (value, pattern) => {
    fails({}, { v: value }, { byPath: { [pattern]: 'exact' } });
    refuses({}, { v: value }, { byPath: { [`${pattern}.z`]: 'exact' } }, 'matches nothing');
  });

  test('the search ends on a cycle, and does not list a huge tensor', () => {
    const loop = { nothing: null, huge: tensor([0], { shape: [2 ** 31], strides: [0] }) };
    loop.self = loop;
    passes({}, { loop }, { byPath: { loop: 'ignore', '**.id': 'exact' } });
    fails({}, { loop }, { byPath: { loop: 'ignore', '**.id': 'ignore', '**.nothing': 'exact' } });
  });

  test('the nearest path is sought among the keys', () => {
    const error = (value, pattern) => messageOf(() => isClose(value, value, { byPath: { [pattern]: 'exact' } }));
    expect(error({ a: 1, bias: 1 }, 'bais')).toContain('Did you mean "bias"?');
    expect(error({ q: new Quantity([1], 'm') }, 'q.x')).toContain('Did you mean "q"?');
    expect(error({ abc: 1, d: 1 }, '[Symbol(s)]')).toContain('Did you mean "d"?');
    expect(error(1, 'a')).toMatch(/either value\.$/);
  });
});

describe('toBeAllFinite and toHaveShape', () => {
  test('gaps count in what stands for an array, and nowhere else', () => {
    const faults = (value) => checkFinite([1, value]).faults;
    expect([xy(1, null), sparseMatrix([2, 2], [[0, 0, null]]), [...filled(20, 1), { a: NaN }]].map(faults)).toEqual([
      1, 1, 1,
    ]);
    expect(
      [
        new Set([null]),
        Object.assign([1], { a: null }),
        new Date(NaN),
        { [Symbol.toStringTag]: 'Number', valueOf: () => NaN },
      ].map(faults),
    ).toEqual([0, 0, 0, 0]);
    expect(checkFinite([filled(20, 1), new Float32Array(5), new Complex(1, 1), decimal('1')]).checked).toBe(27);
    expect(checkFinite(filled(20, NaN)).listed).toHaveLength(10);
  });

  test('the fields of a number type are no keys', () => {
    for (const [value, key] of [
      [sparseMatrix([2, 2], []), 'shape'],
      [xy(1, 2), 'values'],
      [decimal('1'), 'numerator'],
      [new Quantity(1, 'm'), 'value'],
    ]) {
      expect(value).not.toHaveShape({ [key]: ['...'] });
    }
  });

  test('what toHaveShape says of types', () => {
    const said = (value, ...args) => messageOf(() => expect(value).toHaveShape(...args));
    expect(said([1, 'a'], [2], { dtype: 'int8' })).toContain('the dtype is float64 and non-numeric');
    expect(said([], [0], { dtype: 'int8' })).toContain('the dtype is float64, expected int8');
    expect(said(null, { a: [] })).toContain('received null, expected an object');
    expect(said(1, [], { type: 1 })).toContain('unknown toHaveShape option');
  });
});
