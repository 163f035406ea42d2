import type { DType } from '../tensor/dtype.ts';
import type { ElementReader } from '../tensor/elements.ts';
import type { Layout } from '../tensor/layout.ts';
import { viewOf } from '../tensor/view.ts';

function readerOf(cells: readonly unknown[]): ElementReader {
  return { length: cells.length, get: (place) => cells[place] };
}

/**
 * A flat array under a layout. Plain numbers are viewed in place, as `dtype`. Other cells, such as strings or decimals,
 * have no dtype and become nested arrays.
 */
export function viewOfCells(
  cells: readonly unknown[],
  layout: Pick<Layout, 'shape'> & Partial<Layout>,
  dtype: DType = 'float64',
): unknown {
  const view = viewOf(dtype, layout, () => readerOf(cells));
  view.checkReadable();
  return view.size === 0 || cells.findIndex((cell) => typeof cell !== 'number') < 0 ? view : view.toNested();
}
