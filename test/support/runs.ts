import fc from 'fast-check';

/** Options for a property that is cheap enough to run some times more often than usual, or less. */
export function timesUsual(factor) {
  return { numRuns: Math.ceil(factor * fc.readConfigureGlobal().numRuns) };
}
