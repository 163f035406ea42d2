import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { RUNNER_NAMES } from './project.ts';
import { CHANGED, ONE_ULP_UP, snapshotProject, VALUE } from './snapshot-project.ts';

/** Calls that a search by regular expressions gets wrong, with the runner's own inline snapshots between them. */
const CALLS = String.raw`
const loose = { atol: 1e-9 };
const make = (atol) => ({ atol });
const big = { weights: [[X, 1], [2, 3]], '})': "'" };
test('calls', async () => {
  expect(X).toMatchNumericInlineSnapshot(loose); expect('same line').toMatchInlineSnapshot();
  expect(big).toMatchNumericInlineSnapshot(make(1e-9));
  expect({ own: 1 }).toMatchInlineSnapshot();
  expect(big).toMatchNumericInlineSnapshot({ byPath: { '["})"]': (r) => /^[')]$/.test(r) } });
  expect(big).toMatchNumericInlineSnapshot(
    // it's a comment (with a trailing comma after it
    { ...loose, equalNaN: true },
  );
  expect(X).toMatchNumericInlineSnapshot(/* nothing */);
  expect(X).toMatchNumericInlineSnapshot(9);
  expect(X).toMatchNumericInlineSnapshot(undefined);
  await expect(Promise.resolve(big))
    .resolves
    .toMatchNumericInlineSnapshot(X > 0 ? loose : {});
  for (const _ of [1]) expect(X).toMatchNumericInlineSnapshot();
  expect('last').toMatchInlineSnapshot();
});
`;

/** Edits that arrive out of order, twice, and one within another. */
const ORDERS = `
test('helper first', () => {
  below();
  expect([[X], [1]]).toMatchNumericInlineSnapshot();
  ownBelow();
  expect({ own: X }).toMatchInlineSnapshot();
});
test('the helper again', () => below());
test('one within another', () => {
  expect([(() => { expect([[X], [2]]).toMatchNumericInlineSnapshot(); return X; })()]).toMatchNumericInlineSnapshot();
});
function below() { expect([[X], [3]]).toMatchNumericInlineSnapshot(); }
function ownBelow() { expect({ below: X }).toMatchInlineSnapshot(); }
`;

const WITHOUT_PRETTIER = {
  'jest.config.json': JSON.stringify({ setupFilesAfterEnv: ['ulpwise/jest'], transform: {}, prettierPath: null }),
};

describe.each(RUNNER_NAMES)('%s', (runner) => {
  test('edits in any order give a valid file', () => {
    const project = snapshotProject(runner, ORDERS, WITHOUT_PRETTIER);
    project.passes('plain', VALUE, { added: 7 });
    project.passes('update', CHANGED, { updated: 7 });
    project.passes('ci', CHANGED, { matched: 7 });
    const withoutTexts = project.read('a.test.js').replace(/`[^`]*`/g, '');
    expect(withoutTexts).toBe(`const X = Number(process.env.X);\n${ORDERS}`);
  });

  test('a retry, and spies on fs that stay on, lose no text', () => {
    const project = snapshotProject(
      runner,
      `${runner === 'jest' ? 'jest.retryTimes(1);' : ''} let tries = 0;
      test('before', () => { expect('kept').toMatchNumericInlineSnapshot(); });
      test('retried', ${runner === 'jest' ? '' : '{ retry: 1 }, '}() => {
        for (const name of ['readFileSync', 'writeFileSync']) {
          const fs = process.getBuiltinModule('node:fs');
          const real = fs[name];
          fs[name] = (path, ...rest) => (String(path).endsWith('a.test.js') ? '' : real(path, ...rest));
        }
        expect(++tries).toMatchNumericInlineSnapshot();
        if (tries === 1) throw new Error('flaky');
      });`,
      WITHOUT_PRETTIER,
    );
    expect(project.run('plain', 1).status).toBe(0);
    expect(project.read('a.test.js').match(/`.*`/g)).toEqual(['`"kept"`', '`2`']);
  });

  test('a file that cannot take its text fails alone, and keeps its bytes', () => {
    const call = (args) => `expect(2).toMatchNumericInlineSnapshot(${args});`;
    const edit = `process.getBuiltinModule('node:fs').writeFileSync('edited.test.js', ${JSON.stringify(
      `test('a', () => {\n${call('`7`')}\n});`,
    )});`;
    const files = {
      'variable.test.js': `const text = '1';\ntest('a', () => { ${call('text')} });`,
      'latin1.test.js': Buffer.from(`// größe\ntest('a', () => { ${call('')} });`, 'latin1'),
      'edited.test.js': `test('a', () => {\n${call('`1`')}\n${edit}\n});`,
      'loop.test.js': `test('a', () => {\nfor (const n of [1, 2]) expect(n).toMatchNumericInlineSnapshot(); });`,
      'stored-loop.test.js': `test('a', () => {\nfor (const n of [1, 2]) expect(n).toMatchNumericInlineSnapshot('1'); });`,
      'z.test.js': `test('a', () => {\n${call('')} });`,
    };
    const project = snapshotProject(runner, `test('a', () => { ${call('')} });`, { ...files, ...WITHOUT_PRETTIER });
    const oneWorker = runner === 'jest' ? ['--runInBand'] : ['--no-isolate', '--no-file-parallelism'];
    const { results, output } = project.run('update', 1, ...oneWorker);
    const passed = results.testResults.filter(({ status }) => status === 'passed');
    expect(passed.map(({ name }) => name.split('/').at(-1)).toSorted(), output).toEqual(['a.test.js', 'z.test.js']);
    expect(results.testResults).toHaveLength(7);
    expect(output).toMatch(/variable\.test\.js:2 was not written, since its text is not a plain/);
    expect(output).toMatch(/latin1\.test\.js:2 was not written, since the file is not UTF-8/);
    expect(output).toMatch(/edited\.test\.js:2 was not written, since the file has changed/);
    expect(output).toMatch(/ran with different values|with different snapshots/);
    expect(output).not.toContain('Unhandled');
    for (const name of ['variable.test.js', 'latin1.test.js', 'loop.test.js', 'stored-loop.test.js'])
      expect(readFileSync(join(project.folder, name)).equals(Buffer.from(files[name])), name).toBe(true);
    expect(project.read('edited.test.js')).toContain(call('`7`'));
    for (const name of ['a.test.js', 'z.test.js']) expect(project.read(name)).toContain(call('`2`'));
  });

  test('two test files write the same text into a helper that they share', () => {
    const user = "test('a', () => check());";
    const head =
      runner === 'jest' ? "const { check } = require('./helper.js');" : "import { check } from './helper.js';";
    const helper = (text) =>
      `${runner === 'jest' ? 'exports.' : 'export const '}check = () =>\nexpect(2).toMatchNumericInlineSnapshot(${text});`;
    const project = snapshotProject(runner, head + user, {
      'b.test.js': head + user,
      'helper.js': helper(''),
      ...WITHOUT_PRETTIER,
    });
    const { status, output } = project.run('plain', 1, runner === 'jest' ? '--runInBand' : '--no-file-parallelism');
    expect([status, project.read('helper.js')], output).toEqual([0, helper('`2`')]);
  });

  test.each(['\n', '\r\n'])('any way to spell the precision survives writing and updating, with %j', (lineEnd) => {
    const project = snapshotProject(runner, CALLS);
    project.edit('a.test.js', (text) => text.replaceAll('\n', lineEnd));
    project.passes('plain', VALUE, { added: 12 });
    project.passes('ci', ONE_ULP_UP, { matched: 12 });
    project.passes('update', CHANGED, { matched: 3, updated: 9 });
    project.passes('ci', CHANGED, { matched: 12 });
    for (const kept of ['(loose, `1.5`)', "it's a comment", '(9, `1.5`)'])
      expect(project.read('a.test.js')).toContain(kept);
  });

  test.each([
    ['a variable', '(text)', 'not a plain string'],
    ['a sum', "({ atol: 0 }, '' + text)", 'not a plain string'],
    ['a spread', '(...[text])', 'one by one'],
  ])('a text in %s is compared, but -u refuses to write it', (_, args, cause) => {
    const project = snapshotProject(
      runner,
      `const text = '1';\ntest('a', () => { expect(X).toMatchNumericInlineSnapshot${args}; });`,
    );
    const before = project.read('a.test.js');
    const { status, output } = project.run('update', 2);
    expect(output).toMatch(new RegExp(`a\\.test\\.js:3 was not written, since .*${cause}`));
    expect([status, project.read('a.test.js')]).toEqual([1, before]);
  });
});

test('Vitest writes into TypeScript, and keeps its indentation', () => {
  const call = (rest) =>
    `interface Unused {}\ntest('a', () => {\n\texpect([[1]] as number[][]).toMatchNumericInlineSnapshot({ atol: 0 } as const${rest});\n});\n`;
  const project = snapshotProject('vitest', "test('other', () => {});", { 'b.test.ts': call('') });
  project.passes('plain', 1, { added: 1 });
  expect(project.read('b.test.ts')).toBe(call(', `\n\t\t[\n\t\t  [1]\n\t\t]\n\t`'));
});

test('Vitest writes after a precision with type arguments or comparisons', () => {
  const precisions = [
    'pick<A, B>(p)',
    'pick<Map<A, () => B>, Array<B>>(p)',
    'p as Record<string, number>',
    '1 < 2 ? p : {}',
    '2 > 1 ? p : {}',
  ];
  const source = (text) =>
    `type A = 1; type B = 2; const p = {}; const pick = <T, U>(x: object) => x;\ntest('a', () => {\n${precisions
      .map((precision) => `expect(Number(process.env.X)).toMatchNumericInlineSnapshot(${precision}${text});`)
      .join('\n')}\n});`;
  const project = snapshotProject('vitest', "test('other', () => {});", { 'b.test.ts': source('') });
  project.passes('plain', 1, { added: 5 });
  project.passes('update', 2, { updated: 5 });
  expect(project.read('b.test.ts')).toBe(source(', `2`'));
});

test('Jest still runs Prettier on a file that it has written to', () => {
  const project = snapshotProject('jest', "test('a',()=>{\n    expect([[X]]).toMatchNumericInlineSnapshot()\n})", {
    '.prettierrc': '{ "tabWidth": 4 }',
  });
  project.passes('plain', 2, { added: 1 });
  expect(project.read('a.test.js')).toContain(
    'test("a", () => {\n    expect([[X]]).toMatchNumericInlineSnapshot(`\n        [\n          [2]\n        ]\n    `);\n});\n',
  );
});
