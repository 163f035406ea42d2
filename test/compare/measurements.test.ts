/** A tolerance reaches only measurements: no key, no size, and nothing that is ignored. */
import { describe, expect, test } from 'vitest';
import { ENGINE } from '../../src/compare/audit-engine.ts';
import { EveryNumber } from '../../src/compare/checks/every-number.ts';
import { NO_SCALE } from '../../src/compare/numbers/closeness.ts';
import { boundAt, absoluteError, stepError } from '../../src/compare/numbers/errors.ts';
import { evenShare, isUnderNorm } from '../../src/compare/options/norm.ts';
import { startSession, walkValues } from '../../src/compare/session.ts';
import { sampleRateAround } from '../../src/compare/sound-around.ts';
import { tensor, withPrecision } from '../../src/index.ts';
import { closePlan } from '../../src/precision/assertion-plans.ts';
import { Complex } from '../../src/scalar/complex.ts';
import { vector } from '../support/build.ts';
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

describe('the distance from a bound', () => {
  const ruleOf = (precision, type = 'float64') => closePlan(precision).root.ruleFor(type, type);

  test.each([
    [{ atol: 0.5 }, 'float64', 0.5],
    [{ ulps: 0 }, 'float64', 0],
    [{ ulps: 3 }, 'float64', 3 * 2 ** -50],
    [{ ulps: 3, period: 360 }, 'float64', 3 * 2 ** -44],
    [{ ulps: 3 }, 'int32', 3],
    [{ atol: 1, exactIntegers: true }, 'float64', 0],
  ])('under %j, the bound for a %s 5 is %d', (precision, type, bound) => {
    expect(boundAt(5, 5, ruleOf(precision, type), NO_SCALE)).toBe(bound);
  });

  test('exact numbers go the short way round, in steps of 1', () => {
    expect(absoluteError(359n, 1n, ruleOf({ period: 360 }, 'int64'))).toBe(2);
    expect(stepError(7n, 4n, ruleOf({}, 'int64'))).toBe(3);
    expect(stepError(1, new Complex(1 + 2 * Number.EPSILON, 0), ruleOf({}))).toBe(2);
  });

  test('each number has an even share of its own norm, and none of another', () => {
    const [l2, rms] = ['l2', 'rms'].map((norm) => ruleOf({ norm, atol: 6 }));
    const shareOf = (rule, own) => evenShare({ rule, allowed: 6, count: 9 }, own);
    expect([shareOf(l2, l2), shareOf(rms, rms)]).toEqual([2, 6]);
    expect([shareOf(l2, rms), shareOf(l2, ruleOf({ norm: 'l2', atol: 1 }))]).toEqual([undefined, undefined]);
  });

  test('only a number in an array is under a norm', () => {
    const underNorm = (value, precision) => {
      const heard = [];
      const listener = { closeNumbers: (pair) => heard.push(isUnderNorm(pair)) };
      walkValues(startSession(closePlan(precision)), value, value, { listener });
      return heard;
    };
    const norm = { norm: 'l2' };
    expect(underNorm({ alone: 0.5, list: [0.5] }, norm)).toEqual([false, true]);
    expect([underNorm(0.5, norm), underNorm([0.5], {})]).toEqual([[false], [false]]);
  });
});

describe('the time of a sample', () => {
  const samples = (spike) => vector(100, (at) => (at === 40 ? spike : 0));
  const rateAt = (wrap, [receivedRate, expectedRate]) => {
    let rate = null;
    const listener = { numbers: ({ frame, step }) => step === 40 && (rate = sampleRateAround(frame)), difference() {} };
    const session = startSession(closePlan(undefined));
    walkValues(session, wrap(receivedRate, samples(1)), wrap(expectedRate, samples(0)), { listener });
    return rate;
  };
  const sound = (sampleRate, row) => ({ sampleRate, channels: [row] });

  test.each([
    [[8000, 4000], 4000],
    [[8000, undefined], 8000],
    [[undefined, undefined], undefined],
    [[0, 0], undefined],
    [[Infinity, Infinity], undefined],
  ])('the rates %j give %d', (rates, rate) => expect(rateAt(sound, rates)).toBe(rate));

  test.each([
    ['a tensor of channels', (sampleRate, row) => ({ sampleRate, channels: tensor([row]) }), 8000],
    ['a channel with a name', (rate, row) => sound(rate, Object.assign(row, { name: 'left' })), 8000],
    ['an array inside a channel', (rate, row) => sound(rate, [row]), undefined],
    ['an array beside the channels', (rate, row) => ({ ...sound(rate, [0]), envelope: row }), undefined],
    ['a bare array', (_, row) => row, undefined],
  ])('%s', (_, wrap, rate) => expect(rateAt(wrap, [8000, 8000])).toBe(rate));
});

describe('what the audit is given', () => {
  const verdictIn = (session, received, expected) =>
    ENGINE.walkSubject(session, { received, expected, policy: session.plan.root }, {}).pass;

  test('a session that ignores open scopes, and keeps the options of an outer one', () => {
    const alone = withPrecision({ equalNaN: true }, () => ENGINE.sessionUnder({ atol: 1 }));
    const over = ENGINE.sessionUnder({ atol: 1 }, startSession(closePlan({ equalNaN: true })));
    expect([verdictIn(alone, 1.5, 1), verdictIn(alone, NaN, NaN), verdictIn(over, NaN, NaN)]).toEqual([
      true,
      false,
      true,
    ]);
  });

  test('the ends of a range, and of nothing else', () => {
    const range = new EveryNumber(0, 1);
    expect([range, new EveryNumber(1, 1), 1].map((each) => ENGINE.rangeIn(each))).toEqual([
      range,
      undefined,
      undefined,
    ]);
  });
});
