/** What the user's own code says of a pair: a `byPath` function, an asymmetric matcher or an equality tester. */
import { isThenable } from '../runtime/intrinsics.ts';
import type { Step } from '../runtime/path.ts';
import { showArgument } from '../runtime/quote.ts';
import { refusal } from '../runtime/refusal.ts';
import { isScalar } from '../scalar/scalar.ts';
import { isStridedView, plainElement } from '../tensor/view.ts';
import { isAsymmetric, isMatcher } from '../value/kind.ts';
import type { Subject } from './engine/frame.ts';
import type { Walk } from './engine/walk.ts';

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

/** What the user's asymmetric matcher or equality testers say, in `toEqual`'s order, or `undefined` if nothing. */
export function usersVerdict(walk: Walk, received: unknown, expected: unknown): boolean | undefined {
  const testers = walk.host?.testers;
  if (isMatcher(expected)) {
    // A row of a tensor is shown as the array that it stands for.
    const isRow = isStridedView(received) && isStridedView(walk.top?.received);
    const shown = isRow ? received.toNested() : plainElement(received);
    const result = isAsymmetric(expected) ? expected.asymmetricMatch(shown, testers) : askBun(walk, shown, expected);
    if (isThenable(result)) throw refusal('its asymmetric matcher returned a Promise. It must be synchronous.');
    return Boolean(result);
  }
  if (testers === undefined || testers.length === 0 || (isScalar(received) && isScalar(expected))) return undefined;
  for (const tester of testers) {
    const verdict = tester.call({ equals: walk.host!.equals }, received, expected, [...testers]);
    if (verdict !== undefined) return verdict;
  }
  return undefined;
}
