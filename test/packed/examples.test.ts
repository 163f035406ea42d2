import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { REPOSITORY } from '../../scripts/packed.js';
import { createProject } from './project.ts';

function projectWith(...folders) {
  const project = createProject(undefined, { 'package.json': '{ "type": "module" }' });
  for (const folder of folders) cpSync(join(REPOSITORY, folder), join(project.folder, folder), { recursive: true });
  return project;
}

test.each([
  ['examples', ['vitest/vitest.mjs', 'run', '--root']],
  ['examples/vitest-setup', ['vitest/vitest.mjs', 'run', '--root']],
  ['examples/jest-setup', ['jest/bin/jest.js', '--config=examples/jest-setup/jest.config.cjs', '--rootDir']],
])('the tests in %s pass', (folder, command) => {
  const project = projectWith('examples');
  const { status, output } = project.tool([...command, join(project.folder, folder)], { CI: 'true' });
  expect(status, output).toBe(0);
  expect(output).toMatch(/Tests:? +\d+ passed/);
});

test('the demo fails a tolerance that does not suit, passes one that does, and finds a bug', () => {
  const { status, output } = projectWith('examples/fft').node(['examples/fft/demo.js']);
  expect(status, output).toBe(0);
  expect(output).toMatch(
    /relativeTo: 'array' }, but this leaves 506 of 512 numbers unchecked[^]*The values match \(512 numbers compared\)[^]*would pass multiplied by 256/,
  );
});

test('the gallery shows a report for each fault', () => {
  const { output } = projectWith('examples/gallery').node(['examples/gallery/show.js']);
  expect(output.match(/^── /gm)).toHaveLength(14);
  expect(output.match(/^Hint: /gm)).toHaveLength(10);
});

test("the README's picture shows what is printed today", () => {
  const { output } = projectWith('examples/gallery', 'scripts').node(['scripts/draw-failure.js']);
  expect(output, 'Redraw it: node scripts/draw-failure.js > docs/failure.svg').toBe(
    readFileSync(join(REPOSITORY, 'docs/failure.svg'), 'utf8'),
  );
});
