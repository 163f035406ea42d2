import { grad, jacrev, numpy as np } from '@jax-js/jax';
import '@tensorflow/tfjs-backend-cpu';
import * as tf from '@tensorflow/tfjs-core';
import Decimal from 'decimal.js';
import { complex, matrix, unit } from 'mathjs';
import { Matrix } from 'ml-matrix';
import ndarray from 'ndarray';
import { Matrix3, Quaternion, Vector3 } from 'three';
import { expect, test } from 'vitest';
import { tensor } from '../../src/index.ts';
import { messageOf } from '../support/verdicts.ts';

const rows = () => [
  [1, 2],
  [3, 4],
];

test.each([
  ['arrays', rows(), (m, i, j) => m[i][j]],
  ['typed rows', rows().map((row) => Float32Array.from(row)), (m, i, j) => m[i][j]],
  [
    'a tensor',
    tensor([
      [1, 3],
      [2, 4],
    ]).transpose(),
    (m, i, j) => m.get(i, j),
  ],
  ['ml-matrix', new Matrix(rows()), (m, i, j) => m.get(i, j)],
  ['mathjs', matrix(rows()), (m, i, j) => m.get([i, j])],
  ['ndarray', ndarray(Float64Array.of(9, 1, 3, 2, 4), [2, 2], [1, 2], 1), (m, i, j) => m.get(i, j)],
  ['TensorFlow.js', tf.tensor(rows()), (m, i, j) => m.arraySync()[i][j]],
])('f gets copies of %s, in their class', (_, x, at) => {
  const determinant = (m) => {
    if (m === x || m.constructor !== x.constructor) return NaN;
    return at(m, 0, 0) * at(m, 1, 1) - at(m, 0, 1) * at(m, 1, 0);
  };
  expect([
    [4, -3],
    [-2, 1],
  ]).toBeDerivativeOf(determinant, x);
  expect([
    [4, -2],
    [-3, 1],
  ]).not.toBeDerivativeOf(determinant, x);
  expect(x).toEqualUlps(rows(), 0);
});

test('three.js values keep their methods, and match lists or objects', () => {
  for (const gradient of [new Vector3(2, 4, 6), [2, 4, 6], { x: 2, y: 4, z: 6 }])
    expect(gradient).toBeDerivativeOf((v) => v.lengthSq(), new Vector3(1, 2, 3));
  expect([2, 4, 6, 8]).toBeDerivativeOf((q) => q.lengthSq(), new Quaternion(1, 2, 3, 4));
  const turn = new Matrix3(1, 2, 3, 4, 5, 6, 7, 8, 9);
  expect(turn).toBeDerivativeOf((v) => v.applyMatrix3(turn), new Vector3(1, 2, 3));
  const first = (m) => new Vector3(1, 2, 3).applyMatrix3(m).x;
  expect(new Matrix3(1, 2, 3, 0, 0, 0, 0, 0, 0)).toBeDerivativeOf(first, turn);
});

test('instances and Maps are copied, f may write to its copy, and a shared part moves on one path', () => {
  class Spring {
    stiffness = 3;
    lengths = new Map([['now', 2]]);
    energy() {
      return (this.stiffness *= this.lengths.get('now')! ** 2 / 2);
    }
  }
  const spring = new Spring();
  expect({ stiffness: 2, lengths: new Map([['now', 6]]) }).toBeDerivativeOf((s) => s.energy(), spring);
  expect(spring).toEqual(new Spring());
  const shared = [3];
  expect([[9], [18]]).toBeDerivativeOf(([[a], [b]]) => a * b * b, [shared, shared]);
});

test('exact types, labels and ignored numbers stay, and the derivative may leave them out', () => {
  const x = { w: 2, power: 3, picks: Int32Array.of(1), id: 5n, price: new Decimal(1), name: 'a', at: new Date(0) };
  const f = ({ w, ...rest }) => (rest.power === 3 && rest.picks[0] === 1 && rest.id === 5n ? w ** 3 : NaN);
  const precision = { byPath: { power: 'ignore' } } as const;
  expect({ w: 12 }).toBeDerivativeOf(f, x, precision);
  expect({ w: 12, power: 7, picks: [0], id: null, name: 'a' }).toBeDerivativeOf(f, x, precision);
  for (const wrong of [{}, { w: 11 }, { w: 12, other: 0 }, null]) expect(wrong).not.toBeDerivativeOf(f, x, precision);
  expect({ w: 1 }).toBeDerivativeOf(({ w }) => w, { w: 2, [Symbol('label')]: 'a' });
  expect(new Map([['a', 1]])).toBeDerivativeOf(
    (m) => m.get('a'),
    new Map<string, unknown>([
      ['a', 1],
      ['b', 'label'],
    ]),
  );
});

test("a Jacobian has the result's axes first, and patterns name the paths of x", () => {
  const f = ({ a, b }) => [Float64Array.of(a * b, a), Float64Array.of(b, 7)];
  const jacobian = (slip) => [
    [
      { a: 3, b: 2 },
      { a: 1, b: 0 },
    ],
    [
      { a: 0, b: slip },
      { a: 0, b: 0 },
    ],
  ];
  const x = { a: 2, b: 3 };
  expect(jacobian(1)).toBeDerivativeOf(f, x);
  expect(messageOf(() => expect(jacobian(1.1)).toBeDerivativeOf(f, x))).toContain('[1][0].b');
  expect(jacobian(1.1)).toBeDerivativeOf(f, x, { byPath: { b: { atol: 0.2 } } });
  expect(jacobian(1.1)).toBeDerivativeOf(f, x, { byPath: { b: 'ignore' } });
  expect(jacobian(1.1)).not.toBeDerivativeOf(f, x, { byPath: { '**': 'ignore', b: { atol: 0.01 } } });
  expect([
    [1, 9],
    [5, 9],
  ]).not.toBeDerivativeOf((v) => v, [1, 1], { byPath: { '[1]': 'ignore' } });
  expect([0, 1]).toBeDerivativeOf((t) => [Math.cos(t), Math.sin(t)], 0);
});

test.each([
  [{ a: [NaN] }, 'cannot move x at a[0]: it is NaN'],
  [[complex(1, 2)], 'at [0]: it is complex'],
  [tensor([1], { dtype: 'float16' }), 'it is float16'],
  [{ a: 1, b: new Set([1]) }, 'at b: it cannot make an instance of Set'],
  [[unit(1, 'm')], 'it cannot make an instance of'],
  [np.array([1.5]), 'it cannot make an instance of'],
  [((node: any) => (node.self = node))({ a: 1 }), 'it is on a cycle'],
  [Int32Array.of(1), 'x holds no float to move'],
  [[], 'x holds no float to move'],
])('an x that cannot be moved is refused, case %#', (x, error) => {
  expect(() => expect(0).not.toBeDerivativeOf(() => 0, x)).toThrow(error);
});

test("jax-js's gradients pass for the same float32 network in TensorFlow.js, and fail 2% off", () => {
  const shapes = [
    [8, 3],
    [8, 1],
    [3, 4],
    [4, 1],
  ];
  const all = shapes.map((shape, seed) => tf.randomNormal(shape, 0, 1, 'float32', seed + 1));
  const [inputs, targets, ...weights] = all;
  const loss = ([w1, w2]) => tf.mean(tf.squaredDifference(tf.matMul(tf.tanh(tf.matMul(inputs, w1)), w2), targets));
  const [x, y, ...ws] = all.map((each) => np.array(each.arraySync() as number[][]));
  const [first, second] = grad(([w1, w2]) => np.square(np.matmul(np.tanh(np.matmul(x, w1)), w2).sub(y)).mean())(ws);
  tf.tidy(() => {
    expect([first, second]).toBeDerivativeOf(loss, weights);
    expect([first.mul(1.02), second]).not.toBeDerivativeOf(loss, weights);
  });
});

test("jax-js's gradient and Jacobian pass", () => {
  const x = [0.3, -1.2, 2];
  const wave = (v) => np.sin(v.ref).mul(np.exp(v).sum());
  const total = (v) => wave(v).sum();
  expect(grad(total)(np.array(x))).toBeDerivativeOf((v) => total(np.array(v)), x);
  expect(jacrev(wave)(np.array(x))).toBeDerivativeOf((v) => wave(np.array(v)), x);
});
