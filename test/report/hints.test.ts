import { describe, expect, test } from 'vitest';
import { compare, tensor } from '../../src/index.ts';
import { matrix, vector } from '../support/build.ts';
import { seededRandom, shuffled } from '../support/random.ts';
import { adviceFor } from './advice.ts';

const kinds = (received, expected, precision?) =>
  adviceFor(received, expected, precision).hints.map(({ kind }) => kind);
const hintFor = (received, expected, precision?) => {
  const { hints } = adviceFor(received, expected, precision);
  expect(hints).toHaveLength(1);
  return hints[0];
};
const random = seededRandom(11);

describe.each([
  ['plain arrays', 6, (x) => ({ out: x, id: 7 })],
  ['float32 tensors', 60, (x) => tensor(x, { dtype: 'float32' })],
])('in %s', (_, size, box) => {
  const base = matrix(size, size, () => 0.5 + random());
  const map = (change) => base.map((row) => row.map(change));
  const FAULTS = [
    ['transposed', matrix(size, size, (i, j) => base[j][i])],
    ['reordered', shuffled(base, random)],
    ['shifted', [base[0].map(() => 0), ...base.slice(0, -1)]],
    ['shifted', base.map((row) => [...row.slice(1), 0])],
    ['sign', map((x) => -x)],
    ['scale', map((x) => x * 1.37)],
    ['scale', map((x) => (x * 180) / Math.PI)],
    ['offset', map((x) => x - 0.25)],
  ];

  test.each(FAULTS)('%s is found', (kind, received) => {
    expect(kinds(box(received), box(base))).toEqual([kind]);
  });

  test.each(FAULTS)('%s is not claimed when one more number is wrong', (_kind, received) => {
    expect(kinds(box(received.with(3, received[3].with(2, 99))), box(base))).toEqual([]);
  });
});

test('channels first for channels last', () => {
  const image = tensor(vector(60, random), { shape: [4, 5, 3] });
  expect(compare(image.transpose([2, 0, 1]), image).hints[0].message).toContain('[1, 2, 0]');
});

test('records in another order, and fields in another unit', () => {
  expect(
    kinds(
      [
        { n: 'a', x: 1 },
        { n: 'b', x: 2 },
      ],
      [
        { n: 'b', x: 2 },
        { n: 'a', x: 1 },
      ],
    ),
  ).toEqual(['reordered']);
  expect(kinds({ yaw: Math.PI, pitch: Math.PI / 4, id: 3 }, { yaw: 180, pitch: 45, id: 3 })).toEqual(['scale']);
  expect(kinds([1, 2], [2, 4])).toEqual(['scale']);
  expect(
    kinds(
      vector(9, () => 2),
      vector(9, () => 1),
    ),
  ).toEqual(['scale']);
});

test('lower-precision names the finest type that fits and passes, on either side', () => {
  const values = [0.1, 0.7, 3.3];
  for (const dtype of ['float32', 'float16', 'bfloat16']) {
    const rounded = tensor(values, { dtype }).flat();
    expect(compare(rounded, values).hints).toEqual([
      { kind: 'lower-precision', message: expect.stringContaining(`{ dtype: '${dtype}' }`), remedy: { dtype } },
    ]);
    expect(kinds(values, rounded, { rtol: 1e-9 })).toEqual(['lower-precision']);
  }
  expect(hintFor(2.140625, Math.sin(3) + 2).remedy).toEqual({ dtype: 'float16' });
  expect(kinds([1, 0.5], [1.0000001, 0.4999999])).toEqual([]);
  expect(kinds([1, 2 ** -30], [1, 0])).toEqual(['near-zero']);
});

test('near-zero is for tiny values, not wrong ones', () => {
  expect(kinds({ x: 1e-10, y: 1 }, { x: 6e-17, y: 1 })).toEqual(['near-zero']);
  expect(kinds(Float32Array.of(512, 3e-5), [512, 0])).toEqual(['near-zero']);
  expect(kinds(Float32Array.of(512, 3e-4), [512, 0])).toEqual([]);
  expect(kinds(1e-9, 3e-9)).toEqual([]);
  expect(kinds([1, 0.5], [1, 0])).toEqual([]);
});

test('too-tight is for rounding, not for wrong values', () => {
  expect(kinds(Float32Array.of(0.1), [0.1], { rtol: 1e-12 })).toEqual(['too-tight']);
  expect(kinds(0.1 + 0.2, 0.3, { atol: 1e-20 })).toEqual(['too-tight']);
  expect(kinds(0.4, 0.3, { atol: 1e-20 })).toEqual([]);
});

test('nan is for NaN against NaN', () => {
  expect(kinds([NaN], [NaN])).toEqual(['nan']);
  expect(kinds([NaN], [1])).toEqual([]);
  expect(kinds(new Set([NaN, 1]), new Set([1, NaN]))).toEqual(['nan']);
});

describe('rounded', () => {
  test.each([
    [[1 / 3, Math.SQRT2], [0.333333, 1.414214], { decimals: 6 }],
    [{ a: 1 / 3, b: 0.5000001 }, { a: 0.333333, b: 0.5 }, { decimals: 6 }],
    [Float32Array.of(1 / 3, Math.SQRT2), Float32Array.of(0.333, 1.414), { decimals: 3 }],
    [[1000 / 3, Math.SQRT2 / 100], [333.3, 0.01414], { significantDigits: 3 }],
    [[1 / 3, Math.PI], [0.333333, 3.14], { decimals: 2 }],
    [[2 / 3, -Math.PI], [0.6666, -3.1415], { atol: 1e-4 }],
  ])('%j against %j', (received, expected, remedy) => {
    expect(hintFor(received, expected)).toMatchObject({ kind: 'rounded', remedy });
  });

  test('goes where the bound in force was named', () => {
    const byPath = { a: { rtol: 1e-12, equalNaN: true }, b: 'ignore' };
    expect(hintFor({ a: 1 / 3, b: 1 }, { a: 0.3333, b: 2 }, { byPath }).remedy).toEqual({
      byPath: { a: { decimals: 4, equalNaN: true }, b: 'ignore' },
    });
  });

  test('is not claimed for round numbers, or where one number has other digits', () => {
    expect(kinds([0.5002, 0.1253], [0.5, 0.125])).toEqual([]);
    expect(kinds([1 / 3, Math.SQRT2], [0.333333, 1.414218])).toEqual([]);
  });
});

describe('text', () => {
  test('has a bound only if it needs one', () => {
    expect(hintFor({ d: 'M0.30000000000000004,1' }, { d: 'M0.3,1' }).remedy).toEqual({ numbersInText: true });
    // From the tests of d3/d3-shape.
    expect(hintFor('M1,3C1.333,3,1.667,1,2,1', 'M1,3C1.333333,3,1.666667,1,2,1')).toMatchObject({
      kind: 'text',
      remedy: { numbersInText: true, rtol: 2.5e-4 },
    });
  });

  test.each([
    ['M0.4,1', 'M0.3,1'],
    ['L0.30000000000000004', 'M0.3'],
    ['node1000', 'node1001'],
  ])('is not claimed for %s against %s', (received, expected) => expect(kinds(received, expected)).toEqual([]));
});

describe('period', () => {
  test.each([
    [[-180, 0], [180, 0], { byPath: { '[0]': { period: 360 } } }],
    [-Math.PI, Math.PI, { period: 2 * Math.PI }],
    [[{ hue: 370, l: 5 }], [{ hue: 10, l: 5 }], { byPath: { '[*].hue': { period: 360 } } }],
    [[370, 20, -330, 760], [10, 20, 30, 40], { byPath: { '[*]': { period: 360 } } }],
  ])('%j against %j', (received, expected, remedy) => {
    expect(hintFor(received, expected)).toEqual({ kind: 'period', message: expect.any(String), remedy });
  });

  test("keeps the assertion's other patterns", () => {
    const { remedy } = hintFor({ lon: -180, t: 1 }, { lon: 180, t: 2 }, { byPath: { t: 'ignore' } });
    expect(remedy).toEqual({ byPath: { t: 'ignore', lon: { period: 360 } } });
  });

  test('is not claimed beside a wrong number, or under a bound that most numbers would meet', () => {
    expect(kinds([-180, 7], [180, 5])).toEqual([]);
    expect(kinds(7, 0, { atol: 1 })).toEqual([]);
  });
});

describe('sign', () => {
  const base = matrix(5, 4, () => 0.5 + random());
  const negated = (isNegated) => base.map((row, i) => row.map((x, j) => (isNegated(i, j) ? -x : x)));

  test.each([
    ['column 2', (_, j) => j === 2, 'columns'],
    ['columns 0 and 3', (_, j) => j % 3 === 0, 'columns'],
    ['rows 1 and 3', (i) => i % 2 === 1, 'rows'],
  ])('names %s', (names, isNegated, upToSign) => {
    const message = expect.stringContaining(`has ${names} negated`);
    expect(hintFor(negated(isNegated), base)).toEqual({ kind: 'sign', message, remedy: { upToSign } });
    expect(hintFor({ V: tensor(negated(isNegated)) }, { V: base }).remedy).toEqual({ byPath: { V: { upToSign } } });
  });

  test('adds a bound for a reference that is rounded too', () => {
    const rounded = base.map((row) => row.map((x) => Number(x.toFixed(4))));
    const { remedy } = hintFor(
      negated((_, j) => j === 2),
      rounded,
    );
    expect(remedy).toEqual({ upToSign: 'columns', rtol: expect.any(Number) });
  });

  test('is not claimed for a part of a column', () => {
    expect(
      kinds(
        negated((i, j) => j === 2 && i > 0),
        base,
      ),
    ).toEqual([]);
  });
});

test('overflow names the side and its dtype', () => {
  expect(hintFor(Float32Array.of(Infinity), [Math.sinh(100)])).toEqual({
    kind: 'overflow',
    message: expect.stringMatching(/The received number .* beyond float32/),
  });
  const message = expect.stringMatching(/The expected number .* beyond float16/);
  expect(hintFor([-7e4], tensor([-Infinity], { dtype: 'float16' }))).toEqual({ kind: 'overflow', message });
  expect(kinds(Float32Array.of(Infinity), [3e38])).toEqual([]);
  expect(kinds(Float32Array.of(Infinity), [-1e40])).toEqual([]);
});

test('a finite number has not overflowed, though the other side rounds to it', () => {
  expect(compare([Float32Array.of(0.1), 'x'], [[0.1], 'y'], { rtol: 1e-12 }).hints).toEqual([]);
  expect(compare([0, NaN], [-0, 1], { signedZero: true }).hints).toEqual([]);
});

test("adapter is for a class's internals, which get no suggestion", () => {
  class Grid {
    constructor(fields) {
      Object.assign(this, fields);
    }
  }
  const internal = adviceFor([new Grid({ _heap: { at: 1024.5 } })], [new Grid({ _heap: { at: 1025.5 } })]);
  expect(internal.hints).toEqual([
    { kind: 'adapter', message: expect.stringMatching(/_heap .* Grid.*registerAdapter/) },
  ]);
  expect(internal.suggestion).toBeUndefined();
  const open = adviceFor(new Grid({ x: 1.001 }), new Grid({ x: 1 }));
  expect([open.hints, open.suggestion]).toEqual([[], { rtol: 1e-3 }]);
  expect(adviceFor({ _x: 1.001 }, { _x: 1 }).suggestion).toEqual({ rtol: 1e-3 });
});

test('the hints that name an option carry it as their remedy', () => {
  expect(hintFor({ roots: [3, -1] }, { roots: [-1, 3] }).remedy).toEqual({ byPath: { roots: { unordered: true } } });
  expect(hintFor([NaN, 1.001], [NaN, 1]).remedy).toEqual({ equalNaN: true, rtol: 1e-3 });
  expect(hintFor([NaN, 2], [NaN, 1])).not.toHaveProperty('remedy');
  expect(hintFor(0.1 + 0.2, 0.3, { atol: 1e-20 }).remedy).toEqual({ ulps: 1 });
});

test('no factor is named for a bound that any small number would pass', () => {
  expect(compare('a 2', 'a 1', { numbersInText: true, atol: 5 }).hints).toEqual([]);
});

test('numbersInText is not hinted where only the spelling of a number differs', () => {
  const kindsFor = (received, expected) => compare(received, expected).hints.map(({ kind }) => kind);
  expect(kindsFor('Section 1.10', 'Section 1.1')).toEqual([]);
  expect(kindsFor('M-0.0,1', 'M0.0,1')).toEqual(['text']);
});
