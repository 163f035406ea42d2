/**
 * Has Jest and Vitest compare snapshots and save none. `-u` is taken back, since under it every snapshot would pass. A
 * snapshot that is missing passes as it does in a plain run, so that it raises no alarm.
 */
import { filterField, JEST_MATCHERS, onDefine, type Owner } from '../../property-hooks.ts';

const withoutUpdate = (mode: unknown): unknown => (mode === 'all' ? 'new' : mode);

function guardJest(expectState: Owner, onWithheld: () => void): void {
  filterField(expectState, 'snapshotState', (state: Owner) => {
    state._updateSnapshot = withoutUpdate(state._updateSnapshot);
    function save(): object {
      if (state.added > 0) onWithheld();
      state.added = 0;
      return { deleted: false, saved: false };
    }
    // Our own inline matchers would put their writer in its place.
    filterField(state, 'save', () => save);
    return state;
  });
}

function guardVitest(snapshotOptions: Owner, onWithheld: () => void): void {
  filterField(snapshotOptions, 'updateSnapshot', withoutUpdate);
  filterField(snapshotOptions, 'snapshotEnvironment', (environment: Owner) =>
    Object.assign(environment, { saveSnapshotFile: async () => onWithheld() }),
  );
}

export function withholdSnapshots(global: typeof globalThis, onWithheld: () => void): void {
  onDefine(global, JEST_MATCHERS, (matchers: Owner | undefined) => {
    // Vitest has an object under this key too, with a getter for its state.
    const state: unknown = matchers && Object.getOwnPropertyDescriptor(matchers, 'state')?.value;
    if (state) guardJest(state, onWithheld);
  });
  onDefine(global, '__vitest_worker__', (worker: Owner | undefined) => {
    if (worker?.config?.snapshotOptions) guardVitest(worker.config.snapshotOptions, onWithheld);
  });
}
