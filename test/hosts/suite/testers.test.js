import { expect, test } from './host.js';
import { failsWith, NEAR } from './support.js';

class Angle {
  constructor(degrees) {
    this.degrees = degrees;
  }
}

expect.addEqualityTesters([
  function sameDirection(a, b, testers) {
    return a instanceof Angle && b instanceof Angle
      ? this.equals(a.degrees % 360, b.degrees % 360, testers)
      : undefined;
  },
]);

test("the user's equality testers decide, both ways", async () => {
  expect({ a: [new Angle(370)], x: NEAR }).toBeCloseToDeep({ a: [new Angle(10)], x: 0.3 });
  await failsWith(() => expect({ a: [new Angle(11)] }).toBeCloseToDeep({ a: [new Angle(10)] }, { atol: 5 }), 'a[0]');
});

test('they reach our asymmetric matchers', () => {
  expect([new Angle(370)]).toEqual([expect.toBeCloseToDeep(new Angle(10))]);
  expect([new Angle(11)]).not.toEqual([expect.toBeCloseToDeep(new Angle(10), { atol: 5 })]);
});
