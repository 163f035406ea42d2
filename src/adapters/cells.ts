/** Views of cells that lie in no typed array. */
import type { DType } from '../tensor/dtype.ts';
import type { GivenLayout } from '../tensor/layout.ts';
import { viewOf } from '../tensor/view.ts';

/**
 * A flat array under a layout. Plain numbers are viewed in place, as `dtype`. Other cells, such as strings or decimals,
 * have no dtype and become nested arrays.
 */
export function viewOfCells(cells: readonly unknown[], layout: GivenLayout, dtype: DType = 'float64'): unknown {
  const view = viewOf(dtype, layout, () => ({ length: cells.length, get: (place) => cells[place] }));
  view.checkReadable();
  return view.size === 0 || cells.findIndex((cell) => typeof cell !== 'number') < 0 ? view : view.toNested();
}

/** The cells that `get` gives: as a vector of their dtype, or as an array if they have none. */
export function viewOfGetter(dtype: DType | undefined, length: number, get: (at: number) => unknown): unknown {
  if (dtype === undefined) return Array.from({ length }, (_, at) => get(at));
  return viewOf(dtype, { shape: [length] }, () => ({ length, get }));
}
