import { documented } from '../documented.js';
import { fileByFile } from './file-by-file.js';
import { testsInJUnit } from './junit-report.js';
import { SETUP } from './node-test.js';

/** Each file gets only the permissions that docs/hosts.md names for it. */
function permissionsFor(file) {
  if (file === 'example.test.js') return [];
  return ['--allow-env', ...(/^(files|copies)\./.test(file) ? ['--allow-read', '--allow-write=.'] : [])];
}

/** `Deno.test` with the standalone `expect` package. */
export function deno() {
  return {
    format: 'module',
    atRoot: true,
    unaudited: true,
    features: ['node', 'import and require', 'testers', 'Float16Array'],
    files: {
      'expect.ts': SETUP,
      'host.js': "export { expect } from './expect.ts'; export const { test } = Deno;",
    },
    examples: documented('Deno', 'example.test.js'),
    types: { names: ['node'], header: SETUP, styles: ['bundler'] },
    run: (folder, files) =>
      fileByFile(files, (file) => {
        const command = ['deno', 'test', '--cached-only', '--junit-path=report.xml', ...permissionsFor(file), file];
        const { report, ...outcome } = folder.report('report.xml', command, { DENO_NO_UPDATE_CHECK: '1' });
        return { ...outcome, tests: testsInJUnit(report) };
      }),
  };
}
