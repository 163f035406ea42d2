import { describe, expect, test } from 'vitest';
import { sharedWorkerFaults, sharedWorkerFiles } from '../hosts/shared-worker.js';
import { createProject, RUNNER_NAMES } from './project.ts';

const IMPORTS = {
  jest: "const { getPrecision, withPrecision } = require('ulpwise'); const { usePrecision } = require('ulpwise/jest');",
  vitest: "import { getPrecision, withPrecision } from 'ulpwise'; import { usePrecision } from 'ulpwise/vitest';",
};

/** Each test waits, so that concurrent ones overlap, and then checks what is in force by both doors. */
const SCOPES = `
const pause = (ms) => new Promise((resolve) => setTimeout(resolve, ms));
const sees = (atol, ms = 5) => async () => {
  for (let round = 0; round < 2; round++) {
    await pause(ms);
    expect(getPrecision().atol).toBe(atol);
    expect(atol * 0.99).toBeCloseToDeep(0);
    expect(atol * 1.01).not.toBeCloseToDeep(0);
  }
};
const block = describe.concurrent ?? describe;

usePrecision({ atol: 1 });
test('the file', sees(1));
describe('outer', () => {
  usePrecision({ atol: 2, equalNaN: true });
  beforeAll(sees(2));
  beforeEach(() => expect(getPrecision().equalNaN).toBe(true));
  test('a block', sees(2));
  describe('inner', () => {
    usePrecision({ atol: 3 });
    test('a nested block', sees(3));
    test('withPrecision inside', () => withPrecision({ atol: 4 }, sees(4)));
  });
  test('after a nested block', sees(2));
});
for (let atol = 10; atol < 18; atol++) {
  block('sibling ' + atol, () => {
    usePrecision({ atol });
    for (const ms of [9, 1, 4]) test.concurrent('concurrent ' + ms, sees(atol, ms));
    test.concurrent('with its own', () => withPrecision({ atol: atol * 10 }, sees(atol * 10)));
  });
  block('plain sibling ' + atol, () => test.concurrent('sees the file', sees(1)));
}
test('after all blocks', sees(1));
`;

describe.each(RUNNER_NAMES)('%s', (runner) => {
  test('scopes nest, and never leak between concurrent tests or files', () => {
    const { status, output, tests } = createProject(runner, {
      'a.test.js': IMPORTS[runner] + SCOPES,
      'b.test.js': `${IMPORTS[runner]} test('another file', () => expect(getPrecision()).toEqual({}));`,
    }).run();
    expect(status, output).toBe(0);
    expect(tests.filter((each) => each.status === 'passed')).toHaveLength(47);
  });

  test('a scope ends with its block, though a hook throws', () => {
    const { tests } = createProject(runner, {
      'a.test.js': `${IMPORTS[runner]}
        for (const hook of [beforeAll, afterAll]) {
          describe('a block', () => {
            usePrecision({ atol: 9 });
            hook(() => { throw new Error('meant to throw'); });
            test('inside', () => {});
          });
          test('after', () => expect(getPrecision()).toEqual({}));
        }`,
    }).run();
    expect(tests.filter(({ title }) => title === 'after').map(({ status }) => status)).toEqual(['passed', 'passed']);
  });

  test('usePrecision inside a test is an error, and not ignored', () => {
    const { tests } = createProject(runner, {
      'a.test.js': `${IMPORTS[runner]} test('late', () => usePrecision({ atol: 0 }));`,
    }).run();
    expect(tests).toMatchObject([{ status: 'failed', failureMessages: [expect.stringContaining('withPrecision')] }]);
  });
});

describe('Vitest without isolation', () => {
  const project = (setupFiles, files) =>
    createProject('vitest', {
      'vitest.config.mjs': `export default { test: ${JSON.stringify({ setupFiles, isolate: false, maxWorkers: 1 })} };`,
      ...files,
    });

  test.each([
    ['with the entry listed', ['./once.js', 'ulpwise/vitest']],
    ['with the entry imported, and scopes kept by hooks as before 4.1', ['./no-store.js', './once.js']],
  ])('nothing outlives its file or block, %s', (_, setupFiles) => {
    const noStore = 'delete process.getBuiltinModule;';
    const { tests } = project(setupFiles, { ...sharedWorkerFiles(), 'no-store.js': noStore }).run();
    expect(sharedWorkerFaults(tests.map((each) => ({ ...each, message: each.failureMessages[0] })))).toEqual([]);
  });

  test('what a package registers as it loads stays, and modules are not loaded again for nothing', () => {
    const file = `
      import 'box-adapter';
      import { setPrecision } from 'ulpwise';
      import { loads, loosely } from './helper.js';
      setPrecision({});
      test('a box', () => {
        expect({ box: 1 }).toBeCloseToDeep(1);
        loosely(() => expect(1.5).toBeCloseToDeep(1));
        expect(loads).toBe(1);
      });`;
    const { status, output } = project(['ulpwise/vitest'], {
      'node_modules/box-adapter/package.json': '{ "type": "module", "main": "index.js" }',
      'node_modules/box-adapter/index.js': `
        import { registerAdapter } from 'ulpwise';
        registerAdapter({ name: 'box', test: (value) => 'box' in value, view: ({ box }) => box });`,
      'helper.js': `
        import { setPrecision } from 'ulpwise';
        export const loads = (globalThis.loads = (globalThis.loads ?? 0) + 1);
        export function loosely(body) { const restore = setPrecision({ atol: 1 }); body(); restore(); }`,
      'a.test.js': file,
      'b.test.js': file,
    }).run(['--globals']);
    expect(status, output).toBe(0);
  });
});
