import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { inject } from 'vitest';

/** The outer run's runner, colour and CI settings must not reach an inner one. */
function cleanEnvironment() {
  const kept = ['PATH', 'HOME', 'TMPDIR', 'SystemRoot'].filter((name) => name in process.env);
  return { ...Object.fromEntries(kept.map((name) => [name, process.env[name]])), NO_COLOR: '1' };
}

const RUNNERS = {
  jest: {
    command: ['jest/bin/jest.js', '--json', '--outputFile=results.json'],
    files: { 'jest.config.json': JSON.stringify({ setupFilesAfterEnv: ['ulpwise/jest'], transform: {} }) },
  },
  vitest: {
    command: ['vitest/vitest.mjs', 'run', '--reporter=default', '--reporter=json', '--outputFile=results.json'],
    files: { 'vitest.config.mjs': "export default { test: { globals: true, setupFiles: ['ulpwise/vitest'] } };" },
  },
};

export const RUNNER_NAMES = Object.keys(RUNNERS);

/** A scratch project with the packed package installed. With a runner, its one setup line is in place, and globals on. */
export function createProject(runner, files = {}) {
  const root = inject('packedRoot');
  const folder = mkdtempSync(join(root, 'project-'));
  const project = {
    folder,
    read: (name) => readFileSync(join(folder, name), 'utf8'),
    has: (name) => existsSync(join(folder, name)),
    write(name, content) {
      mkdirSync(dirname(join(folder, name)), { recursive: true });
      writeFileSync(join(folder, name), content);
    },
    /** Runs Node in the project. */
    node(args, env = {}) {
      const options = { cwd: folder, env: { ...cleanEnvironment(), ...env }, encoding: 'utf8' };
      const { status, stdout, stderr } = spawnSync(process.execPath, args, options);
      return { status, output: stdout + stderr };
    },
    /** Runs a script of an installed package, such as `typescript/bin/tsc`. */
    tool: ([script, ...args], env?) => project.node([join(root, 'node_modules', script), ...args], env),
    /** Runs the tests. `results` is the runner's JSON report, and `tests` each test in it. */
    run(args = [], env?) {
      rmSync(join(folder, 'results.json'), { force: true });
      const { status, output } = project.tool([...RUNNERS[runner].command, ...args], env);
      if (!project.has('results.json')) throw new Error(`${runner} wrote no results:\n${output}`);
      const results = JSON.parse(project.read('results.json'));
      return { status, output, results, tests: results.testResults.flatMap((file) => file.assertionResults) };
    },
  };
  for (const [name, content] of Object.entries({ 'package.json': '{}', ...RUNNERS[runner]?.files, ...files })) {
    project.write(name, content);
  }
  return project;
}
