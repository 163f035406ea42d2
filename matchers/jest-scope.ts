import { guardScopes, openSuiteScope, suiteLayer } from '../src/precision/scope.ts';
import type { Precision } from '../src/precision/types.ts';

/** The parts of Jest that a scope needs, from its globals or from `@jest/globals`. */
export interface JestApi {
  readonly expect: ((value: unknown) => object) & {
    getState(): { currentTestName?: string | undefined; currentConcurrentTestName?: () => string | undefined };
  };
  readonly beforeAll: (hook: () => void) => void;
  readonly afterAll: (hook: () => void) => void;
}

/** Keeps a precision in force between a `describe` block's `beforeAll` and `afterAll`. */
export function useJestPrecision({ expect, beforeAll, afterAll }: JestApi, precision: Precision): void {
  const layer = suiteLayer(precision, expect.getState().currentTestName !== undefined);
  // Jest 29 starts all concurrent tests of a file at once, outside their blocks' hooks. Jest 30 dropped this alias.
  if ('toBeCalled' in expect(undefined)) {
    guardScopes(() => {
      if (expect.getState().currentConcurrentTestName?.() === undefined) return;
      throw new Error(
        'ulpwise: on Jest 29, usePrecision() cannot be kept apart from test.concurrent in the same file. ' +
          'Use withPrecision() in its place, or upgrade to Jest 30.',
      );
    });
  }
  let close: (() => void) | undefined;
  beforeAll(() => {
    close = openSuiteScope(layer);
  });
  afterAll(() => close?.());
}
