/** Coordinates for the members of two collections, such that partners lie near each other. */
import { abs, Float64Array, INFINITY, isFinite, max, min } from '../../runtime/intrinsics.ts';

/** So many members within one radius are a crowd. */
const CROWD = 8;

/** The members of one side. */
export interface Points {
  /** Those of each member in turn. */
  readonly coordinates: Float64Array;
  /** The sum of each member's coordinates, and the members in the order of those sums. */
  readonly sums: Float64Array;
  readonly order: Int32Array;
}

export interface Placement {
  readonly dimensions: number;
  readonly received: Points;
  readonly expected: Points;
  /** For each coordinate of an expected member, how far from it a partner's can be at most. It may be Infinity. */
  readonly radius: Float64Array;
}

function indices(count: number): Int32Array {
  return new Int32Array(count).map((_, index) => index);
}

function sumsOf(values: Float64Array, dimensions: number): Float64Array {
  const sums = new Float64Array(values.length / dimensions);
  for (let at = 0, member = 0; member < sums.length; member++)
    for (let axis = 0; axis < dimensions; axis++) sums[member] += values[at++];
  return sums;
}

export function pointsAt(coordinates: Float64Array, dimensions: number): Points {
  const sums = sumsOf(coordinates, dimensions);
  return { coordinates, sums, order: indices(sums.length).toSorted((a, b) => sums[a] - sums[b]) };
}

/** A placement that rules out no pair. */
export function atOnePoint(receivedCount: number, expectedCount: number): Placement {
  const [received, expected] = [receivedCount, expectedCount].map((count): Points => {
    const zeros = new Float64Array(count);
    return { coordinates: zeros, sums: zeros, order: indices(count) };
  });
  return { dimensions: 1, received, expected, radius: expected.coordinates };
}

/** Whether a received member lies where a partner of an expected one can. */
export function isInReach(placement: Placement, received: number, expected: number): boolean {
  const { dimensions, radius } = placement;
  const [r, e] = [placement.received.coordinates, placement.expected.coordinates];
  for (let axis = 0; axis < dimensions; axis++) {
    const at = expected * dimensions + axis;
    if (abs(r[received * dimensions + axis] - e[at]) > radius[at]) return false;
  }
  return true;
}

/** The received members outside the one box that holds the reach of every expected member. They have no partner. */
export function outliersOf({ dimensions, received, expected, radius }: Placement): Int32Array {
  const low = new Float64Array(dimensions).fill(INFINITY);
  const high = new Float64Array(dimensions).fill(-INFINITY);
  for (let at = 0; at < radius.length; at++) {
    const axis = at % dimensions;
    low[axis] = min(low[axis], expected.coordinates[at] - radius[at]);
    high[axis] = max(high[axis], expected.coordinates[at] + radius[at]);
  }
  return indices(received.order.length).filter((member) => {
    for (let axis = 0; axis < dimensions; axis++) {
      const at = received.coordinates[member * dimensions + axis];
      if (at < low[axis] || at > high[axis]) return true;
    }
    return false;
  });
}

/** Whether many expected members have several others within their radius. One without a radius counts its bound, 1. */
export function isCrowded({ expected: { sums, order }, radius, dimensions }: Placement): boolean {
  const spans = sumsOf(radius, dimensions);
  let crowded = 0;
  for (let rank = CROWD; rank < order.length; rank++) {
    const span = spans[order[rank]];
    if (sums[order[rank]] - sums[order[rank - CROWD]] <= (isFinite(span) ? span : 1)) crowded++;
  }
  return crowded > CROWD;
}
