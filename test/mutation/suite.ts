/** The tests that mutants meet, in one file so that the source loads once for each, and the quickest first. */
import { describe } from 'vitest';

const FILES = [
  'compare/cases',
  'precision/layers',
  'precision/patterns',
  'precision/validation',
  'matchers/value-matchers',
  'compare/numbers',
  'compare/structure',
  'compare/internal-forms',
  'report/messages',
  'report/comparison',
  'report/hints',
  'float/almost',
  'float/round',
  'float/ulp',
  'compare/pairing',
  'compare/work',
  'compare/laws',
  'float/half',
];

for (const file of FILES) describe(file, () => import(/* @vite-ignore */ `../${file}.test.ts`));
