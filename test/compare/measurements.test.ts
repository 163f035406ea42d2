/** A tolerance reaches only measurements: no key, no size, and nothing that is ignored. */
import { describe, expect, test } from 'vitest';
import { tensor, withPrecision } from '../../src/index.ts';
import { failingPaths, fails, passes, refuses } from '../support/verdicts.ts';

describe('the keys of a Map', () => {
  const years = (first, key = (year) => year) =>
    new Map([
      [key(first), 5.5],
      [key(first + 1), 9.5],
    ]);

  test.each([
    ['numbers', (year) => year],
    ['bigints', BigInt],
    ['pairs', (year) => [year, 1]],
    ['records', (year) => ({ year })],
  ])('are names if they are whole %s', (_, key) => {
    for (const precision of [{ rtol: 1e-3 }, { atol: 2 }, { ulps: 2 ** 50 }]) {
      fails(years(2023, key), years(2024, key), precision);
      passes(years(2023, key), years(2023, key), precision);
    }
  });

  test('are not forgiven, turned or negated', () => {
    const keyed = (id) => new Map([[[{ id }, id, 1], 1]]);
    fails(new Map([[[2023, 1], 1]]), new Map([[[2024, 1], 1]]), { maxMismatchRatio: 0.5 });
    fails(keyed(361), keyed(1), { period: 360 });
    fails(new Map([[{ id: -1 }, 1]]), new Map([[{ id: 1 }, 1]]), { byPath: { '**.id': { upToSign: true } } });
  });

  test('are close if they are fractions', () => passes(new Map([[0.1 + 0.2, 1]]), new Map([[0.3, 1]])));

  test('are reached by patterns', () => {
    const map = (x) => new Map([[{ x }, 1]]);
    passes(map(0.5), map(0.6), { atol: 0.2 });
    fails(map(0.5), map(0.6), { atol: 0.2, byPath: { '**.x': 'exact' } });
    fails(new Map([[0.5, 1]]), new Map([[0.6, 1]]), { atol: 0.2, byPath: { '*': 'exact' } });
  });
});

test.each(['ignore', 'exact', () => true])("a column under %s sets no scale for relativeTo: 'array'", (rule) => {
  const precision = { relativeTo: 'array', byPath: { '[*][0]': rule } };
  for (const box of [(rows) => rows, tensor, (rows) => rows.map((row) => Float64Array.from(row))]) {
    fails(box([[1.7e12, -400, 0]]), box([[1.7e12, 22.1, 0]]), precision);
    passes(box([[1.7e12, 22.1, 1e-8]]), box([[1.7e12, 22.1, 0]]), precision);
  }
});

describe('the size of an image', () => {
  const data = new Uint8ClampedArray(64 * 63 * 4);
  const recipe = { atol: 2, maxMismatchRatio: 0.01 };

  class Bitmap {
    #size;
    constructor(...size) {
      this.#size = size;
      this.data = data;
    }
    get width() {
      return this.#size[0];
    }
    get height() {
      return this.#size[1];
    }
  }
  class SealedBitmap extends Bitmap {
    constructor(...size) {
      super(...size);
      Object.defineProperty(this, 'data', { enumerable: false });
    }
  }

  test.each([
    ['own', (width, height) => ({ width, height, data })],
    ['inherited', (width, height) => new Bitmap(width, height)],
    ['in an instance without keys', (width, height) => new SealedBitmap(width, height)],
  ])('is exact if it is %s', (_, image) => {
    expect(failingPaths(image(64, 63), image(63, 64), recipe)).toEqual(['width', 'height']);
    passes(image(64, 63), image(64, 63), recipe);
    fails(image(64, 63), { width: 63 }, { ...recipe, partial: true });
    fails(new Set([image(64, 63)]), new Set([image(63, 64)]), recipe);
    withPrecision({ rtol: 0.5 }, () => expect(image(64, 63)).not.toEqualUlps(image(63, 64), 2 ** 52));
  });

  test('takes the bound where the data makes no image', () => {
    passes({ width: 64, height: 63, data: [1] }, { width: 63, height: 64, data: [1] }, recipe);
  });
});

test('a misspelt pattern throws where it leaves nothing to compare', () => {
  const [received, expected] = [{ run: { loss: 1 } }, { run: { loss: 2 } }];
  for (const byPath of [
    { '**': 'ignore', '**.los': {} },
    { '**': 'ignore', '*.los': 'exact' },
    { run: 'ignore', '*.los': () => false },
  ]) {
    refuses(received, expected, { byPath }, /los" matches nothing in either value, and all else is ignored/);
  }
  fails(received, expected, { byPath: { '**': 'ignore', '**.loss': {} } });
  passes({ name: 'a', took: 1 }, { name: 'a', took: 2 }, { byPath: { took: 'ignore', '**.loss': {} } });
});

test.each([-2, -1, 0, 0.5, 1.5])('decimals: %d is what toBeCloseTo means by it', (decimals) => {
  const edge = 10 ** -decimals / 2;
  expect(0.999 * edge).toBeCloseTo(0, decimals);
  passes(0.999 * edge, 0, { decimals });
  expect(1.001 * edge).not.toBeCloseTo(0, decimals);
  fails(1.001 * edge, 0, { decimals });
});

test('a double matches the bigint that its JSON reads as, and no other', () => {
  const digits = BigInt(JSON.stringify(Math.exp(40)));
  passes([Math.exp(40)], [digits]);
  fails([Math.exp(40)], [digits + 1n]);
});
