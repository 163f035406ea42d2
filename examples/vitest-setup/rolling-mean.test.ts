import { expect, test } from 'vitest';

function rollingMean(xs: number[], width: number) {
  const start = performance.now();
  const mean = (end: number) => xs.slice(end - width, end).reduce((sum, x) => sum + x, 0) / width;
  return { means: xs.map((_, at) => (at + 1 < width ? NaN : mean(at + 1))), elapsed: performance.now() - start };
}

test('the window fills before the first mean', () => {
  expect(rollingMean([0.1, 0.2, 0.3, 0.4], 3)).toBeNaNAware({ means: [NaN, NaN, 0.2, 0.3] });
});

test('a constant stays within two steps of itself', () => {
  const { means } = rollingMean([0.1, 0.1, 0.1, 0.1], 3);
  expect(means).toHaveShape([4]);
  expect(means.slice(2)).toEqualUlps([0.1, 0.1], 2);
});
