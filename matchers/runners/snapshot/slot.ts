/**
 * One snapshot's place in its runner. The runner keeps all the books: keys, counts, CI, `-u`, obsolete entries.
 * It can only compare texts, so a tolerant match hands it the stored text, and anything else another one.
 */
import { clip, printable } from '../../../src/runtime/quote.ts';
import type { EntryAccess, InlineCall, MatchOutcome, Review, SnapshotState } from './running-test.ts';
import { withField } from '../with-field.ts';

/** Makes pretty-format print a string as it is, whatever serializers the user has added. */
const AS_IT_IS = { plugins: [{ test: () => true, serialize: (text: string) => text }] };

/** The keys written in this run. Jest 29 still shows them to a retry, which may write them again. */
const writtenKeys = new WeakMap<SnapshotState, Set<string>>();

/** A store without its format, which a subclass adds. */
export abstract class Slot<Test extends EntryAccess> {
  readonly title: string;
  readonly exists: boolean;
  readonly mayWrite: boolean;
  /** The stored text, without what the runner does not compare. */
  protected readonly text: string;
  private readonly key: string;
  private readonly stored: string | undefined;
  private isUsed = false;

  constructor(
    protected readonly test: Test,
    private readonly testName: string,
    protected readonly inline?: InlineCall,
  ) {
    const { state } = test;
    this.key = test.keyFor(testName, (state._counters.get(testName) ?? 0) + 1);
    this.stored = inline === undefined ? state._snapshotData[this.key] : inline.text;
    this.text = test.comparedText(String(this.stored));
    this.title =
      test.title ?? `${inline === undefined ? 'snapshot' : 'inline snapshot'} \`${printable(clip(this.key, 120))}\``;
    this.exists = this.stored !== undefined;
    const isNew = !this.exists || writtenKeys.get(state)?.has(this.key) === true;
    this.mayWrite = !test.failing && (state._updateSnapshot === 'all' || (state._updateSnapshot === 'new' && isNew));
  }

  keep(): void {
    const entry = this.test.entryFor(this.text);
    const match = (): MatchOutcome => this.hand(this.text, entry);
    if (this.inline !== undefined) match();
    else withField(this.test.state._snapshotData, this.key, entry, match);
  }

  fail(replacement?: () => string | undefined): Review | undefined {
    if (this.isUsed) return undefined;
    const other = `not ${this.text}`;
    // Vitest throws if one call in a loop is handed different texts, so there it is the expected text that differs.
    const match = (): MatchOutcome => this.hand(this.inline === undefined ? other : this.text, other);
    const { key, update } = withField(this.test.state, '_updateSnapshot', 'none', match);
    const text = update && replacement?.();
    if (text === undefined) return undefined;
    return { type: 'snapshot', key, update: { ...update!, snapshot: this.test.entryFor(text) } };
  }

  protected offer(text: string): boolean {
    const { state } = this.test;
    if (this.inline === undefined) writtenKeys.set(state, (writtenKeys.get(state) ?? new Set<string>()).add(this.key));
    return this.hand(text, this.stored).pass;
  }

  private hand(received: string, inlineSnapshot: string | undefined): MatchOutcome {
    const { test, testName, inline } = this;
    const options = inline === undefined ? { isInline: false } : { isInline: true, inlineSnapshot };
    this.isUsed = true;
    const formatField = '_snapshotFormat' in test.state ? '_snapshotFormat' : 'snapshotFormat';
    return withField(test.state, formatField, AS_IT_IS, () =>
      test.match({ ...options, testName, received, isJudged: true }, inline),
    );
  }
}
