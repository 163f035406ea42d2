import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { hardFloats, justOutside, nearby, shapes, tensors } from '../../src/fast-check.ts';
import { compare, isClose, registerAdapter, tensor, withPrecision } from '../../src/index.ts';
import { DTYPES } from '../../src/tensor/dtype.ts';
import { vector } from '../support/build.ts';
import { shrunk } from './shrunk.ts';

const numbers = fc.oneof(hardFloats(), fc.integer(), fc.nat(3), fc.double({ min: 1, max: 2, noNaN: true }));

const { value: values } = fc.letrec((tie) => {
  const few = { maxLength: 3 };
  const key = fc.constantFrom('a', 'b', 'c');
  return {
    value: fc.oneof(
      { maxDepth: 3 },
      numbers,
      fc.oneof(fc.bigInt(), fc.string(), fc.date(), fc.constantFrom(null, undefined, Infinity)),
      fc.oneof(fc.float32Array({ ...few, noNaN: true }), fc.uint8Array(few), fc.bigInt64Array(few)),
      fc.oneof(...DTYPES.map((dtype) => tensors({ dtype, layout: 'any', shape: shapes({ minSide: 0, maxSide: 3 }) }))),
      fc.array(numbers, { maxLength: 20, size: 'max' }),
      fc.array(tie('value'), few),
      fc.array(tie('value'), few).map((members) => new Set(members)),
      fc.array(fc.tuple(fc.oneof(key, fc.nat(3)), tie('value')), few).map((entries) => new Map(entries)),
      fc.dictionary(key, tie('value')),
      tie('value').map((shared) => ({ a: shared, b: shared })),
      tie('value').map((a) => {
        const ring = { a };
        return Object.assign(ring, { b: [ring] });
      }),
    ),
  };
});

const optional = (fields) => fc.record(fields, { requiredKeys: [] });
const bounds = {
  rtol: fc.constantFrom(0, 1e-12, 1e-3, 0.5, 2),
  atol: fc.constantFrom(0, 1e-6, 1, 1e300),
  ulps: fc.constantFrom(0, 1, 1000),
};
const settings = {
  relativeTo: fc.constantFrom('expected', 'larger', 'array'),
  dtype: fc.constantFrom('float64', 'float32', 'float16', 'bfloat16'),
  maxMismatchRatio: fc.constantFrom(0, 0.1, 0.5),
  signedZero: fc.boolean(),
  unordered: fc.boolean(),
  strict: fc.boolean(),
  partial: fc.boolean(),
};
const plain = fc
  .tuple(fc.oneof(fc.constant({}), optional(bounds)), optional(settings))
  .map(([a, b]) => ({ ...a, ...b }));
const precisions = fc
  .tuple(
    plain,
    optional({
      byDtype: optional({ float32: optional(bounds), float64: optional(bounds) }),
      byPath: fc.dictionary(
        fc.constantFrom('**.a', '*.b', '**[0]', '*[1]', '*', '**.re'),
        fc.oneof(plain, fc.constantFrom('exact', 'ignore')),
        { maxKeys: 2 },
      ),
    }),
  )
  .map(([a, b]) => ({ ...a, ...b }));

const distinct = (arbitrary, count = 200) =>
  [...new Set(fc.sample(arbitrary, count))].toSorted((a, b) => Number(a) - Number(b));
const pathsOf = (value, precision?) => {
  const copies = fc.sample(justOutside(value, precision), 100);
  const found = copies.map((copy) =>
    compare(copy, value, precision)
      .mismatches.map(({ path }) => path)
      .join(' and '),
  );
  return [...new Set(found)].toSorted((a, b) => a.localeCompare(b));
};

/** A pattern that matches nothing is refused if all else is ignored. */
function canBeJudged(value, precision) {
  try {
    return isClose(value, value, precision);
  } catch (error) {
    expect(error.message).toContain('nothing was compared');
    return false;
  }
}

describe('over arbitrary values and precisions', () => {
  test('nearby always passes, and mostly moves something', () => {
    let moved = 0;
    fc.assert(
      fc.property(values, precisions, fc.integer(), (value, precision, seed) => {
        fc.pre(canBeJudged(value, precision));
        const before = fc.stringify(value);
        const copies = fc.sample(nearby(value, precision), { seed, numRuns: 3 });
        for (const copy of copies) expect(copy).toBeCloseToDeep(value, precision);
        expect(fc.stringify(value)).toBe(before);
        if (!isClose(copies[0], value, { atol: 0 })) moved++;
      }),
    );
    expect(moved / fc.readConfigureGlobal().numRuns).toBeGreaterThan(0.25);
  });

  test('justOutside always fails at exactly one path, and mostly finds a way', () => {
    let found = 0;
    fc.assert(
      fc.property(values, precisions, fc.integer(), (value, precision, seed) => {
        fc.pre(canBeJudged(value, precision));
        let copies;
        try {
          copies = fc.sample(justOutside(value, precision), { seed, numRuns: 3 });
        } catch (error) {
          expect(error.message).toContain('found no number that can move');
          return;
        }
        found++;
        for (const copy of copies) {
          expect(isClose(copy, value, precision)).toBe(false);
          expect(compare(copy, value, precision)).toMatchObject({ mismatched: 1, mismatches: [{}] });
        }
      }),
    );
    expect(found / fc.readConfigureGlobal().numRuns).toBeGreaterThan(0.5);
  });
});

describe('the edge', () => {
  const EPS = Number.EPSILON;
  const first = (copy) => (typeof copy === 'object' ? tensor(copy).flat()[0] : copy);

  // Each row: the last values that pass below and above, and then the first that fail.
  test.each([
    ['atol', 1.5, { atol: 0.25 }, [1.25, 1.75], [1.25 - EPS, 1.75 + EPS]],
    ['rtol', -1.5, { rtol: 0.125 }, [-1.6875, -1.3125], [-1.6875 - EPS, -1.3125 + EPS]],
    ['ulps across a power of two', 1, { ulps: 2 }, [1 - EPS, 1 + 2 * EPS], [1 - 1.5 * EPS, 1 + 3 * EPS]],
    ['the rule at zero', 0, { rtol: 2 ** -50 }, [-(2 ** -50), 2 ** -50], [-1 - EPS, 1 + EPS].map((x) => x * 2 ** -50)],
    [
      'the array as scale',
      [1.5, 8],
      { rtol: 1 / 32, relativeTo: 'array', byPath: { '[1]': { rtol: 2, relativeTo: 'larger' } } },
      [1.25, 1.75],
      [1.25 - EPS, 1.75 + EPS],
    ],
    ['float32 storage', Float32Array.of(3), { ulps: 1 }, [3 - 2 ** -22, 3 + 2 ** -22], [3 - 2 ** -21, 3 + 2 ** -21]],
    [
      'byDtype',
      tensor([1500], { dtype: 'float16' }),
      { byDtype: { float16: { atol: 2.5 } } },
      [1498, 1502],
      [1497, 1503],
    ],
    ['exact integers', Int32Array.of(7), undefined, [7, 7], [6, 8]],
    ['no wrapping', Uint8Array.of(254), { atol: 3 }, [251, 255], [250]],
    ['bigints past 2^53', 2n ** 70n, { atol: 2 }, [2n ** 70n - 2n, 2n ** 70n + 2n], [2n ** 70n - 3n, 2n ** 70n + 3n]],
    [
      'the largest float',
      Number.MAX_VALUE,
      { ulps: 0 },
      [Number.MAX_VALUE, Number.MAX_VALUE],
      [Number.MAX_VALUE - 2 ** 971],
    ],
  ])('%s', (_, value, precision, inside, outside) => {
    const order = (a, b) => (a < b ? -1 : 1);
    const near = distinct(nearby(value, precision).map(first)).toSorted(order);
    expect([near[0], near.at(-1)]).toEqual(inside);
    expect(distinct(justOutside(value, precision).map(first)).toSorted(order)).toEqual(outside);
  });

  test('a whole number moves as far as any other, but never to another whole one', () => {
    const near = distinct(nearby(1e12));
    expect(near.filter(Number.isInteger)).toEqual([1e12]);
    expect(near.at(-1) - near[0]).toBeGreaterThan(1999);
  });

  test('the other zero is nearby, unless signedZero puts it just outside', () => {
    const has = (arbitrary, zero) => fc.sample(arbitrary, 200).some((x) => Object.is(x, zero));
    expect([has(nearby(0), -0), has(nearby(-0), 0), has(justOutside(0), -0)]).toEqual([true, true, false]);
    const signed = { signedZero: true };
    expect([has(nearby(0, signed), -0), has(justOutside(0, signed), -0)]).toEqual([false, true]);
  });

  test('a complex number moves in either part, by its modulus', () => {
    const copies = fc.sample(justOutside(tensor([{ re: 3, im: 4 }]), { rtol: 0.1 }), 100).map((copy) => copy.get(0));
    const moves = new Set(
      copies.map(({ re, im }) => `${(re - 3).toFixed(9)} ${(im - 4).toFixed(9)}`.replaceAll('00000000', '')),
    );
    expect([...moves].toSorted()).toEqual(['-0.5 0.0', '0.0 -0.5', '0.0 0.5', '0.5 0.0']);
  });
});

describe('copies', () => {
  class Point {
    constructor(x) {
      this.x = x;
    }
  }

  test('keep classes, holes, cycles and shared parts', () => {
    const shared = [1.5, , 2.5];
    const value = {
      point: new Point(1.5),
      bytes: Buffer.from([1]),
      shared,
      again: shared,
      error: new RangeError('a', { cause: 1.5 }),
    };
    value.self = value;
    for (const copy of fc.sample(nearby(value, { atol: 1, strict: true }), 20)) {
      expect(copy.self).toBe(copy);
      expect(copy.again).toBe(copy.shared);
      expect(Object.keys(copy.shared)).toEqual(['0', '2']);
      expect([copy.point, copy.bytes, copy.error].map((part) => part.constructor)).toEqual([Point, Buffer, RangeError]);
    }
    expect([value.bytes[0], value.point.x]).toEqual([1, 1.5]);
    expect(pathsOf(value)).toEqual(['bytes[0]', 'error.cause', 'point.x', 'shared[0]', 'shared[2]']);
  });

  test('a key named __proto__ stays a key', () => {
    const [copy] = fc.sample(nearby(JSON.parse('{"__proto__":{"x":1.5}}')), 1);
    expect([Object.keys(copy), Object.getPrototypeOf(copy)]).toEqual([['__proto__'], Object.prototype]);
  });

  test('follow byPath into tensors, and leave ignored numbers and Map keys alone', () => {
    const value = { t: tensor([[1.5, 2.5]]), skip: 1.5, checked: 1.5, map: new Map([[0.5, 1.5]]) };
    const precision = { atol: 0.1, byPath: { 't[*][1]': 'exact', skip: 'ignore', checked: (r, e) => r === e } };
    const copies = fc.sample(nearby(value, precision), 30);
    expect(
      new Set(copies.map((copy) => `${copy.t.get(0, 1)} ${copy.skip} ${copy.checked} ${[...copy.map.keys()].join()}`)),
    ).toEqual(new Set(['2.5 1.5 1.5 0.5']));
    expect(new Set(copies.map((copy) => copy.t.get(0, 0))).size).toBeGreaterThan(10);
    expect(pathsOf(value, precision)).toEqual(['map["0.5"]', 't[0][0]', 't[0][1]']);
  });

  test('a broadcast tensor fails at one element', () => {
    expect(pathsOf(tensor([1.5], { shape: [2], strides: [0] }))).toEqual(['[0]', '[1]']);
  });

  test('members that could pair anew, or merge, never give the wrong verdict', () => {
    for (const copy of fc.sample(nearby(new Set([1n, 2n, 3n]), { atol: 1 }), 50)) expect(copy.size).toBe(3);
    expect(distinct(justOutside(new Set([1n, 2n])).map((copy) => [...copy].join())).toSorted()).toEqual(['0,2', '1,3']);
    const chain = Int8Array.of(10, 11, 12);
    const copies = distinct(justOutside(chain, { atol: 1, unordered: true }).map(String));
    expect(copies.toSorted()).toEqual(['10,11,14', '8,11,12']);
  });

  test('maxMismatchRatio leaves the numbers that it does not forgive', () => {
    const value = { many: vector(10, () => 1.5), few: [1.5, 1.5], lone: 1.5 };
    expect(pathsOf(value, { maxMismatchRatio: 0.1 })).toEqual(['few[0]', 'few[1]', 'lone']);
  });

  test("an adapted value comes back as its adapter's view", () => {
    const remove = registerAdapter({ name: 'Point', test: (value) => value instanceof Point, view: ({ x }) => [x] });
    try {
      expect(fc.sample(nearby(new Point(1.5)), 1)).toEqual([[expect.closeTo(1.5, 6)]]);
      expect(pathsOf(new Point(1.5))).toEqual(['[0]']);
      expect(() => justOutside(new Point(1.5), { strict: true })).toThrow('under strict');
    } finally {
      remove();
    }
  });

  test('depth takes no call stack', () => {
    let value = [1.5];
    for (let depth = 0; depth < 20_000; depth++) value = [value];
    expect(isClose(fc.sample(nearby(value), 1)[0], value)).toBe(true);
    expect(isClose(fc.sample(justOutside(value), 1)[0], value)).toBe(false);
  });
});

test('nearby shrinks back to the value, and justOutside to its first number', () => {
  const value = vector(40, (index) => index + 0.5);
  const changed = (copy) => value.flatMap((x, index) => (copy[index] === x ? [] : [index]));
  expect(shrunk(nearby(value), () => true)).toEqual(value);
  expect(changed(shrunk(nearby(value, { atol: 0.1 }), (copy) => copy[17] > 17.55))).toEqual([17]);
  expect(changed(shrunk(justOutside(value), () => true))).toEqual([0]);
});

test('the context is read when a copy is drawn, and loosens no integers', () => {
  const [outside, near] = [justOutside(1.5), nearby(Int32Array.of(5))];
  withPrecision({ atol: 0.25 }, () => expect(distinct(outside)).toBeCloseToDeep([1.25, 1.75], { atol: 1e-15 }));
  withPrecision({ atol: 2 }, () => expect(distinct(near.map(([x]) => x))).toEqual([5]));
  expect(distinct(outside)).toBeCloseToDeep([1.5 - 1.5e-9, 1.5 + 1.5e-9], { atol: 1e-15 });
});

describe('bad input', () => {
  test.each([
    [{ name: 'a', list: [] }, undefined, 'it holds no number'],
    [{ a: 1 }, { byPath: { a: 'ignore' } }, 'only ignored ones'],
    [[NaN, Infinity], { equalNaN: true }, 'it holds only NaN and infinities'],
    [Uint8Array.of(9), { atol: 255 }, 'Tighten the bounds'],
    [5n, { rtol: 2, relativeTo: 'larger' }, 'Tighten the bounds'],
    [[1, 2], { maxMismatchRatio: 0.5 }, 'maxMismatchRatio forgives one number'],
  ])('justOutside says why no number can move (%#)', (value, precision, reason) => {
    expect(() => justOutside(value, precision)).toThrow(new RegExp(`found no number that can move: .*${reason}`));
  });

  test.each([nearby, justOutside])('a value or precision that has no such copies is refused (%#)', (make) => {
    expect(() => make({ a: [1, NaN] })).toThrow('at a[1] it holds NaN. Pass { equalNaN: true }');
    expect(() => make([1, expect.any(Number)])).toThrow('needs a value that matches itself, but at [1]');
    expect(() => make({ a: [1].values() })).toThrow('an iterator can be read only once');
    expect(() => make({ a: 1 }, { byPath: { b: 'exact' } })).toThrow('matches nothing');
    expect(() => make(1, { atol: -1 })).toThrow('atol must be a finite number');
    const value = [1, 2, 3];
    const arbitrary = make(value);
    value.fill(7);
    expect(() => fc.sample(arbitrary, 1)).toThrow('Has it changed since the call');
  });
});
