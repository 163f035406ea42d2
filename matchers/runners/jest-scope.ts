import { guardScopes, openSuiteScope, suiteLayer } from '../../src/precision/scope.ts';
import type { Precision } from '../../src/precision/types.ts';

/** The parts of Jest that a scope needs, from its globals or from `@jest/globals`. */
export interface JestApi {
  readonly expect: ((value: unknown) => object) & {
    getState(): { currentTestName?: string | undefined; currentConcurrentTestName?: () => string | undefined };
  };
  readonly beforeAll: (hook: () => void) => void;
  readonly afterAll: (hook: () => void) => void;
}

/** A `describe` block or a test, in the private state of jest-circus. */
interface Entry {
  readonly children?: readonly Entry[];
  readonly concurrent?: boolean;
  readonly done?: unknown;
}

function rootBlock(): Entry {
  const key = Object.getOwnPropertySymbols(globalThis).find(({ description }) => description === 'JEST_STATE_SYMBOL');
  const state = key && (Reflect.get(globalThis, key) as { rootDescribeBlock?: Entry } | undefined);
  return state?.rootDescribeBlock ?? {};
}

/** Jest 30.0 and 30.1 note `done` on each test that they start ahead of its block. Nothing public tells them apart. */
function holdsEarlyStarter({ children = [], concurrent, done }: Entry): boolean {
  return (concurrent === true && done !== undefined) || children.some(holdsEarlyStarter);
}

/** Keeps a precision in force between a `describe` block's `beforeAll` and `afterAll`. */
export function useJestPrecision({ expect, beforeAll, afterAll }: JestApi, precision: Precision): void {
  const layer = suiteLayer(precision, expect.getState().currentTestName !== undefined);
  // Jest 30 dropped this alias.
  const isJest29 = 'toBeCalled' in expect(undefined);
  let isUnsafe: boolean | undefined;
  // Before 30.2, Jest starts all concurrent tests of a file at once, outside their blocks' hooks.
  guardScopes(() => {
    if (isUnsafe === false || expect.getState().currentConcurrentTestName?.() === undefined) return;
    isUnsafe ??= isJest29 || holdsEarlyStarter(rootBlock());
    if (!isUnsafe) return;
    throw new Error(
      'ulpwise: before Jest 30.2, usePrecision() cannot be kept apart from test.concurrent in the same file. ' +
        'Use withPrecision() in its place, or upgrade Jest.',
    );
  });
  let close: (() => void) | undefined;
  beforeAll(() => {
    close = openSuiteScope(layer);
  });
  afterAll(() => close?.());
}
