import { defineConfig } from 'tsdown';

export default defineConfig({
  entry: {
    index: 'src/index.ts',
    float: 'src/float.ts',
    files: 'src/files.ts',
    'fast-check': 'src/fast-check.ts',
    matchers: 'matchers/index.ts',
    vitest: 'matchers/vitest.ts',
    jest: 'matchers/jest.ts',
    'jest-globals': 'matchers/jest-globals.ts',
  },
  format: ['esm', 'cjs'],
  platform: 'neutral',
  target: 'es2023',
  fixedExtension: false,
  dts: true,
  checks: { pluginTimings: false },
  deps: { neverBundle: [/^node:/] },
  logLevel: 'warn',
});
