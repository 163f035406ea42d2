/** The numbers and booleans of an Arrow vector, as the data of a tensor. */
import { min } from '../../runtime/intrinsics.ts';
import { refusal } from '../../runtime/refusal.ts';
import { type BlockSource, StoredSource } from '../../tensor/blocks.ts';
import type { DType } from '../../tensor/dtype.ts';
import type { ElementReader, TensorData } from '../../tensor/elements.ts';
import { checkAttached } from '../../tensor/typed-array.ts';
import { BOOL, type Chunk, DICTIONARY, type Vector } from './format.ts';

/** Throws unless a chunk of fixed-width values still has all of them. */
export function checkChunk({ type, length, values, stride, offset }: Chunk): void {
  if (length === 0) return;
  checkAttached(values);
  if (values.length < (type.typeId === BOOL ? (offset + length) / 8 : length * stride)) {
    throw refusal('the length of the Arrow vector does not fit its buffer. Give it the length of its data.');
  }
}

/** How many of `count` elements from `start` come before the first null. */
function countBeforeNull({ nullCount, nullBitmap, offset }: Chunk, start: number, count: number): number {
  if (nullCount <= 0) return count;
  let at = 0;
  while (at < count) {
    const bit = offset + start + at;
    const byte = nullBitmap[bit >> 3];
    if (((byte >> (bit & 7)) & 1) === 0) return at;
    at += byte === 0xff ? 8 - (bit & 7) : 1;
  }
  return count;
}

function unpackBits(bytes: Uint8Array, block: Float64Array, start: number, count: number): number {
  for (let at = 0, bit = start; at < count; at++, bit++) block[at] = (bytes[bit >> 3] >> (bit & 7)) & 1;
  return count;
}

function sourceOf({ values, length, offset }: Chunk, dtype: DType): Pick<BlockSource, 'fill'> {
  if (dtype !== 'bool') return new StoredSource(dtype, { shape: [length], strides: [1], offset: 0 }, values);
  return { fill: (block, start, count) => unpackBits(values as Uint8Array, block, offset + start, count) };
}

function bulkReaderOf(chunks: readonly Chunk[], dtype: DType): NonNullable<ElementReader['fill']> {
  const sources: Pick<BlockSource, 'fill'>[] = [];
  // Reading mostly goes forwards, so the search for a chunk starts at the last one read.
  let [index, chunkStart] = [0, 0];
  return (block, start, count) => {
    let at = 0;
    while (at < count) {
      while (start + at < chunkStart) chunkStart -= chunks[--index].length;
      while (start + at >= chunkStart + chunks[index].length) chunkStart += chunks[index++].length;
      const chunk = chunks[index];
      const from = start + at - chunkStart;
      const wanted = min(count - at, chunk.length - from);
      const run = countBeforeNull(chunk, from, wanted);
      at += (sources[index] ??= sourceOf(chunk, dtype)).fill(at === 0 ? block : block.subarray(at), from, run);
      if (run < wanted) break;
    }
    return at;
  };
}

/** The values in place where they are one run without nulls. Otherwise `get` finds the chunk and decodes. */
export function dataOf(vector: Vector, dtype: DType): TensorData {
  const { data: chunks, length, type } = vector;
  chunks.forEach(checkChunk);
  const get = (place: number): unknown => vector.get(place);
  if (type.typeId === DICTIONARY) return { length, get };
  const hasNulls = chunks.some(({ nullCount }) => nullCount > 0);
  if (dtype !== 'bool' && chunks.length === 1 && !hasNulls) return chunks[0].values.subarray(0, length);
  return { length, get, hasNulls, fill: bulkReaderOf(chunks, dtype) };
}
