import { stripVTControlCharacters } from 'node:util';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { matchers } from '../../matchers/index.ts';
import { assertClose, compare, formatComparison } from '../../src/index.ts';
import { vector } from '../support/build.ts';

afterEach(() => void vi.unstubAllEnvs());

test('a pass is plain data', () => {
  const comparison = compare({ a: [1, 2], b: 'x' }, { a: [1, 2], b: 'x' });
  expect(comparison).toStrictEqual({ pass: true, compared: 2, mismatched: 0, mismatches: [], hints: [] });
  expect(formatComparison(comparison)).toBe('The values match (2 numbers compared).');
  expect(assertClose(1, 1)).toBeUndefined();
});

test('the worst errors are found by each measure, among finite mismatches', () => {
  const { worst, mismatches } = compare([1100, 3, 5e-324, NaN, Infinity], [1000, 1, -1, 1, 1]);
  expect(worst).toEqual({
    absolute: { error: 100, path: '[0]' },
    relative: { error: 2, path: '[1]' },
    ulps: { error: 0x3ff * 2 ** 52, path: '[2]' },
  });
  expect(mismatches.map(({ kind }) => kind)).toEqual(['number', 'number', 'number', 'nan', 'infinity']);
});

test('the numbers inside a member take the place of no other difference', () => {
  const { mismatches } = compare(
    { a: 1.001, s: new Set([{ x: 1.5, y: 2, z: 9 }]), name: 'a' },
    { a: 1, s: new Set([{ x: 1, y: 2.5, z: 3 }]), name: 'b' },
  );
  expect(mismatches.map(({ path }) => path)).toEqual(['a', 's[0]', 'name']);
});

test('a norm that just fails does not read as its bound', () => {
  const reportUnder = (atol) => formatComparison(compare([8.1328125], [8], { norm: 'l2', atol }));
  expect(reportUnder(0.126)).toContain('is 0.1328125, and 0.126 is allowed');
  // These are 20·log₁₀(8 / 0.1328125) and 20·log₁₀(8 / 0.1325).
  expect(reportUnder(0.1325)).toContain('35.597 dB, and 35.617 dB is needed');
});

test('a row is not said to hold all differences while another has a null', () => {
  const expected = vector(6, () => vector(6, () => 0.5));
  const received = expected.with(2, [1, 2, 3, 4, 5, 6]).with(4, expected[4].with(1, null));
  expect(formatComparison(compare(received, expected))).toContain('6 × 6: all numbers that differ are in row 2');
});

test('the mismatch furthest beyond its own bound is listed, however late it comes', () => {
  const expected = { a: vector(500, () => 1), tight: 1, z: vector(500, () => 1), name: 'x' };
  const received = { a: vector(500, () => 1.5), tight: 1.001, z: vector(500, () => 1.5).with(400, NaN), name: 'y' };
  const comparison = compare(received, expected, { atol: 0.1, byPath: { tight: { atol: 1e-9 } } });
  expect(comparison.mismatched).toBe(1002);
  expect(comparison.mismatches.slice(-3).map(({ path }) => path)).toEqual(['tight', 'z[400]', 'name']);
  expect(formatComparison(comparison)).toMatch(/tight .* worst/);
});

test('two numbers that differ never print alike', () => {
  const cells = (r, e, precision?) =>
    formatComparison(compare([r], [e], precision))
      .match(/\[0\]\S* +(\S+) +(\S+)/)
      .slice(1);
  expect(cells(Float32Array.of(0.1), [0.1], { atol: 0 })).toEqual(['0.10000000149011612', '0.1']);
  expect(cells(1152921504606847000n, 2 ** 60)).toEqual(['1152921504606847000n', '1152921504606846976']);
  const [a, b] = cells(10n ** 500n + 10n ** 200n, 10n ** 500n);
  expect(a).not.toBe(b);
});

test('a comparison that went through JSON can still be formatted', () => {
  expect(formatComparison(JSON.parse(JSON.stringify(compare({ a: 1.001 }, { a: 1 }))))).toContain(
    'a: received 1.001, expected 1',
  );
  expect(() => formatComparison({})).toThrow('needs the result of compare()');
});

test('assertClose throws an AssertionError with the report', () => {
  vi.stubEnv('NO_COLOR', '1');
  expect(() => assertClose(2, 1)).toThrow(
    expect.objectContaining({ name: 'AssertionError', message: formatComparison(compare(2, 1)) }),
  );
});

test('colour marks the first differing digit, adds no text, and yields to NO_COLOR', () => {
  const message = () => matchers.toBeCloseToDeep.call({}, 1.2345, 1.2399).message();
  vi.stubEnv('FORCE_COLOR', '1');
  vi.stubEnv('NO_COLOR', '');
  const coloured = message();
  expect(coloured).toContain('1.23\u001b[7m4\u001b[27m5');
  expect(matchers.toBeCloseToDeep.call({}, 1.003, 1).message()).toContain('1.00\u001b[7m3');
  vi.stubEnv('NO_COLOR', '1');
  expect(message()).toBe(stripVTControlCharacters(coloured));
});

describe("the values for a runner's diff", () => {
  const diffed = (...args) => {
    const { actual, expected } = matchers.toBeCloseToDeep.call({}, ...args);
    return { actual, expected };
  };

  test('differ only where the comparison does', () => {
    const received = { near: 0.1 + 0.2, data: Float32Array.of(0.1, 5), took: 9, id: 'x', big: 1n, extra: true };
    const expected = { near: 0.3, data: [0.1, 2], took: 1, id: expect.any(String), big: 2n, gone: new Map([['k', 1]]) };
    expect(diffed(received, expected, { byPath: { took: 'ignore' } })).toStrictEqual({
      actual: { near: 0.3, data: [0.1, 5], took: 1, id: 'Any<String>', big: '1n', extra: true },
      expected: { near: 0.3, data: [0.1, 2], took: 1, id: 'Any<String>', big: '2n', gone: { k: 1 } },
    });
  });

  test('are left out when large or cyclic', () => {
    const loop = { x: 1 };
    loop.self = loop;
    for (const pair of [
      [vector(500, Number).with(3, 0), vector(500, Number)],
      [vector(500, Number), [1]],
      [{ x: 2, self: loop }, loop],
      ['a'.repeat(999), 'b'],
    ]) {
      expect(diffed(...pair)).toEqual({});
    }
  });
});
