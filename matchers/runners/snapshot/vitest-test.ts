import { INLINE_MATCHER } from './call-source.ts';
import type { Count, RunningTest, SnapshotContext, SnapshotState } from './running-test.ts';
import { type InlineState, takeOverEdit } from './vitest-inline.ts';
import { withField } from './with-field.ts';

interface Task {
  readonly type: string;
  readonly id: string;
  readonly name: string;
  readonly suite?: Task;
  readonly file: Task & { filepath: string };
  readonly concurrent?: boolean;
  readonly fails?: boolean;
  readonly result?: { retryCount?: number; repeatCount?: number };
}

/** Chai's object for one `expect(value)`. `error` was made where `.resolves` or `.rejects` was called. */
interface Assertion {
  readonly __flags?: { 'vitest-test'?: Task; error?: Error };
}

type VitestState = Omit<SnapshotState, '_inlineSnapshots'> &
  InlineState &
  Record<Count, { increment(testId: string): void }> & { readonly snapshotPath: string };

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
  for (const name of ['toMatchNumericSnapshot', INLINE_MATCHER, 'toMatchNumericFileSnapshot']) {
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
    task = (Reflect.get(globalThis, '__vitest_worker__') as { current?: Task } | undefined)?.current;
    if (task?.concurrent === true) {
      throw new Error(`ulpwise: in a concurrent test on Vitest 3, ${matcher} needs ulpwise/vitest in setupFiles.`);
    }
  }
  if (task?.type === 'test') return task;
  throw new Error(`ulpwise: ${matcher} works only inside a test.`);
}

function fullName(task: Task): string {
  return task.suite === undefined || task.suite === task.file ? task.name : `${fullName(task.suite)} > ${task.name}`;
}

const RUNNERS_FRAME = /node_modules|__vitest_browser__|__ULPWISE_WATCH__/;

/**
 * Vitest finds a call by counting frames from one with a known name, and the count differs between its versions.
 * This is a stack that all of them read alike: the user's frame comes second after `__INLINE_SNAPSHOT__`.
 */
function callSite({ stack = '' }: Error): Error {
  const frames = stack.split('\n').filter((line) => /:\d+:\d+\)?$/.test(line));
  const inRunner = frames.findIndex((frame) => RUNNERS_FRAME.test(frame));
  const own = frames.slice(inRunner).find((frame) => !RUNNERS_FRAME.test(frame)) ?? frames.at(-1) ?? '';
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
  return {
    state,
    name: fullName(task),
    testPath: task.file.filepath,
    snapshotPath: state.snapshotPath,
    hintJoiner: ' > ',
    formatField: '_snapshotFormat',
    failing: task.fails === true,
    keyFor: (testName, count) => `${testName} ${count}`,
    // A repeat is no retry: it must agree with the run before it.
    identity: () => `${task.id} ${task.result?.repeatCount ?? 0}`,
    attempt: () => task.result?.retryCount,
    match(options, inline) {
      const origin = context.promise ? assertion?.__flags?.error : undefined;
      const error =
        inline === undefined
          ? undefined
          : callSite(origin ?? withField(Error, 'stackTraceLimit', 50, () => new Error()));
      const before = new Set(inline === undefined ? [] : state._inlineSnapshots);
      const { pass } = state.match({ ...options, testId: task.id, error, assertionName: INLINE_MATCHER });
      const added = state._inlineSnapshots.at(-1);
      if (inline !== undefined && added !== undefined && !before.has(added)) takeOverEdit(state, added, inline);
      return pass;
    },
    count: (outcome) => state[outcome].increment(task.id),
  };
}
