/** The parts of the context that runners and browsers use. test/packed and the matrix meet them on the real hosts. */
import { expect, onTestFinished, test } from 'vitest';
import { getPrecision, withPrecision } from '../../src/index.ts';
import {
  guardScopes,
  openSuiteScope,
  scopesFollowAwait,
  suiteLayer,
  endSuiteScopeWhen,
} from '../../src/precision/scope.ts';

/** Runs `body` as where `name` is not on `owner`, and before any scope has been opened. */
function without(owner, name, body) {
  const state = globalThis[Symbol.for('ulpwise.scope.1')];
  const [store, property] = [state.store, Object.getOwnPropertyDescriptor(owner, name)];
  state.store = undefined;
  Object.defineProperty(owner, name, { value: undefined, configurable: true });
  try {
    body();
  } finally {
    Object.defineProperty(owner, name, property);
    state.store = store;
  }
}

test.each([
  [process, 'getBuiltinModule', /this needs Node 20.19, or 22.3 or later/],
  [globalThis, 'process', /cannot follow await.*each matcher/],
])('without AsyncLocalStorage, a scope lasts for one synchronous call: %#', (owner, name, cause) => {
  expect(scopesFollowAwait()).toBe(true);
  const seen = [];
  without(owner, name, () => {
    seen.push(
      scopesFollowAwait(),
      withPrecision({ atol: 1 }, () => withPrecision({ strict: true }, getPrecision)),
    );
    seen.push(withPrecision({ atol: 1 }, () => undefined));
    try {
      void withPrecision({ atol: 1 }, () => Promise.reject(new Error('never seen')));
    } catch (error) {
      seen.push(error.message);
    }
    seen.push(getPrecision());
  });
  expect(seen).toEqual([false, { atol: 1, strict: true }, undefined, expect.stringMatching(cause), {}]);
});

test('the scopes of suites nest, and each closes alone', () => {
  const layers = [{ atol: 1 }, { strict: true }].map((precision) => suiteLayer(precision, false));
  const [closeOuter, closeInner] = layers.map(openSuiteScope);
  const seen = [getPrecision(), (closeInner(), getPrecision()), (closeOuter(), getPrecision())];
  expect(seen).toEqual([{ atol: 1, strict: true }, { atol: 1 }, {}]);
  expect(layers[0].source).toBe('usePrecision');
  expect(() => suiteLayer({}, true)).toThrow('Inside a test or hook, use withPrecision()');
});

test("a runner's guard is asked before the context is used", () => {
  onTestFinished(() => guardScopes(undefined));
  guardScopes(() => JSON.parse('{'));
  expect(getPrecision).toThrow(SyntaxError);
});

test("a suite's scope ends with its block, even if nobody closes it", () => {
  const layer = suiteLayer({ atol: 1 }, false);
  let hasEnded = false;
  onTestFinished(openSuiteScope(layer));
  endSuiteScopeWhen(layer, () => hasEnded);
  expect(getPrecision()).toEqual({ atol: 1 });
  hasEnded = true;
  expect(getPrecision()).toEqual({});
});

test("an estimate of a derivative is not held to a suite's classes, whole numbers or order", () => {
  const f = ([a, b]) => 1000 * a + 2000 * b;
  withPrecision({ strict: true, exactIntegers: true, unordered: true, rtol: 0.01 }, () => {
    expect(Float32Array.of(1001, 2001)).toBeDerivativeOf(f, [1, 1]);
    expect([1001, 2001]).toBeDerivativeOf(f, [1, 1]);
    expect([2000, 1000]).not.toBeDerivativeOf(f, [1, 1]);
  });
});
