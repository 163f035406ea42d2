import { expect, test } from 'vitest';
import { tensor } from '../../src/index.ts';

test('landmarks of the 16-bit types decode as IEEE 754 lays them out', () => {
  const decode = (dtype, ...bits) => tensor(Uint16Array.from(bits), { dtype }).flat();
  expect(decode('float16', 0x0003, 0x3e00, 0xc100, 0x7bff, 0x7c00, 0x7c01)).toEqual([
    3 * 2 ** -24,
    1.5,
    -2.5,
    65504,
    Infinity,
    NaN,
  ]);
  expect(decode('bfloat16', 0x0003, 0x3fc0, 0xff80)).toEqual([3 * 2 ** -133, 1.5, -Infinity]);
});
