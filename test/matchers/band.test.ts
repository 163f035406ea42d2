import Decimal from 'decimal.js';
import * as fc from 'fast-check';
import { unit } from 'mathjs';
import { Vector3 } from 'three';
import { describe, expect, test } from 'vitest';
import { NamedParts } from '../../src/adapters/named-parts.ts';
import { Quantity } from '../../src/adapters/quantity.ts';
import { Band, End } from '../../src/compare/checks/band.ts';
import { EveryNumber } from '../../src/compare/checks/every-number.ts';
import { startSession, walkValues } from '../../src/compare/session.ts';
import { tensor } from '../../src/index.ts';
import { sampleOf } from '../../src/pictures/sample.ts';
import { everyNumberPlan } from '../../src/precision/assertion-plans.ts';
import { sparseMatrix } from '../../src/tensor/sparse.ts';
import { Resolver } from '../../src/value/resolver.ts';
import { CONTAINERS } from '../adapters/containers.ts';
import { vector } from '../support/build.ts';
import { messageOf } from '../support/verdicts.ts';

function holds(received, min, max, precision?) {
  expect(received).toBeAllBetween(min, max, precision);
  expect(() => expect(received).not.toBeAllBetween(min, max, precision)).toThrow('a number outside the band');
}

function breaksAt(path, received, min, max, precision?) {
  expect(received).not.toBeAllBetween(min, max, precision);
  expect(messageOf(() => expect(received).toBeAllBetween(min, max, precision))).toContain(`  ${path}`);
}

function refuses(error, received, min, max, precision?) {
  expect(() => expect(received).toBeAllBetween(min, max, precision)).toThrow(error);
  expect(() => expect(received).not.toBeAllBetween(min, max, precision)).toThrow(error);
  expect(() => expect([received]).not.toEqual([expect.toBeAllBetween(min, max, precision)])).toThrow(error);
}

/** Each holds `first`, and later `x` at this path. */
const PLACES = [
  [(first, x) => [first, x], '[1]'],
  [(first, x) => [...vector(3000, () => first), x], '[3000]'],
  [(first, x) => Float64Array.from([...vector(3000, () => first), x]), '[3000]'],
  [(first, x) => Float32Array.of(first, x), '[1]'],
  [
    (first, x) => [
      [first, first],
      [x, first],
    ],
    '[1][0]',
  ],
  [
    (first, x) =>
      tensor([
        [first, x],
        [first, first],
      ]).transpose(),
    '[1][0]',
  ],
  [(first, x) => ({ name: 'a', first, deep: [{ v: new Vector3(first, x, first) }] }), 'deep[0].v.y'],
  [
    (first, x) =>
      new Map([
        [7, first],
        [8, x],
      ]),
    '["8"]',
  ],
  [(first, x) => Object.assign([first], { extra: x }), 'extra'],
  [(first, x) => ({ width: 2, height: 9, data: new Float32Array(18).fill(first).fill(x, 17) }), 'data[17]'],
  [(first, x) => [new Decimal(first), new Decimal(x)], '[1]'],
  [(first, x) => [unit(first, 'm'), unit(x, 'm')], '[1]'],
];

describe.each(PLACES)('in place %#', (holding, path: string) => {
  const [min, max] = [holding(0, 10), holding(2, 20)];

  test('each number is held against its own ends', () => {
    for (const x of [10, 15, 20]) holds(holding(1, x), min, max);
    for (const x of [1, 9.99, 20.01, NaN, Infinity]) breaksAt(path, holding(1, x), min, max);
    holds(holding(1, 20.01), min, max, { atol: 0.02 });
    holds(holding(1, 9.99), min, max, { atol: 0.02 });
    breaksAt(path, holding(1, 9.97), min, max, { atol: 0.02 });
  });

  test('either end may be one number', () => {
    holds(holding(1, 5), 0, max);
    breaksAt(path, holding(1, 21), 0, max);
    holds(holding(1, 1e9), min, Infinity);
    breaksAt(path, holding(1, 5), min, Infinity);
  });

  test('a bad end throws, even behind a number that is outside', () => {
    for (const first of [1, 99]) {
      refuses(`at ${path}: min must be a real number, got NaN`, holding(first, 15), holding(0, NaN), max);
      refuses(`at ${path}: max must be a real number, got NaN`, holding(first, 15), 0, holding(2, NaN));
      refuses(`at ${path}: min is 30, which is more than max, 20`, holding(first, 15), holding(0, 30), max);
      refuses(`at ${path}: min is 10, which is more than max, 5`, holding(first, 4), min, 5);
    }
  });
});

test.each(CONTAINERS)('%s serves as the value and as an end', (_name, _dtype, make) => {
  const rows = (shift) =>
    [
      [1, 2, 3],
      [4, 0, 6],
      [7, 8, 9],
    ].map((row) => row.map((x) => x + shift));
  holds(make(rows(0)), rows(-0.25), rows(0.25));
  holds(rows(0), make(rows(-0.25)), make(rows(0.25)));
  breaksAt('[1]', make(rows(0)), make(rows(-0.25).with(1, [3, 0.5, 5])), 10);
});

test('a vector matches a list or an object, and a Map goes by its keys', () => {
  holds(new Vector3(1, 5, 9), [0, 4, 8], { z: 10, y: 6, x: 2 });
  holds({ x: 1, y: 5, z: 9 }, new Vector3(0, 4, 8), new Vector3(2, 6, 10));
  const [a, b] = [{}, {}];
  holds(
    new Map([
      [a, 1],
      [b, 5],
    ]),
    new Map([
      [b, 4],
      [a, 0],
    ]),
    6,
  );
  holds([2n ** 64n], [2n ** 64n], [2n ** 64n]);
  breaksAt('[0]', [2n ** 64n + 1n], 0, [2n ** 64n]);
});

test.each([
  [[1, 2], [0], 'it is of shape [2], but there min is of shape [1]'],
  [new Float64Array(20), new Float64Array(21), 'it is of shape [20], but there min is of shape [21]'],
  [
    [
      [1, 2],
      [3, 4],
    ],
    [0, 0],
    'at [0]: it is of shape [2], but there min is a single number',
  ],
  [
    tensor([
      [1, 2],
      [3, 4],
    ]),
    new Float64Array(4),
    'it is of shape [2, 2], but there min is of shape [4]',
  ],
  [{ a: [1, 2] }, { a: 0 }, 'at a: it is of shape [2], but there min is a single number'],
  [1, [0], 'it is a single number, but there min is of shape [1]'],
  [[1], { 0: 0 }, 'but there min is an object'],
  [{ a: 1, b: 1 }, { a: 0 }, 'at b: it is a single number, but there min is missing'],
  [{ a: 1 }, { a: 0, b: [0] }, 'at b: it is missing, but there min is of shape [1]'],
  [{ a: 1, b: null }, { a: 0, b: 0 }, 'at b: it is null, but there min is a single number'],
  [{ a: 1, b: '1' }, { a: 0, b: 0 }, 'at b: it is "1", but there min is a single number'],
  [[1, 1], [0, null], 'at [1]: it is a single number, but there min is null'],
  [
    new Map([['a', 1]]),
    new Map([
      ['a', 0],
      ['b', 0],
    ]),
    'at b: it is missing',
  ],
  [new Set([1]), new Set([0]), 'the members of a Set have no places'],
  [[unit(1, 'm')], [unit(0, 's')], 'but there min is a quantity in'],
  [
    { sampleRate: 8000, channels: [Float32Array.of(1)] },
    { sampleRate: 16000, channels: [[0]] },
    'min was made for 16000',
  ],
  [[1], '0', 'min must be a number, or be shaped like the received value'],
  [[1], Promise.resolve([0]), 'min must be a number'],
])('an end of another shape throws, case %#', (received, min, error) => refuses(error, received, min, 9));

test('labels need no end, a gap fails, and cycles end', () => {
  holds([{ name: 'a', x: 1 }], [{ x: 0, source: 'table 2' }], [{ name: 'b', x: 2 }]);
  breaksAt('[1]: received null, expected a number in the band', [1, null], [0, 0], 2);
  const loop = (x) => {
    const node = { x };
    return Object.assign(node, { self: [node] });
  };
  holds(loop(1), loop(0), loop(2));
  breaksAt('x', loop(3), loop(0), loop(2));
});

test('the options apply', () => {
  holds([1, 20 + 1e-12], [0, 10], [2, 20]);
  breaksAt('[1]', [1, 20 + 1e-12], [0, 10], [2, 20], { atol: 0 });
  holds([{ id: 7, x: 1 }], [{ x: 0 }], [{ id: NaN, x: 2 }], { byPath: { '*.id': 'ignore' } });
  holds([1, 2, 3, 9], [0, 1, 2, 3], [2, 3, 4, 5], { maxMismatchRatio: 0.25 });
  breaksAt('[2]', [1, 2, 9, 9], [0, 1, 2, 3], [2, 3, 4, 5], { maxMismatchRatio: 0.25 });
  holds([355, 450], [-10, 80], [10, 100], { period: 360 });
  holds([-1, 5], [0.5, -6], [2, -4], { upToSign: true });
  holds({ a: [5], b: 1 }, { a: [4], b: 0 }, 2, { byPath: { a: (received, min) => received[0] === min[0] + 1 } });
  refuses('numbers in text have no ends', ['M1,2'], ['M0,0'], 9, { numbersInText: true });
});

test('the report counts the numbers outside, and gives each its nearest end', () => {
  const report = messageOf(() => expect([1, 7, 8]).toBeAllBetween([0, 4, 9], [2, 6, 10]));
  expect(report).toContain('2 of 3 numbers are outside the band');
  expect(report).toMatch(/nearest end.*\n +\[1\] +7 +6 .*\n +\[2\] +8 +9 /);
});

test.each([
  ['vector', (x) => new Float64Array(40).fill(x)],
  ['matrix', (x) => vector(5, () => vector(5, () => x))],
])('a failure has the picture of a %s', (kind, filled) => {
  const resolver = new Resolver();
  const demand = EveryNumber.within(new Band(new End('min', filled(0), resolver), new End('max', filled(1), resolver)));
  const session = startSession(everyNumberPlan(undefined, undefined, true));
  const replay = (listener) => walkValues(session, filled(2), demand, { listener });
  expect(sampleOf({ session, replay })).toMatchObject({ kind });
});

test('blocks of numbers get the verdict of a plain loop', () => {
  const whole = fc.integer({ min: 0, max: 9 });
  const outlier = fc.record({ at: fc.nat(), by: fc.constantFrom(0, -3, -2, 2, 3, NaN) });
  const store = fc.constantFrom(
    (x) => x,
    (x) => Float64Array.from(x),
    (x) => Float32Array.from(x),
  );
  fc.assert(
    fc.property(
      fc.constantFrom(3, 17, 2048, 4100),
      whole,
      outlier,
      store,
      store,
      store,
      (length, seed, { at, by }, ...stores) => {
        const centre = vector(length, (index) => (index * 7 + seed) % 10);
        const sides = [
          centre.with(at % length, centre[at % length] + by),
          centre.map((x) => x - 2),
          centre.map((x) => x + 2),
        ];
        const [received, min, max] = sides.map((side, index) => stores[index](side));
        if (sides[0].every((x, index) => x >= min[index] && x <= max[index])) expect(received).toBeAllBetween(min, max);
        else breaksAt(`[${at % length}] `, received, min, max);
      },
    ),
  );
});

describe('ends in other forms', () => {
  const metres = (x) => new Quantity(x, 'm');

  test.each([
    [[1], { a: 0 }, 'it is of shape [1], but there min is an object'],
    [[1], new Map([['a', 0]]), 'there min is a Map'],
    [[1], new Set([0]), 'there min is a Set'],
    [new Set([1]), [0], 'it is a Set, but there min is of shape [1]'],
    [new Set([1]), 0, 'it is a Set, but there min is a single number'],
    [{ a: 1 }, 0, 'it is an object, but there min is a single number'],
    [new Map([['a', 1]]), 0, 'it is a Map, but there min is a single number'],
    [new Map([['a', 1]]), [0], 'it is a Map, but there min is of shape [1]'],
    [metres(1), 0, 'but there min is a single number'],
    [metres(1), [0], 'but there min is of shape [1]. An end is one number for the whole value, or is shaped like it.'],
    [Object.assign([1], { gain: 1 }), [0], 'there min is missing'],
  ])('an end that does not fit is described, case %#', (received, min, message) => {
    expect(() => expect({ part: received }).toBeAllBetween({ part: min }, 2)).toThrow(message);
  });

  test("the keys of an end's Map are no bounds", () => {
    holds({ a: 1, labels: 'none' }, { a: 0, labels: new Map([[1, 'one']]) }, 2);
  });

  test('named parts meet by name, and so do the properties of an array', () => {
    holds(new NamedParts(['x', 'y'], [1, 5]), new NamedParts(['y', 'x'], [4, 0]), 9);
    holds(Object.assign([1], { gain: 5 }), Object.assign([0], { gain: 4 }), 9);
    breaksAt('gain', Object.assign([1], { gain: 3 }), Object.assign([0], { gain: 4 }), 9);
  });

  test("an end need not state an image's size", () => {
    holds({ width: 1, height: 1, data: Uint8ClampedArray.of(1, 2, 3, 4) }, { data: [0, 0, 0, 0] }, 255);
  });

  test('each zero of a sparse matrix has its own ends', () => {
    breaksAt('[0][2]', sparseMatrix([1, 3], [[0, 0, 1]]), [[0, 0, 1]], 2);
  });
});
