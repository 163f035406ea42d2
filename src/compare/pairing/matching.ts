/**
 * A maximum matching between expected and received members. Closeness is not transitive, so a member that takes the
 * first partner it finds may leave another without one; augmenting paths undo such choices.
 */
import { abs, min } from '../../runtime/intrinsics.ts';
import { PAIRING_LIMIT, pastLimit } from '../../runtime/limits.ts';

/** Members placed on a line, so that partners lie near each other. */
export interface Line {
  readonly received: Float64Array;
  readonly expected: Float64Array;
  /** For each expected member, how far along the line a partner can be at most. It may be Infinity. */
  readonly radius: Float64Array;
}

/** Whether the members at these indices match: a question that the search yields, and has answered by `next`. */
export interface Question {
  received: number;
  expected: number;
}

/** How long to go on once some member is known to have no partner. */
export type Effort = 'verdict' | 'report' | 'maximum';

/** Trials to spend, after the verdict is known, on naming only the members that truly have no partner. */
const REPORT_TRIALS = 500_000;

/** Free neighbours that each member tries before the full search. */
const NEIGHBOURS = 4;

export const NO_PARTNER = -1;

export function sortedIndices(keys: Float64Array): Int32Array {
  return new Int32Array(keys.length).map((_, index) => index).sort((a, b) => keys[a] - keys[b]);
}

/** The places on the sorted line that have not been struck out, with runs of struck ones jumped over. */
class Places {
  private readonly up: Int32Array;
  private readonly down: Int32Array;
  private readonly struckIn: Int32Array;
  private round = 1;

  constructor(private readonly keys: Float64Array) {
    [this.up, this.down, this.struckIn] = [0, 0, 0].map(() => new Int32Array(keys.length));
  }

  strike(place: number): void {
    this.struckIn[place] = this.round;
    this.up[place] = place + 1;
    this.down[place] = place - 1;
  }

  restoreAll(): void {
    this.round++;
  }

  /** A function that gives the places within `radius` of `key`, nearest first, and then −1. */
  around(key: number, radius: number): () => number {
    const { keys } = this;
    let above = 0;
    for (let end = keys.length; above < end;) {
      const middle = (above + end) >>> 1;
      if (keys[middle] < key) above = middle + 1;
      else end = middle;
    }
    let below = above - 1;
    return () => {
      above = this.skip(above, this.up);
      below = this.skip(below, this.down);
      const goesUp = above < keys.length && (below < 0 || keys[above] - key <= key - keys[below]);
      const place = goesUp ? above++ : below--;
      return place < 0 || abs(keys[place] - key) > radius ? -1 : place;
    };
  }

  private skip(start: number, links: Int32Array): number {
    let end = start;
    while (end >= 0 && end < links.length && this.struckIn[end] === this.round) end = links[end];
    for (let place = start; place !== end;) {
      const next = links[place];
      links[place] = end;
      place = next;
    }
    return end;
  }
}

/** Returns, for each expected member, the index of its received partner or `NO_PARTNER`. */
export function* findMatching(line: Line, effort: Effort): Generator<Question, Int32Array, boolean> {
  const memberAt = sortedIndices(line.received);
  const keys = Float64Array.from(memberAt, (member) => line.received[member]);
  const order = sortedIndices(line.expected);
  const placeOf = new Int32Array(order.length).fill(NO_PARTNER);
  const ownerOf = new Int32Array(keys.length).fill(NO_PARTNER);
  const free = new Places(keys);
  const question: Question = { received: 0, expected: 0 };
  let trials = 0;

  const ask = (expected: number, place: number): Question => {
    if (++trials > PAIRING_LIMIT.most) {
      throw pastLimit(
        PAIRING_LIMIT,
        'The members are too alike to tell apart. Sort both sides, and compare them in order.',
      );
    }
    question.expected = expected;
    question.received = memberAt[place];
    return question;
  };
  const pair = (expected: number, place: number): void => {
    if (ownerOf[place] === NO_PARTNER) free.strike(place);
    placeOf[expected] = place;
    ownerOf[place] = expected;
  };

  // Members of equal rank, and then near neighbours, settle nearly all.
  for (let rank = 0; rank < min(order.length, keys.length); rank++) {
    const expected = order[rank];
    if (!(abs(keys[rank] - line.expected[expected]) > line.radius[expected]) && (yield ask(expected, rank)))
      pair(expected, rank);
  }
  for (const expected of order) {
    if (placeOf[expected] !== NO_PARTNER) continue;
    const next = free.around(line.expected[expected], line.radius[expected]);
    for (
      let tried = 0, place = next();
      place >= 0 && tried < NEIGHBOURS && placeOf[expected] === NO_PARTNER;
      tried++, place = next()
    ) {
      if (yield ask(expected, place)) pair(expected, place);
    }
  }

  // A breadth-first search for an augmenting path. What a failed search has seen leads nowhere, so it stays struck.
  const unseen = new Places(keys);
  const reachedFrom = new Int32Array(keys.length);
  let stopAt = Number.POSITIVE_INFINITY;
  for (const start of order) {
    if (placeOf[start] !== NO_PARTNER) continue;
    let end = NO_PARTNER;
    const nextFree = free.around(line.expected[start], line.radius[start]);
    for (let place = nextFree(); place >= 0 && end === NO_PARTNER && trials < stopAt; place = nextFree()) {
      if (yield ask(start, place)) reachedFrom[(end = place)] = start;
    }
    const queue = [start];
    for (let head = 0; head < queue.length && end === NO_PARTNER; head++) {
      const expected = queue[head];
      const next = unseen.around(line.expected[expected], line.radius[expected]);
      for (let place = next(); place >= 0 && end === NO_PARTNER && trials < stopAt; place = next()) {
        const isFree = ownerOf[place] === NO_PARTNER;
        if ((isFree && head === 0) || !(yield ask(expected, place))) continue;
        unseen.strike(place);
        reachedFrom[place] = expected;
        if (isFree) end = place;
        else queue.push(ownerOf[place]);
      }
    }
    if (end !== NO_PARTNER) unseen.restoreAll();
    else if (effort === 'verdict' || trials >= stopAt) break;
    else if (effort === 'report') stopAt = min(stopAt, trials + REPORT_TRIALS, PAIRING_LIMIT.most);
    while (end !== NO_PARTNER) {
      const expected = reachedFrom[end];
      const released = placeOf[expected];
      pair(expected, end);
      end = released;
    }
  }
  return placeOf.map((place) => (place === NO_PARTNER ? NO_PARTNER : memberAt[place]));
}
