import { closeSnapshotPlan, snapshotPlan } from '../../src/precision/assertion-plans.ts';
import type { Layer } from '../../src/precision/layer.ts';
import type { Plan } from '../../src/precision/plan.ts';
import { showArgument } from '../../src/runtime/quote.ts';
import { checkArity, type MatcherResult } from '../context.ts';
import { INLINE_MATCHER } from '../runners/snapshot/call-source.ts';
import { CloseStore } from './close-store.ts';
import { FileStore } from './file-store.ts';
import { jestTest } from '../runners/snapshot/jest-test.ts';
import { matchStored, type Store } from './match-stored.ts';
import type { RunningTest, SnapshotContext, SnapshotState } from '../runners/snapshot/running-test.ts';
import { NumericStore } from './numeric-store.ts';
import { vitestTest } from '../runners/snapshot/vitest-test.ts';

function isKnownState(state: Partial<SnapshotState> | undefined): boolean {
  return (
    typeof state?.match === 'function' &&
    typeof state._snapshotData === 'object' &&
    typeof state._counters?.get === 'function' &&
    typeof state._updateSnapshot === 'string' &&
    Array.isArray(state._inlineSnapshots)
  );
}

function runningTest(context: SnapshotContext, name: string): RunningTest {
  if (context.isNot) throw new TypeError(`ulpwise: ${name} cannot be used with .not.`);
  const state = context.snapshotState;
  if (isKnownState(state)) {
    if (!('promise' in context)) throw new TypeError(`ulpwise: ${name} cannot be used as an asymmetric matcher.`);
    if ('snapshotFormat' in state!) return jestTest(context);
    if ('_snapshotFormat' in state!) return vitestTest(context, name);
  }
  throw new Error(
    `ulpwise: ${name} found no snapshot support here. It works inside a test of Jest 29.7 or 30, or of Vitest 3.2, ` +
      '4 or 5. Elsewhere, compare with a stored reference: toBeCloseToDeep(readNumeric(path)).',
  );
}

function match(
  context: SnapshotContext,
  name: string,
  received: unknown,
  plan: () => Plan,
  storeIn: (test: RunningTest) => Store,
): MatcherResult {
  const test = runningTest(context, name);
  const result = matchStored(context, name, received, plan, storeIn(test));
  if (!result.pass) test.willFail?.();
  return result;
}

/** The precision, which may be left out, and the hint or text after it. */
function split(name: string, last: string, args: readonly unknown[]): [unknown, string | undefined] {
  const usage = `${name}(precision?, ${last}?)`;
  const isLeftOut = typeof args[0] === 'string';
  checkArity(usage, args, 0, isLeftOut ? 1 : 2);
  const [precision, text] = isLeftOut ? [undefined, args[0]] : args;
  if (text === undefined || typeof text === 'string') return [precision, text];
  throw new TypeError(`ulpwise: the ${last} of ${usage} must be a string, got ${showArgument(text)}.`);
}

export function toMatchCloseSnapshot(
  context: SnapshotContext,
  layer: Layer | undefined,
  received: unknown,
  ...args: unknown[]
): MatcherResult {
  const name = 'toMatchCloseSnapshot';
  const [precision, hint] = split(name, 'hint', args);
  return match(
    context,
    name,
    received,
    () => closeSnapshotPlan(precision, layer),
    (test) => new CloseStore(test, hint),
  );
}

export function toMatchNumericSnapshot(
  context: SnapshotContext,
  layer: Layer | undefined,
  received: unknown,
  ...args: unknown[]
): MatcherResult {
  const name = 'toMatchNumericSnapshot';
  const [precision, hint] = split(name, 'hint', args);
  return match(
    context,
    name,
    received,
    () => snapshotPlan(precision, layer),
    (test) => new NumericStore(test, hint),
  );
}

export function toMatchNumericInlineSnapshot(
  context: SnapshotContext,
  layer: Layer | undefined,
  received: unknown,
  ...args: unknown[]
): MatcherResult {
  const [precision, text] = split(INLINE_MATCHER, 'text', args);
  const call = { text, argumentCount: args.length };
  return match(
    context,
    INLINE_MATCHER,
    received,
    () => snapshotPlan(precision, layer),
    (test) => new NumericStore(test, undefined, call),
  );
}

export function toMatchNumericFileSnapshot(
  context: SnapshotContext,
  layer: Layer | undefined,
  received: unknown,
  ...args: unknown[]
): MatcherResult {
  const name = 'toMatchNumericFileSnapshot';
  checkArity(`${name}(path, precision?)`, args, 1, 2);
  return match(
    context,
    name,
    received,
    () => snapshotPlan(args[1], layer),
    (test) => new FileStore(test, args[0]),
  );
}
