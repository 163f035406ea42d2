import { readFileSync, writeFileSync } from 'node:fs';
import { assertClose, tensor } from 'ulpwise';
import { readNumeric, writeNumeric } from 'ulpwise/files';
import { expect, test } from './host.js';
import { failsWith } from './support.js';

const matrix = (x) =>
  tensor(
    [
      [1, 2],
      [3, x],
    ],
    { dtype: 'float32' },
  );

for (const [path, make] of [
  ['written/a.npy', matrix],
  ['written/a.npz', (x) => ({ weights: matrix(x), ids: BigInt64Array.of(2n ** 60n) })],
  ['written/a.json', (x) => ({ größe: [NaN, x] })],
]) {
  test(`${path} is written and read`, async () => {
    writeNumeric(path, make(0.5));
    expect(make(0.5)).toBeNaNAware(readNumeric(path), { atol: 0 });
    await failsWith(() => expect(make(0.625)).toBeNaNAware(readNumeric(path)), '[1]', '0.625');
  });
}

test('a PNG is written and read', () => {
  writeNumeric('written/a.png', { width: 2, height: 1, data: Uint16Array.of(1, 65534) });
  expect([...readNumeric('written/a.png').data]).toEqual([1, 1, 1, 65535, 65534, 65534, 65534, 65535]);
});

test('JSON in UTF-16 is read', () => {
  writeFileSync('wide.json', '\ufeff{"π": [3.14, -Infinity]}', 'utf16le');
  expect(readNumeric('wide.json')).toBeCloseToDeep({ π: [3.14, -Infinity] });
});

test('a damaged file is refused by name', async () => {
  writeFileSync('damaged.npy', 'not an array');
  await failsWith(() => readNumeric('damaged.npy'), 'ulpwise', 'damaged.npy');
});

test('ULPWISE_PICTURES gets the picture of a failure', () => {
  let message = '';
  process.env.ULPWISE_PICTURES = 'written';
  try {
    assertClose(...[1, 2].map((sample) => ({ width: 1, height: 1, data: Uint8Array.of(sample) })));
  } catch (error) {
    ({ message } = error);
  } finally {
    delete process.env.ULPWISE_PICTURES;
  }
  expect(message).toMatch(/\nPicture: /);
  expect(readFileSync(message.split('\nPicture: ')[1], 'utf8')).toContain('data:image/png;base64,iVBOR');
});
