import { nodeModule } from '../../../src/runtime/node-module.ts';
import { callAt, cannotWriteInline, obstacleIn, offsetOf } from './call-source.ts';
import type { Count, InlineCall, RunningTest, SnapshotContext, SnapshotState } from './running-test.ts';

interface JestState extends SnapshotState, Record<Count, number> {
  readonly _snapshotPath: string;
  _inlineSnapshots: { frame: { file: string; line: number; column: number } }[];
  /** From Jest 30.5 on, what a test did is kept by test, to be undone before a retry. */
  _recordFor?(identity: unknown): { counts: Record<Count, number> } | undefined;
  fail(testName: string): string;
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

/** Jest replaces the first literal among the arguments, and without one adds an argument, which would break the call. */
function checkPendingEdit(state: JestState, { argumentCount, text }: InlineCall): Error | undefined {
  const { file, line, column } = state._inlineSnapshots.at(-1)!.frame;
  const source = nodeModule('node:fs')?.readFileSync(file, 'utf8') ?? '';
  const call = callAt(source, offsetOf(source, line, column - 1));
  const obstacle = call === undefined ? undefined : obstacleIn(source, call, argumentCount, text !== undefined);
  return obstacle === undefined ? undefined : cannotWriteInline(file, line, obstacle);
}

/** Before 30.5, only the state of jest-circus tells two tests of one title apart, and not if they are concurrent. */
function circusTest(): { invocations: number } | undefined {
  const key = Object.getOwnPropertySymbols(globalThis).find(({ description }) => description === 'JEST_STATE_SYMBOL');
  return (key && Reflect.get(globalThis, key))?.currentlyRunningTest ?? undefined;
}

export function jestTest(context: JestContext): RunningTest {
  const state = context.snapshotState as JestState;
  const concurrentName = context.currentConcurrentTestName?.();
  const testIdentity = context.currentTestIdentity?.();
  const { testFailing = false, error } = context;
  const count = (outcome: Count, change = 1): void => {
    state[outcome] += change;
    const record = state._recordFor?.(testIdentity);
    if (record !== undefined) record.counts[outcome] += change;
  };
  return {
    state,
    name: concurrentName ?? context.currentTestName ?? '',
    testPath: context.testPath!,
    snapshotPath: state._snapshotPath,
    hintJoiner: ': ',
    formatField: 'snapshotFormat',
    failing: testFailing,
    // Versions differ in how they spell line ends in a key. `fail` tells, and on a stand-in it changes nothing.
    keyFor: (testName, number) => {
      const standIn = { _counters: new Map([[testName, number - 1]]), _uncheckedKeys: new Set() };
      return Object.assign(Object.create(state) as JestState, standIn).fail(testName);
    },
    identity: () => testIdentity ?? (concurrentName === undefined ? circusTest() : undefined),
    attempt: () => state._recordFor?.(testIdentity) ?? circusTest()?.invocations,
    match(options, inline) {
      const pending = state._inlineSnapshots.length;
      const { pass } = state.match({ ...options, error, testFailing, testIdentity });
      const refusal = state._inlineSnapshots.length > pending ? checkPendingEdit(state, inline!) : undefined;
      if (refusal === undefined) return pass;
      state._inlineSnapshots.pop();
      count(inline!.text === undefined ? 'added' : 'updated', -1);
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
