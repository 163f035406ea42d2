/** The `ulpwise` command as it is packed. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { audited, inModules } from './audit-project.ts';
import { createProject } from './project.ts';

const CLI = 'ulpwise/dist/cli.js';
const LOAD = "const { assertClose } = require('ulpwise');";
const BLIND = `${LOAD}\nassertClose(0.001, 0.001, { atol: 1 });`;

const script = (code, options?) => audited(createProject(undefined, { 'a.js': code }), ['a.js'], options);

describe('arguments', () => {
  test('the package names it as its bin', () => {
    const project = createProject();
    const { bin, version } = JSON.parse(project.read('../node_modules/ulpwise/package.json'));
    expect(project.read(`../node_modules/ulpwise/${bin.ulpwise}`)).toMatch(/^#!\/usr\/bin\/env node\n/);
    expect(project.tool([CLI, '--version'])).toEqual({ status: 0, output: `${version}\n` });
  });

  test.each([['--help'], ['audit', '-h']])('%s gives the usage', (...args) => {
    expect(createProject().tool([CLI, ...args])).toEqual({
      status: 0,
      output: expect.stringMatching(/^Usage: ulpwise audit/),
    });
  });

  test.each([
    [[], 2, 'name a command'],
    [['adit'], 2, 'Did you mean "audit"?'],
    [['audit', '--'], 2, 'name the command that runs the tests'],
    [['audit', '--jsno', 'a', '--', 'node'], 2, 'unknown option "--jsno". Did you mean "--json"?'],
    [['audit', '--json', '--', 'node'], 2, '--json needs a file name'],
    [['audit', '--json', 'no/a.json', '--', 'node'], 2, 'its folder does not exist'],
    [['audit', '--json', '.', '--', 'node'], 2, 'it is a folder'],
    [['audit', '--fail-on=blind,lose', '--', 'node'], 2, 'unknown finding "lose". Did you mean "loose"?'],
    [['audit', '--', 'npx jest'], 127, 'there is no such command. It runs in no shell'],
    [['audit', '--', './package.json'], 126, 'cannot run "./package.json"'],
  ])('%j is refused', (args, status, message) => {
    expect(createProject().tool([CLI, ...args])).toEqual({ status, output: expect.stringContaining(message) });
  });

  test.each([['--'], []])('the command gets its arguments untouched, after %j', (...separator) => {
    const args = ['--json', '--help', '--', '', 'a b', '"', "'", '$HOME', '%PATH%', '*', 'a&b|c', '\\', 'é\n'];
    const project = createProject(undefined, {
      'a.js': "require('fs').writeFileSync('args', JSON.stringify(process.argv.slice(2)))",
    });
    project.tool([CLI, 'audit', ...separator, process.execPath, 'a.js', ...args]);
    expect(JSON.parse(project.read('args'))).toEqual(args);
  });
});

test.each([
  [BLIND, [], 0],
  [BLIND, ['--fail-on', 'loose,tight'], 0],
  [BLIND, ['--fail-on', 'tight,blind'], 1],
  [`${BLIND} process.exit(7);`, ['--fail-on', 'blind'], 7],
  ['', [], 0],
  ['', ['--fail-on', 'blind'], 1],
  ["process.kill(process.pid, 'SIGKILL')", [], 137],
])('the status of %j with %j is %i', (code, flags, status) => {
  expect(script(code, { flags }).status).toBe(status);
});

test('the summary and the JSON', () => {
  const { output, json } = script(`${LOAD}
    assertClose(1.5, 1.5, { atol: 0.01 });
    assertClose(0.1 + 0.2, 0.3, { ulps: 1 });
    assertClose(0.00123, 0.00123, { decimals: 2, equalNaN: true });
    assertClose(5000, 0.3, { atol: 1e7 });
    assertClose(undefined, undefined);
    for (const x of [1, 2, 3]) assertClose(x + 0.25, x, { atol: 0.5 - 2 ** -54 });
    assertClose(2.5, 2.5, { atol: 0.001 });
    Promise.resolve(1).then(assertClose.bind(null, 1));`);
  expect(output).toMatchInlineSnapshot(`
    "
    blind  a.js:5  expects 0.3 ± 1e7, so 0 passes too. It got 5000 for 0.3, which { rtol: 0.01 } would fail: check the result.
    blind  a.js:6  compares no value. If empty or undefined is meant, write toEqual.
    blind  a.js:4  expects 0.00123 ± 0.005, so 0 passes too. Write { rtol: 1e-9, equalNaN: true }.
    tight  a.js:3  is 1 ULP off 0.3, 100% of its bound. Write { ulps: 4 }.
    loose  a.js:2  expects 1.5 ± 0.01, or 0.67%, and meets it exactly. Write { rtol: 1e-9 }.
    loose  a.js:8  expects 2.5 ± 0.001, or 0.04%, and meets it exactly. Write { rtol: 1e-9 }.

    Left out: 1 assertion, because no line of a test was on the stack. Await an assertion on a promise, and do not return it.
    ulpwise audit saw 9 passing assertions at 7 lines in 1 file: 3 blind, 1 tight, 2 loose.
    "
  `);
  expect(json.sites.slice(1, 6)).toMatchObject([
    { file: 'a.js', line: 3, calls: 1, finding: 'tight', used: 1, suggestion: { ulps: 4 } },
    { file: 'a.js', line: 4, calls: 1, finding: 'blind', used: 0, suggestion: { rtol: 1e-9, equalNaN: true } },
    { file: 'a.js', line: 5, calls: 1, finding: 'blind', used: 4999.7 / 1e7, suggestion: null },
    { file: 'a.js', line: 6, calls: 1, finding: 'blind', used: 0, suggestion: null },
    { file: 'a.js', line: 7, calls: 3, finding: null, used: expect.closeTo(0.5, 12), suggestion: null },
  ]);
  expect(json.sites.slice(1, 6).map(({ expected, received, bound }) => [expected, received, bound])).toEqual([
    [0.3, 0.1 + 0.2, expect.closeTo(2 ** -54, 25)],
    [0.00123, 0.00123, 0.005],
    [0.3, 5000, 1e7],
    [null, null, null],
    [null, null, null],
  ]);
});

const summaryFor = (code) =>
  script(`const { expect } = require('expect'); const { assert } = require('chai');\n${code}`).output;

test("each finding comes with the edit in its line's own matcher", () => {
  const output = summaryFor(`function near(a, b) { assert.closeTo(a, b, 0.1); }
    expect(-6.626e-34).toBeCloseTo(6.626e-34);
    expect(Math.exp(-100)).toBeCloseTo(3.720075976020836e-44);
    for (const x of [1.504, 0.0004]) expect(x).toBeCloseTo(x > 1 ? 1.5 : x);
    expect(0.25000001).toBeCloseTo(0.25, 1);
    expect(Math.cos(0)).toBeCloseTo(1, 0);
    expect(12.4).toBeCloseTo(12, 1e-9);
    expect(1e6).toBeCloseTo(1e6, 1e-9);
    expect(0).toBeCloseTo(0, 1e-9);
    near(2.5, 2.5);
    near(0.001, 0.001); // ulpwise-audit-ignore
    near(0.001, 0.001);
    /* ulpwise-audit-ignore: the reference is rough */
    near(0.001, 0.001);`);
  expect(output).toMatchInlineSnapshot(`
    "
    blind  a.js:3   expects 6.626e-34 ± 0.005, so 0 passes too. It got -6.626e-34 for 6.626e-34, which { rtol: 0.01 } would fail: check the result.
    blind  a.js:4   expects 3.72008e-44 ± 0.005, so 0 passes too. Write toBeCloseTo(…, 52).
    blind  a.js:13  expects 0.001 ± 0.1, so 0 passes too. Write closeTo(…, 1e-12). The matcher is at a.js:2, and serves 3 other lines too.
    blind  a.js:5   expects 0.0004 ± 0.005, so 0 passes too. Its numbers differ too much for one such bound: compare the small ones apart.
    loose  a.js:8   takes 1e-9 as a count of digits, which allows ±0.5. It is 0.4 off 12: check the result.
    loose  a.js:9   takes 1e-9 as a count of digits, which allows ±0.5. Write toBeCloseTo(…, 2).
    loose  a.js:10  takes 1e-9 as a count of digits, which allows ±0.5. Write toBeCloseTo(…, 11).
    loose  a.js:7   expects 1 ± 0.5, or 50%, and meets it exactly. Write toBeCloseTo(…, 8).
    loose  a.js:6   expects 0.25 ± 0.05, or 20%, and is at most 1.0e-8 off. Write toBeCloseTo(…, 7).
    loose  a.js:11  expects 2.5 ± 0.1, or 4%, and meets it exactly. Write closeTo(…, 3e-9). The matcher is at a.js:2, and serves 3 other lines too.

    ulpwise audit saw 13 passing assertions at 12 lines in 1 file: 4 blind, 0 tight, 6 loose, 2 ignored.
    "
  `);
});

test("Jest's toBeCloseTo is still seen once another copy of `expect` has loaded, but a user's own is not", () => {
  const { json } = script(`require('expect');
    delete require.cache[require.resolve('expect')];
    const { expect } = require('expect');
    expect(0.001).toBeCloseTo(0.001);
    expect.extend({ toBeCloseTo: (received, expected) => ({ pass: received === expected }) });
    expect(0.001).toBeCloseTo(0.001);`);
  expect(json.sites).toMatchObject([{ line: 4, calls: 1, finding: 'blind' }]);
});

test('a long list is cut short, and the mildest loose lines are only counted', () => {
  const lines = (count, assertionAt) => Array.from({ length: count }, (_, at) => assertionAt(at + 1)).join('\n');
  const blind = lines(17, (n) => `expect(${n}e-5).toBeCloseTo(${n}e-5);`);
  const mild = lines(5, (n) => `expect(${n}.5).toBeCloseTo(${n}.5, 4);`);
  const rows = summaryFor(`${blind}\n${mild}`).trim().split('\n');
  expect(rows[0]).toMatch(/^blind {2}a\.js:2 +expects 1e-5 /);
  expect(rows.slice(15)).toMatchInlineSnapshot(`
    [
      "blind  2 more lines  --json lists every line.",
      "loose  a.js:19       expects 1.5 ± 5e-5, or 0.0033%, and meets it exactly. Write toBeCloseTo(…, 8).",
      "loose  a.js:20       expects 2.5 ± 5e-5, or 0.002%, and meets it exactly. Write toBeCloseTo(…, 8).",
      "loose  a.js:21       expects 3.5 ± 5e-5, or 0.0014%, and meets it exactly. Write toBeCloseTo(…, 8).",
      "loose  2 more lines  --json lists every line.",
      "",
      "ulpwise audit saw 22 passing assertions at 22 lines in 1 file: 17 blind, 0 tight, 5 loose.",
    ]
  `);
});

test.each([
  ['a drive of Windows', { sources: ['C:\\work\\a.test.ts'] }, /C:.work.a\.test\.ts$/],
  ['a root on such a drive', { sourceRoot: 'C:\\work\\', sources: ['a.test.ts'] }, /C:.work.a\.test\.ts$/],
  ['signs that mean something in a URL', { sources: ['c#/100%.ts'] }, /^c#\/100%\.ts$/],
  ['an escaped space', { sources: ['a%20b.ts'] }, /^a b\.ts$/],
])('a source map may name %s', (_, names, file) => {
  // The second line comes from the eighth.
  const map = Buffer.from(JSON.stringify({ version: 3, names: [], mappings: ';AAOA', ...names })).toString('base64');
  const { json } = script(`${BLIND}\n//# sourceMappingURL=data:application/json;base64,${map}`);
  expect(json.sites).toMatchObject([{ file: expect.stringMatching(file), line: 8 }]);
});

test('colour comes when it is forced, but not under NO_COLOR', () => {
  expect(script(BLIND, { env: { NO_COLOR: '', FORCE_COLOR: '1' } }).output).toContain('\u001b[31mblind');
  expect(script(BLIND, { env: { FORCE_COLOR: '1' } }).output).not.toContain('\u001b');
});

test.each([
  ['', 'No process loaded Jest'],
  [LOAD, 'It reached the tests, but no closeness assertion passed'],
])('%j is not called a clean suite', (code, cause) => {
  const { output } = script(code);
  expect(output).toContain('saw no assertion');
  expect(output).toContain('Plain assert and hand-written comparisons');
  expect(output).toContain(cause);
  expect(output).not.toContain('0 blind');
});

test('calls are counted in a process that exits at once, is killed, or has its thread ended', () => {
  const calls = `${LOAD}\nfor (let call = 0; call < 100; call++) assertClose(0.5, 0.5);`;
  const project = createProject(undefined, {
    'calls.js': calls,
    'a.js': `
      const { spawnSync } = require('node:child_process');
      for (const end of ['process.exit()', "setTimeout(() => process.kill(process.pid, 'SIGKILL'))"])
        spawnSync(process.execPath, ['-e', "require('./calls.js');" + end]);
      const { Worker } = require('node:worker_threads');
      const worker = new Worker('./thread.js').on('message', () => worker.terminate());`,
    'thread.js': "require('./calls.js'); setInterval(() => require('node:worker_threads').parentPort.postMessage(0));",
  });
  expect(audited(project, ['a.js']).json.sites.reduce((sum, { calls: count }) => sum + count, 0)).toBe(300);
});

test('the records follow the lines, and not the calls', () => {
  const { output, json } = script(`${LOAD}
    (async () => {
      for (let call = 1; call <= 5000; call++) await assertClose(call + call / 1e4, call, { atol: 1 });
      const { readdirSync, statSync } = require('node:fs');
      const folder = process.env.ULPWISE_AUDIT;
      const files = readdirSync(folder, { recursive: true }).filter((name) => name.endsWith('.jsonl'));
      console.log(files.map((name) => statSync(folder + '/' + name).size).join());
    })();`);
  expect(Number(output.split('\n')[0])).toBeLessThan(5000);
  expect(json.sites).toMatchObject([{ line: 3, calls: 5000 }]);
});

test('a value that throws at a second look passes, and is said to be left out', () => {
  const { status, output } = script(`${LOAD}
    let reads = 0;
    const once = { get x() { if (++reads > 1) throw new Error('read twice'); return 1.5; } };
    assertClose(once, { x: 1.5 });`);
  expect(status).toBe(0);
  expect(output).toContain('Left out: 1 assertion, because a second look at the values threw: read twice.');
});

test('without the audit, none of it is loaded', () => {
  const code = `${BLIND} require('ulpwise/chai'); console.log(Object.keys(require.cache).filter((path) => /recorder|cross-spawn/.test(path)).length)`;
  expect(createProject(undefined, { 'a.js': code }).node(['a.js']).output).toBe('0\n');
  expect(script(code).output).toMatch(/^1\n/);
});

test.each([undefined, 'SIGINT', 'SIGTERM', 'SIGHUP'])('nothing is left behind after %s', async (signal) => {
  const project = createProject(undefined, {
    'a.js': `${BLIND} console.log('running'); ${signal ? 'setTimeout(() => {}, 60_000)' : ''}`,
  });
  const scratch = join(project.folder, 'scratch');
  mkdirSync(scratch);
  const child = spawn(process.execPath, [inModules(CLI), 'audit', '--', process.execPath, 'a.js'], {
    cwd: project.folder,
    env: { TMPDIR: scratch },
  });
  // The streams close only when the command has ended too.
  const closed = once(child, 'close');
  await once(child.stdout, 'data');
  if (signal !== undefined) {
    expect(readdirSync(scratch)).toHaveLength(1);
    child.kill(signal);
  }
  expect(await closed).toEqual(signal === undefined ? [0, null] : [null, signal]);
  expect(readdirSync(project.folder, { recursive: true }).map(String).toSorted()).toEqual([
    'a.js',
    'package.json',
    'scratch',
  ]);
});
