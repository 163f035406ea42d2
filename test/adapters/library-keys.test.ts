import Complex64Array from '@stdlib/array-complex64';
import stdlibNdarray from '@stdlib/ndarray-base-ctor';
import { table } from 'arquero';
import Big from 'big.js';
import BigNumber from 'bignumber.js';
import Complex from 'complex.js';
import Decimal from 'decimal.js';
import LightDecimal from 'decimal.js-light';
import Fraction from 'fraction.js';
import * as math from 'mathjs';
import * as math11 from 'mathjs-11';
import * as ml from 'ml-matrix';
import ndarray from 'ndarray';
import * as np from 'numpy-ts';
import * as THREE from 'three';
import { expect, test } from 'vitest';
import type { BuiltInAdapter } from '../../src/adapters/adapter.ts';
import { builtInAdapterFor } from '../../src/adapters/registry.ts';

function threeValues() {
  const { rotation, quaternion } = new THREE.Object3D();
  const types = 'Vector2 Vector3 Vector4 Color Matrix2 Matrix3 Matrix4'.split(' ');
  const data = new Float32Array(3);
  const uploaded = new THREE.BufferAttribute(new Uint8Array(3), 3, true).onUpload(() => {});
  uploaded.addEventListener('dispose', () => {});
  return [
    rotation,
    quaternion,
    uploaded,
    ...types.map((type) => new THREE[type]()),
    new THREE.Float16BufferAttribute([0], 1),
    new THREE.InstancedBufferAttribute(data, 3),
    new THREE.InterleavedBufferAttribute(new THREE.InterleavedBuffer(data, 3), 3, 0),
  ];
}

function mlValues() {
  const matrix = ml.Matrix.eye(2);
  return [
    matrix,
    new ml.MatrixRowView(matrix, 0),
    new ml.MatrixColumnView(matrix, 0),
    new ml.MatrixSelectionView(matrix, [0], [1]),
    new ml.MatrixSubView(matrix, 0, 1, 0, 1),
    new ml.MatrixTransposeView(matrix),
    new ml.WrapperMatrix1D([1]),
    new ml.WrapperMatrix2D([[1]]),
    new ml.SymmetricMatrix(matrix),
  ];
}

const mathjsValues = ({ matrix, sparse, unit, bignumber, complex, fraction }) => [
  matrix([1], 'dense', 'number'),
  sparse([[1]]),
  unit('1 km').to('m'),
  bignumber(1),
  complex(1, 2),
  fraction(1, 2),
];

function stdlibValues() {
  const array = new Complex64Array(1);
  return [array, array.get(0), stdlibNdarray('complex64', array, [1], [1], 0, 'row-major')];
}

function arqueroValues() {
  const used = table({ x: [1] })
    .orderby('x')
    .groupby('x');
  used.object(0);
  return [used];
}

test.each([
  ['stdlib', stdlibValues],
  ['arquero', arqueroValues],
  ['numpy-ts', () => [np.array([1, 2]).slice('1:'), new np.Complex(1, 2)]],
  ['three.js', threeValues],
  ['ml-matrix', mlValues],
  ['mathjs', () => mathjsValues(math)],
  ['mathjs 11', () => mathjsValues(math11)],
  ['ndarray', () => [ndarray([1]), ndarray([1]).pick(0)]],
  ['the number types', () => [Big, BigNumber, Decimal, LightDecimal, Complex, Fraction].map((Type) => new Type(2))],
])('no key of %s counts as added by the user', (_, make) => {
  for (const value of make()) {
    const { libraryKeys } = builtInAdapterFor(value) as BuiltInAdapter;
    expect(libraryKeys).toEqual(expect.arrayContaining(Reflect.ownKeys({ ...value })));
  }
});
