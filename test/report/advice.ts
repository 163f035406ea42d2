import { expect } from 'vitest';
import { compare, formatComparison, isClose } from '../../src/index.ts';

const BOUNDS = ['rtol', 'atol', 'ulps', 'decimals', 'significantDigits'];

/** A precision with a remedy laid over it, as the manual says: the remedy's bounds replace the assertion's own. */
function laidOver(precision, remedy) {
  const replaces = BOUNDS.some((key) => key in remedy);
  const kept = Object.entries(precision ?? {}).filter(([key]) => !(replaces && BOUNDS.includes(key)));
  return { ...Object.fromEntries(kept), ...remedy };
}

/** A failed comparison with its report and all its remedies, each of which is asserted to pass. */
export function adviceFor(received, expected, precision?) {
  const comparison = compare(received, expected, precision);
  expect(comparison.pass).toBe(false);
  const remedies = [comparison.suggestion, ...comparison.hints.map(({ remedy }) => remedy)].filter(Boolean);
  for (const remedy of remedies) expect(isClose(received, expected, laidOver(precision, remedy))).toBe(true);
  return { ...comparison, remedies, report: formatComparison(comparison) };
}

/** Those of some remedies that loosen a bound, at any path. */
export function looserBounds(remedies) {
  const loosens = (remedy) =>
    [...BOUNDS, 'relativeTo', 'dtype'].some((key) => key in remedy) || Object.values(remedy.byPath ?? {}).some(loosens);
  return remedies.filter(loosens);
}
