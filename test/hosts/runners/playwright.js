import { documented, withoutTypes } from '../documented.js';

const { 'expect.ts': SETUP } = documented('Playwright', 'expect.ts');

/** Playwright's runner and `expect`. No test asks for a page, so it starts no browser. */
export function playwright() {
  return {
    format: 'module',
    features: ['node', 'import and require'],
    files: { 'host.js': `${withoutTypes(SETUP)}\nexport { test } from '@playwright/test';` },
    types: {
      names: ['node'],
      header: SETUP,
      asymmetric: false,
      testers: false,
      styles: ['node-esm', 'node-cjs'],
    },
    run(folder, files) {
      const config = { testMatch: files, workers: 1, reporter: [['list'], ['json', { outputFile: 'report.json' }]] };
      folder.write({ 'playwright.config.js': `export default ${JSON.stringify(config)};` });
      const { report, ...outcome } = folder.report('report.json', ['playwright', 'test']);
      const tests = JSON.parse(report)
        .suites.flatMap((suite) => suite.specs)
        .map(({ file, title, tests: [{ results }] }) => ({
          file,
          title,
          status: results[0]?.status,
          message: results[0]?.error?.message ?? '',
        }));
      return { ...outcome, tests };
    },
  };
}
