import { documented, withoutTypes } from '../documented.js';

export const { 'expect.ts': SETUP } = documented('`node:test`', 'expect.ts');
const HOST = "export { test } from 'node:test'; export { expect } from './expect.js';";

const REPORTERS = [
  ['spec', 'stdout'],
  [import.meta.resolve('./node-test-reporter.js'), 'report.json'],
].flatMap(([reporter, place]) => [`--test-reporter=${reporter}`, `--test-reporter-destination=${place}`]);

/** `node:test` with the standalone `expect` package. */
export function nodeTest({ extras = [] } = {}) {
  return {
    format: 'module',
    features: ['node', 'import and require', 'testers', ...extras],
    files: { 'expect.js': withoutTypes(SETUP), 'host.js': HOST },
    examples: documented('Any other runner', 'plain.test.js'),
    types: {
      names: ['node'],
      header: SETUP,
      styles: ['node-esm'],
    },
    run(folder, files) {
      const { report, ...outcome } = folder.report('report.json', ['node', '--test', ...REPORTERS, ...files]);
      return { ...outcome, tests: JSON.parse(report) };
    },
  };
}
