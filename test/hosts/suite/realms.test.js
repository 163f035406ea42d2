import { deserialize, serialize } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { expect, test } from './host.js';
import { failsWith, NEAR } from './support.js';

const make = (x) => ({
  list: [x],
  typed: Float64Array.of(x),
  set: new Set([x]),
  map: new Map([[1, x]]),
  date: new Date(x * 1e3),
});

const REALMS = {
  'a new context': (x) => runInNewContext(`(${make})(${x})`),
  "Node's own, outside any sandbox": (x) => deserialize(serialize(make(x))),
};

for (const [name, foreign] of Object.entries(REALMS)) {
  test(`values from ${name}`, async () => {
    expect(foreign(NEAR)).toBeCloseToDeep(make(0.3));
    expect(make(NEAR)).toBeCloseToDeep(foreign(0.3), { strict: true });
    expect(foreign(1).typed).toHaveShape([1], { dtype: 'float64' });
    await failsWith(() => expect(foreign(Infinity).map).toBeAllFinite(), 'Infinity');
    for (const [key, wrong] of Object.entries(foreign(0.5))) {
      await failsWith(() => expect({ ...foreign(0.3), [key]: wrong }).toBeCloseToDeep(make(0.3)), key);
    }
  });
}
