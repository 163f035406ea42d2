import { BigInt } from '../runtime/intrinsics.ts';
import { refusal } from '../runtime/refusal.ts';
import { decimal } from '../scalar/exact.ts';
import type { DType, TypedArray } from '../tensor/dtype.ts';
import type { TensorData } from '../tensor/elements.ts';
import { checkAttached } from '../tensor/typed-array.ts';
import { viewOf } from '../tensor/view.ts';
import type { BuiltInAdapter } from './adapter.ts';
import { inherits } from './recognise.ts';

type Fields = readonly { readonly name: string; readonly type: ArrowType }[];

interface ArrowType {
  readonly typeId: number;
  readonly bitWidth: number;
  readonly isSigned: boolean;
  /** Of a float: 0, 1 or 2, for half, single or double. */
  readonly precision: number;
  readonly scale: number;
  /** Of a time: 0 to 3, for seconds to nanoseconds. */
  readonly unit: number;
  readonly children: Fields | null;
  readonly dictionary: ArrowType;
}

interface Chunk {
  readonly length: number;
  /** Starts at the chunk's first element, and may be padded at the end. */
  readonly values: TypedArray;
  readonly dictionary: Vector;
  getValid(index: number): boolean;
}

interface Columns {
  getChildAt(index: number): Vector;
}

interface Vector extends Columns, Iterable<any> {
  readonly type: ArrowType;
  readonly length: number;
  readonly nullCount: number;
  readonly data: readonly Chunk[];
  get(index: number): unknown;
}

// The type ids of the Arrow format.
const [INT, FLOAT, BOOL, DECIMAL, STRUCT, UNION, MAP, DICTIONARY] = [2, 3, 6, 7, 13, 14, 17, -1];
const TIME_TIMESTAMP_DURATION = [9, 10, 18];

const VECTOR = [Symbol.for('apache-arrow/Vector')];
const TABLE = [Symbol.for('apache-arrow/Table')];
const RECORD_BATCH = [Symbol.for('apache-arrow/RecordBatch')];

function dtypeOf({ typeId, precision, isSigned, bitWidth, dictionary }: ArrowType): DType | undefined {
  if (typeId === DICTIONARY) return dtypeOf(dictionary);
  if (typeId === FLOAT) return `float${16 << precision}` as DType;
  if (typeId === INT) return `${isSigned ? '' : 'u'}int${bitWidth}` as DType;
  return typeId === BOOL ? 'bool' : undefined;
}

/** The values in place where they are one run without nulls. Otherwise `get` finds the chunk and decodes. */
function dataOf(vector: Vector): TensorData {
  const { data, length, type } = vector;
  for (const chunk of data) {
    if (chunk.length > 0) checkAttached(chunk.values);
    if (chunk.values.length < (type.typeId === BOOL ? chunk.length / 8 : chunk.length)) {
      throw refusal('the length of the Arrow vector does not fit its buffer. Give it the length of its data.');
    }
  }
  const isOneRun = (type.typeId === INT || type.typeId === FLOAT) && data.length === 1 && vector.nullCount === 0;
  return isOneRun ? data[0].values.subarray(0, length) : { length, get: (place) => vector.get(place) };
}

/** Little-endian words in two's complement. */
function integerOf(words: Uint32Array): bigint {
  const bits = words.reduceRight((high, word) => (high << 32n) | BigInt(word), 0n);
  return BigInt.asIntN(32 * words.length, bits);
}

/** `digits · 10^power`, spelled as the decimal libraries spell it. */
function scaled(digits: bigint, power: number): unknown {
  const [, sign, first, rest] = /^(-?)(\d)(\d*)$/.exec(`${digits}`)!;
  const exponent = digits === 0n ? 0 : power + rest.length;
  return decimal(`${sign}${first}${`.${rest}`.replace(/\.?0*$/, '')}e${exponent}`);
}

function columnsOf(owner: Columns, fields: Fields): [string, Vector][] {
  if (new Set(fields.map(({ name }) => name)).size < fields.length) {
    throw refusal('two of its Arrow columns have the same name. Compare them one by one, with getChildAt().');
  }
  return fields.map(({ name }, index) => [name, owner.getChildAt(index)]);
}

/** Whether a type is, or holds, one that Arrow's own reading gives without its scale or unit. */
function isReadLossily({ typeId, children, dictionary }: ArrowType): boolean {
  if (typeId === DECIMAL || TIME_TIMESTAMP_DURATION.includes(typeId)) return true;
  return typeId === DICTIONARY ? isReadLossily(dictionary) : (children ?? []).some(({ type }) => isReadLossily(type));
}

/** The cells as an array. Arrow's own reading drops a decimal's scale and a time's unit or last digits. */
function cellsOf(vector: Vector): unknown[] {
  const { typeId, scale, unit, children } = vector.type;
  const byChunk = (readerOf: (chunk: Chunk) => (index: number) => unknown): unknown[] =>
    vector.data.flatMap((chunk) => {
      const read = readerOf(chunk);
      return Array.from({ length: chunk.length }, (_, index) => (chunk.getValid(index) ? read(index) : null));
    });
  const byCell = (read: (cell: any, index: number) => unknown): unknown[] =>
    Array.from(vector, (cell, index) => (cell === null ? null : read(cell, index)));
  if (typeId === DECIMAL) return byCell((words) => scaled(integerOf(words), -scale));
  if (TIME_TIMESTAMP_DURATION.includes(typeId)) {
    return byChunk((chunk) => (index) => scaled(BigInt(chunk.values[index]), 3 - 3 * unit));
  }
  if (typeId === DICTIONARY) {
    return byChunk(({ dictionary, values }) => {
      const entries = cellsOf(dictionary);
      return (index) => entries[Number(values[index])];
    });
  }
  if ((typeId === MAP || typeId === UNION) && isReadLossily(vector.type)) {
    throw refusal(
      'Arrow reads decimals and times in a map or union without their scale. Compare its getChildAt() columns.',
    );
  }
  if (typeId === MAP) return byCell((entries) => new Map(entries));
  if (typeId !== STRUCT) return byCell((cell) => cell);
  const columns = columnsOf(vector, children!).map(([name, column]) => [name, itemsOf(column)] as const);
  return byCell((_, index) => Object.fromEntries(columns.map(([name, item]) => [name, item(index)])));
}

/** Reads single cells. A number comes as a rank-0 tensor, which keeps its dtype. */
function itemsOf(column: Vector): (index: number) => unknown {
  const dtype = dtypeOf(column.type);
  if (dtype === undefined || dtype === 'bool') {
    const cells = cellsOf(column);
    return (index) => cells[index];
  }
  const view = viewOf(dtype, { shape: [column.length] }, () => dataOf(column));
  return (index) => (view.at(index) === null ? null : view.row(index));
}

export const arrowVector: BuiltInAdapter<Vector> = {
  name: 'Apache Arrow',
  mark: VECTOR[0],
  test: (value) => inherits(value, VECTOR),
  view(vector) {
    const dtype = dtypeOf(vector.type);
    return dtype === undefined ? cellsOf(vector) : viewOf(dtype, { shape: [vector.length] }, () => dataOf(vector));
  },
};

/** A table or a record batch is an object of its columns. */
export const arrowTable: BuiltInAdapter<Columns & { readonly schema: { readonly fields: Fields } }> = {
  name: 'Apache Arrow',
  mark: 'getChildAt',
  test: (value) => inherits(value, TABLE) || inherits(value, RECORD_BATCH),
  view: (table) => Object.fromEntries(columnsOf(table, table.schema.fields)),
};
