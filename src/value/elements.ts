import { min } from '../runtime/intrinsics.ts';
import { BLOCK_SIZE, blockSourceOf, returnBlock, takeBlock } from '../tensor/blocks.ts';
import { isStridedView, type StridedView } from '../tensor/view.ts';

/**
 * Shows all elements of a tensor, or the numbers that an array starts with, by their row-major position: in blocks
 * where it can, and else one by one. Returns how many it showed.
 */
export function scanElements(
  container: StridedView | readonly unknown[],
  onBlock: (block: Float64Array, count: number, start: number) => void,
  onElement: (element: unknown, position: number) => void,
): number {
  const isTensor = isStridedView(container);
  if (isTensor) container.checkReadable();
  const size = isTensor ? container.size : container.length;
  const source = blockSourceOf(container);
  if (source === undefined) {
    for (let position = 0; position < size; position++) onElement((container as StridedView).at(position), position);
    return size;
  }
  const block = takeBlock();
  let start = 0;
  for (let count = BLOCK_SIZE; count === BLOCK_SIZE && start < size; start += count) {
    count = source.fill(block, start, min(BLOCK_SIZE, size - start));
    onBlock(block, count, start);
  }
  returnBlock(block);
  return start;
}
