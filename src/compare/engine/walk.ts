import type { NumberRule } from '../../precision/number-rule.ts';
import type { Plan } from '../../precision/plan.ts';
import type { Policy } from '../../precision/policy.ts';
import { DEPTH_LIMIT, tooDeep } from '../../runtime/limits.ts';
import type { Step } from '../../runtime/path.ts';
import { locate } from '../../runtime/refusal.ts';
import { negate } from '../../scalar/negate.ts';
import type { Scalar } from '../../scalar/scalar.ts';
import type { DType } from '../../tensor/dtype.ts';
import type { Resolver } from '../../value/resolver.ts';
import { closeNumbers, closeScalars } from '../numbers/closeness.ts';
import type { BulkListener, Difference, Host, Listener, NumberContext, NumberPair } from './events.ts';
import { Frame, type Indexing, Nest, stepsTo, type Subject } from './frame.ts';
import { Memo } from './memo.ts';
import { type Shortcuts, shortcutsFor } from './shortcuts.ts';
import type { ArrayOption, Totals } from './totals.ts';

/** A pair is remembered once it has taken this much work. A cheaper one is walked again, which costs less. */
const WORTH_REMEMBERING = 256;

/** Until this much work is done, a shared part that differs is walked on each route, so that each path is reported. */
const REPEATED_REPORT_WORK = 200_000;

/** The dtypes of two plain numbers, which they take from the tensors that they were read out of. */
export type DTypes = readonly [received: DType, expected: DType];

const PLAIN_NUMBERS: DTypes = ['float64', 'float64'];

/** What all walks of one assertion share. The engine knows kinds of value, and options for whole arrays, only through these. */
export interface Session {
  readonly plan: Plan;
  readonly resolver: Resolver;
  readonly host: Host | undefined;
  /** Judges the pair at `walk.step`, or opens a frame for its parts. */
  readonly visit: (walk: Walk, received: unknown, expected: unknown, policy: Policy, dtypes: DTypes) => void;
  readonly arrayOptions: readonly ArrayOption[];
}

/** How one walk differs from a plain verdict. */
export interface WalkOptions {
  readonly listener?: Listener;
  /** The pair has been walked before and its predicates held, so they are not called again. */
  readonly again?: boolean;
  /** Changes each received number before it is judged, to try out a hint. */
  readonly adjust?: ((received: Scalar) => Scalar) | undefined;
}

/** The comparison of one container's parts, which can pause while a part is compared. */
export interface Task extends Indexing {
  /** Goes on until it is done, and then returns true, or until `walk.mustPause(frame)`. */
  advance(walk: Walk, frame: Frame): boolean;
}

/** A frame, with what the walk keeps on it while it is open. */
class OpenFrame extends Frame {
  declare readonly parent: OpenFrame | undefined;
  declare readonly task: Task;
  /** The option that judges its array as a whole, and that option's sums over this row. */
  option: ArrayOption | undefined = undefined;
  totals: Totals | undefined = undefined;
  /** The walk's counters when it was opened. */
  compared = 0;
  mismatched = 0;
  work = 0;
  cycles = 0;
}

/** A comparison whose failure is an answer and no difference, such as one candidate pairing of two Sets. */
interface Trial {
  readonly frame: Frame;
  readonly outer: Trial | undefined;
  /** Whether it tries two members. Any other trial is the outermost one. */
  readonly pairing: boolean;
  readonly failedBefore: boolean;
  readonly compared: number;
  readonly memoMark: number;
}

/** The engine of a comparison: its stack, counters and trials. */
export class Walk {
  readonly plan: Plan;
  readonly resolver: Resolver;
  readonly host: Host | undefined;
  readonly adjust: WalkOptions['adjust'];
  compared = 0;
  mismatched = 0;
  /** Roughly, the values visited. */
  work = 0;
  top: OpenFrame | undefined = undefined;
  /** From `top` to the pair being visited. */
  step: Step | undefined = undefined;
  /** An error that was put off because it arose in a trial, and some other pairing may avoid it. */
  undecided: unknown = undefined;
  /** To throw under `.not`: the first difference is with a promise or a private instance, which may hold anything. */
  negationError: Error | undefined = undefined;
  /** Whether nobody is listening now. The first difference then ends the walk, or the trial. */
  silent: boolean;
  private readonly listener: Listener | undefined;
  private readonly again: boolean;
  private readonly whileSilent: Shortcuts;
  private readonly whileHeard: Shortcuts;
  private failed = false;
  private trial: Trial | undefined = undefined;
  private cycles = 0;
  private readonly memo = new Memo();

  constructor(
    readonly session: Session,
    options: WalkOptions,
  ) {
    this.plan = session.plan;
    this.resolver = session.resolver;
    this.host = session.host;
    this.listener = options.listener;
    this.adjust = options.adjust;
    const observers = { adjusts: this.adjust !== undefined, hasTesters: (this.host?.testers.length ?? 0) > 0 };
    this.whileSilent = shortcutsFor(observers);
    this.whileHeard = this.listener?.closeNumbers ? shortcutsFor({ ...observers, surveys: true }) : this.whileSilent;
    this.again = options.again === true;
    this.silent = this.listener === undefined;
  }

  /** Compares two values to the end, and returns the verdict. A further run counts anew, but keeps the memo. */
  run({ received, expected, policy }: Subject, dtypes = PLAIN_NUMBERS): boolean {
    const { mark } = this.memo;
    this.failed = false;
    this.compared = this.mismatched = 0;
    try {
      this.visit(received, expected, policy, undefined, dtypes);
      for (let frame = this.top; frame !== undefined; frame = this.top) {
        if ((this.failed && frame !== this.trial?.frame) || frame.task.advance(this, frame)) this.close(frame);
      }
    } catch (error) {
      throw this.located(error);
    }
    const pass = !this.failed && this.mismatched === 0;
    if (!pass) this.memo.forgetSince(mark);
    return pass;
  }

  /** Compares the pair that lies at `step` below the top frame. It may open a frame, so check `mustPause` next. */
  visit(received: unknown, expected: unknown, policy: Policy, step: Step | undefined, dtypes = PLAIN_NUMBERS): void {
    this.work++;
    this.step = step;
    this.session.visit(this, received, expected, policy, dtypes);
  }

  /** Whether a task must return to the engine: a part of it is now open, or it has failed. */
  mustPause(frame: Frame): boolean {
    return this.top !== frame || this.failed;
  }

  get may(): Shortcuts {
    return this.silent ? this.whileSilent : this.whileHeard;
  }

  get callsPredicates(): boolean {
    return !this.again || this.trial?.pairing === true;
  }

  /** Whether a listener wants to hear of numbers that are close. */
  get surveying(): boolean {
    return !this.silent && this.listener!.closeNumbers !== undefined;
  }

  get bulkListener(): BulkListener | undefined {
    return this.silent ? undefined : this.listener!.bulk;
  }

  /** The totals of the top frame, if an option judges its array as a whole. */
  get totals(): Totals | undefined {
    const { top } = this;
    if (top?.option === undefined || top.nest!.trial !== this.trial) return undefined;
    return (top.totals ??= top.option.totals(top.nest!.root.policy, this.silent));
  }

  /** The option that would judge an array that starts here, or `undefined` if none does or it is a row of another. */
  arrayOptionFor(policy: Policy): ArrayOption | undefined {
    if (!this.plan.usesNests || this.nestAround(policy) !== undefined) return undefined;
    return this.session.arrayOptions.find((option) => option.appliesTo(policy));
  }

  /** The array that one under this policy would be a row of. */
  nestAround(policy: Policy): Nest | undefined {
    const { top } = this;
    return top === undefined || policy.startsArrayIn(top.policy) ? undefined : top.nest;
  }

  /** Starts on the parts of two containers, which lie at `step` below the top frame. */
  open(subject: Subject, step: Step | undefined, task: Task, isArray = false): Frame {
    const frame = new OpenFrame(this.top, step, subject, task);
    if (frame.level >= DEPTH_LIMIT.most) throw tooDeep();
    if (isArray) {
      const around = this.nestAround(frame.policy);
      frame.nest = around ?? new Nest(frame, this.trial);
      frame.option = around === undefined ? this.arrayOptionFor(frame.policy) : this.top!.option;
    }
    frame.compared = this.compared;
    frame.mismatched = this.mismatched;
    frame.work = this.work;
    frame.cycles = this.cycles;
    this.memo.opened(frame);
    return (this.top = frame);
  }

  /** Has the memo know a frame that was just opened by the values as the user gave them. */
  identify(frame: Frame, received: unknown, expected: unknown): void {
    frame.givenReceived = received;
    frame.givenExpected = expected;
    this.memo.opened(frame);
  }

  /** Whether a pair of containers needs no walk, being open or done. The outcome of one that is done counts again. */
  recall(received: unknown, expected: unknown, policy: Policy): boolean {
    const outcome = this.memo.lookUp(received, expected, policy, this.circumstances(), this.top);
    if (outcome === undefined) return false;
    if (outcome.cyclic) this.cycles++;
    if (this.silent && !outcome.passed) return (this.failed = true);
    // A cycle has no end of routes, so what is on one counts once.
    if (outcome.cyclic && outcome.totals === undefined) return true;
    if (!outcome.passed) {
      if (this.work < REPEATED_REPORT_WORK) return false;
      this.listener!.skipped?.();
    }
    this.compared += outcome.compared;
    this.mismatched += outcome.mismatched;
    if (outcome.totals !== undefined) this.totals?.add(outcome.totals);
    return true;
  }

  /** Counts numbers of the top frame as compared. */
  count(count: number, context: NumberContext): void {
    this.compared += count;
    this.totals?.count(count, context);
  }

  /** A received number after `adjust`, and under the sign that was chosen for it. An integer's zero has no sign. */
  asJudged(received: Scalar, { negated, exact }: NumberRule): Scalar {
    const value = this.adjust === undefined ? received : this.adjust(received);
    return negated && !(exact && value === 0) ? negate(value) : value;
  }

  /** Judges a pair of numbers that has been counted. */
  judge(received: Scalar, expected: Scalar, context: NumberContext, step: Step | undefined): void {
    const { rule, scale, policy } = context;
    const { totals, top: frame } = this;
    const close =
      typeof received === 'number' && typeof expected === 'number'
        ? closeNumbers(received, expected, rule, scale)
        : closeScalars(received, expected, rule, scale);
    if (close && totals === undefined && !this.surveying) return;
    const pair: NumberPair = { received, expected, rule, scale, policy, frame, step };
    if (totals === undefined ? close : totals.accepts(pair, close)) {
      if (!this.silent) this.listener!.closeNumbers?.(pair);
    } else if (this.fail()) this.listener!.numbers(pair);
  }

  /** Counts a difference, and returns whether a listener is to hear of it. */
  fail(): boolean {
    if (this.silent) this.failed = true;
    else this.mismatched++;
    return !this.silent;
  }

  /** Notes a difference at `step` below `frame`. */
  differ(difference: Difference, step: Step | undefined, frame: Frame | undefined = this.top): void {
    if (this.fail()) this.listener!.difference(difference, frame, step);
  }

  /** Throws for a pair that cannot be judged. While members are being paired, it fails the trial and keeps the error. */
  refuse(error: unknown): void {
    if (this.trial?.pairing !== true) throw error;
    this.undecided ??= this.located(error);
    this.failed = true;
  }

  /** Sets `negationError`, if the difference that comes next is the first. */
  refuseNegation(error: unknown): void {
    if (this.trial === undefined && !this.failed && this.mismatched === 0)
      this.negationError = this.located(error) as Error;
  }

  /** Starts a trial in the top frame. Its task visits a pair, pauses if it must, and then calls `endTrial`. */
  beginTrial(pairing: boolean): void {
    this.trial = {
      frame: this.top!,
      outer: this.trial,
      pairing,
      failedBefore: this.failed,
      compared: this.compared,
      memoMark: this.memo.mark,
    };
    this.silent = true;
  }

  /** Returns how many numbers the trial compared if it passed, and −1 if it failed. They are not yet counted. */
  endTrial(): number {
    const trial = this.trial!;
    const result = this.failed ? -1 : this.compared - trial.compared;
    if (this.failed) this.memo.forgetSince(trial.memoMark);
    this.failed = trial.failedBefore;
    this.compared = trial.compared;
    this.trial = trial.outer;
    this.silent = this.trial !== undefined || this.listener === undefined;
    return result;
  }

  private located(error: unknown): unknown {
    return locate(error, () => stepsTo(this.top, this.step));
  }

  /**
   * What an outcome depends on beside its pair and policy. A pair that stands alone only differs in whether it was
   * reported. A row's outcome belongs to its array, whose scale and totals it shares, unless a trial has since cut it off
   * from those totals: then it belongs to that trial.
   */
  private circumstances(): unknown {
    const nest = this.top?.nest;
    const standsAlone = nest === undefined || !this.plan.usesNests;
    if (standsAlone) return this.silent;
    return nest.trial === this.trial ? nest : this.trial;
  }

  private close(frame: OpenFrame): void {
    const isRoot = frame.nest?.root === frame;
    if (isRoot && !this.failed) frame.totals?.conclude(this);
    const totals = isRoot ? undefined : frame.totals;
    this.top = frame.parent;
    if (totals !== undefined) this.totals?.add(totals);
    this.memo.closed(frame);
    const cyclic = this.cycles !== frame.cycles;
    const isWorthRemembering = cyclic || this.work - frame.work >= WORTH_REMEMBERING;
    if (frame.givenExpected === undefined || !isWorthRemembering || !this.may.reuseOutcomes) return;
    const mismatched = this.mismatched - frame.mismatched;
    const passed = !this.failed && mismatched === 0;
    const compared = this.compared - frame.compared;
    this.memo.store(frame, this.circumstances(), { passed, compared, mismatched, totals, cyclic });
  }
}
