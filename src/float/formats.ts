import { checkChoice } from '../runtime/choices.ts';

/** A binary floating-point type, by its NumPy name. */
export type FloatDType = 'float64' | 'float32' | 'float16' | 'bfloat16';

/** The constants of one floating-point type. */
export interface FloatFormat {
  /** The gap between 1 and the next value above it. */
  readonly epsilon: number;
  /** Half of `epsilon`: the largest relative error of one rounding to nearest. */
  readonly unitRoundoff: number;
  /** The smallest positive value with full precision. */
  readonly minNormal: number;
  /** The smallest positive value. */
  readonly minSubnormal: number;
  /** The largest finite value. */
  readonly max: number;
  /** Bits of precision, the implicit leading one included: 53 for float64. */
  readonly significandBits: number;
}

/** The float types, from the finest to the coarsest. */
const FLOAT_DTYPES: readonly FloatDType[] = ['float64', 'float32', 'float16', 'bfloat16'];

const bits = new DataView(new ArrayBuffer(8));

/** Every power of two in float64. Each is twice the last, which is exact, while engines may round `2 ** n` wrongly. */
const POWERS_OF_TWO = new Float64Array(1074 + 1024);
for (let at = 0, power = Number.MIN_VALUE; at < POWERS_OF_TWO.length; at++, power *= 2) POWERS_OF_TWO[at] = power;

/** 2ⁿ for a whole n from −1074 to 1023. */
export function powerOfTwo(n: number): number {
  return POWERS_OF_TWO[n + 1074];
}

/** ⌊log₂ |x|⌋ of a normal float64, and −1023 for zero and subnormals. */
export function storedExponent(x: number): number {
  bits.setFloat64(0, x);
  return ((bits.getUint32(0) >>> 20) & 0x7ff) - 1023;
}

function format(significandBits: number, maxExponent: number): FloatFormat {
  const epsilon = powerOfTwo(1 - significandBits);
  const minNormal = powerOfTwo(1 - maxExponent);
  return Object.freeze({
    epsilon,
    unitRoundoff: epsilon / 2,
    minNormal,
    minSubnormal: minNormal * epsilon,
    max: (2 - epsilon) * powerOfTwo(maxExponent),
    significandBits,
  });
}

/** The constants of each float type. */
export const formats: Readonly<Record<FloatDType, FloatFormat>> = Object.freeze({
  float64: format(53, 1023),
  float32: format(24, 127),
  float16: format(11, 15),
  bfloat16: format(8, 127),
});

/** Returns `dtype` if it names a float type, and throws otherwise. */
export function checkFloatDType(dtype: unknown): FloatDType {
  return checkChoice('float dtype', dtype, FLOAT_DTYPES);
}

/** The type with fewer bits of precision. */
export function coarser(a: FloatDType, b: FloatDType): FloatDType {
  return a === b || formats[a].significandBits < formats[b].significandBits ? a : b;
}
