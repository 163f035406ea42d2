import { Float16Array } from '@petamoriken/float16';
import { Tensor } from 'onnxruntime-common';
import { expect, test } from 'vitest';
import { tensor } from '../../src/index.ts';
import { failingPaths, fails, messageOf, passes, refuses } from '../support/verdicts.ts';

test.each(['float32', 'float64', 'int8', 'int16', 'int32', 'int64', 'uint8', 'uint16', 'uint32', 'uint64'])(
  '%s keeps its dtype',
  (dtype) => {
    const column = new Tensor(dtype, [1, 2], [2, 1]);
    expect(column).toHaveShape([2, 1], { dtype });
    passes(column, [[1], [2]]);
    expect(failingPaths(column, [[1], [3]])).toEqual(['[1][0]']);
  },
);

test('int64 does not pass through a double', () => {
  const ids = new Tensor('int64', [2n ** 60n + 1n]);
  passes(ids, [2n ** 60n + 1n]);
  fails(ids, [2n ** 60n]);
  fails(ids, [2 ** 60]);
  expect(ids).toEqualUlps([2n ** 60n], 1);
});

test('float16 is decoded from its bits', () => {
  const halves = new Tensor('float16', Uint16Array.of(0x3c00, 0xc000, 0x2e66));
  passes(halves, [1, -2, 0.1]);
  passes(halves, Float16Array.of(1, -2, 0.1));
  fails(halves, [0x3c00, 0xc000, 0x2e66]);
});

test('booleans, strings and scalars', () => {
  passes(new Tensor('bool', [true, false]), [true, false]);
  fails(new Tensor('bool', [true, false]), [1, 0]);
  expect(failingPaths(new Tensor('string', ['a', 'b'], [2, 1]), [['a'], ['c']])).toEqual(['[1][0]']);
  passes(new Tensor('float32', [0.1], []), 0.1);
});

test('the data is viewed in place', () => {
  const data = Float32Array.of(1, 2);
  const view = tensor(new Tensor(data));
  expect(view.get(1)).toBe(2);
  data[1] = 5;
  expect(view.get(1)).toBe(5);
});

test('two disposed tensors throw, though toEqual passes them', () => {
  const [a, b] = [new Tensor('float32', [1]), new Tensor('float32', [2])];
  a.dispose();
  b.dispose();
  refuses({ y: a }, { y: b }, undefined, /at y: the ONNX Runtime tensor is disposed\. Compare it before/);
  expect(() => expect(a).toHaveShape([1])).toThrow('disposed');
});

test('a tensor on a device has a shape, and is compared once it is downloaded', async () => {
  const y = Tensor.fromGpuBuffer(
    {},
    { dataType: 'float32', dims: [1, 2], download: async () => Float32Array.of(1, 2) },
  );
  const error = /at y: the ONNX Runtime tensor is on a device \(gpu-buffer\)\. .*await tensor\.getData\(\)/;
  expect(y).toHaveShape([1, 2], { dtype: 'float32' });
  refuses({ y }, { y: [[1, 2]] }, undefined, error);
  expect(() => expect({ y }).toBeAllFinite()).toThrow(error);
  expect(messageOf(() => expect({ y }).toBeCloseToDeep({}))).toContain('y: extra key');
  await y.getData();
  passes(y, [[1, 2]]);
});

test('a tensor in pinned memory is read', () => {
  passes(Tensor.fromPinnedBuffer('float32', Float32Array.of(1, 2)), [1, 2]);
});

test.each(['int4', 'uint4'])('packed %s throws', (dtype) => {
  const q = new Tensor(dtype, Uint8Array.of(0x21), [2]);
  refuses({ q }, { q }, undefined, new RegExp(`at q: .* dtype "${dtype}", which ulpwise does not read\\. Unpack`));
});

test('dims that do not fit the data throw', () => {
  const y = Object.assign(new Tensor('float32', [1, 2, 3]), { dims: [2] });
  refuses({ y }, { y: [1, 2] }, undefined, /at y: shape \[2\] does not fit its buffer/);
});

test('a transferred buffer throws', () => {
  const y = new Tensor('float32', [1]);
  structuredClone(y.data.buffer, { transfer: [y.data.buffer] });
  refuses({ y }, { y }, undefined, /at y: its buffer is detached/);
});
