import * as flechette from '@uwdata/flechette';
import * as arrow from 'apache-arrow';
import * as aq from 'arquero';
import { expect, test } from 'vitest';
import { failingPaths, fails, passes, refuses } from '../support/verdicts.ts';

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

/** A table of one column, through Arrow's bytes. Two batches make sure that a row is found in either. */
function loaded(cells, type, options?) {
  const column = flechette.columnFromArray([cells[0], ...cells], type, { maxBatchRows: 1, useBigInt: true });
  const bytes = flechette.tableToIPC(flechette.tableFromColumns({ x: column }));
  return aq.fromArrow(bytes, options);
}

const price = (bits) => flechette.decimal(bits === 32 ? 9 : 18, 2, bits);
const [cheap, dear] = [12345678.91, 12345678.92];

test.each([
  ['64-bit decimals', price(64), (x) => x],
  ['128-bit decimals', price(128), (x) => x],
  ['256-bit decimals', price(256), (x) => x],
  ['a list', flechette.list(price(128)), (x) => [1.5, x]],
  ['a large list', flechette.largeList(price(128)), (x) => [1.5, x]],
  ['a list of fixed size', flechette.fixedSizeList(price(128), 2), (x) => [1.5, x]],
  ['a struct', flechette.struct({ a: flechette.utf8(), b: price(128) }), (x) => ({ a: 'a', b: x })],
  ['a map', flechette.map(flechette.utf8(), price(128)), (x) => [['a', x]]],
  ['runs', flechette.runEndEncoded(flechette.int32(), price(128)), (x) => x],
  ['a dictionary', flechette.dictionary(price(128)), (x) => x],
  ['a dictionary in a list', flechette.list(flechette.dictionary(price(128))), (x) => [x]],
  ...[0, 1].map((mode) => [
    `a union of mode ${mode}`,
    flechette.union(mode, [flechette.utf8(), price(128)], [3, 5], (cell) => (typeof cell === 'string' ? 3 : 5)),
    (x) => x,
  ]),
])('decimals stay exact in %s', (_, type, cellOf) => {
  const table = (last) => loaded([cellOf(-0.25), cellOf(last)], type);
  passes(table(cheap), table(cheap));
  passes(table(cheap), { x: [-0.25, -0.25, cheap].map(cellOf) });
  fails(table(cheap), table(dear));
  passes(table(cheap), table(dear), { atol: 0.01 });
  passes(table(cheap).filter('op.row_number() > 2'), { x: [cellOf(cheap)] });
});

test("Flechette's other types are kept, with their nulls, and in a bare column too", () => {
  passes(loaded([1234n, null], price(32)), { x: [12.34, 12.34, null] });
  passes(loaded([[0.1]], flechette.list(flechette.float16())), { x: [[0.1], [0.1]] });
  passes(loaded([0.1], flechette.runEndEncoded(flechette.int32(), flechette.float32())), { x: [0.1, 0.1] });
  const big = 2n ** 60n;
  passes(loaded([big, null], flechette.int64()), { x: [big, big, null] });
  fails(loaded([big], flechette.int64()), { x: [big, big + 1n] });
  fails(loaded([cheap], price(128)).column('x'), loaded([dear], price(128)).column('x'));
  const entries = loaded([[['a', 0.1]]], flechette.map(flechette.utf8(), flechette.float32()), { useMap: true });
  passes(entries, { x: [0, 1].map(() => new Map([['a', 0.1]])) });
});

test('a key that stands twice in a map is refused, since a Map would lose a value', () => {
  const twice = [1, 2].map((value) => ['a', value]);
  const table = loaded([twice], flechette.map(flechette.utf8(), flechette.float64()), { useMap: true });
  refuses(table, { x: [0, 1].map(() => new Map([['a', 2]])) }, undefined, 'stands twice');
});

test('times keep their unit and their last digit', () => {
  const { SECOND, MICROSECOND } = flechette.TimeUnit;
  passes(loaded([2n], flechette.duration(SECOND)), { x: [2000, 2000] });
  const day = new Date('2026-01-02');
  passes(loaded([day], flechette.dateDay()), { x: [day, day] });
  passes(loaded([day], flechette.dateDay(), { useDate: false }), { x: [+day, +day] });
  const stamps = (micros) => {
    const type = new arrow.TimestampMicrosecond();
    const data = BigInt64Array.of(BigInt(+day) * 1000n + micros);
    const x = arrow.makeVector(arrow.makeData({ type, length: 1, data }));
    return aq.fromArrow(arrow.tableToIPC(new arrow.Table({ x })));
  };
  passes(stamps(0n), { x: [day] });
  passes(stamps(250n), { x: [+day + 0.25] });
  fails(stamps(1n), stamps(2n));
  fails(loaded([2n], flechette.duration(SECOND)), loaded([2n], flechette.duration(MICROSECOND)));
});
