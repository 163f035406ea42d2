/** Arrays, typed arrays and tensors, which all match each other by shape and values. */
import { columnPolicies } from '../../precision/column-policies.ts';
import type { Policy } from '../../precision/policy.ts';
import { isArray, min } from '../../runtime/intrinsics.ts';
import type { Step } from '../../runtime/path.ts';
import { indexAt, sameShape } from '../../tensor/layout.ts';
import type { Sparse } from '../../tensor/sparse.ts';
import { isStridedView, type StridedView } from '../../tensor/view.ts';
import { namedParts } from '../../value/containers/named-parts.ts';
import { measure } from '../../value/measure.ts';
import {
  bareItemOf,
  elementDTypeOf,
  isHole,
  isNamedParts,
  isSparse,
  lengthOf,
  statedShapeOf,
  type Sequence,
} from '../../value/sequence.ts';
import type { Frame, Subject } from '../engine/frame.ts';
import { openArray } from '../engine/open-array.ts';
import { Routine } from '../engine/tasks.ts';
import type { DTypes, Walk, Task } from '../engine/walk.ts';
import { Columns, columnsOf, judgeByValue } from '../fast-paths/columns.ts';
import { Scan, SHORTEST_SCAN, sourcesOf, type Sources } from '../fast-paths/scan.ts';
import { leadingRowsUpToSign } from '../fast-paths/signed-rows.ts';
import { contextFor } from '../numbers/compare-numbers.ts';
import { keyDiffers } from './fields.ts';
import { compareInAnyOrder } from './unordered.ts';

/**
 * Notes that two rows differ in shape. If both arrays are rectangular, it is their shapes that differ, and that is said
 * once, at their top: the same path as for two tensors.
 */
export function shapesDiffer(walk: Walk, subject: Subject, step: Step | undefined): void {
  const nest = walk.silent ? undefined : walk.top?.nest;
  if (nest !== undefined && nest.wholeShapeDiffers === undefined) {
    const { root } = nest;
    const [r, e] = [measure(root.received, walk.resolver), measure(root.expected, walk.resolver)];
    nest.wholeShapeDiffers = r.ragged === undefined && e.ragged === undefined && !sameShape(r.shape, e.shape);
    if (nest.wholeShapeDiffers)
      walk.differ(
        { kind: 'shape', received: root.received, expected: root.expected, policy: root.policy },
        undefined,
        root,
      );
  }
  if (nest?.wholeShapeDiffers !== true) walk.differ({ kind: 'shape', ...subject }, step);
}

/** Where a scan has stopped, so many items are visited before the next, so that mixed data does not start one for each. */
const ITEMS_BETWEEN_SCANS = 64;

function dtypesOf({ received, expected }: Subject): DTypes {
  return [elementDTypeOf(received), elementDTypeOf(expected)];
}

/** It reads with `at`: after an index expression that has met other arrays, V8 would box every number of this one. */
function holdsElementAt(sequence: unknown, index: number): boolean {
  return isArray(sequence)
    ? typeof sequence.at(index) === 'number'
    : isStridedView(sequence) && sequence.shape.length === 1;
}

/** Compares the run of numbers at an index of the top frame, as far as the kernels can. Returns how far that is. */
function scanFrom(walk: Walk, frame: Frame, start: number, length: number): number {
  if (!holdsElementAt(frame.received, start) || !holdsElementAt(frame.expected, start)) return start;
  const sources = sourcesOf(walk, frame, true);
  if (sources === undefined) return start;
  const dtypes = dtypesOf(frame);
  const columns = columnsOf(walk, length, dtypes);
  if (columns !== undefined) return new Scan(walk, sources, columns).compare(start, length);
  // A long array in which patterns single out some items is scanned between those.
  const end = min(length, frame.policy.endOfRunAt(start));
  const below = frame.policy.atIndex(-1);
  if (end === start || below.ignored || below.upToSign || !judgeByValue([below], dtypes)) return start;
  return new Scan(walk, sources, new Columns(walk, [below], dtypes)).compare(start, end);
}

/** Compares item by item. Long runs of numbers go through the kernels. */
class ItemsTask implements Task {
  private next = 0;
  private nextScan = 0;

  constructor(
    private readonly received: Sequence,
    private readonly expected: Sequence,
    private readonly length: number,
  ) {}

  advance(walk: Walk, frame: Frame): boolean {
    const { received, expected, length } = this;
    const { policy } = frame;
    if (this.next === 0 && policy.upToSign === 'rows') this.nextScan = this.next = leadingRowsUpToSign(walk, frame);
    const dtypes = dtypesOf(frame);
    const named = isNamedParts(received) ? received : isNamedParts(expected) ? expected : undefined;
    while (this.next < length) {
      if (this.next === this.nextScan && length - this.next >= SHORTEST_SCAN) {
        this.next = scanFrom(walk, frame, this.next, length);
        this.nextScan = this.next + ITEMS_BETWEEN_SCANS;
        if (walk.mustPause(frame)) return false;
        continue;
      }
      const index = this.next++;
      const below = named === undefined ? policy.atIndex(index) : namedParts.policyAt!(named, policy, index);
      const r = bareItemOf(received, index);
      const e = bareItemOf(expected, index);
      if (below.strict && isHole(received, index) !== isHole(expected, index)) {
        keyDiffers(walk, isHole(received, index) ? 'missing' : 'extra', r ?? e, below, index);
      } else walk.visit(r, e, below, index, dtypes);
      if (walk.mustPause(frame)) return false;
    }
    return true;
  }
}

/** Compares two tensors of one shape as one run of numbers, whatever their rank. */
class TensorsTask implements Task {
  constructor(
    private readonly expected: StridedView,
    private readonly sources: Sources,
    private readonly columns: readonly Policy[],
  ) {}

  advance(walk: Walk, frame: Frame): boolean {
    new Scan(walk, this.sources, new Columns(walk, this.columns, dtypesOf(frame))).compare(0, this.expected.size);
    return true;
  }

  indexAt(position: number): number[] {
    return indexAt(this.expected.shape, position);
  }
}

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

function taskFor(walk: Walk, subject: Subject<Sequence>): Task {
  const { received, expected, policy } = subject;
  if (policy.unordered) return new Routine(compareInAnyOrder);
  // One filler cannot stand for the others in a sum, or in columns of either sign, unless it is a 0 without a sign.
  const { plan } = policy;
  const fillersAreAlike = (side: Sparse): boolean =>
    (isZeroFilled(side) && !plan.names('signedZero')) || !(plan.names('norm') || plan.names('upToSign'));
  if (walk.may.readInBulk && isSparse(received) && isSparse(expected) && [received, expected].every(fillersAreAlike))
    return new Routine(compareSparse);
  if (isStridedView(received) && isStridedView(expected) && expected.shape.length > 1) {
    const columns = sameShape(received.shape, expected.shape) ? columnPolicies(policy, expected.shape) : undefined;
    const sources = columns && sourcesOf(walk, subject, false);
    if (sources && judgeByValue(columns, dtypesOf(subject))) return new TensorsTask(expected, sources, columns);
  }
  return new ItemsTask(received, expected, lengthOf(expected));
}

/** Whether two whole containers differ in dtype. Where patterns single out elements, those are asked one by one. */
function dtypesDiffer(received: Sequence, expected: Sequence, policy: Policy): boolean {
  if (elementDTypeOf(received) === elementDTypeOf(expected)) return false;
  if (lengthOf(expected) === 0) return true;
  if (!isStridedView(received) || !isStridedView(expected)) return false;
  return policy.unordered || policy.throughAxes(expected.shape.length) !== undefined;
}

/** Opens a frame for two sequences and returns it, or notes that they cannot match. */
export function openSequences(walk: Walk, subject: Subject<Sequence>, step: Step | undefined): Frame | undefined {
  const { received, expected, policy } = subject;
  const length = lengthOf(expected);
  let alike = lengthOf(received) === length;
  if (!isArray(received) || !isArray(expected)) {
    // An empty tensor still has a shape below its first axis, though an empty array has none.
    const [r, e] = [statedShapeOf(received), statedShapeOf(expected)];
    if (alike && length === 0 && r !== undefined && e !== undefined) alike = sameShape(r, e);
    if (isStridedView(received)) received.checkReadable();
    if (isStridedView(expected)) expected.checkReadable();
    if (alike && policy.comparesDTypes && dtypesDiffer(received, expected, policy)) {
      walk.differ({ kind: 'dtype', received: elementDTypeOf(received), expected: elementDTypeOf(expected) }, step);
      return undefined;
    }
  }
  if (!alike) {
    shapesDiffer(walk, subject, step);
    return undefined;
  }
  return openArray(walk, subject, step, () => taskFor(walk, subject));
}
