import { defineConfig } from 'vitest/config';

const exclude = ['**/node_modules/**', '**/fixtures/**'];
const setupFiles = ['test/setup.ts'];

/** These replace globals or modules, or need a library that nothing has touched. */
const ISOLATED = ['test/{adapters,files}/**/*.test.ts'];

/** `npm run test:slow` runs these. They meet a limit, try thousands of cases, or start a runner for each of many steps. */
const SLOW = [
  'test/compare/{limits,both-ways,pairing}.test.ts',
  'test/packed/{snapshot,snapshot-{close,inline,release,enabled},file-snapshots}.test.ts',
  'test/packed/{docs,examples,scopes,pictures,audit-*,jitter-*}.test.ts',
];

const globalSetup = ['test/packed/pack.ts'];

export default defineConfig({
  test: {
    testTimeout: 180_000,
    hookTimeout: 180_000,
    maxWorkers: '100%',
    projects: [
      {
        extends: true,
        test: {
          name: 'source',
          include: ['test/**/*.test.ts'],
          exclude: [...exclude, ...ISOLATED, ...SLOW, 'test/packed/**'],
          setupFiles,
          // Loading the source anew for each file would take longer than most files' tests do.
          isolate: false,
        },
      },
      { extends: true, test: { name: 'isolated', include: ISOLATED, exclude, setupFiles } },
      {
        extends: true,
        test: { name: 'packed', include: ['test/packed/**/*.test.ts'], exclude: [...exclude, ...SLOW], globalSetup },
      },
      { extends: true, test: { name: 'slow', include: SLOW, exclude, globalSetup } },
    ],
  },
});
