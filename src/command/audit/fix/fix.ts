/** The flow of `--fix` after the first run. Only `--fix` loads this, and with it the parser. */
import { print, printToStderr, STATUS } from '../../output.ts';
import type { PassResult, TestCommand } from '../../test-command.ts';
import { runJittered } from '../../jitter/run.ts';
import { DEFAULT_SEEDS } from '../../jitter/seeds.ts';
import { AUDIT_VARIABLE } from '../../../runtime/audit-variable.ts';
import { printable } from '../../../runtime/quote.ts';
import { placeText } from '../finding-text.ts';
import { type JudgedSite, nameOf } from '../findings.ts';
import { passTitle } from '../passes.ts';
import { readRecords } from '../records.ts';
import type { Site } from '../figures.ts';
import type { MatcherCall } from './matcher-calls.ts';
import { type FilePlan, type Plan, planEdits, type PlannedEdit, seenIn } from './plan.ts';
import { checkWritten } from './rewrite.ts';
import { fixSummaryOf } from './summary.ts';

export interface FixResult {
  readonly status: number;
  /** The sites of the edited tests, if there are edits and they stay. */
  readonly sites?: readonly Site[];
}

interface AuditedRun extends PassResult {
  readonly sites: readonly Site[];
}

const SHOWN_LINES = 40;

/** A quiet run that stores no snapshot. Without a seed, no result is moved. */
async function runAudited(tests: TestCommand, title: string, seed?: number): Promise<AuditedRun> {
  const folder = tests.newFolder();
  const result = await runJittered(tests, seed, { title, quiet: true, env: { [AUDIT_VARIABLE]: folder } });
  return { ...result, sites: readRecords(folder).sites };
}

function giveUp(cause: string, status: number, output = ''): FixResult {
  const end = output.trimEnd().split('\n').slice(-SHOWN_LINES).join('\n');
  print(`${end === '' ? '' : `\n${end}\n`}\nulpwise audit --fix made no edit, because ${cause}.`);
  return { status };
}

/** An edit that the tests did not run under, as when they are compiled by another command, has not been tried. */
function untriedEdit(
  { file, edits }: FilePlan,
  calls: readonly MatcherCall[],
  sites: readonly Site[],
): PlannedEdit | undefined {
  const seen = seenIn(sites, file.path, calls);
  return edits.find((edit) => {
    const call = calls[file.calls.indexOf(edit.call)];
    const figures = seen.get(call)?.figures;
    if (figures?.calls !== edit.figures.calls) return true;
    try {
      checkWritten(call, figures);
      return false;
    } catch {
      return true;
    }
  });
}

/** It says so if a file keeps its edits, and never throws, so that the other files are put back all the same. */
function takeBack(file: FilePlan['file']): void {
  const name = printable(nameOf(file.path));
  try {
    if (!file.restore()) printToStderr(`ulpwise: ${name} was changed again after the edits, and keeps them.`);
  } catch (error) {
    printToStderr(`ulpwise: ${name} could not be put back: ${printable(String(error))}`);
  }
}

/** Makes the edits, and keeps them only if the tests then pass under them. */
async function tryEdits(tests: TestCommand, plan: Plan): Promise<FixResult> {
  let isKept = false;
  try {
    const calls = plan.files.map(({ file, edits }) => file.edit(edits.flatMap((edit) => edit.replacements)));
    const { status, output, sites } = await runAudited(tests, passTitle('edited'));
    if (status !== 0) return giveUp('the command failed with the edits', status, output);
    const untried = plan.files
      .map((each, at) => untriedEdit(each, calls[at], sites))
      .find((edit) => edit !== undefined);
    if (untried !== undefined) {
      const cause = `the one at ${placeText(untried.place)} did not run as written. If the tests are compiled, the command has to compile them`;
      return giveUp(cause, STATUS.findings);
    }
    isKept = true;
    print(`\n${fixSummaryOf(plan)}`);
    return { status, sites };
  } finally {
    if (!isKept) for (const { file } of plan.files) takeBack(file);
  }
}

/** `first` holds the sites of a run that started at `startedAt` and ended with `status`. */
export async function fix(
  tests: TestCommand,
  first: readonly JudgedSite[],
  { startedAt, status }: { startedAt: number; status: number },
): Promise<FixResult> {
  if (status !== 0) return giveUp('the command fails as it is', status);
  let plan = planEdits({ startedAt, first, repeated: [], jittered: [] });
  if (plan.files.length > 0) {
    const again = await runAudited(tests, passTitle('repeated'));
    if (again.status !== 0) return giveUp('the command failed when it was run again', again.status, again.output);
    const jittered: (readonly Site[])[] = [];
    for (const [index, seed] of DEFAULT_SEEDS.entries())
      jittered.push((await runAudited(tests, passTitle(index === 0 ? 'jittered' : 'opposite'), seed)).sites);
    plan = planEdits({ startedAt, first, repeated: [again.sites], jittered });
  }
  if (plan.files.length > 0) return tryEdits(tests, plan);
  print(`\n${fixSummaryOf(plan)}`);
  return { status };
}
