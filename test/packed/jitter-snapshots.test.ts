/** Nothing that was computed under jitter is stored. */
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { inModules } from './audit-project.ts';
import { contentsOf, jitter, SIN_1 } from './jitter-project.ts';
import { createProject, RUNNER_NAMES } from './project.ts';

const storedAs = (entries) =>
  ['// Jest Snapshot v1, https://jestjs.io/docs/snapshot-testing', ...entries]
    .map((entry, at) => (at === 0 ? entry : `exports[\`${entry} 1\`] = \`${SIN_1}\`;`))
    .join('\n\n');

const importOf = (runner, name, entry) =>
  runner === 'jest' ? `const { ${name} } = require('${entry}');` : `import { ${name} } from '${entry}';`;

const suiteFor = (runner) => `
  ${importOf(runner, 'writeNumeric', 'ulpwise/files')}
  const value = Math.sin(1);
  test('stored', () => expect(value).toMatchSnapshot());
  test('stored inline', () => expect(value).toMatchInlineSnapshot(\`${SIN_1}\`));
  test('stored close', () => expect(value).toMatchCloseSnapshot());
  test('stored close exactly', () => expect(value).toMatchCloseSnapshot({ ulps: 0 }));
  test('stored file exactly', () => expect([value]).toMatchNumericFileSnapshot('data/old.json', { ulps: 0 }));
  test('new', () => expect(value).toMatchSnapshot());
  test('new inline', () => expect(value).toMatchInlineSnapshot());
  test('new close', () => expect(value).toMatchCloseSnapshot());
  test('new numeric inline', () => expect(value).toMatchNumericInlineSnapshot());
  test('new file', () => expect([value]).toMatchNumericFileSnapshot('new/folder/value.npy'));
  test('written', () => writeNumeric('data/written.json', [value]));
  ${runner === 'vitest' ? "test('new text file', () => expect(String(value)).toMatchFileSnapshot('data/new.txt'));" : ''}`;

/** The cure that the summary names. */
const closeSuiteFor = (runner) => `
  ${importOf(runner, 'enableCloseSnapshots', `ulpwise/${runner}`)}
  enableCloseSnapshots();
  test('cured', () => expect(Math.sin(1)).toMatchSnapshot());
  test('cured inline', () => expect(Math.sin(1)).toMatchInlineSnapshot(\`${SIN_1}\`));
  test('cured and new', () => expect(Math.sin(1)).toMatchSnapshot());
  test('cured and new inline', () => expect(Math.sin(1)).toMatchInlineSnapshot());`;

test.each(RUNNER_NAMES)('%s compares its snapshots and stores none, though -u hides in the script', (runner) => {
  const report = runner === 'jest' ? '--verbose --runInBand' : '--reporter=tap-flat';
  const project = createProject(runner, {
    'package.json': JSON.stringify({ scripts: { test: `${runner} ${report} -u` } }),
    'a.test.js': suiteFor(runner),
    'b.test.js': closeSuiteFor(runner),
    '__snapshots__/b.test.js.snap': storedAs(['cured']),
    '__snapshots__/a.test.js.snap': storedAs(['stored', 'stored close', 'stored close exactly', 'obsolete']),
    '__snapshots__/gone.test.js.snap': storedAs(['gone']),
    'data/old.json': `[${SIN_1}]`,
    'data/written.json': '[1]',
  });
  const before = contentsOf(project);
  const { status, output } = jitter(project, ['--seed=1', '--', 'npm', 'test']);
  const failed = [...output.matchAll(/^(?: +✕|not ok.* >) ([a-z ]*[a-z])/gm)].map(([, title]) => title);
  expect(contentsOf(project)).toEqual(before);
  expect(failed, output).toEqual(['stored', 'stored inline', 'stored close exactly', 'stored file exactly']);
  expect(output).toMatch(/(✓|^ok.*) cured inline/m);
  expect(status).toBe(1);
  expect(output).toContain('Some snapshots do not exist yet.');
  expect(output).toMatch(/now as they were: .*data\/written\.json/);
});

describe("files that a test's own code changes", () => {
  const FILES = {
    'test/out/chart.svg': 'old',
    'test/rewritten/a.txt': 'old',
    'golden.txt': 'old',
    'incoming.bin': 'old',
    'src/table.js': 'old',
    'report.xml': 'old',
    'test/borrowed.txt': 'old',
  };

  function changedBy(code, env?) {
    const project = createProject(undefined, {
      ...FILES,
      'run.cjs': `const fs = require('node:fs'), moved = () => String(Math.sin(1)); (async () => { ${code} })();`,
    });
    for (const args of [['init'], ['add', 'src']]) execFileSync('git', args, { cwd: project.folder, stdio: 'ignore' });
    const before = contentsOf(project);
    const { status, output } = jitter(project, ['--seed=1', '--', 'node', 'run.cjs'], env);
    expect(status, output).toBe(0);
    const after = contentsOf(project);
    return Object.keys({ ...before, ...after }).filter((name) => before[name] !== after[name]);
  }

  test('are put back if they are references, however they were written', () => {
    expect(
      changedBy(`
        fs.writeFileSync('test/out/chart.svg', moved());
        require('node:assert').equal(fs.readFileSync('test/out/chart.svg', 'utf8'), moved());
        await fs.promises.appendFile(require('node:url').pathToFileURL('src/table.js'), moved());
        fs.mkdirSync('data/expected', { recursive: true });
        fs.createWriteStream('data/expected/new.csv').end(moved());
        fs.renameSync('golden.txt', 'golden.txt.bak');
        fs.writeFileSync('draft', moved());
        fs.renameSync('draft', 'golden.txt');
        fs.renameSync('incoming.bin', 'test/incoming.bin');
        fs.rmSync('test/rewritten', { recursive: true });
        fs.mkdirSync('test/rewritten');
        fs.writeFileSync('test/rewritten/a.txt', moved());`),
    ).toEqual([]);
  });

  test('are put back if they were open before the first move, were copied over, or have lost their folder', () => {
    expect(
      changedBy(`
        const early = fs.openSync('golden.txt', 'w');
        fs.writeSync(early, moved());
        fs.mkdirSync('draft');
        fs.writeFileSync('draft/table.js', moved());
        fs.cpSync('draft', 'src', { recursive: true });
        fs.cpSync('draft/table.js', 'test/borrowed.txt');
        fs.rmSync('draft', { recursive: true });
        fs.renameSync('test/out/chart.svg', 'test/chart.svg');
        fs.rmdirSync('test/out');
        require('node:child_process').execSync('cp -r test/rewritten test/own');
        fs.writeFileSync('test/own/a.txt', moved());
        fs.rmSync('test/own', { recursive: true });`),
    ).toEqual([]);
  });

  test('are put back if git tracks them outside the working folder', () => {
    const project = createProject(undefined, { 'data/table.csv': 'old', 'package/package.json': '{}' });
    for (const args of [['init'], ['add', '.']]) execFileSync('git', args, { cwd: project.folder, stdio: 'ignore' });
    const code = "fs.writeFileSync('../data/table.csv', String(Math.sin(1)))";
    const args = [inModules('ulpwise/dist/cli.js'), 'jitter', '--seed=1', '--', process.execPath, '-e', code];
    const output = execFileSync(process.execPath, args, { cwd: join(project.folder, 'package'), stdio: 'pipe' });
    expect(String(output)).toContain('now as they were: ../data/table.csv');
    expect(project.read('data/table.csv')).toBe('old');
  });

  test('stay as the test left them, if it cleans up after itself', () => {
    expect(
      changedBy(`
        fs.writeFileSync('test/scratch.txt', 'new');
        fs.writeFileSync('test/borrowed.txt', 'new');
        moved();
        fs.unlinkSync('test/scratch.txt');
        fs.writeFileSync('test/borrowed.txt', 'old');`),
    ).toEqual([]);
  });

  test("are left if they are reports, a failure's picture, or the work of a process that moved nothing", () => {
    const changed = changedBy(
      `fs.writeFileSync('src/table.js', 'built');
      fs.writeFileSync('report.xml', moved());
      const wave = Array.from({ length: 100 }, (_, at) => Math.sin(at));
      require('node:assert').throws(() => require('ulpwise').assertClose(wave, wave.toReversed()));`,
      { ULPWISE_PICTURES: 'test/out' },
    );
    expect(changed.toSorted()).toEqual(['report.xml', 'src/table.js', expect.stringMatching(/^test\/out\/.*\.svg$/)]);
  });
});

test('an interrupt leaves no moved number', async () => {
  const project = createProject(undefined, { 'a.snap': 'old' });
  const code = "fs.writeFileSync('a.snap', String(Math.sin(1))); console.log('written'); setTimeout(() => {}, 60_000);";
  const args = [inModules('ulpwise/dist/cli.js'), 'jitter', '--', process.execPath, '-e', code];
  const child = spawn(process.execPath, args, { cwd: project.folder });
  await once(child.stdout, 'data');
  child.kill('SIGINT');
  expect(await once(child, 'close')).toEqual([null, 'SIGINT']);
  expect(project.read('a.snap')).toBe('old');
});
