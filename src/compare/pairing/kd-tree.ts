/**
 * A k-d tree of the received members, from which members can be taken out and put back. Node 1 holds all places; node `n`
 * gives the lower half of its places to `2n` and the upper half to `2n + 1`.
 */
import { abs, ceil, Float64Array, floor, INFINITY, max, min } from '../../runtime/intrinsics.ts';
import type { Placement } from './placement.ts';

const LEAF_SIZE = 8;

/** A node is split along the axis on which so many of its members spread widest. */
const SAMPLES = 12;

/** Once a member is found, so many more leaves are searched for a nearer one. Any member in reach is a right answer. */
const FURTHER_LEAVES = 6;

/** Pivots are taken at this share of a range, which no usual order of data makes the worst. */
const PIVOT_SHARE = 0.382;

export const NO_MEMBER = -1;

export class KdTree {
  readonly memberAt: Int32Array;
  readonly placeOf: Int32Array;
  /** In the order of the places. */
  readonly coordinates: Float64Array;
  /** For each node: how many members it holds, and on which axis and where it is split. */
  readonly sizes: Int32Array;
  readonly axes: Uint8Array;
  readonly splits: Float64Array;

  constructor(readonly placement: Placement) {
    const { order, coordinates } = placement.received;
    const { dimensions } = placement;
    const nodes = 4 * ceil(order.length / LEAF_SIZE) + 2;
    [this.sizes, this.axes, this.splits] = [new Int32Array(nodes), new Uint8Array(nodes), new Float64Array(nodes)];
    this.memberAt = order.slice();
    this.build(1, 0, order.length, new Float64Array(order.length));
    this.placeOf = new Int32Array(order.length);
    this.coordinates = new Float64Array(coordinates.length);
    this.memberAt.forEach((member, place) => {
      this.placeOf[member] = place;
      for (let axis = 0; axis < dimensions; axis++)
        this.coordinates[place * dimensions + axis] = coordinates[member * dimensions + axis];
    });
  }

  private valueAt(place: number, axis: number): number {
    return this.placement.received.coordinates[this.memberAt[place] * this.placement.dimensions + axis];
  }

  /** `values` is room for each place's coordinate on the axis of a split, which spares the selection its cache misses. */
  private build(node: number, start: number, end: number, values: Float64Array): void {
    this.sizes[node] = end - start;
    if (end - start <= LEAF_SIZE) return;
    const middle = (start + end) >>> 1;
    const axis = (this.axes[node] = this.widestAxis(start, end));
    // On a single axis the members are in order already.
    if (this.placement.dimensions > 1) {
      for (let place = start; place < end; place++) values[place] = this.valueAt(place, axis);
      this.select(middle, start, end - 1, values);
    }
    this.splits[node] = this.valueAt(middle, axis);
    this.build(2 * node, start, middle, values);
    this.build(2 * node + 1, middle, end, values);
  }

  private widestAxis(start: number, end: number): number {
    const stride = ceil((end - start) / SAMPLES);
    let widest = 0;
    for (let axis = 0, spread = 0; axis < this.placement.dimensions; axis++) {
      let low = INFINITY;
      let high = -INFINITY;
      for (let place = start; place < end; place += stride) {
        low = min(low, this.valueAt(place, axis));
        high = max(high, this.valueAt(place, axis));
      }
      if (high - low <= spread) continue;
      widest = axis;
      spread = high - low;
    }
    return widest;
  }

  /** Hoare's selection: no value before `place` is then larger than the one there, and none after it smaller. */
  private select(place: number, first: number, last: number, values: Float64Array): void {
    const { memberAt } = this;
    for (let left = first, right = last; left < right;) {
      const pivot = values[left + floor((right - left) * PIVOT_SHARE)];
      let up = left;
      let down = right;
      while (up <= down) {
        while (values[up] < pivot) up++;
        while (values[down] > pivot) down--;
        if (up > down) break;
        const value = values[up];
        values[up] = values[down];
        values[down] = value;
        const member = memberAt[up];
        memberAt[up++] = memberAt[down];
        memberAt[down--] = member;
      }
      if (down < place) left = up;
      if (place < up) right = down;
    }
  }
}

/** A node that a search has yet to enter: its places, and how far it lies from the point that is aimed at. */
interface Branch {
  readonly node: number;
  readonly start: number;
  readonly end: number;
  readonly gap: number;
}

/** Those members of a tree that have not been taken out. It serves one search at a time. */
export class Remaining {
  private readonly sizes: Int32Array;
  private readonly isOut: Uint8Array;
  /** The search in progress: the corners of its box, the point to come near, and the places left in its leaf. */
  private readonly low: number[] = [];
  private readonly high: number[] = [];
  private readonly aim: number[] = [];
  private branches: Branch[] = [];
  private place = 0;
  private endOfLeaf = 0;

  constructor(private readonly tree: KdTree) {
    this.sizes = tree.sizes.slice();
    this.isOut = new Uint8Array(tree.memberAt.length);
  }

  get isEmpty(): boolean {
    return this.sizes[1] === 0;
  }

  remove(member: number): void {
    this.change(member, -1);
  }

  restore(member: number): void {
    this.change(member, 1);
  }

  /** Starts a search in the reach of an expected member. It aims at that member, or else at the received one `towards`. */
  around(expected: number, towards?: number): this {
    return this.start(expected, this.tree.placement.radius, towards);
  }

  /** Starts a search of all members, which aims at an expected one. */
  anywhere(expected: number): this {
    return this.start(expected, undefined, undefined);
  }

  /** The next member of the search, or `NO_MEMBER`. Nearer ones tend to come first. */
  next(): number {
    while (this.place < this.endOfLeaf || this.enterLeaf(INFINITY))
      if (this.distanceTo(this.place++) < INFINITY) return this.tree.memberAt[this.place - 1];
    return NO_MEMBER;
  }

  /** About the nearest member of the search, or `NO_MEMBER` if it has none. */
  nearest(): number {
    let best = NO_MEMBER;
    let least = INFINITY;
    for (let leavesLeft = FURTHER_LEAVES; leavesLeft >= 0 && this.enterLeaf(least);) {
      for (let { place } = this; place < this.endOfLeaf; place++) {
        const distance = this.distanceTo(place);
        if (distance >= least) continue;
        best = this.tree.memberAt[place];
        least = distance;
      }
      if (best !== NO_MEMBER) leavesLeft--;
    }
    return best;
  }

  private start(expected: number, radius: Float64Array | undefined, towards: number | undefined): this {
    const { dimensions, received, expected: points } = this.tree.placement;
    for (let axis = 0; axis < dimensions; axis++) {
      const centre = points.coordinates[expected * dimensions + axis];
      const reach = radius === undefined ? INFINITY : radius[expected * dimensions + axis];
      const aim = towards === undefined ? centre : received.coordinates[towards * dimensions + axis];
      this.low[axis] = centre - reach;
      this.high[axis] = centre + reach;
      this.aim[axis] = max(centre - reach, min(centre + reach, aim));
    }
    this.branches = [{ node: 1, start: 0, end: this.isOut.length, gap: 0 }];
    this.place = this.endOfLeaf = 0;
    return this;
  }

  /** Goes to the next leaf that may hold a member in the box and nearer than `least`. Returns whether there is one. */
  private enterLeaf(least: number): boolean {
    const { branches, sizes } = this;
    const { axes, splits } = this.tree;
    while (branches.length > 0) {
      let { node, start, end, gap } = branches.pop()!;
      if (gap >= least) continue;
      while (sizes[node] > 0 && end - start > LEAF_SIZE) {
        const middle = (start + end) >>> 1;
        const axis = axes[node];
        const split = splits[node];
        gap = abs(this.aim[axis] - split);
        const boxSpansSplit = this.low[axis] <= split && split <= this.high[axis];
        node *= 2;
        if (this.aim[axis] <= split) {
          if (boxSpansSplit) branches.push({ node: node + 1, start: middle, end, gap });
          end = middle;
        } else {
          if (boxSpansSplit) branches.push({ node, start, end: middle, gap });
          node++;
          start = middle;
        }
      }
      if (sizes[node] === 0) continue;
      this.place = start;
      this.endOfLeaf = end;
      return true;
    }
    return false;
  }

  /** The largest difference from the aim on one axis. It is Infinity for a member that is taken out or beyond the box. */
  private distanceTo(place: number): number {
    const { low, high, aim } = this;
    if (this.isOut[place] === 1) return INFINITY;
    let distance = 0;
    for (let axis = 0; axis < aim.length; axis++) {
      const at = this.tree.coordinates[place * aim.length + axis];
      if (at < low[axis] || at > high[axis]) return INFINITY;
      distance = max(distance, abs(at - aim[axis]));
    }
    return distance;
  }

  private change(member: number, by: 1 | -1): void {
    const place = this.tree.placeOf[member];
    this.isOut[place] -= by;
    for (let node = 1, start = 0, end = this.isOut.length; ;) {
      this.sizes[node] += by;
      if (end - start <= LEAF_SIZE) return;
      const middle = (start + end) >>> 1;
      node = place < middle ? 2 * node : 2 * node + 1;
      if (place < middle) end = middle;
      else start = middle;
    }
  }
}
