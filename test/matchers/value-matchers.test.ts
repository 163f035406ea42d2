import { describe, expect, test, vi } from 'vitest';
import { tensor, withPrecision } from '../../src/index.ts';
import { matrix, vector } from '../support/build.ts';

const up = (steps) => 1 + steps * Number.EPSILON;

/** Asserts a verdict, and that the opposite assertion fails. */
function verdict(pass, received, name, ...args) {
  const [right, wrong] = pass ? [expect(received), expect(received).not] : [expect(received).not, expect(received)];
  right[name](...args);
  expect(() => wrong[name](...args)).toThrow(`${name}(`);
}

function throwsBothWays(message, received, name, ...args) {
  expect(() => expect(received)[name](...args)).toThrow(message);
  expect(() => expect(received).not[name](...args)).toThrow(message);
}

describe('toEqualUlps', () => {
  const ulps = (pass, received, ...args) => verdict(pass, received, 'toEqualUlps', ...args);

  test("allows 1 step, the context's ulps, or maxUlps", () => {
    ulps(true, up(1), 1);
    ulps(false, up(2), 1);
    ulps(false, up(1), 1, 0);
    ulps(false, 1e-300, 0);
    ulps(true, up(3), 1, undefined, { ulps: 3 });
    withPrecision({ ulps: 4, byDtype: { float32: { ulps: 9 } } }, () => {
      ulps(true, up(4), 1);
      ulps(false, up(5), 1);
      ulps(false, up(3), 1, 2);
      ulps(true, Float32Array.of(1 + 9 * 2 ** -23), [1]);
      withPrecision({ rtol: 1 }, () => ulps(false, up(2), 1));
    });
  });

  test('inherits no rtol or atol from anywhere', () => {
    const loose = { rtol: 1, atol: 1 };
    withPrecision(
      { ...loose, ulps: 1, byDtype: { float64: loose }, byPath: { a: loose, b: { ...loose, ulps: 5 }, c: 'exact' } },
      () => {
        ulps(false, { a: up(3) }, { a: 1 }, 2);
        ulps(true, { a: up(2), b: up(5) }, { a: 1, b: 1 }, 2);
        ulps(false, { b: up(6) }, { b: 1 }, 2);
        ulps(false, { c: up(1) }, { c: 1 }, 2);
        ulps(false, { a: 2n }, { a: 1n });
        ulps(false, up(2), 1);
      },
    );
  });

  test('its own precision adds them', () => {
    ulps(true, [up(2), 1e-20], [1, 0], 2, { atol: 1e-19 });
    ulps(true, [up(1), 1e-20], [1, 0], undefined, { atol: 1e-19 });
    ulps(true, { a: [up(2), 1e-20] }, { a: [1, 0] }, 2, { byPath: { a: { atol: 1e-19 } } });
    ulps(false, [up(3)], [1], 2, { atol: 1e-19 });
  });

  test('only an explicit maxUlps loosens integers', () => {
    ulps(false, Int32Array.of(2), [1]);
    withPrecision({ ulps: 4 }, () => ulps(false, 2n, 1n));
    ulps(true, Int32Array.of(2), [1], 1);
    ulps(false, 3n, 1n, 1);
  });

  test('refuses bad arguments', () => {
    for (const bad of [-1, 0.5, '1', { atol: 1 }, null])
      throwsBothWays('maxUlps must be a whole number', 1, 'toEqualUlps', 1, bad);
    throwsBothWays('Name only one', 1, 'toEqualUlps', 1, 2, { ulps: 3 });
  });
});

test('toBeNaNAware matches NaN in the same place, and only there', () => {
  verdict(true, { a: Float32Array.of(NaN, 0.1) }, 'toBeNaNAware', { a: [NaN, 0.1] });
  verdict(true, [NaN, 1.001], 'toBeNaNAware', [NaN, 1], 2);
  for (const other of [
    [1, NaN],
    [NaN, NaN],
    [null, 1],
    [NaN, 2],
  ])
    verdict(false, [NaN, 1], 'toBeNaNAware', other);
  withPrecision({ equalNaN: false }, () => verdict(true, NaN, 'toBeNaNAware', NaN));
  throwsBothWays('contradicts', NaN, 'toBeNaNAware', NaN, { equalNaN: false });
});

describe('toHaveShape', () => {
  const zeros = (...shape) => tensor(new Float32Array(shape.reduce((a, b) => a * b, 1)), { shape });

  test.each([
    [[2, 3], true],
    [[2, 4], false],
    [[2], false],
    [[2, 3, 1], false],
    [[], false],
    [[null, -1], true],
    [['n', 'm'], true],
    [['n', 'n'], false],
    [['...'], true],
    [['...', 3], true],
    [['...', 2], false],
    [[2, '...', 3], true],
    [[3, '...'], false],
    [[2, 3, '...', null], false],
  ])('2 × 3 against %j is %s', (pattern, pass) => {
    for (const value of [zeros(2, 3), matrix(2, 3, () => 0), [zeros(3), new Float64Array(3)]])
      verdict(pass, value, 'toHaveShape', pattern);
  });

  test('[] is a number or a rank-0 tensor, and nothing else', () => {
    for (const value of [1, NaN, 1n, zeros()]) verdict(true, value, 'toHaveShape', []);
    for (const value of [[], [1], '1', null, undefined, true, {}]) verdict(false, value, 'toHaveShape', []);
    verdict(false, 'abc', 'toHaveShape', ['...']);
  });

  test('an object checks the keys that it names, with names shared', () => {
    const pattern = { logits: ['batch', 10], head: { boxes: ['batch', null, 4] } };
    verdict(
      true,
      { logits: zeros(2, 10), head: new Map([['boxes', zeros(2, 7, 4)]]), other: 1 },
      'toHaveShape',
      pattern,
    );
    verdict(false, { logits: zeros(2, 10), head: { boxes: zeros(3, 7, 4) } }, 'toHaveShape', pattern);
    verdict(false, { logits: zeros(2, 10) }, 'toHaveShape', pattern);
    verdict(false, zeros(2, 3), 'toHaveShape', { shape: [2] });
  });

  test('a ragged array has no shape', () => {
    for (const value of [
      [[1, 2], [3]],
      [[1], 2],
      [1, [2]],
      [[], [1]],
      [zeros(2), zeros(3)],
      [[[1]], [[]]],
    ])
      verdict(false, value, 'toHaveShape', ['...']);
  });

  test('checks the dtype', () => {
    verdict(true, { a: zeros(2), b: [zeros(1)] }, 'toHaveShape', { a: [2], b: [1, 1] }, { dtype: 'float32' });
    verdict(true, [1, 2], 'toHaveShape', [2], { dtype: 'float64' });
    for (const value of [
      [1, 2],
      [zeros(), 2],
      ['a', 'b'],
    ])
      verdict(false, value, 'toHaveShape', [2], { dtype: 'float32' });
    verdict(false, [1, null], 'toHaveShape', [2], { dtype: 'float64' });
  });

  test('refuses a bad pattern or option', () => {
    for (const bad of [
      3,
      '2x3',
      null,
      {},
      [-2],
      [1.5],
      [undefined],
      [[2]],
      ['3'],
      ['..'],
      ['...', '...'],
      { a: { b: 1 } },
    ]) {
      throwsBothWays('bad shape pattern', [1], 'toHaveShape', bad);
    }
    throwsBothWays('Did you mean "dtype"?', [1], 'toHaveShape', [1], { type: 'float32' });
    throwsBothWays('unknown dtype', [1], 'toHaveShape', [1], { dtype: 'f32' });
    throwsBothWays('await', Promise.resolve([1]), 'toHaveShape', [1]);
    throwsBothWays('await', Promise.resolve({}), 'toHaveShape', { a: [1] });
  });
});

describe('toBeAllFinite', () => {
  const PLACES = [
    (x) => x,
    (x) => ({ a: [[1, x]], name: 'x', parent: null }),
    (x) => vector(5000, () => 1).with(-1, x),
    (x) => new Float32Array(5000).with(-1, x),
    (x) =>
      tensor(
        [
          [1, 2],
          [x, 3],
        ],
        { dtype: 'float16' },
      ).transpose(),
    (x) => tensor([{ re: 1, im: x }]),
    (x) => new Map([['a', new Set([x])]]),
    (x) => new Map([[x, 1]]),
    (x) => ({ [Symbol('s')]: x }),
    (x) => [1, new Number(x)],
    (x) => Object.assign([1], { mean: x }),
    (x) => Object.assign(new Error('a'), { x }),
  ];

  test.each(PLACES)('finds NaN and infinities in place %#', (place) => {
    verdict(true, place(0.5), 'toBeAllFinite');
    for (const bad of [NaN, Infinity, -Infinity]) verdict(false, place(bad), 'toBeAllFinite');
  });

  test('fails null, undefined and holes in an array', () => {
    for (const value of [[1, null], [undefined], [1, , 2], JSON.parse(JSON.stringify({ a: [NaN] }))])
      verdict(false, value, 'toBeAllFinite');
  });

  test('throws if there is no number, an empty array aside', () => {
    for (const value of [undefined, null, '1', {}, { a: 'x' }, ['x'], tensor([true])])
      throwsBothWays('found no number', value, 'toBeAllFinite');
    for (const value of [[], { a: new Float32Array(0) }, 1n]) verdict(true, value, 'toBeAllFinite');
    throwsBothWays(/at a: it is a Promise/, { x: 1, a: Promise.resolve(NaN) }, 'toBeAllFinite');
  });

  test('ends on a cycle', () => {
    const loop = [1];
    loop.push(loop);
    verdict(true, loop, 'toBeAllFinite');
  });
});

test('an argument too many or too few is an error', () => {
  throwsBothWays('too few arguments', undefined, 'toBeCloseToDeep');
  throwsBothWays('too many arguments', 1, 'toBeCloseToDeep', 1, 2, { atol: 0 });
  throwsBothWays('too many arguments', 1, 'toBeAllFinite', true);
});

test('the matchers work through .resolves, and as asymmetric matchers', async () => {
  await expect(Promise.resolve([0.1 + 0.2])).resolves.toBeCloseToDeep([0.3]);
  await expect(expect(Promise.resolve([1])).resolves.toHaveShape([2])).rejects.toThrow(
    'expect(received).resolves.toHaveShape',
  );
  const draw = vi.fn();
  draw({ x: 0.1 + 0.2 }, [NaN]);
  expect(draw).toHaveBeenCalledWith(expect.toBeCloseToDeep({ x: 0.3 }), expect.toBeNaNAware([NaN]));
  expect(draw).toHaveBeenCalledWith(expect.toBeAllFinite(), expect.not.toBeAllFinite());
  expect(draw).not.toHaveBeenCalledWith(expect.toEqualUlps({ x: 0.3 }, 0), expect.toHaveShape([1]));
  expect({ a: 1.05, b: 1 }).toBeCloseToDeep({
    a: expect.toBeCloseToDeep(1, { atol: 0.1 }),
    b: expect.not.toBeCloseToDeep(2),
  });
});
