import { Float16Array } from '@petamoriken/float16';
import { Tensor } from 'onnxruntime-common';
import { BufferAttribute } from 'three';
import { expect, onTestFinished, test, vi } from 'vitest';
import { tensor } from '../../src/index.ts';
import { failingPaths, passes, refuses } from '../support/verdicts.ts';

test('the ponyfill is judged as float16, though it is no typed array', () => {
  const halves = Float16Array.of(0.1, 1 + 2 ** -10);
  expect(ArrayBuffer.isView(halves)).toBe(false);
  expect(halves).toHaveShape([2], { dtype: 'float16' });
  passes(halves, [0.1, 1]);
  expect(halves).toEqualUlps([0.1, 1], 1);
  expect(halves).not.toEqualUlps([0.1, 1], 0);
});

test('a subarray is viewed in place, from its offset', () => {
  const halves = Float16Array.of(1, 2, 3, 4, 5);
  expect(failingPaths(halves.subarray(1, 3), [2, 4])).toEqual(['[1]']);
  const view = tensor(halves.subarray(1), { shape: [2, 2] });
  halves[4] = 9;
  expect(view.toNested()).toEqual([
    [2, 3],
    [4, 9],
  ]);
});

test('a transferred buffer throws', () => {
  const halves = Float16Array.of(1);
  structuredClone(halves.buffer, { transfer: [halves.buffer] });
  refuses({ halves }, { halves: [] }, undefined, /at halves: its buffer is detached/);
});

test("it may be the storage of another library's value", () => {
  const halves = Float16Array.of(0.1, 2);
  passes(new BufferAttribute(halves, 2), [[0.1, 2]]);
  // ONNX Runtime looks for a global Float16Array when it makes its first tensor.
  vi.stubGlobal('Float16Array', Float16Array);
  onTestFinished(() => void vi.unstubAllGlobals());
  expect(failingPaths(new Tensor('float16', halves), [0.1, 2.01])).toEqual(['[1]']);
});
