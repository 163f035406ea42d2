import type { Difference, Listener, NumberPair } from '../../compare/engine/events.ts';
import { type Frame, stepsTo, type Nest } from '../../compare/engine/frame.ts';
import type { Session } from '../../compare/engine/walk.ts';
import { dateTolerance } from '../../compare/options/date-tolerance.ts';
import { latestSetting, type NumberRule, type Setting } from '../../precision/number-rule.ts';
import { formatPath, type Step } from '../../runtime/path.ts';
import { isFiniteScalar, isNaNScalar } from '../../scalar/scalar.ts';
import { containerOf } from '../../value/parts.ts';
import { elementDTypeOf, lengthOf, type Sequence } from '../../value/sequence.ts';
import { ErrorStatistics, Largest } from './error-statistics.ts';
import { rewalk } from './rewalk.ts';
import { Spread } from './spread.ts';

/** Enough differences to patch a small value for a side-by-side diff. */
const MOST_KEPT = 64;
const MOST_SPREADS = 8;
const MOST_RULES = 16;

/** Finding a member's nearest takes a pass over the others, so only this many are compared with theirs. */
const MOST_MEMBERS = 8;

/** With more members than this that lack a partner, no bound is searched for. */
const MOST_UNPAIRED = 256;

/** Two Dates that are twice their tolerance apart, or this many milliseconds, may differ by timing alone. */
const CLOCK_JITTER = 1000;

export interface Place {
  readonly frame: Frame | undefined;
  readonly step: Step | undefined;
}

export function pathOf({ frame, step }: Place): string {
  return formatPath(stepsTo(frame, step));
}

/** A difference other than between two numbers. */
export interface PlacedDifference extends Place {
  readonly difference: Difference;
  /** Its place among all differences. */
  readonly order: number;
  /** For a member without a partner: the nearest on the other side, and the first differences from that. */
  nearest?: { readonly member: unknown; readonly differences: readonly Found[] } | undefined;
}

export type Found = NumberPair | PlacedDifference;

/** What the differences call for, those inside of members without a partner included. */
class Causes {
  readonly errors: ErrorStatistics;
  readonly rules: NumberRule[] = [];
  /** The differences that no looser bound would settle, and of those the pairs of NaN and of strings. */
  beyondBounds = 0;
  nanPairs = 0;
  stringPairs = 0;
  predicateFailed = false;
  /** For each setting of `dateTolerance`, how far apart its Dates are at most. */
  readonly dateGaps = new Map<Setting, number>();
  /** The members without a partner, and the size of the largest collection that has one. */
  unpaired = 0;
  largestCollection = 0;
  /** Whether some member was not compared with its nearest, so that `errors` lacks its numbers. */
  arePartial = false;

  constructor(session: Session) {
    this.errors = new ErrorStatistics(session);
  }
}

/** All that a report needs of the differences, gathered as the walk finds them. */
export class Tally implements Listener {
  readonly first: Found[] = [];
  lastFrame: Frame | undefined = undefined;
  readonly firstNonFinite = new Largest();
  firstOther: PlacedDifference | undefined = undefined;
  /** The pairs of numbers that differ, and all other differences. */
  pairs = 0;
  others = 0;
  /** Whether every difference was told, and not just counted. */
  complete = true;
  readonly spreads: Spread[] = [];
  private lastRule: NumberRule | undefined = undefined;
  private nest: Nest | undefined = undefined;
  private spread: Spread | undefined = undefined;

  constructor(
    private readonly session: Session,
    readonly causes = new Causes(session),
    /** A Set inside a member is not looked into in turn, since each level would walk all below it again. */
    private readonly isInsideMember = false,
  ) {}

  numbers(pair: NumberPair): void {
    const { received, expected, rule, frame } = pair;
    const order = this.pairs++ + this.others;
    if (order < MOST_KEPT) this.first.push(pair);
    const orderInWalk = this.isInsideMember ? -1 : order;
    if (isFiniteScalar(received) && isFiniteScalar(expected)) this.causes.errors.add(pair, orderInWalk);
    else {
      this.firstNonFinite.offer(0, pair, order);
      this.causes.beyondBounds++;
      if (isNaNScalar(received) && isNaNScalar(expected) && !rule.equalNaN) this.causes.nanPairs++;
    }
    if (rule !== this.lastRule) this.noteRule(rule);
    if (frame?.nest !== this.nest) this.enter(frame?.nest);
    this.lastFrame = frame;
    this.spread?.add(frame!, pair.step);
  }

  difference(difference: Difference, frame: Frame | undefined, step: Step | undefined): void {
    const found: PlacedDifference = { difference, frame, step, order: this.pairs + this.others++ };
    this.firstOther ??= found;
    if (found.order < MOST_KEPT) this.first.push(found);
    this.lastFrame = frame;
    const { causes } = this;
    if (difference.kind === 'norm') {
      this.noteRule(difference.rule);
      causes.errors.addNorm(difference, frame!);
    } else if (difference.kind === 'unpaired') this.compareWithNearest(found, difference);
    else if (difference.kind !== 'value' || !this.noteDates(difference)) causes.beyondBounds++;
    if (difference.kind === 'value' && typeof difference.expected === 'string' && !difference.at) causes.stringPairs++;
    causes.predicateFailed ||= difference.kind === 'predicate';
  }

  skipped(): void {
    this.complete = false;
  }

  private noteRule(rule: NumberRule): void {
    const { rules } = this.causes;
    if (rules.length < MOST_RULES && !rules.includes(rule)) rules.push(rule);
    this.lastRule = rule;
  }

  /** Returns whether these are two Dates that a little more tolerance would pass. */
  private noteDates({ received, expected, policy }: Extract<Difference, { policy: unknown }>): boolean {
    if (!dateTolerance.appliesTo(received, policy) || !dateTolerance.appliesTo(expected, policy)) return false;
    const gap = Math.abs(received.valueOf() - expected.valueOf());
    if (!(gap <= Math.max(2 * policy.option('dateTolerance')!, CLOCK_JITTER))) return false;
    const setting = latestSetting(policy.settings, 'dateTolerance')!;
    this.causes.dateGaps.set(setting, Math.max(gap, this.causes.dateGaps.get(setting) ?? 0));
    return true;
  }

  private compareWithNearest(found: PlacedDifference, unpaired: Extract<Difference, { kind: 'unpaired' }>): void {
    const { causes, session } = this;
    const frame = found.frame!;
    if (unpaired.rule !== undefined) this.noteRule(unpaired.rule);
    if (++causes.unpaired > MOST_UNPAIRED) causes.beyondBounds++;
    if (causes.unpaired > MOST_MEMBERS || this.isInsideMember) {
      causes.arePartial = true;
      return;
    }
    const sizes = [frame.received, frame.expected].map((side) => containerOf(side)?.members?.(side).length);
    causes.largestCollection = Math.max(causes.largestCollection, sizes[1] ?? lengthOf(frame.expected as Sequence));
    if (sizes[0] !== sizes[1]) causes.beyondBounds++;
    const nearest = unpaired.nearest();
    if (nearest === undefined) return;
    // Where a member is simply missing, the errors against another one call for nothing.
    const inner = new Tally(session, sizes[0] === sizes[1] ? causes : undefined, true);
    found.nearest = { member: nearest.member, differences: inner.first };
    if (unpaired.side === 'received') return;
    const index = found.step as number;
    const policy = frame.nest === undefined ? frame.policy.atKey(index) : frame.policy.atIndex(index);
    const subject = { received: nearest.member, expected: unpaired.member, policy };
    try {
      const dtypes = [elementDTypeOf(frame.received), elementDTypeOf(frame.expected)] as const;
      rewalk(session, subject, inner, { steps: stepsTo(frame, index), dtypes });
    } catch {
      // The assertion never had to judge this pair, so one that cannot be judged is only left unexplained.
      causes.beyondBounds++;
    }
  }

  private enter(nest: Nest | undefined): void {
    this.nest = nest;
    this.spread = nest === undefined ? undefined : this.spreads.find((spread) => spread.nest === nest);
    if (nest !== undefined && this.spread === undefined && this.spreads.length < MOST_SPREADS)
      this.spreads.push((this.spread = new Spread(nest, this.session.resolver)));
  }
}

/** The innermost container of all differences. They come in the order of the walk, so the first and last decide. */
export function commonFrame({ first, lastFrame }: Tally): Frame | undefined {
  let [a, b] = [first[0].frame, lastFrame];
  while (a !== b && a !== undefined && b !== undefined) {
    if (a.depth > b.depth) a = a.parent;
    else b = b.parent;
  }
  return a === b ? a : undefined;
}

/** A listener that starts a tally at the first difference, so that a pass does no work for a report. */
export class LazyTally implements Listener {
  tally: Tally | undefined = undefined;

  constructor(private readonly session: Session) {}

  numbers(pair: NumberPair): void {
    (this.tally ??= new Tally(this.session)).numbers(pair);
  }

  difference(difference: Difference, frame: Frame | undefined, step: Step | undefined): void {
    (this.tally ??= new Tally(this.session)).difference(difference, frame, step);
  }

  skipped(): void {
    this.tally?.skipped();
  }
}
