/** What `ulpwise jitter` runs, says and ends with, and how far it reaches. */
import { describe, expect, test } from 'vitest';
import { nextDown, nextUp } from '../../src/float.ts';
import { jitter, SIN_1 } from './jitter-project.ts';
import { createProject } from './project.ts';

const project = createProject();
const evaluate = (code, flags = []) => jitter(project, [...flags, '--', 'node', '-e', code]);

describe('the runs', () => {
  test('are two, with opposite moves, and a seed repeats one of them', () => {
    const code = 'console.log("got", Math.sin(1), Math.exp(0.5), Math.exp(1.5))';
    const results = ({ output }) => [...output.matchAll(/^got (\S+)/gm)].map(([, text]) => Number(text));
    const both = evaluate(code);
    expect(both.status).toBe(0);
    expect(new Set(results(both))).toEqual(new Set([nextDown(SIN_1), nextUp(SIN_1)]));
    expect(both.output).toContain('seed 2: passed, with 3 results moved (exp 2, sin 1).');
    expect(both.output).toContain('no test failed when the results of Math were moved');
    expect(results(evaluate(code, ['--seed', '2']))).toEqual(results(both).slice(1));
    expect(evaluate(code, ['--seed=7', '--runs=3']).output.match(/^seed \d+/gm)).toEqual([
      'seed 7',
      'seed 8',
      'seed 9',
    ]);
  });

  test('end with 1 if only moved ones fail, and lead to the cure', () => {
    const { status, output } = evaluate(`console.log('ran'); process.exitCode = Math.sin(1) < ${SIN_1} ? 7 : 0`);
    const [, seed] = /^seed (\d): failed/m.exec(output);
    expect(status).toBe(1);
    expect(output.match(/^ran$/gm)).toHaveLength(2);
    for (const text of ['toBeCloseToDeep', 'closeEquality', 'enableCloseSnapshots', 'assertClose', `--seed ${seed}`])
      expect(output).toContain(text);
  });

  test("end with the command's status if it fails anyway, and do not blame Math", () => {
    const { status, output } = evaluate('Math.sin(1); process.exit(7)', ['--runs', '1']);
    expect(status).toBe(7);
    expect(output).toContain('seed 1: failed, with 1 result moved (sin 1).\nunmoved: failed.');
    expect(output).toContain('also fails with nothing moved');
    expect(output).not.toContain('toBeCloseToDeep');
  });

  test('do not blame Math for a test that fails once with nothing moved', () => {
    const code = "if (!fs.existsSync('once')) fs.writeFileSync('once', ''), process.exit(1)";
    expect(evaluate(code, ['--runs', '1']).output).toContain('a test is flaky');
  });

  test('promise nothing if no result was moved', () => {
    const { status, output } = evaluate('Math.sqrt(2) ** 0.3', ['--runs', '1']);
    expect(status).toBe(0);
    expect(output).toMatch(/say nothing about other engines.\n.*the \*\* operator/);
  });
});

test.each([
  [['--runs', '0', 'node'], 2, '--runs needs a whole number from 1 to 1,000, got "0"'],
  [['--seed', '1.5', 'node'], 2, '--seed needs a whole number'],
  [['--sed', '1', 'node'], 2, '--seed'],
  [[], 2, 'ulpwise jitter -- npm test'],
  [['--', 'jest', '-u'], 2, 'Leave out "-u"'],
  [['--', 'npm', 'test', '--', '--updateSnapshot'], 2, 'Leave out "--updateSnapshot"'],
  [['--', 'vitest', '--update=all'], 2, 'Leave out "--update=all"'],
  [['--', 'node', '--test-update-snapshots'], 2, 'Leave out'],
  [['--runs=1', '--', 'env', '-u', 'CI', 'true'], 0, 'seed 1: passed'],
  [['--', 'no-such-runner'], 127, 'there is no such command'],
])('jitter %j ends with %i', (args, status, text) => {
  const result = jitter(project, args);
  expect(result.output.replaceAll("'", '"')).toContain(text);
  expect(result.status).toBe(status);
});

test('every kind of thread, process and sandbox gets the same moved result', () => {
  project.write('say.cjs', "require('fs').writeSync(1, `${process.argv.at(-1)}: ${Math.sin(1)}\\n`);");
  project.write(
    'all.mjs',
    `import { execFile, execSync, fork, spawnSync } from 'node:child_process';
    import { once } from 'node:events';
    import { dirname } from 'node:path';
    import { promisify } from 'node:util';
    import vm from 'node:vm';
    import { Worker } from 'node:worker_threads';
    const node = process.execPath, stdio = 'inherit';
    console.log('main:', Math.sin(1));
    console.log('new context:', vm.runInNewContext('Math.sin(1)'));
    console.log('context:', vm.compileFunction('return Math.sin(1)', [], { parsingContext: vm.createContext() })());
    console.log('context with our Math:', vm.runInNewContext('Math.sin(1)', { Math }));
    await once(new Worker('./say.cjs', { argv: ['worker'] }), 'exit');
    await once(new Worker('./say.cjs', { argv: ['bare worker'], env: {}, execArgv: [] }), 'exit');
    await once(fork('say.cjs', ['bare fork'], { env: {} }), 'exit');
    spawnSync(node, ['say.cjs', 'own options'], { stdio, env: { ...process.env, NODE_OPTIONS: '--title=own' } });
    execSync('NODE_OPTIONS=--title=own node say.cjs script', { stdio });
    execSync('NODE_OPTIONS= node say.cjs yarn', { stdio, env: { ...process.env, PATH: dirname(node) + ':' + process.env.PATH } });
    process.stdout.write((await promisify(execFile)(node, ['say.cjs', 'promised'], { env: {} })).stdout);`,
  );
  const { output } = jitter(project, ['--seed=1', '--', 'node', 'all.mjs']);
  const results = [...output.matchAll(/^[a-zA-Z ]+: (0\.\d+)$/gm)].map(([, text]) => Number(text));
  expect(results, output).toEqual(Array(11).fill(results[0]));
  expect(results[0]).not.toBe(SIN_1);
  expect(output).toContain('with 11 results moved (sin 11)');
});

test("a sandbox's moved functions and their errors are its own, and one that hides globals still runs", () => {
  const inSandbox =
    'try { Math.sin(1n); } catch (error) { error instanceof TypeError && Math.sin instanceof Function; }';
  const code = `console.log('own:', vm.runInNewContext('${inSandbox}'), vm.runInNewContext('Math.sin(0)', { Number: null }))`;
  expect(evaluate(code, ['--runs=1']).output).toContain('own: true 0');
});

test('a process that may not write is left unmoved, since its files could not be put back', () => {
  const flag = process.allowedNodeEnvironmentFlags.has('--permission') ? '--permission' : '--experimental-permission';
  const { status, output } = jitter(project, [
    '--seed=1',
    '--',
    'node',
    flag,
    '--allow-fs-read=*',
    '-p',
    'Math.sin(1)',
  ]);
  expect(output).toContain(`${SIN_1}\n\nseed 1: passed, with 0 results moved.`);
  expect(status).toBe(0);
});

describe('with nothing configured, through `npm test`', () => {
  /** It passes only where the result is one step off, and a spy works. */
  const probe = (head, { spy = '', end = '', context = '' } = {}) => `${head}
    test('is moved', (${context}) => {
      const moved = Math.sin(1);
      if (Math.abs(moved - ${SIN_1}) !== 2 ** -53) throw new Error('got ' + moved);
      ${spy}
      ${end}
    });`;
  const spyOf = (runner) => `
    const spy = ${runner}.spyOn(Math, 'sin').mockReturnValue(7);
    expect(Math.sin(1)).toBe(7);
    spy.mockRestore();
    expect(Math.sin(1)).toBe(moved);`;
  const pools = ['forks', 'threads', 'vmForks', 'vmThreads'].map((pool) => ({ test: { name: pool, pool } }));

  test.each([
    {
      script: 'NODE_OPTIONS=--experimental-vm-modules jest --watchAll --maxWorkers=2 --no-cache',
      files: {
        'a.test.js': probe('', { spy: spyOf('jest') }),
        'b.test.js': probe('/** @jest-environment jsdom */ jest.useFakeTimers();', { spy: spyOf('jest') }),
      },
      moved: 4,
    },
    {
      script: 'vitest watch',
      files: {
        'vitest.config.mjs': `export default ${JSON.stringify({ test: { projects: pools } })};`,
        'a.test.js': probe("import { expect, test, vi } from 'vitest'; vi.useFakeTimers();", { spy: spyOf('vi') }),
      },
      moved: 8,
    },
    { script: 'mocha -w --watch --parallel', files: { 'test/a.js': probe('const test = it;') }, moved: 1 },
    {
      script: 'jasmine a.js',
      files: { 'a.js': probe('const test = it;', { spy: "spyOn(Math, 'sin'); expect(Math.sin(1)).toBe(undefined);" }) },
      moved: 1,
    },
    {
      script: 'node --test',
      files: {
        'a.test.js': probe("const test = require('node:test');", {
          context: 't',
          spy: "t.mock.method(Math, 'sin'); Math.sin(1);",
        }),
      },
      moved: 2,
    },
    {
      script: 'tape a.js',
      files: { 'a.js': probe("const test = require('tape');", { context: 't', end: 't.end();' }) },
      moved: 1,
    },
  ])('$script', ({ script, files, moved }) => {
    const suite = createProject(undefined, { ...files, 'package.json': JSON.stringify({ scripts: { test: script } }) });
    const { status, output } = jitter(suite, ['--seed=1', '--', 'npm', 'test']);
    expect(status, output).toBe(0);
    expect(output).toMatch(new RegExp(`^seed 1: passed.*\\bsin ${moved}\\b`, 'm'));
  });
});
