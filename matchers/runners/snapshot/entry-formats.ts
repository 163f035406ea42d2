/** How each runner names, prints and compares its entries. What it can, it asks of a stand-in for the runner's state. */
import type { EntryFormat, SnapshotState } from './running-test.ts';

/** An object that inherits from a runner's state but has these fields of its own, so that its methods change only them. */
function standIn<State extends object>(state: State, fields: object): State {
  return Object.create(state, Object.getOwnPropertyDescriptors(fields)) as State;
}

/** Fields with which a state's `match` finds no entry, writes none, and returns the text that it would have written. */
function noEntries(): object {
  return { _snapshotData: {}, _uncheckedKeys: new Set(), _updateSnapshot: 'none' };
}

/** Both runners put a line end before and after a text of several lines. */
function framed(text: string): string {
  return text.includes('\n') ? `\n${text}\n` : text;
}

function unframed(entry: string): string {
  const inner = entry.slice(1, -1);
  return inner.includes('\n') && framed(inner) === entry ? inner : entry;
}

function withLineFeeds(text: string): string {
  return text.replace(/\r\n?/g, '\n');
}

export function jestFormat(state: SnapshotState): EntryFormat {
  return {
    // Versions differ in how they spell line ends in a key. `fail` tells, and on a stand-in it changes nothing.
    keyFor(testName, count) {
      const fields = { _counters: new Map([[testName, count - 1]]), _uncheckedKeys: new Set() };
      return standIn(state as SnapshotState & { fail(testName: string): string }, fields).fail(testName);
    },
    serialize: (received) =>
      standIn(state, { ...noEntries(), _counters: new Map() }).match({ testName: '', received, isJudged: true }).actual,
    entryFor: framed,
    comparedText: (entry) => unframed(withLineFeeds(entry)),
  };
}

export function vitestFormat(state: SnapshotState): EntryFormat {
  return {
    keyFor: (testName, count) => `${testName} ${count}`,
    serialize(received) {
      const counter = { increment() {}, set() {}, get: () => 1 };
      const fields = { ...noEntries(), _counters: counter, unmatched: counter, _testIdToKeys: { get: () => [] } };
      return standIn(state, fields).match({ testId: '', testName: '', received, isJudged: true }).actual;
    },
    entryFor: framed,
    comparedText: (entry) => withLineFeeds(entry).trim(),
  };
}

/** The format of Vitest's `toMatchFileSnapshot` for one received value. A string is stored as it is. */
export function vitestFileFormat(state: SnapshotState, received: unknown): EntryFormat {
  const format = vitestFormat(state);
  const isText = typeof received === 'string';
  const keepsLineEnds = isText && received.includes('\r\n');
  const isBeforeVitest3 = !('_testIdToKeys' in state);
  return {
    ...format,
    serialize: (value) => (isText ? received : format.serialize(value)),
    entryFor: (text) => text,
    comparedText(entry) {
      const text = !keepsLineEnds && entry.includes('\r\n') ? withLineFeeds(entry) : entry;
      return isBeforeVitest3 ? text.trim() : text;
    },
  };
}
