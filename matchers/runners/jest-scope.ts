import { guardScopes, openSuiteScope, suiteLayer } from '../../src/precision/scope.ts';
import type { Precision } from '../../src/precision/types.ts';
import { circusState, type Entry } from './jest-internals.ts';

/** The parts of Jest that a scope needs, from its globals or from `@jest/globals`. */
export interface JestApi {
  readonly expect: ((value: unknown) => object) & {
    getState(): { currentTestName?: string | undefined; currentConcurrentTestName?: unknown };
  };
  readonly beforeAll: (hook: () => void) => void;
  readonly afterAll: (hook: () => void) => void;
}

function holdsTest(isWanted: (test: Entry) => boolean, entry = circusState()?.rootDescribeBlock ?? {}): boolean {
  return entry.children?.some((child) => holdsTest(isWanted, child)) ?? isWanted(entry);
}

/** Jest 30.0 and 30.1 note `done` on each test that they start ahead of its block. Nothing public tells them apart. */
const startedEarlyIn30 = ({ concurrent, done }: Entry): boolean => concurrent === true && done !== undefined;

/** Before 30, Jest leaves this function in the place of a test that it has started ahead of its block. */
const startedEarlyBefore30 = ({ fn }: Entry): boolean => String(fn) === '() => promise';

/** Jest 27 starts a concurrent test as soon as it is declared, and does not mark it as one. */
const startedWhenDeclared = (test: Entry): boolean => test.concurrent === undefined && startedEarlyBefore30(test);

function refuseConcurrentTests(): never {
  throw new Error(
    'ulpwise: before Jest 30.2, usePrecision() cannot be kept apart from test.concurrent in the same file. ' +
      'Use withPrecision() in its place, or upgrade Jest.',
  );
}

/** Keeps a precision in force between a `describe` block's `beforeAll` and `afterAll`. */
export function useJestPrecision({ expect, beforeAll, afterAll }: JestApi, precision: Precision): void {
  const layer = suiteLayer(precision, expect.getState().currentTestName !== undefined);
  // Jest 30 dropped this alias.
  const isBefore30 = 'toBeCalled' in expect(undefined);
  let isUnsafe: boolean | undefined;
  // Before 30.2, Jest starts all concurrent tests of a file at once, outside their blocks' hooks.
  guardScopes(() => {
    if (isUnsafe === false) return;
    const { currentConcurrentTestName, currentTestName } = expect.getState();
    if (typeof currentConcurrentTestName === 'function') {
      if (currentConcurrentTestName() === undefined) return;
      isUnsafe ??= isBefore30 || holdsTest(startedEarlyIn30);
    } else if (isBefore30) {
      // Early versions do not tell who is calling, so any caller may be a concurrent test.
      if (isUnsafe ?? holdsTest(startedEarlyBefore30)) isUnsafe = true;
      // Once a test is running, no more will be started early.
      else if (currentTestName !== undefined) isUnsafe = false;
    }
    if (isUnsafe) refuseConcurrentTests();
  });
  let close: (() => void) | undefined;
  beforeAll(() => {
    // Such a test may have ended before there was a guard.
    if (isBefore30 && holdsTest(startedWhenDeclared)) refuseConcurrentTests();
    close = openSuiteScope(layer);
  });
  afterAll(() => close?.());
}
