/** Which of the runner's matchers is calling an equality tester. It is not told, but the runner's own testers show it. */
import type { Tester } from '../../src/compare/engine/events.ts';
import { contextLayer, type Layer } from '../../src/precision/layer.ts';
import { tagOf } from '../../src/runtime/intrinsics.ts';

/** Whether extra keys are fine is for the runner's matcher to say, and not for the context. */
const LOOSE = contextLayer({ partial: false }, 'toEqual');
const STRICT = contextLayer({ partial: false, strict: true }, 'toStrictEqual');
const PARTIAL = contextLayer({ partial: true }, 'toMatchObject');

/** A bundler may add a number to a name. */
const RUNNERS_OWN = /^(iterable|subset|type|arrayBuffer|sparseArray)Equality(?:WithStack)?(?:\$?\d+)?$/;

export interface TesterMode {
  /** The mode, or each that it may be where the runner hides its testers. */
  readonly candidates: readonly Layer[];
  readonly usersTesters: readonly Tester[];
}

/** `context` is the tester's `this`, and `testers` its third argument, in which the user's come first. */
export function testerMode(context: unknown, testers: readonly Tester[]): TesterMode {
  // Bun compares in native code.
  if (tagOf(context) === 'ExpectMatcherContext') return { candidates: [LOOSE, STRICT, PARTIAL], usersTesters: testers };
  const usersTesters: Tester[] = [];
  let mode = LOOSE;
  let seenOwn = false;
  for (const tester of testers) {
    // Below the top level, `toMatchObject` swaps its tester for one without a name, which follows the runner's others.
    const role = seenOwn && tester.name === '' ? 'subset' : RUNNERS_OWN.exec(tester.name)?.[1];
    if (role === undefined) usersTesters.push(tester);
    else seenOwn = true;
    if (role === 'type') mode = STRICT;
    else if (role === 'subset' && mode === LOOSE) mode = PARTIAL;
  }
  return { candidates: [mode], usersTesters };
}
