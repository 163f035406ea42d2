import { decimal } from '../scalar/exact.ts';
import type { BuiltInAdapter } from './adapter.ts';
import { inherits } from './recognise.ts';

interface Decimal {
  /** The sign, which is negative for −0 too. */
  readonly s: number | null;
  toExponential(): string;
}

const MEMBERS = ['toExponential'];

/** What marks decimal.js and decimal.js-light, big.js, and bignumber.js. */
const MARKS = [['toSignificantDigits'], ['prec', 'cmp'], ['_isBigNumber']];

export const decimals: BuiltInAdapter<Decimal> = {
  name: 'decimal',
  mark: MEMBERS[0],
  libraryKeys: ['s', 'e', 'c', 'd', 'constructor', '_isBigNumber'],
  test: (value) => inherits(value, MEMBERS) && MARKS.some((mark) => inherits(value, mark)),
  view(value) {
    // Without an argument, this gives every digit, whatever precision the library is set to.
    const text = value.toExponential();
    return decimal(value.s === -1 && text.startsWith('0') ? `-${text}` : text);
  },
};
