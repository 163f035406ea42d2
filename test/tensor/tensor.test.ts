import { describe, expect, test } from 'vitest';
import { shapeOf, tensor } from '../../src/index.ts';
import { vector } from '../support/build.ts';

const cube = () => tensor(Float64Array.from(vector(24, Number)), { shape: [2, 3, 4] });

describe('tensor()', () => {
  test.each([
    [[[1, 2]], 'float64', [1, 2]],
    [[1n], 'int64', [1]],
    [[true], 'bool', [1]],
    [[{ re: 1, im: 2 }], 'complex128', [1]],
    [3, 'float64', []],
    [[], 'float64', [0]],
    [[[], []], 'float64', [2, 0]],
  ])('reads %o as %s and gives it back', (nested, dtype, shape) => {
    expect(tensor(nested)).toMatchObject({ dtype, shape });
    expect(tensor(nested).toNested()).toStrictEqual(nested);
  });

  test('takes the dtype of typed rows', () => {
    expect(tensor([Float32Array.of(1), Float32Array.of(2)]).dtype).toBe('float32');
    expect(tensor(Uint8ClampedArray.of(1)).dtype).toBe('uint8');
  });

  test('views a typed array in place, and copies to another dtype', () => {
    const data = Float32Array.of(1, 2, 3, 4);
    const [view, copy] = [
      tensor(data, { shape: [2, 2] })
        .transpose()
        .slice(1),
      tensor(data, { dtype: 'float64' }),
    ];
    data[3] = 9;
    expect([view.flat(), copy.flat()]).toEqual([
      [2, 9],
      [1, 2, 3, 4],
    ]);
  });

  test('reads a Uint16Array as raw bits of a 16-bit float, and rounds other data', () => {
    expect(tensor(Uint16Array.of(0x3c00, 0xc000, 0x7c00, 1), { dtype: 'float16' }).flat()).toEqual([
      1,
      -2,
      Infinity,
      2 ** -24,
    ]);
    expect(tensor(Uint16Array.of(0x3f80, 0x8000), { dtype: 'bfloat16' }).flat()).toEqual([1, -0]);
    expect(tensor([0.1, NaN], { dtype: 'float16' }).flat()).toEqual([0.0999755859375, NaN]);
  });

  test('reads complex pairs and bytes of truth', () => {
    expect(tensor(Float32Array.of(1, 2, 3, 4), { dtype: 'complex64' }).get(1)).toStrictEqual({ re: 3, im: 4 });
    expect(tensor(Uint8Array.of(0, 1), { dtype: 'bool' }).flat()).toEqual([false, true]);
  });

  test('follows negative and zero strides', () => {
    expect(tensor([1, 2, 3], { shape: [2, 2], strides: [0, -1], offset: 2 }).toNested()).toEqual([
      [3, 2],
      [3, 2],
    ]);
  });

  test.each([
    [[[1, 2], [3]], {}, 'ragged: [1] has shape [1], but [0] has shape [2]'],
    [[1, [2]], {}, 'ragged: [1] has shape [1], but [0] is not a row'],
    [[1, null], {}, 'cannot hold null, at [1]'],
    [[1, , 2], {}, 'cannot hold undefined, at [1]'],
    [['1'], {}, 'cannot hold "1"'],
    [{ shape: [1], data: [1] }, {}, 'cannot hold an object'],
    [[256], { dtype: 'uint8' }, 'uint8 cannot hold 256'],
    [[1.5], { dtype: 'int64' }, 'int64 cannot hold 1.5'],
    [[2n ** 63n], {}, 'int64 cannot hold'],
    [Float32Array.of(0.5), { dtype: 'int32' }, 'int32 cannot hold 0.5'],
    [[1], { dtype: 'float' }, 'unknown dtype "float"'],
    [[1], { stride: [1] }, 'Did you mean "strides"?'],
    [[1], { strides: [1] }, 'need a shape'],
    [[1, 2, 3], { shape: [2] }, 'shape [2] needs 2 elements, but the data holds 3'],
    [[1], { shape: [-1] }, 'negative size'],
    [[1], { shape: [0.5] }, 'shape must be a list of whole numbers'],
    [[1, 2], { shape: [2], strides: [1, 1] }, 'one entry per axis'],
    [[1, 2], { shape: [2], strides: [2] }, 'it reaches element 2'],
    [[1, 2], { shape: [2], strides: [-1] }, 'it reaches element -1'],
    [[1, 2], { shape: [2], offset: 1 }, 'it reaches element 2'],
    [[1, 2], { shape: [1], offset: -1 }, 'offset must be'],
    [[[1, 2]], { shape: [2] }, 'needs flat data'],
    [Float32Array.of(1), { dtype: 'complex64' }, 'pairs of re and im'],
  ])('refuses %o with %o', (data, options, message) => {
    expect(() => tensor(data, options)).toThrow(message);
  });
});

describe('views', () => {
  // The expected values are what NumPy gives for np.arange(24).reshape(2, 3, 4).
  test.each([
    [
      [1, 2],
      [20, 21, 22, 23],
    ],
    [[-1, -1, -1], 23],
    [
      [null, 0, [1, 3]],
      [
        [1, 2],
        [13, 14],
      ],
    ],
    [
      [0, 0, [null, null, -1]],
      [3, 2, 1, 0],
    ],
    [
      [0, 0, [-1, 0, -2]],
      [3, 1],
    ],
    [
      [0, 0, [-99, 99, 3]],
      [0, 3],
    ],
    [
      [0, 0, [99, -99, -3]],
      [3, 0],
    ],
    [[0, 0, [3, 1]], []],
  ])('slice(...%j)', (axes, nested) =>
    expect(
      cube()
        .slice(...axes)
        .toNested(),
    ).toEqual(nested),
  );

  test('transpose, reshape and get', () => {
    expect(cube().transpose().shape).toEqual([4, 3, 2]);
    expect(cube().transpose([1, 2, 0]).get(2, 1, -1)).toBe(21);
    expect(cube().slice(null, null, [0, 0]).reshape([0, 5]).shape).toEqual([0, 5]);
    expect(cube().reshape([-1, 6]).slice(1).flat()).toEqual([6, 7, 8, 9, 10, 11]);
    expect(cube().transpose().reshape([24]).slice([0, 4]).flat()).toEqual([0, 12, 4, 16]);
    expect(cube().slice(null, null, 1).reshape([3, 2]).toNested()).toEqual([
      [1, 5],
      [9, 13],
      [17, 21],
    ]);
  });

  test.each([
    [(t) => t.get(0, 0), 'needs 3 indices'],
    [(t) => t.get(0, 3, 0), 'index 3 is out of bounds for axis 1'],
    [(t) => t.slice(2), 'out of bounds'],
    [(t) => t.slice(0, 0, 0, 0), 'too many'],
    [(t) => t.slice([0, 1, 0]), 'cannot be 0'],
    [(t) => t.slice([0.5, 1]), 'a slice is'],
    [(t) => t.transpose([0, 0, 1]), 'each of the 3 axes once'],
    [(t) => t.reshape([5, -1]), 'cannot reshape'],
    [(t) => t.reshape([-1, -1]), 'cannot reshape'],
  ])('%s throws', (use, message) => expect(() => use(cube())).toThrow(message));
});

test('shapeOf', () => {
  expect([3, [], [[1, 2]], [new Float32Array(5)], [cube()]].map(shapeOf)).toEqual([
    [],
    [0],
    [1, 2],
    [1, 5],
    [1, 2, 3, 4],
  ]);
  expect(() =>
    shapeOf([
      [[1], [2]],
      [[3], [4, 5]],
    ]),
  ).toThrow('[1][1] has shape [2], but [0][0] has shape [1]');
  expect(() => shapeOf('abc')).toThrow('needs a number, an array or a tensor');
  const loop = [];
  loop.push(loop);
  expect(() => shapeOf(loop)).toThrow('holds itself');
});

test('a plain { re, im } makes a tensor complex wherever it stands', () => {
  expect(tensor([1, { re: 2, im: 3 }]).flat()).toEqual([
    { re: 1, im: 0 },
    { re: 2, im: 3 },
  ]);
  expect(() => tensor([1, { re: 2 }])).toThrow('dtype float64 cannot hold an object, at [1]');
});
