import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { REPOSITORY } from '../../scripts/packed.js';
import { unusedFiles } from '../hosts/documented.js';
import { HOSTS } from '../hosts/hosts.js';
import { createProject } from './project.ts';

const PAGES = [
  'README.md',
  ...readdirSync(join(REPOSITORY, 'docs'))
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];
const textOf = (page) => readFileSync(join(REPOSITORY, page), 'utf8');

/** The code blocks of a page. One that starts with a comment such as `// jest.config.cjs` is that file. */
function snippetsOf(page) {
  return [...textOf(page).matchAll(/^```(ts|js)\n([^]*?)^```/gm)].map(([, language, code], index) => ({
    name: `${page.replace(/\W/g, '-')}-${index}.test.${language}`,
    config: /^\/\/ ((?:jest|vitest)\.config\.\w+)\n/.exec(code)?.[1],
    code,
  }));
}

test('every snippet runs and passes', () => {
  const snippets = PAGES.flatMap(snippetsOf).filter(({ config }) => config === undefined);
  const files = snippets.map(({ name, code }) => [
    name,
    /\btest(\.\w+)?\(/.test(code) ? code : `${code}\ntest('runs to its end', () => {});`,
  ]);
  const { status, output, results } = createProject('vitest', Object.fromEntries(files)).run();
  expect(status, output).toBe(0);
  expect(results.testResults).toHaveLength(snippets.length);
});

test.each(['jest', 'vitest'])(
  "the README's %s setup runs its test, and a wrong number prints its failure",
  (runner) => {
    const snippets = snippetsOf('README.md');
    const { config, code } = snippets.find((snippet) => snippet.config?.startsWith(runner));
    const first = snippets.find((snippet) => snippet.config === undefined).code;
    const project = createProject(undefined, { [config]: code, 'first.test.js': first });
    const run = () =>
      project.tool(runner === 'jest' ? ['jest/bin/jest.js'] : ['vitest/vitest.mjs', 'run', '--globals']);
    expect(run()).toMatchObject({ status: 0 });
    project.write('first.test.js', first.replace('Float32Array.of(0.1, 0.9)', 'Float32Array.of(0.1, 0.9003)'));
    const [, failure] = /^```text\n([^]*?)^```/m.exec(textOf('README.md'));
    const squeezed = (text) => text.replace(/^ +/gm, '');
    expect(squeezed(run().output)).toContain(squeezed(failure));
  },
);

test.each(snippetsOf('docs/hosts.md').filter(({ config }) => config !== undefined))(
  'a setup in docs/hosts.md gives the matchers: $code',
  ({ config, code }) => {
    const test = `${code.includes('globals') ? "const { expect } = require('@jest/globals');" : ''}
      test('is set up', () => expect(0.1 + 0.2).toBeCloseToDeep(0.3));`;
    const command = config.startsWith('jest') ? ['jest/bin/jest.js'] : ['vitest/vitest.mjs', 'run', '--globals'];
    const { status, output } = createProject(undefined, { [config]: code, 'a.test.js': test }).tool(command);
    expect(status, output).toBe(0);
  },
);

test('every other file in docs/hosts.md is run by a host of the matrix', () => {
  expect(HOSTS).not.toEqual([]);
  expect(unusedFiles()).toEqual([]);
});

test('every link between pages leads somewhere', () => {
  const anchorsOf = (page) =>
    [...textOf(page).matchAll(/^#+ (.*)$/gm)].map(([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replaceAll(' ', '-'),
    );
  const broken = PAGES.flatMap((page) =>
    [
      ...textOf(page)
        .replace(/```[^]*?```|`[^`\n]*`/g, 'code')
        .matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)/g),
    ]
      .filter(([, file, anchor]) => {
        const target = file === '' ? page : join(dirname(page), file);
        return !existsSync(join(REPOSITORY, target)) || (anchor !== undefined && !anchorsOf(target).includes(anchor));
      })
      .map(([link]) => `${page}: ${link}`),
  );
  expect(broken).toEqual([]);
});
