/**
 * Places the members of two collections on a line. A member's place is a weighted sum of the numbers and strings at
 * some paths inside it, so partners lie close, and the bounds say how close.
 */
import type { Quantity } from '../../adapters/quantity.ts';
import type { NumberType, Policy } from '../../precision/policy.ts';
import { abs, Float64Array, hasKey, INFINITY, isFinite, keys, Map, max, min, Set } from '../../runtime/intrinsics.ts';
import { isComplex, isScalar, type Real, toFloat } from '../../scalar/scalar.ts';
import type { DType } from '../../tensor/dtype.ts';
import { isStridedView } from '../../tensor/view.ts';
import { contentOf } from '../../value/atom.ts';
import { partFields } from '../../value/containers/named-parts.ts';
import { isMatcher, kindOf } from '../../value/kind.ts';
import { isNamedParts, isSequence, itemOf, lengthOf, unboxed } from '../../value/sequence.ts';
import type { Walk } from '../engine/walk.ts';
import { largestDrift } from './drift.ts';
import type { Line } from './matching.ts';

/** One side of a pairing. */
export interface Members {
  readonly values: readonly unknown[];
  /** The dtype of those that are plain numbers. */
  readonly dtype: DType;
}

const { imul } = Math;
const UNDERFLOW = 2 * Number.MIN_VALUE;

const MOST_COORDINATES = 256;
const DEEPEST_COORDINATE = 6;

/** A path is left out if more expected members than this accept anything there; each would have to try every partner. */
const MOST_WILD_MEMBERS = 16;

/** Covers the rounding in the weighted sums, and in reading exact numbers as floats. */
const SLACK = 1e-12;

/** One path inside the members. */
interface Coordinate {
  readonly id: number;
  readonly weight: number;
  readonly below: Map<string | number, Coordinate>;
  /** The expected members that hold something there which partners have to match. */
  firm: number;
  /** Those of them that have parts. */
  containers: number;
  /** Where an array keeps this part of a vector with named parts. */
  index?: number;
}

/** FNV-1a, as a number from 0 to 1. */
function hashOf(text: string): number {
  let hash = 0x811c9dc5;
  for (let at = 0; at < min(text.length, 256); at++) hash = imul(hash ^ text.charCodeAt(at), 0x01000193);
  return (hash >>> 0) / 0x100000000;
}

function partAt(container: unknown, step: string | number): unknown {
  if (typeof step === 'number')
    return isSequence(container) && step < lengthOf(container) ? itemOf(container, step) : undefined;
  if (isNamedParts(container)) return partFields(container)[step];
  return typeof container === 'object' && container !== null ? (container as Record<string, unknown>)[step] : undefined;
}

export class Projection {
  private readonly root: Coordinate;
  private size = 0;
  /** Every type of number met. A partner's type is not known beforehand, so the widest of their rules counts. */
  private readonly types = new Set<NumberType>();
  /** Whether partners are sure to lie within radius. If not, the line only says which to try first. */
  private bounded: boolean;

  constructor(
    private readonly walk: Walk,
    private readonly received: Members,
    private readonly expected: Members,
    private readonly policyOf: (expectedIndex: number) => Policy,
  ) {
    this.root = this.newCoordinate();
    this.bounded = (walk.host?.testers.length ?? 0) === 0 && walk.adjust === undefined;
    expected.values.forEach((value, index) => this.chart(value, this.root, policyOf(index), 0));
    this.prune(this.root);
  }

  line(): Line {
    const placeOf = (value: unknown, dtype: DType): number => {
      let place = 0;
      this.read(value, dtype, this.root, undefined, ({ weight }, at) => (place += weight * at));
      return place;
    };
    const [received, expected] = [this.received, this.expected].map(({ values, dtype }) =>
      Float64Array.from(values, (value) => placeOf(value, dtype)),
    );
    const radius = Float64Array.from(expected, (_, index) => (this.bounded ? this.radiusOf(index) : INFINITY));
    return { received, expected, radius };
  }

  /** Which of the `candidates`, indices on the other side, is nearest to a member. */
  nearest(side: 'received' | 'expected', index: number, candidates: readonly number[]): number | undefined {
    const [own, other] = side === 'received' ? [this.received, this.expected] : [this.expected, this.received];
    const pointOf = ({ values, dtype }: Members, member: number): Float64Array => {
      const point = new Float64Array(this.size);
      this.read(values[member], dtype, this.root, undefined, ({ id }, at) => (point[id] = at));
      return point;
    };
    const point = pointOf(own, index);
    let [best, least]: [number | undefined, number] = [candidates[0], INFINITY];
    for (const candidate of candidates) {
      const distance = pointOf(other, candidate).reduce((total, at, id) => total + abs(at - point[id]), 0);
      if (distance < least) [best, least] = [candidate, distance];
    }
    return best;
  }

  /** Weights are irregular, so that points of a grid do not share a place, and small, so that no sum overflows. */
  private newCoordinate(): Coordinate {
    const id = this.size++;
    return {
      id,
      weight: (1 + hashOf(`${id * 7919} weight`)) / (4 * MOST_COORDINATES),
      below: new Map(),
      firm: 0,
      containers: 0,
    };
  }

  private resolve(given: unknown): unknown {
    const value = this.walk.resolver.resolve(given);
    return kindOf(value) === 'quantity' ? this.resolve((value as Quantity).value) : value;
  }

  /** Whether an expected value leaves its partner free to hold anything, or to hold it elsewhere. */
  private isWild(given: unknown, policy: Policy): boolean {
    return given === undefined || policy.ignored || isMatcher(given);
  }

  private below(container: unknown, step: string | number, policy: Policy): Policy | undefined {
    if (isNamedParts(container)) {
      const index = container.names.indexOf(step as string);
      return policy.unordered || index < 0 ? undefined : policy.atPart(index, container.names[index]);
    }
    if (typeof step === 'string')
      return kindOf(container) === 'object' && hasKey(container as object, step) ? policy.atKey(step) : undefined;
    return policy.unordered ? undefined : policy.atIndex(step);
  }

  /** Adds the paths of one expected member. */
  private chart(given: unknown, coordinate: Coordinate, policy: Policy | undefined, depth: number): void {
    if (policy === undefined || this.isWild(given, policy)) return;
    coordinate.firm++;
    if (typeof given !== 'object' || depth === DEEPEST_COORDINATE) return;
    const value = this.resolve(given);
    if (!isScalar(value)) coordinate.containers++;
    let steps: readonly (string | number)[] = [];
    if (isNamedParts(value)) steps = value.names;
    else if (isSequence(value))
      steps = Array.from({ length: min(lengthOf(value), MOST_COORDINATES / 4) }, (_, index) => index);
    else if (kindOf(value) === 'object') steps = keys(value as object).slice(0, MOST_COORDINATES / 4);
    for (const step of steps) {
      if (!coordinate.below.has(step) && this.size < MOST_COORDINATES) coordinate.below.set(step, this.newCoordinate());
      const next = coordinate.below.get(step);
      if (next === undefined) continue;
      if (isNamedParts(value)) next.index = value.names.indexOf(step as string);
      this.chart(partAt(value, step), next, this.below(value, step, policy), depth + 1);
    }
  }

  private prune(coordinate: Coordinate): void {
    for (const [step, next] of coordinate.below) {
      if (coordinate.containers - next.firm > max(MOST_WILD_MEMBERS, next.firm)) coordinate.below.delete(step);
      else this.prune(next);
    }
  }

  /**
   * Shows `take` each coordinate of a value. With the policy of an expected member, it also gives the policy of each
   * number, and returns false if a partner could differ freely at some coordinate.
   */
  private read(
    given: unknown,
    dtype: DType,
    coordinate: Coordinate,
    policy: Policy | undefined,
    take: (coordinate: Coordinate, at: number, numberPolicy?: Policy) => void,
  ): boolean {
    if (policy !== undefined && this.isWild(given, policy)) return false;
    const boxed = this.resolve(given);
    const value = unboxed(boxed);
    if (isComplex(value)) {
      // It may match a real number or a plain { re, im }, which lie elsewhere on the line.
      this.bounded = false;
      if (isFinite(value.re + value.im)) take(coordinate, value.re / 2 + value.im / 3);
    } else if (isScalar(value)) {
      this.types.add(typeof value !== 'number' ? 'int64' : isStridedView(boxed) ? boxed.dtype : dtype);
      const at = toFloat(value as Real);
      if (isFinite(at)) take(coordinate, at, policy);
      else if (typeof value !== 'number') this.bounded = false;
    } else if (typeof value === 'string') take(coordinate, hashOf(value));
    else if (typeof value === 'object' && value !== null) {
      if (kindOf(value) === 'atom') {
        const content = contentOf(value);
        if (typeof content === 'number' || typeof content === 'string') take(coordinate, hashOf(`${content}`));
        return true;
      }
      let firm = true;
      for (const [step, next] of coordinate.below) {
        const below = policy === undefined ? undefined : this.below(value, step, policy);
        if (policy !== undefined && below === undefined) return false;
        firm =
          this.read(partAt(value, isSequence(value) ? (next.index ?? step) : step), 'float64', next, below, take) &&
          firm;
      }
      return firm;
    }
    return true;
  }

  private radiusOf(index: number): number {
    let radius = 0;
    const firm = this.read(
      this.expected.values[index],
      this.expected.dtype,
      this.root,
      this.policyOf(index),
      ({ weight }, at, policy) => {
        let drift = 0;
        if (policy !== undefined) {
          // The coarser of two types is one of them, and an exact type may meet any.
          for (const type of this.types)
            for (const other of this.types) drift = max(drift, largestDrift(abs(at), policy.ruleFor(type, other)));
          if (policy.ratio > 0) drift = INFINITY;
        }
        radius += weight * (drift + (drift + abs(at)) * SLACK) + UNDERFLOW;
      },
    );
    return firm ? radius : INFINITY;
  }
}
