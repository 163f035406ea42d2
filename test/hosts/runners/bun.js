import { documented } from '../documented.js';
import { fileByFile } from './file-by-file.js';
import { testsInJUnit } from './junit-report.js';

export function bun() {
  return {
    format: 'module',
    features: ['node', 'bun', 'import and require', 'testers', 'test.concurrent', 'Float16Array'],
    files: {
      ...documented('Bun', 'bunfig.toml', 'preload.ts'),
      'host.js': "export { expect, mock, test } from 'bun:test';",
    },
    types: {
      names: ['bun'],
      header: documented('Bun', 'preload.ts')['preload.ts'],
      testers: false,
      styles: ['bundler'],
    },
    // One process for each file, since equality testers cannot be removed.
    run(folder, files) {
      const command = ['bun', 'test', '--timeout=60000', '--reporter=junit', '--reporter-outfile=report.xml'];
      return fileByFile(files, (file) => {
        const { report, ...outcome } = folder.report('report.xml', [...command, `./${file}`]);
        return { ...outcome, tests: testsInJUnit(report) };
      });
    },
  };
}
