import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { runInNewContext } from 'node:vm';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { matches } from '../../src/compare/session.ts';
import { tensor } from '../../src/index.ts';
import { snapshotPlan } from '../../src/precision/assertion-plans.ts';
import { parseSnapshot as parse } from '../../src/snapshot/parse.ts';
import { DTYPE_FACTS, DTYPES, slotsPerElement } from '../../src/tensor/dtype.ts';
import { damaged } from './damage.ts';
import { everyConstruct, identical, print } from './texts.ts';

const FROZEN = readFileSync(join(import.meta.dirname, 'fixtures/format-1.txt'), 'utf8');

describe('format 1', () => {
  test('the frozen text reads as the value that it was made from, with CRLF too', () => {
    expect(identical(everyConstruct(), parse(FROZEN))).toBe(true);
    expect(identical(everyConstruct(), parse(FROZEN.replaceAll('\n', '\r\n')))).toBe(true);
  });

  test('is what is written today', () => {
    expect(`${print(everyConstruct())}\n`).toBe(FROZEN);
    expect(`${print(parse(FROZEN))}\n`).toBe(FROZEN);
  });

  test('a later format is told apart from damage', () => {
    expect(() => parse('#format 2\n<anything>')).toThrow(/in format 2, and this release reads format 1\. Upgrade/);
    expect(parse('#format 1\n[1,]')).toEqual([1]);
  });

  test('a matrix has a row to a line however wide, and a long vector wraps', () => {
    expect(print(tensor(new Float64Array(300), { shape: [3, 100] })).split('\n')).toHaveLength(5);
    expect(print(new Float64Array(80)).split('\n')).toHaveLength(12);
  });

  test('the order of keys does not show', () => {
    expect(print({ b: 1, B: 2, a: 3 })).toBe('{ B: 2, a: 3, b: 1 }');
  });
});

describe('parsing what was printed gives the value back', () => {
  const text = fc.oneof(
    fc.string({ unit: fc.nat(0xffff).map((code) => String.fromCharCode(code)) }),
    fc.string({ unit: fc.constantFrom('`', '${', '\\', '\r', '\n', '"', ' ', 'hole', 'with', 'toString') }),
  );

  test('plain data, by the runner’s own strict equality', () => {
    const values = [fc.double(), fc.bigInt(), text, fc.boolean(), fc.constantFrom(null, undefined), fc.date()];
    const data = fc.anything({ key: text, values, withMap: true, withSet: true, withSparseArray: true, maxDepth: 4 });
    fc.assert(
      fc.property(data, (value) => {
        expect(parse(print(value))).toStrictEqual(value);
      }),
    );
  });

  test.each(DTYPES)('%s, from random bits', (dtype) => {
    const { storage } = DTYPE_FACTS[dtype];
    const tensors = fc.array(fc.nat(3), { maxLength: 3 }).chain((shape) => {
      const length = shape.reduce((a, b) => a * b, storage.BYTES_PER_ELEMENT * slotsPerElement(dtype));
      const bytes = fc.uint8Array({ minLength: length, maxLength: length });
      return bytes.map(({ buffer }) => tensor(new storage(buffer), { shape, dtype }).transpose());
    });
    const property = fc.property(tensors, (value) => {
      const back = parse(print(value));
      expect([back.dtype, back.shape, back.flat()]).toEqual([dtype, value.shape, value.flat()]);
    });
    fc.assert(property, { numRuns: 60 });
  });

  test.each(['float16', 'bfloat16'])('every bit pattern of %s', (dtype) => {
    const all = tensor(
      Uint16Array.from({ length: 65_536 }, (_, bits) => bits),
      { dtype },
    );
    const back = parse(print(all)).flat();
    expect(all.flat().filter((value, at) => !Object.is(value, back[at]))).toEqual([]);
  });

  test('values of another realm', () => {
    const foreign = runInNewContext('({ m: new Map([[1, Float32Array.of(0.1)]]), d: new Date(0), e: new Error("x") })');
    expect(identical(foreign, parse(print(foreign)))).toBe(true);
  });

  test('any graph of arrays, objects, Maps and Sets', () => {
    const nodes = fc.array(fc.tuple(fc.nat(3), fc.array(fc.nat(5), { maxLength: 3 })), { minLength: 1, maxLength: 6 });
    const property = fc.property(nodes, (plans) => {
      const made = plans.map(([kind]) => [[], {}, new Map(), new Set()][kind]);
      for (const [index, [kind, targets]] of plans.entries()) {
        for (const [at, part] of [index + 0.5, ...targets.map((to) => made[to % made.length])].entries()) {
          if (kind < 2) made[index][at] = part;
          else if (kind === 2) made[index].set(`k${at}`, part);
          else made[index].add(part);
        }
      }
      expect(identical(made[0], parse(print(made[0])))).toBe(true);
    });
    fc.assert(property);
  });
});

describe('size', () => {
  test('a graph with 2^60 routes', () => {
    const graph = (leaf) => Array.from({ length: 60 }).reduce((below) => ({ a: below, b: below }), leaf);
    const text = print(graph(0.5));
    expect(text.length).toBeLessThan(10_000);
    expect([identical(graph(0.5), parse(text)), identical(graph(0.25), parse(text))]).toEqual([true, false]);
  });

  const chain = (depth) => Array.from({ length: depth }).reduce((next) => ({ next }), 0.5);

  test('a list 150,000 deep takes a few characters a level', () => {
    const text = print(chain(150_000));
    expect(text.length).toBeLessThan(150_000 * 11);
    expect(identical(chain(150_000), parse(text))).toBe(true);
  });

  test('past a limit comes a RangeError that names it', () => {
    expect(() => print(chain(200_001))).toThrow(/limit of 200,000 levels deep/);
    expect(() => parse('['.repeat(200_001))).toThrow(RangeError);
    expect(() => print(tensor([1], { shape: [2 ** 31], strides: [0] }))).toThrow(/limit of 5,000,000 values/);
    expect(() => print(tensor(new Uint8Array(600_001), { shape: [600_001, 1] }))).toThrow(/600,000 arrays and objects/);
    expect(() => print(new Array(1e9))).toThrow(RangeError);
  });
});

describe('what cannot be stored', () => {
  class Hidden {
    #state = 1;
    peek() {
      return this.#state;
    }
  }

  test.each([
    [() => 1, /cannot store the value at a\[1\]: function .*is not data/],
    [Symbol('s'), /at a\[1\]: Symbol\(s\) is not from Symbol\.for/],
    [{ [Symbol('s')]: 1 }, /at a\[1\]\[Symbol\(s\)\]/],
    [expect.any(Number), /at a\[1\]: .* is not data/],
    [new Hidden(), /at a\[1\]: .*registerAdapter/],
    [Promise.resolve(), /at a\[1\]: .*await/],
  ])('value %# is refused with its path, unless that is ignored', (part, message) => {
    const [value, precision] = [{ a: [1, part] }, { byPath: { 'a[1]': 'ignore' } }];
    expect(() => print(value)).toThrow(message);
    expect(print(value, precision)).toBe('{\n  a: [1, ignored]\n}');
    expect(matches(value, parse(print(value, precision)), snapshotPlan(precision))).toBe(true);
  });

  test('what was ignored matches nothing once it counts', () => {
    const stored = parse(print({ a: 1 }, { byPath: { a: 'ignore' } }));
    for (const value of [{ a: 1 }, { a: undefined }, { a: 'ignored' }, {}])
      expect(identical(value, stored)).toBe(false);
  });

  test('a part is kept on the routes where it counts', () => {
    const part = { t: 1, x: 2 };
    const byPath = { 'a.t': 'ignore', c: 'ignore', 'c.x': 'exact', 'b.t': () => true };
    expect(print({ a: part, b: part, c: part }, { byPath }).split('\n').slice(1, -1)).toEqual([
      '  a: { t: ignored, x: 2 },',
      '  b: { t: 1, x: 2 },',
      '  c: { t: ignored, x: 2 }',
    ]);
  });
});

describe('damage', () => {
  test.each([
    ['', /expected a value, but the text ends/],
    ['[1,\n 2', /expected "," or "]", but the text ends \(line 2, column 3\)/],
    ['<<<<<<< HEAD\n1', /found "<<<<<<< HEAD"/],
    ['[1 2]', /found "2]"/],
    ['1 + 1', /expected the end/],
    ['process.exit(1)', /"process" is no name in format 1/],
    ['constructor("1")', /no name/],
    ['{ a: 1, a: 2 }', /already in use/],
    ['[] with { length: 1 }', /already in use/],
    ['[] with { "0": 1 }', /an index is no name/],
    ['Set [1, 1]', /member twice/],
    ['[*1]', /refers to nothing/],
    ['&1 Quantity("m") *1', /refers to nothing/],
    ['float32(2, 2) [[1, 2], [3]]', /do not have the shape \[2, 2\]/],
    ['float64(4000000000) [1]', /do not have the shape/],
    ['uint8(1) [256]', /no value of uint8/],
    ['float32(1) [1e39]', /no value of float32/],
    ['int64(1) [1]', /no value of int64/],
    ['Sparse(2) { 2: 1, else: 0 }', /too large/],
    ['Sparse(2, 2) { else: 0 }', /rows do not have/],
    ['Date("2026-02-31T00:00:00.000Z")', /Date cannot be made/],
    ['RegExp("(", "")', /RegExp cannot be made/],
    ['Fraction(1n, 0n)', /Fraction cannot be made/],
    ['ArrayBuffer("0")', /hex/],
  ])('%j', (text, cause) => {
    expect(() => parse(text)).toThrow(cause);
  });

  test('gives only our own errors', () => {
    const pieces = [FROZEN, ...Object.values(everyConstruct()).map((part) => print(part))];
    const token = fc.constantFrom(
      ...'[]{}(),:"\\*&-.en019 '.split(''),
      'with',
      'hole',
      'loose',
      '=>',
      'Symbol.',
      '&1 ',
      '*1',
      'else',
    );
    let refused = 0;
    const property = fc.property(
      damaged(
        pieces.map((piece) => piece.split('')),
        token,
      ),
      (characters) => {
        try {
          parse(characters.join(''));
        } catch (error) {
          refused++;
          expect(String(error)).toMatch(/^SyntaxError: ulpwise: .*\(line \d+, column \d+\)\.$/);
        }
      },
    );
    fc.assert(property, { numRuns: 20 * fc.readConfigureGlobal().numRuns });
    expect(refused).toBeGreaterThan(2000);
  });
});
