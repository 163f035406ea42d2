/** Writes inline snapshots under Jest. */
import { nodeModule } from '../../../src/runtime/node-module.ts';
import {
  byFile,
  DIFFERENT_VALUES,
  editSource,
  fileFault,
  findCall,
  type InlineSnapshot,
  notWritten,
} from './inline-edits.ts';
import type { InlineCall } from './running-test.ts';

/** A text that Jest is going to write. Its columns count from 1. */
interface PendingEdit {
  readonly frame: { readonly file: string; line: number; column: number };
  readonly snapshot: string;
}

export interface InlineState {
  _inlineSnapshots: PendingEdit[];
  readonly _prettierPath?: string | null;
  save(): unknown;
}

/** What is known of an edit only when the test file has run. */
interface Hindsight {
  /** Whether the try that made it is known to be its test's last. */
  isFromLastTry(): boolean;
  /** Whether another value has matched the text that it would replace. */
  isOldTextInUse(): boolean;
}

interface OwnSnapshot extends InlineSnapshot, Hindsight {
  readonly pending: PendingEdit;
}

const ownByState = new WeakMap<InlineState, OwnSnapshot[]>();

/** An edit that changes nothing, so that Jest still runs Prettier on the file. Jest prints `node` over its span. */
function emptyEdit({ frame, snapshot }: PendingEdit): PendingEdit {
  const node = { type: 'Identifier', name: '', start: 0, end: 0, loc: { start: { line: 1 }, end: { line: 1 } } };
  return Object.defineProperty({ frame, snapshot }, 'node', { get: () => node, set: () => {} });
}

/** Makes our edits in one file, moves Jest's to where their calls then stand, and returns what was not written. */
function writeFile(state: InlineState, file: string, snapshots: readonly OwnSnapshot[]): string[] {
  const fs = nodeModule('node:fs')!;
  const source = fs.readFileSync(file, 'utf8');
  const edited = editSource(source, snapshots);
  if (edited.source !== source) {
    fs.writeFileSync(file, edited.source, 'utf8');
    if (state._prettierPath && edited.refused.size === 0) state._inlineSnapshots.push(emptyEdit(snapshots[0].pending));
    for (const { frame } of state._inlineSnapshots) {
      if (frame.file !== file) continue;
      const { line, column } = edited.moved({ line: frame.line, column: frame.column - 1 });
      Object.assign(frame, { line, column: column + 1 });
    }
  }
  return [...edited.refused].map(([snapshot, reason]) => notWritten(snapshot, reason));
}

function writeOwn(state: InlineState, own: readonly OwnSnapshot[]): string[] {
  const left = new Set(state._inlineSnapshots);
  // Before 30.5, the retry of one test makes Jest forget the edits of all.
  const current = own.filter((snapshot) => left.delete(snapshot.pending) || snapshot.isFromLastTry());
  state._inlineSnapshots = [...left];
  const disputed = current.filter((snapshot) => snapshot.isOldTextInUse());
  const refusals = byFile(current.filter((snapshot) => !disputed.includes(snapshot))).flatMap(([file, snapshots]) => {
    try {
      return writeFile(state, file, snapshots);
    } catch (error) {
      return snapshots.map((snapshot) => notWritten(snapshot, fileFault(error)));
    }
  });
  // Jest applies its edits from last to first, each at the offsets of the unedited file.
  state._inlineSnapshots.sort(({ frame: a }, { frame: b }) => a.line - b.line || a.column - b.column);
  return [...refusals, ...disputed.map((snapshot) => notWritten(snapshot, DIFFERENT_VALUES))];
}

/** Takes over the edit that Jest has just noted. If its call cannot take the text, it drops the edit and says why. */
export function takeOverEdit(state: InlineState, call: InlineCall, hindsight: Hindsight): Error | undefined {
  const pending = state._inlineSnapshots.at(-1)!;
  const { file, line, column } = pending.frame;
  const snapshot = { file, line, column: column - 1, call, text: pending.snapshot.trim(), pending, ...hindsight };
  const found = findCall(nodeModule('node:fs')!.readFileSync(file, 'utf8'), snapshot);
  if (typeof found === 'string') {
    state._inlineSnapshots.pop();
    return new Error(notWritten(snapshot, found));
  }
  const own = ownByState.get(state) ?? [];
  if (own.push(snapshot) > 1) return undefined;
  ownByState.set(state, own);
  const save = state.save.bind(state);
  state.save = () => {
    const refusals = writeOwn(state, own);
    const status = save();
    if (refusals.length > 0) throw new Error(refusals.join('\n'));
    return status;
  };
  return undefined;
}
