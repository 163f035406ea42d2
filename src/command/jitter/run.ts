/** One run of the test command under jitter. */
import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Pass, PassResult, TestCommand } from '../test-command.ts';
import { APPROXIMATED } from './math/functions.ts';
import { JITTER_VARIABLE, RECORDS, type Settings, TRACKED_FILES } from './settings.ts';
import { restoreFiles } from './restore.ts';

export interface JitteredRun extends PassResult {
  readonly seed: number | undefined;
  /** How many results of each function were moved, in the order of `APPROXIMATED`. */
  readonly counts: readonly number[];
  /** Whether Jest or Vitest had a new snapshot to save. */
  readonly hasWithheld: boolean;
  /** The files that the tests changed, and that are now as they were. */
  readonly restored: readonly string[];
}

function readCounts(files: readonly string[]): number[] {
  // A thread that was ended as it made its file has left it empty.
  const threads = files.map((file) => new Float64Array(Uint8Array.from(readFileSync(file)).buffer));
  return APPROXIMATED.map((_, index) => threads.reduce((sum, counts) => sum + (counts.at(index) ?? 0), 0));
}

/** Those of the whole repository, named from the working folder. Without git, or outside a repository, it is empty. */
function listTrackedFiles(): string {
  return spawnSync('git', ['ls-files', '-z', ':/'], { encoding: 'utf8', maxBuffer: Infinity }).stdout ?? '';
}

/** Without a seed nothing is moved, and all else is the same. No snapshot is stored, even if the run is interrupted. */
export async function runJittered(tests: TestCommand, seed: number | undefined, pass: Pass = {}): Promise<JitteredRun> {
  const folder = tests.newFolder();
  const settings: Settings = { seed, folder, project: process.cwd() };
  const env = { ...pass.env, [JITTER_VARIABLE]: JSON.stringify(settings) };
  writeFileSync(join(folder, TRACKED_FILES), listTrackedFiles());
  let result: PassResult;
  let restored: string[];
  try {
    result = await tests.run({ ...pass, env, input: false });
  } finally {
    restored = restoreFiles(folder);
  }
  const records = readdirSync(folder).map((name) => join(folder, name));
  const counts = readCounts(records.filter((name) => name.endsWith(RECORDS.counts)));
  return { ...result, seed, counts, restored, hasWithheld: records.some((name) => name.endsWith(RECORDS.withheld)) };
}
