const REPORTERS = [
  ['spec', 'stdout'],
  [import.meta.resolve('./node-test-reporter.js'), 'report.json'],
].flatMap(([reporter, place]) => [`--test-reporter=${reporter}`, `--test-reporter-destination=${place}`]);

/** `node:test` with the standalone `expect` package. */
export function nodeTest({ extras = [] } = {}) {
  return {
    format: 'module',
    features: ['node', 'import and require', 'testers', ...extras],
    files: {
      'host.js': `
        import { expect } from 'expect';
        import { matchers } from 'ulpwise/matchers';
        expect.extend(matchers);
        export { test } from 'node:test';
        export { expect };`,
    },
    types: {
      names: ['node'],
      header: `
        import { expect } from 'expect';
        import { type AllMatchers, matchers, type ValueMatchers } from 'ulpwise/matchers';
        declare module 'expect' {
          interface Matchers<R> extends AllMatchers<R> {}
          interface AsymmetricMatchers extends ValueMatchers<any> {}
        }
        expect.extend(matchers);`,
      styles: ['node-esm'],
    },
    run(folder, files) {
      const { report, ...outcome } = folder.report('report.json', ['node', '--test', ...REPORTERS, ...files]);
      return { ...outcome, tests: JSON.parse(report) };
    },
  };
}
