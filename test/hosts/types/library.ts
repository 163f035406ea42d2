import * as fc from 'fast-check';
import {
  compare,
  isClose,
  type Precision,
  registerAdapter,
  shapeOf,
  type Tensor,
  tensor,
  withPrecision,
} from 'ulpwise';
import { agrees, hardFloats, tensors } from 'ulpwise/fast-check';
import { readNumeric } from 'ulpwise/files';
import { almost, ulpDistance } from 'ulpwise/float';

/** `typeOf(x).is<T>(true)` compiles only if `x` has the very type `T`. Neither `any` nor a subtype will do. */
declare function typeOf<Actual>(value: Actual): {
  is<Wanted>(same: (<T>() => T extends Actual ? 1 : 2) extends <T>() => T extends Wanted ? 1 : 2 ? true : false): void;
};
// @ts-expect-error -- the check itself can fail
typeOf(JSON.parse('1')).is<number>(true);

const rows = [[1, 2]];
const matrix = tensor(rows, { dtype: 'float32' });
typeOf(matrix).is<Tensor<2, 'float32'>>(true);
typeOf(tensor(new Int32Array(8), { shape: [2, 2, 2] })).is<Tensor<3, 'int32'>>(true);
typeOf(shapeOf(rows)).is<[number, number]>(true);
typeOf(shapeOf([matrix])).is<[number, number, number]>(true);
typeOf(shapeOf(1)).is<[]>(true);
typeOf(matrix.toNested()).is<number[][]>(true);
typeOf(matrix.slice(0)).is<Tensor<1, 'float32'>>(true);
typeOf(matrix.slice(null, [0, 1]).toNested()).is<number[][]>(true);
typeOf(matrix.slice(0, 1).toNested()).is<number>(true);
typeOf(matrix.reshape([1, 1, 2]).transpose().toNested()).is<number[][][]>(true);
typeOf(tensor(new BigInt64Array(1)).toNested()).is<bigint[]>(true);

export const anyTensor: Tensor = matrix;
export const anyMatrix: Tensor<2> = matrix;
// @ts-expect-error -- another rank
export const vector: Tensor<1> = matrix;
// @ts-expect-error -- another dtype
export const doubles: Tensor<2, 'float64'> = matrix;
// @ts-expect-error -- no such dtype
tensor(rows, { dtype: 'f4' });

const precision: Precision = { rtol: 1e-6, relativeTo: 'array' };
typeOf(isClose(1, 1, precision)).is<boolean>(true);
typeOf(compare(1, 1).mismatched).is<number>(true);
typeOf(withPrecision(precision, async () => 'done')).is<Promise<string>>(true);
// @ts-expect-error -- no such choice
isClose(1, 1, { relativeTo: 'received' });
// @ts-expect-error -- no view
registerAdapter({ name: 'Box', test: () => false });

typeOf(ulpDistance(1, 2, 'bfloat16')).is<number>(true);
typeOf(almost().compare(1, 2)).is<-1 | 0 | 1>(true);
// @ts-expect-error -- no float type
ulpDistance(1, 2, 'int8');

typeOf(readNumeric('a.npy')).is<Tensor>(true);
typeOf(readNumeric('a.npz')).is<Record<string, Tensor>>(true);

typeOf(hardFloats()).is<fc.Arbitrary<number>>(true);
export const fuzzed = async () => {
  await fc.assert(agrees((x) => Math.exp(x) - 1, Math.expm1, [hardFloats()]));
  await fc.assert(fc.property(tensors({ dtype: 'float32' }), (each) => each.flat().every((x) => x.toFixed() !== '')));
};
// @ts-expect-error -- the functions take numbers
agrees(Math.exp, Math.expm1, [fc.string()]);
