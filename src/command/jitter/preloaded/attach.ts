/** Jitter's part in each process and thread of the tests. */
import fs from 'node:fs';
import { onEachRealm } from '../../realms.ts';
import { RECORDS, type Settings } from '../settings.ts';
import { Backups } from './backups.ts';
import { onFileChanges } from './file-changes.ts';
import { MoveCounts } from './move-counts.ts';
import { mathMover } from './moved-realms.ts';
import { newRecordName } from './record-name.ts';
import { withholdSnapshots } from './runner-snapshots.ts';
import { leaveWatchMode } from './watch-mode.ts';

const { existsSync, writeFileSync } = fs;

export function attachJitter(settings: Settings): void {
  const { seed, folder } = settings;
  const backups = new Backups(settings);
  const counts = new MoveCounts(folder, () => backups.atFirstMove());
  const move = seed === undefined ? undefined : mathMover(seed, counts.add);
  const noteWithheld = (): void => {
    if (existsSync(folder)) writeFileSync(newRecordName(folder) + RECORDS.withheld, '', 'utf8');
  };
  leaveWatchMode(process.argv);
  onFileChanges(backups);
  onEachRealm((global, isSandbox, run) => {
    move?.(global, isSandbox, run);
    withholdSnapshots(global, noteWithheld);
  });
}
