/** Runs the user's command, and collects the records that its processes leave. */
import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { constants, tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import spawn from 'cross-spawn';
import { AUDIT_VARIABLE } from '../../runtime/audit-variable.ts';
import { addFigures, type Site, type Skipped } from '../figures.ts';

const INTERRUPTS = ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGQUIT'] as const;

export interface Records {
  /** Whether any process loaded ulpwise. */
  readonly wasLoaded: boolean;
  readonly sites: readonly Site[];
  readonly skipped: readonly Skipped[];
}

/** The end of a run: it was interrupted, could not start, or has a status as a shell would give it. */
export type Outcome =
  { interrupt: NodeJS.Signals } | { error: NodeJS.ErrnoException } | { status: number; records: Records };

export function statusAfter(signal: NodeJS.Signals): number {
  return 128 + constants.signals[signal];
}

function readRecords(folder: string): Records {
  const files = readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((name) => name.endsWith('.jsonl'));
  const sites = new Map<string, Site>();
  const skipped = new Map<string, Skipped>();
  for (const line of files.flatMap((name) => readFileSync(join(folder, name), 'utf8').split('\n'))) {
    if (line.trim() === '') continue;
    let record: Site | Skipped;
    try {
      record = JSON.parse(line) as Site | Skipped;
    } catch {
      record = { reason: 'a record was cut short, as by a full disk', calls: 1 };
    }
    if ('reason' in record) {
      skipped.set(record.reason, { ...record, calls: record.calls + (skipped.get(record.reason)?.calls ?? 0) });
      continue;
    }
    const key = `${record.file}:${record.line}`;
    if (sites.has(key)) addFigures(sites.get(key)!.figures, record.figures);
    else sites.set(key, record);
  }
  return { wasLoaded: files.length > 0, sites: [...sites.values()], skipped: [...skipped.values()] };
}

/** An interrupt is passed on, and the command is given its time to end. Its records are removed however it does. */
export async function runTests([command, ...args]: readonly string[]): Promise<Outcome> {
  let interrupt: NodeJS.Signals | undefined;
  let child: ReturnType<typeof spawn> | undefined;
  const passOn = (signal: NodeJS.Signals): void => {
    interrupt = signal;
    // On Windows the console has told the command already, and `kill` would give it no time.
    if (process.platform !== 'win32') child?.kill(signal);
  };
  for (const signal of INTERRUPTS) process.on(signal, passOn);
  const folder = mkdtempSync(resolve(tmpdir(), 'ulpwise-audit-'));
  try {
    const end = await new Promise<number | Error>((settle) => {
      // It runs no shell, but for a `.cmd` file such as `npx` on Windows, for which it escapes each argument.
      child = spawn(command, args, { stdio: 'inherit', env: { ...process.env, [AUDIT_VARIABLE]: folder } });
      child.on('error', settle).on('exit', (status, signal) => settle(status ?? statusAfter(signal!)));
    });
    if (interrupt !== undefined) return { interrupt };
    return typeof end === 'number' ? { status: end, records: readRecords(folder) } : { error: end };
  } finally {
    rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
    for (const signal of INTERRUPTS) process.off(signal, passOn);
  }
}
