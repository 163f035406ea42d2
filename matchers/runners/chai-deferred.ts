/**
 * Under Vitest's `.resolves`, `.rejects` and `expect.poll`, an assertion gets its value only if it is called. Nothing
 * shows at once whether a call follows the name, so one that was never called fails its test at the end.
 */
import type { Assertion, ChaiApi } from './chai-api.ts';
import type { Task } from './vitest-internals.ts';

const called = new WeakSet<object>();

/** Vitest's proxies hide an assertion, but not its flags. */
const identityOf = (assertion: Assertion): object => Reflect.get(assertion, '__flags');

export function noteCall(assertion: Assertion): void {
  called.add(identityOf(assertion));
}

export function insistOnCall({ util }: ChaiApi, assertion: Assertion, name: string): void {
  const test = util.flag(assertion, 'vitest-test') as Task | undefined;
  const error = new TypeError(`ulpwise: after .resolves, .rejects or expect.poll, ${name} needs its parentheses.`);
  try {
    test?.context.onTestFinished(() => {
      // If the promise went the other way, the call did not reach us. Vitest notes it in `_name` all the same.
      const wasCalled = called.has(identityOf(assertion)) || util.flag(assertion, '_name') === name;
      if (!wasCalled && test.result?.state !== 'fail') throw error;
    });
  } catch {
    // Vitest takes no such hook before 1.3, nor from inside another.
  }
}
