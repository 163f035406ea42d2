/** Tells which test is running in a realm. */
import { JEST_MATCHERS, type Owner } from '../../property-hooks.ts';
import type { Test } from '../sensitivity.ts';

/** A test is known by a number, since the runner's object would keep its sandbox alive. */
const tests = new WeakMap<object, Test>();
let count = 0;

function testFor(entry: object, name: unknown): Test {
  let test = tests.get(entry);
  if (test === undefined) tests.set(entry, (test = { id: count++, name: typeof name === 'string' ? name : undefined }));
  return test;
}

/** Mocha and Jasmine run one test at a time in a process, and keep it where nothing can look it up. */
let announced: Test | undefined;

export function announceTest(entry: object | undefined, name?: string): void {
  announced = entry && testFor(entry, name);
}

function vitestTest(task: Owner | undefined): Test | undefined {
  // Among concurrent tests, this is only the one that started last.
  return task?.type === 'test' && !task.concurrent ? testFor(task, task.name) : undefined;
}

function jestTest(state: Owner, entry: Owner | null | undefined): Test | undefined {
  const name: string | undefined = state.currentConcurrentTestName?.();
  if (entry && !entry.concurrent && (name === undefined || name === state.currentTestName))
    return testFor(entry, entry.name);
  return name === undefined ? undefined : { id: `${state.testPath} ${name}`, name };
}

/** The function gives `undefined` where the host does not tell. */
export function currentTestIn(global: Owner): () => Test | undefined {
  let circusKey: symbol | undefined;
  return () => {
    const worker: Owner | undefined = global['__vitest_worker__'];
    if (worker !== undefined) return vitestTest(worker.current);
    const state: Owner | undefined = global[JEST_MATCHERS]?.state;
    if (state?.testPath === undefined) return announced;
    circusKey ??= Object.getOwnPropertySymbols(global).find(({ description }) => description === 'JEST_STATE_SYMBOL');
    return jestTest(state, circusKey && global[circusKey]?.currentlyRunningTest);
  };
}
