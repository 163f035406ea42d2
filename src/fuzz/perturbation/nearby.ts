import type * as fc from 'fast-check';
import { matches } from '../../compare/session.ts';
import { followingPlan } from '../../precision/following-plan.ts';
import type { Plan } from '../../precision/plan.ts';
import type { Precision } from '../../precision/types.ts';
import { withMoves } from './assemble.ts';
import { type Way, waysOf } from './leeway.ts';
import { checkedOutline, checkMatchesItself } from './original.ts';
import type { Outline } from './outline.ts';
import { pick, runsOf, shrinkable } from '../shrinkable.ts';

/** A nudge of this many notches goes to the last value that passes. */
const NOTCHES = 2 ** 20;

interface Nudge {
  readonly way: Way;
  readonly notches: number;
}

interface Prepared {
  readonly plan: Plan;
  readonly outline: Outline;
  /** For each number. */
  readonly ways: readonly Way[][];
}

interface Variant {
  readonly prepared: Prepared;
  readonly nudges: readonly Nudge[];
  readonly copy: unknown;
}

/** Of five numbers, one stays and one goes to the very edge. */
function drawNudges(random: fc.Random, ways: Prepared['ways']): Nudge[] {
  return ways.flatMap((choices) => {
    const way = pick(random, choices);
    const kind = random.nextInt(0, 4);
    if (kind === 0 || way.leeway === undefined) return [];
    return [{ way, notches: kind === 1 ? NOTCHES : random.nextInt(1, NOTCHES) }];
  });
}

function* simplerNudges(nudges: readonly Nudge[]): Generator<readonly Nudge[]> {
  for (const [start, end] of runsOf(nudges.length, 1)) yield nudges.toSpliced(start, end - start);
  for (const [at, { way, notches }] of nudges.entries()) {
    if (notches > 1) yield nudges.with(at, { way, notches: notches >> 1 });
  }
}

/**
 * Copies of a value with its numbers anywhere within the bounds, their very edge included, so that
 * `isClose(copy, value, precision)` holds. They shrink back to the value. The precision context is read for each copy.
 *
 * @param precision A whole number means `decimals`. Default: the precision in force.
 */
export function nearby<Value>(value: Value, precision?: Precision | number): fc.Arbitrary<Value> {
  const prepare = followingPlan(precision, (plan): Prepared => {
    const outline = checkedOutline('nearby', value, plan);
    return { plan, outline, ways: outline.sites.map(waysOf) };
  });
  prepare();

  // Moves that each pass can fail together, as when two members of a Set meet. So the walk has the last word.
  const passing = (prepared: Prepared, nudges: readonly Nudge[]): Variant | undefined => {
    const moves = nudges.map(({ way, notches }) => ({ site: way.site, to: way.leeway!.within(notches / NOTCHES) }));
    const copy = withMoves(prepared.outline, moves);
    return matches(copy, value, prepared.plan) ? { prepared, nudges, copy } : undefined;
  };
  return shrinkable<Value, Variant>({
    draw(random) {
      const prepared = prepare();
      let nudges = drawNudges(random, prepared.ways);
      for (; nudges.length > 0; nudges = nudges.filter(() => random.nextInt(0, 1) === 0)) {
        const variant = passing(prepared, nudges);
        if (variant !== undefined) return variant;
      }
      checkMatchesItself('nearby', value, prepared.outline, prepared.plan);
      return { prepared, nudges, copy: withMoves(prepared.outline, []) };
    },
    *simpler({ prepared, nudges }) {
      for (const fewer of simplerNudges(nudges)) {
        const variant = passing(prepared, fewer);
        if (variant !== undefined) yield variant;
      }
    },
    valueOf: ({ copy }) => copy as Value,
  });
}
