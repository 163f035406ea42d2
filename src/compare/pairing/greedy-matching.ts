/** Pairs most members by their places, so that few are left for the full search. Each pair still has to pass its trial. */
import { Map, min } from '../../runtime/intrinsics.ts';
import { NO_MEMBER } from './kd-tree.ts';
import { type Effort, Matching, NO_PARTNER, type Paths, type Search } from './matching.ts';
import { isInReach, outliersOf } from './placement.ts';

/** Free neighbours that each member tries before the full search. */
const NEIGHBOURS = 4;

/**
 * Members take neighbours in so many interleaved passes. In one sweep each would take from those ahead, and the members
 * left over would end up at opposite edges of a cloud.
 */
const PASSES = 16;

/** Rounds try ever longer direct paths, from this length on, while one costs no more than a search of all members. */
const FEWEST_STEPS = 4;
const STEPS_PER_MEMBER = 2;

export class GreedyMatching extends Matching {
  override *find(effort: Effort): Search<void> {
    yield* this.pairByRank();
    if (this.isComplete) return;
    this.indexMembers();
    // A search for a path to one of these would go through the whole cloud in vain.
    for (const outlier of outliersOf(this.placement))
      if (this.ownerOf[outlier] === NO_PARTNER) this.free.remove(outlier);
    // Where nothing fits, as when a hint is tried out, one member shows that as well as all would.
    if (effort === 'verdict' && !(yield* this.augmentByAnyPath(this.single()[0]))) return;
    const unranked = this.single();
    for (let pass = 0; pass < PASSES; pass++)
      for (let at = pass; at < unranked.length; at += PASSES) yield* this.takeNeighbour(unranked[at]);
    // Short paths come first. Else one that is long may take a free member from another that lies beside it.
    for (let steps = FEWEST_STEPS; ; steps *= 4) {
      const single = this.single();
      if (single.length === 0 || single.length * steps > STEPS_PER_MEMBER * this.partnerOf.length) break;
      for (const expected of single) yield* this.augmentDirectly(expected, steps);
    }
    yield* this.augmentAll(effort);
  }

  /** Members of equal rank settle all where their errors are small beside their distances. */
  private *pairByRank(): Search<void> {
    const { placement } = this;
    const [received, expected] = [placement.received.order, placement.expected.order];
    for (let rank = 0; rank < min(received.length, expected.length); rank++) {
      const [r, e] = [received[rank], expected[rank]];
      if (isInReach(placement, r, e) && (yield this.ask(r, e))) this.pair(r, e);
    }
  }

  /** Tries the nearest free members. */
  private *takeNeighbour(expected: number): Search<void> {
    const refused: number[] = [];
    while (refused.length < NEIGHBOURS && this.partnerOf[expected] === NO_PARTNER) {
      const received = this.free.around(expected).nearest();
      if (received === NO_MEMBER) break;
      this.free.remove(received);
      if (yield this.ask(received, expected)) this.pair(received, expected);
      else refused.push(received);
    }
    for (const received of refused) this.free.restore(received);
  }

  /** Follows one path towards the nearest free member, which in a dense cloud spares a search of all that lies between. */
  private *augmentDirectly(start: number, mostSteps: number): Search<void> {
    const { unreached, ownerOf } = this;
    const goal = unreached.around(start).next() === NO_MEMBER ? NO_MEMBER : this.free.anywhere(start).nearest();
    const reachedFrom: Paths = new Map();
    const taken: number[] = [];
    let [expected, end] = [start, NO_MEMBER];
    while (goal !== NO_MEMBER && end === NO_MEMBER && taken.length < mostSteps) {
      const received = unreached.around(expected, goal).nearest();
      if (received === NO_MEMBER) break;
      unreached.remove(received);
      taken.push(received);
      if (!(yield this.ask(received, expected))) continue;
      reachedFrom.set(received, expected);
      if (ownerOf[received] === NO_PARTNER) end = received;
      else expected = ownerOf[received];
    }
    for (const received of taken) unreached.restore(received);
    this.augment(reachedFrom, end);
  }
}
