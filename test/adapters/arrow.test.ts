import * as arrow21 from 'apache-arrow';
import * as arrow14 from 'apache-arrow-14';
import * as arrow17 from 'apache-arrow-17';
import Decimal from 'decimal.js';
import { describe, expect, test } from 'vitest';
import { tensor, withPrecision } from '../../src/index.ts';
import { vector } from '../support/build.ts';
import { failingPaths, fails, messageOf, passes, refuses } from '../support/verdicts.ts';

describe.each([
  ['14', arrow14],
  ['17', arrow17],
  ['21', arrow21],
])('Arrow %s', (_, arrow) => {
  const { makeData, makeVector, vectorFromArray } = arrow;

  test.each([
    ['float16', new arrow.Float16(), Number],
    ['float32', new arrow.Float32(), Number],
    ['float64', new arrow.Float64(), Number],
    ['int8', new arrow.Int8(), Number],
    ['uint16', new arrow.Uint16(), Number],
    ['int32', new arrow.Int32(), Number],
    ['int64', new arrow.Int64(), BigInt],
    ['uint64', new arrow.Uint64(), BigInt],
  ])('%s: padded, sliced, chunked and with nulls', (dtype, type, cast) => {
    const cells = vector(40, (at) => at + 1);
    const whole = vectorFromArray(cells.map(cast), type);
    expect(whole).toHaveShape([40], { dtype });
    passes(whole, cells);
    passes(whole.slice(3, 25), cells.slice(3, 25));
    passes(whole.slice(30).concat(whole.slice(0, 9)), [...cells.slice(30), ...cells.slice(0, 9)]);
    const gapped = vectorFromArray(cells.map(cast).with(20, null), type).slice(3);
    passes(gapped, cells.with(20, null).slice(3));
    expect(failingPaths(gapped, cells.with(20, 0).slice(3))).toEqual(['[17]']);
    expect(failingPaths(cells.with(20, 0).slice(3), gapped)).toEqual(['[17]']);
  });

  test('a null is not 0, and not finite', () => {
    const gapped = vectorFromArray([1, null]);
    expect(messageOf(() => expect(gapped).toBeCloseToDeep([1, 0]))).toContain(
      '[1]: received null, expected the number 0',
    );
    fails(gapped, vectorFromArray([1, 0]), { atol: 5, maxMismatchRatio: 0.5 });
    expect(gapped).not.toBeNaNAware([1, NaN]);
    expect(() => expect(gapped).toBeAllFinite()).toThrow(/\[1\] +null/);
    expect(() => tensor(gapped, { dtype: 'float32' })).toThrow('cannot hold null, at [1]');
  });

  test('what follows a null in a matrix is compared too', () => {
    const cells = vector(40, (at) => at + 0.5).with(20, null);
    const asMatrix = (each) => tensor(vectorFromArray(each)).reshape([2, 20]);
    expect(failingPaths(asMatrix(cells.with(30, 0)), asMatrix(cells))).toEqual(['[1][10]']);
  });

  test('one chunk without nulls is viewed in place', () => {
    const data = Float64Array.of(1, 2);
    const view = tensor(makeVector(data));
    expect(view.get(0)).toBe(1);
    data[0] = 7;
    expect(view.get(0)).toBe(7);
  });

  test('booleans are unpacked', () => {
    const flags = vector(20, (at) => at % 3 === 0);
    passes(vectorFromArray(flags).slice(5), flags.slice(5));
    expect(failingPaths(vectorFromArray(flags), flags.with(10, true))).toEqual(['[10]']);
    expect(vectorFromArray(flags)).toHaveShape([20], { dtype: 'bool' });
  });

  test('strings and dictionaries are their values', () => {
    passes(vectorFromArray(['a', null, 'b', 'a']).slice(1), [null, 'b', 'a']);
    passes(vectorFromArray(['a', 'b'], new arrow.Utf8()), vectorFromArray(['a', 'b']));
    fails(vectorFromArray(['a', 'b']), vectorFromArray(['b', 'a']));
    passes(vectorFromArray([0.1, null, 0.1], new arrow.Dictionary(new arrow.Float32(), new arrow.Int8())), [
      0.1,
      null,
      0.1,
    ]);
  });

  test('decimals keep their scale, sign and digits', () => {
    const decimals = (scale, ...words) =>
      makeVector(makeData({ type: new arrow.Decimal(scale, 38, 128), length: 1, data: Uint32Array.from(words) }));
    passes(decimals(2, 1250, 0, 0, 0), [12.5]);
    passes(decimals(2, 0, 0, 0, 0), [0]);
    passes(decimals(2, -5, -1, -1, -1), [-0.05]);
    passes(decimals(1, 1, 0, 1, 0), [new Decimal('1844674407370955161.7')]);
    expect(messageOf(() => expect(decimals(2, 1200, 0, 0, 0)).toBeCloseToDeep(decimals(3, 1200, 0, 0, 0)))).toMatch(
      /\[0\] +12 +1\.2 /,
    );
  });

  test('times are exact milliseconds, whatever their unit', () => {
    const times = (type, ...counts) =>
      makeVector(makeData({ type, length: counts.length, data: BigInt64Array.from(counts) }));
    const [nanoseconds, seconds] = [new arrow.TimestampNanosecond(), new arrow.TimestampSecond()];
    passes(times(seconds, 1n, 1_700_000_000n).slice(1), [1_700_000_000_000]);
    passes(times(nanoseconds, 2_000_000_000n), times(seconds, 2n));
    fails(times(nanoseconds, 1_700_000_000_000_500_001n), times(nanoseconds, 1_700_000_000_000_500_002n));
    fails(times(new arrow.DurationSecond(), 1n), times(new arrow.DurationMillisecond(), 1n));
  });

  test('a suite-wide bound does not reach a date', () => {
    const dates = (day) => vectorFromArray([new Date(Date.UTC(2024, 0, day))], new arrow.DateDay());
    withPrecision({ rtol: 0.01 }, () => {
      passes(dates(1), dates(1));
      fails(dates(1), dates(2));
    });
  });

  test('lists, structs and maps are arrays, objects and Maps', () => {
    const field = (name, type) => new arrow.Field(name, type, true);
    const lists = vectorFromArray([[0.1], null, [2, 3]], new arrow.List(field('item', new arrow.Float32())));
    expect(failingPaths(lists, [[0.1], null, [2, 4]])).toEqual(['[2][1]']);
    const point = new arrow.Struct([field('x', new arrow.Float32()), field('tag', new arrow.Utf8())]);
    const points = vectorFromArray(
      [{ x: 9, tag: 'z' }, { x: 0.1, tag: 'a' }, null, { x: null, tag: 'b' }],
      point,
    ).slice(1);
    passes(points, [{ x: 0.1, tag: 'a' }, null, { x: null, tag: 'b' }]);
    expect(failingPaths(points, [{ x: 0.1, tag: 'a' }, null, { x: 0, tag: 'b' }])).toEqual(['[2].x']);
    const entry = new arrow.Struct([field('key', new arrow.Utf8()), field('value', new arrow.Float64())]);
    const maps = vectorFromArray([new Map([['a', 1]])], new arrow.Map_(field('entries', entry)));
    passes(maps, [new Map([['a', 1]])]);
    fails(maps, [new Map([['a', 2]])]);
    const [child] = vectorFromArray(
      [1, 2].map((value) => ({ key: 'a', value })),
      entry,
    ).data;
    const twice = arrow.makeData({ type: maps.type, length: 1, valueOffsets: Int32Array.of(0, 2), child });
    refuses(arrow.makeVector(twice), [new Map([['a', 2]])], undefined, 'stands twice');
  });

  test('a table is an object of its columns', () => {
    const table = arrow.tableFromArrays({ x: Float32Array.of(0.1, 0.2), name: ['a', 'b'] });
    passes(table, { x: [0.1, 0.2], name: ['a', 'b'] });
    passes(arrow.tableFromIPC(arrow.tableToIPC(table)), table.batches[0]);
    expect(failingPaths(table, { x: [0.1, 0.3], name: ['a', 'b'] })).toEqual(['x[1]']);
    expect(table).toHaveShape({ x: ['rows'], name: ['rows'] });
    passes(table.slice(0, 0), { x: [], name: [] });
    refuses(table.selectAt([0, 0]), table, undefined, 'two of its Arrow columns have the same name');
  });

  test('a length that does not fit the buffer throws', () => {
    const short = makeVector(makeData({ type: new arrow.Float64(), length: 3, data: Float64Array.of(1, 2) }));
    for (const v of [short, short.concat(short)]) refuses({ v }, { v }, undefined, /at v: .*does not fit its buffer/);
  });

  test('a map of times is refused, since Arrow reads it without their last digits', () => {
    const fields = [
      new arrow.Field('key', new arrow.Utf8()),
      new arrow.Field('value', new arrow.TimestampNanosecond()),
    ];
    const times = vectorFromArray(
      [new Map([['a', 1]])],
      new arrow.Map_(new arrow.Field('entries', new arrow.Struct(fields))),
    );
    refuses({ times }, { times }, undefined, /at times: .*getChildAt/);
  });

  test('the rows of a table match plain objects', () => {
    const table = arrow.tableFromArrays({
      x: Float32Array.of(0.1, 0.2),
      id: BigInt64Array.of(1n, 2n),
      name: ['a', 'b'],
    });
    const rows = [
      { x: 0.1, id: 1n, name: 'a' },
      { x: 0.2, id: 2n, name: 'b' },
    ];
    passes(table.toArray(), rows);
    passes(rows, [...table]);
    passes(table.concat(table).slice(1, 3).toArray(), rows.toReversed());
    passes(table.toArray(), rows.toReversed(), { unordered: true });
    passes(table.get(1), { x: 0.2 }, { partial: true });
    passes(table.get(1), table.slice(1).get(0));
    expect(failingPaths(table.toArray(), [rows[0], { ...rows[1], x: 0.21 }])).toEqual(['[1].x']);
    expect(failingPaths(table.get(0), table.get(1))).toEqual(['x', 'id', 'name']);
    expect(failingPaths(table.get(0), { x: 0.1, id: 1n })).toEqual(['name']);
  });

  test('a row has the cells that its columns have', () => {
    const column = (type, data) => makeVector(makeData({ type, length: 1, data }));
    const table = new arrow.Table({
      price: column(new arrow.Decimal(2, 38, 128), Uint32Array.of(1250, 0, 0, 0)),
      at: column(new arrow.TimestampNanosecond(), BigInt64Array.of(-1_500_000n)),
      gap: vectorFromArray([null], new arrow.Float64()),
      half: vectorFromArray([0.1], new arrow.Float16()),
      toString: vectorFromArray([true]),
    });
    const row = { price: 12.5, at: -1.5, gap: null, half: 0.1, toString: true };
    passes(table.get(0), row);
    fails(table.get(0), { ...row, price: 1250 });
    fails(table.get(0), { ...row, gap: 0 });
  });

  test('a vector matches one of another version', () => {
    passes(vectorFromArray([0.1 + 0.2, null]), arrow21.vectorFromArray([0.3, null]));
    fails(vectorFromArray([0.3, null]), arrow21.vectorFromArray([0.3, 0]));
  });
});
