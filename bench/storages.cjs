/** The same numbers in each kind of storage. */
const { Float16Array } = require('@petamoriken/float16');
const stdlibNdarray = require('@stdlib/ndarray-base-ctor');
const arrow = require('apache-arrow');
const { Matrix } = require('ml-matrix');

const { BigInt } = globalThis;
const { floor, sqrt } = Math;

/** Arrow's usual length of a record batch. */
const CHUNK = 65_536;

function squareOf({ length }) {
  const side = floor(sqrt(length));
  return { shape: [side, side], size: side * side };
}

const wholeOf = (x, at) => floor(x * 1000) + at;

function chunked(values) {
  const starts = Array.from({ length: Math.ceil(values.length / CHUNK) }, (_, chunk) => chunk * CHUNK);
  return arrow.makeVector(starts.map((start) => values.slice(start, start + CHUNK)));
}

/**
 * By name, a function that puts the numbers of a `Float64Array`, each from 1 to 2, in that storage. The float types
 * keep them, rounded. For an exact type, build both sides from the same numbers. `np` is numpy-ts: an ES module, which
 * Jest cannot require.
 */
function storages({ tensor }, np) {
  return {
    int64: (values) => BigInt64Array.from(values, (x, at) => BigInt(wholeOf(x, at))),
    'uint64 beyond 2⁵³': (values) => BigUint64Array.from(values, (x, at) => BigInt(wholeOf(x, at)) | (1n << 63n)),
    bool: (values) =>
      tensor(
        Uint8Array.from(values, (x, at) => wholeOf(x, at) % 2),
        { shape: [values.length], dtype: 'bool' },
      ),
    // Half as many elements, so that there are as many numbers.
    complex128: (values) => tensor(values.slice(), { shape: [values.length / 2], dtype: 'complex128' }),
    complex64: (values) => tensor(Float32Array.from(values), { shape: [values.length / 2], dtype: 'complex64' }),
    float16: (values) =>
      tensor(new Uint16Array(Float16Array.from(values).buffer), { shape: [values.length], dtype: 'float16' }),
    'ml-matrix'(values) {
      const { shape, size } = squareOf(values);
      return Matrix.from1DArray(...shape, values.subarray(0, size));
    },
    'chunked Arrow': chunked,
    'numpy-ts'(values) {
      const { shape, size } = squareOf(values);
      const array = np.zeros(shape);
      array.data.set(values.subarray(0, size));
      return array;
    },
    stdlib(values) {
      const { shape } = squareOf(values);
      return stdlibNdarray('float64', values.slice(), shape, [shape[1], 1], 0, 'row-major');
    },
  };
}

module.exports = { storages };
