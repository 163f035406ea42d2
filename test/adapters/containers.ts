import { Float16Array } from '@petamoriken/float16';
import stdlibNdarray from '@stdlib/ndarray-base-ctor';
import '@tensorflow/tfjs-backend-cpu';
import * as tf from '@tensorflow/tfjs-core';
import * as arrow from 'apache-arrow';
import * as math from 'mathjs';
import { Matrix, MatrixTransposeView, WrapperMatrix1D } from 'ml-matrix';
import ndarray from 'ndarray';
import * as np from 'numpy-ts';
import { Tensor as OnnxTensor } from 'onnxruntime-common';
import * as THREE from 'three';
import { tensor } from '../../src/index.ts';

tf.env().set('PROD', true);

const columnsOf = (rows) => rows[0].map((_, column) => rows.map((row) => row[column]));
const sizeOf = (rows) => [rows.length, rows[0].length];
const halfBits = (rows) => new Uint16Array(Float16Array.from(rows.flat()).buffer);
const arrowList = (item, length) => new arrow.FixedSizeList(length, new arrow.Field('item', item));

/** Each way to hold a 3 × 3 matrix: its name, its dtype, and how to make it from rows. */
export const CONTAINERS = [
  ['nested arrays', 'float64', (rows) => rows],
  ['rows of Float32Array', 'float32', (rows) => rows.map((row) => Float32Array.from(row))],
  ['rows of Float16Array', 'float16', (rows) => rows.map((row) => Float16Array.from(row))],
  ['tensor()', 'float64', (rows) => tensor(rows)],
  ['TensorFlow.js', 'float32', (rows) => tf.tensor2d(rows)],
  ['TensorFlow.js variable', 'float32', (rows) => tf.variable(tf.tensor2d(rows))],
  ['ONNX', 'float32', (rows) => new OnnxTensor('float32', rows.flat(), sizeOf(rows))],
  ['ONNX float16', 'float16', (rows) => new OnnxTensor('float16', halfBits(rows), sizeOf(rows))],
  ['ndarray', 'float64', (rows) => ndarray(Float64Array.from(columnsOf(rows).flat()), [3, 3]).transpose(1, 0)],
  ['ndarray over an Array', 'float64', (rows) => ndarray(rows.flat().toReversed(), [3, 3]).step(-1, -1)],
  ['ndarray over a store', 'float64', (rows) => ndarray({ get: (at) => rows.flat()[at], length: 9 }, [3, 3])],
  ['numpy-ts', 'float32', (rows) => np.array(columnsOf(rows), 'float32').T],
  [
    'stdlib',
    'float64',
    (rows) => stdlibNdarray('float64', Float64Array.from(columnsOf(rows).flat()), [3, 3], [1, 3], 0, 'column-major'),
  ],
  ['mathjs dense', 'float64', (rows) => math.matrix(rows)],
  ['mathjs sparse', 'float64', (rows) => math.sparse(rows)],
  ['ml-matrix', 'float64', (rows) => new Matrix(rows)],
  ['ml-matrix view', 'float64', (rows) => new MatrixTransposeView(new Matrix(columnsOf(rows)))],
  ['ml-matrix wrapper', 'float64', (rows) => new WrapperMatrix1D(rows.flat(), { rows: 3 })],
  ['Arrow lists', 'float32', (rows) => arrow.vectorFromArray(rows, arrowList(new arrow.Float32(), 3))],
  [
    'rows of chunked Arrow vectors',
    'float64',
    (rows) => rows.map(([first, ...rest]) => arrow.makeVector([Float64Array.of(first), Float64Array.from(rest)])),
  ],
  ['three.js Matrix3', 'float64', (rows) => new THREE.Matrix3(...rows.flat())],
  ['rows of three.js Vector3', 'float64', (rows) => rows.map((row) => new THREE.Vector3(...row))],
  ['three.js attribute', 'float32', (rows) => new THREE.Float32BufferAttribute(rows.flat(), 3)],
  ['three.js float16 attribute', 'float16', (rows) => new THREE.Float16BufferAttribute(halfBits(rows), 3)],
  [
    'three.js interleaved attribute',
    'float32',
    (rows) => {
      const buffer = new THREE.InterleavedBuffer(Float32Array.from(rows.flatMap((row) => [77, ...row, 88])), 5);
      return new THREE.InterleavedBufferAttribute(buffer, 3, 1);
    },
  ],
];
