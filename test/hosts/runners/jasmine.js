import { documented, documentedTypes } from '../documented.js';
import { fileByFile } from './file-by-file.js';

const REPORTER = `
  module.exports = class {
    reporterCapabilities = { parallel: true };
    tests = [];
    specDone({ description, status, failedExpectations }) {
      this.tests.push({ title: description, status, message: failedExpectations.map(({ message }) => message).join() });
    }
    jasmineDone({ failedExpectations }) {
      for (const { message } of failedExpectations) console.error(message);
      require('node:fs').writeFileSync('report.json', JSON.stringify(this.tests));
    }
  };`;

export function jasmine({ format, parallel = false }) {
  return {
    format,
    style: 'jasmine',
    features: [],
    files: {
      ...documented('Jasmine', 'helpers/ulpwise.mjs'),
      'jasmine.json': { spec_dir: '.', helpers: ['helpers/*'] },
      'reporter.cjs': REPORTER,
    },
    examples: {
      ...documented('Jasmine', 'example.test.js'),
      ...documented('How long a setting lasts', 'block.test.js'),
    },
    types: {
      names: ['node', ...documentedTypes('ulpwise/jasmine')],
      header: '',
      styles: format === 'module' ? ['node-esm', 'bundler'] : ['node-cjs', 'ts-jest'],
    },
    // Jasmine 4 does not say which file a spec is from.
    run: (folder, files) =>
      fileByFile(files, (file) => {
        const flags = ['--config=jasmine.json', '--reporter=./reporter.cjs', ...(parallel ? ['--parallel=2'] : [])];
        const { report, ...outcome } = folder.report('report.json', ['jasmine', ...flags, file]);
        return { ...outcome, tests: JSON.parse(report) };
      }),
  };
}
