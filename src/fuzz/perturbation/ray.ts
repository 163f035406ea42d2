/** The values that a number can take on one side of itself, and the search along them for where closeness ends. */
import type { FloatFormat } from '../../float/formats.ts';
import { nearestIn, spacingAt } from '../../float/grid.ts';
import { abs, BigInt, floor, isFinite, max, min } from '../../runtime/intrinsics.ts';
import { decimal, type Exact, fraction } from '../../scalar/exact.ts';

export type Direction = 1 | -1;

/** Points in order of their distance from `start`, up to `end`. */
export interface Ray<Point> {
  readonly start: Point;
  readonly end: Point;
  /** A point about twice as far from `start`, or `end`. */
  beyond(point: Point): Point;
  /** The point nearest to a `share` of the way from `a` to `b`. Half way, it is neither of them unless they touch. */
  between(a: Point, b: Point, share: number): Point;
}

/** The last point that passes, and the one after it, which fails. A ray that passes to its end has none. */
export function findEdge<Point>(
  ray: Ray<Point>,
  passes: (point: Point) => boolean,
): { inside: Point; outside?: Point } {
  let inside = ray.start;
  let outside = inside;
  do {
    inside = outside;
    if (inside === ray.end) return { inside };
    outside = ray.beyond(inside);
  } while (passes(outside));
  for (;;) {
    const middle = ray.between(inside, outside, 0.5);
    if (middle === inside || middle === outside) return { inside, outside };
    if (passes(middle)) inside = middle;
    else outside = middle;
  }
}

/** The finite values of a format. `guess` is about how far off the edge is, which saves steps and changes no result. */
export function floatRay(start: number, direction: Direction, format: FloatFormat, guess: number): Ray<number> {
  const onGrid = (x: number, low: number, high: number): number => nearestIn(min(max(x, low), high), format);
  return {
    start,
    end: direction * format.max,
    beyond(point) {
      const leap = max(abs(point - start), spacingAt(point, format), guess);
      return onGrid(point + direction * leap, -format.max, format.max);
    },
    between(a, b, share) {
      const x = isFinite(b - a) ? a + (b - a) * share : a * (1 - share) + b * share;
      return share === 1 ? b : onGrid(x, min(a, b), max(a, b));
    },
  };
}

/** No bound is this large, even counted in the finest units of `unitsOf`, unless it lets every value pass. */
function outOfReach(start: bigint): bigint {
  return ((start < 0n ? -start : start) + 1n) << 2200n;
}

const SHARE_UNITS = 2 ** 30;

/** Whole numbers, up to `end` if there is one. */
export function integerRay(
  start: bigint,
  direction: Direction,
  end = BigInt(direction) * outOfReach(start),
): Ray<bigint> {
  return {
    start,
    end,
    beyond(point) {
      const next = point + (point - start) + BigInt(direction);
      return (direction > 0 ? next > end : next < end) ? end : next;
    },
    between: (a, b, share) => a + ((b - a) * BigInt(floor(share * SHARE_UNITS))) / BigInt(SHARE_UNITS),
  };
}

/** Digits by which a unit is finer than the number's own last place, and than its tolerance. */
const EXTRA_DIGITS = 6;

/** A decimal or a fraction has no next value, so it moves by small units. Gives it in those, and the way back. */
export function unitsOf(value: Exact, tolerance: number): { count: bigint; valueAt: (count: bigint) => Exact } {
  const digits = EXTRA_DIGITS + (tolerance > 0 && tolerance < 1 ? -floor(Math.log10(tolerance)) : 0);
  const scale = 10n ** BigInt(digits);
  const denominator = value.denominator * scale;
  const asDecimal = (count: bigint): Exact => {
    const [, sign, first, rest] = /^(-?)(\d)(\d*)$/.exec(String(count))!;
    const kept = rest.replace(/0+$/, '');
    const exponent = count === 0n ? 0 : rest.length + 1 - String(denominator).length;
    return decimal(`${sign}${first}${kept === '' ? '' : '.'}${kept}e${exponent}`) as Exact;
  };
  return {
    count: value.numerator * scale,
    valueAt: value.type === 'decimal' ? asDecimal : (count) => fraction(count, denominator),
  };
}
