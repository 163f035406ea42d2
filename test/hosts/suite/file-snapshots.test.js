import { changed, changing, steady } from './drift.js';
import { expect, test } from './host.js';

test('within the bounds', () => {
  expect(Float64Array.of(steady)).toMatchNumericFileSnapshot('stored/steady.npy');
  expect({ a: [[steady]], b: Int8Array.of(1) }).toMatchNumericFileSnapshot('stored/steady.npz');
  expect({ a: [steady, NaN] }).toMatchNumericFileSnapshot('stored/steady.json');
  expect(`<path d="M0,${steady}"/>`).toMatchNumericFileSnapshot('stored/steady.svg');
  expect({ width: 1, height: 1, data: Uint8ClampedArray.of(1, 2, 3) }).toMatchNumericFileSnapshot('stored/steady.png');
});

test(changing('a file snapshot'), () => {
  expect(Float32Array.of(changed)).toMatchNumericFileSnapshot('stored/changed.npy');
});
