/** NumPy's answers, met by each route to a verdict: the plain rule, short arrays, and each kernel. */
import { describe, expect, test } from 'vitest';
import { isClose, tensor } from '../../src/index.ts';
import closeRows from '../reference/close.json';
import ulpsRows from '../reference/ulps.json';

/** Longer than two blocks, so the last element is in a third, short one. */
const LONG = 4200;
const long = (last) => new Float64Array(LONG).fill(1.5).fill(last, -1);

const CONTAINERS = {
  scalar: (x) => x,
  'nested in plain arrays': (x) => ({ a: [[1.5, x]] }),
  'at the end of a long typed array': long,
  'at the end of a long plain array': (x) => [...long(x)],
  'at the end of a transposed view': (x) => tensor(long(x), { shape: [2, LONG / 2] }).transpose(),
};

describe.each(Object.entries(CONTAINERS))('%s', (_, wrap) => {
  test('agrees with numpy.isclose', () => {
    const wrong = closeRows.filter(
      ([r, e, rtol, atol, close]) => isClose(wrap(Number(r)), wrap(Number(e)), { rtol, atol }) !== close,
    );
    expect(wrong).toEqual([]);
  });

  test('counts steps as the bit patterns do', () => {
    for (const [dtype, a, b, steps] of ulpsRows) {
      const [r, e] = [wrap(Number(a)), wrap(Number(b))];
      expect(r).toEqualUlps(e, steps, { dtype });
      if (steps > 0) expect(r).not.toEqualUlps(e, steps - 1, { dtype });
    }
  });
});

test('counts steps at the end of a long Float32Array', () => {
  for (const [, a, b, steps] of ulpsRows.filter(([dtype]) => dtype === 'float32')) {
    const [r, e] = [a, b].map((x) => Float32Array.from(long(Number(x))));
    expect(r).toEqualUlps(e, steps);
    if (steps > 0) expect(r).not.toEqualUlps(e, steps - 1);
  }
});
