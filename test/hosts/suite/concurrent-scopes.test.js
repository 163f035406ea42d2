import { withPrecision } from 'ulpwise';
import { expect, test } from './host.js';
import { seeing } from './support.js';

const scoped = (atol) => withPrecision({ atol }, seeing(expect, atol, 10 - atol));

test('withPrecision follows await, and overlapping scopes stay apart', async () => {
  await Promise.all([1, 2, 3, 4].map(scoped));
  expect(0.5).not.toBeCloseToDeep(0);
});

for (const atol of [1, 2, 3, 4]) (test.concurrent ?? test)(`a test with its own atol of ${atol}`, () => scoped(atol));
