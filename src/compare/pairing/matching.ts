/**
 * A maximum matching between expected and received members. Closeness is not transitive, so a member that takes the
 * first partner it finds may leave another without one; augmenting paths undo such choices.
 */
import { INFINITY, Map, min } from '../../runtime/intrinsics.ts';
import { PAIRING_LIMIT, pastLimit } from '../../runtime/limits.ts';
import { KdTree, NO_MEMBER, Remaining } from './kd-tree.ts';
import type { Placement } from './placement.ts';

/** Whether the members at these indices match: a question that the search yields, and has answered by `next`. */
export interface Question {
  received: number;
  expected: number;
}

export type Search<Result> = Generator<Question, Result, boolean>;

/** How long to go on once some member is known to have no partner. */
export type Effort = 'verdict' | 'report' | 'maximum';

/** Trials to spend, after the verdict is known, on naming only the members that truly have no partner. */
const REPORT_TRIALS = 500_000;

/** For each received member that a search has reached, the expected one from which it did. */
export type Paths = Map<number, number>;

export const NO_PARTNER = NO_MEMBER;

export class Matching {
  /** For each expected member its received partner, and the reverse. */
  readonly partnerOf: Int32Array;
  protected readonly ownerOf: Int32Array;
  /** The received members that may still get a partner, and those that no search for a path has reached. */
  protected free!: Remaining;
  protected unreached!: Remaining;
  private readonly question: Question = { received: 0, expected: 0 };
  private trials = 0;
  private mostTrials = INFINITY;

  constructor(protected readonly placement: Placement) {
    this.partnerOf = new Int32Array(placement.expected.order.length).fill(NO_PARTNER);
    this.ownerOf = new Int32Array(placement.received.order.length).fill(NO_PARTNER);
  }

  /** Fills in `partnerOf`. */
  *find(effort: Effort): Search<void> {
    if (this.isComplete) return;
    this.indexMembers();
    yield* this.augmentAll(effort);
  }

  /** Whether one side has no member left. */
  protected get isComplete(): boolean {
    return !this.partnerOf.includes(NO_PARTNER) || !this.ownerOf.includes(NO_PARTNER);
  }

  protected indexMembers(): void {
    const tree = new KdTree(this.placement);
    [this.free, this.unreached] = [new Remaining(tree), new Remaining(tree)];
    for (const partner of this.partnerOf) if (partner !== NO_PARTNER) this.free.remove(partner);
  }

  protected *augmentAll(effort: Effort): Search<void> {
    for (const expected of this.single()) {
      if (this.free.isEmpty) return;
      if (yield* this.augmentByAnyPath(expected)) continue;
      if (effort === 'verdict' || this.trials >= this.mostTrials) return;
      if (effort === 'report') this.mostTrials = min(this.mostTrials, this.trials + REPORT_TRIALS, PAIRING_LIMIT.most);
    }
  }

  /** The expected members without a partner. */
  protected single(): Int32Array {
    return this.placement.expected.order.filter((expected) => this.partnerOf[expected] === NO_PARTNER);
  }

  protected ask(received: number, expected: number): Question {
    if (++this.trials > PAIRING_LIMIT.most) {
      throw pastLimit(
        PAIRING_LIMIT,
        'The members are too alike to tell apart. Sort both sides, and compare them in order.',
      );
    }
    this.question.received = received;
    this.question.expected = expected;
    return this.question;
  }

  protected pair(received: number, expected: number): void {
    this.partnerOf[expected] = received;
    this.ownerOf[received] = expected;
  }

  /**
   * A breadth-first search, after all free members in reach have been tried. What a failed one has reached is on no
   * augmenting path, then or later, and stays out.
   */
  protected *augmentByAnyPath(start: number): Search<boolean> {
    const { free, unreached, ownerOf } = this;
    free.around(start);
    for (let received = this.nextOf(free); received !== NO_MEMBER; received = this.nextOf(free))
      if (yield this.ask(received, start)) return this.augment(new Map([[received, start]]), received);
    const reachedFrom: Paths = new Map();
    const queue = [start];
    let end = NO_MEMBER;
    for (let head = 0; head < queue.length && end === NO_MEMBER; head++) {
      unreached.around(queue[head]);
      while (end === NO_MEMBER) {
        const received = this.nextOf(unreached);
        if (received === NO_MEMBER) break;
        const isFree = ownerOf[received] === NO_PARTNER;
        const wasTried = isFree && head === 0;
        if (wasTried || !(yield this.ask(received, queue[head]))) continue;
        unreached.remove(received);
        reachedFrom.set(received, queue[head]);
        if (isFree) end = received;
        else queue.push(ownerOf[received]);
      }
    }
    if (end !== NO_MEMBER) for (const received of reachedFrom.keys()) unreached.restore(received);
    return this.augment(reachedFrom, end);
  }

  /** The next member of a search, while the effort allows more trials. */
  private nextOf(search: Remaining): number {
    return this.trials < this.mostTrials ? search.next() : NO_MEMBER;
  }

  /** Passes each partner along the path that ends at a free member. Returns whether there is such an end. */
  protected augment(reachedFrom: Paths, end: number): boolean {
    if (end === NO_MEMBER) return false;
    this.free.remove(end);
    for (let received = end; received !== NO_PARTNER;) {
      const expected = reachedFrom.get(received)!;
      const released = this.partnerOf[expected];
      this.pair(received, expected);
      received = released;
    }
    return true;
  }
}
