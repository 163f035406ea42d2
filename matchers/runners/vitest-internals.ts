/** The parts of Vitest that its types leave out, or that differ between its versions. */

export interface TestError {
  readonly message?: unknown;
  readonly cause?: TestError;
}

/** A test, a `describe` block or a file. */
export interface Task {
  readonly type: string;
  readonly id: string;
  readonly name: string;
  readonly suite?: Task;
  readonly file: Task & { readonly filepath: string };
  readonly tasks?: readonly Task[];
  readonly concurrent?: boolean;
  readonly fails?: boolean;
  readonly result?: {
    state: string;
    errors?: TestError[];
    /** It is noted when the last try of a test has ended, or a block with its hooks. */
    readonly duration?: number;
    readonly retryCount?: number;
    readonly repeatCount?: number;
  };
  readonly context: {
    onTestFinished(hook: () => unknown): void;
    /** From Vitest 3.2 on. */
    annotate?(message: string, type: string, attachment: object): Promise<unknown>;
  };
}

/** Chai's object for one `expect(object, message)`. */
export interface Assertion {
  readonly __flags?: {
    readonly object?: unknown;
    readonly message?: string;
    readonly 'vitest-test'?: Task;
    /** The matcher that was called. */
    readonly _name?: string;
    readonly promise?: string;
    /** Made where `.resolves` or `.rejects` was called. */
    readonly error?: Error;
  };
}

/** `undefined` in any other runner. */
export function vitestWorker():
  { readonly current?: Task; readonly config?: { readonly watch?: boolean } } | undefined {
  return Reflect.get(globalThis, '__vitest_worker__');
}
