/** What the snapshot matchers need of a runner, in terms that Jest and Vitest both meet. */
import type { MatcherContext, MatcherResult } from '../../context.ts';

export type Count = 'added' | 'matched' | 'unmatched' | 'updated';

/** What a matcher hands to its runner's snapshot state. Each runner adds fields of its own. */
export interface MatchOptions {
  readonly testName: string;
  readonly received: unknown;
  readonly isInline?: boolean;
  readonly inlineSnapshot?: string | undefined;
  /** Marks a call of ours, which `enableCloseSnapshots` must not judge a second time. */
  readonly isJudged?: boolean;
}

/** What Vitest 5 writes if a failed snapshot is accepted in its review. */
export interface Review {
  readonly type: 'snapshot';
  readonly key: string;
  readonly update: { readonly type: string; readonly file: string; readonly snapshot: string };
}

export interface MatchOutcome {
  readonly pass: boolean;
  readonly key: string;
  readonly actual: string;
  readonly expected?: string | undefined;
  readonly update?: Review['update'] | undefined;
}

export interface SnapshotResult extends MatcherResult {
  meta?: Review | undefined;
}

/** What Jest's and Vitest's snapshot states have in common. The fields with an underscore are private to them. */
export interface SnapshotState {
  readonly _snapshotData: Record<string, string | undefined>;
  readonly _counters: { get(name: string): number | undefined };
  readonly _uncheckedKeys: Set<string>;
  _updateSnapshot: 'all' | 'new' | 'none';
  _inlineSnapshots: object[];
  match(options: object): MatchOutcome;
}

/** The `this` of a snapshot matcher. Each runner adds its own. */
export interface SnapshotContext extends MatcherContext {
  readonly snapshotState?: SnapshotState | undefined;
  readonly testPath?: string | undefined;
}

/** How an inline matcher was called. */
export interface InlineCall {
  readonly text: string | undefined;
  readonly argumentCount: number;
}

/** How a runner names, prints and compares its entries. */
export interface EntryFormat {
  keyFor(testName: string, count: number): string;
  /** The text that the runner's own `toMatchSnapshot` would store, with the user's serializers. It counts nothing. */
  serialize(received: unknown): string;
  /** A serialized text as the runner stores it. */
  entryFor(text: string): string;
  /** The part of an entry that the runner's own matcher compares. */
  comparedText(entry: string): string;
}

/** What one assertion needs to reach its entry. */
export interface EntryAccess extends EntryFormat {
  readonly state: SnapshotState;
  /** The test is expected to fail, so its value is no reference. */
  readonly failing: boolean;
  /** What messages call the entry. Default: its key. */
  readonly title?: string;
  /** Calls the state's `match`, with these options and those that the runner needs. */
  match(options: MatchOptions, inline: InlineCall | undefined): MatchOutcome;
}

/** The running test, in the same terms for every runner. */
export interface RunningTest extends EntryAccess {
  readonly testPath: string;
  readonly snapshotPath: string;
  /** The runner can offer a failed snapshot for review. */
  readonly hasReview?: boolean;
  /** The name in the runner's keys for this test. */
  nameFor(hint: string | undefined): string;
  /** The name that release 0.1.0 used in its place, if the snapshot file was written that way. */
  legacyNameFor?(hint: string | undefined, isInline: boolean): string | undefined;
  /** The same in each try of the test, and another for any other test, whatever its title. `undefined` if unknown. */
  identity(): unknown;
  /** The same throughout one try of the test, and another when it is retried. */
  attempt(): unknown;
  count(outcome: Count): void;
  /** Has the test run again when this file changes, in a runner that skips what has not. */
  dependOn?(path: string): void;
  /** Called before a mismatch is returned. It may throw the failure itself. */
  willFail(result: SnapshotResult): void;
}
