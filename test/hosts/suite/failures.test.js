/** These tests fail, so that each report has to cross from a worker to the runner, and on into its JSON. */
import { expect, test } from './host.js';

function ring(x) {
  const node = { x };
  node.next = node;
  return node;
}

test('a bigint fails with: 9007199254740993', () => {
  expect({ id: 9007199254740993n }).toBeCloseToDeep({ id: 9007199254740992n });
});
test('a BigInt64Array fails with: ids[1]', () => {
  expect({ ids: BigInt64Array.of(1n, 2n) }).toEqualUlps({ ids: BigInt64Array.of(1n, 3n) });
});
test('a cycle fails with: 1.625', () => {
  expect(ring(1.625)).toBeCloseToDeep(ring(1));
});
test('a cycle with a bigint under .not fails with: .not.toBeCloseToDeep(', () => {
  expect(ring(1n)).not.toBeCloseToDeep(ring(1n));
});
test('a cycle in a promise fails with: .resolves.toBeNaNAware(', async () => {
  await expect(Promise.resolve(new Map([[1n, ring(2n)]]))).resolves.toBeNaNAware(new Map([[1n, ring(3n)]]));
});
test('a cycle that is not finite fails with: -Infinity', () => {
  expect(ring(-Infinity)).toBeAllFinite();
});
