/** The audit in the real runners: which lines it names, and that it leaves their verdicts and messages alone. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { describe, expect, test } from 'vitest';
import { REPOSITORY } from '../../scripts/packed.js';
import { foundSites, markedSites } from '../hosts/audit-marks.js';
import { audited, inModules } from './audit-project.ts';
import { createProject } from './project.ts';

/** Types that leave no trace, so that a line without its source map is the wrong one. */
const TYPES = `interface Point {\n  x: number;\n\n  y: number;\n}\n`;

const HELPERS = `
import { assertClose } from 'ulpwise';
export function allNear(received, expected) {
  received.forEach((value, at) => assertClose(value, expected[at], { atol: 1e7 }));
}
export const onDevice = (body) => body();
export const deviceTest = (it, name, body) => it(name, () => { body(); });`;

const ANY_HOST = `
import { assertClose, compare, isClose, withPrecision } from 'ulpwise';
import { allNear, deviceTest, onDevice } from './helpers.js';
const near = (received, expected) => assertClose(received, expected, { atol: 0.5 });
const within = (atol) => (received, expected) => assertClose(received, expected, { atol });
const roughly = within(0.5);
it('functions', () => {
  assertClose(0.1 + 0.2, 0.3); // fine
  assertClose(0.1 + 0.2, 0.3, { ulps: 1 }); // tight
  isClose(0.1 + 0.2, 0.3, { atol: 0.01 }); // loose
  compare(undefined, undefined); // blind
  isClose(1, 2);
});
it('helpers', async () => {
  near(0.1, 0.1); // blind
  near(7.1, 7); // fine
  roughly(0.1, 0.1); // blind
  allNear([5000], [0.3]); // blind
  declaredBelow([0.1]); // blind
  await later(0.1); // blind
  near(0.1, 0.1); // blind
});
it('callbacks', () => {
  [0, 0.1, 0.2].forEach((x) => {
    near(x, x); // blind
    near(x + 7.1, x + 7); // fine
  });
  onDevice(() =>
    withPrecision({ atol: 1 }, () => {
      assertClose(0.1, 0.1); // blind
    }),
  );
});
deviceTest(it, 'a wrapped test', () => {
  near(0.1, 0.1); // blind
});
it('fails', () => assertClose(1, 2));
function declaredBelow(values) {
  values.forEach((x) => near(x, x));
}
async function later(x) {
  await new Promise((resolve) => setTimeout(resolve, 1));
  near(x, x);
}`;

const LIKE_JEST = (vi) => `
import fc from 'fast-check';
import { agrees } from 'ulpwise/fast-check';
import { closeEquality } from 'ulpwise/matchers';
it("the runner's own", async () => {
  expect(0.002).toBeCloseTo(0.001); // blind
  expect(0.005).toBeCloseTo(0.005); // loose
  expect(Math.PI).toBeCloseTo(3.14); // fine
  expect(0.1 + 0.2).toBeCloseTo(0.3, 16 - 0.2); // tight
  expect({ x: 0.001 }).toEqual({ x: expect.closeTo(0.001) }); // blind
  await expect(Promise.resolve(0.001)).resolves.toBeCloseTo(0.001); // blind
  expect(expect.toBeCloseTo).toBeUndefined();
});
it('ours', async () => {
  expect([0.001]).toBeCloseToDeep([0.001], 2); // blind
  expect(0.1 + 0.2).toEqualUlps(0.3); // tight
  expect({ x: 0.001 }).toEqual({ x: expect.toBeCloseToDeep(0.001, 2) }); // blind
  expect({ x: 0.001, y: 5.1 }).toBeCloseToDeep({ x: 0.001, y: expect.closeTo(5, 0) }, 2); // fine
  await expect(Promise.resolve(0.001)).resolves.toBeNaNAware(0.001, 2); // blind
  expect([0.001]).toMatchNumericSnapshot({ atol: 1 }); // blind
  expect('x = 0.001').toMatchCloseSnapshot({ atol: 1 }); // blind
  expect([0.001]).toBeAllCloseTo(0.001, 2); // blind
  expect([0.25]).toBeAllBetween(0, 1); // fine
});
it('negated', () => {
  expect(1).not.toBeCloseTo(2);
  expect(1).not.toBeCloseToDeep(2);
  expect({ x: 1 }).toEqual({ x: expect.not.closeTo(2) });
  expect({ x: 0.001, y: 1 }).not.toEqual({ x: expect.closeTo(0.001), y: 2 });
  expect({ x: 0.001, y: 1 }).not.toEqual({ x: expect.toBeCloseToDeep(0.001, 2), y: 2 });
});
it('fuzzed', () => fc.assert(agrees((x) => x / 1000, (x) => x / 1000, [fc.nat(5)], 1), { numRuns: 5 }));
it('under fake timers and spies', () => {
  ${vi}.useFakeTimers();
  const fs = process.getBuiltinModule('node:fs');
  const spies = ['writeSync', 'openSync'].map((name) => ${vi}.spyOn(fs, name));
  expect(0.001).toBeCloseTo(0.001); // blind
  expect(spies.flatMap(({ mock }) => mock.calls)).toEqual([]);
  ${vi}.restoreAllMocks();
  ${vi}.useRealTimers();
});
it('fails as it would', () => expect(0.1).toBeCloseTo(0.2));
it('throws as it would', () => expect('a').toBeCloseTo(0.2));
it('a tester', () => {
  expect.addEqualityTesters([closeEquality({ atol: 0.01 })]);
  expect({ x: 0.001, tags: new Map() }).toEqual({ x: 0.002, tags: new Map() }); // blind
  expect(new Map()).toEqual(new Map());
  expect({ x: 0.001, y: 1 }).not.toEqual({ x: 0.002, y: 2 });
});`;

const CHAI = `
import { assert, expect, use } from 'chai';
import ulpwise from 'ulpwise/chai';
use(ulpwise);
it('Chai', () => {
  expect(0.002).to.be.closeTo(0.001, 0.01).and.be.above(0); // blind
  assert.approximately(0.1 + 0.2, 0.3, 0.01); // loose
  expect([0.001]).to.be.closeToDeep([0.001], 2); // blind
  expect(1.1).to.be.closeTo(1, 0.1); // fine
  expect(1).not.to.be.closeTo(2, 0.1);
  expect(1).not.to.be.closeToDeep(2);
});
it('fails as it would', () => expect(0.1).to.be.closeTo(0.2, 0.01));`;

const JASMINE = `
import 'ulpwise/jasmine';
it('Jasmine', () => {
  expect(0.002).withContext('the rate').toBeCloseTo(0.001); // blind
  expect(0.0054).toBeCloseTo(0.0054); // blind
  expect((0.001).toFixed(3)).toBeCloseTo(0.001); // blind
  expect([0.1 + 0.2]).toBeCloseToDeep([0.3]); // fine
  expect(1).not.toBeCloseTo(2);
});
it('fails as it would', () => expect(0.1).toBeCloseTo(0.2));`;

/** Runs a command without the audit and with it. `verdicts` reads each run's results. */
function check(project, files, args, verdicts) {
  const plain = project.node(args);
  const before = verdicts(plain);
  const run = audited(project, args);
  expect(foundSites(run.json), run.output).toEqual(markedSites(files));
  expect(run.output).not.toMatch(/Left out|could not attach/);
  expect(verdicts(run)).toEqual(before);
  expect(run.status).toBe(plain.status);
  expect(run.status).not.toBe(0);
  return run;
}

const withoutStack = (message) => message.split(/\n\s+at /)[0];

const jestVerdicts = (project) => () =>
  JSON.parse(project.read('results.json'))
    .testResults.flatMap(({ name, assertionResults }) =>
      assertionResults.map(({ title, status, failureMessages }) =>
        [name, title, status, ...failureMessages.map(withoutStack)].join(),
      ),
    )
    .toSorted();

test('Jest, in workers, with TypeScript', () => {
  const files = { 'any.test.ts': TYPES + ANY_HOST, 'jest.test.ts': TYPES + LIKE_JEST('jest') };
  const babel = { presets: ['@babel/preset-typescript'], plugins: ['@babel/plugin-transform-modules-commonjs'] };
  const project = createProject('jest', {
    ...files,
    'helpers.js': HELPERS,
    'jest.config.json': JSON.stringify({
      setupFilesAfterEnv: ['ulpwise/jest'],
      transform: { '\\.[jt]s$': ['babel-jest', babel] },
      // An idle limit makes Jest use workers however quick the files are, and kill each after its file.
      workerIdleMemoryLimit: '1KB',
      cacheDirectory: '<rootDir>/.cache',
    }),
  });
  check(
    project,
    files,
    [inModules('jest/bin/jest.js'), '--ci=false', '--json', '--outputFile=results.json'],
    jestVerdicts(project),
  );
});

test('Vitest, in projects of forks, threads and contexts, with TypeScript', () => {
  const files = { 'any.test.ts': TYPES + ANY_HOST, 'vi.test.ts': TYPES + LIKE_JEST('vi') };
  const projects = ['forks', 'threads', 'vmThreads'].map((pool) => ({ extends: true, test: { name: pool, pool } }));
  const project = createProject('vitest', {
    ...files,
    'helpers.js': HELPERS,
    'vitest.config.mjs': `export default ${JSON.stringify({ test: { globals: true, setupFiles: ['ulpwise/vitest'], projects } })};`,
  });
  const { json } = check(
    project,
    files,
    [inModules('vitest/vitest.mjs'), 'run', '--reporter=json', '--outputFile=results.json'],
    jestVerdicts(project),
  );
  expect(json.sites[0].calls).toBe(3);
});

const ESM = { 'package.json': '{ "type": "module" }', 'helpers.js': HELPERS };

test('Mocha, in parallel', () => {
  const files = { 'any.test.js': ANY_HOST, 'chai.test.js': CHAI };
  const project = createProject(undefined, { ...ESM, ...files });
  const reporter = ['--reporter=json', '--reporter-option=output=results.json'];
  check(
    project,
    files,
    [inModules('mocha/bin/mocha.js'), '--parallel', '--jobs=2', ...reporter, ...Object.keys(files)],
    () =>
      JSON.parse(project.read('results.json'))
        .tests.map(({ title, err }) => `${title} ${err.message}`)
        .toSorted(),
  );
});

test('Jasmine', () => {
  const files = { 'any.spec.js': ANY_HOST, 'jasmine.spec.js': JASMINE };
  const args = [inModules('jasmine/bin/jasmine.js'), '--random=false', ...Object.keys(files)];
  check(createProject(undefined, { ...ESM, ...files }), files, args, ({ output }) =>
    output.match(/^(\d+\) .*|\d+ specs.*| +Expected .*)$/gm),
  );
});

const OWN_MATCHERS = `
const { toBeDeepCloseTo, toMatchCloseTo } = deep;
expect.extend({ toBeDeepCloseTo, toMatchCloseTo });
expect.extend({ toBeDeepCloseTo });
it('passes', async () => {
  expect.assertions(9);
  expect(-6.626e-34).toBeCloseTo(6.626e-34); // blind
  expect(Math.cos(0)).toBeCloseTo(1, 0); // loose
  expect(Math.PI).toBeCloseTo(3.14); expect(0.001).toBeCloseTo(0.001); // blind
  expect({ x: 0.001 }).toEqual({ x: expect.closeTo(0.001) }); // blind
  await expect(Promise.resolve(0.001)).resolves.toBeCloseTo(0.001); // blind
  expect([[0.001, NaN], 'a']).toBeDeepCloseTo([[0.001, NaN], 'a']); // blind
  expect({ x: Float64Array.of(1.5), y: 0.001 }).toMatchCloseTo({ x: [1.5] }, 3); // loose
  expect([1]).not.toBeDeepCloseTo([2]);
});
it.each([[0.5, 0.5], [0, 0.0004], [0.7, 0.7]])('rows of one name', (got, want) => {
  expect(got).toBeCloseTo(want); // blind
});
it.each([0.5, 0.0003, 0.7])('row %d', (x) => {
  expect(x).toBeCloseTo(x); // blind
});
it.concurrent.each([0.5, 0.0002])('concurrent row %d', async (x) => {
  await new Promise((resolve) => setTimeout(resolve, 5));
  expect(x).toBeCloseTo(x); // blind
});
it('a loop', () => {
  for (const x of [0.0001, 0.0002, 0.5]) expect(x + 1e-4).toBeCloseTo(x); // fine
});
it('fails as it would', () => expect(0.1).toBeCloseTo(0.2));
it('fails deeply as it would', () => expect([0.1]).toBeDeepCloseTo([0.2]));`;

const ROWS = (assertion) => `
for (const x of [0.5, 0.0004, 0.7]) it('row ' + x, () => {
  ${assertion}; // blind
});
it('a loop', () => {
  for (const x of [0.0001, 0.0002, 0.5]) ${assertion}; // loose
});`;

describe('without a setup line', () => {
  test('Jest, with its globals and without', () => {
    const header = "const deep = require('jest-matcher-deep-close-to');";
    const files = {
      'globals.test.js': header + OWN_MATCHERS,
      'imports.test.js': `${header} const { expect, it } = require('@jest/globals');${OWN_MATCHERS}`,
    };
    const projects = Object.keys(files).map((name, at) => ({
      displayName: name,
      testRegex: name,
      injectGlobals: at === 0,
      transform: {},
    }));
    const project = createProject(undefined, { ...files, 'jest.config.json': JSON.stringify({ projects }) });
    const args = [inModules('jest/bin/jest.js'), '--runInBand', '--json', '--outputFile=results.json'];
    const { output } = check(project, files, args, jestVerdicts(project));
    expect(output).toContain('expects 0.0003 ± 0.005 in "row 0.0003", so 0 passes too.');
    expect(output).toContain('expects 0.0002 ± 0.005 in "concurrent row 0.0002", so 0 passes too.');
    expect(output).toContain('Write toMatchCloseTo(…, 8).');
  });

  test('Vitest, in forks, threads and contexts', () => {
    const header = "import { expect, it } from 'vitest'; import deep from 'jest-matcher-deep-close-to';";
    const files = { 'own.test.js': header + OWN_MATCHERS };
    const projects = ['forks', 'threads', 'vmThreads'].map((pool) => ({ test: { name: pool, pool } }));
    const config = `export default ${JSON.stringify({ test: { projects } })};`;
    const project = createProject(undefined, { ...files, 'vitest.config.mjs': config });
    const args = [inModules('vitest/vitest.mjs'), 'run', '--reporter=json', '--outputFile=results.json'];
    const { output, json } = check(project, files, args, jestVerdicts(project));
    expect(output).toContain('expects 0.0003 ± 0.005 in "row 0.0003", so 0 passes too.');
    expect(json.sites[0].calls).toBe(3);
  });

  test('Mocha, with Chai and chai-as-promised', () => {
    const files = {
      'chai.test.js': `
import { assert, expect, should, use } from 'chai';
import promised from 'chai-as-promised';
use(promised);
should();
it('passes', async () => {
  assert.closeTo(0.001, 0.001, 0.01); // blind
  (1.5).should.be.approximately(1.5, 0.1); // loose
  await expect(Promise.resolve(0.001)).to.eventually.be.closeTo(0.001, 0.01); // blind
  await expect(Promise.resolve(1)).to.eventually.not.be.closeTo(2, 0.01);
});
it('is returned', () => Promise.resolve({ x: 1.5 }).should.eventually.have.property('x').closeTo(1.5, 0.1)); // loose
it('fails as it would', () => expect(Promise.resolve(0.1)).to.eventually.be.closeTo(0.2, 0.01));
${ROWS('expect(x).to.be.closeTo(x, 0.01)')}
it('has the plugin added later', async () => {
  use((await import('ulpwise/chai')).default);
  await expect(Promise.resolve(0.001)).to.eventually.be.closeTo(0.001, 0.01); // blind
  await expect(Promise.resolve([0.001])).to.eventually.be.closeToDeep([0.001], 2); // blind
});`,
    };
    const project = createProject(undefined, { ...ESM, ...files });
    const { json } = check(project, files, [inModules('mocha/bin/mocha.js'), '--check-leaks', 'chai.test.js'], (run) =>
      run.output.match(/^ +(\d+\) .*|AssertionError.*)$/gm),
    );
    expect(json.sites.slice(-2)).toMatchObject([{ calls: 1 }, { calls: 1 }]);
  });

  test.each([[[]], [['--parallel=2']]])('Jasmine %j', (flags) => {
    const files = {
      'own.spec.js': `describe('all', () => {
${ROWS('expect(x).toBeCloseTo(x)')}
it('fails as it would', () => expect(0.1).toBeCloseTo(0.2));
});`,
    };
    check(
      createProject(undefined, files),
      files,
      [inModules('jasmine/bin/jasmine.js'), ...flags, 'own.spec.js'],
      (run) => run.output.match(/^(\d+\) .*|\d+ specs.*| +Expected .*)$/gm),
    );
  });

  test('a host that is out of reach is named with its setup line, and fails --fail-on', () => {
    const project = createProject(undefined, {
      'a.test.js': "require('ulpwise').assertClose(1.5, 1.5);",
      'runner.js': "module.exports = class { async runTests() { require('./a.test.js'); } };",
      'jest.config.json': JSON.stringify({ runner: './runner.js', transform: {} }),
    });
    const { status, output } = audited(project, [inModules('jest/bin/jest.js')], { flags: ['--fail-on', 'blind'] });
    expect(output).toMatch(/could not attach to Jest.*setupFilesAfterEnv: \['ulpwise\/jest'\]/);
    expect(output).not.toContain('ended with status');
    expect(status).toBe(1);
  });
});

test.each([
  ['a map beside it', { sourceMap: true }, []],
  ['a map inside it', { inlineSourceMap: true }, []],
  ['a map that Node applies', { sourceMap: true }, ['--enable-source-maps']],
])('node:test, on compiled code with %s', (_, options, flags) => {
  const files = { 'any (1).test.ts': `${TYPES}import { it } from 'node:test';${ANY_HOST}` };
  const { outputText, sourceMapText = '' } = ts.transpileModule(files['any (1).test.ts'], {
    fileName: 'any (1).test.ts',
    compilerOptions: { module: 'esnext', target: 'es2022', ...options },
  });
  const project = createProject(undefined, {
    ...ESM,
    ...files,
    'any (1).test.js': outputText,
    'any (1).test.js.map': sourceMapText,
  });
  check(project, files, [...flags, '--test', '--test-reporter=tap', 'any (1).test.js'], ({ output }) =>
    output.match(/^(not )?ok .*$/gm),
  );
});

test("the manual's example prints what the manual shows", () => {
  const page = readFileSync(join(REPOSITORY, 'docs/audit.md'), 'utf8');
  const block = (language) => new RegExp(`^\`\`\`${language}\n([^]*?)^\`\`\``, 'm').exec(page)[1];
  const { output, json } = audited(createProject('jest', { 'decay.test.js': block('javascript') }), [
    inModules('jest/bin/jest.js'),
  ]);
  expect(output).toContain(block('console').split('…\n')[1]);
  expect(json.sites.slice(0, 1)).toEqual(
    JSON.parse(block('json')).sites.map((site) => ({ ...site, used: expect.closeTo(site.used, 7) })),
  );
});

test("the records keep no test file's sandbox alive", () => {
  const project = createProject('jest', {
    'a.test.js': `test('passes', () => {
      expect(0.001).toBeCloseTo(0.001);
      expect([0.001]).toBeCloseToDeep([0.001], { atol: 1, byDtype: { float32: { atol: 2 } } });
    });`,
  });
  const { status, output, json } = audited(project, [inModules('jest/bin/jest.js'), '--detectLeaks']);
  expect(status, output).toBe(0);
  expect(json.sites).toHaveLength(2);
});
