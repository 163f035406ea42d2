/** An adapted instance against a plain object, under a pattern for its keys, and with keys that the user adds. */
import * as tf from '@tensorflow/tfjs-core';
import '@tensorflow/tfjs-backend-cpu';
import Decimal from 'decimal.js';
import { Matrix, SymmetricMatrix } from 'ml-matrix';
import { Matrix4, Vector3 } from 'three';
import { expect, test } from 'vitest';
import { failingPaths, fails, passes, refuses } from '../support/verdicts.ts';

const moved = (x) => new Matrix4().makeTranslation(x, 0, 0);

test('a plain object that is not its view is matched against its own keys', () => {
  for (const precision of [undefined, { partial: true }]) {
    passes(moved(0.1 + 0.2), { elements: moved(0.3).elements }, precision);
    expect(failingPaths(moved(1), { elements: moved(2).elements }, precision)).toEqual(['elements[12]']);
  }
  passes({ ...moved(1) }, moved(1));
  passes(Matrix.eye(2), { rows: 2 }, { partial: true });
  fails(Matrix.eye(2), { rows: 3 }, { partial: true });
  fails(Matrix.eye(2), { rows: 2 });
  fails(moved(1), {});
});

test('under partial, only the expected side may ask for inherited keys', () => {
  const [symmetric, size] = [new SymmetricMatrix(Matrix.eye(2)), { rows: 2, columns: 2 }];
  passes(symmetric, size, { partial: true });
  fails(size, symmetric, { partial: true });

  class Canvas {}
  const pixel = (grey) => ({ width: 1, height: 1, data: Uint8Array.of(grey) });
  Object.assign(Canvas.prototype, pixel(1));
  passes(pixel(1), new Canvas(), { partial: true });
  expect(failingPaths(pixel(2), new Canvas(), { partial: true })).toEqual(['data[0]']);
});

test('a pattern may name one of its own keys', () => {
  const byPath = { 'm.elements[12]': { atol: 1 } };
  passes({ m: moved(1.5) }, { m: moved(1) }, { byPath });
  fails({ m: moved(2.5) }, { m: moved(1) }, { byPath });
});

test.each(['**.data', '*.data'])('%s, which is meant for other objects, hides no matrix', (pattern) => {
  const holding = (x) => ({ m: new Matrix([[x]]), meta: { data: x } });
  expect(failingPaths(holding(1), holding(2), { byPath: { [pattern]: 'ignore' } })).toEqual(['m[0][0]']);
});

test('that opens no way round private state', () => {
  const [one, two] = [tf.tensor([1]), tf.tensor([2])];
  fails(one, two, { byPath: { '**.id': 'ignore', dataId: 'ignore' } });
  passes(one, { shape: [1] }, { partial: true });
  one.dispose();
  refuses(one, { shape: [1] }, { partial: true }, /disposed/);
});

test.each([Matrix4, Vector3, Decimal])('keys that a subclass adds count against another instance: %#', (Base) => {
  const stamped = (time) => Object.assign(new (class extends Base {})(...(Base === Decimal ? [1] : [])), { time });
  passes(stamped(0.1 + 0.2), stamped(0.3));
  expect(failingPaths(stamped(1), stamped(2))).toEqual(['time']);
  const loop = (time) => {
    const value = stamped(time);
    return Object.assign(value, { self: value });
  };
  passes(loop(1), loop(1));
  fails(loop(1), loop(2));
});

test('so do symbol keys', () => {
  const time = Symbol('time');
  const stamped = (value) => Object.assign(new Matrix4(), { [time]: value });
  passes(stamped(0.1 + 0.2), stamped(0.3));
  expect(failingPaths(stamped(1), stamped(2))).toEqual(['[Symbol(time)]']);
});

test('they hide no difference in the numbers, and do not count against an array', () => {
  const stamped = (x) => Object.assign(moved(x), { time: 1 });
  expect(failingPaths(stamped(1), stamped(2))).toEqual(['[0][3]']);
  passes(stamped(0), Matrix.eye(4).to2DArray());
});
