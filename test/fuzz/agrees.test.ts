import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { agrees, agreesAsync, hardFloats, measureError, tensors } from '../../src/fast-check.ts';
import { tensor, withPrecision } from '../../src/index.ts';

const same = (x) => x;
const smallCounts = fc.integer({ min: 1, max: 100 });
const failure = (property) => fc.check(property).errorInstance?.message;

describe('agrees', () => {
  test('passes for close results, and fails with the shrunk input and the report', () => {
    fc.assert(
      agrees(
        (a, b) => a + b,
        (a, b) => b + a,
        [hardFloats(), hardFloats()],
      ),
    );
    const wrong = agrees(
      (n) => ({ y: n > 41 ? n + 0.5 : n }),
      (n) => ({ y: n }),
      [smallCounts],
    );
    expect(() => fc.assert(wrong)).toThrow('Counterexample: [42]');
    expect(failure(wrong)).toMatch(/1 of 1 number differs[^]*y +42\.5 +42/);
  });

  test('the reference is the expected side', () => {
    const check = (a, b) =>
      fc.check(
        agrees(
          () => a,
          () => b,
          [smallCounts],
          { rtol: 0.5 },
        ),
      ).failed;
    expect([check(1, 2), check(2, 1)]).toEqual([false, true]);
  });

  test('the context is read on each run, under the precision given', () => {
    const offBy = (precision) => agrees((n) => n + 0.25, same, [smallCounts], precision);
    const property = offBy(undefined);
    expect(withPrecision({ atol: 0.5 }, () => fc.check(property).failed)).toBe(false);
    expect(fc.check(property).failed).toBe(true);
    expect(withPrecision({ atol: 0.5 }, () => fc.check(offBy(3)).failed)).toBe(true);
  });

  test('each function gets its own copy, with classes, sharing and layout kept', () => {
    class Box {
      items = [1];
    }
    const memory = Float64Array.of(1, 2, 3, 4, 5, 6, 7);
    const view = tensor(memory, { shape: [2, 3], strides: [-1, 2], offset: 2 });
    const input = {
      view,
      part: memory.subarray(2, 4),
      box: new Box(),
      map: new Map([[1, new Set([[2]])]]),
      at: new Date(5),
      bytes: Buffer.from('a'),
    };
    input.self = input;
    const inspectAndSpoil = (copy, again) => {
      expect(copy).toStrictEqual(input);
      expect([copy.view.strides, copy.view.offset, copy.part.byteOffset]).toEqual([[-1, 2], 2, 16]);
      expect(copy.self === copy && again === copy && copy.part.buffer === copy.view.data.buffer).toBe(true);
      copy.part[0] = copy.bytes[0] = copy.box.items[0] = copy.at.setTime(0);
      [...copy.map.get(1)][0].pop();
      return 0;
    };
    fc.assert(agrees(inspectAndSpoil, inspectAndSpoil, [fc.constant(input), fc.constant(input)]), { numRuns: 2 });
    expect([memory[2], input.bytes[0], input.box.items, +input.at, input.map]).toEqual([
      3,
      97,
      [1],
      5,
      new Map([[1, new Set([[2]])]]),
    ]);
  });

  test('two functions that work in place cannot agree by sharing', () => {
    const fill = (x) => (made) => (made.data.fill(x), made);
    expect(failure(agrees(fill(1), fill(2), [tensors()]))).toContain('differ');
    const silent = (made) => void made.data.fill(1);
    expect(failure(agrees(silent, silent, [tensors()]))).toContain('both functions of agrees() returned undefined');
  });

  test.each([
    ['a typed array', new Float32Array(1), (out, x) => (out[0] = x)],
    ['a tensor', tensor([0]), (out, x) => (out.data[0] = x)],
    [
      'an instance',
      new (class {
        x = 0;
      })(),
      (out, x) => (out.x = x),
    ],
    [
      'an iterable with keys',
      new (class {
        #length = 1;
        items = [0];
        *[Symbol.iterator]() {
          yield* this.items.slice(0, this.#length);
        }
      })(),
      (out, x) => (out.items[0] = x),
    ],
    ['a buffer', new ArrayBuffer(1), (out, x) => (new Uint8Array(out)[0] = x)],
  ])('nor by returning %s that both write to', async (_, scratch, write) => {
    const [one, two] = [1, 2].map((x) => () => (write(scratch, x), { scratch }));
    expect(failure(agrees(one, two, [smallCounts]))).toContain('differ');
    expect((await fc.check(agreesAsync(one, two, [smallCounts]))).failed).toBe(true);
    fc.assert(agrees(one, one, [smallCounts]), { numRuns: 2 });
  });

  test('an argument that hides its state is cloned, or refused', () => {
    class Hidden {
      #count = 0;
      bump() {
        return ++this.#count;
      }
    }
    class Cloned extends Hidden {
      clone() {
        return new Cloned();
      }
    }
    const bump = (counter) => counter.bump();
    fc.assert(agrees(bump, bump, [fc.constant(new Cloned())]));
    expect(failure(agrees(bump, bump, [fc.constant(new Hidden())]))).toContain(
      'an instance of Hidden cannot be copied',
    );
    const apply = (f, stream) => f(stream.next().value);
    fc.assert(agrees(apply, apply, [fc.func(smallCounts), fc.infiniteStream(smallCounts)]));
  });

  test('a throw is a failure, even from both, and fc.pre skips an input', () => {
    const broken = () => {
      throw new Error('broken');
    };
    expect(failure(agrees(broken, broken, [smallCounts]))).toBe('broken');
    fc.assert(
      agrees(
        (n) => (n % 2 ? n : 0),
        (n) => (fc.pre(n % 2 === 1), n),
        [smallCounts],
      ),
    );
  });

  test('promises need agreesAsync', async () => {
    const later = async (n) => n;
    expect(failure(agrees(later, same, [smallCounts]))).toContain(
      'the candidate of agrees() returned a Promise. Use agreesAsync()',
    );
    await fc.assert(agreesAsync(later, same, [smallCounts]));
    const wrong = agreesAsync(async (n) => n + 0.25, later, [smallCounts]);
    await expect(fc.assert(wrong)).rejects.toThrow('Counterexample: [1]');
    await withPrecision({ atol: 0.5 }, () => fc.assert(wrong));
  });

  test.each([agrees, agreesAsync, measureError])('bad arguments throw at the call (%#)', (make) => {
    expect(() => make(null, same, [smallCounts])).toThrow(
      `the candidate of ${make.name}() must be a function, got null`,
    );
    expect(() => make(same, 1, [smallCounts])).toThrow('the reference of');
    for (const list of [smallCounts, [], [1]])
      expect(() => make(same, same, list)).toThrow('an arbitrary for each argument');
    expect(() => make(same, same, [smallCounts], { rtoll: 1 })).toThrow(/unknown .*option "rtoll"/);
  });
});

describe('measureError', () => {
  const table = (results) => (at) => results[at];
  const ROOTS = [2, 3, 5, 7, 11, 13, 17].map(Math.sqrt);
  /** Measures two lists of results against each other. */
  const measured = (received, expected) =>
    measureError(table(received), table(expected), [fc.nat(received.length - 1)], { numRuns: 100 });

  test('gives each worst error with its own input and path', () => {
    const found = measured(
      [{ a: 1024 + 2 ** -10 }, { b: [1 + 2 ** -15] }, Float32Array.of(1)],
      [{ a: 1024 }, { b: [1] }, [1]],
    );
    expect(found).toEqual({
      absolute: { error: 2 ** -10, input: [0], path: 'a' },
      relative: { error: 2 ** -15, input: [1], path: 'b[0]' },
      ulps: { error: 2 ** 37, input: [1], path: 'b[0]' },
      suggestion: { rtol: 3.1e-5 },
      numRuns: 100,
      seed: fc.readConfigureGlobal().seed,
    });
  });

  test.each([
    ['no error', [1, 2], [1, 2], { rtol: 0 }],
    ['noise at an expected 0', [1e-17, 1], [0, 1], { rtol: 1e-17 }],
    ['noise beside a tiny number', [[1, 3e-17]], [[1, 1e-17]], { atol: 2e-17 }],
    [
      'that, and rounding of a huge one',
      [[1, 2e-17], 1, 1e30 + 1e15],
      [[1, 1e-17], 1, 1e30],
      { rtol: 9.9e-16, atol: 1e-17 },
    ],
    ['NaN on both sides', [NaN, 1.001], [NaN, 1], { rtol: 1e-3, equalNaN: true }],
    ['members of a Set', [new Set([2, 1.001])], [new Set([1, 2])], { rtol: 1e-3 }],
    ['a gross error', [1.5], [1], undefined],
    ['a gross error beside one huge result', [1.5, 1, 1, 1e30], [1, 1, 1, 1e30], undefined],
    ['a common factor', ROOTS.map((root) => 1.005 * root), ROOTS, undefined],
    [
      'a constant that is rounded to float16',
      ROOTS.map((_, at) => tensor([0.1 * 2 ** at], { dtype: 'float16' })),
      ROOTS.map((_, at) => [0.1 * 2 ** at]),
      { rtol: 2.5e-4 },
    ],
    ['a common offset', ROOTS.map((root) => root + 0.002), ROOTS, undefined],
    ['errors of both signs', ROOTS.map((root, at) => root * (1 + (at - 3) / 1024)), ROOTS, { rtol: 3e-3 }],
    ['NaN on one side', [NaN, 1], [1, 1], undefined],
    ['overflow', [Infinity, 1], [1e308, 1], undefined],
  ])('suggests for %s', (_, received, expected, suggestion) => {
    expect(measured(received, expected).suggestion).toEqual(suggestion);
  });

  test('NaN or an infinity on one side is an infinite error, and on both sides none', () => {
    expect(measured([1.5, NaN], [1, 1]).ulps).toEqual({ error: Infinity, input: [1], path: '' });
    expect(measured([Infinity, NaN], [Infinity, NaN]).absolute.error).toBe(0);
  });

  test('relative errors go by magnitude, for any type of number', () => {
    const complex = (re, im) => tensor([{ re, im }]);
    expect(measured([-5], [-4]).relative.error).toBe(0.25);
    expect(measured([-5n], [-4n]).relative.error).toBe(0.25);
    expect(measured([complex(3, 5)], [complex(3, 4)]).relative.error).toBe(0.2);
  });

  test('follows the context in all but its bounds', () => {
    const context = { atol: 5, dtype: 'float32', byPath: { time: 'ignore' } };
    const found = withPrecision(context, () => measured([{ y: 1 + 2 ** -22, time: 9 }], [{ y: 1, time: 1 }]));
    expect([found.ulps.error, found.suggestion]).toEqual([2, { rtol: 2.4e-7 }]);
  });

  test('a seed repeats a measurement', () => {
    const run = (seed) => measureError(Math.fround, same, [fc.double({ min: 1, max: 2, noNaN: true })], { seed });
    expect(run(5)).toEqual(run(5));
    expect(run(5).relative.input).not.toEqual(run(6).relative.input);
    expect(run(5).relative.error).toBeGreaterThan(2 ** -25);
    expect(run(5).relative.error).toBeLessThanOrEqual(2 ** -24);
  });

  test('counts only the inputs that fc.pre lets through', () => {
    const { numRuns } = measureError(same, (n) => (fc.pre(n % 2 === 0), n), [smallCounts]);
    expect(numRuns).toBeCloseToDeep(500, { atol: 100 });
  });

  test('throws where there is no error to measure', () => {
    expect(() => measured([[1, 2]], [[1]])).toThrow(
      /stopped at the input \[0\] \(seed \d+\): the results differ in more[^]*shape/,
    );
    expect(() => measured(['a'], ['a'])).toThrow('no result held a number');
    expect(() => measureError(same, () => fc.pre(false), [smallCounts])).toThrow('fc.pre() turned down every input');
    expect(() => measureError(async () => 1, same, [smallCounts])).toThrow('returned a Promise');
    expect(() => measureError(same, same, [smallCounts], { numRuns: 0 })).toThrow('numRuns must be 1 or more');
    expect(() => measureError(same, same, [smallCounts], { seed: '1' })).toThrow(
      'seed of measureError() must be a whole number',
    );
  });
});
