/** Ways to lay the same elements out in memory, none of which lets two of them share a place. */
import type * as fc from 'fast-check';
import { max } from '../../runtime/intrinsics.ts';
import type { Layout } from '../../tensor/layout.ts';

interface AxisArrangement {
  /** Axes lie in memory by falling depth, and in row-major order where depths are equal. */
  readonly depth: number;
  readonly reversed: boolean;
  /** Every other place along the axis is unused, as after a slice with a step of 2. */
  readonly spaced: boolean;
}

/** An axis that `axes` does not list is plain. */
export interface Arrangement {
  readonly axes: readonly AxisArrangement[];
  /** Unused places before the elements. */
  readonly lead: number;
}

const PLAIN: AxisArrangement = { depth: 0, reversed: false, spaced: false };

export const ROW_MAJOR: Arrangement = { axes: [], lead: 0 };

export function randomArrangement(random: fc.Random, rank: number): Arrangement {
  const oneIn = (count: number): boolean => random.nextInt(1, count) === 1;
  if (oneIn(5)) return ROW_MAJOR;
  const permuted = !oneIn(3);
  // Each spaced axis doubles the memory, so only one is.
  const spacedAxis = oneIn(4) ? random.nextInt(0, max(rank - 1, 0)) : -1;
  const axes = Array.from({ length: rank }, (_, axis) => ({
    depth: permuted ? random.nextInt(0, 1000) : 0,
    reversed: oneIn(4),
    spaced: axis === spacedAxis,
  }));
  return { axes, lead: oneIn(3) ? random.nextInt(1, 4) : 0 };
}

/** Row-major, and then the arrangement with one of its oddities taken out. */
export function* simplerArrangements({ axes, lead }: Arrangement): Generator<Arrangement> {
  const simpler: Arrangement[] = [];
  if (lead > 0) simpler.push({ axes, lead: 0 });
  if (lead > 1) simpler.push({ axes, lead: 1 });
  if (axes.some(({ depth }) => depth > 0)) simpler.push({ axes: axes.map((axis) => ({ ...axis, depth: 0 })), lead });
  axes.forEach((axis, at) => {
    if (axis.reversed) simpler.push({ axes: axes.with(at, { ...axis, reversed: false }), lead });
    if (axis.spaced) simpler.push({ axes: axes.with(at, { ...axis, spaced: false }), lead });
  });
  if (simpler.length > 1) yield ROW_MAJOR;
  yield* simpler;
}

/** The layout of a shape, and how many places its data needs. */
export function layOut(shape: readonly number[], { axes, lead }: Arrangement): Layout & { capacity: number } {
  const arranged = shape.map((length, axis) => ({ ...(axes.at(axis) ?? PLAIN), length, axis }));
  const strides = shape.map(() => 0);
  let offset = lead;
  let span = 1;
  for (const { axis, length, reversed, spaced } of arranged.toSorted((a, b) => a.depth - b.depth || b.axis - a.axis)) {
    const stride = spaced ? 2 * span : span;
    strides[axis] = reversed ? -stride : stride;
    if (reversed) offset += stride * max(length - 1, 0);
    span = stride * max(length, 1);
  }
  return shape.includes(0)
    ? { shape, strides, offset: lead, capacity: lead }
    : { shape, strides, offset, capacity: lead + span };
}
