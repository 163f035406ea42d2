/** Counts a thread's moves, and keeps them on disk: runners end their workers without notice. */
import fs from 'node:fs';
import timers from 'node:timers';
import { APPROXIMATED } from '../math/functions.ts';
import { RECORDS } from '../settings.ts';
import { newRecordName } from './record-name.ts';

// Taken before a test can mock them.
const { openSync, writeSync } = fs;
const { setImmediate } = timers;
const { queueMicrotask } = globalThis;

/** So many writes come as soon as the running code ends. Later ones wait, lest a loop of `await`s write in each round. */
const PROMPT_WRITES = 100;

export class MoveCounts {
  private readonly counts = new Float64Array(APPROXIMATED.length);
  private descriptor: number | undefined;
  private writes = 0;
  private isWriteDue = false;

  constructor(
    private readonly folder: string,
    private readonly atFirstMove: () => void,
  ) {
    process.on('exit', () => this.isWriteDue && this.write());
  }

  readonly add = (index: number): void => {
    this.counts[index]++;
    if (!this.isWriteDue) this.scheduleWrite();
  };

  private scheduleWrite(): void {
    if (this.writes === 0) this.write();
    this.isWriteDue = true;
    if (this.writes < PROMPT_WRITES) queueMicrotask(() => this.write());
    else setImmediate(() => this.write()).unref();
  }

  private write(): void {
    this.isWriteDue = false;
    try {
      if (this.writes++ === 0) this.atFirstMove();
      this.descriptor ??= openSync(newRecordName(this.folder) + RECORDS.counts, 'w');
      writeSync(this.descriptor, this.counts, 0, this.counts.byteLength, 0);
    } catch {
      // A process that outlives the command has no folder left. A count is no reason to fail a test.
    }
  }
}
