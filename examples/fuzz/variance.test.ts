// The mean of the squares minus the square of the mean cancels when the data lies far from zero.
/* oxlint-disable typescript/await-thenable -- fast-check 5 returns promises where 4 does not */
import * as fc from 'fast-check';
import { agrees, measureError } from 'ulpwise/fast-check';
import { expect, test } from 'vitest';
import { failureOf } from './failure.ts';

const mean = (xs: number[]) => xs.reduce((sum, x) => sum + x, 0) / xs.length;

function twoPass(xs: number[]) {
  const centre = mean(xs);
  return mean(xs.map((x) => (x - centre) ** 2));
}

const onePass = (xs: number[]) => mean(xs.map((x) => x * x)) - mean(xs) ** 2;

/** Still one pass, but about the first sample, which is near the others. */
const shifted = (xs: number[]) => onePass(xs.map((x) => x - xs[0]));

/** Readings that scatter a little around a large level, as timestamps do. */
const readings = fc
  .tuple(fc.nat(1e9), fc.array(fc.nat(100), { minLength: 1 }))
  .map(([level, noise]) => noise.map((offset) => level + offset));

test('one-pass variance is caught, and shrinks to a few readings', async () => {
  const { input, report } = await failureOf(() =>
    fc.assert(agrees(onePass, twoPass, [readings], { rtol: 1e-3 }), { seed: 1 }),
  );

  const [xs] = JSON.parse(input);
  expect(report).toContain('1 of 1 number differs under rtol 1e-3');
  expect(xs.length).toBeLessThanOrEqual(3);
  expect(onePass(xs)).not.toBeCloseToDeep(twoPass(xs), { rtol: 1e-3 });
});

test('the shifted form passes on new inputs, with a tolerance from measurement', async () => {
  const { suggestion } = measureError(shifted, twoPass, [readings], { seed: 1, numRuns: 5000 });

  expect(suggestion).toEqual({ rtol: expect.any(Number) });
  expect(suggestion!.rtol).toBeLessThan(1e-12);
  await fc.assert(agrees(shifted, twoPass, [readings], { rtol: 4 * suggestion!.rtol! }), { seed: 2 });
});
