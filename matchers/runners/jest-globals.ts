/** The setup entry for the `expect` of `@jest/globals`. */
import { afterAll, beforeAll, expect } from '@jest/globals';
import { audit } from '../../src/compare/audit-hook.ts';
import type { Precision } from '../../src/precision/types.ts';
import { matchers } from '../create-matchers.ts';
import { showAsymmetricArguments } from './jest-asymmetric.ts';
import { useJestPrecision } from './jest-scope.ts';
import type { AllMatchers, ValueMatchers } from '../signatures.ts';

export { enableCloseSnapshots } from './snapshot/jest-own-matchers.ts';

declare module 'expect' {
  interface Matchers<R extends void | Promise<void>, T = unknown> extends AllMatchers<R> {}
  interface AsymmetricMatchers extends ValueMatchers<any> {}
}

expect.extend(matchers);
showAsymmetricArguments(expect);
audit?.watchJest(expect, globalThis);

/** Puts a precision in force for the enclosing `describe`, or for the file. */
export function usePrecision(precision: Precision): void {
  useJestPrecision({ expect, beforeAll, afterAll }, precision);
}
