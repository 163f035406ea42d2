/** Bugs that are small enough to pass for rounding must still draw no looser bound. */
import fc from 'fast-check';
import { unit } from 'mathjs';
import { describe, expect, test } from 'vitest';
import { compare, tensor } from '../../src/index.ts';
import { vector } from '../support/build.ts';
import { seededRandom } from '../support/random.ts';
import { timesUsual } from '../support/runs.ts';
import { adviceFor, looserBounds } from './advice.ts';

const kindsOf = (advice) => advice.hints.map(({ kind }) => kind);

describe('whole numbers', () => {
  test.each([
    ['a timestamp that is an hour off', { at: 1700003600000, x: 0.5000021 }, { at: 1700000000000, x: 0.5 }],
    ['the same in microseconds', [1700003600000000, 0.5], [1700000000000000, 0.5]],
    ['a count', [1001, 0.25], [1000, 0.25]],
    ['a year in an integer array', Int32Array.of(2023), [2024]],
  ])('%s gets no bound where the named one lets none differ', (_, received, expected) => {
    for (const precision of [{ atol: 1e-6 }, { rtol: 1e-12 }, { decimals: 2 }])
      expect(adviceFor(received, expected, precision).remedies).toEqual([]);
  });

  test('a bound that lets them differ grows by four times at most', () => {
    expect(adviceFor([1008], [1000], { atol: 2 }).suggestion).toEqual({ atol: 8 });
    expect(adviceFor([1009], [1000], { atol: 2 }).remedies).toEqual([]);
    expect(adviceFor([10_004], [10_000], { rtol: 2e-4 }).suggestion).toEqual({ rtol: 4e-4 });
  });

  test('a Buffer holds pixels only inside an image', () => {
    const [received, expected] = [Buffer.from('hello worle!'), Buffer.from('hello world!')];
    expect(adviceFor(received, expected).remedies).toEqual([]);
    expect(adviceFor({ body: received }, { body: expected }).remedies).toEqual([]);
    const imageOf = (data) => ({ width: 3, height: 1, data });
    expect(adviceFor(imageOf(received), imageOf(expected)).suggestion).toEqual({ atol: 1 });
  });
});

describe('period', () => {
  test('is not hinted where neither side is within a turn of 0', () => {
    expect(adviceFor({ height: 1080 }, { height: 720 }).hints).toEqual([]);
    expect(kindsOf(adviceFor({ heading: 370 }, { heading: 10 }))).toEqual(['period']);
  });

  test('in degrees, on angles that have a unit, is said to be in radians', () => {
    for (const wrap of [(angle) => angle, (angle) => ({ heading: angle })]) {
      const { hints, report } = adviceFor(wrap(unit(-180, 'deg')), wrap(unit(180, 'deg')), { period: 360 });
      expect(hints).toMatchObject([{ kind: 'period', remedy: { period: 2 * Math.PI } }]);
      expect(report).toContain('its period is in radians');
    }
  });

  test('in the wrong unit is named for plain numbers too', () => {
    expect(adviceFor([-Math.PI], [Math.PI], { period: 360 }).hints[0].remedy).toEqual({ period: 2 * Math.PI });
  });
});

describe('residue', () => {
  test.each([
    ['an object', { x: 2.8e-14, y: 141.4 }, { x: 1.4e-14, y: 141.4 }],
    ['a text', 'M6.1e-15,-100', 'M1.2e-14,-100'],
  ])('is found beside the numbers of %s', (_, received, expected) => {
    const { hints } = adviceFor(received, expected, { numbersInText: true });
    expect(hints).toMatchObject([{ kind: 'near-zero', remedy: { atol: expect.any(Number) } }]);
  });

  test.each([
    ['a timestamp', { drift: 2.8e-5, at: 1700000000000 }, { drift: 1.4e-5, at: 1700000000000 }],
    ['nothing large', { x: 2.8e-13, y: 1 }, { x: 1.4e-13, y: 1 }],
    ['a large number, if it is a setting', { epsilon: 1e-9, most: 5e6 }, { epsilon: 1e-8, most: 5e6 }],
  ])('is not found beside %s', (_, received, expected) => {
    expect(adviceFor(received, expected).remedies).toEqual([]);
  });
});

test.each([
  ['reversed', 5, (values) => values.toReversed()],
  ['sorted', 3000, (values) => values.toSorted((a, b) => a - b)],
])('numbers within 1%% of each other that are %s get no bound', (_, length, reorder) => {
  const expected = vector(length, (i) => 100 + Math.sin(i * i) / 4);
  for (const received of [reorder(expected), Float32Array.from(reorder(expected))])
    expect(looserBounds(adviceFor(received, expected).remedies)).toEqual([]);
  expect(kindsOf(adviceFor(reorder(expected), expected))).toEqual(['reordered']);
});

describe('errors that agree', () => {
  const wave = vector(6000, (i) => 2 + Math.sin(i));
  const [head, tail] = [wave.slice(0, 3000), wave.slice(3000)];
  const noisy = (values, noise) => values.map((x, i) => x * (1 + noise * Math.cos(i * i)));

  test.each([
    ['thousands of close numbers', (rest) => [...noisy(head, 1e-15), ...rest], wave],
    ['thousands that fail by rounding', (rest) => [...noisy(head, 1e-8), ...rest], wave],
    ['another array', (rest) => ({ head: noisy(head, 1e-6), tail: rest }), { head, tail }],
  ])('a factor is found after %s', (_, receivedWith, expected) => {
    const advice = adviceFor(receivedWith(tail.map((x) => (x * 256) / 255)), expected);
    expect([kindsOf(advice), advice.remedies]).toEqual([['scale'], []]);
    expect(adviceFor(receivedWith(noisy(tail, 1e-3)), expected).suggestion).toEqual({ rtol: expect.any(Number) });
  });

  test('samples divided by 256, and not 255, get the factor alone', () => {
    const samples = [3, 17, 128, 200, 255];
    const advice = adviceFor(
      samples.map((x) => x / 256),
      samples.map((x) => x / 255),
    );
    expect(kindsOf(advice)).toEqual(['scale']);
    expect(advice.remedies).toEqual([]);
  });

  // From the tests of mljs/pca and d3/d3-shape.
  const scores = [-2.257141175648118, -0.4784238321249, 0.127279623706424, -2.074013015199619, 0.671882687027363];
  const written = [-2.257, -0.478, 0.127, -2.074, 0.672];

  test('a factor is found beside the rounding of literals', () => {
    const advice = adviceFor(
      scores.map((x) => x * 1.001),
      written,
    );
    expect(advice.report).toMatch(/is about 1\.001\d* times the expected one/);
    expect(advice.remedies).toEqual([]);
  });

  test.each([
    ['rounded literals', scores, written],
    ['literals that are cut', [1 / 30, 2 / 30, 0.1, 4 / 30], [0.033333, 0.066666, 0.1, 0.133333]],
    ['the rounded corners of a square', 'M1.982,1.982L1.982,-1.982L-1.982,-1.982L-1.982,1.982Z'],
  ])('%s are not taken for a factor', (_, received, expected = received.replaceAll('982', '981603')) => {
    const advice = adviceFor(received, expected, { numbersInText: true });
    expect(kindsOf(advice)).not.toContain('scale');
    expect(advice.suggestion).toBeDefined();
  });

  const BUGS = {
    factor: (values) => values.map((x) => x * (256 / 255)),
    offset: (values) => values.map((x) => x + 0.25),
    late: (values) => [values[0], ...values.slice(0, -1)],
    early: (values) => [...values.slice(1), values.at(-1)],
  };

  test.each(Object.keys(BUGS))('%s: in a slow curve with noise, which by itself gets a bound', (bug) => {
    const options = fc.record({
      seed: fc.nat(),
      length: fc.integer({ min: 8, max: 200 }),
      dtype: fc.constantFrom('float64', 'float32'),
      noise: fc.constantFrom(0, 1e-7, 3e-5),
      precision: fc.constantFrom({}, { atol: 1e-6 }, { relativeTo: 'array' }),
    });
    fc.assert(
      fc.property(options, ({ seed, length, dtype, noise, precision }) => {
        const random = seededRandom(seed);
        const expected = vector(length, (i) => 100 * 1.003 ** i + Math.sin(i) / 10);
        const sound = expected.map((x) => x * (1 + noise * (2 * random() - 1)));
        const { remedies } = adviceFor(tensor(BUGS[bug](sound), { dtype }), expected, precision);
        expect(looserBounds(remedies)).toEqual([]);
        const { pass, suggestion } = compare(tensor(sound, { dtype }), expected, precision);
        expect(pass || suggestion !== undefined).toBe(true);
      }),
      timesUsual(0.2),
    );
  });
});
