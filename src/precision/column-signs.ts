import { Map } from '../runtime/intrinsics.ts';
import type { Step } from '../runtime/path.ts';
import { latestSetting } from './number-rule.ts';
import { Policy } from './policy.ts';

/** The keys of a plain object that stands for a vector, in their order. */
export const AXIS_NAMES: readonly Step[] = ['x', 'y', 'z', 'w'];

/** The policy of one matrix, or of its rows, once `upToSign: 'columns'` has chosen a sign for each column. */
export class ColumnSigns extends Policy {
  private readonly rows = new Map<Policy, Policy>();
  /** For each policy of a cell, the one in a negated column. */
  private readonly opposites = new Map<Policy, Policy>();

  constructor(
    private readonly base: Policy,
    private readonly negatedColumns: readonly boolean[],
    private readonly isRow = false,
  ) {
    super(base.plan, base.state);
    this.itemsDiffer ||= isRow;
  }

  override atIndex(index: number): Policy {
    return this.below(this.base.atIndex(index), index);
  }

  override endOfRunAt(start: number): number {
    return this.isRow ? start : super.endOfRunAt(start);
  }

  override atPart(index: number, name: string): Policy {
    return this.below(this.base.atPart(index, name), index);
  }

  override atKey(step: Step): Policy {
    return this.isRow ? this.below(this.base.atKey(step), AXIS_NAMES.indexOf(step)) : this.base.atKey(step);
  }

  private below(part: Policy, index: number): Policy {
    if (this.isRow && !this.negatedColumns[index]) return part;
    const known = this.isRow ? this.opposites : this.rows;
    let policy = known.get(part);
    if (policy !== undefined) return policy;
    // A pattern that names `upToSign` anew, as 'exact' does, takes its part out of the column.
    if (latestSetting(part.settings, 'upToSign') !== latestSetting(this.settings, 'upToSign')) policy = part;
    else policy = this.isRow ? part.withSign(true) : new ColumnSigns(part, this.negatedColumns, true);
    known.set(part, policy);
    return policy;
  }
}
