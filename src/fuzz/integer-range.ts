import { type DType, DTYPE_FACTS } from '../tensor/dtype.ts';

/** The least and the greatest value of an integer dtype. */
export function integerRange(dtype: DType): [least: bigint, greatest: bigint] {
  const count = 1n << BigInt(8 * DTYPE_FACTS[dtype].storage.BYTES_PER_ELEMENT);
  return dtype.startsWith('u') ? [0n, count - 1n] : [-count / 2n, count / 2n - 1n];
}
