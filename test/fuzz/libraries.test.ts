import { Float16Array } from '@petamoriken/float16';
import '@tensorflow/tfjs-backend-cpu';
import * as tf from '@tensorflow/tfjs-core';
import { vectorFromArray } from 'apache-arrow';
import Big from 'big.js';
import Complex from 'complex.js';
import Decimal from 'decimal.js';
import fc from 'fast-check';
import Fraction from 'fraction.js';
import * as math from 'mathjs';
import { Matrix } from 'ml-matrix';
import ndarray from 'ndarray';
import { Tensor as OnnxTensor } from 'onnxruntime-common';
import { Euler, Matrix3, Vector3 } from 'three';
import { describe, expect, test } from 'vitest';
import { agrees, justOutside, nearby } from '../../src/fast-check.ts';
import { compare, isClose } from '../../src/index.ts';

const VALUES = {
  tfjs: tf.tensor([[1.5, 2.5]]),
  onnx: new OnnxTensor('int64', BigInt64Array.of(1n, 2n), [2]),
  ndarray: ndarray([1.5, 2.5, 3.5, 4.5], [2, 2]).transpose(1, 0),
  'ml-matrix': new Matrix([[1.5, 2.5]]),
  'mathjs matrix of mixed cells': math.matrix([1.5, math.complex(1, 2), math.bignumber('0.1')]),
  'mathjs sparse': math.sparse([
    [0, 1.5],
    [0, 0],
  ]),
  'mathjs unit': math.unit(2.5, 'km'),
  'arrow with a null': vectorFromArray([1.5, null, 2.5]),
  'three vector': new Vector3(1.5, 0, -2),
  'three Euler': new Euler(0.5, 0, 1),
  'three matrix': new Matrix3(),
  Float16Array: Float16Array.of(1.5, 2.5),
  'decimal.js': new Decimal('-1.00000000000000000000000001'),
  'big.js': new Big('1e40'),
  'complex.js': new Complex(3, 4),
  'fraction.js': new Fraction(1, 3),
};

describe.each(Object.entries(VALUES))('%s', (_, value) => {
  const loose = [
    { rtol: 0.5, atol: 1 },
    { atol: 1, rtol: 0.25, relativeTo: 'array', unordered: true },
  ];

  test('nearby moves it and passes, and justOutside fails at one path', () => {
    for (const precision of [undefined, { ulps: 2 }, ...loose]) {
      const near = fc.sample(nearby({ value }, precision), 15);
      for (const copy of near) expect(copy).toBeCloseToDeep({ value }, precision);
      if (loose.includes(precision)) expect(near.some((copy) => !isClose(copy, { value }))).toBe(true);
      for (const copy of fc.sample(justOutside({ value }, precision), 15)) {
        expect(compare(copy, { value }, precision).mismatched).toBe(1);
      }
    }
  });

  test('agrees gives each function a working copy', () => {
    const candidate = (copy) => (expect(copy === value).toBe(false), copy);
    fc.assert(
      agrees(candidate, () => value, [fc.constant(value)], { atol: 0, strict: true }),
      { numRuns: 2 },
    );
  });
});

test('a decimal is just outside by far less than a float64 could show', () => {
  const Wide = Decimal.clone({ precision: 100 });
  const [value, precision] = [new Wide('1.00000000000000000000000001'), { atol: 1e-30 }];
  const beyond = new Wide('1e-30').plus('1e-62');
  const copies = fc.sample(justOutside(value, precision), 20);
  expect(new Set(copies.map((copy) => compare(copy, value, precision).mismatches[0].received))).toEqual(
    new Set([value.plus(beyond).toFixed(), value.minus(beyond).toFixed()]),
  );
});

test('two functions that write to one matrix do not agree', () => {
  const scratch = new Matrix([[0]]);
  const [one, two] = [1, 2].map((x) => () => scratch.set(0, 0, x));
  expect(fc.check(agrees(one, two, [fc.nat()])).errorInstance.message).toContain('1 of 1 number differs');
});
