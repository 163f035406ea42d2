/** Arrays, typed arrays and tensors, which all match each other by shape and values. */
import type { Policy } from '../../precision/policy.ts';
import { isArray } from '../../runtime/intrinsics.ts';
import type { Step } from '../../runtime/path.ts';
import { sameShape } from '../../tensor/layout.ts';
import { isStridedView } from '../../tensor/view.ts';
import { namedParts } from '../../value/containers/named-parts.ts';
import { measure } from '../../value/measure.ts';
import {
  bareItemOf,
  elementDTypeOf,
  isHole,
  isNamedParts,
  lengthOf,
  statedShapeOf,
  type Sequence,
} from '../../value/sequence.ts';
import type { Frame, Subject } from '../engine/frame.ts';
import { openArray } from '../engine/open-array.ts';
import { Routine } from '../engine/tasks.ts';
import type { Walk, Task } from '../engine/walk.ts';
import { dtypesOf, scanFrom, tensorsTask } from '../fast-paths/runs.ts';
import { sparseTask } from '../fast-paths/sparse.ts';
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
    const dtypes = dtypesOf(frame);
    const named = isNamedParts(received) ? received : isNamedParts(expected) ? expected : undefined;
    while (this.next < length) {
      if (this.next === this.nextScan) {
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

function taskFor(walk: Walk, subject: Subject<Sequence>): Task {
  const { received, expected, policy } = subject;
  if (policy.unordered) return new Routine(compareInAnyOrder);
  return (
    sparseTask(walk, subject) ?? tensorsTask(walk, subject) ?? new ItemsTask(received, expected, lengthOf(expected))
  );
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
