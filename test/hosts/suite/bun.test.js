import { isClose } from 'ulpwise';
import { closeEquality } from 'ulpwise/matchers';
import { expect, test } from './host.js';
import { failsWith } from './support.js';

test("outside a matcher, Bun's asymmetric matchers are refused", async () => {
  await failsWith(() => isClose({ a: 1 }, { a: expect.any(Number) }), 'ulpwise', 'at a', 'only inside a matcher');
});

test('closeEquality refuses a verdict that depends on the matcher, which Bun does not reveal', async () => {
  expect.addEqualityTesters([closeEquality()]);
  const pairs = [
    [Float32Array.of(1), Float64Array.of(1)],
    [new Set([{ x: 1, y: 1 }]), new Set([{ x: 1 }])],
  ];
  for (const [a, b] of pairs) {
    for (const name of ['toEqual', 'toStrictEqual', 'toMatchObject']) {
      await failsWith(() => expect({ a })[name]({ a: b }), 'ulpwise', 'does not tell closeEquality()');
      await failsWith(() => expect({ a }).not[name]({ a: b }), 'ulpwise', 'does not tell closeEquality()');
    }
  }
});
