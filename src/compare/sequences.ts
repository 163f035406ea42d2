/** Arrays, typed arrays and tensors, which all match each other by shape and values. */
import type { Policy } from '../precision/policy.ts';
import { isArray, Set } from '../runtime/intrinsics.ts';
import type { Step } from '../runtime/path.ts';
import { blockSourceOf } from '../tensor/blocks.ts';
import { indexAt, sameShape } from '../tensor/layout.ts';
import type { Sparse } from '../tensor/sparse.ts';
import { isStridedView, type StridedView } from '../tensor/view.ts';
import { measure } from '../value/measure.ts';
import {
  bareItemOf,
  elementDTypeOf,
  isHole,
  isNamedParts,
  isSparse,
  lengthOf,
  type Sequence,
  statedShapeOf,
} from '../value/sequence.ts';
import { keyDiffers } from './fields.ts';
import { type Frame, Routine, type Task } from './engine/frame.ts';
import { scanNumbers, SHORTEST_SCAN } from './fast-paths/scan.ts';
import { compareInAnyOrder } from './unordered.ts';
import { dtypesMatter, visit } from './engine/visit.ts';
import type { Walk } from './engine/walk.ts';

/**
 * Notes that two rows differ in shape. If both nests are rectangular, it is their shapes that differ, and that is said
 * once, at their top: the same path as for two tensors.
 */
export function shapesDiffer(walk: Walk, received: unknown, expected: unknown, step: Step | undefined): void {
  const nest = walk.silent ? undefined : walk.top?.nest;
  if (nest !== undefined && nest.wholeShapeDiffers === undefined) {
    const { root } = nest;
    const [r, e] = [measure(root.received, walk.resolver), measure(root.expected, walk.resolver)];
    nest.wholeShapeDiffers = r.ragged === undefined && e.ragged === undefined && !sameShape(r.shape, e.shape);
    if (nest.wholeShapeDiffers)
      walk.differ({ kind: 'shape', received: root.received, expected: root.expected }, undefined, root);
  }
  if (nest?.wholeShapeDiffers !== true) walk.differ({ kind: 'shape', received, expected }, step);
}

/** Compares item by item. A long run of numbers at the start goes through the kernels. */
class ItemsTask implements Task {
  private next = 0;

  constructor(
    private readonly received: Sequence,
    private readonly expected: Sequence,
    private readonly length: number,
  ) {}

  advance(walk: Walk, frame: Frame): boolean {
    const { received, expected, length } = this;
    const { policy } = frame;
    if (this.next === 0 && length >= SHORTEST_SCAN && startsWithNumber(received) && startsWithNumber(expected)) {
      const below = policy.throughAxes(1);
      if (below !== undefined) this.next = scanNumbers(walk, frame, received, expected, length, below);
      if (walk.mustPause(frame)) return false;
    }
    const receivedDType = elementDTypeOf(received);
    const expectedDType = elementDTypeOf(expected);
    const names = isNamedParts(received) ? received.names : isNamedParts(expected) ? expected.names : undefined;
    while (this.next < length) {
      const index = this.next++;
      const below = names === undefined ? policy.atIndex(index) : policy.atPart(index, names[index]);
      const r = bareItemOf(received, index);
      const e = bareItemOf(expected, index);
      if (below.strict && isHole(received, index) !== isHole(expected, index)) {
        keyDiffers(walk, isHole(received, index) ? 'missing' : 'extra', r ?? e, below, index);
      } else visit(walk, r, e, below, index, receivedDType, expectedDType);
      if (walk.mustPause(frame)) return false;
    }
    return true;
  }
}

function startsWithNumber(sequence: Sequence): boolean {
  return isArray(sequence)
    ? typeof sequence.at(0) === 'number'
    : isStridedView(sequence) && sequence.shape.length === 1;
}

/** Compares two tensors of one shape as one run of numbers, whatever their rank. */
class TensorsTask implements Task {
  constructor(
    private readonly received: StridedView,
    private readonly expected: StridedView,
    private readonly elements: Policy,
  ) {}

  advance(walk: Walk, frame: Frame): boolean {
    scanNumbers(walk, frame, this.received, this.expected, this.expected.size, this.elements);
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
  const indices = new Set([...received.cells.keys(), ...expected.cells.keys(), ...policy.namedIndices]);
  let gap = 0;
  while (indices.has(gap)) gap++;
  const visited = [...indices.add(gap)].filter((index) => index < length).toSorted((a, b) => a - b);
  let fillersMatch = false;
  for (const index of visited) {
    const { mismatched } = walk;
    visit(walk, received.item(index), expected.item(index), policy.atIndex(index), index);
    if (walk.mustPause(frame)) yield;
    if (index === gap) fillersMatch = walk.mismatched === mismatched;
  }
  const elements = policy.atIndex(-1).ignored ? undefined : policy.atIndex(-1).throughAxes(expected.shape.length - 1);
  if (fillersMatch && elements !== undefined)
    walk.count((length - visited.length) * (expected.shape[1] ?? 1), elements);
}

function taskFor(received: Sequence, expected: Sequence, policy: Policy): Task {
  if (policy.unordered) return new Routine(compareInAnyOrder);
  if (isSparse(received) && isSparse(expected)) return new Routine(compareSparse);
  if (isStridedView(received) && isStridedView(expected) && expected.shape.length > 1) {
    const elements = policy.throughAxes(expected.shape.length);
    const inBlocks = blockSourceOf(received) !== undefined && blockSourceOf(expected) !== undefined;
    if (
      elements !== undefined &&
      inBlocks &&
      sameShape(received.shape, expected.shape) &&
      (received.dtype === expected.dtype || !dtypesMatter(elements))
    ) {
      return new TensorsTask(received, expected, elements);
    }
  }
  return new ItemsTask(received, expected, lengthOf(expected));
}

/**
 * A nest with an allowance is first tried in silence, since what it forgives is known only at its end. Only if that
 * fails is it walked again to tell the listener.
 */
function* compareWithAllowance(walk: Walk, frame: Frame): Generator<void, void> {
  const [received, expected] = [frame.received as Sequence, frame.expected as Sequence];
  const open = (): Frame =>
    walk.open(received, expected, frame.policy, undefined, taskFor(received, expected, frame.policy), true);
  walk.beginTrial(false);
  open();
  yield;
  const compared = walk.endTrial();
  if (compared >= 0) walk.compared += compared;
  else {
    open();
    yield;
  }
}

/** Whether two whole containers differ in dtype. Where patterns single out elements, those are asked one by one. */
function dtypesDiffer(received: Sequence, expected: Sequence, policy: Policy): boolean {
  if (elementDTypeOf(received) === elementDTypeOf(expected)) return false;
  if (lengthOf(expected) === 0) return true;
  if (!isStridedView(received) || !isStridedView(expected)) return false;
  return policy.unordered || policy.throughAxes(expected.shape.length) !== undefined;
}

/** Opens a frame for two sequences and returns it, or notes that they cannot match. */
export function openSequences(
  walk: Walk,
  received: Sequence,
  expected: Sequence,
  policy: Policy,
  step: Step | undefined,
): Frame | undefined {
  const length = lengthOf(expected);
  let alike = lengthOf(received) === length;
  if (!isArray(received) || !isArray(expected)) {
    // An empty tensor still has a shape below its first axis, though an empty array has none.
    const [r, e] = [statedShapeOf(received), statedShapeOf(expected)];
    if (alike && length === 0 && r !== undefined && e !== undefined) alike = sameShape(r, e);
    if (isStridedView(received)) received.checkReadable();
    if (isStridedView(expected)) expected.checkReadable();
    if (alike && dtypesMatter(policy) && dtypesDiffer(received, expected, policy)) {
      walk.differ({ kind: 'dtype', received: elementDTypeOf(received), expected: elementDTypeOf(expected) }, step);
      return undefined;
    }
  }
  if (!alike) {
    shapesDiffer(walk, received, expected, step);
    return undefined;
  }
  if (walk.plan.ratios.length > 0 && !walk.silent && !walk.surveying && walk.top?.nest === undefined) {
    return walk.open(received, expected, policy, step, new Routine(compareWithAllowance), false);
  }
  return walk.open(received, expected, policy, step, taskFor(received, expected, policy), true);
}
