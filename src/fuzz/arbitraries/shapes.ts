import type * as fc from 'fast-check';
import { checkCount } from '../../precision/validate.ts';
import { checkOptionKeys } from '../../runtime/choices.ts';
import { floor, isArray, isInteger, max, min } from '../../runtime/intrinsics.ts';
import { ELEMENT_LIMIT, pastLimit } from '../../runtime/limits.ts';
import { sizeOf } from '../../tensor/layout.ts';
import { byHalves, shrinkable } from '../shrinkable.ts';

/** Which shapes `shapes` gives. A default gives way to the constraints that are named. */
export interface ShapesConstraints {
  /** The fewest axes. Default: 0, a single number. */
  readonly minRank?: number | undefined;
  /** The most axes, up to 64. Default: 3. */
  readonly maxRank?: number | undefined;
  /** The smallest size of an axis; 0 allows empty tensors. Default: 1. */
  readonly minSide?: number | undefined;
  /** The largest size of an axis. Default: 5 more than `minSide`. */
  readonly maxSide?: number | undefined;
  /** The most elements in all. Default: 1,000, or what the longest axis or the smallest shape needs. */
  readonly maxSize?: number | undefined;
}

type Limits = Readonly<Record<keyof ShapesConstraints, number>>;

const MOST_AXES = 64;

function filled(rank: number, side: number): number[] {
  return Array.from({ length: rank }, () => side);
}

function checkConstraints(constraints: ShapesConstraints): Limits {
  checkOptionKeys('shapes()', constraints, ['minRank', 'maxRank', 'minSide', 'maxSide', 'maxSize']);
  for (const [name, count] of Object.entries(constraints)) if (count !== undefined) checkCount(count, name);
  const { minRank = 0, maxRank = max(minRank, 3) } = constraints;
  const { minSide = min(constraints.maxSide ?? 1, constraints.maxSize ?? 1, 1), maxSide = minSide + 5 } = constraints;
  const contradiction = (text: string): Error => new RangeError(`ulpwise: no shape fits, since ${text}.`);
  if (minRank > maxRank) throw contradiction(`minRank ${minRank} is above maxRank ${maxRank}`);
  if (minSide > maxSide) throw contradiction(`minSide ${minSide} is above maxSide ${maxSide}`);
  if (maxRank > MOST_AXES) throw new RangeError(`ulpwise: shapes() gives at most ${MOST_AXES} axes, not ${maxRank}.`);

  const smallestAt = (rank: number): number => sizeOf(filled(rank, minSide));
  const oneLongAxis = maxSide * max(smallestAt(max(minRank - 1, 0)), 1);
  const { maxSize = max(1000, smallestAt(minRank), min(oneLongAxis, ELEMENT_LIMIT.most)) } = constraints;
  if (max(maxSize, maxSide) > ELEMENT_LIMIT.most) throw pastLimit(ELEMENT_LIMIT, 'Ask shapes() for less.');
  const ranks = [...filled(maxRank + 1, 0).keys()].filter((rank) => rank >= minRank && smallestAt(rank) <= maxSize);
  if (ranks.length === 0) {
    throw contradiction(`${minRank} axes of minSide ${minSide} hold more than maxSize ${maxSize}`);
  }
  return { minRank: ranks[0], maxRank: ranks[ranks.length - 1], minSide, maxSide, maxSize };
}

function randomShape(random: fc.Random, { minRank, maxRank, minSide, maxSide, maxSize }: Limits): number[] {
  const shape = filled(random.nextInt(minRank, maxRank), minSide);
  // Axes grow from a random one on, so that `maxSize` does not always cut the last ones short.
  const first = random.nextInt(0, max(shape.length - 1, 0));
  for (let turn = 0; turn < shape.length; turn++) {
    const axis = (first + turn) % shape.length;
    const others = sizeOf(shape.with(axis, 1));
    const longest = others === 0 ? maxSide : min(maxSide, floor(maxSize / others));
    // A side may be past the 32 bits of `nextInt`.
    shape[axis] = minSide + Number(random.nextBigInt(0n, BigInt(longest - minSide)));
  }
  return shape;
}

function fits(shape: unknown, { minRank, maxRank, minSide, maxSide, maxSize }: Limits): boolean {
  if (!isArray(shape) || shape.length < minRank || shape.length > maxRank) return false;
  return shape.every((side) => isInteger(side) && side >= minSide && side <= maxSide) && sizeOf(shape) <= maxSize;
}

function* simplerShapes(shape: readonly number[], limits: Limits): Generator<number[]> {
  for (let axis = 0; axis < shape.length; axis++) {
    const fewer = shape.toSpliced(axis, 1);
    if (fits(fewer, limits)) yield fewer;
  }
  for (let axis = 0; axis < shape.length; axis++) {
    for (const side of byHalves(shape[axis], limits.minSide)) yield shape.with(axis, side);
  }
}

/** Shapes of tensors, such as `[2, 3]`. They shrink to fewer and shorter axes. */
export function shapes(constraints: ShapesConstraints = {}): fc.Arbitrary<number[]> {
  const limits = checkConstraints(constraints);
  return shrinkable<number[], readonly number[]>({
    generate: (random) => randomShape(random, limits),
    simpler: (shape) => simplerShapes(shape, limits),
    valueOf: (shape) => [...shape],
    canShrink: (shape) => fits(shape, limits),
  });
}
