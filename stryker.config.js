/** Mutation testing of the code that gives verdicts. docs/architecture.md has the method and the score. */
export default {
  testRunner: 'vitest',
  vitest: { configFile: 'test/mutation/vitest.config.ts', related: false },
  mutate: ['src/float/**/*.ts', 'src/precision/**/*.ts', 'src/compare/**/*.ts'],
  ignorePatterns: ['dist', 'docs', 'examples', 'bench'],
  reporters: ['progress-append-only', 'clear-text', 'json', 'html'],
  clearTextReporter: { reportMutants: false, reportTests: false },
  incremental: true,
  concurrency: 2,
  timeoutMS: 6000,
  thresholds: { high: 90, low: 90, break: 90 },
};
