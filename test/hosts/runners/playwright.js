const SETUP = `
  import { expect as baseExpect } from '@playwright/test';
  import { matchers } from 'ulpwise/matchers';
  export const expect = baseExpect.extend(matchers);`;

/** `extend` infers the matchers' types, but not where the value is `any`, as it is after `.rejects`. */
const FOR_ANY = `
  import type { AllMatchers } from 'ulpwise/matchers';
  declare global {
    namespace PlaywrightTest {
      interface Matchers<R, T = unknown> extends AllMatchers<R> {}
    }
  }`;

/** Playwright's runner and `expect`. No test asks for a page, so it starts no browser. */
export function playwright() {
  return {
    format: 'module',
    features: ['node', 'import and require'],
    files: { 'host.js': `${SETUP}\nexport { test } from '@playwright/test';` },
    types: {
      names: ['node'],
      header: SETUP + FOR_ANY,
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
