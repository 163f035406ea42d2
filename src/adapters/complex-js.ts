import { keys } from '../runtime/intrinsics.ts';
import { Complex, type ComplexParts } from '../scalar/complex.ts';
import type { BuiltInAdapter } from './adapter.ts';
import { inherits, stored } from './recognise.ts';

const MEMBERS = ['conjugate'];

/** A look-alike with more keys, or with parts that are no plain numbers, is left to be compared key by key. */
export const complexJs: BuiltInAdapter<ComplexParts> = {
  name: 'complex.js',
  mark: MEMBERS[0],
  libraryKeys: ['re', 'im'],
  test: (value) =>
    inherits(value, MEMBERS) &&
    typeof stored(value, 're') === 'number' &&
    typeof stored(value, 'im') === 'number' &&
    keys(value).every((key) => key === 're' || key === 'im'),
  view: ({ re, im }) => new Complex(re, im),
};
