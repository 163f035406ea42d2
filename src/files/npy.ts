/** One array in NumPy's `.npy` format. */
import { Buffer } from 'node:buffer';
import { groupDigits } from '../runtime/limits.ts';
import { damage } from '../snapshot/faults.ts';
import { type DType, DTYPE_FACTS, type TypedArray } from '../tensor/dtype.ts';
import { rowMajorStrides, shapeText, sizeOf } from '../tensor/layout.ts';
import { isStridedView, StridedView } from '../tensor/view.ts';
import { byteLengthOf, npyHeader, readNpyHeader, typeCodeOf } from './npy-header.ts';
import { decodeStrings } from './npy-strings.ts';

export const HOST_IS_LITTLE_ENDIAN = new Uint8Array(Uint16Array.of(1).buffer)[0] === 1;

/** The same memory as a `Buffer`. */
export function bufferOver({ buffer, byteOffset, byteLength }: ArrayBufferView): Buffer {
  return Buffer.from(buffer, byteOffset, byteLength);
}

function swapBytes(bytes: Buffer, dtype: DType): void {
  const width = DTYPE_FACTS[dtype].storage.BYTES_PER_ELEMENT;
  if (width === 2) bytes.swap16();
  else if (width === 4) bytes.swap32();
  else if (width === 8) bytes.swap64();
}

/** The tensor or the strings in some bytes. It takes them over, and copies no numbers unless they are misaligned. */
export function decodeArray(bytes: Buffer): unknown {
  const { dtype, littleEndian, fortranOrder, shape, end } = readNpyHeader(bytes);
  const holdsStrings = typeof dtype === 'object';
  const needed = holdsStrings ? sizeOf(shape) * dtype.bytes : byteLengthOf(dtype, shape);
  const held = bytes.length - end;
  if (needed !== held) {
    const claim = `${holdsStrings ? 'text' : dtype} of shape ${shapeText(shape)} takes ${groupDigits(needed)} bytes, but ${groupDigits(held)} follow the header`;
    throw damage(
      needed > held
        ? `it is cut short, or its header claims too much: ${claim}.`
        : `it holds more than its header says: ${claim}. Were several arrays saved to it, or its line ends converted?`,
    );
  }
  const strides = fortranOrder ? rowMajorStrides(shape.toReversed()).reverse() : rowMajorStrides(shape);
  const layout = { shape, strides, offset: 0 };
  let body = bytes.subarray(end);
  if (holdsStrings) return decodeStrings(body, dtype, littleEndian, layout);
  const { storage } = DTYPE_FACTS[dtype];
  if (body.byteOffset % storage.BYTES_PER_ELEMENT !== 0) body = bufferOver(new Uint8Array(body));
  if (littleEndian !== HOST_IS_LITTLE_ENDIAN) swapBytes(body, dtype);
  const data = new storage(body.buffer, body.byteOffset, held / storage.BYTES_PER_ELEMENT);
  return new StridedView(dtype, layout, data);
}

/** A file of its own always reads as a tensor. */
export function decodeNpy(bytes: Buffer): StridedView {
  const array = decodeArray(bytes);
  if (isStridedView(array)) return array;
  throw damage('it holds strings, which are read only from a .npz archive. Save them with numpy.savez, or as JSON.');
}

/** The bytes of a file for elements that lie in row-major order. The dtype must be one that NumPy has. */
export function encodeNpy(dtype: DType, shape: readonly number[], data: TypedArray): Uint8Array {
  const header = npyHeader(typeCodeOf(dtype), shape);
  const bytes = Buffer.concat([header, bufferOver(data)]);
  if (!HOST_IS_LITTLE_ENDIAN) swapBytes(bytes.subarray(header.length), dtype);
  return bytes;
}
