/**
 * Puts inline snapshots into the source of a test. The runners' own writers can break the file: Vitest's finds a call
 * by regular expressions, which a variable or a stray brace in the precision defeats, and Jest's needs its edits to
 * arrive in order and not to lie within each other. So a runner only notes where each text goes, and the edits are
 * made here, just before it makes its own.
 */
import { nodeModule } from '../../../src/runtime/node-module.ts';
import { reasonOf } from '../../../src/snapshot/faults.ts';
import { type Call, callAt, type Edit, editFor, holdsText, LINE_END, obstacleIn, offsetOf } from './call-source.ts';
import type { InlineCall } from './running-test.ts';

/** A place in a source file, by its line from 1 and its column from 0. */
export interface Position {
  readonly line: number;
  readonly column: number;
}

/** A text that is to be stored in the call at a position. */
export interface InlineSnapshot extends Position {
  readonly file: string;
  readonly call: InlineCall;
  readonly text: string;
}

export interface EditedSource {
  readonly source: string;
  /** The reason for each snapshot that is not in it. */
  readonly refused: ReadonlyMap<InlineSnapshot, string>;
  /** Where a position of the old source is in this one. */
  moved(position: Position): Position;
}

export const DIFFERENT_VALUES = 'its call ran with different values, and holds only one. Use toMatchNumericSnapshot.';
const HAS_CHANGED = 'the file has changed since it was loaded. Run the test again.';

export function notWritten({ file, line }: InlineSnapshot, reason: string): string {
  return `ulpwise: the inline snapshot at ${file}:${line} was not written, since ${reason}`;
}

/** The reason to give when reading or writing the file has thrown. */
export function fileFault(error: unknown): string {
  return `the file could not be replaced: ${reasonOf(error)}`;
}

/** The call that takes a snapshot, why it cannot, or `undefined` if another test file has stored that text already. */
export function findCall(source: string, snapshot: InlineSnapshot): Call | string | undefined {
  const { argumentCount, text: oldText } = snapshot.call;
  const call = callAt(source, offsetOf(source, snapshot.line, snapshot.column));
  if (call === undefined) return `its call was not found there: it is not called by its name, or ${HAS_CHANGED}`;
  if (oldText === undefined && call.args.length > argumentCount && /['"`]/.test(source[call.args.at(-1)!.start])) {
    return holdsText(source, call, snapshot.text) ? undefined : HAS_CHANGED;
  }
  const obstacle = obstacleIn(source, call, snapshot.call);
  if (obstacle !== undefined) return obstacle;
  if (oldText === undefined || holdsText(source, call, oldText)) return call;
  return holdsText(source, call, snapshot.text) ? undefined : HAS_CHANGED;
}

/** Bytes that are not UTF-8 were read as U+FFFD, and writing that back would lose them. */
function wasReadWhole(file: string, source: string): boolean {
  return !source.includes('\uFFFD') || nodeModule('node:fs')?.readFileSync(file).equals(Buffer.from(source)) === true;
}

function shifted(offset: number, edits: readonly Edit[]): number {
  return edits.reduce((at, { start, end, text }) => (end <= offset ? at + text.length - (end - start) : at), offset);
}

/** Works out the new source of one file, and reads each text back from it. It writes nothing. */
export function editSource(source: string, snapshots: readonly InlineSnapshot[]): EditedSource {
  const refuseAll = (reason: string): EditedSource => ({
    source,
    refused: new Map(snapshots.map((snapshot) => [snapshot, reason])),
    moved: (position) => position,
  });
  if (!wasReadWhole(snapshots[0].file, source)) return refuseAll('the file is not UTF-8. Save it as UTF-8.');

  const refused = new Map<InlineSnapshot, string>();
  const byCall = new Map<number, { call: Call; snapshot: InlineSnapshot }>();
  for (const snapshot of snapshots) {
    const call = findCall(source, snapshot);
    if (typeof call === 'string') refused.set(snapshot, call);
    if (typeof call !== 'object') continue;
    const first = byCall.get(call.start)?.snapshot;
    if (first === undefined) byCall.set(call.start, { call, snapshot });
    else if (first.text !== snapshot.text) refused.set(first, DIFFERENT_VALUES);
  }
  const accepted = [...byCall.values()].filter(({ snapshot }) => !refused.has(snapshot));
  const edits = accepted
    .map(({ call, snapshot }) => editFor(source, call, snapshot.call.text !== undefined, snapshot.text))
    .toSorted((a, b) => a.start - b.start);
  const edited = edits.reduceRight(
    (rest, { start, end, text }) => rest.slice(0, start) + text + rest.slice(end),
    source,
  );

  const readsBack = accepted.every(({ call, snapshot }) => {
    const now = callAt(edited, shifted(call.start, edits));
    return now !== undefined && holdsText(edited, now, snapshot.text);
  });
  if (!readsBack) return refuseAll('the edited file did not read back. Use toMatchNumericSnapshot.');
  return {
    source: edited,
    refused,
    moved({ line, column }) {
      const lines = edited.slice(0, shifted(offsetOf(source, line, column), edits)).split(LINE_END);
      return { line: lines.length, column: lines.at(-1)!.length };
    },
  };
}

/** The snapshots of each file. */
export function byFile<Each extends InlineSnapshot>(snapshots: readonly Each[]): [string, Each[]][] {
  const files = new Set(snapshots.map(({ file }) => file));
  return [...files].map((file) => [file, snapshots.filter((snapshot) => snapshot.file === file)]);
}
