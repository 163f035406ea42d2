import ulpwise from 'ulpwise/chai';
import { assert, chai } from 'vitest';
import { expect, test } from './host.js';
import { failsWith, NEAR } from './support.js';

chai.use(ulpwise);

test("Vitest's Chai style takes the plugin", async () => {
  expect({ id: 7, x: NEAR }).to.be.closeToDeep({ id: expect.any(Number), x: 0.3 });
  await failsWith(() => expect([0.31], 'the mean').to.be.closeToDeep([0.3]), 'the mean: ', '0.31');
  await failsWith(() => assert.notCloseToDeep(NEAR, 0.3), '.not.');
  await expect(Promise.resolve([1])).resolves.to.be.allFinite();
  await failsWith(() => expect(Promise.resolve([NaN])).resolves.to.be.allFinite(), 'NaN');
  await expect.poll(() => [1]).to.be.allFinite();
});
