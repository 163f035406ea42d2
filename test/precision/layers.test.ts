import { describe, expect, onTestFinished, test } from 'vitest';
import { createMatchers } from '../../matchers/index.ts';
import { getPrecision, isClose, setPrecision, withPrecision } from '../../src/index.ts';
import { fails, passes } from '../support/verdicts.ts';

const set = (precision) => onTestFinished(setPrecision(precision));
const pause = (ms) => new Promise((resolve) => setTimeout(resolve, ms));

describe('layers', () => {
  test('later wins, key by key', () => {
    set({ equalNaN: true, signedZero: true });
    withPrecision({ signedZero: false }, () => {
      passes([NaN, -0], [NaN, 0]);
      fails(NaN, NaN, { equalNaN: false });
      passes(NaN, NaN, { equalNaN: undefined });
    });
    fails(-0, 0);
  });

  test('naming any bound replaces all three, those of byDtype too', () => {
    set({ rtol: 0.1, atol: 1, ulps: 1e15, byDtype: { float32: { atol: 9 } } });
    passes(1.5, 1, { rtol: undefined });
    passes(Float32Array.of(9), [1]);
    for (const bound of [{ rtol: 0.01 }, { atol: 0.01 }, { ulps: 1 }, { decimals: 2 }, { significantDigits: 2 }]) {
      fails(1.05, 1, bound);
      fails(Float32Array.of(1.05), [1], bound);
    }
  });

  test("byDtype comes after its layer's own keys, and follows the dtype option", () => {
    const precision = { atol: 1, byDtype: { float32: { atol: 0.1 }, float16: {} } };
    passes([1.5], [1], precision);
    fails(Float32Array.of(1.5), [1], precision);
    fails([1.5], [1], { ...precision, dtype: 'float32' });
    passes([1.5], [1], { ...precision, dtype: 'float16' });
  });

  test('byPath rules of all layers add up, and come after all other keys', () => {
    set({ byPath: { id: 'exact', a: { equalNaN: true } } });
    fails({ id: 1.5 }, { id: 1 }, { atol: 1 });
    passes({ id: 1, a: [NaN, 2] }, { id: 1, a: [NaN, 1] }, { byPath: { a: { atol: 1 } } });
    passes({ id: 1.5 }, { id: 1 }, { byPath: { id: { atol: 1 } } });
  });

  test('createMatchers lies between setPrecision and the scopes', () => {
    set({ atol: 1 });
    const { toBeCloseToDeep } = createMatchers({ atol: 2 });
    const verdict = (received, precision?) => toBeCloseToDeep.call({}, received, 0, precision).pass;
    expect([verdict(2), verdict(2.1), verdict(2, { atol: 1 }), isClose(2, 0)]).toEqual([true, false, false, false]);
    expect(withPrecision({ atol: 3 }, () => verdict(3))).toBe(true);
    expect(verdict(1n)).toBe(false);
  });

  test('a precision is copied, so a later write does not change it', () => {
    const precision = { atol: 0.1, byPath: { a: { atol: 0.1 } } };
    set(precision);
    precision.atol = precision.byPath.a.atol = 9;
    fails({ a: 2 }, { a: 1 });
    fails(2, 1);
  });
});

describe('scopes', () => {
  test('setPrecision replaces the previous value, and can restore it', () => {
    set({ atol: 1, equalNaN: true });
    const restore = setPrecision({ rtol: 0.5 });
    expect(getPrecision()).toEqual({ rtol: 0.5 });
    restore();
    expect(getPrecision()).toEqual({ atol: 1, equalNaN: true });
  });

  test('withPrecision returns what its function returns, and ends on a throw', () => {
    expect(withPrecision({ atol: 1 }, () => 7)).toBe(7);
    expect(() => withPrecision({ atol: 1 }, () => JSON.parse('{'))).toThrow(SyntaxError);
    expect(getPrecision()).toEqual({});
    expect(() => withPrecision({ atol: 1 })).toThrow('needs a function');
  });

  test('withPrecision follows await, and does not leak to what runs beside it', async () => {
    const look = async (ms) => {
      await pause(ms);
      return getPrecision().atol;
    };
    const seen = [withPrecision({ atol: 1 }, () => look(9)), withPrecision({ atol: 2 }, () => look(1)), look(4)];
    expect(await Promise.all(seen)).toEqual([1, 2, undefined]);
  });

  test('getPrecision merges the layers as they apply, frozen', () => {
    set({
      rtol: 0.1,
      strict: true,
      byDtype: { float32: { atol: 1 } },
      byPath: { a: { atol: 1, equalNaN: true }, b: 'ignore' },
    });
    const kept = withPrecision({ byDtype: { float16: { ulps: 1 } } }, getPrecision);
    expect(kept).toMatchObject({ rtol: 0.1, byDtype: { float32: { atol: 1 }, float16: { ulps: 1 } } });
    const merged = withPrecision({ decimals: 2, byPath: { a: { ulps: 2 } } }, getPrecision);
    expect(merged).toEqual({ decimals: 2, strict: true, byPath: { a: { ulps: 2, equalNaN: true }, b: 'ignore' } });
    expect(Object.keys(merged.byPath)).toEqual(['b', 'a']);
    for (const part of [merged, merged.byPath, merged.byPath.a, kept.byDtype, kept.byDtype.float32])
      expect(Object.isFrozen(part)).toBe(true);
  });
});
