import { keys } from '../runtime/intrinsics.ts';
import { Complex, type ComplexParts } from '../scalar/complex.ts';
import type { Adapter } from './adapter.ts';
import { inherits, stored } from './recognise.ts';

const MEMBERS = ['conjugate'];

/** A look-alike with more keys, or with parts that are no plain numbers, is left to be compared key by key. */
export const complexJs: Adapter<ComplexParts> = {
  name: 'complex.js',
  test: (value) =>
    inherits(value, MEMBERS) &&
    typeof stored(value, 're') === 'number' &&
    typeof stored(value, 'im') === 'number' &&
    keys(value).every((key) => key === 're' || key === 'im'),
  view: ({ re, im }) => new Complex(re, im),
};
