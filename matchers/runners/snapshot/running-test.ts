/** What the snapshot matchers need of a runner, in terms that Jest and Vitest both meet. */
import type { MatcherContext } from '../../context.ts';

export type Count = 'added' | 'matched' | 'unmatched' | 'updated';

/** What Jest's and Vitest's snapshot states have in common. The fields with an underscore are private to them. */
export interface SnapshotState {
  readonly _snapshotData: Record<string, string | undefined>;
  readonly _counters: { get(name: string): number | undefined };
  _updateSnapshot: 'all' | 'new' | 'none';
  _inlineSnapshots: object[];
  match(options: object): { pass: boolean; actual: string };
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

/** The running test, in the same terms for every runner. */
export interface RunningTest {
  readonly state: SnapshotState;
  readonly testPath: string;
  readonly snapshotPath: string;
  /** The field of the state with the options for pretty-format. */
  readonly formatField: string;
  /** The test is expected to fail, so its value is no reference. */
  readonly failing: boolean;
  /** The name in the runner's keys for this test. */
  nameFor(hint: string | undefined): string;
  /** The name that release 0.1.0 used in its place, if the snapshot file was written that way. */
  legacyNameFor?(hint: string | undefined, isInline: boolean): string | undefined;
  keyFor(testName: string, count: number): string;
  /** The text that the runner's own `toMatchSnapshot` would store, with the user's serializers. It counts nothing. */
  serialize(received: unknown): string;
  /** The part of an entry that the runner's own `toMatchSnapshot` compares. */
  comparedText(entry: string): string;
  /** The same in each try of the test, and another for any other test, whatever its title. `undefined` if unknown. */
  identity(): unknown;
  /** The same throughout one try of the test, and another when it is retried. */
  attempt(): unknown;
  /** Calls the state's `match`, with these options and those that the runner needs. */
  match(options: object, inline: InlineCall | undefined): boolean;
  count(outcome: Count): void;
  /** Called before a mismatch is returned. */
  willFail?(): void;
}
