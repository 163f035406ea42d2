import { describe, expect, test } from 'vitest';
import { closeEquality } from '../../matchers/index.ts';
import { compare, isClose, shapeOf, tensor } from '../../src/index.ts';
import { failingPaths, fails, messageOf, passes } from '../support/verdicts.ts';
import { CONTAINERS } from './containers.ts';

// Every dtype holds these exactly. They are not symmetric, so a container that is read by columns fails.
const ROWS = [
  [0.5, 0, -2],
  [1.25, 3, 0.75],
  [0, -8, 4.5],
];
const withCell = (cell) => ROWS.with(1, ROWS[1].with(2, cell));
const WRONG = withCell(0.875);

expect.addEqualityTesters([closeEquality()]);

describe.each(CONTAINERS)('%s', (name, dtype, make) => {
  test.each(CONTAINERS)('against %s, passes and fails at the same path', (otherName, _, makeOther) => {
    passes({ out: [make(ROWS)] }, { out: [makeOther(ROWS)] });
    const { mismatches, compared } = fails({ out: [make(WRONG)] }, { out: [makeOther(ROWS)] });
    // Two vectors that both name their parts are told apart by those names.
    const path = name.includes('Vector3') && otherName === name ? 'out[0][1].z' : 'out[0][1][2]';
    expect(mismatches).toMatchObject([{ path, received: 0.875, expected: 0.75 }]);
    expect(compared).toBe(9);
    expect(isClose(make(ROWS.toReversed()), makeOther(ROWS), { unordered: true })).toBe(true);
    expect(isClose(make(WRONG.toReversed()), makeOther(ROWS), { unordered: true })).toBe(false);
    expect(isClose(make(WRONG), makeOther(ROWS), { byPath: { '[1][2]': 'ignore' } })).toBe(true);
    expect(isClose(make(WRONG), makeOther(ROWS), { byPath: { '[*][1]': 'ignore' } })).toBe(false);
    expect(isClose(make(WRONG), makeOther(ROWS), { maxMismatchRatio: 0.12 })).toBe(true);
    expect(isClose(make(WRONG), makeOther(ROWS), { maxMismatchRatio: 0.11 })).toBe(false);
    expect(isClose(make(WRONG), makeOther(ROWS), { relativeTo: 'array', rtol: 1 / 64 })).toBe(true);
    expect(isClose(make(WRONG), makeOther(ROWS), { relativeTo: 'array', rtol: 1 / 65 })).toBe(false);
  });

  test('counts steps in its own dtype', () => {
    const step = { float16: 2 ** -11, float32: 2 ** -24, float64: 2 ** -53 }[dtype];
    expect(make(withCell(0.75 + 2 * step))).toEqualUlps(ROWS, 2);
    expect(make(withCell(0.75 + 2 * step))).not.toEqualUlps(ROWS, 1);
  });

  test('shows its NaN and infinity', () => {
    expect(failingPaths(make(withCell(NaN)), withCell(NaN))).toEqual(['[1][2]']);
    expect(make(withCell(NaN))).toBeNaNAware(withCell(NaN));
    expect(make(withCell(NaN))).not.toBeNaNAware(ROWS);
    expect(make(ROWS)).toBeAllFinite();
    expect(() => expect({ a: make(withCell(-Infinity)) }).toBeAllFinite()).toThrow(/a\[1\](\[2\]|\.z) +-Infinity/);
  });

  test('has a shape and a dtype', () => {
    expect(shapeOf(make(ROWS))).toEqual([3, 3]);
    expect({ a: make(ROWS) }).toHaveShape({ a: ['n', 'n'] }, { dtype });
    expect(make(ROWS)).not.toHaveShape([9]);
    expect(make(ROWS)).not.toHaveShape([3, 3], { dtype: 'int32' });
    expect(fails(make(ROWS), ROWS.flat()).mismatches).toMatchObject([{ path: '', kind: 'shape' }]);
    expect(fails(make(ROWS), tensor(ROWS).slice(null, [0, 2])).mismatches).toMatchObject([{ path: '', kind: 'shape' }]);
  });

  test('becomes a tensor', () => {
    const view = tensor(make(ROWS));
    expect(view.dtype).toBe(dtype);
    expect(JSON.stringify(view.toNested())).toBe(JSON.stringify(ROWS));
    expect(view.transpose().get(2, 1)).toBe(0.75);
  });

  test('works under closeEquality, and in a Set', () => {
    expect({ a: make(ROWS) }).toEqual({ a: withCell(0.75 + 1e-12) });
    expect({ a: ROWS }).toEqual({ a: make(ROWS) });
    expect({ a: make(WRONG) }).not.toEqual({ a: make(ROWS) });
    expect({ a: make(ROWS), b: 1 }).toMatchObject({ a: make(ROWS) });
    expect({ a: make(WRONG), b: 1 }).not.toMatchObject({ a: make(ROWS) });
    passes(new Set([make(WRONG), make(ROWS)]), new Set([ROWS, WRONG]));
    fails(new Set([make(ROWS), make(ROWS)]), new Set([ROWS, WRONG]));
  });

  test('under strict, matches its own class only', () => {
    passes(make(ROWS), make(ROWS), { strict: true });
    fails(make(WRONG), make(ROWS), { strict: true });
    expect(isClose(make(ROWS), ROWS, { strict: true })).toBe(name === 'nested arrays');
  });

  test('shows its cells to predicates and asymmetric matchers', () => {
    passes(make(WRONG), ROWS, { byPath: { '[1][2]': (received, expected) => received - expected === 0.125 } });
    passes(make(ROWS), withCell(expect.any(Number)));
    fails(make(ROWS), withCell(expect.any(String)));
  });

  test('gets the report and the hints that arrays get', () => {
    const report = messageOf(() => expect(make(WRONG)).toBeCloseToDeep(ROWS));
    expect(report).toMatch(/1 of 9 numbers differs/);
    expect(report).toMatch(/\[1\]\[2\] +0\.875 +0\.75 /);
    const hints = (rows) => compare(make(rows), make(ROWS)).hints.map(({ kind }) => kind);
    const mapped = (change) => ROWS.map((row, i) => row.map((cell, j) => change(cell, i, j)));
    expect(hints(mapped((cell) => -cell))).toContain('sign');
    expect(hints(mapped((cell) => 2 * cell))).toContain('scale');
    expect(hints(mapped((cell) => cell + 1))).toContain('offset');
    // Trying another order would fill a sparse matrix in.
    if (name === 'mathjs sparse') return;
    expect(hints(ROWS.toReversed())).toContain('reordered');
    expect(compare(make(mapped((_, i, j) => ROWS[j][i])), ROWS).hints).toMatchObject([{ kind: 'transposed' }]);
  });
});
