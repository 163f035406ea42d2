/** The records of one process or thread. They outlive each test file, and so hold nothing of its sandbox. */
import { type HostEvent, type HostName, type Place, placeKey, type Site, type Skipped } from '../figures.ts';
import { SensitivityTally } from '../sensitivity.ts';
import { RecordFile } from './record-file.ts';

const MOST_REASONS = 10;

type OpenSite = Site & { readonly sensitivity: SensitivityTally };

export class Ledger {
  private readonly file: RecordFile;
  private readonly sites = new Map<string, OpenSite>();
  private readonly skipped = new Map<string, Skipped>();
  private readonly events = new Set<string>();

  constructor(folder: string) {
    this.file = new RecordFile(folder);
  }

  /** It is saved once it is passed to `update`. */
  siteAt(place: Place): OpenSite {
    const key = placeKey(place);
    const { sites } = this;
    return sites.get(key) ?? sites.set(key, { place, sensitivity: new SensitivityTally(), matchers: [] }).get(key)!;
  }

  update(site: Site): void {
    this.file.update(site);
  }

  skip(given: string): void {
    const { skipped } = this;
    const reason = skipped.size < MOST_REASONS || skipped.has(given) ? given : 'of other errors';
    const record = skipped.get(reason) ?? skipped.set(reason, { reason, calls: 0 }).get(reason)!;
    record.calls++;
    this.file.update(record);
  }

  note(host: HostName, event: HostEvent['event']): void {
    const key = `${host} ${event}`;
    if (!this.events.has(key)) this.file.update({ host, event } satisfies HostEvent);
    this.events.add(key);
  }
}
