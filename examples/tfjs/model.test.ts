// A model ported to TensorFlow.js, checked against the arrays that make_reference.py saved.
import '@tensorflow/tfjs-backend-cpu';
import * as tf from '@tensorflow/tfjs-core';
import { readNumeric } from 'ulpwise/files';
import { expect, test } from 'vitest';

const saved = readNumeric(new URL('reference.npz', import.meta.url));
const [x, w1, b1, w2] = ['x', 'w1', 'b1', 'w2'].map((name) => tf.tensor(saved[name].toNested()));

function predict(activation) {
  const logits = tf.matMul(activation(tf.add(tf.matMul(x, w1), b1)), w2);
  return { probabilities: tf.softmax(logits), classes: tf.argMax(logits, 1) };
}

test('the port agrees with NumPy', () => {
  const output = predict(tf.tanh);
  expect(output).toHaveShape({ probabilities: ['batch', 3], classes: ['batch'] });
  expect(output).toBeCloseToDeep({ probabilities: saved.probabilities, classes: saved.classes });
});

test('a port with the wrong activation does not', () => {
  expect(predict(tf.relu).probabilities).not.toBeCloseToDeep(saved.probabilities);
});
