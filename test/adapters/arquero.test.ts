import * as arrow from 'apache-arrow';
import * as aq from 'arquero';
import { expect, test } from 'vitest';
import { failingPaths, fails, passes } from '../support/verdicts.ts';

const columns = () => ({
  x: Float32Array.of(0.3, 0.1, 0.4, 0.2),
  id: BigInt64Array.of(3n, 1n, 4n, 2n),
  name: ['c', 'a', 'd', 'b'],
  y: [3.5, null, 4.5, 2.5],
});
const inArrow = () => arrow.tableFromArrays(columns());

test.each([
  ['arrays', () => aq.table(columns())],
  ['an Arrow table', () => aq.fromArrow(inArrow())],
  ["Arrow's bytes", () => aq.fromArrow(arrow.tableToIPC(inArrow()))],
])('a table from %s is an object of its columns, filtered and in order', (_, make) => {
  const table = make();
  passes(table, columns());
  passes(table, inArrow());
  const shown = table.filter('d.name !== "d"').orderby('x');
  const expected = { x: [0.1, 0.2, 0.3], id: [1, 2, 3], name: ['a', 'b', 'c'], y: [null, 2.5, 3.5] };
  passes(shown, expected);
  passes(shown, aq.table(expected));
  expect(shown).toHaveShape({ x: [3], id: [3] });
  expect(failingPaths(shown, { ...expected, y: [0, 2.5, 3.6] })).toEqual(['y[0]', 'y[2]']);
  fails(table.orderby('x'), table);
  fails(table.filter('d.x < 0.35'), table);
  fails(table.select('x'), table);
  passes(table.filter('false'), { x: [], id: [], name: [], y: [] });
});

test('the results of verbs are read, and grouping makes no difference', () => {
  const table = aq.from([
    { key: 'a', x: 0.1 },
    { key: 'b', x: 1 },
    { key: 'a', x: 0.2 },
  ]);
  passes(table.groupby('key'), table);
  const sums = table.groupby('key').rollup({ sum: aq.op.sum('x') });
  passes(sums.orderby(aq.desc('sum')), { key: ['b', 'a'], sum: [1, 0.3] });
  passes(table.filter('d.key === "a"').derive({ x: 'd.x * 3' }), { key: ['a', 'a'], x: [0.3, 0.6] });
  passes(sums.objects(), [
    { key: 'a', sum: 0.3 },
    { key: 'b', sum: 1 },
  ]);
});

test('rows that are filtered out are not looked at', () => {
  const table = aq.table({ x: [1, NaN] });
  expect(table).not.toBeAllFinite();
  expect(table.filter('d.x > 0')).toBeAllFinite();
});

test('a column is as long as the table, whatever its array holds', () => {
  const table = aq.table({ x: [1, 2], long: Int8Array.of(1, 2, 3), short: Int8Array.of(1) });
  passes(table, { x: [1, 2], long: [1, 2], short: [1, undefined] });
});

test("an Arrow column's decimals keep their scale under a filter", () => {
  const data = Uint32Array.of(1250, 0, 0, 0, 5, 0, 0, 0);
  const price = arrow.makeVector(arrow.makeData({ type: new arrow.Decimal(2, 38, 128), length: 2, data }));
  passes(aq.table({ at: [0, 1], price }).filter('d.at > 0'), { at: [1], price: [0.05] });
});

test('comparing writes nothing to a table', () => {
  const table = Object.freeze(aq.table(columns()).orderby('x'));
  passes(table, table);
});
