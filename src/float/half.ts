/** The bit patterns of the two 16-bit float types: a sign bit, then the value's place on the grid, counted from zero. */
import { abs, INFINITY, is, isFinite, NOT_A_NUMBER } from '../runtime/intrinsics.ts';
import { formats, powerOfTwo } from './formats.ts';
import { nearestIn, stepsBetween } from './grid.ts';

export type HalfDType = 'float16' | 'bfloat16';

const SIGN = 0x8000;
const INFINITY_BITS = { float16: 0x7c00, bfloat16: 0x7f80 };
const QUIET_NAN_BITS = { float16: 0x7e00, bfloat16: 0x7fc0 };
const tables: { [DType in HalfDType]?: Float32Array } = {};

function buildTable(dtype: HalfDType): Float32Array {
  const { minSubnormal, epsilon } = formats[dtype];
  const perBinade = 1 / epsilon;
  const table = new Float32Array(0x10000).fill(NOT_A_NUMBER);
  for (let bits = 0; bits <= INFINITY_BITS[dtype]; bits++) {
    const fraction = bits % perBinade;
    const exponent = (bits - fraction) / perBinade;
    const steps = exponent === 0 ? fraction : (perBinade + fraction) * powerOfTwo(exponent - 1);
    table[bits] = bits === INFINITY_BITS[dtype] ? INFINITY : steps * minSubnormal;
    table[bits | SIGN] = -table[bits];
  }
  return table;
}

/** The value of each of the 65,536 bit patterns. Never write to it. */
export function halfValues(dtype: HalfDType): Float32Array {
  return (tables[dtype] ??= buildTable(dtype));
}

/** The bit pattern of the value that is nearest to `x`. */
export function halfBits(x: number, dtype: HalfDType): number {
  if (x !== x) return QUIET_NAN_BITS[dtype];
  const magnitude = abs(nearestIn(x, formats[dtype]));
  const bits = isFinite(magnitude) ? stepsBetween(0, magnitude, formats[dtype]) : INFINITY_BITS[dtype];
  return x < 0 || is(x, -0) ? bits | SIGN : bits;
}
