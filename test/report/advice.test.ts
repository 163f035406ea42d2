/** When a looser bound is offered, and that whatever is offered passes. */
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { dft, fft } from '../../examples/fft/fourier.js';
import { hardFloats, measureError } from '../../src/fast-check.ts';
import { compare, formatComparison, isClose, tensor } from '../../src/index.ts';
import { matrix, vector } from '../support/build.ts';
import { seededRandom } from '../support/random.ts';
import { timesUsual } from '../support/runs.ts';
import { adviceFor, looserBounds } from './advice.ts';

const TURNED = [0, -1, 0, 6378137, 1, 0, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1];
const UNTURNED = [1, 0, 0, 6378137, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1];
const rowsOf = (flat) => matrix(4, 4, (i, j) => flat[4 * i + j]);
const placed = (flat) => flat.with(3, 6378137.2).with(7, 4510731.3).with(11, 1234567.3);

describe('a wrong number gets no remedy', () => {
  test.each([
    ['a transform turned by 90° beside a large translation', TURNED, UNTURNED],
    ['the same in rows', rowsOf(TURNED), rowsOf(UNTURNED)],
    ['the same in float32, whose translation is rounded', Float32Array.from(placed(TURNED)), placed(UNTURNED)],
    [
      'a batch of those',
      Float32Array.from(vector(50, () => placed(TURNED)).flat()),
      vector(50, () => placed(UNTURNED)).flat(),
    ],
    ['a small number that is doubled beside a large one', [0.1, 0.1414, 135], [0.1, 0.0707, 135]],
    ['the same, where the large one is rounded', [0.1, 0.1414, 135.07], [0.1, 0.0707, 135]],
    ['a year in an integer array', Int32Array.of(101, 2023), [101, 2024]],
    ['a year in a float32 array', Float32Array.of(101, 2023), [101, 2024]],
    ['a timestamp', { at: 1700000000500 }, { at: 1700000000000 }],
    ['a bigint', 2n ** 64n + 1n, 2n ** 64n],
    ['a label in bytes', Uint8Array.of(0, 1, 2, 9), Uint8Array.of(0, 1, 3, 9)],
    ['a pixel that is many steps off', Uint8Array.of(10, 200, 255), Uint8Array.of(10, 190, 255)],
    ['a literal of one digit', 0.54, 0.5],
    ['a small literal of one digit', 1.4e-3, 1e-3],
    ['a small number that is no residue', 1e-9, 2e-9],
    ['what is too large for residue', [1, 2e-4], [1, 0]],
    ['data in tiny units', [1.6e-19, 4.8e-19], [1.6e-19, 3.2e-19]],
    ['one flipped sign', [0, 0, -1], [0, 0, 1]],
    ['a flipped sign that is also whole turns', [100, -900], [100, 900]],
  ])('%s', (_, received, expected) => {
    expect(adviceFor(received, expected).remedies).toEqual([]);
  });

  test('two numbers that have changed places, though they are within 1%', () => {
    expect(looserBounds(adviceFor([200.02, 200.01, 5], [200.01, 200.02, 5]).remedies)).toEqual([]);
  });

  test('under relativeTo: array, under a norm and under maxMismatchRatio', () => {
    const expected = vector(5000, (i) => 100 + Math.sin(i)).with(7, 0.2);
    const received = expected.with(7, 0.3);
    for (const precision of [{ relativeTo: 'array' }, { norm: 'l2' }, { maxMismatchRatio: 1e-4 }])
      expect(adviceFor(received, expected, precision).remedies).toEqual([]);
  });

  test('nor from measureError', () => {
    const suggestionFor = (received, expected) =>
      measureError(
        () => received,
        () => expected,
        [fc.nat()],
        { numRuns: 2 },
      ).suggestion;
    expect(suggestionFor([0.1, 0.1414, 135], [0.1, 0.0707, 135])).toBeUndefined();
    expect(suggestionFor(Int32Array.of(2023), [2024])).toBeUndefined();
    const tiny = hardFloats().filter((x) => Math.abs(x) <= 20);
    expect(measureError((x) => Math.exp(x) - 1, Math.expm1, [tiny], { seed: 1 }).suggestion).toBeUndefined();
    expect(suggestionFor([1.7e-10, 2e-10], [0, 0])).toEqual({ atol: 2e-10 });
  });

  test('in arrays that mix magnitudes, where the same array without the bug gets one', () => {
    const BUGS = {
      larger: (values, at) => values.with(at, values[at] * 1.5),
      flipped: (values, at) => values.with(at, -values[at]),
      swapped: (values, at) => values.with(at, values.at(at - 1)).with(at - 1, values[at]),
    };
    const options = fc.record({
      seed: fc.nat(),
      length: fc.integer({ min: 2, max: 40 }),
      bug: fc.constantFrom(...Object.keys(BUGS)),
      dtype: fc.constantFrom('float64', 'float32'),
      noise: fc.constantFrom(0, 1e-7, 1e-4),
    });
    fc.assert(
      fc.property(options, ({ seed, length, bug, dtype, noise }) => {
        const random = seededRandom(seed);
        const expected = vector(length, () => (random() < 0.5 ? -1 : 1) * 10 ** (10 * random() - 3));
        const sound = expected.map((x) => x * (1 + noise * (2 * random() - 1)));
        const at = Math.floor(random() * length);
        fc.pre(Math.abs(expected[at] / expected.at(at - 1) - 1) > 0.02);
        const { remedies } = adviceFor(tensor(BUGS[bug](sound, at), { dtype }), expected);
        expect(looserBounds(remedies)).toEqual([]);
        const { pass, suggestion } = compare(tensor(sound, { dtype }), expected);
        expect(pass || suggestion !== undefined).toBe(true);
      }),
      timesUsual(2.5),
    );
  });
});

describe('rounding gets a bound', () => {
  test.each([
    ['within 1%', [1.009, 50], [1, 50], { rtol: 9e-3 }],
    // From the tests of mljs/pca.
    ['the digits written', 0.02449160908558625, 0.024, { rtol: 1e-9, atol: 5e-4 }],
    ['the decimals that a table is written with', [0.5214, 0.0024], [0.521, 0.002], { rtol: 1e-9, atol: 4e-4 }],
    // From the tests of color-js/color.js.
    ['residue at 0', [1.721006705434361e-10, 1.9719753839371025e-10], [0, 0], { rtol: 1e-9, atol: 2e-10 }],
    ['residue on both sides', -3.4e-17, Math.sin(Math.PI), { rtol: 1e-9, atol: 1.6e-16 }],
    ['residue, and a large number within 1%', [1000.5, 1e-9], [1000, 0], { rtol: 5e-4, atol: 1e-9 }],
    ['pixels', Uint8ClampedArray.of(3, 130, 255), Uint8ClampedArray.of(2, 128, 255), { atol: 2 }],
    ['audio samples', Int16Array.of(0, -3, 9000), Int16Array.of(1, 0, 9000), { atol: 3 }],
  ])('%s', (_, received, expected, suggestion) => {
    expect(adviceFor(received, expected).suggestion).toEqual(suggestion);
  });

  test.each(['rows', 'columns'] as const)('a matrix whose signs go by %s', (upToSign) => {
    const expected = matrix(3, 3, (i, j) => Math.sqrt(2 + i + 3.1 * j));
    const received = matrix(3, 3, (i, j) => -expected[i][j] * (1 + 1e-7 * Math.sin(1 + i + 3 * j * j)));
    expect(adviceFor(received, expected, { upToSign }).suggestion).toEqual({ rtol: 1e-7 });
  });

  test('integers, once a bound is named', () => {
    expect(adviceFor(Int32Array.of(2020), [2024], { atol: 1 }).suggestion).toEqual({ atol: 4 });
  });

  test('residue is called that, with an atol and no count of ULPs', () => {
    for (const [received, expected] of [
      [
        [0, 1],
        [Math.cos(Math.PI / 2), 1],
      ],
      [-3.4e-17, Math.sin(Math.PI)],
      [
        [1.7e-10, 2e-10],
        [0, 0],
      ],
    ]) {
      const { hints, report } = adviceFor(received, expected);
      expect(hints).toMatchObject([{ kind: 'near-zero', remedy: { atol: expect.any(Number) } }]);
      expect(report).toContain('Both are residue');
      expect(report).not.toMatch(/ULPs|relativeTo/);
    }
  });

  test("an FFT's noise is offered relativeTo: array, and told what that gives up", () => {
    const signal = Float32Array.from(
      { length: 256 },
      (_, t) => 1000 * (Math.sin((t * Math.PI) / 32) + Math.cos((3 * t * Math.PI) / 128)),
    );
    const [spectrum, reference] = [fft(signal), dft(signal).flat()];
    const { hints } = adviceFor(spectrum, reference);
    expect(hints).toMatchObject([{ kind: 'near-zero', remedy: { relativeTo: 'array' } }]);
    const bound = hints[0].remedy.rtol * Math.max(...reference.map(Math.abs));
    const unchecked = reference.filter((x) => x !== 0 && Math.abs(x) <= bound).length;
    expect(hints[0].message).toContain(`this leaves ${unchecked} of 512 numbers unchecked`);
    expect(adviceFor(spectrum.with(100, 50), reference).remedies).toEqual([]);
  });

  test('a bound that gives up nothing says nothing', () => {
    expect(formatComparison(compare([1, 1e-9], [1, 0]))).toMatch(/atol: 1e-9 }$/);
  });

  test('the numbers that were close under another default still pass', () => {
    const { suggestion } = adviceFor([1.00000002, Float32Array.of(1.000004)], [1, [1]]);
    expect(suggestion).toEqual({ rtol: 4.1e-6 });
  });
});

describe('under maxMismatchRatio', () => {
  test.each([50, 20_000])('the bound is the quantile of %i errors', (length) => {
    const random = seededRandom(length);
    const errors = vector(length, () => 1e-4 + 1e-3 * random() ** 4);
    const expected = Float64Array.from(errors, () => 1);
    const { rtol } = adviceFor(
      expected.map((x, at) => x + errors[at]),
      expected,
      { maxMismatchRatio: 0.1 },
    ).suggestion;
    const quantile = errors.toSorted((a, b) => b - a)[length / 10];
    expect(rtol).toBe(Math.ceil(quantile * 1e5) / 1e5);
  });

  test('each array has its own allowance', () => {
    const [received, expected] = [(i) => 1 + (i + 1) * 1e-6, () => 1].map((cell) => ({
      a: vector(10, cell),
      b: vector(1000, () => 1),
    }));
    const { suggestion } = adviceFor(received, expected, { maxMismatchRatio: 0.2 });
    expect(suggestion.rtol).toBeCloseToDeep(8e-6, { rtol: 0.02 });
    expect(isClose(received, expected, { maxMismatchRatio: 0.2, rtol: 7.9e-6 })).toBe(false);
  });
});
