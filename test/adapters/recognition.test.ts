import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import Decimal from 'decimal.js';
import { Matrix } from 'ml-matrix';
import { build } from 'rolldown';
import { Vector3 } from 'three';
import { expect, onTestFinished, test } from 'vitest';
import { builtInAdapterFor } from '../../src/adapters/registry.ts';
import { registerAdapter, shapeOf } from '../../src/index.ts';
import { failingPaths, fails, passes } from '../support/verdicts.ts';

test('a plain { shape, data } is not a tensor', () => {
  const lookalike = { shape: [2], dims: [2], dtype: 'float32', data: Float32Array.of(1, 2) };
  fails(lookalike, [1, 2]);
  expect(() => shapeOf(lookalike)).toThrow('needs a number, an array or a tensor');
  expect(failingPaths(lookalike, { ...lookalike, data: [1, 3] })).toEqual(['data[1]']);
});

test("fields that fool the libraries' own checks do not make a type", () => {
  class Holder {
    constructor(fields) {
      Object.assign(this, fields);
    }
  }
  const fields = { klass: 'Matrix', toStringTag: '[object Decimal]', isVector3: true, isUnit: true, re: 1, im: 2 };
  expect(Matrix.isMatrix(fields) && Decimal.isDecimal(fields)).toBe(true);
  expect(failingPaths(new Holder({ ...fields, other: 1 }), new Holder({ ...fields, other: 2 }))).toEqual(['other']);
});

test("a user's complex class with more to it is compared key by key", () => {
  class Phasor {
    re = 1;
    im = 2;
    constructor(hertz) {
      this.hertz = hertz;
    }
    conjugate() {}
  }
  expect(failingPaths(new Phasor(50), new Phasor(60))).toEqual(['hertz']);
});

test('recognising runs no getter, and reads nothing through a Proxy', () => {
  const touch = () => {
    throw new Error('touched');
  };
  class Wary {}
  const members =
    'toArray fromArray isVector3 tolist ort_tensor to2DArray get klass conjugate re toFraction n getX setXYZW isBufferAttribute BYTES_PER_ELEMENT constructor';
  for (const name of members.split(' ')) Object.defineProperty(Wary.prototype, name, { get: touch });
  expect(builtInAdapterFor(new Wary())).toBeUndefined();
  expect(builtInAdapterFor(new Proxy(new (class {})(), { get: touch, has: touch, ownKeys: touch }))).toBeUndefined();
});

test('a registered adapter comes before a built-in one', () => {
  const remove = registerAdapter({
    name: 'length',
    test: (value) => value.isVector3 === true,
    view: (v) => v.length(),
  });
  onTestFinished(remove);
  passes(new Vector3(3, 4, 0), 5);
  remove();
  fails(new Vector3(3, 4, 0), 5);
});

const BUNDLED = `
import { MathBackendCPU } from '@tensorflow/tfjs-backend-cpu';
import { env, registerBackend, tensor } from '@tensorflow/tfjs-core';
import { Float16Array } from '@petamoriken/float16';
import { makeVector } from 'apache-arrow';
import Big from 'big.js';
import BigNumber from 'bignumber.js';
import Complex from 'complex.js';
import Decimal from 'decimal.js';
import LightDecimal from 'decimal.js-light';
import Fraction from 'fraction.js';
import { matrix, sparse, unit } from 'mathjs';
import { Matrix } from 'ml-matrix';
import ndarray from 'ndarray';
import { Tensor } from 'onnxruntime-common';
import { Float32BufferAttribute, Vector2 } from 'three';

env().set('PROD', true);
registerBackend('bundled', () => new MathBackendCPU());
export const rows = [
  tensor([[1, 2]]), new Tensor('float32', [1, 2], [1, 2]), ndarray([1, 2], [1, 2]), matrix([[1, 2]]), sparse([[1, 2]]),
  new Matrix([[1, 2]]), new Float32BufferAttribute([1, 2], 2),
  [new Vector2(1, 2)], [Float16Array.of(1, 2)], [makeVector(Float32Array.of(1, 2))],
  ...[Big, BigNumber, Complex, Decimal, LightDecimal, Fraction].map((Type) => [[new Type(1), new Type(2)]]),
];
export const lengths = [unit('1 km'), unit('1000 m')];
`;

test('a minified build is still recognised', async () => {
  const folder = mkdtempSync(join(tmpdir(), 'ulpwise-minified-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const [input, file] = [join(folder, 'entry.js'), join(folder, 'bundle.cjs')];
  writeFileSync(input, BUNDLED);
  await build({
    input,
    platform: 'node',
    logLevel: 'silent',
    resolve: { modules: ['node_modules', join(import.meta.dirname, '../../node_modules')] },
    output: { file, format: 'cjs', minify: true, codeSplitting: false },
  });
  const { rows, lengths } = createRequire(import.meta.url)(file);
  expect(rows[0].constructor.name).not.toBe('Tensor');
  expect(rows).toHaveLength(16);
  for (const row of rows) expect(failingPaths(row, [[1, 3]])).toEqual(['[0][1]']);
  passes(...lengths);
});
