/**
 * Copies a snapshot or reference file before the tests change it, for the command to put back. The write itself goes
 * ahead, so that a test can read what it wrote. This serves our own files and the snapshots of any runner.
 */
import fs from 'node:fs';
import paths from 'node:path';
import { RECORDS, type Settings, TRACKED_FILES } from '../settings.ts';
import type { FileListener } from './file-changes.ts';
import { newRecordName } from './record-name.ts';
import { StoredResults } from './stored-results.ts';

// Taken before a test can mock them, and before they are wrapped.
const { copyFileSync, existsSync, readdirSync, renameSync, statSync, utimesSync, writeFileSync } = fs;
// oxlint-disable-next-line typescript/unbound-method -- it uses no `this`
const { join } = paths;

const isFolder = (path: string): boolean => existsSync(path) && statSync(path).isDirectory();

export class Backups implements FileListener {
  private readonly folder: string;
  private readonly stored: StoredResults;
  private readonly copied = new Set<string>();
  private readonly marked = new Set<string>();
  private readonly opened = new Set<string>();
  private hasMoved = false;

  constructor(settings: Settings) {
    this.folder = settings.folder;
    this.stored = new StoredResults(settings);
  }

  /** This thread has moved a result, which may reach a file that is open already. */
  atFirstMove(): void {
    this.hasMoved = true;
    for (const path of this.opened) this.beforeWrite(path);
  }

  beforeOpen(path: string): void {
    this.beforeWrite(path);
    if (this.copied.has(path)) this.opened.add(path);
  }

  /** A snapshot may be written by a thread that computed nothing. Another file is left to such a one, as to a build. */
  beforeWrite(path: string, source?: string): void {
    const kind = this.isRecording() ? this.stored.kindOf(path, source) : undefined;
    if (kind !== undefined) this.backUp(path, kind === 'snapshot' || this.hasMoved);
  }

  /** A removed reference stays away, as a test's clean-up wants, unless moved numbers are written in its place. */
  beforeRemoval(path: string): void {
    if (!this.isRecording()) return;
    if (!isFolder(path)) {
      const kind = this.stored.kindOf(path);
      if (kind !== undefined) this.backUp(path, kind === 'snapshot');
    } else if (this.stored.mayBeIn(path)) {
      for (const entry of readdirSync(path, { withFileTypes: true }))
        if (!entry.isSymbolicLink()) this.beforeRemoval(join(path, entry.name));
    }
  }

  beforeRename(source: string, path: string): void {
    this.beforeRemoval(source);
    this.beforeWrite(path, source);
    // Undoing the write alone would lose a file that was there before the run.
    if (this.marked.has(path) && statSync(source).mtimeMs < statSync(join(this.folder, TRACKED_FILES)).mtimeMs)
      this.backUp(source, true);
  }

  /** The folder is gone after the command has ended, and hidden under a mock of the whole disk. */
  private isRecording(): boolean {
    return existsSync(this.folder);
  }

  private backUp(path: string, mustBePutBack: boolean): void {
    const stats = statSync(path, { throwIfNoEntry: false });
    if (stats?.isFile() === false) return;
    if (!this.copied.has(path)) {
      const draft = newRecordName(this.folder);
      if (stats) {
        copyFileSync(path, draft);
        utimesSync(draft, stats.atime, stats.ctime);
      }
      // The name is taken after the copy and before the write. So the earliest of a path's copies is of the unchanged file.
      const name = newRecordName(this.folder);
      if (stats) renameSync(draft, name + RECORDS.formerBytes);
      writeFileSync(name + RECORDS.changedPath, path, 'utf8');
      this.copied.add(path);
    }
    if (mustBePutBack && !this.marked.has(path)) {
      writeFileSync(newRecordName(this.folder) + RECORDS.movedPath, path, 'utf8');
      this.marked.add(path);
    }
  }
}
