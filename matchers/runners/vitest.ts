/** The setup entry for Vitest. */
import * as imported from 'vitest';

import { audit } from '../../src/compare/audit-hook.ts';
import { attachPicturesWith } from '../../src/pictures/offer.ts';
import {
  endSuiteScopeWhen,
  openSuiteScope,
  runInScope,
  scopesFollowAwait,
  suiteLayer,
} from '../../src/precision/scope.ts';
import type { Precision } from '../../src/precision/types.ts';
import { matchers } from '../create-matchers.ts';
import type { AllMatchers, ValueMatchers } from '../signatures.ts';
import { setOwnPrecision } from '../snapshot/own-matchers.ts';
import { relaxVitestMatchers } from './snapshot/vitest-own-matchers.ts';
import { spareLegacyKeys } from './snapshot/vitest-names.ts';
import { watchAssertions } from './snapshot/vitest-test.ts';
import { type Task, vitestWorker } from './vitest-internals.ts';
import { attachPicture } from './vitest-pictures.ts';

/** `Matchers` came with Vitest 3.2, as did `annotate`. Before, `.resolves` needs a matcher to return nothing. */
type MatchersOfOldVitest = 'annotate' extends keyof imported.TestContext ? object : AllMatchers<void>;

// The type parameters differ between versions, and leaving them out serves all.
declare module 'vitest' {
  interface Assertion extends MatchersOfOldVitest {}
  interface Matchers extends AllMatchers<any> {}
  interface AsymmetricMatchersContaining extends ValueMatchers<any> {}
}

/** In a workspace with two Vitests, the one that this package finds need not be the one that runs the tests. */
const vitest = (Reflect.get(globalThis, '__vitest_index__') as typeof imported | undefined) ?? imported;
// Loading the other one has replaced the `expect` whose calls `expect.assertions` counts.
if (vitest.expect !== imported.expect) Reflect.set(globalThis, Symbol.for('expect-global'), vitest.expect);

vitest.expect.extend(matchers);
audit?.watchVitest(vitest.expect, vitest.chai);
attachPicturesWith(attachPicture);
// Versions that export `Snapshots` show each matcher its assertion.
if (!Reflect.has(vitest, 'Snapshots')) watchAssertions(vitest.chai.Assertion.prototype);
else if (vitestWorker() !== undefined) {
  vitest.afterAll(() => spareLegacyKeys(Reflect.get(vitest.expect.getState(), 'snapshotState')));
}

function runsBesideOthers(suite: Task | undefined): boolean {
  return suite !== undefined && (suite.concurrent === true || runsBesideOthers(suite.suite));
}

/** Puts a precision in force for the enclosing `describe`, or for the file. */
export function usePrecision(precision: Precision): void {
  // Vitest drops a hook that is added once collection is over, and only its worker's state tells that it is.
  const layer = suiteLayer(precision, vitestWorker()?.current?.result?.state === 'run');
  const { aroundAll } = vitest as Partial<typeof vitest>;
  if (aroundAll !== undefined && scopesFollowAwait()) {
    aroundAll((runSuite) => runInScope(layer, runSuite));
    return;
  }
  // Before Vitest 4.1 the suite is a hook's first argument. Since then it is the second, after an object of fixtures.
  vitest.beforeAll(function () {
    // oxlint-disable-next-line prefer-rest-params -- Vitest reads the parameter list, and rejects all but a destructuring
    const suite = (arguments[1] ?? arguments[0]) as Task;
    if (runsBesideOthers(suite)) {
      throw new Error(
        'ulpwise: usePrecision() cannot keep a concurrent describe apart from its neighbours here; that needs ' +
          'Vitest 4.1 on Node. Make the describe sequential, use withPrecision(), or pass the precision to each matcher.',
      );
    }
    // Vitest skips the clean-up, and later `afterAll` hooks too, once any hook of the block has thrown.
    endSuiteScopeWhen(layer, () => suite.result?.duration !== undefined);
    return openSuiteScope(layer);
  });
}

/**
 * Has Vitest's own snapshot matchers compare the numbers in their text closely, and all else exactly. In a setup file it
 * covers the suite, and in a test file that file. A snapshot that is within the bounds is never rewritten.
 *
 * @param precision A whole number means `decimals`. It comes after `setPrecision`, and before `usePrecision` and
 * `withPrecision`. Default: the one in force.
 */
export function enableCloseSnapshots(precision?: Omit<Precision, 'byPath'> | number): void {
  relaxVitestMatchers(vitest);
  setOwnPrecision(enableCloseSnapshots, precision);
}
