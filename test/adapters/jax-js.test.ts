import { numpy as np } from '@jax-js/jax';
import { expect, test } from 'vitest';
import { failingPaths, passes, refuses } from '../support/verdicts.ts';

test('comparing neither frees an array nor keeps a reference to it', () => {
  const array = np.array([
    [0.1, 0.2],
    [0.3, 0.4],
  ]);
  passes(array, [
    [0.1, 0.2],
    [0.3, 0.4],
  ]);
  expect(
    failingPaths(
      { a: array },
      {
        a: [
          [0.1, 0.2],
          [0.5, 0.4],
        ],
      },
    ),
  ).toEqual(['a[1][0]']);
  expect(array).toHaveShape([2, 2], { dtype: 'float32' });
  expect(array.refCount).toBe(1);
  array.dispose();
  refuses({ a: array }, { a: [] }, undefined, /at a: .*disposed/);
});
