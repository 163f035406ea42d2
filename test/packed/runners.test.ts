import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { REPOSITORY } from '../../scripts/packed.js';
import { createProject, RUNNER_NAMES } from './project.ts';

const PASSING = `
test('passes', async () => {
  expect({ loss: 0.1 + 0.2, logits: [Float32Array.of(0.1, 0.9)] }).toBeCloseToDeep({ loss: 0.3, logits: [[0.1, 0.9]] });
  expect([0.1 + 0.2]).toEqualUlps([0.3]);
  expect([NaN, 1]).toBeNaNAware([NaN, 1]);
  expect({ a: [[1, 2]] }).toHaveShape({ a: [1, 2] });
  await expect(Promise.resolve([1])).resolves.toBeAllFinite();
  expect({ a: 0.1 + 0.2, b: [NaN] }).toEqual({ a: expect.toBeCloseToDeep(0.3), b: expect.not.toBeAllFinite() });
  expect(structuredClone({ m: new Map([[1, Float32Array.of(0.1)]]) })).toBeCloseToDeep({ m: new Map([[1, [0.1]]]) });
});`;

const ARGUMENTS = `
test('each argument of a call is a value of its own', async () => {
  const { withPrecision } = await load('ulpwise');
  expect.addEqualityTesters([(await load('ulpwise/matchers')).closeEquality()]);
  for (const [precision, received, expected] of [
    [{ rtol: 0.1, byPath: { id: 'exact' } }, [{ id: 101 }], [{ id: 100 }]],
    [{ unordered: true }, [1, 2], [2, 1]],
    [{ relativeTo: 'array' }, [1.7e12, 0.5], [1.7e12, 7.5]],
    [{ maxMismatchRatio: 0.5 }, [1, 999], [1, 2]],
  ]) {
    const spy = mocks.fn();
    spy(...received);
    withPrecision(precision, () => {
      expect(spy).not.toHaveBeenCalledWith(...expected);
      expect(spy).toHaveBeenCalledWith(...received);
    });
  }
});`;

const FAILING = `
test('bigint', () => expect([1n]).toBeCloseToDeep([2n]));
test('cycle', () => {
  const [a, b] = [{ x: 1 }, { x: 2 }];
  expect(Object.assign(a, { self: a })).toBeCloseToDeep(Object.assign(b, { self: b }));
});
test('large', () => expect(new Float64Array(1e6).fill(2)).toEqualUlps(new Float64Array(1e6).fill(1)));
test('bad option', () => expect(1).not.toBeCloseToDeep(2, { rtoll: 1 }));
test('small', () => expect({ near: 0.1 + 0.2, far: 5 }).toBeCloseToDeep({ near: 0.3, far: 6 }));`;

describe.each(RUNNER_NAMES)('%s', (runner) => {
  const files = { 'a.test.js': PASSING, 'b.test.js': FAILING };

  test('passes and failures come back whole from workers', () => {
    const { tests, output } = createProject(runner, files).run(['--maxWorkers=2']);
    const messages = Object.fromEntries(tests.map(({ title, failureMessages }) => [title, failureMessages[0]]));
    expect(messages).toEqual({
      passes: undefined,
      bigint: expect.stringMatching(/\[0\] +1n +2n/),
      cycle: expect.stringMatching(/x +1 +2/),
      large: expect.stringContaining('1,000,000 of 1,000,000 numbers differ'),
      'bad option': expect.stringContaining('Did you mean "rtol"?'),
      small: expect.stringMatching(/far +5 +6/),
    });
    expect(output.length).toBeLessThan(20_000);
    expect(output).not.toContain('0.30000000000000004');
    expect(output).not.toContain('\u001b[');
  });

  test("closeEquality does not take a call's arguments for one array", () => {
    const prelude =
      runner === 'jest'
        ? 'const [mocks, load] = [jest, require];'
        : 'const [mocks, load] = [vi, (name) => import(name)];';
    const { status, output } = createProject(runner, { 'a.test.js': prelude + ARGUMENTS }).run();
    expect(status, output).toBe(0);
  });

  test('the first differing digit stands out where there is colour', () => {
    const { output } = createProject(runner, files).run(['-t', 'small'], { NO_COLOR: undefined, FORCE_COLOR: '1' });
    expect(output).toContain('\u001b[7m5\u001b[27m');
  });
});

test('ulpwise/jest says where it belongs when it finds no expect', () => {
  expect(createProject().node(['-e', "require('ulpwise/jest')"]).output).toContain('setupFilesAfterEnv');
});

test('ulpwise/vitest serves the Vitest that runs, where it finds another', () => {
  const project = createProject('vitest', {
    'vitest.config.mjs': "export default { test: { globals: true, setupFiles: ['./setup.js'] } };",
    'setup.js': "import 'ulpwise/vitest';",
    'a.test.js': `
      import { usePrecision } from 'ulpwise/vitest';
      ${PASSING}
      describe('a block', () => {
        usePrecision({ atol: 1 });
        test('has its precision', () => expect(1.5).toBeCloseToDeep(1));
      });
      test('stores', () => expect([1]).toMatchNumericSnapshot());
      test.fails('counts assertions', () => expect.hasAssertions());`,
  });
  for (const name of ['vitest', '@vitest']) {
    cpSync(join(REPOSITORY, 'node_modules', name), join(project.folder, 'node_modules', name), { recursive: true });
  }
  const { status, output } = project.node(['node_modules/vitest/vitest.mjs', 'run']);
  expect(status, output).toBe(0);
  expect(output).toContain('1 written');
});

test.each([
  ['ulpwise/jest', true],
  ['ulpwise/jest-globals', false],
])("%s keeps the package real under Jest's automock", (entry, injectGlobals) => {
  const { status, output } = createProject('jest', {
    'jest.config.json': JSON.stringify({ setupFilesAfterEnv: [entry], automock: true, injectGlobals, transform: {} }),
    'own.js': 'exports.one = () => 1;',
    'a.test.js': `
      const { expect, test } = require('@jest/globals');
      const { assertClose } = require('ulpwise');
      require('${entry}').usePrecision({ byPath: { loose: { atol: 1 } } });
      ${PASSING}
      test('fails what is wrong', () => {
        expect(() => assertClose(1, 2)).toThrow('1 of 1 number differs');
        expect({ loose: 1.5 }).toBeCloseToDeep({ loose: 1 });
        expect([1.5]).toMatchNumericFileSnapshot('stored.npy');
        require('ulpwise/files').writeNumeric('a.npz', { x: [1.5] });
        expect(require('ulpwise/files').readNumeric('a.npz')).toBeCloseToDeep({ x: [1.5] });
      });
      test("mocks the project's own modules still", () => expect(require('./own.js').one()).toBeUndefined());`,
  }).run(['--ci=false']);
  expect(status, output).toBe(0);
});
