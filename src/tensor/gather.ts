/** Copies strided elements into float64 rows. */
import { type HalfDType, halfValues } from '../float/half.ts';
import { NOT_A_NUMBER } from '../runtime/intrinsics.ts';
import { type DType, DTYPE_FACTS, type TypedArray } from './dtype.ts';

const { Int32Array } = globalThis;

export type NumberArray = Exclude<TypedArray, BigInt64Array | BigUint64Array>;

/** Some rows of a tensor: where the first element lies in its data, and the strides along and between the rows. */
export interface Patch {
  readonly from: number;
  readonly rows: number;
  readonly rowStride: number;
  readonly columns: number;
  readonly stride: number;
}

/** Writes a patch row by row from `at`. It reads column by column, the order in which a transposed view is stored. */
export type Gather = (target: Float64Array, at: number, data: NumberArray, patch: Patch) => void;

// The same loop three times: one that has seen many types of array runs several times slower.
const gatherFloat64: Gather = (target, at, data, { from, rows, rowStride, columns, stride }) => {
  for (let column = 0; column < columns; column++) {
    for (let row = 0; row < rows; row++)
      target[at + row * columns + column] = data[from + column * stride + row * rowStride];
  }
};

const gatherFloat32: Gather = (target, at, data, { from, rows, rowStride, columns, stride }) => {
  for (let column = 0; column < columns; column++) {
    for (let row = 0; row < rows; row++)
      target[at + row * columns + column] = data[from + column * stride + row * rowStride];
  }
};

const gatherAny: Gather = (target, at, data, { from, rows, rowStride, columns, stride }) => {
  for (let column = 0; column < columns; column++) {
    for (let row = 0; row < rows; row++)
      target[at + row * columns + column] = data[from + column * stride + row * rowStride];
  }
};

/** Decodes raw 16-bit floats by a table of all their values. */
function gatherHalves(values: Float32Array): Gather {
  return (target, at, data, { from, rows, rowStride, columns, stride }) => {
    for (let column = 0; column < columns; column++) {
      for (let row = 0; row < rows; row++)
        target[at + row * columns + column] = values[data[from + column * stride + row * rowStride]];
    }
  };
}

const gatherBooleans: Gather = (target, at, data, { from, rows, rowStride, columns, stride }) => {
  for (let column = 0; column < columns; column++) {
    // 1 for any byte but 0, without a branch to mispredict.
    for (let row = 0; row < rows; row++)
      target[at + row * columns + column] = (data[from + column * stride + row * rowStride] + 0xff) >> 8;
  }
};

/** Which of the two words of a 64-bit integer is the high one on this machine. */
const HIGH = new Int32Array(BigInt64Array.of(1n).buffer)[0];
const WORD = 2 ** 32;
/** High words from its negative up to it make the integers from −2⁵³ up to 2⁵³. */
const HIGH_LIMIT = 2 ** 21;

/** Reads 64-bit integers from their `wordsOf`, which makes no bigint. One that a double may not hold becomes NaN. */
function gatherWords(lowestHigh: number): Gather {
  return (target, at, words, { from, rows, rowStride, columns, stride }) => {
    for (let column = 0; column < columns; column++) {
      for (let row = 0; row < rows; row++) {
        const place = 2 * (from + column * stride + row * rowStride);
        const high = words[place + HIGH];
        target[at + row * columns + column] =
          high >= lowestHigh && high < HIGH_LIMIT ? high * WORD + (words[place + 1 - HIGH] >>> 0) : NOT_A_NUMBER;
      }
    }
  };
}

/** The memory of 64-bit integers, as two words each. */
export function wordsOf({ buffer, byteOffset, length }: TypedArray): Int32Array {
  return new Int32Array(buffer, byteOffset, 2 * length);
}

const gathers: { [Name in DType]?: Gather } = {
  float64: gatherFloat64,
  float32: gatherFloat32,
  bool: gatherBooleans,
  int64: gatherWords(-HIGH_LIMIT),
  uint64: gatherWords(0),
};

export function gatherFor(dtype: DType): Gather {
  return (gathers[dtype] ??=
    DTYPE_FACTS[dtype].family === 'half' ? gatherHalves(halfValues(dtype as HalfDType)) : gatherAny);
}
