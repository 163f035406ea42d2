import { createRequire } from 'node:module';
import * as imported from 'ulpwise';
import { expect, test } from './host.js';
import { pause } from './support.js';

const require = createRequire(import.meta.url);
const required = require('ulpwise');

test('import and require give two copies', () => expect(required.isClose).not.toBe(imported.isClose));

for (const [name, one, other] of [
  ['import', imported, required],
  ['require', required, imported],
]) {
  test(`a precision set through ${name} holds in both`, async () => {
    const restore = one.setPrecision({ atol: 1 });
    expect(other.isClose(1.5, 1)).toBe(true);
    restore();
    await one.withPrecision({ atol: 2 }, async () => {
      await pause(1);
      expect(other.isClose(2.5, 1)).toBe(true);
      expect(2.5).toBeCloseToDeep(1);
    });
    expect(other.isClose(1.5, 1)).toBe(false);
  });

  test(`an adapter and a tensor made through ${name} are known to both`, () => {
    class Pair {}
    const remove = one.registerAdapter({
      name: 'Pair',
      test: (value) => value instanceof Pair,
      view: () => one.tensor([1, 2]),
    });
    expect([other.isClose(new Pair(), [1, 2]), other.isClose(new Pair(), [1, 3])]).toEqual([true, false]);
    expect(new Pair()).toHaveShape([2]);
    remove();
    expect(other.isClose(new Pair(), [1, 2])).toBe(false);
  });
}
