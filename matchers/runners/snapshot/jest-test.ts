import { circusState, type Entry } from '../jest-internals.ts';
import { jestFormat } from './entry-formats.ts';
import { type InlineState, takeOverEdit } from './jest-inline.ts';
import type { Count, RunningTest, SnapshotContext, SnapshotState } from './running-test.ts';
import { errorWithLongStack, framesFromTest } from './stack-frames.ts';

interface JestState extends Omit<SnapshotState, '_inlineSnapshots'>, InlineState, Record<Count, number> {
  readonly _snapshotPath: string;
  /** From Jest 30.5 on, what a test did is kept by test, to be undone before a retry. */
  _recordFor?(identity: unknown): { counts: Record<Count, number> } | undefined;
}

interface JestContext extends SnapshotContext {
  readonly currentTestName?: string;
  readonly testFailing?: boolean;
  /** Made where `.resolves` or `.rejects` was called. */
  readonly error?: Error;
  currentConcurrentTestName?(): string | undefined;
  currentTestIdentity?(): { concurrent?: boolean } | undefined;
  dontThrow?(): void;
}

/** Before 30.5, only the state of jest-circus tells two tests of one title apart, and not if they are concurrent. */
const circusTest = (): Entry | undefined => circusState()?.currentlyRunningTest ?? undefined;

/** The stack frames of the inline calls that have matched under `-u`. Jest notes the place only of those that have not. */
const matchedCalls = new WeakMap<JestState, Set<string>>();

/** As Jest does, this passes over the frames inside the matcher, where a user's wrapper may be. */
function frameOfCall({ stack = '' }: Error): string {
  return framesFromTest({ stack: stack.slice(stack.indexOf('__EXTERNAL_MATCHER_TRAP__') + 1) })[0];
}

export function jestTest(context: JestContext): RunningTest {
  const state = context.snapshotState as JestState;
  const concurrentName = context.currentConcurrentTestName?.();
  const name = concurrentName ?? context.currentTestName ?? '';
  const testIdentity = context.currentTestIdentity?.();
  const { testFailing = false } = context;
  const count = (outcome: Count, change = 1): void => {
    state[outcome] += change;
    const record = state._recordFor?.(testIdentity);
    if (record !== undefined) record.counts[outcome] += change;
  };
  return {
    ...jestFormat(state),
    state,
    nameFor: (hint) => (name && hint ? `${name}: ${hint}` : name),
    testPath: context.testPath!,
    snapshotPath: state._snapshotPath,
    failing: testFailing,
    identity: () => testIdentity ?? (concurrentName === undefined ? circusTest() : undefined),
    attempt: () => state._recordFor?.(testIdentity) ?? circusTest()?.invocations,
    match(options, inline) {
      const pending = state._inlineSnapshots.length;
      // Before Jest 29, the stack that Jest would take is too short to reach the test.
      const error = context.error ?? (inline && errorWithLongStack());
      const outcome = state.match({ ...options, error, testFailing, testIdentity });
      if (inline === undefined) return outcome;
      const matched = matchedCalls.get(state) ?? new Set<string>();
      matchedCalls.set(state, matched);
      const frame = state._updateSnapshot === 'all' ? frameOfCall(error!) : undefined;
      if (state._inlineSnapshots.length === pending) {
        if (outcome.pass && frame !== undefined) matched.add(frame);
        return outcome;
      }
      const test = testIdentity === undefined && concurrentName === undefined ? circusTest() : undefined;
      const tries = test?.invocations;
      const refusal = takeOverEdit(state, inline, {
        isFromLastTry: () => test !== undefined && test.invocations === tries,
        isOldTextInUse: () => frame !== undefined && matched.has(frame),
      });
      if (refusal === undefined) return outcome;
      count(inline.text === undefined ? 'added' : 'updated', -1);
      count('unmatched');
      throw refusal;
    },
    count(outcome) {
      if (!testFailing) count(outcome);
    },
    willFail() {
      // The test goes on, as after Jest's own snapshots. In a concurrent test, the failure could land on another one.
      const isConcurrent = testIdentity === undefined ? concurrentName !== undefined : testIdentity.concurrent;
      if (!testFailing && !isConcurrent) context.dontThrow?.();
    },
  };
}
