/**
 * `enableCloseSnapshots`. Every snapshot matcher of Jest and Vitest ends in one call of its state's `match`, after it
 * has dealt with hints, property matchers and thrown errors. That call goes through the store of `toMatchCloseSnapshot`.
 */
import { closeSnapshotPlan } from '../../src/precision/assertion-plans.ts';
import { contextLayer, type Layer } from '../../src/precision/layer.ts';
import { clip, printable } from '../../src/runtime/quote.ts';
import { sharedState } from '../../src/runtime/shared-state.ts';
import { untilFileEnds } from '../../src/runtime/test-file.ts';
import type { MatcherCall } from '../context.ts';
import type {
  EntryAccess,
  EntryFormat,
  MatchOptions,
  MatchOutcome,
  SnapshotResult,
  SnapshotState,
} from '../runners/snapshot/running-test.ts';
import { errorWithLongStack } from '../runners/snapshot/stack-frames.ts';
import { CloseStore } from './close-store.ts';
import { matchStored } from './match-stored.ts';

export interface OwnOptions extends MatchOptions {
  readonly key?: string | undefined;
  /** The runner finds an inline snapshot's call in its stack. */
  readonly error?: Error | undefined;
  /** Jest's `test.failing`. */
  readonly testFailing?: boolean | undefined;
  /** The file of Vitest's `toMatchFileSnapshot`. */
  readonly rawSnapshot?: { readonly file: string; readonly content?: string | undefined } | undefined;
}

/** What differs between the runners. */
export interface OwnMatchers {
  formatFor(options: OwnOptions): EntryFormat;
  /** The matcher that the report is for. */
  caller(): Pick<MatcherCall, 'context' | 'name'>;
  /** Gets the report to the user. The runner has counted the mismatch. */
  onMismatch(failure: SnapshotResult, key: string, options: OwnOptions): void;
}

const WHERE_BOUNDS_GO =
  'This matcher takes no precision. Give one to withPrecision(), usePrecision() or enableCloseSnapshots().';

const shared = sharedState('own-matchers.1', () => ({
  /** `undefined` while the runner's matchers are left alone. */
  layer: undefined as Layer | undefined,
  states: new WeakSet<SnapshotState>(),
}));

/** Puts the precision of the runner's own matchers in force. `callee` is the public function. */
export function setOwnPrecision(callee: Function, precision: unknown = {}): void {
  const layer = contextLayer(precision, 'enableCloseSnapshots');
  if (layer.precision.byPath !== undefined) {
    throw new TypeError(
      'ulpwise: enableCloseSnapshots compares text, which has no paths for byPath. Use toMatchNumericSnapshot.',
    );
  }
  const previous = shared.layer;
  shared.layer = layer;
  untilFileEnds(callee, () => {
    shared.layer = previous;
  });
}

function judge(
  state: SnapshotState,
  match: (options: OwnOptions) => MatchOutcome,
  options: OwnOptions,
  runner: OwnMatchers,
): MatchOutcome {
  const { key, rawSnapshot: file, isInline, inlineSnapshot, testFailing = false } = options;
  let outcome!: MatchOutcome;
  const access: EntryAccess = {
    ...runner.formatFor(options),
    ...(key && { keyFor: () => key }),
    ...(file && { title: `file snapshot ${printable(clip(file.file, 160))}` }),
    state,
    failing: testFailing,
    match(handed) {
      const inFile = file && { isInline: false, rawSnapshot: { ...file, content: handed.inlineSnapshot } };
      return (outcome = match({ ...options, ...handed, ...inFile }));
    },
  };
  // As with an inline snapshot, the text of a file comes with the call.
  const inCall = file || isInline ? { text: file ? file.content : inlineSnapshot, argumentCount: 1 } : undefined;
  const store = Object.assign(new CloseStore(access, options.testName, inCall), { afterSuggestion: WHERE_BOUNDS_GO });
  if (!store.exists && !store.mayWrite) return match(options);

  const call = { ...runner.caller(), argument: 'snapshot', received: options.received, layer: shared.layer };
  const result = matchStored(call, () => closeSnapshotPlan(undefined, call.layer), store);
  if (result.pass) return outcome;
  runner.onMismatch(result, outcome.key, options);
  return { ...outcome, pass: false, actual: store.serialized, expected: store.load() };
}

export function isCloselyMatched(state: SnapshotState): boolean {
  return shared.states.has(state);
}

/** From now on, the state compares closely whenever a precision is in force for the runner's own matchers. */
export function matchClosely(state: SnapshotState, runner: OwnMatchers): void {
  shared.states.add(state);
  const match = Reflect.get(state, 'match');
  state.match = function (this: SnapshotState, options: OwnOptions) {
    if (shared.layer === undefined || options.isJudged) return match.call(this, options);
    // Vitest would take the stack itself, but by then our frames would have filled it.
    const error = options.error ?? (options.isInline ? errorWithLongStack() : undefined);
    return judge(this, (handed) => match.call(this, handed), { ...options, error }, runner);
  };
}
