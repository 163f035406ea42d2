import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    // Equality testers cannot be removed again, so their tests keep a file of their own.
    include: ['test/mutation/suite.ts', 'test/matchers/equality-testers.test.ts'],
    setupFiles: ['test/setup.ts'],
    env: { FC_RUNS: '20' },
    testTimeout: 60_000,
  },
});
