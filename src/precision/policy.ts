import { coarser, type FloatDType } from '../float/formats.ts';
import { hasKey, Map, Set } from '../runtime/intrinsics.ts';
import type { Step } from '../runtime/path.ts';
import { DTYPE_FACTS, type DType } from '../tensor/dtype.ts';
import { NextSteps, NO_NEXT_STEPS } from './next-steps.ts';
import {
  EXACT,
  IMAGE_SIZE,
  latest,
  latestSetting,
  MAP_KEY,
  numberRule,
  WHOLE_NAMES,
  type NumberRule,
  type Setting,
} from './number-rule.ts';
import { measures, settle, type Cursor, type PolicyState } from './policy-state.ts';
import type { Settings } from './settings.ts';
import type { PathPredicate, Precision } from './types.ts';

/** What one side's number is: a dtype, or one of the exact types that no tensor holds. */
export type NumberType = DType | 'decimal' | 'fraction';

function floatOf(type: NumberType): FloatDType | undefined {
  return type === 'decimal' || type === 'fraction' ? undefined : DTYPE_FACTS[type].float;
}

/** A plan, as its policies see it. */
export interface PolicySource extends Settings {
  readonly root: Policy;
  /** Those that have been made so far, by their `stateKey`. */
  readonly policies: Map<string, Policy>;
  /** The one policy that has this state. */
  policyFor(state: PolicyState): Policy;
}

/**
 * The precision at one path. Policies are the states of an automaton over steps, made on first use and kept by their
 * plan. So a step costs one look-up, paths with the same rules share one object, and a cycle meets its policy again.
 */
export class Policy {
  readonly settings: readonly Setting[];
  readonly strict: boolean;
  readonly partial: boolean;
  readonly unordered: boolean;
  /** `maxMismatchRatio`. */
  readonly ratio: number;
  /** `upToSign`, until a sign has been chosen. */
  readonly upToSign: PolicyState['upToSign'];
  /** Where the `norm` in force was named. An array starts anew wherever this changes. */
  readonly normSetting: Setting | undefined;
  /** To be called with the node at this very path. */
  readonly predicate: PathPredicate | undefined;
  /** An `'ignore'` or a predicate covers this path. A deeper pattern can still bring a part of it back. */
  readonly ignored: boolean;
  /** Ignored, and with no predicate to call at this very path. */
  readonly skipped: boolean;
  /** Whether every pattern that may still take effect below this path ignores. */
  readonly onlyIgnoresBelow: boolean;
  /** Skipped, and so is all below it, whatever the value. */
  readonly skipsAll: boolean;
  /** Whether some pattern may still take effect below this path. */
  readonly live: boolean;
  /** Whether a primitive here is simply equal or not, and a number simply close or not. */
  readonly plain: boolean;
  /** Whether two dtypes have to be the same. */
  readonly comparesDTypes: boolean;
  /** Whether the items of an array here may have different policies. */
  itemsDiffer: boolean;
  private readonly next: NextSteps;
  private readonly anywhere: NextSteps;
  private named: Map<Step, Policy> | undefined = undefined;
  private namedItems: Map<Step, Policy> | undefined = undefined;
  private anyKey: Policy | undefined = undefined;
  private anyItem: Policy | undefined = undefined;
  private variants: Record<string, Policy | undefined> | undefined = undefined;
  private rules: Map<string, NumberRule> | undefined = undefined;
  private lastReceived: NumberType | undefined = undefined;
  private lastExpected: NumberType | undefined = undefined;
  private lastRule: NumberRule | undefined = undefined;

  constructor(
    readonly plan: PolicySource,
    readonly state: PolicyState,
  ) {
    const settings = plan.settings.concat(state.applied);
    if (state.role === 'names' || state.role === 'key') settings.unshift(WHOLE_NAMES);
    if (state.role === 'key') settings.push(MAP_KEY);
    if (state.role === 'size') settings.push(IMAGE_SIZE);
    this.settings = settings;
    this.strict = plan.mode !== 'all' && this.option('strict') === true;
    this.partial = this.option('partial') ?? false;
    this.unordered = plan.mode !== 'all' && state.unordered;
    this.ratio = this.option('maxMismatchRatio') ?? 0;
    this.upToSign = state.upToSign;
    // `toEqualUlps` inherits no bound, and so no way to measure one.
    const norm = latestSetting(settings, 'norm');
    this.normSetting = norm?.precision.norm && (plan.mode !== 'ulps' || norm.layer.own) ? norm : undefined;
    this.predicate = state.predicate;
    const lastRule = state.applied.at(-1)?.path.rule;
    this.ignored = lastRule === 'ignore' || typeof lastRule === 'function';
    this.skipped = this.ignored && this.predicate === undefined;
    const waiting = plan.atAnyDepth[state.atAnyDepth].waitingAfter(state.applied);
    this.onlyIgnoresBelow =
      waiting.judging === 0 && state.cursors.every(({ setting }) => setting.path.rule === 'ignore');
    this.skipsAll = this.skipped && this.onlyIgnoresBelow;
    this.live = state.cursors.length + waiting.all > 0;
    this.plain =
      !this.ignored && !state.upToSign && !state.negated && !this.normSetting && !this.option('numbersInText');
    this.comparesDTypes = this.strict || plan.mode === 'snapshot';
    this.next = state.cursors.length > 0 ? new NextSteps(state.cursors) : NO_NEXT_STEPS;
    this.anywhere = plan.atAnyDepth[state.atAnyDepth].steps;
    this.itemsDiffer = this.next.indices.length > 0;
  }

  /** Whether no pattern and no column's sign sets one part of a value here apart from the rest. */
  get isUniform(): boolean {
    return !this.live && !this.itemsDiffer;
  }

  /** The value that an option has here, if any layer or pattern names it. */
  option<Key extends keyof Precision>(key: Key): Precision[Key] {
    return latest(this.settings, key);
  }

  /** Whether a pattern names this very key as its next step. */
  names(step: Step): boolean {
    if (this.next.names(step)) return true;
    return this.anywhere.names(step) && this.anywhere.naming(step).some((cursor) => this.isWaiting(cursor));
  }

  /** Whether a pattern singles out a part of a complex number here. */
  get namesComplexPart(): boolean {
    return this.names('re') || this.names('im');
  }

  /** The patterns that name this very key as their next step. */
  cursorsNaming(step: Step): readonly Cursor[] {
    return this.next.naming(step).concat(this.waitingFor(step));
  }

  /** Whether a pattern names, as its next step, a property of this array that is no item. */
  namesPropertyOf(items: readonly unknown[]): boolean {
    const isNamed = (key: string): boolean => hasKey(items, key) && this.names(key);
    return this.next.properties.some(isNamed) || this.anywhere.properties.some(isNamed);
  }

  /** Of `length` items, in order: those that are `listed` or that a pattern names, and the first of all the others. */
  representativeIndices(length: number, listed: Iterable<number> = []): number[] {
    const indices = new Set([...listed, ...this.next.indices]);
    let other = 0;
    while (indices.has(other)) other++;
    return [...indices.add(other)].filter((index) => index < length).toSorted((a, b) => a - b);
  }

  /** The policy under a key of an object or Map, or for a member of a Set. */
  atKey(step: Step): Policy {
    if (!this.names(step)) return (this.anyKey ??= this.after([], false));
    return this.named?.get(step) ?? this.remember((this.named ??= new Map()), step, [step]);
  }

  /** The policy for an item of an array or tensor. An index of −1 stands for any that no pattern names. */
  atIndex(index: number): Policy {
    if (!this.next.names(index)) return (this.anyItem ??= this.after([], true));
    return this.namedItems?.get(index) ?? this.remember((this.namedItems ??= new Map()), index, [index]);
  }

  /** The first index from `start` on whose policy may be other than that of an item that no pattern names. */
  endOfRunAt(start: number): number {
    return this.next.indexFrom(start);
  }

  /** The policy for a part that patterns may call by its index or by its name. */
  atPart(index: number, name: string): Policy {
    if (!this.names(name)) return this.atIndex(index);
    const key = `${index}.${name}`;
    return this.namedItems?.get(key) ?? this.remember((this.namedItems ??= new Map()), key, [index, name]);
  }

  /** Whether an array here is judged apart from the array under `outer` that holds it. */
  startsArrayIn(outer: Policy): boolean {
    return this.normSetting !== undefined && this.normSetting !== outer.normSetting;
  }

  /** The one policy of every element `rank` axes down, or `undefined` if they must be visited one by one. */
  throughAxes(rank: number): Policy | undefined {
    if (this.upToSign) return undefined;
    if (rank === 0) return this;
    if (this.itemsDiffer || this.unordered) return undefined;
    const next = this.atIndex(-1);
    if (next.ignored || next.startsArrayIn(this)) return undefined;
    return next === this ? this : next.throughAxes(rank - 1);
  }

  /**
   * The policy of a Map's key, from that of its entry. Patterns reach into a key, but a bound for the entry is for its
   * value. Nothing hides, turns or negates a key, and a whole number is a name.
   */
  forKeyOf(map: Policy): Policy {
    const inherited = map.state.applied.length;
    return this.variant(`key ${inherited}`, () => ({
      applied: this.state.applied.filter((each, at) => (at < inherited ? measures(each) : each.precision === EXACT)),
      cursors: this.state.cursors.filter(({ setting }) => measures(setting)),
      atAnyDepth: this.state.atAnyDepth === 'none' ? 'none' : 'measuring',
      predicate: undefined,
      unordered: false,
      upToSign: false,
      negated: false,
      role: 'key',
    }));
  }

  /** This policy with `exactIntegers`, unless a precision says otherwise. */
  withWholeNames(): Policy {
    return this.variant('names', () => ({ role: this.state.role ?? 'names' }));
  }

  /** This policy made exact, for an image's width or height, or a sound's sample rate. */
  forImageSize(): Policy {
    return this.variant('size', () => ({ role: 'size', upToSign: false, negated: false }));
  }

  /** This policy once `upToSign` has chosen. */
  withSign(negated: boolean): Policy {
    return this.variant(negated ? 'negated' : 'kept', () => ({ upToSign: false, negated }));
  }

  /** This policy for a value in which no pattern takes effect. */
  withoutPatterns(): Policy {
    return this.variant('settled', () => ({ cursors: [], atAnyDepth: 'none' }));
  }

  /** The rule for a pair of numbers of these types. */
  ruleFor(received: NumberType, expected: NumberType): NumberRule {
    if (received === this.lastReceived && expected === this.lastExpected) return this.lastRule!;
    const [a, b] = [floatOf(received), floatOf(expected)];
    const exact = a === undefined || b === undefined;
    const coarsest = coarser(a ?? 'float64', b ?? 'float64');
    const key = exact ? `exact ${coarsest}` : coarsest;
    let rule = (this.rules ??= new Map()).get(key);
    if (rule === undefined) this.rules.set(key, (rule = numberRule(this, coarsest, exact)));
    this.lastReceived = received;
    this.lastExpected = expected;
    return (this.lastRule = rule);
  }

  /** The patterns for this key at any depth that have not applied yet. */
  private waitingFor(step: Step): Cursor[] {
    return this.anywhere.naming(step).filter((cursor) => this.isWaiting(cursor));
  }

  private isWaiting({ setting }: Cursor): boolean {
    return !this.state.applied.includes(setting);
  }

  private variant(name: string, changes: () => Partial<PolicyState>): Policy {
    return ((this.variants ??= {})[name] ??= this.plan.policyFor({ ...this.state, ...changes() }));
  }

  private remember(known: Map<Step, Policy>, key: Step, steps: readonly Step[]): Policy {
    const policy = this.after(steps, known === this.namedItems);
    known.set(key, policy);
    return policy;
  }

  private after(steps: readonly Step[], throughArray: boolean): Policy {
    const { state } = this;
    const cursors = this.next.after(
      steps,
      steps.flatMap((step) => this.waitingFor(step)),
    );
    return this.plan.policyFor(settle({ ...state, cursors, unordered: state.unordered && !throughArray }));
  }
}
