/** Puts back the snapshot and reference files that a run has changed. */
import { copyFileSync, existsSync, mkdirSync, readdirSync, readFileSync, rmdirSync, rmSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { printable } from '../../runtime/quote.ts';
import { RECORDS, TRACKED_FILES } from './settings.ts';

function removeNewFolders(folder: string, since: number): void {
  if (statSync(folder).birthtimeMs < since || readdirSync(folder).length > 0) return;
  rmdirSync(folder);
  removeNewFolders(dirname(folder), since);
}

/** Tells whether there was anything to undo. */
function restore(path: string, backup: string, since: number): boolean {
  const now = statSync(path, { throwIfNoEntry: false });
  if (now?.isFile() === false) return false;
  if (existsSync(backup)) {
    const wasTestsOwn = statSync(backup).mtimeMs >= since && !existsSync(dirname(path));
    if (wasTestsOwn || (now !== undefined && readFileSync(path).equals(readFileSync(backup)))) return false;
    mkdirSync(dirname(path), { recursive: true });
    copyFileSync(backup, path);
    return true;
  }
  if (now === undefined) return false;
  rmSync(path);
  removeNewFolders(dirname(path), since);
  return true;
}

/** For each file that may hold moved numbers, its copy from before the run's first write. The earliest comes first. */
function earliestBackups(folder: string): Map<string, string> {
  const names = readdirSync(folder).toSorted();
  const pathIn = (name: string): string => readFileSync(join(folder, name), 'utf8');
  const moved = new Set(names.filter((name) => name.endsWith(RECORDS.movedPath)).map(pathIn));
  const backups = new Map<string, string>();
  for (const name of names.filter((each) => each.endsWith(RECORDS.changedPath))) {
    const path = pathIn(name);
    if (moved.has(path) && !backups.has(path))
      backups.set(path, join(folder, name.replace(RECORDS.changedPath, RECORDS.formerBytes)));
  }
  return backups;
}

/** Gives the paths that were put back. `folder` has the run's records. */
export function restoreFiles(folder: string): string[] {
  const since = statSync(join(folder, TRACKED_FILES)).mtimeMs;
  const backups = earliestBackups(folder);
  const faults: string[] = [];
  // One file may be known by two paths, through a link. Its earliest copy must have the last word.
  const restored = [...backups].toReversed().filter(([path, backup]) => {
    try {
      return restore(path, backup, since);
    } catch (error) {
      faults.push(`${printable(path)} may hold moved numbers, and could not be put back: ${(error as Error).message}`);
      return false;
    }
  });
  if (faults.length > 0) throw new Error(`ulpwise: ${faults.join('\n')}`);
  return restored.map(([path]) => path);
}
