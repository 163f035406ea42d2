/**
 * Writes inline snapshots under Vitest. Its own writer finds a call by regular expressions: before version 4.1 it
 * knows no custom matcher, and since then it breaks the file if the precision is a variable or holds a stray brace or
 * quote. So Vitest only notes where each text goes, and the edits are made here, just before it saves its own.
 */
import { callAt, cannotWriteInline, type Edit, editFor, obstacleIn, offsetOf } from './call-source.ts';
import type { InlineCall } from './running-test.ts';

/** A text that Vitest is going to write. */
export interface PendingEdit {
  readonly file: string;
  readonly snapshot: string;
  line: number;
  column: number;
}

export interface InlineState {
  _inlineSnapshots: PendingEdit[];
  readonly environment: {
    readSnapshotFile(path: string): Promise<string | null>;
    saveSnapshotFile(path: string, content: string): Promise<void>;
  };
  save(): Promise<unknown>;
}

const callsByState = new WeakMap<InlineState, Map<PendingEdit, InlineCall>>();

function applied(source: string, edits: readonly Edit[]): string {
  return edits.reduceRight((rest, { start, end, text }) => rest.slice(0, start) + text + rest.slice(end), source);
}

/** Moves one of Vitest's own pending edits to where its call stands after ours. */
function follow(pending: PendingEdit, before: string, after: string, edits: readonly Edit[]): void {
  const from = offsetOf(before, pending.line, pending.column);
  const to = edits.reduce((at, { start, end, text }) => (end <= from ? at + text.length - (end - start) : at), from);
  const lines = after.slice(0, to).split('\n');
  pending.line = lines.length;
  pending.column = lines.at(-1)!.length;
}

/** Makes our edits, leaves the rest to Vitest, and returns an error for each call that cannot take its text. */
async function writeOurs(state: InlineState, calls: ReadonlyMap<PendingEdit, InlineCall>): Promise<Error[]> {
  const ours = state._inlineSnapshots.filter((pending) => calls.has(pending));
  state._inlineSnapshots = state._inlineSnapshots.filter((pending) => !calls.has(pending));
  const refusals: Error[] = [];
  for (const file of new Set(ours.map((pending) => pending.file))) {
    const source = (await state.environment.readSnapshotFile(file)) ?? '';
    const edits: Edit[] = [];
    for (const pending of ours.filter((each) => each.file === file)) {
      const { argumentCount, text } = calls.get(pending)!;
      const call = callAt(source, offsetOf(source, pending.line, pending.column));
      const obstacle =
        call === undefined
          ? 'its call was not found there'
          : obstacleIn(source, call, argumentCount, text !== undefined);
      if (obstacle === undefined) edits.push(editFor(source, call!, text !== undefined, pending.snapshot.trim()));
      else refusals.push(cannotWriteInline(file, pending.line, obstacle));
    }
    if (edits.length === 0) continue;
    edits.sort((a, b) => a.start - b.start);
    const edited = applied(source, edits);
    await state.environment.saveSnapshotFile(file, edited);
    for (const pending of state._inlineSnapshots) if (pending.file === file) follow(pending, source, edited, edits);
  }
  return refusals;
}

/** Takes over an edit that Vitest has just noted. It stays in Vitest's list till the end, so that a retry drops it. */
export function takeOverEdit(state: InlineState, pending: PendingEdit, call: InlineCall): void {
  const known = callsByState.get(state);
  const calls = (known ?? new Map<PendingEdit, InlineCall>()).set(pending, call);
  if (known !== undefined) return;
  callsByState.set(state, calls);
  const save = state.save.bind(state);
  state.save = async () => {
    const refusals = await writeOurs(state, calls);
    const status = await save();
    if (refusals.length > 0) throw new Error(refusals.map(({ message }) => message).join('\n'));
    return status;
  };
}
