/** Makes Jest's own snapshot matchers compare closely. */
import type { Precision } from '../../../src/precision/types.ts';
import type { MatcherContext, MatcherResult } from '../../context.ts';
import { isCloselyMatched, matchClosely, setOwnPrecision } from '../../snapshot/own-matchers.ts';
import { type JestMatcher, jestRegistry } from '../jest-internals.ts';
import { jestFormat } from './entry-formats.ts';
import { runnerOf } from './known-runners.ts';
import type { SnapshotState } from './running-test.ts';

const NAMES = [
  'toMatchSnapshot',
  'toMatchInlineSnapshot',
  'toThrowErrorMatchingSnapshot',
  'toThrowErrorMatchingInlineSnapshot',
];

/** The call of one of those matchers that is under way, and our result if it has failed. */
let running: { readonly context: MatcherContext; readonly name: string; failure?: MatcherResult } | undefined;

/** The verdict comes from the state, but Jest words the failure in the matcher. */
function withReport(name: string, matcher: JestMatcher): JestMatcher {
  return function (...args) {
    const outer = running;
    const call: typeof running = (running = { context: this, name });
    try {
      const result = matcher.apply(this, args);
      return call.failure !== undefined && result.pass === false
        ? { ...result, message: call.failure.message }
        : result;
    } finally {
      running = outer;
    }
  };
}

function relax(state: SnapshotState, matchers: Record<string, JestMatcher>): void {
  matchClosely(state, {
    formatFor: () => jestFormat(state),
    // A custom matcher that is built on Jest's gets our verdict, and Jest's diff.
    caller: () => running ?? { context: {}, name: NAMES[0] },
    onMismatch(failure) {
      if (running !== undefined) running.failure = failure;
    },
  });
  for (const name of NAMES) matchers[name] = withReport(name, matchers[name]);
}

/**
 * Has Jest's own snapshot matchers compare the numbers in their text closely, and all else exactly. In a setup file it
 * covers the suite, and in a test file that file. A snapshot that is within the bounds is never rewritten.
 *
 * @param precision A whole number means `decimals`. It comes after `setPrecision`, and before `usePrecision` and
 * `withPrecision`. Default: the one in force.
 */
export function enableCloseSnapshots(precision?: Omit<Precision, 'byPath'> | number): void {
  const registry = jestRegistry();
  const state = registry?.state?.snapshotState as SnapshotState;
  if (runnerOf(state, 'enableCloseSnapshots') !== 'jest') {
    throw new Error('ulpwise: in Vitest, import enableCloseSnapshots from ulpwise/vitest.');
  }
  if (!isCloselyMatched(state)) relax(state, registry!.matchers);
  setOwnPrecision(enableCloseSnapshots, precision);
}
