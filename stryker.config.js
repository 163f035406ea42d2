/**
 * Mutation testing. docs/architecture.md has the method and the scores. The shortcuts are scored apart, with
 * `MUTATE=shortcuts`: many of their mutants only take a slower way to the same verdict.
 */
const SHORTCUTS = ['src/compare/{fast-paths,pairing}/**/*.ts', 'src/compare/engine/shortcuts.ts'];

const DECIDING = [
  'src/{float,precision,compare}/**/*.ts',
  'src/value/{split-text.ts,text/**/*.ts}',
  ...SHORTCUTS.map((pattern) => `!${pattern}`),
  // The search for a matching runs with the shortcuts off too.
  'src/compare/pairing/{matching,pair-members}.ts',
];

const scoresShortcuts = process.env.MUTATE === 'shortcuts';

export default {
  testRunner: 'bundle',
  plugins: ['./test/mutation/runner.js'],
  mutate: scoresShortcuts ? [...SHORTCUTS, '!src/compare/pairing/{matching,pair-members}.ts'] : DECIDING,
  ignorePatterns: ['dist', 'docs', 'examples', 'bench'],
  reporters: ['progress-append-only', 'clear-text', 'json', 'html'],
  clearTextReporter: { reportMutants: false, reportTests: false },

  concurrency: 2,
  testRunnerNodeArgs: ['--max-semi-space-size=64'],
  // The runner stops an endless test itself.
  timeoutMS: 60_000,
  thresholds: { high: 92, low: 92, break: scoresShortcuts ? null : 92 },
};
