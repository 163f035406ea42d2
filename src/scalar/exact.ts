import { BRAND } from '../runtime/brand.ts';
import { showArgument } from '../runtime/quote.ts';
import { refusal } from '../runtime/refusal.ts';
import { parseDecimal, type Rational } from './rational.ts';

/** A finite decimal or a fraction, with every digit kept. */
export class Exact implements Rational {
  constructor(
    readonly type: 'decimal' | 'fraction',
    readonly numerator: bigint,
    readonly denominator: bigint,
    /** How it prints: `-1.25`, `1e-30`, `1/3`. A decimal's text also keeps the sign of zero. */
    readonly text: string,
  ) {}

  get [BRAND](): 'exact' {
    return 'exact';
  }
}

/** Moves the point of `d.ddde±n` into the digits where JavaScript would for a number. */
function withoutExponent(text: string): string {
  const parts = /^(-?)(\d)(?:\.(\d+))?e([+-]?\d+)$/.exec(text);
  const exponent = Number(parts?.[4]);
  if (parts === null || exponent < -6 || exponent > 20) return text;
  const [, sign, first, rest = ''] = parts;
  if (exponent < 0) return `${sign}0.${'0'.repeat(-exponent - 1)}${first}${rest}`;
  const fraction = rest.slice(exponent);
  return sign + first + rest.slice(0, exponent).padEnd(exponent, '0') + (fraction === '' ? '' : `.${fraction}`);
}

/** The decimal that `text` spells. `NaN` and the infinities have no digits to keep, and come back as plain numbers. */
export function decimal(text: string): Exact | number {
  if (/^(NaN|-?Infinity)$/.test(text)) return Number(text);
  const value = parseDecimal(text);
  if (value === undefined) throw refusal(`${showArgument(text)} is not a decimal number.`);
  return new Exact('decimal', value.numerator, value.denominator, withoutExponent(text));
}

/** The fraction `numerator / denominator`. */
export function fraction(numerator: bigint, denominator: bigint): Exact {
  if (denominator === 0n) throw refusal(`the fraction ${numerator}/0 has no value.`);
  if (denominator < 0n) return fraction(-numerator, -denominator);
  return new Exact('fraction', numerator, denominator, `${numerator}/${denominator}`);
}
