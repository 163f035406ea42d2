import type * as fc from 'fast-check';
import type { Listener } from '../../compare/engine/events.ts';
import { startSession, walkValues } from '../../compare/session.ts';
import { followingPlan } from '../../precision/following-plan.ts';
import type { Plan } from '../../precision/plan.ts';
import type { Precision } from '../../precision/types.ts';
import { Set } from '../../runtime/intrinsics.ts';
import { isFiniteScalar } from '../../scalar/scalar.ts';
import { containerOf } from '../../value/parts.ts';
import { byHalves, shrinkable } from '../shrinkable.ts';
import { withMoveAtOnePath } from './assemble.ts';
import { type Way, waysOf } from './leeway.ts';
import { checkedOutline, checkMatchesItself } from './original.ts';
import type { Outline, Site } from './outline.ts';

/** A walk counts all differences only for a listener. */
const COUNT_ONLY: Listener = { numbers: () => {}, difference: () => {} };

/** Whether `maxMismatchRatio` lets one number of this nest be out of bounds. It only saves trying each. */
function isForgiven({ nest, policy }: Site): boolean {
  return nest !== undefined && 1 / nest.counts.get(policy.ratio)! <= policy.ratio;
}

function whyNoneCanMove({ sites, keptForStrict }: Outline): string {
  const finite = sites.filter(({ value }) => isFiniteScalar(value));
  if (finite.some(isForgiven)) return 'maxMismatchRatio forgives one number that is out of bounds. Set it to 0';
  if (finite.length > 0)
    return 'no single number fails at any value near it that its type can hold. Tighten the bounds';
  if (keptForStrict) return 'under strict, a copy of an adapted type would differ by its class. Leave strict out';
  return sites.length > 0
    ? 'it holds only NaN and infinities'
    : 'it holds no number, or only ignored ones and Map keys';
}

interface Variant {
  readonly misses: Misses;
  readonly at: number;
  readonly copy: unknown;
}

/** The copies of one value that fail under one plan, numbered by the way that is taken. */
class Misses {
  readonly ways: readonly Way[];
  private readonly outline: Outline;
  private readonly useless = new Set<number>();

  constructor(
    private readonly value: unknown,
    private readonly plan: Plan,
  ) {
    this.outline = checkedOutline('justOutside', value, plan);
    this.ways = this.outline.sites.filter((site) => !isForgiven(site)).flatMap(waysOf);
    this.firstFrom(0);
  }

  /** The walk has the last word, since a member of a Set or an `unordered` array may find another partner. */
  variantAt(at: number): Variant | undefined {
    if (this.useless.has(at)) return undefined;
    const { site, leeway } = this.ways[at];
    const to = leeway?.outside;
    if (to !== undefined && !(containerOf(site.owner.value)?.members && (site.owner.value as Set<unknown>).has(to))) {
      const copy = withMoveAtOnePath(this.outline, { site, to });
      const { mismatched } = walkValues(startSession(this.plan), copy, this.value, { listener: COUNT_ONLY });
      if (mismatched === 1) return { misses: this, at, copy };
    }
    this.useless.add(at);
    return undefined;
  }

  firstFrom(start: number): Variant {
    const { length } = this.ways;
    for (let turn = 0; turn < length; turn++) {
      const variant = this.variantAt((start + turn) % length);
      if (variant !== undefined) return variant;
    }
    checkMatchesItself('justOutside', this.value, this.outline, this.plan);
    throw new RangeError(`ulpwise: justOutside() found no number that can move: ${whyNoneCanMove(this.outline)}.`);
  }
}

/**
 * Copies of a value with one number at the first value beyond its bounds, so that `compare(copy, value, precision)`
 * finds exactly one difference. They shrink to the first such number. The precision context is read for each copy.
 * It throws if no number can be moved so.
 *
 * @param precision A whole number means `decimals`. Default: the precision in force.
 */
export function justOutside<Value>(value: Value, precision?: Precision | number): fc.Arbitrary<Value> {
  const prepare = followingPlan(precision, (plan) => new Misses(value, plan));
  prepare();
  return shrinkable<Value, Variant>({
    draw(random) {
      const misses = prepare();
      return misses.firstFrom(random.nextInt(0, misses.ways.length - 1));
    },
    *simpler({ misses, at }) {
      for (const earlier of byHalves(at, 0)) {
        const variant = misses.variantAt(earlier);
        if (variant !== undefined) yield variant;
      }
    },
    valueOf: ({ copy }) => copy as Value,
  });
}
