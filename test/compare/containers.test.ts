/** What is read of a container, and which containers meet. */
import { Map as ImmutableMap } from 'immutable';
import { Vector3 } from 'three';
import { describe, expect, test } from 'vitest';
import { NamedParts } from '../../src/adapters/named-parts.ts';
import { Quantity } from '../../src/adapters/quantity.ts';
import { matches } from '../../src/compare/session.ts';
import { compare, isClose, formatComparison } from '../../src/index.ts';
import { closePlan, snapshotPlan } from '../../src/precision/assertion-plans.ts';
import { markAsPixels } from '../../src/value/pixels.ts';
import { passes, fails, refuses, failingPaths } from '../support/verdicts.ts';

class Hidden {
  #x = 1;
  get x() {
    return this.#x;
  }
}

const kindsOf = (...given) => fails(...given).mismatches.map(({ kind }) => kind);

/** Gives an object a key that throws when it is read. */
function withUnreadable(key, object = {}) {
  const get = () => {
    throw new Error(`${key} was read.`);
  };
  return Object.defineProperty(object, key, { get, enumerable: true });
}

describe('what is not read', () => {
  test.each([
    [{ 'm.b': 'ignore' }],
    [{ '**.b': 'ignore' }],
    [{ 'm.b': 'ignore', '**.c': 'ignore', 'm.b.d': 'ignore' }],
    [{ 'm.b': 'ignore', '**.m': { atol: 1 } }],
  ])('a key that is ignored by %j', (byPath) => {
    const received = { m: withUnreadable('b', { a: 1 }) };
    expect(isClose(received, { m: { a: 1, b: 2 } }, { byPath })).toBe(true);
    expect(isClose(received, { m: { a: 1 } }, { byPath })).toBe(true);
  });

  test('for a verdict, all after the first difference', () => {
    expect(isClose(withUnreadable('b', { a: [1] }), { a: [2], b: 0 })).toBe(false);
  });
});

describe('which containers meet', () => {
  test.each([
    [{ x: 1 }],
    [{ width: 1, height: 1, data: new Uint8ClampedArray(4) }],
    [{ sampleRate: 8000, channels: [new Float32Array(4)] }],
  ])('an instance that shows nothing cannot be judged against an object, case %#', (object) => {
    refuses(new Hidden(), object, undefined, 'Hidden');
    refuses(object, new Hidden(), undefined, 'Hidden');
  });

  test('named parts meet by name', () => {
    passes(new NamedParts(['x', 'y'], [1, 2]), new NamedParts(['y', 'x'], [2, 1]));
  });

  test('a quantity matches only a quantity of its unit', () => {
    passes(new Quantity(1, 'm'), new Quantity(1 + 1e-12, 'm'));
    expect(kindsOf(new Quantity(1, 'm'), new Quantity(1, 's'))).toEqual(['unit']);
    expect(kindsOf(new Quantity(1, 'm'), [1])).toEqual(['type']);
  });

  test('a snapshot knows no class of a Map, but tells an iterator from an array', () => {
    const asSnapshot = (received, expected) => matches(received, expected, snapshotPlan(undefined));
    expect(asSnapshot(ImmutableMap({ a: 1 }), new Map([['a', 1]]))).toBe(true);
    expect(asSnapshot([1].values(), [1])).toBe(false);
  });

  test("an array's properties are compared though its length differs", () => {
    expect(kindsOf(Object.assign([1], { gain: 1 }), Object.assign([1, 2], { gain: 2 }))).toEqual(['shape', 'number']);
  });

  test('a host can ask that an undefined key be there', () => {
    const host = { testers: [], equals: Object.is, needsUndefinedKeys: true };
    expect(matches({ a: 1 }, { a: 1, b: undefined }, closePlan(undefined), host)).toBe(false);
  });

  test('a Map may hold undefined', () => {
    passes(new Map([['a', undefined]]), new Map([['a', undefined]]));
  });

  test('whole keys that both Maps have pair by closeness only without exactIntegers', () => {
    const mapOf = (...values) => new Map(values.entries());
    fails(mapOf('a', 'b'), mapOf('b', 'a'), { atol: 1 });
    passes(mapOf('a', 'b'), mapOf('b', 'a'), { atol: 1, exactIntegers: false });
  });

  test.each(['*.x', '**.x'])("the pattern %s gives a Map's key a bound, but hides nothing of it", (pattern) => {
    const [received, expected] = [1.5, 1].map((x) => new Map([[{ x }, 'a']]));
    passes(received, expected, { byPath: { [pattern]: { atol: 1 } } });
    fails(received, expected, { byPath: { [pattern]: 'ignore' } });
  });

  test("a Map's key is not turned, and no share of it is forgiven", () => {
    fails(new Map([[360.5, 'a']]), new Map([[0.5, 'a']]), { period: 360 });
    const [received, expected] = [2, 3].map((id) => new Map([[Int32Array.of(1, id), 'a']]));
    fails(received, expected, { maxMismatchRatio: 0.5 });
  });

  test('a Set in an array lends it no scale', () => {
    fails([1.01, new Set([1e6])], [1, new Set([1e6])], { relativeTo: 'array', rtol: 1e-6 });
  });

  test('dateTolerance leaves other objects alone', () => {
    passes([new Map([['a', 1]])], [new Map([['a', 1]])], { dateTolerance: 5 });
  });
});

describe('members in any order', () => {
  test('under strict, a pattern for one index does not excuse a hole', () => {
    const holey = Object.assign([], { 1: 1.5 });
    for (const rule of ['ignore', { strict: false }])
      fails(holey, [undefined, 1.5], { unordered: true, strict: true, byPath: { '[1]': rule } });
  });

  test('a norm is refused for the members themselves, but not for arrays inside them', () => {
    const precision = { unordered: true, norm: 'l2', atol: 1 };
    passes([{ a: [1.5] }, { a: [5] }], [{ a: [5] }, { a: [1] }], precision);
    passes([[1.5], [5]], [[5], [1]], { ...precision, byPath: { '[*]': { norm: 'l2' } } });
    refuses([{ a: [1] }, 5], [{ a: [1] }, 5], precision, 'norm and unordered');
  });

  test('a share of them is forgiven, and a report lists all that have no partner', () => {
    const precision = { unordered: true, maxMismatchRatio: 0.25 };
    passes([4, 3, 2, 9], [1, 2, 3, 4], precision);
    expect(kindsOf([4, 3, 8, 9], [1, 2, 3, 4], precision)).toEqual(['unpaired', 'unpaired']);
  });

  test('only the numbers of members that were paired count as compared', () => {
    const countOf = (received, expected) => compare(new Set(received), new Set(expected)).compared;
    expect(countOf([[1, 2], [3]], [[3], [1, 2]])).toBe(3);
    expect(
      countOf(
        [[1, 2]],
        [
          [1, 2],
          [1, 2],
        ],
      ),
    ).toBe(2);
    expect(
      countOf(
        [[1, 2], [7]],
        [
          [1, 2],
          [1, 2],
        ],
      ),
    ).toBe(2);
  });

  test('a report shows a spare member beside the nearest of the other side', () => {
    const reportOf = (received, expected) => formatComparison(compare(new Set(received), new Set(expected)));
    expect(reportOf([1.5, 20.5, 21.25], [20.5, 1.5])).toMatch(/21\.25.*\n?.*20\.5/);
    expect(reportOf([1.5], [])).not.toContain('undefined');
  });
});

describe("a user's own matcher", () => {
  const inJasmineStyle = { asymmetricMatch: (x, util) => util.equals(x, 1), jasmineToString: () => '<one>' };

  test("gets Jasmine's helpers from its host, and is refused without one", () => {
    const host = { testers: [], equals: Object.is, matchersUtil: { equals: Object.is } };
    expect([1, 2].map((x) => matches(x, inJasmineStyle, closePlan(undefined), host))).toEqual([true, false]);
    expect(() => isClose(1, inJasmineStyle)).toThrow("this matcher of Jasmine's works only inside expect()");
  });

  test('keeps an error of its own', () => {
    const asymmetricMatch = () => {
      throw new Error('Broken.');
    };
    expect(() => isClose(1, { asymmetricMatch })).toThrow(/^Broken/);
    expect(() => expect(1).toBeCloseToDeep({ ...inJasmineStyle, asymmetricMatch })).toThrow(/^Broken/);
  });
});

describe('images and instances', () => {
  test("an image's size counts though it is inherited", () => {
    const imageOf = (width, height) => Object.assign(Object.create({ width, height }), { data: new Uint8Array(8) });
    passes(imageOf(2, 1), imageOf(2, 1));
    expect(failingPaths(imageOf(2, 1), imageOf(1, 2))).toEqual(['width', 'height']);
  });

  test('an image from a file is compared by its pixels alone', () => {
    const fromFile = markAsPixels({ width: 1, height: 1, data: Uint8Array.of(7, 7, 7, 255) });
    passes({ width: 1, height: 1, data: Uint8Array.of(7), name: 'grey' }, fromFile);
    fails({ width: 1, height: 1, data: Uint8Array.of(8), name: 'grey' }, fromFile);
  });

  test('a key that was added to an instance counts, and may lead back to it', () => {
    const marked = (mass) => {
      const point = new Vector3(1, 2, 3);
      return Object.assign(point, { mass, self: point });
    };
    passes(marked(1), marked(1));
    expect(failingPaths(marked(1), marked(2))).toEqual(['mass']);
  });

  test('two instances that are known by their items must be of one class', () => {
    class Items {
      #items = [1];
      toJSON() {
        return this.#items;
      }
      [Symbol.iterator]() {
        return this.#items.values();
      }
    }
    class Others extends Items {}
    passes(new Items(), new Items());
    expect(kindsOf(new Items(), new Others())).toEqual(['class']);
  });
});
