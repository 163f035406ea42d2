/** Compares two sparse matrices at the cost of their stored cells. */
import type { Sparse } from '../../tensor/sparse.ts';
import { isSparse } from '../../value/sequence.ts';
import type { Frame, Subject } from '../engine/frame.ts';
import { Routine } from '../engine/tasks.ts';
import type { Walk, Task } from '../engine/walk.ts';
import { contextFor } from '../numbers/compare-numbers.ts';

/** Visits the indices that either side stores or a pattern names, and one more for all the rest, which are alike. */
function* compareSparse(walk: Walk, frame: Frame): Generator<void, void> {
  const [received, expected] = [frame.received as Sparse, frame.expected as Sparse];
  const { policy } = frame;
  const [length] = expected.shape;
  const filler = policy.atIndex(-1);
  const elements = filler.ignored ? undefined : filler.throughAxes(expected.shape.length - 1);
  // Where the numbers of a row differ in policy, one empty row cannot be counted for the others.
  const visitsAll = elements === undefined && expected.shape.length > 1 && !filler.skipsAll;
  const listed = visitsAll ? Array(length).keys() : [...received.cells.keys(), ...expected.cells.keys()];
  const visited = policy.representativeIndices(length, listed);
  const isFiller = (index: number): boolean =>
    !received.cells.has(index) && !expected.cells.has(index) && !policy.names(index);
  let fillersMatch = false;
  for (const index of visited) {
    const { mismatched } = walk;
    walk.visit(received.item(index), expected.item(index), policy.atIndex(index), index);
    if (walk.mustPause(frame)) yield;
    if (isFiller(index)) fillersMatch = walk.mismatched === mismatched;
  }
  if (fillersMatch && elements !== undefined)
    walk.count((length - visited.length) * (expected.shape[1] ?? 1), contextFor(walk, elements, 'float64', 'float64'));
}

function isZeroFilled({ filler }: Sparse): boolean {
  return isSparse(filler) ? filler.cells.size === 0 && isZeroFilled(filler) : filler === 0;
}

/** The task for two sparse values, if one filler can stand for the others. */
export function sparseTask(walk: Walk, { received, expected, policy: { plan } }: Subject): Task | undefined {
  if (!walk.may.readInBulk || !isSparse(received) || !isSparse(expected)) return undefined;
  // In a sum, or in columns of either sign, only a 0 without a sign can.
  const fillersAreAlike = (side: Sparse): boolean =>
    (isZeroFilled(side) && !plan.names('signedZero')) || !(plan.names('norm') || plan.names('upToSign'));
  return [received, expected].every(fillersAreAlike) ? new Routine(compareSparse) : undefined;
}
