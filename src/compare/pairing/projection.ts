/**
 * Places the members of two collections on a line. A member's place is a weighted sum of all that is in it, so partners
 * lie close, and the bounds say how close. Each path is weighted by how finely its bound tells numbers apart.
 */
import type { NumberRule } from '../../precision/number-rule.ts';
import type { Policy } from '../../precision/policy.ts';
import { abs, Float64Array, INFINITY, isFinite, Map, max, min } from '../../runtime/intrinsics.ts';
import type { DType } from '../../tensor/dtype.ts';
import type { Walk } from '../engine/walk.ts';
import { circularDistance } from '../numbers/period.ts';
import { largestDrift } from './drift.ts';
import { sortedIndices, type Line } from './matching.ts';
import { MemberReader, mixed, type Taker } from './member-reader.ts';
import { PathTree, type PathNode } from './path-tree.ts';

/** One side of a pairing. */
export interface Members {
  readonly values: readonly unknown[];
  /** The dtype of those that are plain numbers. */
  readonly dtype: DType;
}

const { sin } = Math;
const UNDERFLOW = 2 * Number.MIN_VALUE;

/** The rounding in one term of a sum, and in reading an exact number as a float, as a share of the sum. */
const SLACK = 2 ** -49;

/** A number's bound spans about 1 on the line, and what has to be equal spans this much. */
const LABEL_WEIGHT = 1e9;
const LARGEST_TERM = 1e297;

/** How far the tree looks into members. It looks further only while too many of them share a place. */
const WIDTHS = [16, 128, 1024];
const CROWD = 8;

/** How the numbers at one node become terms of the sum. */
interface Axis {
  /** Irregular, so that the points of a grid do not share a place. 0 where the members are all alike. */
  readonly weight: number;
  readonly period: number;
  readonly unsigned: boolean;
  rules: readonly NumberRule[] | undefined;
}

function policyOfNumbers({ policy, option }: PathNode): Policy {
  return option === undefined ? policy : policy.withWholeNames();
}

/** Whether the numbers at a node, up to a magnitude, are all whole and match only their equals. */
function holdsIds(node: PathNode, rule: NumberRule, magnitude: number): boolean {
  return !node.hasFractions && rule.period === 0 && magnitude < rule.wholeBelow;
}

export class Projection {
  private reader!: MemberReader;
  private axes: (Axis | undefined)[] = [];

  constructor(
    private readonly walk: Walk,
    private readonly received: Members,
    private readonly expected: Members,
    private readonly policyOf: (expectedIndex: number) => Policy,
  ) {}

  line(): Line {
    for (let round = 0; ; round++) {
      const tree = new PathTree(this.walk, this.expected, this.policyOf, WIDTHS[round]);
      this.reader = new MemberReader(tree);
      this.axes = tree.nodes.map(() => undefined);
      const line = this.place();
      if (round === WIDTHS.length - 1 || !tree.truncated || !isCrowded(line)) return line;
    }
  }

  /** Which of the `candidates`, indices on the other side, is nearest to a member. */
  nearest(side: 'received' | 'expected', index: number, candidates: readonly number[]): number | undefined {
    this.reader ??= new MemberReader(new PathTree(this.walk, this.expected, this.policyOf, WIDTHS[1]));
    const [own, other] = side === 'received' ? [this.received, this.expected] : [this.expected, this.received];
    const pointOf = (members: Members, member: number): Map<PathNode, number> => {
      const point = new Map<PathNode, number>();
      this.reader.readMember(members, member, (node, at, isLabel) =>
        point.set(node, (point.get(node) ?? 0) + (isLabel ? at : this.folded(node, at))),
      );
      return point;
    };
    const point = pointOf(own, index);
    let [best, least]: [number | undefined, number] = [candidates[0], INFINITY];
    for (const candidate of candidates) {
      const theirs = pointOf(other, candidate);
      let distance = 0;
      for (const [node, at] of theirs) distance += abs(at - (point.get(node) ?? 0));
      for (const [node, at] of point) if (!theirs.has(node)) distance += abs(at);
      if (distance < least) [best, least] = [candidate, distance];
    }
    return best;
  }

  private place(): Line {
    const { reader, walk } = this;
    let [place, magnitude, terms, radius] = [0, 0, 0, 0];
    let measures = false;
    const take: Taker = (node, at, isLabel) => {
      const weight = isLabel ? LABEL_WEIGHT * (1 + mixed(~node.id)) : this.axisAt(node).weight;
      if (weight === 0) return;
      const term = max(-LARGEST_TERM, min(LARGEST_TERM, weight * (isLabel ? at : this.coordinate(node, at))));
      place += term;
      if (!measures) return;
      terms++;
      magnitude += isLabel
        ? term
        : weight * max(abs(at), abs(term / weight), node.merged ? node.high / 2 - node.low / 2 : 0);
      if (!isLabel) radius += weight * this.driftAt(node, abs(at));
    };
    const placeOf = (members: Members, index: number): number => {
      place = magnitude = terms = radius = 0;
      reader.readMember(members, index, take);
      return place;
    };
    // The received side comes first, since its types of number widen the bounds.
    const received = Float64Array.from(this.received.values, (_, index) => placeOf(this.received, index));
    const radii = new Float64Array(this.expected.values.length);
    measures = true;
    const expected = radii.map((_, index) => {
      placeOf(this.expected, index);
      const isOpen = reader.isOpen || reader.tree.wildAt[index]?.some(({ dropped }) => !dropped);
      radii[index] = isOpen ? INFINITY : radius + (terms + 1) * ((radius + magnitude) * SLACK + UNDERFLOW);
      return place;
    });
    // Where partners may lie anywhere, the line only says which to try first.
    const isBounded = reader.bounded && (walk.host?.testers.length ?? 0) === 0 && walk.adjust === undefined;
    return { received, expected, radius: isBounded ? radii : radii.fill(INFINITY) };
  }

  private axisAt(node: PathNode): Axis {
    return (this.axes[node.id] ??= this.newAxis(node));
  }

  private newAxis(node: PathNode): Axis {
    const { id, policy, low, high, option } = node;
    const rule = policyOfNumbers(node).ruleFor('float64', 'float64');
    const isPlain = option?.drift === undefined;
    const period = isPlain ? rule.period : 0;
    const largest = max(abs(low), abs(high), period);
    const bound = option?.drift?.(policy) ?? rule.atol + rule.rtol * (period || largest);
    const unit = max(holdsIds(node, rule, largest) ? min(bound, 0.5) : bound, largest * 1e-12);
    const weight =
      high - low > unit || (id === 0 && high >= low) ? (1 + mixed(id + 1)) / min(max(unit, 1e-200), 1e12) : 0;
    return { weight, period, unsigned: isPlain && !!policy.option('upToSign'), rules: undefined };
  }

  /** Numbers that an option takes for the same go to one place. Like `coordinate`, this stretches no distance. */
  private folded(node: PathNode, at: number): number {
    const { period, unsigned } = this.axisAt(node);
    return period > 0 ? circularDistance(at, 0, period) : unsigned ? abs(at) : at;
  }

  /** Values in any order are summed along a curve, so that {1, 4} and {2, 3} do not share a place. */
  private coordinate(node: PathNode, at: number): number {
    const folded = this.folded(node, at);
    const span = node.high / 2 - node.low / 2;
    if (!node.merged || !(span > 0)) return folded;
    const angle = folded / span / 2;
    return isFinite(angle) ? span * sin(angle + 0.3) : 0;
  }

  private driftAt(node: PathNode, magnitude: number): number {
    const { policy, option } = node;
    if (option?.drift !== undefined) return option.drift(policy);
    if (policy.ratio > 0) return INFINITY;
    // The coarser of two types is one of them, and an exact type may meet any.
    const { types } = this.reader.tree;
    const rules = (this.axisAt(node).rules ??= [...types].flatMap((type) =>
      [...types].map((other) => policyOfNumbers(node).ruleFor(type, other)),
    ));
    let drift = 0;
    for (const rule of rules) {
      const most = largestDrift(magnitude, rule);
      if (!holdsIds(node, rule, magnitude + most)) drift = max(drift, most);
    }
    return drift;
  }
}

/** Whether many expected members have several others within their radius. */
function isCrowded({ expected, radius }: Line): boolean {
  const order = sortedIndices(expected);
  let crowded = 0;
  for (let rank = CROWD; rank < order.length; rank++) {
    const span = isFinite(radius[order[rank]]) ? radius[order[rank]] : 1;
    if (expected[order[rank]] - expected[order[rank - CROWD]] <= span) crowded++;
  }
  return crowded > CROWD;
}
