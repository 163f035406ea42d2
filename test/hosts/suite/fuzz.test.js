import * as fc from 'fast-check';
import { agrees, agreesAsync, hardFloats, justOutside, measureError, nearby, tensors } from 'ulpwise/fast-check';
import { expect, test } from './host.js';
import { failsWith } from './support.js';

/** Throws fast-check's message together with its cause, which is the report. */
async function check(property) {
  try {
    await fc.assert(property, { seed: 1, numRuns: 50 });
  } catch (error) {
    throw new Error(`${error.message}\n${error.cause?.message}`);
  }
}

const naive = (x) => Math.exp(x) - 1;

test('agrees passes, and fails with the report', async () => {
  await check(
    agrees(
      (x) => x + x,
      (x) => 2 * x,
      [hardFloats()],
    ),
  );
  await failsWith(() => check(agrees(naive, Math.expm1, [hardFloats()])), 'Counterexample', 'rtol');
  await failsWith(
    () => check(agreesAsync(async (x) => naive(x), Math.expm1, [hardFloats()])),
    'Counterexample',
    'rtol',
  );
});

test('tensors have their shape, and shrink', async () => {
  const matrices = tensors({ dtype: 'float32', shape: [2, 3], layout: 'any' });
  await check(fc.property(matrices, (matrix) => void expect(matrix).toHaveShape([2, 3], { dtype: 'float32' })));
  const isShort = (each) => {
    if (each.flat().length >= 2) throw new Error(`It has ${each.flat().length} elements.`);
  };
  await failsWith(() => check(fc.property(tensors(), isShort)), 'It has 2 elements.');
});

test('nearby passes, and justOutside fails', async () => {
  const value = { a: [1.5, 2.5], b: Float32Array.of(3) };
  await check(fc.property(nearby(value), (each) => void expect(each).toBeCloseToDeep(value)));
  await check(fc.property(justOutside(value), (each) => void expect(each).not.toBeCloseToDeep(value)));
});

test('measureError finds the error of float32', () => {
  const inputs = [fc.integer({ min: 1, max: 1e6 }).map((n) => n / 7)];
  const { relative } = measureError(Math.fround, (x) => x, inputs, { seed: 1, numRuns: 200 });
  expect(relative.error).toBeGreaterThan(2 ** -26);
  expect(relative.error).toBeLessThanOrEqual(2 ** -24);
});
