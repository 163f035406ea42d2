import type { StridedView } from '../../tensor/view.ts';
import type { Container } from './container.ts';

/** Its rows are all alike, so beside those that a pattern names, one stands for the rest. Numbers are read in blocks. */
export const tensor: Container<StridedView> = {
  noun: 'the tensor',
  items: (view) => view,
  indices: (view, policy) => policy.representativeIndices(view.shape[0] ?? 0),
};
