/** What `ulpwise jitter` says after its runs. */
import { relative } from 'node:path';
import { counted } from '../../report/wording/number-text.ts';
import { groupDigits } from '../../runtime/limits.ts';
import { printable } from '../../runtime/quote.ts';
import { APPROXIMATED } from './math/functions.ts';
import type { JitteredRun } from './run.ts';

const MOST_FILES = 5;

const CURES = `Give them room:
  toBeCloseToDeep         in place of toBe or toEqual, in Jest, Vitest and Jasmine (closeToDeep in Chai)
  closeEquality           for every toEqual of a Jest or Vitest suite at once
  enableCloseSnapshots()  for the snapshots that you have
  assertClose             in place of assert.equal or deepEqual, in any runner
If a result is off by far more than its last digits, look in the code for a floor, a sign or a comparison that it tips.`;

const OUT_OF_REACH = 'Out of its reach are the ** operator, WebAssembly, native code, browsers and Bun.';

const totalOf = ({ counts }: JitteredRun): number => counts.reduce((sum, count) => sum + count, 0);

function lineFor(run: JitteredRun): string {
  const outcome = run.status === 0 ? 'passed' : 'failed';
  if (run.seed === undefined) return `unmoved: ${outcome}.`;
  const total = totalOf(run);
  const byFunction = APPROXIMATED.map(({ name }, index) => ({ name, count: run.counts[index] }))
    .filter(({ count }) => count > 0)
    .toSorted((a, b) => b.count - a.count)
    .map(({ name, count }) => `${name} ${groupDigits(count)}`);
  return `seed ${run.seed}: ${outcome}, with ${counted(total, 'result')} moved${total === 0 ? '' : ` (${byFunction.join(', ')})`}.`;
}

function notesOnSnapshots(runs: readonly JitteredRun[]): string[] {
  const files = [...new Set(runs.flatMap(({ restored }) => restored))].map((path) => printable(relative('.', path)));
  const more = files.length > MOST_FILES ? `, and ${files.length - MOST_FILES} more` : '';
  return [
    runs.some(({ hasWithheld }) => hasWithheld) &&
      'Some snapshots do not exist yet. They were neither compared nor saved: write them in a plain run first.',
    files.length > 0 &&
      `The tests changed these files, which are now as they were: ${files.toSorted().slice(0, MOST_FILES).join(', ')}${more}.
A snapshot that a run writes or updates is not compared in it.`,
  ].filter((note) => note !== false);
}

function verdictOn(moved: readonly JitteredRun[], unmoved: JitteredRun | undefined): string {
  if (unmoved === undefined)
    return moved.some((run) => totalOf(run) > 0)
      ? `ulpwise jitter: no test failed when the results of Math were moved by one step.\n${OUT_OF_REACH}`
      : `ulpwise jitter: no result of Math was moved, so these runs say nothing about other engines.\n${OUT_OF_REACH}`;
  if (unmoved.status !== 0)
    return 'ulpwise jitter: the command also fails with nothing moved. Make it pass by itself, and then try again.';
  const failed = moved.find((run) => run.status !== 0 && totalOf(run) > 0);
  if (failed === undefined)
    return 'ulpwise jitter: a run failed though nothing was moved in it, and then passed. So a test is flaky.';
  return `ulpwise jitter: the tests that failed above depend on the last bit of Math, and may fail on another engine.
${CURES}
To repeat a failing run alone, give jitter --seed ${failed.seed}.`;
}

/** `unmoved` is the run that follows a failure. */
export function summaryOf(moved: readonly JitteredRun[], unmoved: JitteredRun | undefined): string {
  const runs = unmoved === undefined ? moved : [...moved, unmoved];
  return [runs.map(lineFor).join('\n'), ...notesOnSnapshots(runs), verdictOn(moved, unmoved)].join('\n\n');
}
