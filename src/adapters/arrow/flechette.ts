/**
 * The columns of Flechette, with which arquero reads Arrow's format. Its own reading turns decimals, times, float16 and
 * 64-bit integers into float64, so cells are read from its buffers, as those of Apache Arrow are.
 */
import { BigInt, isArray, tagOf, toNumber } from '../../runtime/intrinsics.ts';
import { countUpTo } from '../../runtime/sorted-search.ts';
import type { DType, TypedArray } from '../../tensor/dtype.ts';
import { rowMajorView } from '../../tensor/view.ts';
import type { BuiltInAdapter } from '../adapter.ts';
import { viewOfGetter } from '../cells.ts';
import { inherits } from '../recognise.ts';
import { mapOf, millisecondsOf, recordOf, scaled, signedInteger } from './cells.ts';
import * as format from './format.ts';

interface FlechetteType extends format.ArrowType {
  readonly signed: boolean;
  /** Of a list of fixed size: its length. */
  readonly stride: number;
  /** Of a union: the child for each type id. */
  readonly typeMap: Readonly<Record<number, number>>;
  /** Of a union: 1 if it is dense. */
  readonly mode: number;
}

/** One piece of a column. */
interface Batch {
  readonly type: FlechetteType;
  readonly length: number;
  readonly nullCount: number;
  readonly validity?: Uint8Array | null;
  readonly values: TypedArray;
  readonly offsets: TypedArray;
  readonly sizes?: TypedArray;
  readonly typeIds: Int8Array;
  readonly children: readonly Batch[];
  readonly dictionary: FlechetteColumn;
  /** The batch that this one wraps, to give a `Date` or GeoJSON. */
  readonly source?: Batch;
  isValid(index: number): boolean;
  at(index: number): unknown;
}

export interface FlechetteColumn {
  readonly type: FlechetteType;
  readonly length: number;
  readonly data: readonly Batch[];
  /** The row at which each batch starts, and then the length. */
  readonly offsets: Int32Array;
}

function dtypeOf(type: FlechetteType): DType | undefined {
  return type.typeId === format.DICTIONARY ? undefined : format.dtypeOf({ ...type, isSigned: type.signed });
}

function placeOf({ data, offsets }: FlechetteColumn, row: number): [Batch, number] {
  const at = countUpTo(offsets, data.length, row) - 1;
  return [data[at], row - offsets[at]];
}

function isNull(batch: Batch, index: number): boolean {
  return batch.nullCount > 0 && Boolean(batch.validity) && !batch.isValid(index);
}

/** The cells of `items` that belong to one list or map. */
function itemsOf({ type, offsets, sizes }: Batch, index: number, items: Batch): unknown[] {
  const isFixed = type.typeId === format.FIXED_SIZE_LIST;
  const start = isFixed ? index * type.stride : toNumber(offsets[index]);
  const length = isFixed ? type.stride : sizes ? toNumber(sizes[index]) : toNumber(offsets[index + 1]) - start;
  return Array.from({ length }, (_, at) => cellOf(items, start + at));
}

/** A date or time as exact milliseconds, or as the `Date` that Flechette gives where that loses nothing. */
function timeOf(batch: Batch, index: number): unknown {
  const { type, values } = batch.source ?? batch;
  const ticks = BigInt(values[index]);
  if (type.typeId === format.DATE) return batch.source ? batch.at(index) : scaled(BigInt(batch.at(index) as number), 0);
  const isWholeMillisecond = type.unit < 2 || ticks % 1000n ** BigInt(type.unit - 1) === 0n;
  return batch.source && isWholeMillisecond ? batch.at(index) : millisecondsOf(ticks, type);
}

function nestedCellOf(batch: Batch, index: number): unknown {
  const { type, children } = batch;
  const { typeId } = type;
  if (format.LISTS.includes(typeId)) return itemsOf(batch, index, children[0]);
  if (typeId === format.STRUCT) return recordOf(type.children!, (child) => cellOf(children[child], index));
  if (typeId === format.DICTIONARY) return cellOf(...placeOf(batch.dictionary, toNumber(batch.values[index])));
  if (typeId === format.RUN_END_ENCODED)
    return cellOf(children[1], countUpTo(children[0].values, children[0].length, index));
  if (typeId === format.UNION)
    return cellOf(children[type.typeMap[batch.typeIds[index]]], type.mode ? toNumber(batch.offsets[index]) : index);
  const cell = batch.at(index);
  if (typeId !== format.MAP) return cell;
  const [keys, values] = children[0].children;
  const cells = itemsOf(batch, index, values);
  const entries = cells.map((value, at) => [keys.at(toNumber(batch.offsets[index]) + at), value] as const);
  return isArray(cell) ? entries : mapOf(entries);
}

/** A number is a rank-0 tensor, to keep its dtype. */
function cellOf(batch: Batch, index: number): unknown {
  if (isNull(batch, index)) return null;
  const { type, values } = batch;
  const dtype = dtypeOf(type);
  if (dtype !== undefined && dtype !== 'bool') return rowMajorView(dtype, [], values.subarray(index, index + 1));
  if (type.typeId === format.DECIMAL) return scaled(signedInteger(values, index, type.bitWidth), -type.scale);
  const isTime = type.typeId === format.DATE || format.TIME_TIMESTAMP_DURATION.includes(type.typeId);
  return isTime ? timeOf(batch, index) : nestedCellOf(batch, index);
}

/** The `length` cells at `rows` of a column, or else its first ones. */
export function viewOfRows(column: FlechetteColumn, rows: Uint32Array | undefined, length: number): unknown {
  const dtype = dtypeOf(column.type);
  return viewOfGetter(dtype, length, (at) => {
    const [batch, index] = placeOf(column, rows?.[at] ?? at);
    if (dtype === undefined) return cellOf(batch, index);
    // Flechette's own reading throws on an integer beyond 2⁵³.
    return dtype.endsWith('int64') && !isNull(batch, index) ? batch.values[index] : batch.at(index);
  });
}

export function isFlechetteColumn(value: object): value is FlechetteColumn {
  return inherits(value, flechetteColumn.members) && tagOf(value) === 'Column';
}

export const flechetteColumn: BuiltInAdapter<FlechetteColumn> = {
  name: 'Flechette',
  members: ['cache', 'toArray', 'at', 'get'],
  test: isFlechetteColumn,
  view: (column) => viewOfRows(column, undefined, column.length),
};
