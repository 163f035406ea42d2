/** Collects the records that the processes of a run have left. */
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { addCalls, type HostEvent, type HostName, placeKey, type Site, type Skipped } from './figures.ts';
import { addSensitivity } from './sensitivity.ts';

export interface Records {
  /** Whether any process loaded ulpwise or a host. */
  readonly wasReached: boolean;
  /** The hosts that were started, but whose own assertions were watched in no process. */
  readonly unwatched: readonly HostName[];
  readonly sites: readonly Site[];
  readonly skipped: readonly Skipped[];
}

function parse(line: string): Site | Skipped | HostEvent {
  let record: Site | Skipped | HostEvent | { figures: { calls: number } };
  try {
    record = JSON.parse(line) as typeof record;
  } catch {
    return { reason: 'a record was cut short, as by a full disk', calls: 1 };
  }
  if (!('figures' in record)) return record;
  return { reason: 'the project has an older ulpwise than this command. Update it', calls: record.figures.calls };
}

function addSite(all: Site, more: Site): void {
  addSensitivity(all.sensitivity, more.sensitivity);
  for (const calls of more.matchers) addCalls(all, calls);
}

export function readRecords(folder: string): Records {
  const files = readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((name) => name.endsWith('.jsonl'));
  const sites = new Map<string, Site>();
  const skipped = new Map<string, Skipped>();
  const hosts = { started: new Set<HostName>(), watched: new Set<HostName>() };
  for (const line of files.flatMap((name) => readFileSync(join(folder, name), 'utf8').split('\n'))) {
    if (line.trim() === '') continue;
    const record = parse(line);
    if ('host' in record) hosts[record.event].add(record.host);
    else if ('reason' in record)
      skipped.set(record.reason, { ...record, calls: record.calls + (skipped.get(record.reason)?.calls ?? 0) });
    else if (sites.has(placeKey(record.place))) addSite(sites.get(placeKey(record.place))!, record);
    else sites.set(placeKey(record.place), record);
  }
  return {
    wasReached: files.length > 0,
    unwatched: [...hosts.started].filter((host) => !hosts.watched.has(host)),
    sites: [...sites.values()],
    skipped: [...skipped.values()],
  };
}
