import { closeSnapshotPlan, snapshotPlan } from '../../src/precision/assertion-plans.ts';
import type { Layer } from '../../src/precision/layer.ts';
import type { Plan } from '../../src/precision/plan.ts';
import { checkPrecision } from '../../src/precision/validate.ts';
import { showArgument } from '../../src/runtime/quote.ts';
import type { MatcherCall, MatcherResult } from '../context.ts';
import { arityCheckFor, type MatcherName, usageOf } from '../parameters.ts';
import { jestTest } from '../runners/snapshot/jest-test.ts';
import { runnerOf } from '../runners/snapshot/known-runners.ts';
import type { RunningTest, SnapshotContext } from '../runners/snapshot/running-test.ts';
import { vitestTest } from '../runners/snapshot/vitest-test.ts';
import { CloseStore } from './close-store.ts';
import { FileStore } from './file-store.ts';
import { matchStored, type Store } from './match-stored.ts';
import { NumericStore } from './numeric-store.ts';

type Call = MatcherCall<MatcherName>;

function runningTest(context: SnapshotContext, name: string): RunningTest {
  if (context.isNot) throw new TypeError(`ulpwise: ${name} cannot be used with .not.`);
  const runner = runnerOf(context.snapshotState, name);
  if (!('promise' in context)) throw new TypeError(`ulpwise: ${name} cannot be used as an asymmetric matcher.`);
  return runner === 'jest' ? jestTest(context) : vitestTest(context, name);
}

function match(
  call: Call,
  precision: unknown,
  storeIn: (test: RunningTest) => Store,
  planOf = snapshotPlan,
): MatcherResult {
  const test = runningTest(call.context, call.name);
  const result = matchStored(call, () => planOf(precision, call.layer), storeIn(test));
  if (!result.pass) test.willFail(result);
  return result;
}

/** The precision, which may be left out, and the hint or text after it. */
function split({ name }: Call, given: readonly unknown[]): [unknown, string | undefined] {
  const args = typeof given[0] === 'string' ? [undefined, ...given] : given;
  arityCheckFor(name)(args);
  const [precision, text] = args;
  if (text === undefined || typeof text === 'string') return [precision, text];
  throw new TypeError(`ulpwise: the last argument of ${usageOf(name)} must be a string, got ${showArgument(text)}.`);
}

/** After a rename of `toMatchSnapshot(propertyMatchers)`, those stand where the precision does. */
function planAfterRename(precision: unknown, layer?: Layer): Plan {
  try {
    if (typeof precision === 'object' && precision !== null) checkPrecision(precision);
  } catch (error) {
    (error as Error).message +=
      '\ntoMatchCloseSnapshot takes no property matchers. For those, keep toMatchSnapshot and call enableCloseSnapshots().';
    throw error;
  }
  return closeSnapshotPlan(precision, layer);
}

export function toMatchCloseSnapshot(call: Call, ...args: unknown[]): MatcherResult {
  const [precision, hint] = split(call, args);
  return match(call, precision, (test) => new CloseStore(test, test.nameFor(hint)), planAfterRename);
}

export function toMatchNumericSnapshot(call: Call, ...args: unknown[]): MatcherResult {
  const [precision, hint] = split(call, args);
  return match(call, precision, (test) => new NumericStore(test, hint));
}

export function toMatchNumericInlineSnapshot(call: Call, ...args: unknown[]): MatcherResult {
  const [precision, text] = split(call, args);
  return match(call, precision, (test) => new NumericStore(test, undefined, { text, argumentCount: args.length }));
}

export function toMatchNumericFileSnapshot(call: Call, path: unknown, precision?: unknown): MatcherResult {
  return match(call, precision, (test) => new FileStore(test, path));
}
