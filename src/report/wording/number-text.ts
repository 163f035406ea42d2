/** Numbers as reports print them. */
import type { FloatFormat } from '../../float/formats.ts';
import { nearestIn } from '../../float/grid.ts';
import { groupDigits } from '../../runtime/limits.ts';
import { boundText } from '../../runtime/quote.ts';
import { type Scalar, scalarText } from '../../scalar/scalar.ts';

const WIDEST_NUMBER = 50;

/** The shortest spelling that rounds back to `value` in its format: 0.1, not 0.10000000149011612, for a float32. */
export function shortestIn(value: Scalar, format: FloatFormat): string {
  if (typeof value === 'number' && format.significandBits < 53 && Number.isFinite(value) && !Number.isInteger(value)) {
    for (let digits = 1; digits < 10 && nearestIn(value, format) === value; digits++) {
      const short = Number(value.toPrecision(digits));
      if (nearestIn(short, format) === value) return String(short);
    }
  }
  return scalarText(value);
}

/** The first index at which two texts differ. */
export function firstDifference(a: string, b: string): number {
  let at = 0;
  while (at < a.length && a[at] === b[at]) at++;
  return at;
}

/** Where the excerpt of a text of some length starts. */
export function excerptStart(length: number, at: number, width: number): number {
  return length <= width || at < width - 10 ? 0 : at - Math.floor(width / 2);
}

/** The part of `text` around index `at`, no wider than `width`, with ellipses for the rest. */
export function excerpt(text: string, at: number, width: number): string {
  const start = excerptStart(text.length, at, width);
  return (start > 0 ? '…' : '') + text.slice(start, start + width) + (start + width < text.length ? '…' : '');
}

/** Two numbers, briefly, but never alike if they differ. */
export function pairText(received: Scalar, expected: Scalar, format: FloatFormat): [string, string] {
  let texts = [shortestIn(received, format), shortestIn(expected, format)];
  // A short spelling beside a number of a finer type could hide the difference, or turn its sign.
  const [r, e] = texts.map(Number);
  const gap = typeof received === 'number' && typeof expected === 'number' ? received - expected : NaN;
  const misstatesGap = Math.abs((r - e) / gap - 1) > 0.5;
  if (texts[0] === texts[1] || misstatesGap) texts = [scalarText(received), scalarText(expected)];
  // Beside an integer, a large float shows all its digits: its shortest spelling may be that integer.
  if (typeof received === 'bigint' && Number.isInteger(expected)) texts[1] = String(BigInt(expected as number));
  if (typeof expected === 'bigint' && Number.isInteger(received)) texts[0] = String(BigInt(received as number));
  const at = firstDifference(texts[0], texts[1]);
  return [excerpt(texts[0], at, WIDEST_NUMBER), excerpt(texts[1], at, WIDEST_NUMBER)];
}

/** An error to two digits. It keeps every digit where rounding would make it look to be within `bound`. */
export function errorText(error: number, bound = -1): string {
  if (!Number.isFinite(error)) return '∞';
  if (Number.isInteger(error) && error < 1e9) return groupDigits(error);
  const short = error >= 100 && error < 1000 ? Math.round(error) : Number(error.toPrecision(2));
  if (error > bound && short <= bound) return boundText(error);
  return short >= 0.01 && short < 1000 ? String(short) : short.toExponential(1).replace('+', '');
}

/** A share as a percentage of two digits. Some is never 0%, and not all is never 100%. */
export function shareText(part: number, whole: number): string {
  if (part >= whole) return '100%';
  const percent = Number(((100 * part) / whole).toPrecision(2));
  return percent === 100 ? 'over 99%' : `${percent}%`;
}

/** `1 number`, `4,096 numbers`. */
export function counted(count: number, noun: string): string {
  return `${groupDigits(count)} ${noun}${count === 1 ? '' : 's'}`;
}

/** `1`, `1 and 3`, `0, 1, 2, 3, 4 and 20 more`. */
export function listText(items: readonly string[]): string {
  const shown = items.length > 6 ? [...items.slice(0, 5), `${groupDigits(items.length - 5)} more`] : items;
  return shown.length < 2 ? shown.join() : `${shown.slice(0, -1).join(', ')} and ${shown.at(-1)}`;
}
