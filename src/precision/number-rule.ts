/** Folds the precisions that apply at one path into the bounds for one type of number. */
import { type FloatDType, type FloatFormat, formats } from '../float/formats.ts';
import { min, toNumber } from '../runtime/intrinsics.ts';
import { type Layer, namesBound, type PathEntry } from './layer.ts';
import type { Bounds, Precision } from './types.ts';

/** The default `rtol` of each float type, and `zero`, the most that may stand for an expected 0. */
export const DEFAULT_BOUNDS: Readonly<Record<FloatDType, { readonly rtol: number; readonly zero: number }>> = {
  float64: { rtol: 1e-9, zero: 1e-12 },
  float32: { rtol: 1e-5, zero: 1e-6 },
  float16: { rtol: 1e-3, zero: 1e-3 },
  bfloat16: { rtol: 1.6e-2, zero: 1e-3 },
};

/** A layer's own keys, or one of its `byPath` rules. */
export interface Setting {
  readonly layer: Layer;
  readonly path: PathEntry | undefined;
  readonly precision: Precision;
}

/** The three bounds in their plain spelling. One that is absent is off. */
export interface NamedBounds {
  readonly rtol?: number | undefined;
  readonly atol?: number | undefined;
  readonly ulps?: number | undefined;
}

/** Where the bounds in force were named. */
export interface Origin {
  readonly setting: Setting;
  readonly byDtype: boolean;
}

/** All that is needed to judge two numbers. */
export interface NumberRule {
  /** The type that floats are judged as. */
  readonly dtype: FloatDType;
  readonly format: FloatFormat;
  /** One side is an integer, decimal or fraction. */
  readonly exact: boolean;
  /** The bounds as a report should state them. */
  readonly named: NamedBounds;
  /** `undefined` under the defaults. */
  readonly origin: Origin | undefined;
  readonly rtol: number;
  readonly atol: number;
  /** −1 when off. 0 is not off: it passes numbers that round to the same value. */
  readonly ulps: number;
  /** What may stand for an expected 0. */
  readonly nearZero: number;
  /** A difference that always passes. */
  readonly floor: number;
  /** Two whole numbers below 10¹³ must be equal. */
  readonly wholeNumbers: boolean;
  /** Whether `maxMismatchRatio` applies. As with bounds, a suite's does not reach exact types. */
  readonly forgivable: boolean;
  readonly relativeTo: 'expected' | 'larger' | 'array';
  readonly equalNaN: boolean;
  readonly signedZero: boolean;
}

/** The last value that any of the settings gives a key. */
export function latest<Key extends keyof Precision>(settings: readonly Setting[], key: Key): Precision[Key] {
  for (let index = settings.length - 1; index >= 0; index--) {
    const value = settings[index].precision[key];
    if (value !== undefined) return value;
  }
  return undefined;
}

/** Powers of ten are parsed, since `10 ** -n` is not always the number that `1e-n` spells. */
function plainSpelling({ rtol, atol, ulps, decimals, significantDigits }: Bounds): NamedBounds {
  return {
    rtol: significantDigits === undefined ? rtol : toNumber(`1e-${significantDigits}`),
    atol: decimals === undefined ? atol : toNumber(`5e-${decimals + 1}`),
    ulps,
  };
}

/**
 * `toEqualUlps` takes only `ulps` from other layers, and its own `rtol` and `atol` come on top of that. Returns
 * `undefined` for a setting that leaves the bounds as they are.
 */
function underUlps(current: NamedBounds, named: NamedBounds, { layer, path }: Setting): NamedBounds | undefined {
  if (path?.rule === 'exact') return named;
  if (layer.own) return { ...named, ulps: named.ulps ?? current.ulps };
  if (named.ulps !== undefined) return { ulps: named.ulps };
  return path === undefined ? ONE_ULP : undefined;
}

const ONE_ULP: NamedBounds = { ulps: 1 };

export function numberRule(
  settings: readonly Setting[],
  dtype: FloatDType,
  exact: boolean,
  countsUlps: boolean,
): NumberRule {
  let named: NamedBounds = exact ? {} : countsUlps ? ONE_ULP : { rtol: DEFAULT_BOUNDS[dtype].rtol };
  let origin: Origin | undefined;
  // A tolerance for a whole suite is meant for floats. It must not loosen ids or money.
  const loosening = exact ? settings.filter(({ layer, path }) => layer.own || path !== undefined) : settings;
  for (const setting of loosening) {
    for (const bounds of [setting.precision, exact ? undefined : setting.precision.byDtype?.[dtype]]) {
      if (bounds === undefined || !namesBound(bounds)) continue;
      const next: NamedBounds | undefined = countsUlps
        ? underUlps(named, plainSpelling(bounds), setting)
        : plainSpelling(bounds);
      if (next === undefined) continue;
      named = next;
      origin = next === ONE_ULP ? undefined : { setting, byDtype: bounds !== setting.precision };
    }
  }
  const underDefaults = origin === undefined && !exact && !countsUlps;
  const { rtol = 0, atol, ulps = -1 } = named;
  return {
    dtype,
    format: formats[dtype],
    exact,
    named,
    origin,
    rtol,
    atol: atol ?? 0,
    ulps,
    nearZero: atol === undefined ? min(rtol, DEFAULT_BOUNDS[dtype].zero) : 0,
    floor: underDefaults ? formats[dtype].minSubnormal : 0,
    wholeNumbers: underDefaults && dtype === 'float64',
    forgivable: (latest(loosening, 'maxMismatchRatio') ?? 0) > 0,
    relativeTo: latest(settings, 'relativeTo') ?? 'expected',
    equalNaN: latest(settings, 'equalNaN') ?? false,
    signedZero: latest(settings, 'signedZero') ?? false,
  };
}
