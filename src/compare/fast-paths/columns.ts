import type { Policy } from '../../precision/policy.ts';
import { ceil } from '../../runtime/intrinsics.ts';
import { DTYPE_FACTS } from '../../tensor/dtype.ts';
import type { NumberContext } from '../engine/events.ts';
import type { Nest } from '../engine/frame.ts';
import type { DTypes, Walk } from '../engine/walk.ts';
import { contextFor } from '../numbers/compare-numbers.ts';
import { columnPolicies } from './column-policies.ts';
import { ANY_NUMBER, columnTable, shortcutFor, type Shortcut } from './kernels.ts';

/** How the elements of an array are judged: a rule for each column, which repeat in row-major order, or one for all. */
export class Columns {
  /** A column that is ignored has none. */
  readonly contexts: readonly (NumberContext | undefined)[];
  /** Whether all columns are judged alike, their signs aside. */
  readonly isUniform: boolean;
  readonly shortcut: Shortcut;
  /** Set unless `shortcut` serves all columns and has no period. */
  readonly table: Float64Array | undefined;
  /** What to multiply each column by, if `upToSign` has chosen to negate any. */
  readonly signs: Float64Array | undefined;

  constructor(
    walk: Walk,
    policies: readonly Policy[],
    readonly dtypes: DTypes,
  ) {
    const changed: DTypes = walk.may.readAsStored ? dtypes : ['float64', 'float64'];
    this.contexts = policies.map((policy) => (policy.ignored ? undefined : contextFor(walk, policy, ...dtypes)));
    const [first] = policies;
    this.isUniform =
      !first.ignored && policies.every((each) => each === first || each.withSign(false) === first.withSign(false));
    const shortcuts = (this.isUniform ? [this.contexts[0]] : this.contexts).map((context) =>
      context ? shortcutFor(context.rule, context.scale, changed) : ANY_NUMBER,
    );
    this.shortcut = shortcuts[0];
    this.table = !this.isUniform || this.shortcut.period > 0 ? columnTable(shortcuts) : undefined;
    const isNegated = ({ state }: Policy): boolean => state.negated;
    this.signs = policies.some(isNegated)
      ? Float64Array.from(policies, (each) => (isNegated(each) ? -1 : 1))
      : undefined;
  }

  contextAt(position: number): NumberContext | undefined {
    const { contexts } = this;
    return contexts[contexts.length === 1 ? 0 : position % contexts.length];
  }

  /** Changes the signs that `upToSign` has chosen to, in a block that starts at `position`. */
  negate(block: Float64Array, position: number, count: number): void {
    const signs = this.signs!;
    // Adding 0 takes the sign off an integer's zero, and adding -0 changes nothing.
    const zero = this.dtypes.some((dtype) => DTYPE_FACTS[dtype].float === undefined) ? 0 : -0;
    for (
      let at = 0, column = position % signs.length;
      at < count;
      at++, column = column + 1 === signs.length ? 0 : column + 1
    ) {
      if (signs[column] < 0) block[at] = zero - block[at];
    }
  }

  /** Counts the numbers from `start` to `end` as compared. */
  count(walk: Walk, start: number, end: number): void {
    const width = this.contexts.length;
    for (let position = start; position < end && position < start + width; position++) {
      const context = this.contextAt(position);
      if (context !== undefined) walk.count(ceil((end - position) / width), context);
    }
  }
}

/** Whether elements of these dtypes are judged by their values alone: not by their dtypes, nor part by part. */
export function judgeByValue(policies: readonly Policy[], dtypes: DTypes): boolean {
  if (dtypes[0] !== dtypes[1] && policies.some((each) => each.comparesDTypes)) return false;
  return DTYPE_FACTS[dtypes[1]].family !== 'complex' || !policies.some((each) => each.namesComplexPart);
}

/** The rows of one array mostly have one policy, and so the same columns. */
const lastColumns = new WeakMap<Policy, { walk: Walk; nest: Nest | undefined; columns: Columns }>();

/** The columns of the two rows in the walk's top frame. */
export function columnsOf(walk: Walk, length: number, dtypes: DTypes): Columns | undefined {
  const { policy, nest } = walk.top!;
  const last = policy.itemsDiffer ? lastColumns.get(policy) : undefined;
  const isSame =
    last?.walk === walk &&
    last.nest === nest &&
    last.columns.contexts.length === length &&
    last.columns.dtypes.join() === dtypes.join();
  if (isSame) return last.columns;
  const policies = columnPolicies(policy, [length]);
  if (policies === undefined || !judgeByValue(policies, dtypes)) return undefined;
  const columns = new Columns(walk, policies, dtypes);
  if (policy.itemsDiffer) lastColumns.set(policy, { walk, nest, columns });
  return columns;
}
