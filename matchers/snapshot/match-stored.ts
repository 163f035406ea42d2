/** The life of a snapshot, wherever it is stored. */
import { audit } from '../../src/compare/audit-hook.ts';
import { startSession } from '../../src/compare/session.ts';
import type { Session } from '../../src/compare/engine/walk.ts';
import type { Plan } from '../../src/precision/plan.ts';
import { analyse } from '../../src/report/analyse.ts';
import { mismatchOf } from '../compare-values.ts';
import { type MatcherCall, type MatcherResult, messageOf } from '../context.ts';
import type { Review, SnapshotResult } from '../runners/snapshot/running-test.ts';

/** A value in its stored form, not yet written. */
export interface Draft {
  /** What a later run would read back. */
  readonly value: unknown;
  /** What would be written. It is asked only of a store that writes text. */
  text(): string;
  /** Writes it, or has the runner do so. Returns false if the runner declines, and has counted a mismatch. */
  commit(): boolean;
}

/** The place of one snapshot. An assertion ends with one call of `keep`, `fail` or a draft's `commit`. */
export interface Store {
  /** What messages call it. */
  readonly title: string;
  readonly exists: boolean;
  readonly mayWrite: boolean;
  /** A sentence to follow the precision that a report suggests. */
  readonly afterSuggestion?: string;
  /** The value and the session to compare with, where this kind of snapshot has its own. It is called first. */
  prepare?(received: unknown, session: Session): [received: unknown, session: Session];
  /** A sentence on what made the two differ, where the report would not show it. */
  causeOf?(received: unknown, stored: unknown): string | undefined;
  /** The stored value. It throws a `SyntaxError` or `RangeError` if that is damaged. */
  load(received: unknown, session: Session): unknown;
  /** The message in place of `load`'s, if what is stored is sound but in another format. */
  whyUnreadable?(received: unknown): string | undefined;
  draft(received: unknown, session: Session): Draft;
  /** Counts a match, and leaves what is stored as it is, byte for byte. */
  keep(): void;
  /**
   * Counts a mismatch. It writes nothing, even under `-u`, and what is stored does not become obsolete. Where the
   * runner has a review, it returns the offer to store the text that `replacement` gives.
   */
  fail(replacement?: () => string | undefined): Review | undefined;
}

const PASSED: MatcherResult = { pass: true, message: () => '' };

function isDamage(error: unknown): error is Error {
  return /^(Syntax|Range)Error$/.test((error as Error).name);
}

/** The text that `-u` would store, unless it would refuse to. */
function replacementFor(received: unknown, session: Session, store: Store): string | undefined {
  try {
    const draft = store.draft(received, session);
    return analyse(session, received, draft.value).findings === undefined ? draft.text() : undefined;
  } catch {
    // The mismatch is the failure to show. A run with -u says why the value cannot be stored.
    return undefined;
  }
}

function judge(call: MatcherCall, session: Session, store: Store): SnapshotResult {
  const { received } = call;
  const mismatch = (expected: unknown, headline: string): MatcherResult | undefined =>
    mismatchOf(call, session, expected, {
      opening: () => [headline, store.causeOf?.(received, expected)].filter(Boolean).join('\n'),
      afterSuggestion: store.afterSuggestion,
      // A snapshot that is about to be replaced is no failure.
      needsPicture: !store.mayWrite,
    });
  const load = (): { value: unknown } | undefined => {
    try {
      return store.exists ? { value: store.load(received, session) } : undefined;
    } catch (error) {
      if (!isDamage(error)) throw error;
      if (store.mayWrite) return undefined;
      const message = store.whyUnreadable?.(received) ?? `${error.message} Restore it, or run with -u to replace it.`;
      throw Object.assign(error, { message });
    }
  };

  const stored = load();
  const missing = `The ${store.title} does not exist, and was not written, as is usual in CI. Run with -u to write it.`;
  const failure =
    stored === undefined
      ? { pass: false, message: () => messageOf(call, () => missing) }
      : mismatch(stored.value, `The ${store.title} does not match. If the change is meant, run with -u.`);
  if (failure === undefined) {
    store.keep();
    audit?.record(session, received, stored!.value);
    return PASSED;
  }
  if (store.mayWrite) {
    const draft = store.draft(received, session);
    // This also tries the patterns and predicates, so that nothing is written that the next run would fail.
    const unfit = mismatch(draft.value, `The ${store.title} was not written, since the value would not match it.`);
    if (unfit === undefined) return draft.commit() ? PASSED : failure;
    store.fail();
    return unfit;
  }
  const meta = store.fail(stored && (() => replacementFor(received, session, store)));
  return meta === undefined ? failure : { ...failure, meta };
}

/** Compares a value with its snapshot, and writes the snapshot where the runner would write one of its own. */
export function matchStored(call: MatcherCall, plan: () => Plan, store: Store): SnapshotResult {
  try {
    // Equality testers are left out, as they are from the runners' own snapshots: stored data has lost its classes.
    const usual = startSession(plan());
    const [received, session] = store.prepare?.(call.received, usual) ?? [call.received, usual];
    return judge({ ...call, received }, session, store);
  } catch (error) {
    store.fail();
    throw error;
  }
}
