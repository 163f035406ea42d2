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

describe.each(RUNNER_NAMES)('%s', (runner) => {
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
