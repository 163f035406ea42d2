import { Map } from '../../runtime/intrinsics.ts';
import { Sparse } from '../../tensor/sparse.ts';
import type { Container } from './container.ts';

/** Its parts are the cells that it stores or a pattern names, and its filler once for all the others. */
export const sparse: Container<Sparse> = {
  items: (value) => value,
  indices: ({ shape, cells }, policy) => policy.representativeIndices(shape[0], cells.keys()),
  emptyCopy: ({ shape, filler }) => new Sparse(shape, new Map(), filler),
  fill(copy, parts) {
    for (const { step, value } of parts) (copy.cells as Map<unknown, unknown>).set(step, value);
  },
};
