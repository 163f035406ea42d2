/** Hands long runs of numbers in two arrays or tensors to a `Scan`. */
import type { Policy } from '../../precision/policy.ts';
import { isArray, min } from '../../runtime/intrinsics.ts';
import { indexAt, sameShape } from '../../tensor/layout.ts';
import { isStridedView, type StridedView } from '../../tensor/view.ts';
import { elementDTypeOf } from '../../value/sequence.ts';
import type { Frame, Subject } from '../engine/frame.ts';
import type { DTypes, Walk, Task } from '../engine/walk.ts';
import { columnPolicies } from './column-policies.ts';
import { Columns, columnsOf, judgeByValue } from './columns.ts';
import { Scan, sourcesOf, type Sources } from './scan.ts';
import { leadingRowsUpToSign } from './signed-rows.ts';

/** A shorter run of numbers is not worth setting up for. */
const SHORTEST_SCAN = 16;

export function dtypesOf({ received, expected }: Subject): DTypes {
  return [elementDTypeOf(received), elementDTypeOf(expected)];
}

/** It reads with `at`: after an index expression that has met other arrays, V8 would box every number of this one. */
function holdsElementAt(sequence: unknown, index: number): boolean {
  return isArray(sequence)
    ? typeof sequence.at(index) === 'number'
    : isStridedView(sequence) && sequence.shape.length === 1;
}

/** Compares the run of numbers or rows at an index of the top frame, as far as the kernels can. Returns how far that is. */
export function scanFrom(walk: Walk, frame: Frame, start: number, length: number): number {
  if (start === 0 && frame.policy.upToSign === 'rows') return leadingRowsUpToSign(walk, frame);
  if (length - start < SHORTEST_SCAN) return start;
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

/** The task for two tensors of several axes, if they can be read as one run. */
export function tensorsTask(walk: Walk, subject: Subject): Task | undefined {
  const { received, expected, policy } = subject;
  if (!isStridedView(received) || !isStridedView(expected) || expected.shape.length <= 1) return undefined;
  const columns = sameShape(received.shape, expected.shape) ? columnPolicies(policy, expected.shape) : undefined;
  const sources = columns && sourcesOf(walk, subject, false);
  return sources && judgeByValue(columns, dtypesOf(subject)) ? new TensorsTask(expected, sources, columns) : undefined;
}
