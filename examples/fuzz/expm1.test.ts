// exp(x) − 1 cancels near zero: exp(x) rounds to 1, and all digits of the answer are gone.
/* oxlint-disable typescript/await-thenable -- fast-check 5 returns promises where 4 does not */
import * as fc from 'fast-check';
import { agrees, hardFloats, measureError } from 'ulpwise/fast-check';
import { roundTo } from 'ulpwise/float';
import { expect, test } from 'vitest';
import { failureOf } from './failure.ts';

const naive = (x: number) => Math.exp(x) - 1;

/** Dividing by log(u), and not by x, cancels the rounding error of u. */
function compensated(x: number) {
  const u = Math.exp(x);
  return u === 1 ? x : ((u - 1) * x) / Math.log(u);
}

const inputs = hardFloats().filter((x) => Math.abs(x) <= 20);

test('exp(x) − 1 is caught, and shrinks to a short number about where it starts to go wrong', async () => {
  const { input, report } = await failureOf(() => fc.assert(agrees(naive, Math.expm1, [inputs]), { seed: 1 }));

  const [x] = JSON.parse(input);
  expect(roundTo(x, 'bfloat16')).toBe(x);
  expect(Math.abs(x)).toBeGreaterThan(1e-9);
  expect(naive(x)).not.toBeCloseToDeep(Math.expm1(x));
  expect(naive(2 * x)).toBeCloseToDeep(Math.expm1(2 * x));
  expect(report).toContain('1 of 1 number differs under rtol 1e-9');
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
