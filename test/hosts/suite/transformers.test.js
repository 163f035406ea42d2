import { cat, Tensor } from '@huggingface/transformers';
import { tensor } from 'ulpwise';
import { expect, test } from './host.js';
import { failsWith } from './support.js';

const matrix = (last = 0.6) => new Tensor('float32', Float32Array.of(0.1, 0.2, 0.3, 0.4, 0.5, last), [2, 3]);

test('a tensor is its rows, judged by its dtype', async () => {
  expect(matrix()).toBeCloseToDeep([
    [0.1, 0.2, 0.3],
    [0.4, 0.5, 0.6],
  ]);
  expect({ logits: matrix() }).toHaveShape({ logits: ['batch', 3] }, { dtype: 'float32' });
  expect(matrix()).not.toBeCloseToDeep([0.1, 0.2, 0.3, 0.4, 0.5, 0.6]);
  await failsWith(
    () => expect({ logits: matrix(0.625) }).toBeCloseToDeep({ logits: matrix() }),
    'logits[1][2]',
    'float32',
  );
  await failsWith(() => expect(matrix(NaN)).toBeAllFinite(), '[1][2]', 'NaN');
});

test("the results of the library's operations read as its own tolist() does", () => {
  for (const result of [
    matrix()[1],
    matrix().transpose(1, 0),
    matrix().slice(null, [1, 3]),
    cat([matrix(), matrix(2)]),
    matrix().mean(1),
  ]) {
    expect(tensor(result).toNested()).toEqual(result.tolist());
  }
});

test('token ids are exact', async () => {
  const ids = (last) => new Tensor('int64', BigInt64Array.of(101n, last), [1, 2]);
  expect(ids(102n)).toBeCloseToDeep([[101, 102]]);
  await failsWith(() => expect(ids(2n ** 60n + 1n)).toBeCloseToDeep(ids(2n ** 60n)), '[0][1]');
});

test('float16 bits are decoded', () => {
  expect(new Tensor('float16', Uint16Array.of(0x3c00, 0xc000), [2])).toEqualUlps([1, -2], 0);
});

test('a disposed tensor is refused, under .not too', async () => {
  const disposed = matrix();
  disposed.dispose();
  await failsWith(() => expect({ a: disposed }).not.toBeCloseToDeep({ a: matrix() }), 'ulpwise', 'disposed');
});
