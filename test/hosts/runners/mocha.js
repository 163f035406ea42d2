import { basename } from 'node:path';
import { documented } from '../documented.js';

const HEADING = 'Mocha and Chai';

export function mocha({ format }) {
  const setup = format === 'module' ? 'chai-setup.mjs' : 'chai-setup.cjs';
  return {
    format,
    style: 'chai',
    features: [],
    files: documented(HEADING, setup),
    examples: { ...documented(HEADING, 'example.test.js'), ...documented('How long a setting lasts', 'block.test.js') },
    types: {
      names: ['node', 'mocha', 'chai-as-promised'],
      header: documented(HEADING, 'chai-setup.mjs')['chai-setup.mjs'],
      styles: format === 'module' ? ['node-esm', 'bundler'] : ['node-cjs', 'ts-jest'],
    },
    run(folder, files) {
      const reporter = ['--reporter=json', '--reporter-option=output=report.json'];
      const command = ['mocha', '--require', `./${setup}`, '--timeout=60000', ...reporter, ...files];
      const { report, ...outcome } = folder.report('report.json', command);
      const { passes, failures, pending } = JSON.parse(report);
      const tests = Object.entries({ passed: passes, failed: failures, skipped: pending }).flatMap(([status, list]) =>
        list.map(({ file, title, err }) => ({ file: basename(file), title, status, message: err.message ?? '' })),
      );
      return { ...outcome, tests };
    },
  };
}
