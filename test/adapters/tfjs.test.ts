import '@tensorflow/tfjs-backend-cpu';
import * as tf from '@tensorflow/tfjs-core';
import Complex from 'complex.js';
import { expect, test, vi } from 'vitest';
import { shapeOf, tensor } from '../../src/index.ts';
import { failingPaths, fails, passes, refuses } from '../support/verdicts.ts';

tf.env().set('PROD', true);

test('two equal tensors match, though their ids differ', () => {
  const [a, b] = [tf.tensor([0.1, 0.2]), tf.tensor([0.1, 0.2])];
  expect(a).not.toEqual(b);
  passes(a, b);
  passes(tf.softmax(tf.tensor([[0, Math.log(9)]])), [[0.1, 0.9]]);
});

test('every rank is read in row-major order', () => {
  passes(tf.scalar(0.1), 0.1);
  fails(tf.scalar(0.1), [0.1]);
  const cube = tf.reshape(tf.range(0, 24), [2, 3, 4]);
  passes(cube, cube.arraySync());
  expect(tensor(cube).get(1, 2, 3)).toBe(23);
  passes(tf.transpose(cube), tensor(cube).transpose());
  passes(tf.zeros([0, 3]), []);
  fails(tf.zeros([0, 3]), tf.zeros([0, 4]));
});

test('int32 is exact', () => {
  fails(tf.tensor([1_000_001], [1], 'int32'), Float32Array.of(1_000_000));
  expect(tf.tensor([1], [1], 'int32')).toHaveShape([1], { dtype: 'int32' });
});

test('bool holds booleans, and no bytes', () => {
  passes(tf.tensor([true, false]), [true, false]);
  expect(failingPaths(tf.tensor([true, false]), tf.tensor([true, true]))).toEqual(['[1]']);
  fails(tf.tensor([true, false]), [1, 0]);
});

test('complex64 is read in pairs', () => {
  const z = tf.complex([0.1, 2], [3, 4]);
  passes(z, [{ re: 0.1, im: 3 }, new Complex(2, 4)]);
  expect(z).toHaveShape([2], { dtype: 'complex64' });
  expect(failingPaths(z, tf.complex([0.1, 2], [3, 5]))).toEqual(['[1]']);
  fails(z, [0.1, 3, 2, 4]);
  expect(tf.complex([1], [NaN])).not.toBeAllFinite();
});

test('strings are compared as strings', () => {
  passes(tf.tensor([['a', '1']]), [['a', '1']]);
  expect(failingPaths(tf.tensor([['a', '1']]), [['a', 1]])).toEqual(['[0][1]']);
  passes(tf.scalar('a'), 'a');
  expect(tf.tensor([['a', 'b']])).not.toHaveShape([1, 2], { dtype: 'float64' });
});

test.each([
  ['tensor', () => tf.tensor([1])],
  ['variable', () => tf.variable(tf.tensor([1]))],
  ['empty tensor', () => tf.zeros([0])],
])('a disposed %s throws, with the path and the remedy', (_, make) => {
  const gone = make();
  gone.dispose();
  const error = /at out\[0\]: the TensorFlow\.js tensor is disposed\. Compare it before it is freed/;
  refuses({ out: [gone] }, { out: [gone] }, undefined, error);
  refuses({ out: [[1]] }, { out: [gone] }, undefined, error);
  expect(() => expect({ out: [gone] }).not.toBeAllFinite()).toThrow(error);
  expect(() => expect(gone).not.toHaveShape([1])).toThrow('disposed');
  expect(() => tensor(gone)).toThrow('disposed');
});

test('a view that is first read after its tensor is gone throws', () => {
  const source = tf.tensor([1]);
  const view = tensor(source);
  source.dispose();
  refuses({ view }, { view: [1] }, undefined, /at view: .*disposed/);
});

test('comparing changes, frees and leaks nothing', () => {
  const [a, z] = [tf.tensor([3, 1, 2]), tf.complex([1], [2])];
  const before = tf.memory();
  passes(a, [1, 2, 3], { unordered: true });
  fails({ a, z }, { a: [-3, -1, -2], z: [0] });
  expect(tf.memory()).toEqual(before);
  expect(a.arraySync()).toEqual([3, 1, 2]);
});

test('a shape is checked without reading the data', () => {
  const a = tf.zeros([2, 3]);
  const read = vi.spyOn(a, 'dataSync');
  expect(a).toHaveShape([2, 3], { dtype: 'float32' });
  expect(shapeOf([a])).toEqual([1, 2, 3]);
  expect(read).not.toHaveBeenCalled();
  expect(a).toBeAllFinite();
  expect(read).toHaveBeenCalledOnce();
});

test('a copy of the fields is a plain object', () => {
  expect(fails(Object.assign({}, tf.tensor([1])), [1]).mismatches).toMatchObject([{ kind: 'type' }]);
});

test('a cast that keeps the old typed array is read as its new dtype', () => {
  const mask = tf.cast(tf.greater([1, 3], 2), 'float32');
  expect(mask.dataSync()).toBeInstanceOf(Uint8Array);
  passes(mask, [0, 1]);
  expect(failingPaths(mask, [0, 0])).toEqual(['[1]']);
  expect(tensor(mask).dtype).toBe('float32');
});

const INPUTS = {
  float32: () => tf.tensor2d([0.5, -1.25, 3, 0, 7.75, 2], [2, 3]),
  int32: () => tf.tensor2d([5, -1, 3, 0, 7, 2], [2, 3], 'int32'),
  bool: () => tf.tensor2d([1, 0, 1, 0, 1, 1], [2, 3], 'bool'),
  'int32 cast from bool': () => tf.cast(INPUTS.bool(), 'int32'),
  'float32 cast from int32': () => tf.cast(INPUTS.int32(), 'float32'),
};
const UNARY =
  'abs neg sign square sqrt rsqrt exp expm1 log log1p sin tanh sigmoid relu relu6 elu softplus floor ceil round ' +
  'reciprocal step erf isNaN isFinite logicalNot clone transpose reverse squeeze onesLike zerosLike softmax ' +
  'sum mean prod min max all any argMax argMin cumsum cumprod norm logSumExp diag unstack moments topk';
const BINARY =
  'add sub mul div divNoNan floorDiv mod pow maximum minimum squaredDifference atan2 equal less greaterEqual ' +
  'logicalAnd logicalXor';
const OPERATIONS = {
  ...Object.fromEntries(UNARY.split(' ').map((name) => [name, (x) => tf[name](x)])),
  ...Object.fromEntries(BINARY.split(' ').map((name) => [name, (x) => tf[name](x, tf.reverse(x))])),
  ...Object.fromEntries(['float32', 'int32', 'bool'].map((dtype) => [`cast to ${dtype}`, (x) => tf.cast(x, dtype)])),
  slice: (x) => tf.slice(x, [1, 1], [1, 2]),
  stridedSlice: (x) => tf.stridedSlice(x, [0, 2], [2, 0], [1, -1]),
  concat: (x) => tf.concat([x, x], 1),
  split: (x) => tf.split(x, 3, 1),
  tile: (x) => tf.tile(x, [2, 1]),
  pad: (x) =>
    tf.pad(x, [
      [1, 0],
      [0, 1],
    ]),
  gather: (x) => tf.gather(x, [1, 0]),
  where: (x) => tf.where(INPUTS.bool(), x, INPUTS.float32()),
  matMul: (x) => tf.matMul(x, x, false, true),
  oneHot: (x) => tf.oneHot(tf.argMax(x), 2),
  unique: (x) => tf.unique(tf.reshape(x, [-1])),
  clipByValue: (x) => tf.clipByValue(x, 0, 2),
  maxPool: (x) => tf.maxPool(tf.reshape(x, [2, 3, 1]), 2, 1, 'same'),
  resize: (x) => tf.image.resizeBilinear(tf.reshape(x, [2, 3, 1]), [3, 4]),
  gradient: (x) => tf.grad((y) => tf.sum(tf.square(y)))(x),
};

/** The tensors that an operation gives, and none if it does not take this dtype. */
function resultsOf(operation, input) {
  try {
    const result = operation(input);
    return result instanceof tf.Tensor ? [result] : Object.values(result);
  } catch {
    return [];
  }
}

test.each(Object.keys(INPUTS))('what operations make of %s matches its own array()', async (kind) => {
  const results = Object.entries(OPERATIONS).flatMap(([name, operation]) =>
    resultsOf(operation, INPUTS[kind]()).map((result) => [name, result]),
  );
  expect(results.length).toBeGreaterThan(60);
  for (const [name, result] of results) {
    // `array()` gives booleans as 0 and 1.
    const typed = (cell) => (Array.isArray(cell) ? cell.map(typed) : result.dtype === 'bool' ? cell !== 0 : cell);
    const own = typed(await result.array());
    expect
      .soft(() => expect({ [name]: result }).toBeCloseToDeep({ [name]: own }, { ulps: 0, equalNaN: true }))
      .not.toThrow();
  }
});
