import { coarser, type FloatDType } from '../float/formats.ts';
import { hasKey, Map } from '../runtime/intrinsics.ts';
import type { Step } from '../runtime/path.ts';
import { type DType, DTYPE_FACTS } from '../tensor/dtype.ts';
import { latest, type NumberRule, numberRule, type Setting } from './number-rule.ts';
import { ANY_STEP, ANY_STEPS, keyOf, literalOf } from './pattern.ts';
import type { PathSetting, Plan } from './plan.ts';
import type { PathPredicate } from './types.ts';

/** What one side's number is: a dtype, or one of the exact types that no tensor holds. */
export type NumberType = DType | 'decimal' | 'fraction';

/** A pattern that may still match further down, and how many of its segments the path so far has used up. */
export interface Cursor {
  readonly setting: PathSetting;
  readonly used: number;
}

/** What sets one policy apart from another of the same plan. */
export interface PolicyState {
  /** The `byPath` rules that have taken effect, in the order in which they apply. */
  readonly applied: readonly PathSetting[];
  readonly cursors: readonly Cursor[];
  readonly predicate: PathPredicate | undefined;
  readonly unordered: boolean;
}

const INDEX_LITERAL = /^\.(0|[1-9]\d*)$/;

function floatOf(type: NumberType): FloatDType | undefined {
  return type === 'decimal' || type === 'fraction' ? undefined : DTYPE_FACTS[type].float;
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
  /** To be called with the node at this very path. */
  readonly predicate: PathPredicate | undefined;
  /** An `'ignore'` or a predicate covers this path. A deeper pattern can still bring a part of it back. */
  readonly ignored: boolean;
  /** Ignored, and with no predicate to call at this very path. */
  readonly skipped: boolean;
  /** Whether two dtypes have to be the same. */
  readonly comparesDTypes: boolean;
  /** The indices of the next step that some pattern names. */
  readonly namedIndices: readonly number[];
  private readonly literals: readonly string[];
  private named: Map<string, Policy> | undefined = undefined;
  private anyKey: Policy | undefined = undefined;
  private anyItem: Policy | undefined = undefined;
  private rules: Map<string, NumberRule> | undefined = undefined;
  private lastReceived: NumberType | undefined = undefined;
  private lastExpected: NumberType | undefined = undefined;
  private lastRule: NumberRule | undefined = undefined;

  constructor(
    readonly plan: Plan,
    readonly state: PolicyState,
  ) {
    this.settings = plan.settings.concat(state.applied);
    this.strict = latest(this.settings, 'strict') ?? false;
    this.partial = latest(this.settings, 'partial') ?? false;
    this.unordered = state.unordered;
    this.ratio = latest(this.settings, 'maxMismatchRatio') ?? 0;
    this.predicate = state.predicate;
    const lastRule = state.applied.at(-1)?.path.rule;
    this.ignored = lastRule === 'ignore' || typeof lastRule === 'function';
    this.skipped = this.ignored && this.predicate === undefined;
    this.comparesDTypes = this.strict || plan.mode === 'snapshot';
    const segments = state.cursors.map(({ setting, used }) => setting.path.segments[used]);
    this.literals = segments.filter((segment) => typeof segment === 'string');
    this.namedIndices = this.literals.flatMap((literal) => (INDEX_LITERAL.test(literal) ? [+keyOf(literal)!] : []));
  }

  /** Whether some pattern may still take effect below this path. */
  get live(): boolean {
    return this.state.cursors.length > 0;
  }

  /** Whether a pattern names this very key as its next step. */
  names(step: Step): boolean {
    return this.literals.length > 0 && this.literals.includes(literalOf(step));
  }

  /** Whether a pattern names, as its next step, a property of this array that is no item. */
  namesPropertyOf(items: readonly unknown[]): boolean {
    return this.literals.some((literal) => !INDEX_LITERAL.test(literal) && hasKey(items, literal.slice(1)));
  }

  /** Of `length` items, in order: those that are `listed` or that a pattern names, and the first of all the others. */
  representativeIndices(length: number, listed: Iterable<number> = []): number[] {
    const indices = new Set([...listed, ...this.namedIndices]);
    let other = 0;
    while (indices.has(other)) other++;
    return [...indices.add(other)].filter((index) => index < length).toSorted((a, b) => a - b);
  }

  /** The policy under a key of an object or Map, or for a member of a Set. */
  atKey(step: Step): Policy {
    if (this.names(step)) return this.afterNamed([literalOf(step)], false);
    return (this.anyKey ??= this.after([], false));
  }

  /** The policy for an item of an array or tensor. An index of −1 stands for any that no pattern names. */
  atIndex(index: number): Policy {
    if (this.namedIndices.length > 0 && this.namedIndices.includes(index))
      return this.afterNamed([literalOf(index)], true);
    return (this.anyItem ??= this.after([], true));
  }

  /** The policy for a part that patterns may call by its index or by its name. */
  atPart(index: number, name: string): Policy {
    return this.literals.length === 0
      ? this.atIndex(index)
      : this.afterNamed([literalOf(index), literalOf(name)], true);
  }

  /** The one policy of every element `rank` axes down, or `undefined` if they must be visited one by one. */
  throughAxes(rank: number): Policy | undefined {
    if (rank === 0) return this;
    if (this.namedIndices.length > 0 || this.unordered) return undefined;
    const next = this.atIndex(-1);
    return next.ignored ? undefined : next === this ? this : next.throughAxes(rank - 1);
  }

  /** The policy for a Map's key, which has no path of its own: no pattern applies in it, and none hides it. */
  forMapKey(): Policy {
    const applied = this.state.applied.filter(({ path }) => path.rule !== 'ignore' && typeof path.rule !== 'function');
    return this.plan.policyFor({ applied, cursors: [], predicate: undefined, unordered: false });
  }

  /** This policy with its arrays matched in any order. */
  inAnyOrder(): Policy {
    return this.plan.policyFor({ ...this.state, unordered: true });
  }

  /** The rule for a pair of numbers of these types. */
  ruleFor(received: NumberType, expected: NumberType): NumberRule {
    if (received === this.lastReceived && expected === this.lastExpected) return this.lastRule!;
    const [a, b] = [floatOf(received), floatOf(expected)];
    const exact = a === undefined || b === undefined;
    const dtype = latest(this.settings, 'dtype') ?? coarser(a ?? 'float64', b ?? 'float64');
    const key = exact ? `exact ${dtype}` : dtype;
    let rule = (this.rules ??= new Map()).get(key);
    if (rule === undefined)
      this.rules.set(key, (rule = numberRule(this.settings, dtype, exact, this.plan.mode === 'ulps')));
    this.lastReceived = received;
    this.lastExpected = expected;
    return (this.lastRule = rule);
  }

  private afterNamed(literals: readonly string[], throughArray: boolean): Policy {
    const key = `${throughArray}${literals.join('')}`;
    let policy = (this.named ??= new Map()).get(key);
    if (policy === undefined) this.named.set(key, (policy = this.after(literals, throughArray)));
    return policy;
  }

  private after(literals: readonly string[], throughArray: boolean): Policy {
    const { applied, cursors, unordered } = this.state;
    const moved = cursors.flatMap(({ setting, used }) => {
      const segment = setting.path.segments[used];
      if (segment === ANY_STEPS) return [{ setting, used }];
      return segment === ANY_STEP || literals.includes(segment) ? [{ setting, used: used + 1 }] : [];
    });
    return this.plan.policyFor(settle(applied, moved, unordered && !throughArray));
  }
}

/** Lets each `**` match nothing, and applies the patterns that are then used up. A pattern applies once on a path. */
export function settle(applied: readonly PathSetting[], moved: readonly Cursor[], unordered: boolean): PolicyState {
  const cursors: Cursor[] = [];
  const matched: PathSetting[] = [];
  for (const { setting, used: start } of moved) {
    const { segments } = setting.path;
    for (let used = start; used === start || segments[used - 1] === ANY_STEPS; used++) {
      if (used === segments.length) {
        if (!matched.includes(setting)) matched.push(setting);
      } else if (!cursors.some((other) => other.setting === setting && other.used === used)) {
        cursors.push({ setting, used });
      }
    }
  }
  const winner = matched.at(-1)?.path.rule;
  return {
    applied: applied.concat(matched),
    cursors: cursors
      .filter(({ setting }) => !matched.includes(setting))
      .toSorted((a, b) => a.setting.order - b.setting.order || a.used - b.used),
    predicate: typeof winner === 'function' ? winner : undefined,
    unordered: latest(matched, 'unordered') ?? unordered,
  };
}
