/**
 * One snapshot's place in its runner. The runner keeps all the books: keys, counts, CI, `-u`, obsolete entries.
 * It can only compare texts, so a tolerant match hands it the stored text, and anything else another one.
 */
import type { Session } from '../../../src/compare/engine/walk.ts';
import { clip, printable } from '../../../src/runtime/quote.ts';
import { reasonOf } from '../../../src/snapshot/faults.ts';
import { parseSnapshot } from '../../../src/snapshot/parse.ts';
import { printSnapshot } from '../../../src/snapshot/print.ts';
import type { Draft, Store } from '../../snapshot/match-stored.ts';
import type { InlineCall, RunningTest, SnapshotState } from './running-test.ts';
import { withField } from './with-field.ts';

/** Makes pretty-format print a string as it is, whatever serializers the user has added. */
const AS_IT_IS = { plugins: [{ test: () => true, serialize: (text: string) => text }] };

/** A text as the runners keep it. */
function framed(text: string): string {
  return text.includes('\n') ? `\n${text}\n` : text;
}

/** The keys written in this run. Jest 29 still shows them to a retry, which may write them again. */
const writtenKeys = new WeakMap<SnapshotState, Set<string>>();

export class Slot implements Store {
  readonly title: string;
  readonly exists: boolean;
  readonly mayWrite: boolean;
  private readonly testName: string;
  private readonly key: string;
  private readonly stored: string | undefined;
  /** The stored text without the frame and the line ends that a runner or a checkout gave it. */
  private readonly text: string;
  private isUsed = false;

  constructor(
    private readonly test: RunningTest,
    hint: string | undefined,
    private readonly inline: InlineCall | undefined,
  ) {
    const { name, state, hintJoiner } = test;
    this.testName = hint && name ? name + hintJoiner + hint : name;
    this.key = test.keyFor(this.testName, (state._counters.get(this.testName) ?? 0) + 1);
    this.stored = inline === undefined ? state._snapshotData[this.key] : inline.text;
    this.text = String(this.stored).trim().replace(/\r\n?/g, '\n');
    this.title = `${inline === undefined ? 'snapshot' : 'inline snapshot'} \`${printable(clip(this.key, 120))}\``;
    this.exists = this.stored !== undefined;
    const isNew = !this.exists || writtenKeys.get(state)?.has(this.key) === true;
    this.mayWrite = !test.failing && (state._updateSnapshot === 'all' || (state._updateSnapshot === 'new' && isNew));
  }

  load(): unknown {
    try {
      return parseSnapshot(this.text);
    } catch (error) {
      const file = this.inline === undefined ? this.test.snapshotPath : this.test.testPath;
      const Kind = (error as Error).name === 'RangeError' ? RangeError : SyntaxError;
      throw new Kind(`ulpwise: cannot read the ${this.title} in ${printable(file)}: ${reasonOf(error)}`);
    }
  }

  draft(received: unknown, { plan, resolver }: Session): Draft {
    const text = printSnapshot(received, plan.root, resolver);
    return { value: parseSnapshot(text), commit: () => this.offer(text) };
  }

  keep(): void {
    const match = (): boolean => this.hand(this.text, framed(this.text));
    if (this.inline !== undefined) match();
    else withField(this.test.state._snapshotData, this.key, framed(this.text), match);
  }

  fail(): void {
    if (this.isUsed) return;
    const other = `not ${this.text}`;
    // Vitest throws if one call in a loop is handed different texts, so there it is the expected text that differs.
    const match = (): boolean => this.hand(this.inline === undefined ? other : this.text, other);
    withField(this.test.state, '_updateSnapshot', 'none', match);
  }

  private offer(text: string): boolean {
    const { state } = this.test;
    if (this.inline === undefined) writtenKeys.set(state, (writtenKeys.get(state) ?? new Set<string>()).add(this.key));
    return this.hand(text, this.stored);
  }

  private hand(received: string, inlineSnapshot: string | undefined): boolean {
    const { test, testName, inline } = this;
    const options = inline === undefined ? { isInline: false } : { isInline: true, inlineSnapshot };
    this.isUsed = true;
    return withField(test.state, test.formatField, AS_IT_IS, () =>
      test.match({ ...options, testName, received }, inline),
    );
  }
}
