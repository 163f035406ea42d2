import { BigInt } from '../runtime/intrinsics.ts';
import { fraction } from '../scalar/exact.ts';
import type { BuiltInAdapter } from './adapter.ts';
import { stored } from './recognise.ts';

/** Sign, numerator and denominator: bigints from version 5, and whole numbers before it. */
type Fraction = Readonly<Record<'s' | 'n' | 'd', bigint | number>>;

const PARTS = ['n', 'd', 's'];

export const fractionJs: BuiltInAdapter<Fraction> = {
  name: 'fraction.js',
  members: ['toFraction'],
  libraryKeys: PARTS,
  test: (value) => PARTS.every((part) => stored(value, part) !== undefined),
  view: ({ s, n, d }) => fraction(BigInt(s) * BigInt(n), BigInt(d)),
};
