import { keys } from '../runtime/intrinsics.ts';
import { Complex, type ComplexParts } from '../scalar/complex.ts';
import type { BuiltInAdapter } from './adapter.ts';
import { stored } from './recognise.ts';

/** A look-alike with more keys, or with parts that are no plain numbers, is left to be compared key by key. */
function complexAdapter(name: string, members: readonly string[]): BuiltInAdapter<ComplexParts> {
  return {
    name,
    members,
    libraryKeys: ['re', 'im'],
    test: (value) =>
      typeof stored(value, 're') === 'number' &&
      typeof stored(value, 'im') === 'number' &&
      keys(value).every((key) => key === 're' || key === 'im'),
    view: ({ re, im }) => new Complex(re, im),
  };
}

export const complexJs = complexAdapter('complex.js', ['conjugate']);
export const numpyTsComplex = complexAdapter('numpy-ts', ['conj', 'angle']);
