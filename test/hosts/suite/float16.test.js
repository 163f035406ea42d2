import { roundTo } from 'ulpwise/float';
import { expect, test } from './host.js';
import { failsWith } from './support.js';

test('a native Float16Array is judged as float16', async () => {
  expect(Float16Array.of(0.1, 1000.3)).toBeCloseToDeep([0.1, 1000.3]);
  expect(new Float16Array(4).subarray(1)).toHaveShape([3], { dtype: 'float16' });
  expect(Float16Array.of(1 + 2 ** -10)).toEqualUlps([1], 1);
  expect(Float16Array.of(1 + 2 ** -9)).not.toEqualUlps([1], 1);
  await failsWith(() => expect(Float16Array.of(0.101)).toBeCloseToDeep([0.1]), 'float16');
  await failsWith(() => expect(Float16Array.of(1, 70_000)).toBeAllFinite(), '[1]', 'Infinity');
});

test('roundTo agrees with Math.f16round', () => {
  const values = Array.from({ length: 5000 }, (_, at) => 2 ** (at / 115 - 26));
  expect(values.map((x) => roundTo(x, 'float16'))).toEqual(values.map(Math.f16round));
});
