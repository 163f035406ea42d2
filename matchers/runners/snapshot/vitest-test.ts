import { type Assertion, type Task, vitestWorker } from '../vitest-internals.ts';
import { INLINE_MATCHER } from './call-source.ts';
import { vitestFormat } from './entry-formats.ts';
import type { Count, RunningTest, SnapshotContext, SnapshotState } from './running-test.ts';
import { type InlineState, takeOverEdit } from './vitest-inline.ts';
import { legacyNameOf, type NamedState, nameOf } from './vitest-names.ts';
import { canVitestRewrite, errorFor, needsDiff } from './vitest-review.ts';
import { errorWithLongStack, framesFromTest } from './stack-frames.ts';

type VitestState = Omit<SnapshotState, '_inlineSnapshots'> &
  InlineState &
  NamedState &
  // Vitest counts by test from version 3 on.
  Record<Count, Map<string, number> | number> & {
    readonly snapshotPath: string;
    /** From Vitest 5 on. Its paths have forward slashes on every system. */
    readonly _rawSnapshotFiles?: Set<string>;
  };

interface VitestContext extends SnapshotContext {
  readonly assertion?: Assertion;
  readonly task?: Task;
  readonly poll?: boolean;
}

let runningAssertion: Assertion | undefined;

/**
 * Before 4.1, Vitest does not show a matcher its assertion, which alone knows the test under concurrency. This notes
 * it on the way in, also for matchers that a later `expect.extend` puts in the place of these.
 */
export function watchAssertions(prototype: object): void {
  for (const name of ['toMatchNumericSnapshot', INLINE_MATCHER, 'toMatchNumericFileSnapshot', 'toMatchCloseSnapshot']) {
    let method = Reflect.get(prototype, name) as (...args: unknown[]) => unknown;
    if (Object.getOwnPropertyDescriptor(prototype, name)?.set !== undefined) continue;
    function __ULPWISE_WATCH__(this: Assertion, ...args: unknown[]): unknown {
      const outer = runningAssertion;
      // oxlint-disable-next-line typescript/no-this-alias, unicorn/no-this-assignment -- noting it is the purpose
      runningAssertion = this;
      try {
        return method.apply(this, args);
      } finally {
        runningAssertion = outer;
      }
    }
    Object.defineProperty(prototype, name, {
      get: () => __ULPWISE_WATCH__,
      set(next) {
        method = next;
      },
    });
  }
}

function taskOf(context: VitestContext, assertion: Assertion | undefined, matcher: string): Task {
  let task = assertion?.__flags?.['vitest-test'] ?? context.task;
  if (assertion === undefined && !('task' in context)) {
    task = vitestWorker()?.current;
    if (task?.concurrent === true) {
      throw new Error(`ulpwise: in a concurrent test before Vitest 4, ${matcher} needs ulpwise/vitest in setupFiles.`);
    }
  }
  if (task?.type === 'test') return task;
  throw new Error(`ulpwise: ${matcher} works only inside a test.`);
}

/** Fails the test file once its tests have run, as Vitest does for obsolete entries. */
function failFile({ result }: Task, message: string): void {
  result!.state = 'fail';
  const error = { name: 'Error', message, stack: `Error: ${message}` };
  (result!.errors ??= []).push(error);
}

/**
 * Vitest finds a call by counting frames from one with a known name, and the count differs between its versions.
 * This is a stack that all of them read alike: the user's frame comes second after `__INLINE_SNAPSHOT__`.
 */
function callSite(error: Error): Error {
  const [own = ''] = framesFromTest(error);
  const marker = /^\s*at /.test(own)
    ? '    at __INLINE_SNAPSHOT__ (/ulpwise.js:1:1)'
    : '__INLINE_SNAPSHOT__@/ulpwise.js:1:1';
  return Object.assign(new Error(), { stack: [marker, marker, own].join('\n') });
}

export function vitestTest(context: VitestContext, matcher: string): RunningTest {
  if (context.poll === true) throw new Error(`ulpwise: ${matcher} cannot follow expect.poll(). Use vi.waitFor().`);
  const state = context.snapshotState as VitestState;
  const assertion = context.assertion ?? runningAssertion;
  const task = taskOf(context, assertion, matcher);
  const count = (outcome: Count, change = 1): void => {
    const counts = state[outcome];
    if (typeof counts === 'number') state[outcome] = counts + change;
    else counts.set(task.id, (counts.get(task.id) ?? 0) + change);
  };
  return {
    ...vitestFormat(state),
    state,
    testPath: task.file.filepath,
    snapshotPath: state.snapshotPath,
    hasReview: '_createUpdate' in state,
    failing: task.fails === true,
    nameFor: (hint) => nameOf(task, hint),
    legacyNameFor: (hint, isInline) => legacyNameOf(state, task, hint, isInline),
    // A repeat is no retry: it must agree with the run before it.
    identity: () => `${task.id} ${task.result?.repeatCount ?? 0}`,
    attempt: () => task.result?.retryCount,
    match(options, inline) {
      const origin = context.promise ? assertion?.__flags?.error : undefined;
      const error = inline === undefined ? undefined : callSite(origin ?? errorWithLongStack());
      const before = new Set(inline === undefined ? [] : state._inlineSnapshots);
      const outcome = state.match({ ...options, testId: task.id, error, assertionName: INLINE_MATCHER });
      if (inline === undefined) return outcome;
      if (outcome.update !== undefined && !canVitestRewrite(outcome.update, inline)) {
        return { ...outcome, update: undefined };
      }
      const added = state._inlineSnapshots.at(-1);
      if (added === undefined || before.has(added)) return outcome;
      takeOverEdit(state, added, inline, (message) => {
        count(inline.text === undefined ? 'added' : 'updated', -1);
        count('unmatched');
        failFile(task.file, message);
      });
      return outcome;
    },
    count,
    dependOn: (path) => state._rawSnapshotFiles?.add(path.replaceAll('\\', '/')),
    willFail(result) {
      if (needsDiff(result)) throw errorFor(result, assertion?.__flags?.message);
    },
  };
}
