import { isArray } from '../runtime/intrinsics.ts';
import { decimal } from '../scalar/exact.ts';
import type { BuiltInAdapter } from './adapter.ts';
import { inherits, stored } from './recognise.ts';

interface Decimal {
  /** The sign, which is negative for −0 too. */
  readonly s: number | null;
  toExponential(): string;
}

/** Whether it is of decimal.js or decimal.js-light, of bignumber.js, or of big.js. */
function isDecimal(value: object): boolean {
  if (inherits(value, ['toSignificantDigits']) || inherits(value, ['_isBigNumber'])) return true;
  // big.js has no rare method in every version, but it keeps its digits in `c`.
  return inherits(value, ['cmp']) && isArray(stored(value, 'c'));
}

export const decimals: BuiltInAdapter<Decimal> = {
  name: 'decimal',
  members: ['toExponential'],
  libraryKeys: ['s', 'e', 'c', 'd', 'constructor', '_isBigNumber'],
  test: isDecimal,
  view(value) {
    // Without an argument, this gives every digit, whatever precision the library is set to.
    const text = value.toExponential();
    return decimal(value.s === -1 && text.startsWith('0') ? `-${text}` : text);
  },
};
