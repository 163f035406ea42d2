import type { NumberRule } from '../../precision/number-rule.ts';
import type { Policy } from '../../precision/policy.ts';
import type { Plan } from '../../precision/plan.ts';
import { DEPTH_LIMIT, tooDeep } from '../../runtime/limits.ts';
import type { Step } from '../../runtime/path.ts';
import { locate } from '../../runtime/refusal.ts';
import { isFiniteScalar, type Scalar } from '../../scalar/scalar.ts';
import type { Resolver } from '../../value/resolver.ts';
import { closeNumbers, closeScalars, NO_SCALE } from '../numbers/closeness.ts';
import type { Difference, Host, Listener } from './events.ts';
import { Frame, stepsTo, type Task } from './frame.ts';
import { Memo, type Outcome } from './memo.ts';
import { Nest } from '../nest.ts';

/** A pair is remembered once it has taken this much work. A cheaper one is walked again, which costs less. */
const WORTH_REMEMBERING = 256;

/** Until this much work is done, a shared part that differs is walked on each route, so that each path is told. */
const RETELLING_BUDGET = 200_000;

/** What all walks of one assertion share. */
export interface Session {
  readonly plan: Plan;
  readonly resolver: Resolver;
  readonly host: Host | undefined;
}

/** How one walk differs from a plain verdict. */
export interface WalkOptions {
  readonly listener?: Listener;
  /** The pair has been walked before and its predicates held, so they are not called again. */
  readonly again?: boolean;
  /** Changes each received number before it is judged, to try out a hint. */
  readonly adjust?: (received: Scalar) => Scalar;
}

/** A comparison whose failure is an answer and no difference, such as one candidate pairing of two Sets. */
interface Trial {
  readonly frame: Frame;
  readonly outer: Trial | undefined;
  readonly pairing: boolean;
  readonly failedBefore: boolean;
  readonly compared: number;
  readonly memoMark: number;
}

/** The engine of a comparison: its stack, counters and trials. `visit.ts` says what to do with each pair of values. */
export class Walk {
  readonly plan: Plan;
  readonly resolver: Resolver;
  readonly host: Host | undefined;
  readonly adjust: WalkOptions['adjust'];
  compared = 0;
  mismatched = 0;
  /** Roughly, the values visited. */
  work = 0;
  top: Frame | undefined = undefined;
  /** From `top` to the pair being visited, for errors. */
  step: Step | undefined = undefined;
  /** An error that was put off because it arose in a trial, and some other pairing may avoid it. */
  undecided: unknown = undefined;
  /** Why the first difference may be none: a promise or a private instance could hold just what was expected. */
  doubted: Error | undefined = undefined;
  /** Whether nobody is listening now. The first difference then ends the walk, or the trial. */
  silent: boolean;
  private readonly listener: Listener | undefined;
  private readonly hearsAll: boolean;
  private readonly again: boolean;
  private failed = false;
  private trial: Trial | undefined = undefined;
  private cycles = 0;
  private readonly memo = new Memo();

  constructor(session: Session, options: WalkOptions) {
    this.plan = session.plan;
    this.resolver = session.resolver;
    this.host = session.host;
    this.listener = options.listener;
    this.adjust = options.adjust;
    this.again = options.again === true;
    this.silent = this.listener === undefined;
    this.hearsAll = this.listener?.closeNumbers !== undefined;
  }

  /** Calls `start`, which visits the roots, and then works off the stack. Returns the verdict. */
  run(start: () => void): boolean {
    try {
      start();
      for (let frame = this.top; frame !== undefined; frame = this.top) {
        if (this.failed && frame !== this.trial?.frame) this.close(frame);
        else if (frame.task.advance(this, frame)) this.close(frame);
      }
    } catch (error) {
      throw this.located(error);
    }
    return !this.failed && this.mismatched === 0;
  }

  /** Whether a task must return to the engine: a part of it is now open, or it has failed. */
  mustPause(frame: Frame): boolean {
    return this.top !== frame || this.failed;
  }

  get callsPredicates(): boolean {
    return !this.again || this.trial?.pairing === true;
  }

  /** Whether a listener wants to hear of numbers that are close. */
  get surveying(): boolean {
    return !this.silent && this.hearsAll;
  }

  /** Starts on the parts of two containers. Arrays and tensors are `inNest`. */
  open(
    received: unknown,
    expected: unknown,
    policy: Policy,
    step: Step | undefined,
    task: Task,
    inNest: boolean,
  ): Frame {
    const frame = new Frame(this.top, step, received, expected, policy, task);
    if (frame.level >= DEPTH_LIMIT.most) throw tooDeep();
    if (inNest) {
      const { ratios } = this.plan;
      frame.nest =
        this.top?.nest ??
        new Nest(frame, this.trial, this.silent && ratios.length > 0 ? ratios.flatMap(() => [0, 0]) : undefined);
      frame.allowances = frame.nest.allowances?.slice();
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
    const nest = this.top?.nest;
    const outcome = this.memo.lookUp(received, expected, policy, this.circumstances(nest), this.top);
    if (outcome === undefined) return false;
    if (outcome.cyclic) this.cycles++;
    if (this.silent && !outcome.passed) return (this.failed = true);
    // A cycle has no end of routes, so what is on one counts once.
    if (outcome.cyclic && outcome.allowances === undefined) return true;
    if (!outcome.passed) {
      if (this.work < RETELLING_BUDGET) return false;
      this.listener?.skipped?.();
    }
    this.compared += outcome.compared;
    this.mismatched += outcome.mismatched;
    outcome.allowances?.forEach((count, at) => (nest!.allowances![at] += count));
    return true;
  }

  /** The `scale` of the numbers directly in the top frame. */
  scaleFor(rule: NumberRule): number {
    return rule.relativeTo === 'array' && this.top?.nest !== undefined ? this.top.nest.scale(this.resolver) : NO_SCALE;
  }

  /** Counts numbers of the top frame as compared. */
  count(count: number, policy: Policy): void {
    this.compared += count;
    if (policy.ratio > 0) this.draw(policy, 0, count);
  }

  /** Counts and judges one pair of numbers. */
  numbers(given: Scalar, expected: Scalar, rule: NumberRule, policy: Policy, step: Step | undefined): void {
    this.count(1, policy);
    this.judge(
      this.adjust === undefined ? given : this.adjust(given),
      expected,
      rule,
      this.scaleFor(rule),
      policy,
      step,
    );
  }

  /** Judges a pair of numbers that has been counted. */
  judge(
    received: Scalar,
    expected: Scalar,
    rule: NumberRule,
    scale: number,
    policy: Policy,
    step: Step | undefined,
  ): void {
    const close =
      typeof received === 'number' && typeof expected === 'number'
        ? closeNumbers(received, expected, rule, scale)
        : closeScalars(received, expected, rule, scale);
    if (close) {
      if (this.surveying) this.listener!.closeNumbers?.(received, expected, rule, scale, policy, this.top, step);
    } else if (this.silent) {
      const forgivable = rule.forgivable && isFiniteScalar(received) && isFiniteScalar(expected);
      if (!forgivable || !this.draw(policy, 1, 1)) this.failed = true;
    } else {
      this.mismatched++;
      this.listener!.numbers(received, expected, rule, scale, policy, this.top, step);
    }
  }

  /** Notes a difference at `step` below `frame`. */
  differ(difference: Difference, step: Step | undefined, frame: Frame | undefined = this.top): void {
    if (this.silent) this.failed = true;
    else {
      this.mismatched++;
      this.listener!.difference(difference, frame, step);
    }
  }

  /** Throws for a pair that cannot be judged. While members are being paired, it fails the trial and keeps the error. */
  refuse(error: unknown): void {
    if (this.trial?.pairing !== true) throw error;
    this.undecided ??= this.located(error);
    this.failed = true;
  }

  /** Notes that the difference about to be told is with a value that shows nothing of its content. */
  doubt(error: unknown): void {
    if (this.trial === undefined && !this.failed && this.mismatched === 0) this.doubted = this.located(error) as Error;
  }

  /** Starts a trial in the top frame. Its task visits a pair, pauses if it must, and then calls `endTrial`. */
  beginTrial(pairing: boolean): void {
    const outer = this.trial;
    this.trial = {
      frame: this.top!,
      outer,
      pairing: pairing || outer?.pairing === true,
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

  /** Adds to one of the two counts of the top nest's allowance, if there is one to draw on. */
  private draw(policy: Policy, which: 0 | 1, count: number): boolean {
    const nest = this.top?.nest;
    if (nest?.allowances === undefined || nest.trial !== this.trial) return false;
    nest.allowances[2 * this.plan.ratios.indexOf(policy.ratio) + which] += count;
    return true;
  }

  /** What an outcome depends on beside its pair and policy: whether it was told, and maybe the nest around it. */
  private circumstances(nest: Nest | undefined): unknown {
    if (nest === undefined || !this.plan.usesNests) return this.silent;
    return nest.trial === this.trial ? nest : this.trial;
  }

  private close(frame: Frame): void {
    const { nest, parent } = frame;
    if (nest?.root === frame && nest.overdrawn(this.plan.ratios)) this.failed = true;
    this.top = parent;
    this.memo.closed(frame);
    const cyclic = this.cycles !== frame.cycles;
    if (frame.givenExpected === undefined || (!cyclic && this.work - frame.work < WORTH_REMEMBERING)) return;
    const mismatched = this.mismatched - frame.mismatched;
    const outcome: Outcome = {
      passed: !this.failed && mismatched === 0,
      compared: this.compared - frame.compared,
      mismatched,
      allowances:
        nest?.root === frame ? undefined : frame.allowances?.map((before, at) => nest!.allowances![at] - before),
      cyclic,
    };
    this.memo.store(frame, this.circumstances(parent?.nest), outcome);
  }
}
