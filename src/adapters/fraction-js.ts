import { BigInt } from '../runtime/intrinsics.ts';
import { fraction } from '../scalar/exact.ts';
import type { BuiltInAdapter } from './adapter.ts';
import { inherits, stored } from './recognise.ts';

/** Sign, numerator and denominator: bigints from version 5, and whole numbers before it. */
type Fraction = Readonly<Record<'s' | 'n' | 'd', bigint | number>>;

const MEMBERS = ['toFraction'];
const PARTS = ['n', 'd', 's'];

export const fractionJs: BuiltInAdapter<Fraction> = {
  name: 'fraction.js',
  mark: MEMBERS[0],
  libraryKeys: PARTS,
  test: (value) => inherits(value, MEMBERS) && PARTS.every((part) => stored(value, part) !== undefined),
  view: ({ s, n, d }) => fraction(BigInt(s) * BigInt(n), BigInt(d)),
};
