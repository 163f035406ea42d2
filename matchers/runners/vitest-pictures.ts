/**
 * Attaches pictures to Vitest's tests. An assertion may fail and be caught, as in `expect.poll` or while a property
 * test shrinks. So a failure is only sampled, and is drawn when a test has ended with its report among its errors.
 */
import type { Failure } from '../../src/pictures/offer.ts';
import { sampleOf, type Sample } from '../../src/pictures/sample.ts';
import { withField } from './with-field.ts';
import { type Task, type TestError, vitestWorker } from './vitest-internals.ts';

/** For each test. The latest are kept, since those are the ones that were not caught. */
const MOST_SAMPLES = 8;

/** For each running test, the samples by their reports. */
const pending = new WeakMap<Task, Map<string, Sample>>();

/** Among concurrent tests, neither the global `expect` nor `assertClose` knows which one has called it. */
function runningTests(task: Task | undefined): Task[] {
  if (task?.tasks !== undefined) return task.tasks.flatMap(runningTests);
  return task?.result !== undefined && task.result.duration === undefined && !task.fails ? [task] : [];
}

/** fast-check keeps the error as the `cause` of its own. */
function tellsOf(error: TestError | undefined, report: string): boolean {
  return [error, error?.cause].some((each) => typeof each?.message === 'string' && each.message.includes(report));
}

/** Vitest would also take bytes, but version 3.2 garbles them: its own base64 lacks `+` and `/`. */
function base64Of(text: string): string {
  return btoa(Array.from(new TextEncoder().encode(text), (byte) => String.fromCharCode(byte)).join(''));
}

async function attachAll(test: Task, samples: Map<string, Sample>): Promise<void> {
  pending.delete(test);
  const { result, context } = test;
  for (const [report, sample] of samples) {
    if (result?.state !== 'fail' || !result.errors?.some((error) => tellsOf(error, report))) continue;
    try {
      const { title, svg } = (await import('../../src/pictures/draw/draw.ts')).draw(sample);
      const attachment = { contentType: 'image/svg+xml', body: base64Of(svg), bodyEncoding: 'base64' };
      // Vitest takes annotations only in the state `run`, which ends with the first error, even a soft one.
      await withField(result, 'state', 'run', () => context.annotate!(title, 'picture', attachment));
    } catch {
      // The test has failed for its own reason, and another error would only distract from that.
    }
  }
}

export function attachPicture(failure: Failure, report: string): void {
  const tests = runningTests(vitestWorker()?.current?.file).filter(({ context }) => context.annotate !== undefined);
  const sample = tests.length > 0 ? sampleOf(failure) : undefined;
  if (sample === undefined) return;
  for (const test of tests) {
    const samples = pending.get(test) ?? new Map<string, Sample>();
    try {
      if (samples.size === 0) test.context.onTestFinished(() => attachAll(test, samples));
    } catch {
      // This test is already running its last hooks, and takes no more.
      continue;
    }
    pending.set(test, samples);
    samples.delete(report);
    samples.set(report, sample);
    if (samples.size > MOST_SAMPLES) samples.delete(samples.keys().next().value!);
  }
}
