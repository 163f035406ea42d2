import { isArray, Map, Set } from '../runtime/intrinsics.ts';
import { DEPTH_LIMIT, tooDeep } from '../runtime/limits.ts';
import { formatPath, type Step } from '../runtime/path.ts';
import { clip } from '../runtime/quote.ts';
import { isComplex } from '../scalar/scalar.ts';
import type { DType } from '../tensor/dtype.ts';
import { sameShape, shapeText } from '../tensor/layout.ts';
import { isStridedView } from '../tensor/view.ts';
import type { Resolver } from './resolver.ts';
import { isSequence, isSparse, itemOf, lengthOf, type Sequence, statedShapeOf } from './sequence.ts';

/** The first row of a nest that is not like the first row at its depth. */
export interface Raggedness {
  /** From the top of the nest to the row. */
  readonly steps: readonly number[];
  readonly found: readonly number[];
  /** The shape of the first row at that depth. */
  readonly wanted: readonly number[];
}

export interface Measurement {
  /** The shape, as far as the first row at each depth tells it. It holds for all rows unless `ragged` is set. */
  readonly shape: readonly number[];
  /** The dtype of each kind of element met, with `undefined` for elements that have none, such as strings. */
  readonly dtypes: ReadonlySet<DType | undefined>;
  readonly ragged?: Raggedness;
}

function dtypeOfElement(value: unknown): DType | undefined {
  if (typeof value === 'number') return 'float64';
  if (typeof value === 'bigint') return 'int64';
  if (typeof value === 'boolean') return 'bool';
  return isComplex(value) ? 'complex128' : undefined;
}

/** How many plain numbers an array starts with. */
export function leadingNumbers(row: readonly unknown[]): number {
  let count = 0;
  while (count < row.length && typeof row[count] === 'number') count++;
  return count;
}

/** The shape along first items. An array that holds itself ends it, and then proves ragged. */
function leadingShape(root: unknown, resolver: Resolver): number[] {
  const shape: number[] = [];
  const seen = new Set<unknown>();
  for (let value = root; isSequence(value) && !seen.has(value); value = resolver.resolve(itemOf(value, 0))) {
    const stated = statedShapeOf(value);
    if (stated !== undefined) return shape.concat(stated);
    if (shape.push(lengthOf(value)) > DEPTH_LIMIT.most) throw tooDeep();
    if (lengthOf(value) === 0) break;
    seen.add(value);
  }
  return shape;
}

/**
 * The shape of a resolved value, read without fetching any tensor's data. What is no sequence has the shape `[]`.
 * `trail` follows the rows as they are read, so that a caller can say where an error arose.
 */
export function measure(root: unknown, resolver: Resolver, trail: Step[] = []): Measurement {
  const shape = leadingShape(root, resolver);
  const dtypes = new Set<DType | undefined>();
  const open: { rows: Sequence; next: number }[] = [];
  const checkedAtDepth = new Map<unknown, number>();
  const base = trail.length;

  const fits = (value: unknown): boolean => {
    const depth = open.length;
    const stated = statedShapeOf(value);
    if (stated !== undefined) {
      if (isStridedView(value)) dtypes.add(value.dtype);
      else if (isSparse(value)) addCellDTypes(value, dtypes, resolver);
      return sameShape(stated, shape.slice(depth));
    }
    if (!isSequence(value)) {
      dtypes.add(dtypeOfElement(value));
      return depth === shape.length;
    }
    const holdsRows = depth + 1 < shape.length;
    if (lengthOf(value) !== shape[depth] || (shape[depth] === 0 && holdsRows)) return false;
    // Shared rows are checked once. Short rows of elements are cheaper to check again than to remember.
    if (holdsRows || shape[depth] > 64) {
      if (checkedAtDepth.get(value) === depth) return true;
      checkedAtDepth.set(value, depth);
    }
    const next = !holdsRows && isArray(value) ? leadingNumbers(value) : 0;
    if (next > 0) dtypes.add('float64');
    open.push({ rows: value, next });
    return true;
  };

  fits(root);
  while (open.length > 0) {
    const depth = open.length;
    const level = open[depth - 1];
    if (level.next === shape[depth - 1]) {
      open.pop();
      trail.length = base + open.length;
      continue;
    }
    trail[base + depth - 1] = level.next;
    const row = resolver.resolve(itemOf(level.rows, level.next++));
    if (fits(row)) continue;
    const steps = trail.splice(base) as number[];
    return { shape, dtypes, ragged: { steps, found: leadingShape(row, resolver), wanted: shape.slice(depth) } };
  }
  return { shape, dtypes };
}

/** Adds the dtypes of a sparse container's zero and stored cells, which need not agree. */
function addCellDTypes(value: unknown, dtypes: Set<DType | undefined>, resolver: Resolver): void {
  if (!isSparse(value)) dtypes.add(dtypeOfElement(resolver.resolve(value)));
  else for (const cell of [value.filler, ...value.cells.values()]) addCellDTypes(cell, dtypes, resolver);
}

/** Says which row is ragged. `above` leads to the top of the nest. */
export function raggedText({ steps, found, wanted }: Raggedness, above: readonly Step[] = []): string {
  const row = (index: readonly number[]): string => clip(formatPath([...above, ...index]), 100);
  const has = (shape: readonly number[]): string =>
    shape.length === 0 ? 'is not a row' : `has shape ${shapeText(shape)}`;
  if (steps.every((step) => step === 0)) return `ragged: ${row(steps)} holds itself`;
  return `ragged: ${row(steps)} ${has(found)}, but ${row(steps.map(() => 0))} ${has(wanted)}`;
}
