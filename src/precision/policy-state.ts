import { latest } from './number-rule.ts';
import { ANY_STEPS } from './pattern.ts';
import type { PathSetting } from './plan.ts';
import type { PathPredicate } from './types.ts';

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
  /** It is used up where a sign is chosen. The received numbers below are then `negated` or not. */
  readonly upToSign: boolean | 'rows' | 'columns';
  readonly negated: boolean;
  /** `names`: whole numbers are exact by default. `key`: that, and no period or sign. `size`: all is exact. */
  readonly role: 'names' | 'key' | 'size' | undefined;
}

/** A text that two states share only if they are the same. */
export function stateKey(state: PolicyState): string {
  let key = `${state.unordered} ${state.predicate !== undefined} ${state.upToSign} ${state.negated} ${state.role}`;
  for (const { order } of state.applied) key += ` ${order}`;
  for (const { setting, used } of state.cursors) key += ` ${setting.order}:${used}`;
  return key;
}

/** Lets each `**` match nothing, and applies the patterns that are then used up. A pattern applies once on a path. */
export function settle(moved: Omit<PolicyState, 'predicate'>): PolicyState {
  const cursors: Cursor[] = [];
  const matched: PathSetting[] = [];
  for (const { setting, used: start } of moved.cursors) {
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
  const upToSign = moved.role === 'key' ? undefined : latest(matched, 'upToSign');
  return {
    applied: moved.applied.concat(matched),
    cursors: cursors
      .filter(({ setting }) => !matched.includes(setting))
      .toSorted((a, b) => a.setting.order - b.setting.order || a.used - b.used),
    predicate: typeof winner === 'function' ? winner : undefined,
    unordered: latest(matched, 'unordered') ?? moved.unordered,
    upToSign: upToSign ?? moved.upToSign,
    negated: upToSign === undefined && moved.negated,
    role: moved.role,
  };
}
