/** Single cells of any Arrow type. Arrow's own reading drops a decimal's scale, and a time's unit or last digits. */
import { BigInt, Map, Set, toNumber } from '../../runtime/intrinsics.ts';
import { refusal } from '../../runtime/refusal.ts';
import { decimal } from '../../scalar/exact.ts';
import type { TypedArray } from '../../tensor/dtype.ts';
import { rowMajorView } from '../../tensor/view.ts';
import { checkChunk } from './chunks.ts';
import {
  type ArrowType,
  type Chunk,
  DATE,
  DECIMAL,
  DICTIONARY,
  dtypeOf,
  type Fields,
  MAP,
  TIME_TIMESTAMP_DURATION,
  UNION,
  type Vector,
} from './format.ts';

/** The integer of `bits` bits at `index`, which may take several words: little-endian, in two's complement. */
export function signedInteger(words: TypedArray, index: number, bits: number): bigint {
  const wordBits = 8 * words.BYTES_PER_ELEMENT;
  const stride = bits / wordBits;
  let integer = 0n;
  for (let word = stride - 1; word >= 0; word--)
    integer = (integer << BigInt(wordBits)) | BigInt.asUintN(wordBits, BigInt(words[index * stride + word]));
  return BigInt.asIntN(bits, integer);
}

/** A decimal, or a time. Up to Arrow 15 a timestamp too is several words. */
function integerAt({ values, stride }: Chunk, index: number): bigint {
  return signedInteger(values, index, 8 * values.BYTES_PER_ELEMENT * stride);
}

/** `digits · 10^power`, spelled as the decimal libraries spell it. */
export function scaled(digits: bigint, power: number): unknown {
  const [, sign, first, rest] = /^(-?)(\d)(\d*)$/.exec(`${digits}`)!;
  const exponent = digits === 0n ? 0 : power + rest.length;
  return decimal(`${sign}${first}${`.${rest}`.replace(/\.?0*$/, '')}e${exponent}`);
}

export function millisecondsOf(ticks: bigint, { unit }: ArrowType): unknown {
  return scaled(ticks, 3 - 3 * unit);
}

export function recordOf(fields: Fields, valueAt: (index: number) => unknown): Record<string, unknown> {
  if (new Set(fields.map(({ name }) => name)).size < fields.length) {
    throw refusal('two of its Arrow columns have the same name. Compare them one by one, with getChildAt().');
  }
  return Object.fromEntries(fields.map(({ name }, index) => [name, valueAt(index)]));
}

/** Arrow lets a key stand twice in a map, where a `Map` would keep only its last value. */
export function mapOf(entries: readonly (readonly [unknown, unknown])[]): Map<unknown, unknown> {
  const map = new Map(entries);
  if (map.size === entries.length) return map;
  throw refusal('a key stands twice in an Arrow map. Compare its getChildAt() columns.');
}

/** Whether a type is, or holds, one that Arrow's own reading gives without its scale or unit. */
function isReadLossily({ typeId, children, dictionary }: ArrowType): boolean {
  if (typeId === DECIMAL || TIME_TIMESTAMP_DURATION.includes(typeId)) return true;
  return typeId === DICTIONARY ? isReadLossily(dictionary) : (children ?? []).some(({ type }) => isReadLossily(type));
}

/** The cell at `index` of a chunk. `read` is Arrow's own reading of it. A number is a rank-0 tensor, to keep its dtype. */
export function cellOf(chunk: Chunk, index: number, read: () => unknown): unknown {
  const { type } = chunk;
  const { typeId } = type;
  if ((typeId === MAP || typeId === UNION) && isReadLossily(type)) {
    throw refusal(
      'Arrow reads decimals and times in a map or union without their scale. Compare its getChildAt() columns.',
    );
  }
  const dtype = dtypeOf(type);
  const isTime = TIME_TIMESTAMP_DURATION.includes(typeId);
  if (dtype !== undefined || isTime || typeId === DECIMAL || typeId === DICTIONARY) checkChunk(chunk);
  if (!chunk.getValid(index)) return null;
  if (typeId === DICTIONARY) return cellAt(chunk.dictionary, toNumber(chunk.values[index]));
  if (typeId === DECIMAL) return scaled(integerAt(chunk, index), -type.scale);
  if (isTime) return millisecondsOf(integerAt(chunk, index), type);
  if (dtype !== undefined && dtype !== 'bool') return rowMajorView(dtype, [], chunk.values.subarray(index, index + 1));
  const cell = read();
  // Newer versions give a date as its milliseconds, which are no measurement.
  if (typeId === DATE && typeof cell === 'number') return scaled(BigInt(cell), 0);
  return typeId === MAP ? mapOf([...(cell as Iterable<[unknown, unknown]>)]) : cell;
}

export function cellAt(vector: Vector, index: number): unknown {
  let rest = index;
  for (const chunk of vector.data) {
    if (rest >= 0 && rest < chunk.length) return cellOf(chunk, rest, () => vector.get(index));
    rest -= chunk.length;
  }
  throw refusal(`the Arrow vector has no element ${index}. Give a dictionary an entry for every key.`);
}

export function cellsOf(vector: Vector): unknown[] {
  const cells: unknown[] = [];
  const read = (): unknown => vector.get(cells.length);
  for (const chunk of vector.data) for (let at = 0; at < chunk.length; at++) cells.push(cellOf(chunk, at, read));
  return cells;
}
