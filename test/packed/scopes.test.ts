import { describe, expect, test } from 'vitest';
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

  test('usePrecision inside a test is an error, and not ignored', () => {
    const { tests } = createProject(runner, {
      'a.test.js': `${IMPORTS[runner]} test('late', () => usePrecision({ atol: 0 }));`,
    }).run();
    expect(tests).toMatchObject([{ status: 'failed', failureMessages: [expect.stringContaining('withPrecision')] }]);
  });
});
