import { isArray } from '../runtime/intrinsics.ts';
import { decimal } from '../scalar/exact.ts';
import type { BuiltInAdapter } from './adapter.ts';
import { inherits, stored } from './recognise.ts';

interface Decimal {
  /** The sign, which is negative for −0 too. */
  readonly s: number | null;
  toExponential(): string;
}

const MEMBERS = ['toExponential'];

/** What marks decimal.js and decimal.js-light, and bignumber.js. */
const MARKS = [['toSignificantDigits'], ['_isBigNumber']];
const BIG_JS = ['cmp'];

/** big.js has no rare method in every version, but it keeps its digits in `c`. */
function isBigJs(value: object): boolean {
  return inherits(value, BIG_JS) && isArray(stored(value, 'c'));
}

export const decimals: BuiltInAdapter<Decimal> = {
  name: 'decimal',
  mark: MEMBERS[0],
  libraryKeys: ['s', 'e', 'c', 'd', 'constructor', '_isBigNumber'],
  test: (value) => inherits(value, MEMBERS) && (MARKS.some((mark) => inherits(value, mark)) || isBigJs(value)),
  view(value) {
    // Without an argument, this gives every digit, whatever precision the library is set to.
    const text = value.toExponential();
    return decimal(value.s === -1 && text.startsWith('0') ? `-${text}` : text);
  },
};
