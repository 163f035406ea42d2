/**
 * Places the members of two collections on a line. A member's place is a weighted sum of all that is in it, so partners
 * lie close, and the bounds say how close. Each path is weighted by how finely its bound tells numbers apart.
 */
import type { NumberRule } from '../../precision/number-rule.ts';
import type { Policy } from '../../precision/policy.ts';
import {
  abs,
  Float64Array,
  hasKey,
  INFINITY,
  isFinite,
  isPlainObject,
  Map,
  max,
  min,
  tagOf,
  toText,
} from '../../runtime/intrinsics.ts';
import type { Step } from '../../runtime/path.ts';
import { isComplex, isScalar, toFloat, type Scalar } from '../../scalar/scalar.ts';
import type { DType } from '../../tensor/dtype.ts';
import { contentOf } from '../../value/atom.ts';
import type { Container, Fields } from '../../value/containers/container.ts';
import { error } from '../../value/containers/error.ts';
import { isAtom, isMatcher, isOpaque, ownKeys } from '../../value/kind.ts';
import { containerOf } from '../../value/parts.ts';
import { isNamedParts, isSequence } from '../../value/sequence.ts';
import type { Walk } from '../engine/walk.ts';
import { numberTypeOf } from '../numbers/compare-numbers.ts';
import { circularDistance } from '../numbers/period.ts';
import { leafOptionFor } from '../options/leaf-options.ts';
import { largestDrift } from './drift.ts';
import { sortedIndices, type Line } from './matching.ts';
import { hasSecondForm, PathTree, plainContainerOf, type PathNode } from './path-tree.ts';

/** One side of a pairing. */
export interface Members {
  readonly values: readonly unknown[];
  /** The dtype of those that are plain numbers. */
  readonly dtype: DType;
}

const { imul, sin } = Math;
const UNDERFLOW = 2 * Number.MIN_VALUE;

/** The rounding in one term of a sum, and in reading an exact number as a float, as a share of the sum. */
const SLACK = 2 ** -49;

/** A number's bound spans about 1 on the line, and what has to be equal spans this much. */
const LABEL_WEIGHT = 1e9;
const LARGEST_TERM = 1e297;

/** How far the tree looks into members. It looks further only while too many of them share a place. */
const WIDTHS = [16, 128, 1024];
const CROWD = 8;

/** FNV-1a with a final mix, as a number from 0 to 1. */
function hashOf(text: string): number {
  let hash = 0x811c9dc5;
  for (let at = 0; at < text.length; at++) hash = imul(hash ^ text.charCodeAt(at), 0x01000193);
  return mixed(hash);
}

function mixed(bits: number): number {
  const once = imul(bits ^ (bits >>> 16), 0x21f0aaad);
  const twice = imul(once ^ (once >>> 15), 0x735a2d97);
  return ((twice ^ (twice >>> 15)) >>> 0) / 0x100000000;
}

/** How the numbers at one node become terms of the sum. */
interface Axis {
  /** Irregular, so that the points of a grid do not share a place. 0 where the members are all alike. */
  readonly weight: number;
  readonly period: number;
  readonly unsigned: boolean;
  rules: readonly NumberRule[] | undefined;
}

/** Is shown each number of a member, and for all else a label from 0 to 1. */
type Taker = (node: PathNode, at: number, isLabel: boolean) => void;

export class Projection {
  private tree!: PathTree;
  private axes: (Axis | undefined)[] = [];
  /** Whether partners are sure to lie within the radius. If not, the line only says which to try first. */
  private bounded: boolean;
  /** Whether the member being read accepts anything at some path. */
  private isOpen = false;
  private budget = 0;

  constructor(
    private readonly walk: Walk,
    private readonly received: Members,
    private readonly expected: Members,
    private readonly policyOf: (expectedIndex: number) => Policy,
  ) {
    this.bounded = (walk.host?.testers.length ?? 0) === 0 && walk.adjust === undefined;
  }

  line(): Line {
    for (let round = 0; ; round++) {
      this.tree = new PathTree(this.walk, this.expected, this.policyOf, WIDTHS[round]);
      this.axes = this.tree.nodes.map(() => undefined);
      const line = this.place();
      if (round === WIDTHS.length - 1 || !this.tree.truncated || !isCrowded(line)) return line;
    }
  }

  /** Which of the `candidates`, indices on the other side, is nearest to a member. */
  nearest(side: 'received' | 'expected', index: number, candidates: readonly number[]): number | undefined {
    this.tree ??= new PathTree(this.walk, this.expected, this.policyOf, WIDTHS[1]);
    const [own, other] = side === 'received' ? [this.received, this.expected] : [this.expected, this.received];
    const pointOf = (members: Members, member: number): Map<PathNode, number> => {
      const point = new Map<PathNode, number>();
      this.readMember(members, member, (node, at, isLabel) =>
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
      this.readMember(members, index, take);
      return place;
    };
    // The received side comes first, since its types of number widen the bounds.
    const received = Float64Array.from(this.received.values, (_, index) => placeOf(this.received, index));
    const radii = new Float64Array(this.expected.values.length);
    measures = true;
    const expected = radii.map((_, index) => {
      placeOf(this.expected, index);
      const isOpen = this.isOpen || this.tree.wildAt[index]?.some(({ dropped }) => !dropped);
      radii[index] = isOpen ? INFINITY : radius + (terms + 1) * ((radius + magnitude) * SLACK + UNDERFLOW);
      return place;
    });
    return { received, expected, radius: this.bounded ? radii : radii.fill(INFINITY) };
  }

  private axisAt(node: PathNode): Axis {
    return (this.axes[node.id] ??= this.newAxis(node));
  }

  private newAxis({ id, policy, low, high, option }: PathNode): Axis {
    const rule = policy.ruleFor('float64', 'float64');
    const isPlain = option?.drift === undefined;
    const period = isPlain ? rule.period : 0;
    const largest = max(abs(low), abs(high), period);
    const unit = max(option?.drift?.(policy) ?? rule.atol + rule.rtol * (period || largest), largest * 1e-12);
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
    const { types } = this.tree;
    const rules = (this.axisAt(node).rules ??= [...types].flatMap((type) =>
      [...types].map((other) => policy.ruleFor(type, other)),
    ));
    let drift = 0;
    for (const rule of rules) drift = max(drift, largestDrift(magnitude, rule));
    return drift;
  }

  private readMember({ values, dtype }: Members, index: number, take: Taker): void {
    this.isOpen = false;
    // A member that has more in it than any expected one is the partner of none that a radius bounds.
    this.budget = 2 * this.tree.largest + 64;
    this.read(values[index], dtype, this.tree.root, take);
  }

  private read(given: unknown, givenDType: DType, node: PathNode | undefined, take: Taker): void {
    if (node === undefined || given === undefined || --this.budget < 0) return;
    const isObject = typeof given === 'object' && given !== null;
    const plain =
      isObject && !node.hasAdapted && node.names === undefined && !node.policy.partial
        ? plainContainerOf(given)
        : undefined;
    if (plain !== undefined) {
      if (!node.universal) take(node, 1, true);
      const { below } = node;
      if (below !== undefined)
        this.tree.eachPart(given, plain, node.policy, (step, part) =>
          this.read(part, 'float64', below.get(step), take),
        );
      return;
    }
    if (isObject && isMatcher(given)) return;
    const [value, dtype] = isObject ? this.tree.unwrap(given, givenDType) : [given, givenDType];
    if (!node.universal && value !== undefined) take(node, 1, true);
    const container = isObject ? containerOf(value) : undefined;
    if (isObject && !this.hasOneForm(given, value, container, node)) this.bounded = false;
    if (isScalar(value)) this.readNumber(value, dtype, node, take);
    else if (
      node.policy.partial &&
      (container === undefined ? isOpaque(value) : container.fields && !isNamedParts(value))
    ) {
      // The keys that are asked for may be inherited, and those that are not asked for may hold anything.
      const fields = (container?.fields!(value) ?? value) as Fields;
      for (const [step, next] of node.below ?? []) {
        if (typeof step === 'number' || next.merged !== node.merged) continue;
        this.isOpen ||= !hasKey(fields, step) || fields[step] === undefined;
        this.read(fields[step], 'float64', next, take);
      }
    } else if (container === undefined) this.readLeaf(value, node, take);
    else if (node.below !== undefined) {
      const { below, names } = node;
      this.isOpen ||= node.policy.partial && isNamedParts(value) && node.hasObjects;
      // An array and a vector with named parts find each other's paths.
      const other = (step: Step): Step =>
        isNamedParts(value)
          ? value.names.indexOf(step as string)
          : isSequence(value)
            ? (names?.[step as number] ?? step)
            : step;
      const isAliased = isNamedParts(value) ? node.hasArrays : names !== undefined;
      this.tree.eachPart(value, container, node.policy, (step, part, _, type) => {
        if (isAliased && typeof other(step) === 'number' && (other(step) as number) < 0) return;
        this.read(part, type, below.get(isAliased ? other(step) : step), take);
      });
    }
  }

  /** Whether every partner of a value lies at the same paths as it does. */
  private hasOneForm(given: object, value: unknown, container: Container | undefined, node: PathNode): boolean {
    const { names, below, hasArrays, hasObjects, policy } = node;
    if (isNamedParts(value)) {
      if (hasArrays) return names === undefined && !hasObjects && !policy.unordered;
      return !hasObjects || [...(below?.keys() ?? [])].every((step) => value.names.includes(step as string));
    }
    if (isPlainObject(given))
      return !node.hasAdapted || (!node.hasOtherNames && ownKeys(given).every((key) => names?.includes(key as string)));
    if (hasObjects && hasSecondForm(given, container)) return container === error && tagOf(value) === 'Error';
    return !(isSequence(value) && node.hasOtherNames);
  }

  private readNumber(value: Scalar, dtype: DType, node: PathNode, take: Taker): void {
    this.tree.types.add(numberTypeOf(value, dtype));
    const at = isComplex(value) ? value.re / 2 + value.im / 3 : toFloat(value);
    // A complex number may match a real one or a plain { re, im }, and an exact one may be beyond the range of floats.
    if (isComplex(value) || (typeof value !== 'number' && !isFinite(at))) this.bounded = false;
    if (isFinite(at)) take(node, at, false);
    else take(node, at === at ? 0.25 : 0.75, true);
  }

  private readLeaf(value: unknown, node: PathNode, take: Taker): void {
    const split = leafOptionFor(value, node.policy)?.split(value);
    split?.numbers.forEach((number, at) => this.read(number, 'float64', node.below?.get(-1 - at), take));
    const content = split?.label ?? (isAtom(value) ? contentOf(value as object) : value);
    if (content === null || (typeof content !== 'object' && typeof content !== 'function' && content !== undefined))
      take(node, hashOf(toText(content)), true);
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
