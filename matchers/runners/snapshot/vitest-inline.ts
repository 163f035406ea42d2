/** Writes inline snapshots under Vitest. */
import { byFile, editSource, fileFault, type InlineSnapshot, notWritten } from './inline-edits.ts';
import type { InlineCall } from './running-test.ts';

/** A text that Vitest is going to write. */
interface PendingEdit {
  readonly file: string;
  readonly snapshot: string;
  readonly line: number;
  readonly column: number;
}

export interface InlineState {
  _inlineSnapshots: PendingEdit[];
  readonly environment: {
    readSnapshotFile(path: string): Promise<string | null>;
    saveSnapshotFile(path: string, content: string): Promise<void>;
  };
  save(): Promise<unknown>;
}

/** Told why a snapshot was not written. It must not throw: an error while Vitest saves stops the whole worker. */
type OnRefusal = (message: string) => void;

interface OwnSnapshot extends InlineSnapshot {
  readonly onRefusal: OnRefusal;
}

const ownByState = new WeakMap<InlineState, Map<PendingEdit, OwnSnapshot>>();

/** Makes our edits, and moves Vitest's to where their calls then stand. */
async function writeOwn(state: InlineState, own: ReadonlyMap<PendingEdit, OwnSnapshot>): Promise<void> {
  const all = state._inlineSnapshots.flatMap((pending) => own.get(pending) ?? []);
  state._inlineSnapshots = state._inlineSnapshots.filter((pending) => !own.has(pending));
  for (const [file, snapshots] of byFile(all)) {
    let reasonFor: (snapshot: InlineSnapshot) => string | undefined;
    try {
      const source = (await state.environment.readSnapshotFile(file)) ?? '';
      const edited = editSource(source, snapshots);
      if (edited.source !== source) await state.environment.saveSnapshotFile(file, edited.source);
      for (const pending of state._inlineSnapshots)
        if (pending.file === file) Object.assign(pending, edited.moved(pending));
      reasonFor = (snapshot) => edited.refused.get(snapshot);
    } catch (error) {
      reasonFor = () => fileFault(error);
    }
    for (const snapshot of snapshots) {
      const reason = reasonFor(snapshot);
      if (reason !== undefined) snapshot.onRefusal(notWritten(snapshot, reason));
    }
  }
}

/** Takes over an edit that Vitest has just noted. It stays in Vitest's list till the end, so that a retry drops it. */
export function takeOverEdit(state: InlineState, pending: PendingEdit, call: InlineCall, onRefusal: OnRefusal): void {
  const known = ownByState.get(state);
  const own = known ?? new Map<PendingEdit, OwnSnapshot>();
  own.set(pending, { ...pending, call, text: pending.snapshot.trim(), onRefusal });
  if (known !== undefined) return;
  ownByState.set(state, own);
  const save = state.save.bind(state);
  state.save = async () => {
    await writeOwn(state, own);
    return save();
  };
}
