import { defineConfig } from 'tsdown';

export default defineConfig({
  entry: {
    index: 'src/index.ts',
    float: 'src/float.ts',
    files: 'src/files.ts',
    'fast-check': 'src/fast-check.ts',
    matchers: 'matchers/index.ts',
    vitest: 'matchers/runners/vitest.ts',
    jest: 'matchers/runners/jest.ts',
    'jest-globals': 'matchers/runners/jest-globals.ts',
    // Not exported. The file matcher requires it by this name, on its first call.
    'numeric-file': 'src/files/numeric-file.ts',
  },
  format: ['esm', 'cjs'],
  platform: 'neutral',
  target: 'es2023',
  fixedExtension: false,
  dts: true,
  // A tsconfig's `types` list resolves as `require` does, but only the ESM declarations reach Vitest's own interfaces.
  outputOptions: {
    postBanner: ({ fileName }) => (fileName === 'vitest.d.cts' ? '/// <reference path="./vitest.d.ts" />' : ''),
  },
  // The default for CommonJS would require node:url, which a bundler for browsers cannot resolve.
  inputOptions(options, format) {
    if (format !== 'cjs') return;
    options.transform = {
      ...options.transform,
      define: { ...options.transform?.define, 'import.meta.url': '__filename' },
    };
  },
  checks: { pluginTimings: false },
  deps: { neverBundle: [/^node:/] },
  logLevel: 'warn',
});
