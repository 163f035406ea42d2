/** Floats by their bit patterns, decoded without ulpwise. */
import { getFloat16 } from '@petamoriken/float16';
import fc from 'fast-check';

const view = new DataView(new ArrayBuffer(8));

/** For each dtype: the bits of fraction, the exponent's bias, the pattern of Infinity, and the value of a pattern. */
export const ENCODINGS = {
  float64: {
    fractionBits: 52n,
    bias: 1023,
    infinity: 0x7ff0000000000000n,
    decode: (bits) => (view.setBigUint64(0, BigInt(bits)), view.getFloat64(0)),
  },
  float32: {
    fractionBits: 23n,
    bias: 127,
    infinity: 0x7f800000n,
    decode: (bits) => (view.setUint32(0, Number(bits)), view.getFloat32(0)),
  },
  float16: {
    fractionBits: 10n,
    bias: 15,
    infinity: 0x7c00n,
    decode: (bits) => (view.setUint16(0, Number(bits)), getFloat16(view, 0)),
  },
  bfloat16: {
    fractionBits: 7n,
    bias: 127,
    infinity: 0x7f80n,
    decode: (bits) => (view.setUint32(0, Number(bits) * 0x10000), view.getFloat32(0)),
  },
};

/** The float64 next to a positive one. */
export function adjacent(x, steps) {
  view.setFloat64(0, x);
  return ENCODINGS.float64.decode(view.getBigUint64(0) + BigInt(steps));
}

/** The patterns of finite values that are not negative, often at the ends of a binade. */
export function patterns(dtype) {
  const { fractionBits, infinity } = ENCODINGS[dtype];
  const last = (1n << fractionBits) - 1n;
  return fc
    .tuple(fc.bigInt(0n, (infinity >> fractionBits) - 1n), fc.oneof(fc.constantFrom(0n, 1n, last), fc.bigInt(0n, last)))
    .map(([exponent, fraction]) => (exponent << fractionBits) | fraction);
}
