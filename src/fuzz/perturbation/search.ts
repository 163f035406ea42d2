/** The values that a number can take on one side of itself, and the search among them for where closeness ends. */
import type { FloatFormat } from '../../float/formats.ts';
import { nearestIn, spacingAt } from '../../float/grid.ts';
import { abs, BigInt, floor, isFinite, max, min } from '../../runtime/intrinsics.ts';
import { decimal, type Exact, fraction } from '../../scalar/exact.ts';
import type { Real } from '../../scalar/scalar.ts';

export type Sign = 1 | -1;

/** Points in order of their distance from `start`, up to `end`. */
export interface SearchSpace<Point> {
  readonly start: Point;
  readonly end: Point;
  valueAt(point: Point): Real;
  /** The point whose value is about `distance` further on, or `end`. */
  further(point: Point, distance: number): Point;
  /** A point about twice as far from `start`, or `end`. */
  doubled(point: Point): Point;
  /** The point nearest to a `share` of the way from `a` to `b`. Half way, it is neither of them unless they touch. */
  between(a: Point, b: Point, share: number): Point;
}

/** By doubling and then bisection: the last point that passes, and the one after it, unless all pass. */
export function findEdge<Point>(space: SearchSpace<Point>, passes: (value: Real) => boolean): [Point, Point?] {
  let inside = space.start;
  let outside = inside;
  do {
    inside = outside;
    if (inside === space.end) return [inside];
    outside = space.doubled(inside);
  } while (passes(space.valueAt(outside)));
  for (;;) {
    const middle = space.between(inside, outside, 0.5);
    if (middle === inside || middle === outside) return [inside, outside];
    if (passes(space.valueAt(middle))) inside = middle;
    else outside = middle;
  }
}

/** The finite values of a format. `guess` is about how far off the edge is, which saves steps and changes no result. */
export function floatSpace(start: number, sign: Sign, format: FloatFormat, guess: number): SearchSpace<number> {
  const onGrid = (x: number, low: number, high: number): number => nearestIn(min(max(x, low), high), format);
  const further = (x: number, distance: number): number => onGrid(x + sign * distance, -format.max, format.max);
  return {
    start,
    end: sign * format.max,
    valueAt: (x) => x,
    further,
    doubled: (x) => further(x, max(abs(x - start), spacingAt(x, format), guess)),
    between(a, b, share) {
      const x = isFinite(b - a) ? a + (b - a) * share : a * (1 - share) + b * share;
      return share === 1 ? b : onGrid(x, min(a, b), max(a, b));
    },
  };
}

const SHARE_UNITS = 2 ** 30;

/** Whole numbers. Without an `end`, they go on further than any bound that some value fails, in the finest units too. */
export function integerSpace(
  start: bigint,
  sign: Sign,
  valueAt: (count: bigint) => Real,
  end = BigInt(sign) * (((start < 0n ? -start : start) + 1n) << 2200n),
): SearchSpace<bigint> {
  const held = (count: bigint): bigint => ((sign > 0 ? count > end : count < end) ? end : count);
  return {
    start,
    end,
    valueAt,
    further: (count, distance) => (isFinite(distance) ? held(count + BigInt(sign * floor(distance))) : end),
    doubled: (count) => held(count + (count - start) + BigInt(sign)),
    between: (a, b, share) => a + ((b - a) * BigInt(floor(share * SHARE_UNITS))) / BigInt(SHARE_UNITS),
  };
}

/** Digits by which a unit is finer than the number's own last place, and than its tolerance. */
const EXTRA_DIGITS = 6;

/** A decimal or a fraction has no next value, so it moves by small units. */
export function exactSpace(value: Exact, sign: Sign, tolerance: number): SearchSpace<bigint> {
  const digits = EXTRA_DIGITS + (tolerance > 0 && tolerance < 1 ? -floor(Math.log10(tolerance)) : 0);
  const scale = 10n ** BigInt(digits);
  const denominator = value.denominator * scale;
  const valueAt = (count: bigint): Exact => {
    if (value.type !== 'decimal') return fraction(count, denominator);
    const [, minus, first, rest] = /^(-?)(\d)(\d*)$/.exec(String(count))!;
    const kept = rest.replace(/0+$/, '');
    const exponent = count === 0n ? 0 : rest.length + 1 - String(denominator).length;
    return decimal(`${minus}${first}${kept === '' ? '' : '.'}${kept}e${exponent}`) as Exact;
  };
  const units = integerSpace(value.numerator * scale, sign, valueAt);
  return { ...units, further: (count, distance) => units.further(count, distance * Number(denominator)) };
}
