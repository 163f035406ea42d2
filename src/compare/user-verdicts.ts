/** What the user's own code says of a pair: a `byPath` function, an asymmetric matcher or an equality tester. */
import { isArray, isThenable } from '../runtime/intrinsics.ts';
import type { Step } from '../runtime/path.ts';
import { showArgument } from '../runtime/quote.ts';
import { refusal } from '../runtime/refusal.ts';
import { isScalar } from '../scalar/scalar.ts';
import { isStridedView, plainElement } from '../tensor/view.ts';
import { isAsymmetric, isMatcher } from '../value/kind.ts';
import type { Subject } from './engine/frame.ts';
import type { Walk } from './engine/walk.ts';

/** How many levels of arrays an asymmetric matcher is shown negated under `upToSign`. It also ends a cycle. */
const DEEPEST_NEGATED = 4;

/** Calls the `byPath` function of this very path, if there is one, and notes a no. */
export function predicateHolds(walk: Walk, { received, expected, policy }: Subject, step: Step | undefined): boolean {
  if (policy.predicate === undefined || !walk.callsPredicates) return true;
  walk.step = step;
  const result: unknown = (0, policy.predicate)(plainElement(received), plainElement(expected));
  if (typeof result !== 'boolean') {
    throw refusal(
      `its byPath function returned ${isThenable(result) ? 'a Promise' : showArgument(result)}. It must return true or false.`,
    );
  }
  if (!result) walk.differ({ kind: 'predicate', received, expected, policy }, step);
  return result;
}

function askBun({ host }: Walk, received: unknown, matcher: unknown): boolean {
  if (host !== undefined) return host.equals(received, matcher);
  throw refusal("Bun's asymmetric matchers work only inside a matcher. Use toBeCloseToDeep, or a byPath function.");
}

function askMatcher(walk: Walk, received: unknown, matcher: unknown): unknown {
  if (!isAsymmetric(matcher)) return askBun(walk, received, matcher);
  const { host } = walk;
  try {
    return matcher.asymmetricMatch(received, host?.matchersUtil ?? host?.testers);
  } catch (error) {
    if (host !== undefined || !('jasmineToString' in matcher)) throw error;
    throw refusal(
      "this matcher of Jasmine's works only inside expect(). Use toBeCloseToDeep, or a byPath function.",
      error,
    );
  }
}

/** A number or an array with every sign changed. */
function withOtherSign(value: unknown, depth = 0): unknown {
  if (isArray(value) && depth < DEEPEST_NEGATED) return value.map((item) => withOtherSign(item, depth + 1));
  return typeof value === 'number' || typeof value === 'bigint' ? -value : value;
}

/** What the user's asymmetric matcher or equality testers say, in `toEqual`'s order, or `undefined` if nothing. */
export function usersVerdict(walk: Walk, subject: Subject): boolean | undefined {
  const { received, expected, policy } = subject;
  if (isMatcher(expected)) {
    // A row of a tensor is shown as the array that it stands for.
    const isRow = isStridedView(received) && isStridedView(walk.top?.received);
    const shown = isRow ? received.toNested() : plainElement(received);
    const result = askMatcher(walk, policy.state.negated ? withOtherSign(shown) : shown, expected);
    if (isThenable(result)) throw refusal('its asymmetric matcher returned a Promise. It must be synchronous.');
    return Boolean(result);
  }
  const { host } = walk;
  if (host === undefined || (isScalar(received) && isScalar(expected))) return undefined;
  for (const tester of host.testers) {
    const verdict = tester.call({ equals: host.equals }, received, expected, [...host.testers]);
    if (verdict !== undefined) return verdict;
  }
  return host.delegate?.(subject);
}
