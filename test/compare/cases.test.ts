/** Faults that users of other float comparisons have met. Each test is named after the kind that it stands for. */
import { runInNewContext } from 'node:vm';
import { expect, test } from 'vitest';
import { compare, formatComparison } from '../../src/index.ts';
import { failingPaths, fails, passes, refuses } from '../support/verdicts.ts';

test('absolute digits fail on large values', () => passes((0.1 + 0.2) * 1e20, 3e19));
test('a default atol hides wrong small values', () => void fails(1e-9, 2e-9));
test('a relative bound says nothing at zero', () => passes([Math.cos(Math.PI / 2), 1], [0, 1]));

test('beyond rounding noise at zero, the report points to atol', () => {
  expect(fails(-1.76e-11, 0, { rtol: 1e-5 }).hints).toEqual([
    { kind: 'near-zero', message: expect.stringContaining('atol'), remedy: { rtol: 1e-5, atol: 1.8e-11 } },
  ]);
});

test('a relative default lets ids and timestamps slip', () => void fails({ at: 1700000000500 }, { at: 1700000000000 }));
test('an epsilon given as a digit count', () => refuses(0.3, 0.1, 1e-10, '{ atol: 1e-10 } or { rtol: 1e-10 }'));

test('a boundary that looks like a pass when rounded', () => {
  expect(formatComparison(fails(1682.6, 1682.7, { atol: 0.1 }))).toContain('0.10000000000013642');
});

test('rounding before comparing', () => passes(1.225, 1.224, { atol: 0.005 }));
test('tolerance lost in nesting', () => passes([{ k: 1.0001 }], [{ k: 1 }], { rtol: 1e-2 }));
test('partial paths', () => expect(failingPaths({ a: { b: [1, 3] } }, { a: { b: [1, 9] } })).toEqual(['a.b[1]']));
test('broadcasting', () =>
  expect(fails(3, []).mismatches).toEqual([{ path: '', kind: 'shape', received: [], expected: [0] }]));

test('wrap-around', () => {
  expect(fails(Uint8Array.of(10, 10), Uint8Array.of(9, 14), { atol: 3 }).worst.absolute).toEqual({
    error: 4,
    path: '[1]',
  });
});

test('∞ − ∞ is NaN', () => {
  passes([Infinity], [Infinity]);
  for (const other of [-Infinity, NaN, Number.MAX_VALUE]) {
    fails([Infinity], [other]);
    fails([other], [Infinity], { rtol: 1, ulps: 10 });
  }
});

test('signed zero', () => {
  passes([-0], [0]);
  fails([-0], [0], { signedZero: true });
});

test('coercion', () => {
  for (const notZero of [null, '0', false, [], undefined, new Number(0), new Date(0)]) fails(notZero, 0);
});

test('typed against plain', () => {
  passes(Float32Array.of(0.1), [0.1]);
  expect(Float32Array.of(0.1)).toEqualUlps([0.1], 0);
});

test('realms', () => {
  passes(runInNewContext('Float32Array.of(0.1)'), [0.1]);
  expect(formatComparison(compare(runInNewContext('Float32Array.of(0.2)'), [0.1]))).toContain('float32');
});

test('bigint in a result', () =>
  expect(fails([1n], [2n]).mismatches).toEqual([{ path: '[0]', kind: 'number', received: 1n, expected: 2n }]));
test('one member used twice', () => void fails(new Set([1.001, 1.002]), new Set([1, 5]), { atol: 0.01 }));
test('greedy pairing', () => passes(new Set([1.1, 0.9]), new Set([1, 1.2]), { atol: 0.15 }));

test('objects without keys', () => {
  fails(new Map([['a', 1]]), new Map([['b', 2]]));
  fails(new Date(1), new Date(2));
  fails(Uint8Array.of(1).buffer, Uint8Array.of(2).buffer);
});

test('cycles', () => {
  const [a, b] = [0, 1].map(() => {
    const c = { ref: [] };
    c.ref.push(c);
    return c;
  });
  passes(a, b);
});

test('dumps in place of reports', () => {
  const expected = new Float32Array(453_120).fill(0.5);
  const report = formatComparison(fails(expected.with(321_987, 0.75), expected));
  expect(report).toContain('1 of 453,120 numbers differs (0.00022%)');
  expect(report).toContain('[321987]');
});
