/**
 * The names in Vitest's snapshot keys. Release 0.1.0 spelt two of them otherwise: it gave an unnamed `describe` a part,
 * and dropped the hint of an unnamed test. A test whose entries were stored that way keeps its old name.
 */
import type { Task } from '../vitest-internals.ts';
import type { SnapshotState } from './running-test.ts';

const JOINER = ' > ';

export interface NamedState extends Pick<SnapshotState, '_snapshotData' | '_counters' | '_uncheckedKeys'> {
  /** The entries as they were in the file. */
  readonly _initialData: Record<string, string | undefined>;
  /** Keeps the entries of a skipped test from being obsolete. */
  markSnapshotsAsCheckedForTest(name: string): void;
}

function suiteNames({ suite, file }: Task): string[] {
  return suite === undefined || suite === file ? [] : [...suiteNames(suite), suite.name];
}

export function nameOf(task: Task, hint: string | undefined): string {
  return [...suiteNames(task).filter(Boolean), task.name, ...(hint ? [hint] : [])].join(JOINER);
}

export function legacyNameOf(
  state: NamedState,
  task: Task,
  hint: string | undefined,
  isInline: boolean,
): string | undefined {
  const name = nameOf(task, hint);
  const title = [...suiteNames(task), task.name].join(JOINER);
  const legacy = title && hint ? title + JOINER + hint : title;
  // Before Vitest 3, which that release needed, the two are one object, and so show the entries of this run too.
  if (legacy === name || state._initialData === state._snapshotData) return undefined;
  const isKeyTaken = `${name} ${(state._counters.get(name) ?? 0) + 1}` in state._initialData;
  // An inline snapshot takes a number and stores no entry. An entry there means that it took none when that was written.
  if (isInline && isKeyTaken) return legacy;
  // The empty name is also the one that Vitest gives an unnamed test without a hint.
  if (legacy === '' && isKeyTaken) return undefined;
  return Object.keys(state._initialData).some((key) => key.replace(/ \d+$/, '') === legacy) ? legacy : undefined;
}

const SPARES_LEGACY_KEYS = Symbol.for('ulpwise.sparesLegacyKeys');

/** From now on, `-u` also keeps a skipped test's entries under its old name. Vitest 5 would delete them. */
export function spareLegacyKeys(state: object | undefined): void {
  if (state === undefined || !('_uncheckedKeys' in state) || SPARES_LEGACY_KEYS in state) return;
  const prototype = Object.getPrototypeOf(state) as NamedState;
  const mark = Reflect.get(prototype, 'markSnapshotsAsCheckedForTest');
  const withoutEmptyParts = (name: string): string => name.split(JOINER).filter(Boolean).join(JOINER) + JOINER;
  const legacyKeys = new WeakMap<NamedState, string[]>();
  Reflect.set(prototype, SPARES_LEGACY_KEYS, true);
  prototype.markSnapshotsAsCheckedForTest = function (this: NamedState, name) {
    mark.call(this, name);
    const keys = legacyKeys.get(this) ?? [...this._uncheckedKeys].filter((key) => key.split(JOINER).includes(''));
    legacyKeys.set(this, keys);
    for (const key of keys) {
      if (withoutEmptyParts(key.replace(/ \d+$/, '')).startsWith(withoutEmptyParts(name)))
        this._uncheckedKeys.delete(key);
    }
  };
}
