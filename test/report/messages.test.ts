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

class Opaque {
  #state = 1;
  read() {
    return this.#state;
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
