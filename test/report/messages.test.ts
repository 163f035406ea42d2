/** Every kind of message, pinned in one file to be read as a whole. */
import { expect, test } from 'vitest';
import { assertClose, setPrecision, tensor, withPrecision } from '../../src/index.ts';
import { matrix, vector } from '../support/build.ts';
import { seededRandom } from '../support/random.ts';
import { messageOf } from '../support/verdicts.ts';

const wave = (i) => Math.sin(i + 1);
const close = (received, expected, precision?) => () => expect(received).toBeCloseToDeep(expected, precision);
const weights = (cell) => ({ layers: [{}, { weights: tensor(matrix(64, 64, cell), { dtype: 'float32' }) }] });
const image = (cell) =>
  tensor(
    vector(96, (y) => matrix(128, 4, (x, c) => cell(y, x, c))),
    { dtype: 'uint8' },
  );
const noise = seededRandom(1);

const picture = (width, height, cell) => ({
  width,
  height,
  data: Uint8ClampedArray.from({ length: width * height * 4 }, (_, at) =>
    cell((at >> 2) % width, Math.floor(at / 4 / width), at % 4),
  ),
});
const lines = (line) => vector(70, line).join('\n');
const chart = (y, label) =>
  `<svg>\n  <g>\n    <path d="M0,${y}L10.25,20.5L30,40.125Z" />\n    <text>${label}</text>\n  </g>\n</svg>`;
const EIGENVECTORS = [
  [0.36, 0.48, -0.8],
  [-0.8, 0.6, 0],
  [0.48, 0.64, 0.6],
];
const spectrum = (i) => (i % 64 === 5 ? 1000 + wave(i) : 1e-3 * wave(i));

class Opaque {
  #state = 1;
  read() {
    return this.#state;
  }
}

class Volume {
  constructor(pointer) {
    this._storage = { pointer };
  }
}

const CASES = {
  'one number': close(0.3, 0.1),
  'a column of a float32 matrix': close(
    weights((i, j) => 0.5 / (1 + (i % 4)) + (j === 17 && i >= 3 && i <= 5 ? 3e-4 / i ** 2 : 0)),
    weights((i) => 0.5 / (1 + (i % 4))),
  ),
  'at the very edge of the bound': close(1682.6, 1682.7, { atol: 0.1 }),
  'a timestamp': close({ at: 1700000000500 }, { at: 1700000000000 }),
  'integers under a suite-wide bound': () => withPrecision({ atol: 5 }, close(Int32Array.of(101, 7), [100, 7])),
  bigints: close([2n ** 64n + 1n], [2n ** 64n]),
  'complex numbers': close(tensor([{ re: 1, im: 2.001 }]), [{ re: 1, im: 2 }]),
  'signed zero': close([-0], [0], { signedZero: true }),
  'NaN and infinity': close([1, NaN, Infinity, 4.5], [1, 2, Number.MAX_VALUE, 4]),
  'bounds from several layers': () => {
    const restore = setPrecision({ byDtype: { float32: { rtol: 1e-4 } }, byPath: { '**.loss': { decimals: 3 } } });
    try {
      expect({ loss: 0.251, logits: Float32Array.of(0.1, 0.9005) }).toBeCloseToDeep({ loss: 0.25, logits: [0.1, 0.9] });
    } finally {
      restore();
    }
  },
  'more than maxMismatchRatio allows': close(
    vector(100, (i) => 1 + (i % 20 ? 0 : (i + 1) * 1e-6)),
    vector(100, () => 1),
    { maxMismatchRatio: 0.02 },
  ),
  'the tail of a vector': close(Float64Array.from(vector(1000, (i) => (i < 976 ? wave(i) : 0))), vector(1000, wave)),
  'a patch in one channel of an image': close(
    image((y, x, c) => (c === 2 && Math.hypot(y - 30, x - 90) < 18 ? 200 + ((x * y) % 9) : 100)),
    image(() => 100),
  ),
  'noise everywhere': close(
    vector(500, (i) => wave(i) * (1 + (noise() - 0.5) * 4e-9)),
    vector(500, wave),
  ),
  keys: close({ a: 1, extra: [1, 2], 'odd.key': 'x' }, { a: 1, b: { c: 2 }, 'odd.key': 'y' }),
  types: close({ a: '1', b: null, c: [1], d: new Opaque() }, { a: 1, b: 0, c: { 0: 1 }, d: [1] }),
  'numbers and structure': close({ a: 1.5, b: true }, { a: 1, b: false }),
  shapes: close({ out: matrix(2, 3, () => 0) }, { out: matrix(2, 4, () => 0) }),
  'a ragged row': close(
    { out: [[1, 2], [3], [5, 6]] },
    {
      out: [
        [1, 2],
        [3, 4],
        [5, 6],
      ],
    },
  ),
  'a Set member': close(
    new Set([
      { x: 1, y: 2 },
      { x: 3, y: 4.5 },
    ]),
    new Set([
      { x: 3, y: 4 },
      { x: 1, y: 2 },
    ]),
  ),
  'a spare Set member': close(new Set([1, 2, 3]), new Set([1, 2])),
  Maps: close(
    new Map([
      [1, 0.5],
      ['a', 2],
    ]),
    new Map([
      [1, 0.25],
      ['b', 2],
    ]),
  ),
  'dates, buffers and long strings': close(
    [new Date(0), new ArrayBuffer(99), 'a'.repeat(500) + 'b\n\u001b[2J'],
    [new Date(1), new Uint8Array(99).with(70, 9).buffer, 'a'.repeat(500) + 'c'],
  ),
  strict: close(
    { a: Float32Array.of(1), b: tensor([1], { dtype: 'int8' }), c: undefined },
    { a: [1], b: tensor([1]) },
    { strict: true },
  ),
  'an asymmetric matcher and a predicate': close(
    { id: 7, took: 12 },
    { id: expect.any(String), took: 5 },
    { byPath: { took: (r, e) => r < e } },
  ),
  'a forgotten await': close(Promise.resolve(1), 1),
  'a column of every matrix in a batch': close(
    vector(2, () => vector(3, (c) => matrix(4, 4, (i, j) => (c === 2 && j === 1 ? i : 9)))),
    vector(2, () => vector(3, () => matrix(4, 4, () => 9))),
  ),
  'an image': close(
    picture(64, 48, (x, y, c) => (c === 1 && x > 40 && x < 52 && y > 8 && y < 20 ? 90 + ((x * y) % 7) : 200)),
    picture(64, 48, () => 200),
  ),
  'an image that is one step off': close(
    picture(4, 2, (x, y, c) => 60 * x + y + (x === 3 && c === 0 ? 1 : 0)),
    picture(4, 2, (x, y) => 60 * x + y),
  ),
  "an image's size": close(
    picture(64, 63, () => 0),
    picture(63, 64, () => 0),
    { atol: 2 },
  ),
  'a member deep inside': close(
    [{ id: 2 }, { id: 1, box: { at: { x: 0.5002 } } }],
    [{ id: 1, box: { at: { x: 0.5 } } }, { id: 2 }],
    { unordered: true },
  ),
  'a member with another name': close(new Set([{ name: 'a', x: 1 }]), new Set([{ name: 'b', x: 1 }])),
  'strings that look alike': close(['1\u202f000', 'cafe\u0301', 'p\u0430ss'], ['1 000', 'caf\u00e9', 'pass']),
  'two texts of 70 lines': close(
    lines((i) => (i === 40 ? 'row forty' : i === 60 ? 'row sixty\r' : `row ${i}`)),
    lines((i) => `row ${i}`),
  ),
  'the same, without a runner': () =>
    assertClose(
      lines((i) => (i === 40 ? 'row forty' : `row ${i}`)),
      lines((i) => `row ${i}`),
    ),
  'the tolerance stops at a matcher': close(
    { point: { x: 0.1 + 0.2 }, list: [1, 0.1 + 0.2] },
    { point: expect.objectContaining({ x: 0.3 }), list: expect.arrayContaining([0.3]) },
  ),
  'a bound that gives something up': close([100.003, 0.001, 50], [100, 0.001, 50], { atol: 1e-6 }),
  numbersInText: close('M0,4.5003L1,2C3.25,4.125,5.5,6.7502,7,8Z', 'M0,4.5L1,2C3.25,4.125,5.5,6.75,7,8Z', {
    numbersInText: true,
  }),
  'numbersInText, several lines': close(chart(1.5002, 'a'), chart(1.5, 'a'), { numbersInText: true }),
  'numbersInText, other text': close(chart(1.50001, 'b'), chart(1.5, 'a'), { numbersInText: true, atol: 1e-3 }),
  'numbersInText, integers': close('node1000', 'node1001', { numbersInText: true, rtol: 0.01 }),
  norm: close(
    vector(1000, (i) => wave(i) + (noise() - 0.5) * 6e-4),
    vector(1000, wave),
    { norm: 'l2', rtol: 1e-4 },
  ),
  'norm, one wrong sample': close(
    { left: vector(1000, wave).with(500, 0.9) },
    { left: vector(1000, wave) },
    { norm: 'rms', atol: 1e-3 },
  ),
  period: close({ lon: 179.9995, lat: 5 }, { lon: -180, lat: 5 }, { byPath: { lon: { period: 360 } } }),
  'upToSign, negated': close([-0.6, 0.8001], [0.6, -0.8], { upToSign: true }),
  'upToSign, as received': close([0.6, 0.8], [0.6, 0.7], { upToSign: true }),
  exactIntegers: close({ id: 1000, x: 1.5 }, { id: 1001, x: 1.5 }, { rtol: 0.01, exactIntegers: true }),
  'whole Map keys': close(new Map([[2023, 5.5]]), new Map([[2024, 5.5]]), { rtol: 1e-3 }),
  dateTolerance: close({ at: new Date(1084) }, { at: new Date(1000) }, { dateTolerance: 50 }),
  toBeAllCloseTo: () => expect({ residual: [0, 3e-11, -2e-10] }).toBeAllCloseTo(0),
  toBeAllBetween: () => expect(matrix(8, 8, (i, j) => (j === 7 && i > 3 ? 1 + i / 8 : j / 8))).toBeAllBetween(0, 1),
  'toBeAllBetween, a gap and NaN': () => expect([0.5, null, NaN]).toBeAllBetween(0, 1),
  'hint: rounded': close([1 / 3, Math.SQRT2], [0.333333, 1.414214]),
  'hint: rounded, significant digits': close([1000 / 3, Math.SQRT2 / 100], [333.3, 0.01414]),
  'hint: rounded, cut': close([2 / 3, Math.PI], [0.6666, 3.1415]),
  'hint: text': close('M0,0.333L1,2', 'M0,0.333333L1,2'),
  'hint: period': close({ route: [[-180, 10]] }, { route: [[180, 10]] }),
  'hint: sign, columns': close(
    EIGENVECTORS.map((row) => row.with(1, -row[1])),
    EIGENVECTORS,
  ),
  'hint: sign, one number': close({ x: -0.5, y: 2 }, { x: 0.5, y: 2 }),
  'hint: overflow': close(Float32Array.of(Infinity), [Math.sinh(100)]),
  'hint: adapter': close(new Volume(1048576.5), new Volume(1048640.5)),
  'hint: near-zero, noise': close(
    vector(256, (i) => spectrum(i) + (noise() - 0.5) * 4e-4),
    vector(256, spectrum),
  ),
  'hint: nan, and more': close([NaN, 2], [NaN, 1]),
  'hint: transposed': close(
    [
      [1, 2, 3],
      [4, 5, 6],
    ],
    [
      [1, 4],
      [2, 5],
      [3, 6],
    ],
  ),
  'hint: transposed, flat': close([1, 0, 0, 0, 1, 0, 5, 7, 1], [1, 0, 5, 0, 1, 7, 0, 0, 1]),
  'hint: reordered': close({ roots: [3, -1, 0.5] }, { roots: [-1, 0.5, 3] }),
  'hint: shifted': close(
    vector(6, wave),
    vector(6, (i) => wave(i + 1)),
  ),
  'hint: sign': close({ value: 2, vector: [0.6, -0.8] }, { value: 2, vector: [-0.6, 0.8] }),
  'hint: scale, radians': close({ angle: Math.PI / 6 }, { angle: 30 }),
  'hint: scale': close([51, 102, 255], [0.2, 0.4, 1]),
  'hint: offset': close([293.15, 310.15, 373.15], [20, 37, 100]),
  'hint: lower-precision': close([0.1, 0.7].map(Math.fround), [0.1, 0.7]),
  'hint: near-zero': close([10, 3e-11, 5], [10, 1e-15, 5]),
  'hint: too-tight': close(Float32Array.of(1000.1), [1000.1], { atol: 1e-9 }),
  'hint: nan': close([NaN, 1], [NaN, 1]),
  toEqualUlps: () => expect([1 + 5 * Number.EPSILON, 2]).toEqualUlps([1, 2], 2),
  toBeNaNAware: () => expect([NaN, NaN, 2]).toBeNaNAware([NaN, 1, 2]),
  toHaveShape: () => expect(matrix(2, 3, () => 0)).toHaveShape([2, 4]),
  'toHaveShape with names': () =>
    expect({
      logits: matrix(2, 10, () => 0),
      boxes: matrix(3, 4, () => 0),
      rows: [[1], [1, 2]],
      name: 'x',
    }).toHaveShape({
      logits: ['batch', 10],
      boxes: ['batch', null],
      rows: [2, null],
      name: [],
      mask: ['...'],
    }),
  'toHaveShape with a dtype': () => expect(new Float64Array(3)).toHaveShape([3], { dtype: 'float32' }),
  toBeAllFinite: () => expect({ grads: [Float32Array.of(1, NaN), [null, 2]], loss: -Infinity }).toBeAllFinite(),
  'not, close': () => expect({ a: [1, 2.0000001] }).not.toBeCloseToDeep({ a: [1, 2] }, { rtol: 1e-6 }),
  'not, equal': () => expect([1, 2]).not.toEqualUlps([1, 2]),
  'not, forgiven': () => expect([1, 2, 3, 9]).not.toBeCloseToDeep([1, 2, 3, 4], { maxMismatchRatio: 0.25 }),
  'not, no numbers': () => expect({ a: 'x' }).not.toBeCloseToDeep({ a: 'x' }),
  'not, norm': () => expect([3, 4.001]).not.toBeCloseToDeep([3, 4], { norm: 'l2', rtol: 0.01 }),
  'not, sign and period': () => expect([-90, 0]).not.toBeCloseToDeep([90, 360], { upToSign: true, period: 360 }),
  'not.toBeAllCloseTo': () => expect([0, 1e-13]).not.toBeAllCloseTo(0),
  'not.toBeAllBetween': () => expect([0, 0.5]).not.toBeAllBetween(0, 1),
  'not.toHaveShape': () => expect([[1, 2]]).not.toHaveShape([1, null]),
  'not.toBeAllFinite': () => expect([1, 2]).not.toBeAllFinite(),
  assertClose: () => assertClose([1.001], [1]),
  'error: an unknown option': close(1, 1, { rtoll: 1 }),
  'error: a bad value': close(1, 1, { byPath: { a: { atol: -1 } } }),
  'error: a bare tolerance': close(1, 1, 1e-6),
  'error: a malformed pattern': close(1, 1, { byPath: { 'layers..bias[': 'exact' } }),
  'error: a pattern that matches nothing': close(
    { layers: [{ bias: 1 }] },
    { layers: [{ bias: 1 }] },
    { byPath: { 'layer[0].bais': 'exact' } },
  ),
  'error: a predicate without a verdict': close({ a: 1 }, { a: 1 }, { byPath: { a: () => {} } }),
  'error: an instance that shows nothing': close({ a: [new Opaque()] }, { a: [new Opaque()] }),
  'error: a shape pattern': () => expect([]).toHaveShape({ a: [1.5] }),
};

test('every kind of message', async () => {
  const text = Object.entries(CASES).map(([title, assertion]) => `──── ${title}\n${messageOf(assertion)}\n`);
  await expect(text.join('\n')).toMatchFileSnapshot(`${import.meta.dirname}/messages.golden.txt`);
});
