// exp(x) − 1 cancels near zero: exp(x) rounds to 1, and all digits of the answer are gone.
import fc from 'fast-check';
import { agrees, hardFloats, measureError } from 'ulpwise/fast-check';
import { expect, test } from 'vitest';

const naive = (x: number) => Math.exp(x) - 1;

/** Dividing by log(u), and not by x, cancels the rounding error of u. */
function compensated(x: number) {
  const u = Math.exp(x);
  return u === 1 ? x : ((u - 1) * x) / Math.log(u);
}

const inputs = hardFloats().filter((x) => Math.abs(x) <= 20);

test('exp(x) − 1 is caught, at the first power of two that it gets wrong', async () => {
  const { failed, counterexample, errorInstance } = await fc.check(agrees(naive, Math.expm1, [inputs]), { seed: 1 });

  expect(failed).toBe(true);
  const [x] = counterexample!;
  expect(Math.log2(Math.abs(x)) % 1).toBe(-0);
  expect(naive(x)).not.toBeCloseToDeep(Math.expm1(x));
  expect(naive(2 * x)).toBeCloseToDeep(Math.expm1(2 * x));
  expect(String(errorInstance)).toContain('1 of 1 number differs under rtol 1e-9');
});

test('no tolerance is suggested for it, since it is 100% off', () => {
  const { relative, suggestion } = measureError(naive, Math.expm1, [inputs], { seed: 1 });

  expect(relative.error).toBeGreaterThanOrEqual(1);
  expect(suggestion).toBeUndefined();
});

test('the compensated form passes on new inputs, with twice the measured error', async () => {
  const { ulps } = measureError(compensated, Math.expm1, [inputs], { seed: 1 });

  expect(ulps.error).toBeLessThanOrEqual(3);
  await fc.assert(agrees(compensated, Math.expm1, [inputs], { ulps: 2 * ulps.error }), { seed: 2 });
});
