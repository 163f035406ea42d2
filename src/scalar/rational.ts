import { abs, BigInt, isInteger, max, toNumber, toText } from '../runtime/intrinsics.ts';
import { refusal } from '../runtime/refusal.ts';

/** A quotient of bigints. The denominator is positive; the two need not be in lowest terms. */
export interface Rational {
  readonly numerator: bigint;
  readonly denominator: bigint;
}

const DECIMAL = /^([+-]?)(\d+)(?:\.(\d*))?(?:e([+-]?\d+))?$/i;

/** 10 to this power takes some milliseconds to write out. Decimal libraries allow exponents that no memory holds. */
const MAX_DECIMAL_EXPONENT = 100_000;

/** The exact value of a finite decimal spelling such as `-1.25e-7`, or `undefined` for any other text. */
export function parseDecimal(text: string): Rational | undefined {
  const parts = DECIMAL.exec(text);
  if (parts === null) return undefined;
  const [, sign, whole, fraction = '', power = '0'] = parts;
  if (abs(toNumber(power)) > MAX_DECIMAL_EXPONENT) {
    throw refusal(`a decimal with the exponent ${power} is past the limit of ±100,000. Compare its toString().`);
  }
  const digits = BigInt(sign + whole + fraction);
  const exponent = toNumber(power) - fraction.length;
  const scale = 10n ** BigInt(abs(exponent));
  return exponent < 0 ? { numerator: digits, denominator: scale } : { numerator: digits * scale, denominator: 1n };
}

/** A finite number as its shortest spelling reads: 0.1 is one tenth. */
export function asSpelled(x: number): Rational {
  return parseDecimal(toText(x))!;
}

/** A finite number, or a bigint, as it is stored: 0.1 is a little more than one tenth. */
export function asStored(x: number | bigint): Rational {
  if (typeof x === 'bigint') return { numerator: x, denominator: 1n };
  let scaled = x;
  let doublings = 0;
  for (; !isInteger(scaled); doublings += 16) scaled *= 0x10000;
  return { numerator: BigInt(scaled), denominator: 1n << BigInt(doublings) };
}

export function sum(a: Rational, b: Rational): Rational {
  return {
    numerator: a.numerator * b.denominator + b.numerator * a.denominator,
    denominator: a.denominator * b.denominator,
  };
}

export function product(a: Rational, b: Rational): Rational {
  return { numerator: a.numerator * b.numerator, denominator: a.denominator * b.denominator };
}

export function absolute({ numerator, denominator }: Rational): Rational {
  return { numerator: numerator < 0n ? -numerator : numerator, denominator };
}

/** |a − b| */
export function distance(a: Rational, b: Rational): Rational {
  return absolute(sum(a, { numerator: -b.numerator, denominator: b.denominator }));
}

/** a ≤ b */
export function atMost(a: Rational, b: Rational): boolean {
  return a.numerator * b.denominator <= b.numerator * a.denominator;
}

/** The value as a float64, to within one step. It may overflow to an infinity or underflow to zero. */
export function approximate({ numerator, denominator }: Rational): number {
  if (denominator === 1n) return toNumber(numerator);
  // Divide with 25 digits to spare, and let the number parser do the one rounding.
  const shift = max(0, toText(denominator).length - toText(numerator).length + 25);
  return toNumber(`${(numerator * 10n ** BigInt(shift)) / denominator}e-${shift}`);
}
