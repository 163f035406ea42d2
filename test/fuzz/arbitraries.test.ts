import { f16round } from '@petamoriken/float16';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { hardFloats, shapes, tensors } from '../../src/fast-check.ts';
import { formats } from '../../src/float.ts';
import { tensor } from '../../src/index.ts';
import { DTYPES } from '../../src/tensor/dtype.ts';
import { shrunk } from './shrunk.ts';

const sizeOf = (shape) => shape.reduce((size, side) => size * side, 1);

describe('hardFloats', () => {
  const bfloat16 = (x) =>
    new Float32Array(new Uint32Array(Float32Array.of(x).buffer).map((b) => b & ~0xffff).buffer)[0];

  test.each(Object.entries({ float64: (x) => x, float32: Math.fround, float16: f16round, bfloat16 }))(
    'gives finite %s values, the hard ones among them',
    (dtype, narrowed) => {
      const values = fc.sample(hardFloats({ dtype }), 3000);
      expect(values.filter((x) => !Number.isFinite(x) || !Object.is(narrowed(x), x))).toEqual([]);
      const { max, minNormal, minSubnormal, epsilon } = formats[dtype];
      const hard = [0, max, minNormal, minSubnormal, minNormal - minSubnormal, 1, 1 + epsilon, 1 - epsilon / 2];
      expect([...hard, ...hard.map((x) => -x)].filter((x) => !values.some((y) => Object.is(x, y)))).toEqual([]);
      expect(new Set(values).size).toBeGreaterThan(1000);
    },
  );

  test('gives NaN and the infinities on request', () => {
    expect(fc.sample(hardFloats({ nonFinite: true }), 500)).toEqual(expect.arrayContaining([NaN, Infinity, -Infinity]));
  });

  test('shrinks to the simplest number that fails', () => {
    const floats = hardFloats({ nonFinite: true });
    expect(shrunk(floats, () => true)).toBe(0);
    expect(shrunk(floats, (x) => Object.is(x, -0))).toBe(-0);
    expect(shrunk(floats, (x) => x + 1 === x)).toBe(2 ** 53);
    expect(shrunk(floats, (x) => x !== 0 && x * x === 0)).toBe(2 ** -538);
    expect(shrunk(floats, (x) => !Number.isFinite(x) && x === x)).toBe(Infinity);
    expect(shrunk(floats, (x) => x > 100, { examples: [[128.123]], numRuns: 1 })).toBe(128);
  });

  test('refuses bad constraints', () => {
    expect(() => hardFloats({ dtype: 'int32' })).toThrow('unknown float dtype "int32"');
    expect(() => hardFloats({ nonfinite: true })).toThrow('Did you mean "nonFinite"?');
    expect(() => hardFloats({ nonFinite: 1 })).toThrow('nonFinite must be true or false, got 1');
  });
});

describe('shapes', () => {
  test('keeps to its constraints, also while it shrinks, and throws only if no shape does', () => {
    const small = fc.nat(4);
    const given = fc.record(
      { minRank: small, maxRank: small, minSide: small, maxSide: small, maxSize: fc.nat(40) },
      { requiredKeys: [] },
    );
    fc.assert(
      fc.property(given, (constraints) => {
        const { minRank = 0, maxRank = 9, minSide = 0, maxSide = 9, maxSize = 1e9 } = constraints;
        const sizes = [minRank, minRank + 1].filter((rank) => rank <= maxRank).map((rank) => minSide ** rank);
        const possible = minSide <= maxSide && sizes.some((size) => size <= maxSize);
        if (!possible) {
          expect(() => shapes(constraints)).toThrow('ulpwise: no shape fits');
          return;
        }
        const seen = fc.sample(shapes(constraints), 10);
        shrunk(shapes(constraints), (shape) => seen.push(shape));
        const wrong = seen.filter(
          (shape) =>
            shape.length < minRank ||
            shape.length > maxRank ||
            sizeOf(shape) > maxSize ||
            shape.some((side) => side < minSide || side > maxSide),
        );
        expect(wrong).toEqual([]);
      }),
    );
  });

  test('reaches every shape that is allowed', () => {
    const found = new Set(fc.sample(shapes({ maxRank: 2, minSide: 0, maxSide: 2 }), 500).map(String));
    expect(found.size).toBe(1 + 3 + 9);
    expect(Math.max(...fc.sample(shapes({ minRank: 1, maxRank: 1, maxSide: 5000 }), 100).flat())).toBeGreaterThan(4000);
  });

  test('shrinks to few and short axes', () => {
    expect(shrunk(shapes(), () => true)).toEqual([]);
    expect(shrunk(shapes({ maxSide: 50 }), (shape) => shape.some((side) => side >= 17))).toEqual([17]);
  });

  test.each([
    [{ minRank: 3, maxRank: 2 }, 'minRank 3 is above maxRank 2'],
    [{ minSide: 3, maxSide: 2 }, 'minSide 3 is above maxSide 2'],
    [{ minRank: 2, minSide: 4, maxSize: 10 }, '2 axes of minSide 4 hold more than maxSize 10'],
    [{ maxSide: -1 }, 'maxSide must be a whole number, 0 or more, got -1'],
    [{ maxRank: 1e9 }, 'at most 64 axes'],
    [{ minRank: 20, minSide: 10 }, 'past the limit'],
    [{ maxRanks: 2 }, 'Did you mean "maxRank"?'],
  ])('refuses %j', (constraints, message) => {
    expect(() => shapes(constraints)).toThrow(message);
  });
});

describe('tensors', () => {
  test.each(DTYPES)('a %s tensor prints as the code that makes it, layout and all', (dtype) => {
    for (const made of fc.sample(tensors({ dtype, layout: 'any', shape: shapes({ minSide: 0, maxSide: 3 }) }), 40)) {
      // oxlint-disable-next-line typescript/no-implied-eval
      const again = new Function('tensor', `return ${fc.stringify(made)}`)(tensor);
      for (const key of ['dtype', 'shape', 'strides', 'offset', 'data']) expect(again[key]).toEqual(made[key]);
      expect(made.dtype).toBe(dtype);
    }
  });

  test('every layout holds the elements as they were drawn, each in its own place', () => {
    let next = 1000;
    const elements = fc.constant(null).map(() => next++);
    for (const made of fc.sample(tensors({ layout: 'any', elements }), 300)) {
      const flat = made.flat();
      expect(flat).toEqual(flat.map((_, position) => flat[0] + position));
      const last = made.shape.reduce((place, side, axis) => place + (side - 1) * made.strides[axis], made.offset);
      expect(made.data[last]).toBe(flat.at(-1));
    }
  });

  test('layouts are row-major unless asked, and then of every kind', () => {
    const layouts = (layout) =>
      new Set(
        fc.sample(tensors({ shape: [2, 3], layout }), 500).map((made) => `${made.strides.join()}+${made.offset}`),
      );
    expect([...layouts(undefined)]).toEqual(['3,1+0']);
    expect([...layouts('any')]).toEqual(expect.arrayContaining(['3,1+0', '1,2+0', '-3,1+3', '6,2+0', '3,1+1']));
  });

  test('integers reach both ends of their dtype', () => {
    const values = fc.sample(tensors({ dtype: 'int8', shape: [5000] }), 1)[0].flat();
    expect([Math.min(...values), Math.max(...values)]).toEqual([-128, 127]);
  });

  test.each([1, 2, 3, 4, 5])('shrinks to the one element that matters, wherever it was (seed %d)', (seed) => {
    const any = tensors({ shape: shapes({ minRank: 2 }), elements: fc.nat(1000), layout: 'any' });
    const found = shrunk(any, (made) => made.flat().some((x) => x >= 990), { seed });
    expect(fc.stringify(found)).toBe("tensor([[990]], { dtype: 'float64' })");
  });

  test('shrinking keeps as much of a layout as the failure needs', () => {
    const any = tensors({ shape: shapes({ minRank: 1 }), layout: 'any' });
    expect(fc.stringify(shrunk(any, (made) => made.strides.some((stride) => stride < 0)))).toBe(
      "tensor([0], { shape: [1], strides: [-1], offset: 0, dtype: 'float64' })",
    );
  });

  test("a fixed shape stays, a large one shrinks in few steps, and the user's own shapes shrink too", () => {
    let runs = 0;
    const large = shrunk(tensors({ shape: [32, 32] }), (made) => ++runs && made.get(20, 5) > 3);
    expect([large.shape, large.flat().filter((x) => x !== 0)]).toEqual([[32, 32], [expect.any(Number)]]);
    expect(runs).toBeLessThan(3000);
    const squares = fc.integer({ min: 1, max: 9 }).map((n) => [n, n]);
    expect(shrunk(tensors({ shape: squares }), (made) => made.shape[0] > 2).shape).toEqual([3, 3]);
  });

  test('a failure replays from its seed and path', () => {
    const property = fc.property(tensors({ layout: 'any' }), (made) => made.flat().every((x) => x < 5));
    const { seed, counterexample, counterexamplePath } = fc.check(property, { seed: 7 });
    const replayed = fc.check(property, { seed, path: counterexamplePath, endOnFailure: true });
    expect([replayed.numRuns, fc.stringify(replayed.counterexample)]).toEqual([1, fc.stringify(counterexample)]);
  });

  test.each([
    [{ dtype: 'float8' }, 'unknown dtype "float8"'],
    [{ layout: 'fortran' }, 'unknown layout "fortran"'],
    [{ shape: [2, -1] }, 'has a negative size'],
    [{ shape: { maxRank: 2 } }, 'shape must be a list of whole numbers'],
    [{ shape: fc.constant('2x3') }, 'shape must be a list of whole numbers'],
    [{ elements: [1, 2] }, 'elements must be an arbitrary'],
    [{ dtype: 'uint8', shape: [1], elements: fc.constant(256) }, 'dtype uint8 cannot hold 256, at [0]'],
  ])('refuses bad constraints (%#)', (constraints, message) => {
    expect(() => fc.sample(tensors(constraints), 1)).toThrow(message);
  });
});
