const { usePrecision } = require('ulpwise/jest');

function softmax(logits) {
  const top = Math.max(...logits);
  const powers = logits.map((x) => Math.exp(x - top));
  const total = powers.reduce((sum, x) => sum + x, 0);
  return powers.map((x) => x / total);
}

test('softmax inverts the logarithm, in either float type', () => {
  const logits = [1, 3, 6].map(Math.log);
  expect(softmax(logits)).toBeCloseToDeep([0.1, 0.3, 0.6]);
  expect(softmax(Float32Array.from(logits))).toBeCloseToDeep([0.1, 0.3, 0.6]);
});

test('large logits do not overflow', () => {
  expect(softmax([1000, 1001])).toBeAllFinite();
});

describe('against a table of three decimals', () => {
  usePrecision({ decimals: 3 });

  test('1, 2, 3', () => {
    expect(softmax([1, 2, 3])).toBeCloseToDeep([0.09, 0.245, 0.665]);
  });
});
