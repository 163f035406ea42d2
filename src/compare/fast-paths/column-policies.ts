import type { Policy } from '../../precision/policy.ts';

/** More columns than this are not listed. Their rows are long enough to be read one by one. */
const MOST_COLUMNS = 2048;

/**
 * The policies of an array's elements, which repeat in row-major order: one for each column, or one for all. There are
 * none if rows differ from each other, or if an element needs more than to be judged or skipped.
 */
export function columnPolicies(policy: Policy, shape: readonly number[]): readonly Policy[] | undefined {
  const row = policy.throughAxes(shape.length - 1);
  if (row === undefined || row.unordered) return undefined;
  const width = row.itemsDiffer ? shape[shape.length - 1] : 1;
  if (width > MOST_COLUMNS || width === 0) return undefined;
  const columns: Policy[] = [];
  for (let at = 0; at < width; at++) {
    const column = row.atIndex(at);
    if (column.ignored ? !column.skipsAll : column.upToSign) return undefined;
    columns.push(column);
  }
  return columns;
}
