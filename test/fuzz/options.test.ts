import fc from 'fast-check';
import * as Immutable from 'immutable';
import { describe, expect, test } from 'vitest';
import { agrees, justOutside, measureError, nearby } from '../../src/fast-check.ts';
import { compare, isClose, tensor, withPrecision } from '../../src/index.ts';
import { shrunk } from './shrunk.ts';

const sample = (arbitrary, numRuns = 200): any[] => fc.sample(arbitrary, { seed: 1, numRuns });
const distinct = (copies, show: (copy: any) => unknown = String) =>
  [...new Set(copies.map(show))].map(String).toSorted();
const holds = (property) => !fc.check(property, { seed: 1, numRuns: 30 }).failed;
const distance = (a, b) => Math.hypot(...Array.from(a, (x: number, at) => x - b[at]));
const signsOf = (rows) => rows.map((row) => Array.from(row, (x: number) => (x < 0 ? '-' : '+')).join('')).join(' ');

describe('over arbitrary values', () => {
  const number = fc.oneof(fc.integer({ min: -400, max: 400 }), fc.double({ min: -400, max: 400, noNaN: true }));
  const row = fc.array(number, { minLength: 3, maxLength: 3 });
  const matrix = fc.array(row, { minLength: 1, maxLength: 3 });
  const piece = fc.oneof(number.map(String), fc.constantFrom('M', ',', ' ', '-', '.', '.5', 'e', '#1e3', '05'));
  const values = fc.record({
    m: fc.oneof(
      matrix,
      matrix.map((rows) => tensor(rows, { dtype: 'float32' })),
      matrix.map((rows) => rows.map((each) => Int16Array.from(each))),
    ),
    text: fc.array(piece).map((pieces) => pieces.join('')),
    at: fc.date(),
    other: fc.oneof(
      row.map((items) => Immutable.List(items)),
      row.map((items) => Immutable.Set(items)),
      row.map((items) => new Map(items.map((item) => [item, item]))),
    ),
  });
  const optional = (fields) => fc.record(fields, { requiredKeys: [] });
  const shared = { period: fc.constantFrom(360, 2 * Math.PI), norm: fc.constantFrom('l2', 'rms') };
  const precisions = optional({
    ...shared,
    atol: fc.constantFrom(1e-3, 2),
    rtol: fc.constant(1e-4),
    numbersInText: fc.constant(true),
    exactIntegers: fc.boolean(),
    dateTolerance: fc.constantFrom(0.5, 50),
    upToSign: fc.constant(true),
    byPath: fc.oneof(
      fc.record({ m: optional({ upToSign: fc.constantFrom(true, 'rows', 'columns') }) }),
      fc.record({ 'm[*]': optional(shared) }),
    ),
  });

  test('nearby passes, and justOutside fails at one path', () => {
    const property = fc.property(values, precisions, fc.integer(), (value, precision: any, seed) => {
      const before = fc.stringify(value);
      for (const copy of fc.sample(nearby(value, precision), { seed, numRuns: 2 }))
        expect(copy).toBeCloseToDeep(value, precision);
      if (precision.period < 10 || precision.byPath?.['m[*]']?.period < 10) return;
      for (const copy of fc.sample(justOutside(value, precision), { seed, numRuns: 2 }))
        expect(compare(copy, value, precision)).toMatchObject({ pass: false, mismatched: 1 });
      expect(fc.stringify(value)).toBe(before);
    });
    fc.assert(property, { seed: 13 });
  });
});

describe('numbersInText', () => {
  const precision = { numbersInText: true, atol: 0.25 };

  test('numbers move to the edge, and integers, colours and commands stay', () => {
    const near = sample(nearby('M0,1.5 #1e3', precision)).map((copy) => Number(/^M0,(.*) #1e3$/.exec(copy)![1]));
    expect([Math.min(...near), Math.max(...near)]).toEqual([1.25, 1.75]);
    expect(distinct(sample(justOutside('n7 1.5', precision)))).toEqual([
      'n6 1.5',
      'n7 1.2499999999999998',
      'n7 1.7500000000000002',
      'n8 1.5',
    ]);
    expect(distinct(sample(justOutside('9007199254740993', precision)))).toEqual([
      '9007199254740992',
      '9007199254740994',
    ]);
    expect(shrunk(nearby('M1.50,2e-1', precision), () => true)).toBe('M1.50,2e-1');
  });

  test('numbers that touch stay apart', () => {
    const copies = sample(nearby('M.75.75-.125', precision));
    expect(copies).toContainEqual(expect.stringMatching(/^M1\.0[.+]/));
    expect(copies).toContainEqual(expect.stringMatching(/\+0\.125\d*$/));
  });

  test('measureError finds the path of the string', () => {
    const draw = (error) => (x) => ({ d: `M0,${x + error}` });
    const measure = () => measureError(draw(2 ** -20), draw(0), [fc.constant(1.5)], { numRuns: 2 });
    expect(withPrecision({ numbersInText: true }, measure)).toMatchObject({
      absolute: { error: 2 ** -20, path: 'd' },
      suggestion: { rtol: 6.4e-7 },
    });
    expect(measure).toThrow('differ in more than their numbers');
  });
});

describe('period', () => {
  test('nearby goes round, and justOutside finds the nearest edge', () => {
    const near = sample(nearby(359.5, { period: 360, atol: 1 }));
    expect(distinct(near, (x) => Math.round((x - 359.5) / 360) + 1)).toEqual(['0', '1', '2']);
    expect(distinct(sample(justOutside(10, { period: 360, atol: 179 })), Math.round)).toEqual(['-169', '189']);
    expect(() => justOutside(10, { period: 360, atol: 180 })).toThrow('Tighten the bounds');
    expect(shrunk(nearby(10, { period: 360 }), () => true)).toBe(10);
  });

  test('errors are measured the short way, and complex numbers are refused', () => {
    const functions = [(x) => x + 360.25, (x) => x, [fc.nat(359)]] as const;
    expect(withPrecision({ period: 360 }, () => measureError(...functions, { numRuns: 5 })).absolute.error).toBe(0.25);
    expect([0.25, 0.2].map((atol) => holds(agrees(...functions, { period: 360, atol })))).toEqual([true, false]);
    expect(() => nearby(tensor([{ re: 1, im: 1 }]), { period: 360 })).toThrow('period');
  });
});

describe('upToSign', () => {
  const rows = [
    [1.5, 2.5],
    [3.5, 4.5],
  ];

  test.each([
    [true, ['++ ++', '-- --']],
    ['rows', ['++ ++', '++ --', '-- ++', '-- --']],
    ['columns', ['++ ++', '+- +-', '-+ -+', '-- --']],
  ] as const)('nearby negates under %s, in any container', (upToSign, signs) => {
    for (const value of [rows, rows.map((row) => Float32Array.from(row)), tensor(rows)]) {
      const copies = sample(nearby(value, { upToSign }), 50);
      expect(distinct(copies, (copy) => signsOf(copy.toNested?.() ?? copy))).toEqual(signs);
    }
    expect(shrunk(nearby(rows, { upToSign }), () => true)).toEqual(rows);
  });

  test('justOutside gives no copy that the other sign would pass', () => {
    expect(distinct(sample(justOutside(0.5, { upToSign: true, atol: 1 })))).toEqual(['1.5000000000000002']);
  });

  test('errors are those of the better sign', () => {
    const measure = () =>
      measureError(
        (x) => [-x, -2.25],
        (x) => [x, 2],
        [fc.nat(9)],
        { numRuns: 20, seed: 1 },
      );
    expect(withPrecision({ upToSign: true }, measure).absolute).toMatchObject({ error: 0.25, path: '[1]' });
  });
});

describe('norm', () => {
  // ‖value‖ = 6.5, over four numbers.
  const value = [2.5, 0, -6, 0];

  test.each([
    [{ norm: 'l2', rtol: 0.01 }, 0.065],
    [{ norm: 'l2', atol: 0.1 }, 0.1],
    [{ norm: 'rms', atol: 0.1 }, 0.2],
  ] as const)('%j is a ball that nearby fills and justOutside leaves', (precision, radius) => {
    const near = sample(nearby(value, precision), 60);
    const shares = near.map((copy) => distance(copy, value) / radius);
    expect(Math.max(...shares)).toBeCloseToDeep(1, { atol: 2e-3 });
    expect(shares.some((share) => share > 0.1 && share < 0.9)).toBe(true);
    expect(near.some((copy) => copy[1] !== 0)).toBe(true);
    for (const copy of sample(justOutside(value, precision), 20)) {
      expect(distance(copy, value)).toBeCloseToDeep(radius, { rtol: 1e-12 });
      expect(isClose(copy, value, precision)).toBe(false);
    }
    expect(shrunk(nearby(value, precision), () => true)).toEqual(value);
  });

  test('under byPath each row of a tensor has its own', () => {
    const points = [
      [3, 4],
      [30, 40],
    ];
    const copies = sample(justOutside(tensor(points), { byPath: { '[*]': { norm: 'l2', rtol: 0.01 } } }), 30);
    const distances = (copy) => points.map((point, at) => distance(copy.toNested()[at], point).toFixed(9)).join();
    expect(distinct(copies, distances)).toEqual(['0.000000000,0.500000000', '0.050000000,0.000000000']);
  });

  test('measureError suggests the bound on the norm', () => {
    const functions = [() => [2.5, 3e-5, -6, 4e-5], () => value, [fc.nat()]] as const;
    const { absolute, suggestion } = withPrecision({ norm: 'l2' }, () => measureError(...functions, { numRuns: 2 }));
    expect([absolute.error, suggestion]).toEqual([4e-5, { rtol: 7.7e-6 }]);
    expect([7.7e-6, 7.6e-6].map((rtol) => holds(agrees(...functions, { norm: 'l2', rtol })))).toEqual([true, false]);
  });

  test.each([nearby, justOutside])('beside ulps it is refused (%#)', (make) => {
    expect(() => make(value, { norm: 'l2', ulps: 2 })).toThrow('norm and ulps');
  });
});

describe('what is no measurement', () => {
  test('under exactIntegers a whole number stays, or moves by one', () => {
    const precision = { exactIntegers: true, atol: 5 };
    expect(distinct(sample(nearby([7, 0.5], precision)), ([id]) => id)).toEqual(['7']);
    expect(distinct(sample(justOutside(1.7e15, precision)))).toEqual(['1699999999999999', '1700000000000001']);
    const measure = () =>
      measureError(
        (x) => x + 1,
        (x) => x,
        [fc.constant(1e6)],
        { numRuns: 1 },
      );
    expect(withPrecision({ exactIntegers: true }, measure)).not.toHaveProperty('suggestion');
  });

  test('a date moves by dateTolerance, and by nothing else', () => {
    const times = (arbitrary) => sample(arbitrary).map(Number);
    const near = times(nearby(new Date(1000), { dateTolerance: 50, rtol: 0.5, upToSign: true }));
    expect([Math.min(...near), Math.max(...near)]).toEqual([950, 1050]);
    expect(distinct(times(justOutside(new Date(1000), { dateTolerance: 50 })))).toEqual(['1051', '949']);
    expect(distinct(times(nearby(new Date(1000), { rtol: 0.5 })))).toEqual(['1000']);
    const functions = [(x) => [new Date(x + 50), x], (x) => [new Date(x), x], [fc.nat()]] as const;
    expect([50, 49].map((dateTolerance) => holds(agrees(...functions, { dateTolerance })))).toEqual([true, false]);
    expect(withPrecision({ dateTolerance: 50 }, () => measureError(...functions, { numRuns: 2 })).absolute.error).toBe(
      0,
    );
  });

  class Picture {
    #side = 1;
    data = Uint8Array.of(100);
    get width() {
      return this.#side;
    }
    get height() {
      return this.#side;
    }
  }

  test.each([{ width: 1, height: 1, data: Uint8Array.of(100) }, new Picture()])(
    'an image keeps its size (%#)',
    (image) => {
      const show = ({ width, height, data }) => `${width}x${height} ${data[0]}`;
      expect(distinct(sample(nearby(image, { atol: 1 })), show)).toEqual(['1x1 100', '1x1 101', '1x1 99']);
      expect(distinct(sample(justOutside(image, { atol: 1 })), show)).toEqual(['1x1 102', '1x1 98']);
      expect(holds(agrees(show, () => '1x1 100', [fc.constant(image)]))).toBe(true);
    },
  );

  test('an image of another size, or a Map with other years, agrees under no bound', () => {
    const image = (width, height) => () => ({ width, height, data: new Uint8Array(6) });
    const years = (first) => () => new Map([[first, 5.5]]);
    for (const [candidate, reference] of [
      [image(2, 3), image(3, 2)],
      [years(2023), years(2024)],
    ])
      expect(holds(agrees(candidate, reference, [fc.nat()], { atol: 2 }))).toBe(false);
    expect(() => measureError(years(2023), years(2024), [fc.nat()])).toThrow('differ in more than their numbers');
    expect(distinct(sample(nearby(years(2023)(), { atol: 2 })), (copy) => [...copy.keys()].join())).toEqual(['2023']);
  });
});

describe('Immutable.js', () => {
  const { List, OrderedMap, OrderedSet, Range, Record, Stack } = Immutable;

  test.each([
    ['List', (x) => List([x, [2]])],
    ['Stack', (x) => Stack([x, 'a'])],
    ['Set', (x) => Immutable.Set([x])],
    ['OrderedSet', (x) => OrderedSet([x, 'a'])],
    ['Map', (x) => Immutable.Map({ a: List([x]) })],
    ['OrderedMap', (x) => OrderedMap({ b: x, a: 'a' })],
    ['Record', Record({ x: 0 })],
  ])('a %s comes back as one, with its numbers moved', (name, make: any) => {
    const build = (x) => make(name === 'Record' ? { x } : x);
    const has = (copies, x) =>
      copies.some(
        (copy) => JSON.stringify(copy) === JSON.stringify(build(x)) && copy.constructor === build(x).constructor,
      );
    expect(has(sample(nearby(build(1.5), { atol: 0.25 })), 1.75)).toBe(true);
    expect(has(sample(justOutside(build(1.5), { atol: 0.25 })), 1.7500000000000002)).toBe(true);
  });

  test('a lazy Seq is refused, and a cycle through a List is kept', () => {
    expect(() => sample(nearby(Range(0, 3), { atol: 0.5 }))).toThrow('lazy Immutable.Seq');
    const ring: any = { x: 1.5 };
    ring.list = List([ring]);
    const [copy] = sample(nearby(ring.list), 1);
    expect(copy.get(0).list).toBe(copy);
  });

  test('what a collection holds is copied, as an argument and as a result', () => {
    const bump = (map) => ++map.get('cell')[0];
    expect(holds(agrees(bump, bump, [fc.nat(9).map((x) => Immutable.Map({ cell: [x] }))]))).toBe(true);
    const buffer = new Float64Array(1);
    const writes = (x) => () => List([buffer.fill(x)]);
    expect(holds(agrees(writes(1), writes(2), [fc.nat()]))).toBe(false);
  });
});
