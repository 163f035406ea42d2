/** Maps. Keys that can be close without being the same, numbers and objects, pair one to one along with their values. */
import type { Policy } from '../../precision/policy.ts';
import type { Step } from '../../runtime/path.ts';
import { mapStep } from '../../value/containers/map.ts';
import { isHidden } from '../../value/pattern-matches.ts';
import { type Frame, Routine } from '../engine/frame.ts';
import type { Walk } from '../engine/walk.ts';
import { NO_PARTNER } from '../pairing/matching.ts';
import { countPairs, pairMembers, type Problem } from '../pairing/pair-members.ts';
import { keyDiffers } from './fields.ts';

interface Entry {
  readonly key: unknown;
  readonly value: unknown;
  readonly step: Step;
  readonly policy: Policy;
}

function entriesOf(map: ReadonlyMap<unknown, unknown>, policy: Policy): Entry[] {
  return Array.from(map, ([key, value], place) => {
    const step = mapStep(key, place);
    return { key, value, step, policy: policy.atKey(step) };
  });
}

function needsPairing({ key }: Entry): boolean {
  return typeof key === 'number' || typeof key === 'bigint' || (typeof key === 'object' && key !== null);
}

/** Pairs entries by their keys, and by their values too if `withValues`. */
function problemOf(
  walk: Walk,
  frame: Frame,
  received: readonly Entry[],
  expected: readonly Entry[],
  withValues: boolean,
): Problem {
  const keyPolicy = frame.policy.forMapKey();
  const visitEntries = (r: Entry, e: Entry): void => {
    function* compareEntries(_: Walk, entryFrame: Frame): Generator<void, void> {
      walk.visit(r.key, e.key, keyPolicy, e.step);
      if (walk.mustPause(entryFrame)) yield;
      if (withValues) walk.visit(r.value, e.value, e.policy, e.step);
      if (walk.mustPause(entryFrame)) yield;
    }
    walk.open(frame, undefined, new Routine(compareEntries));
  };
  return {
    received: { values: received.map(({ key }) => key), dtype: 'float64' },
    expected: { values: expected.map(({ key }) => key), dtype: 'float64' },
    policyOf: () => keyPolicy,
    visitPair: (r, e) => visitEntries(received[r], expected[e]),
  };
}

function* pairEntries(
  walk: Walk,
  frame: Frame,
  received: readonly Entry[],
  expected: readonly Entry[],
): Generator<void, void> {
  const problem = problemOf(walk, frame, received, expected, true);
  const pairing = yield* pairMembers(walk, frame, problem, walk.silent ? 'verdict' : 'report');
  yield* countPairs(walk, frame, problem, pairing, walk.surveying);
  const spareReceived = pairing.spareReceived.map((index) => received[index]);
  const spareExpected = pairing.spareExpected.map((index) => expected[index]);
  if (spareReceived.length + spareExpected.length === 0) return;
  if (walk.silent) return void walk.fail();

  // For the report: where the keys of two spare entries match, it is their values that differ.
  const byKey = yield* pairMembers(walk, frame, problemOf(walk, frame, spareReceived, spareExpected, false), 'report');
  for (const [index, { key, value, policy, step }] of spareExpected.entries()) {
    const partner = byKey.partners[index];
    if (partner !== NO_PARTNER) walk.visit(spareReceived[partner].value, value, policy, step);
    else
      walk.differ(
        { kind: 'missing', received: undefined, expected: typeof step === 'number' ? [key, value] : value },
        step,
      );
    if (walk.mustPause(frame)) yield;
  }
  for (const { key, value, step } of byKey.spareReceived.map((index) => spareReceived[index])) {
    walk.differ(
      { kind: 'extra', received: typeof step === 'number' ? [key, value] : value, expected: undefined },
      step,
    );
  }
}

export function* compareMaps(
  walk: Walk,
  frame: Frame,
  received: ReadonlyMap<unknown, unknown>,
  expected: ReadonlyMap<unknown, unknown>,
): Generator<void, void> {
  const [receivedEntries, expectedEntries] = [entriesOf(received, frame.policy), entriesOf(expected, frame.policy)];
  for (const entry of expectedEntries) {
    if (needsPairing(entry)) continue;
    const { key, value, policy, step } = entry;
    if (received.has(key)) walk.visit(received.get(key), value, policy, step);
    else keyDiffers(walk, 'missing', value, policy, step);
    if (walk.mustPause(frame)) yield;
  }
  for (const entry of receivedEntries) {
    if (!needsPairing(entry) && !expected.has(entry.key))
      keyDiffers(walk, 'extra', entry.value, entry.policy, entry.step);
  }
  if (walk.mustPause(frame)) yield;
  // An ignored number key may be absent from either side. An object key has a place in `expected` only.
  const counts = (entry: Entry): boolean =>
    needsPairing(entry) &&
    !(typeof entry.step === 'string' && entry.policy.skipped && isHidden(entry.value, entry.policy, walk.resolver));
  const [r, e] = [receivedEntries.filter(counts), expectedEntries.filter(counts)];
  if (r.length + e.length > 0) yield* pairEntries(walk, frame, r, e);
}
