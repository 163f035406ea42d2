/** Copies strided numbers into float64 rows. */
import type { DType, TypedArray } from './dtype.ts';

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
type Gather = (target: Float64Array, at: number, data: NumberArray, patch: Patch) => void;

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

export function gatherFor(dtype: DType): Gather {
  return dtype === 'float64' ? gatherFloat64 : dtype === 'float32' ? gatherFloat32 : gatherAny;
}
