import type { Policy } from '../../precision/policy.ts';
import { Float64Array } from '../../runtime/intrinsics.ts';
import type { Frame } from '../engine/frame.ts';
import type { Walk } from '../engine/walk.ts';
import { GreedyMatching } from './greedy-matching.ts';
import { type Effort, Matching, NO_PARTNER } from './matching.ts';
import type { Members } from './path-tree.ts';
import { Projection } from './projection.ts';

/** Two collections to pair, and how to compare a member of each. */
export interface Problem {
  readonly received: Members;
  readonly expected: Members;
  readonly policyOf: (expectedIndex: number) => Policy;
  readonly visitPair: (receivedIndex: number, expectedIndex: number) => void;
}

export interface Pairing {
  /** For each expected member, its partner or `NO_PARTNER`. */
  readonly partners: Int32Array;
  /** The indices of the members left over, in the order of their placement. */
  readonly spareReceived: readonly number[];
  readonly spareExpected: readonly number[];
  /** The numbers in the pairs that were made. They are not yet counted. */
  readonly compared: number;
  /** The index of the member on the other side that is nearest to a spare one: a spare one too, if there is any. */
  nearest(side: 'received' | 'expected', index: number, among?: readonly number[]): number | undefined;
}

/** Pairs members one to one, by trials in `frame`. It throws if the outcome hangs on a pair that cannot be judged. */
export function* pairMembers(walk: Walk, frame: Frame, problem: Problem, effort: Effort): Generator<void, Pairing> {
  const { received, expected, policyOf, visitPair } = problem;
  const projection = new Projection(walk, received, expected, policyOf);
  walk.step = undefined;
  const placement = projection.place();
  const counts = new Float64Array(expected.values.length);
  const undecidedOutside = walk.undecided;
  walk.undecided = undefined;

  const matching = new (walk.may.pairGreedily ? GreedyMatching : Matching)(placement);
  const search = matching.find(effort);
  let next = search.next();
  while (!next.done) {
    walk.beginTrial(true);
    visitPair(next.value.received, next.value.expected);
    if (walk.top !== frame) yield;
    const count = walk.endTrial();
    if (count >= 0) counts[next.value.expected] = count;
    next = search.next(count >= 0);
  }

  const partners = matching.partnerOf;
  const taken = new Uint8Array(received.values.length);
  for (const partner of partners) if (partner !== NO_PARTNER) taken[partner] = 1;
  const spareReceived = [...placement.received.order].filter((index) => taken[index] === 0);
  const spareExpected = [...placement.expected.order].filter((index) => partners[index] === NO_PARTNER);
  const { undecided } = walk;
  walk.undecided = undecidedOutside;
  if (undecided !== undefined && spareExpected.length > 0 && spareReceived.length > 0) walk.refuse(undecided);
  return {
    partners,
    spareReceived,
    spareExpected,
    compared: counts.reduce((total, count, index) => (partners[index] === NO_PARTNER ? total : total + count), 0),
    nearest(side, index, among) {
      const [spare, all] = side === 'expected' ? [spareReceived, received] : [spareExpected, expected];
      return projection.nearest(side, index, among ?? (spare.length > 0 ? spare : [...all.values.keys()]));
    },
  };
}

/** Counts the numbers in the pairs that were made. If each has to be seen, it visits them again outside a trial. */
export function* countPairs(
  walk: Walk,
  frame: Frame,
  problem: Problem,
  pairing: Pairing,
  seeEach: boolean,
): Generator<void, void> {
  if (!seeEach) {
    walk.compared += pairing.compared;
    return;
  }
  for (const [expected, received] of pairing.partners.entries()) {
    if (received !== NO_PARTNER) problem.visitPair(received, expected);
    if (walk.mustPause(frame)) yield;
  }
}
