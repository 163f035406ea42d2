import type * as fc from 'fast-check';
import { formatOf } from '../../float/arguments.ts';
import { type FloatDType, type FloatFormat, powerOfTwo, storedExponent } from '../../float/formats.ts';
import { binadeOf, nearestIn } from '../../float/grid.ts';
import { valueAbove, valueBelow } from '../../float/neighbours.ts';
import { checkFlag } from '../../precision/validate.ts';
import { checkOptionKeys } from '../../runtime/choices.ts';
import { abs, floor, INFINITY, is, isFinite, NOT_A_NUMBER, toNumber } from '../../runtime/intrinsics.ts';
import { byHalves, pick, shrinkable } from '../shrinkable.ts';

/** Which floats `hardFloats` gives. */
export interface HardFloatsConstraints {
  /** Every number is a value of this type. Default: `'float64'`. */
  readonly dtype?: FloatDType | undefined;
  /** NaN and the infinities come up too. Default: false. */
  readonly nonFinite?: boolean | undefined;
}

/** Generates a magnitude of one kind. */
type Source = (random: fc.Random) => number;

/** A kind that is listed twice comes up twice as often. */
function sourcesOf(format: FloatFormat): Source[] {
  const { minSubnormal, minNormal, max, epsilon } = format;
  const [lowest, highest] = [storedExponent(minNormal), storedExponent(max)];
  const lastFraction = BigInt(1 / epsilon - 1);
  const fraction: Source = (random) => toNumber(random.nextBigInt(0n, lastFraction)) * epsilon;
  const orNeighbour = (random: fc.Random, x: number): number =>
    pick(random, [x, valueAbove(x, format), valueBelow(x, format)]);

  const landmark: Source = (random) => pick(random, [minSubnormal, minNormal - minSubnormal, minNormal, epsilon, 1]);
  const largest: Source = (random) => pick(random, [max, max, valueBelow(max, format), max / 2]);
  const subnormal: Source = (random) => fraction(random) * minNormal;
  const anyPower: Source = (random) =>
    orNeighbour(random, powerOfTwo(random.nextInt(lowest + 1 - format.significandBits, highest)));
  // From 1/ε on every value is whole, and from 2/ε on not every whole number is a value.
  const notablePower: Source = (random) => orNeighbour(random, pick(random, [0.5, 1, 1, 2, 1 / epsilon, 2 / epsilon]));
  const anyNormal: Source = (random) => (1 + fraction(random)) * powerOfTwo(random.nextInt(lowest, highest));
  const ordinary: Source = (random) => (1 + fraction(random)) * powerOfTwo(random.nextInt(-8, 8));
  return [() => 0, landmark, largest, subnormal, anyPower, anyPower, notablePower, anyNormal, anyNormal, ordinary];
}

/** Each is nearer to 1 in its exponent, or has fewer bits, or has lost its sign. 0 is the simplest of all. */
function* simplerFloats(x: number, format: FloatFormat): Generator<number> {
  if (is(x, 0)) return;
  yield 0;
  if (x === 0) return;
  if (!isFinite(x)) return yield* x === -INFINITY ? [1, -format.max, INFINITY] : [1, format.max];
  if (x < 0) yield -x;
  if (abs(x) < format.minNormal) {
    // Scaling a subnormal up is exact.
    yield* [1, format.minNormal].map((size) => (x < 0 ? -size : size));
    if (abs(x) !== format.minSubnormal) yield x < 0 ? -format.minSubnormal : format.minSubnormal;
    return;
  }
  const binade = binadeOf(abs(x), format);
  const significand = x / binade;
  for (const exponent of byHalves(storedExponent(binade), 0)) yield significand * powerOfTwo(exponent);
  let previous = 0;
  for (let scale = 1; ; scale *= 2) {
    const cut = floor(abs(significand) * scale) / scale;
    if (cut === abs(significand)) return;
    if (cut !== previous) yield (x < 0 ? -cut : cut) * binade;
    previous = cut;
  }
}

/**
 * Floats where numerical code goes wrong: ±0, subnormals, powers of two and their neighbours, and the extremes, among
 * others of every size. They shrink towards 0, then towards 1 and few bits.
 */
export function hardFloats(constraints: HardFloatsConstraints = {}): fc.Arbitrary<number> {
  checkOptionKeys('hardFloats()', constraints, ['dtype', 'nonFinite']);
  const { dtype, nonFinite = false } = constraints;
  checkFlag(nonFinite, 'nonFinite');
  const format = formatOf(dtype);
  const sources = sourcesOf(format);
  if (nonFinite) sources.push((random) => pick(random, [INFINITY, INFINITY, NOT_A_NUMBER]));
  return shrinkable<number, number>({
    generate: (random) => pick(random, sources)(random) * pick(random, [1, -1]),
    simpler: (x) => simplerFloats(x, format),
    valueOf: (x) => x,
    canShrink: (x) => typeof x === 'number' && is(nearestIn(x, format), x) && (nonFinite || isFinite(x)),
  });
}
