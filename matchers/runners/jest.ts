/** The setup entry for Jest's global `expect`. */
import { audit } from '../../src/compare/audit-hook.ts';
import type { Precision } from '../../src/precision/types.ts';
import { matchers } from '../create-matchers.ts';
import { showAsymmetricArguments } from './jest-asymmetric.ts';
import { type JestApi, useJestPrecision } from './jest-scope.ts';
import type { AllMatchers, ValueMatchers } from '../signatures.ts';

export { enableCloseSnapshots } from './snapshot/jest-own-matchers.ts';

declare global {
  namespace jest {
    interface Matchers<R, T = {}> extends AllMatchers<R> {}
    interface Expect extends ValueMatchers<any> {}
    interface InverseAsymmetricMatchers extends ValueMatchers<any> {}
  }
}

const globals = globalThis as unknown as JestApi & { expect?: { extend?(matchers: object): void } };

if (typeof globals.expect?.extend !== 'function') {
  throw new Error(
    "ulpwise/jest found no global expect. List it under Jest's setupFilesAfterEnv, not setupFiles. " +
      'With injectGlobals: false, use ulpwise/jest-globals; in Vitest, use ulpwise/vitest.',
  );
}
globals.expect.extend(matchers);
showAsymmetricArguments(globals.expect);
audit?.watchJest(globals.expect, globalThis);

/** Puts a precision in force for the enclosing `describe`, or for the file. */
export function usePrecision(precision: Precision): void {
  useJestPrecision(globals, precision);
}
