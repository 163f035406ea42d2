const ENTITIES = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };

const unescaped = (xml) =>
  xml.replace(/&(?:#(\d+)|(\w+));/g, (_, code, name) => (code ? String.fromCodePoint(code) : ENTITIES[name]));

/** The tests in a JUnit report, which is the only kind that Bun writes. */
function testsIn(report, file) {
  const cases = report.matchAll(/<testcase name="([^"]*)"[^>]*?(?:\/>|>(.*?)<\/testcase>)/gs);
  return [...cases].map(([, name, body = '']) => ({
    file,
    title: unescaped(name),
    status: body.includes('<failure') ? 'failed' : body.includes('<skipped') ? 'skipped' : 'passed',
    message: unescaped(body.replace(/<[^>]*>/g, '').trim()),
  }));
}

export function bun() {
  return {
    format: 'module',
    features: ['node', 'bun', 'import and require', 'testers', 'test.concurrent', 'Float16Array'],
    files: {
      'bunfig.toml': '[test]\npreload = ["./preload.js"]\n',
      'preload.js': `
        import { expect } from 'bun:test';
        import { matchers } from 'ulpwise/matchers';
        expect.extend(matchers);`,
      'host.js': "export { expect, mock, test } from 'bun:test';",
    },
    types: {
      names: ['bun'],
      header: `
        import { expect } from 'bun:test';
        import { type AllMatchers, matchers, type ValueMatchers } from 'ulpwise/matchers';
        declare module 'bun:test' {
          interface Matchers<T> extends AllMatchers<void> {}
          interface AsymmetricMatchers extends ValueMatchers<any> {}
          interface AsymmetricMatchersBuiltinNegated extends ValueMatchers<any> {}
        }
        expect.extend(matchers);`,
      testers: false,
      styles: ['bundler'],
    },
    // One process for each file, since equality testers cannot be removed.
    run(folder, files) {
      const command = ['bun', 'test', '--timeout=60000', '--reporter=junit', '--reporter-outfile=report.xml'];
      const runs = files.map((file) => folder.report('report.xml', [...command, `./${file}`]));
      return {
        status: runs.find(({ status }) => status !== 0)?.status ?? 0,
        output: runs.map(({ output }) => output).join(''),
        tests: runs.flatMap(({ report }, at) => testsIn(report, files[at])),
      };
    },
  };
}
