/**
 * Gives the members of two collections coordinates. Each is a weighted sum of the numbers at some paths, so partners lie
 * close, and the bounds say how close. Each path is weighted by how finely its bound tells numbers apart.
 */
import type { NumberRule } from '../../precision/number-rule.ts';
import type { NumberType, Policy } from '../../precision/policy.ts';
import { abs, BigInt, Float64Array, INFINITY, isFinite, Map, max, min, toNumber } from '../../runtime/intrinsics.ts';
import type { Scalar } from '../../scalar/scalar.ts';
import type { Walk } from '../engine/walk.ts';
import { circularDistance } from '../numbers/period.ts';
import { largestDrift } from './drift.ts';
import { MemberReader, mixed, type Taker } from './member-reader.ts';
import { type Members, PathTree, type PathNode } from './path-tree.ts';
import { atOnePoint, isCrowded, type Placement, pointsAt } from './placement.ts';

const { sin } = Math;
const UNDERFLOW = 2 * Number.MIN_VALUE;

/** The rounding in one term of a sum, and in reading an exact number as a float, as a share of the sum. */
const SLACK = 2 ** -49;

/** A number's bound spans about 1, and what has to be equal spans this much. */
const LABEL_WEIGHT = 1e9;
const LARGEST_TERM = 1e297;

/** So few members are paired faster by trying all than by giving them coordinates. */
const FEW_MEMBERS = 6;

/** How far the tree looks into members. It looks further only while too many of them share a place. */
const WIDTHS = [16, 128, 1024];

/** Further paths share these coordinates. Labels go to the first. */
const MOST_DIMENSIONS = 8;

/** From this size on, rounding hides neighbouring ids from each other. Their remainders by a prime still differ. */
const LARGE_ID = 2 ** 40;
const ID_MODULUS = LARGE_ID - 87;

/** How the numbers at one node become terms of a sum. */
interface Axis {
  /** The coordinate that they add to. */
  readonly dimension: number;
  /** Whether they are large whole numbers that match only their equals. */
  readonly holdsLargeIds: boolean;
  /** Irregular, so that the points of a grid do not share a sum. 0 where the members are all alike. */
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

/** The rule for each pair of the types at a node. The coarser of two types is one of them, and text is read as float64. */
function rulesAt(node: PathNode): NumberRule[] {
  const types: NumberType[] = [...(node.types ?? []), ...(node.option ? (['float64'] as const) : [])];
  return types.flatMap((type) => types.map((other) => policyOfNumbers(node).ruleFor(type, other)));
}

function holdsLargeIds(node: PathNode): boolean {
  const largest = max(-node.low, node.high);
  // A float beyond 2⁵³ may match a bigint that is not its value.
  if (largest < LARGE_ID || node.hasFractions || node.largestFloat >= 2 ** 53 || node.option?.drift) return false;
  const asksEquality = (rule: NumberRule): boolean =>
    holdsIds(node, rule, node.largestFloat) || (rule.period === 0 && largestDrift(largest, rule) < 1);
  return rulesAt(node).every(asksEquality);
}

function remainderOf(id: Scalar): number {
  return typeof id === 'bigint' ? toNumber(id % BigInt(ID_MODULUS)) : (id as number) % ID_MODULUS;
}

export class Projection {
  private reader!: MemberReader;
  private axes: (Axis | undefined)[] = [];
  /** How many axes have a weight. */
  private weighted = 0;

  constructor(
    private readonly walk: Walk,
    private readonly received: Members,
    private readonly expected: Members,
    private readonly policyOf: (expectedIndex: number) => Policy,
  ) {}

  place(): Placement {
    const [received, expected] = [this.received.values.length, this.expected.values.length];
    const isWorthIt = min(received, expected) > FEW_MEMBERS && this.walk.may.placeMembers;
    return isWorthIt ? this.placeByContent() : atOnePoint(received, expected);
  }

  placeByContent(): Placement {
    for (let round = 0; ; round++) {
      const tree = new PathTree(this.walk, this.expected, this.policyOf, WIDTHS[round]);
      this.reader = new MemberReader(tree);
      let placement = this.placeAlongTree();
      // The received side may have shown that what looked like ids are none.
      if (tree.nodes.some((node) => this.axes[node.id]?.holdsLargeIds && !holdsLargeIds(node)))
        placement = this.placeAlongTree();
      if (round === WIDTHS.length - 1 || !tree.truncated || !isCrowded(placement)) return placement;
    }
  }

  /** Which of the `candidates`, indices on the other side, is nearest to a member. */
  nearest(side: 'received' | 'expected', index: number, candidates: readonly number[]): number | undefined {
    this.reader ??= new MemberReader(new PathTree(this.walk, this.expected, this.policyOf, WIDTHS[1]));
    const [own, other] = side === 'received' ? [this.received, this.expected] : [this.expected, this.received];
    const pointOf = (members: Members, member: number): Map<PathNode, number> => {
      const point = new Map<PathNode, number>();
      this.reader.readMember(members, member, (node, at, number) =>
        point.set(node, (point.get(node) ?? 0) + (number === undefined ? at : this.folded(node, at))),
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

  private placeAlongTree(): Placement {
    const { reader } = this;
    this.weighted = 0;
    this.axes = reader.tree.nodes.map((node) => (node.types && !node.dropped ? this.newAxis(node) : undefined));
    const dimensions = max(1, min(this.weighted, MOST_DIMENSIONS));
    // The received side comes first, since its types of number widen the bounds.
    const received = this.coordinatesOf(this.received, dimensions);
    const radius = new Float64Array(this.expected.values.length * dimensions);
    const expected = this.coordinatesOf(this.expected, dimensions, radius);
    // Where partners may lie anywhere, the coordinates only say which to try first.
    if (!reader.bounded || !this.walk.may.boundPartners) radius.fill(INFINITY);
    return { dimensions, received: pointsAt(received, dimensions), expected: pointsAt(expected, dimensions), radius };
  }

  /** Returns the coordinates of one side, and fills in their `radius` if it is given. */
  private coordinatesOf(members: Members, dimensions: number, radius?: Float64Array): Float64Array {
    const { reader } = this;
    const coordinates = new Float64Array(members.values.length * dimensions);
    const magnitudes = new Float64Array(dimensions);
    let [start, terms] = [0, 0];
    const take: Taker = (node, given, number) => {
      terms++;
      if (number === undefined) {
        const term = LABEL_WEIGHT * (1 + mixed(~node.id)) * given;
        coordinates[start] += term;
        magnitudes[0] += term;
        return;
      }
      const axis = this.axes[node.id];
      if (axis === undefined || axis.weight === 0) return;
      const { weight, dimension } = axis;
      const at = axis.holdsLargeIds ? remainderOf(number) : given;
      const coordinate = this.coordinate(node, at);
      coordinates[start + dimension] += max(-LARGEST_TERM, min(LARGEST_TERM, weight * coordinate));
      if (radius === undefined) return;
      magnitudes[dimension] += weight * max(abs(at), abs(coordinate), node.merged ? node.high / 2 - node.low / 2 : 0);
      radius[start + dimension] += weight * this.driftAt(node, abs(at));
    };
    for (let index = 0; index < members.values.length; index++, start += dimensions) {
      terms = 0;
      reader.readMember(members, index, take);
      if (radius === undefined) continue;
      const isOpen = reader.isOpen || reader.tree.wildAt[index]?.some(({ dropped }) => !dropped);
      for (let dimension = 0; dimension < dimensions; dimension++) {
        const rounding = (terms + 1) * ((radius[start + dimension] + magnitudes[dimension]) * SLACK + UNDERFLOW);
        radius[start + dimension] += isOpen ? INFINITY : rounding;
        magnitudes[dimension] = 0;
      }
    }
    return coordinates;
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
    const hasLargeIds = holdsLargeIds(node);
    const unit = hasLargeIds ? 0.5 : max(holdsIds(node, rule, largest) ? min(bound, 0.5) : bound, largest * 1e-12);
    const tellsApart = hasLargeIds || high - low > unit || (id === 0 && high >= low);
    return {
      dimension: tellsApart ? this.weighted++ % MOST_DIMENSIONS : 0,
      holdsLargeIds: hasLargeIds,
      weight: tellsApart ? (1 + mixed(id + 1)) / min(max(unit, 1e-200), 1e12) : 0,
      period,
      unsigned: isPlain && !!policy.option('upToSign'),
      rules: undefined,
    };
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
    if (this.mayForgive(policy)) return INFINITY;
    const axis = this.axisAt(node);
    if (axis.holdsLargeIds) return 0;
    let drift = 0;
    for (const rule of (axis.rules ??= rulesAt(node))) {
      const most = largestDrift(magnitude, rule);
      if (!holdsIds(node, rule, magnitude + most)) drift = max(drift, most);
    }
    return drift;
  }

  /** Whether a member may hold an array so long that `maxMismatchRatio` forgives one of its numbers. */
  private mayForgive({ ratio }: Policy): boolean {
    const { truncated, hasUncounted, largest } = this.reader.tree;
    return ratio > 0 && (truncated || hasUncounted || 1 / largest <= ratio);
  }
}
