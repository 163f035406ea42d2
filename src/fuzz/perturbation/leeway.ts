/** How far one number may move. There is no formula for it here: the edge is found by asking the closeness rule. */
import { closeScalars, NO_SCALE, toleranceAt } from '../../compare/numbers/closeness.ts';
import { numberTypeOf } from '../../compare/numbers/compare-numbers.ts';
import { largestMagnitude } from '../../compare/options/relative-to-array.ts';
import { formats } from '../../float/formats.ts';
import type { NumberRule } from '../../precision/number-rule.ts';
import { BigInt, is, isFinite, toNumber } from '../../runtime/intrinsics.ts';
import { Complex } from '../../scalar/complex.ts';
import { isComplex, isFiniteScalar, magnitudeOf, type Real, type Scalar } from '../../scalar/scalar.ts';
import { DTYPE_FACTS } from '../../tensor/dtype.ts';
import { Resolver } from '../../value/resolver.ts';
import { integerRange } from '../integer-range.ts';
import type { Site } from './outline.ts';
import { findEdge, floatRay, integerRay, unitsOf, type Direction, type Ray } from './ray.ts';

/** The room that a number has in one direction. */
export interface Leeway {
  /** A value that passes, a `share` of the way from the number to the last one that does. */
  within(share: number): Scalar;
  /** The first finite value that fails, if its type has one. */
  readonly outside: Scalar | undefined;
}

/** What is judged when a site's number, or one part of it, moves. */
interface Judged {
  readonly from: Real;
  readonly rule: NumberRule;
  readonly scale: number;
  /** Whether the number is close under some rule, with `from` changed to `to`. */
  passes(to: Real, rule: NumberRule): boolean;
  /** The site's number with `from` changed to `to`. */
  whole(to: Real): Scalar;
}

function judgedAt({ value, storage, policy, nest }: Site, part: 're' | 'im'): Judged | undefined {
  const type = numberTypeOf(value, storage ?? 'float64');
  const rule = policy.ruleFor(type, type);
  const inNest = rule.relativeTo === 'array' && nest !== undefined;
  const scale = inNest ? (nest.scale ??= largestMagnitude(nest.root, nest.policy, new Resolver())) : NO_SCALE;
  const from = isComplex(value) ? value[part] : value;
  const whole = (to: Real): Scalar => {
    if (!isComplex(value)) return to;
    return part === 're' ? new Complex(to as number, value.im) : new Complex(value.re, to as number);
  };
  if (!isComplex(value) || !(policy.names('re') || policy.names('im'))) {
    if (policy.ignored) return undefined;
    return { from, rule, scale, whole, passes: (to, under) => closeScalars(whole(to), value, under, scale) };
  }
  // A pattern that names a part has the two judged apart, as the fields of an object are.
  const partPolicy = policy.atKey(part);
  if (partPolicy.ignored) return undefined;
  const passes: Judged['passes'] = (to, under) => closeScalars(to, from, under, NO_SCALE);
  return { from, rule: partPolicy.ruleFor('float64', 'float64'), scale: NO_SCALE, whole, passes };
}

/** A move that ends on a whole number is cut by this factor, which is not round, so that it ends on no other. */
const SHORT_OF_A_HOLE = 1 - Math.SQRT2 * 1e-4;

function leewayAlong<Point>(ray: Ray<Point>, valueAt: (point: Point) => Real, judged: Judged): Leeway {
  const { rule, from } = judged;
  // Whole numbers that must be equal are holes in the range that passes. The search must not take one for its end.
  const withoutHoles = { ...rule, wholeBelow: 0 };
  const { inside, outside } = findEdge(ray, (point) => judged.passes(valueAt(point), withoutHoles));
  return {
    within(share) {
      const points = [share, share * SHORT_OF_A_HOLE].map((tried) => ray.between(ray.start, inside, tried));
      const point = points.find((each) => judged.passes(valueAt(each), rule));
      return judged.whole(point === undefined ? from : valueAt(point));
    },
    outside: outside === undefined ? undefined : judged.whole(valueAt(outside)),
  };
}

function leewayOf(site: Site, part: 're' | 'im', direction: Direction): Leeway | undefined {
  const judged = isFiniteScalar(site.value) ? judgedAt(site, part) : undefined;
  if (judged === undefined) return undefined;
  const { from, rule, scale } = judged;
  const size = magnitudeOf(from);
  const tolerance = toleranceAt(size, size, rule, scale);
  if (typeof from === 'object') {
    const { count, valueAt } = unitsOf(from, tolerance);
    return leewayAlong(integerRay(count, direction), valueAt, judged);
  }
  const { storage } = site;
  const { family, float } = DTYPE_FACTS[storage ?? 'float64'];
  if (typeof from === 'bigint' || family === 'integer') {
    const end = family === 'integer' || family === 'bigint' ? integerRange(storage!)[direction > 0 ? 1 : 0] : undefined;
    const valueAt = (count: bigint): Real => (typeof from === 'bigint' ? count : toNumber(count));
    return leewayAlong(integerRay(BigInt(from), direction, end), valueAt, judged);
  }
  const ray = floatRay(from, direction, formats[float ?? 'float64'], isFinite(tolerance) ? tolerance : 0);
  const leeway = leewayAlong(ray, (x) => x, judged);
  // The nearest value to a zero, on the side of the other sign, is the other zero.
  const otherZero = direction > 0 ? 0 : -0;
  if (from !== 0 || is(from, otherZero)) return leeway;
  if (!judged.passes(otherZero, rule)) return { ...leeway, outside: judged.whole(otherZero) };
  return { ...leeway, within: (share) => (share < 0.25 ? judged.whole(otherZero) : leeway.within(share)) };
}

/** One way in which a number can move: up or down, and for a complex number, in one of its parts. */
export class Way {
  private found: { leeway: Leeway | undefined } | undefined = undefined;

  constructor(
    readonly site: Site,
    private readonly part: 're' | 'im',
    private readonly direction: Direction,
  ) {}

  /** It is searched for on first use. A number that is ignored or not finite has none. */
  get leeway(): Leeway | undefined {
    return (this.found ??= { leeway: leewayOf(this.site, this.part, this.direction) }).leeway;
  }
}

export function waysOf(site: Site): Way[] {
  const parts = isComplex(site.value) ? (['re', 'im'] as const) : (['re'] as const);
  return parts.flatMap((part) => [new Way(site, part, 1), new Way(site, part, -1)]);
}
