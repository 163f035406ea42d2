/** `transposed`, `shifted` and `reordered`: the right numbers are in the wrong places. */
import { isArray } from '../../../runtime/intrinsics.ts';
import { sizeOf } from '../../../tensor/layout.ts';
import { isStridedView, type StridedView } from '../../../tensor/view.ts';
import { measure } from '../../../value/measure.ts';
import { isSequence, isSparse, itemOf, lengthOf, type Sequence } from '../../../value/sequence.ts';
import { toView } from '../../../value/to-view.ts';
import type { Hint } from '../../comparison.ts';
import { type Failure, passesWith, remedyOf } from '../remedy.ts';
import { commonFrame } from '../../measuring/tally.ts';
import { hintWith, optionsAt, receivedAt, type Scope, scopeOf, wouldPass } from './scope.ts';
import { stepsTo } from '../../../compare/engine/frame.ts';

/** Nested arrays larger than this are not copied for the sake of a hint. */
const LARGEST_COPY = 2 ** 24;

const HIGHEST_RANK = 6;

/** With nothing to screen them by, only lists this short are tried in another order. */
const LONGEST_UNSCREENED = 300;

function shapeIn({ session }: Failure, value: unknown): readonly number[] | undefined {
  const { shape, dtypes, ragged } = measure(value, session.resolver);
  return ragged === undefined && !dtypes.has(undefined) && !isSparse(value) ? shape : undefined;
}

/** Follows indices into an array. */
function elementAt({ session }: Failure, root: unknown, index: readonly number[]): unknown {
  return index.reduce((value: unknown, at) => itemOf(session.resolver.resolve(value) as Sequence, at), root);
}

function axisOrders(rank: number): number[][] {
  const axes = Array.from({ length: rank }, (_, axis) => axis);
  if (rank === 2) return [[1, 0]];
  const [outer, [a, b, c]] = [axes.slice(0, -3), axes.slice(-3)];
  return [[...outer, a, c, b], [...outer, b, a, c], [...outer, c, a, b], [...outer, b, c, a], axes.toReversed()];
}

function transposedIn(failure: Failure, scope: Scope): Hint | undefined {
  const { plan, resolver } = failure.session;
  const [from, to] = [shapeIn(failure, scope.received), shapeIn(failure, scope.expected)];
  if (from === undefined || from.length !== to?.length || sizeOf(from) !== sizeOf(to)) return undefined;
  const isTooLarge = from.length > HIGHEST_RANK || (!isStridedView(scope.received) && sizeOf(from) > LARGEST_COPY);
  if (isTooLarge || sizeOf(from) === 0) return undefined;
  const view = (): StridedView => toView(scope.received, resolver);
  const subject = `${receivedAt(scope)} would pass transposed`;
  if (from.length === 1) {
    const side = Math.sqrt(from[0]);
    if (side !== 3 && side !== 4) return undefined;
    const received = view().reshape([side, side]).transpose().reshape(from);
    const message = `${subject}, as a ${side} × ${side} matrix. Is one side column-major?`;
    return wouldPass(failure, { ...scope, received }) ? { kind: 'transposed', message } : undefined;
  }
  // A few elements are tried first where each has a verdict of its own, so that a wrong guess copies nothing.
  const shares = plan.usesNests || scope.policy.unordered ? [] : [0.31, 0.57, 0.83];
  const agreesAt = (share: number, axes: number[]): boolean => {
    const index = to.map((length, axis) => Math.floor(length * ((share * (axis + 1)) % 1)));
    const source = index.map((_, axis) => index[axes.indexOf(axis)]);
    const policy = index.reduce((above, at) => above.atIndex(at), scope.policy);
    const received = elementAt(failure, scope.received, source);
    return wouldPass(failure, { received, expected: elementAt(failure, scope.expected, index), policy });
  };
  const order = axisOrders(from.length)
    .filter((axes) => axes.every((axis, at) => from[axis] === to[at]))
    .filter((axes) => shares.every((share) => agreesAt(share, axes)))
    .find((axes) => wouldPass(failure, { ...scope, received: view().transpose(axes) }));
  const how = order && from.length > 2 ? `, with its axes in the order [${order.join(', ')}]` : '';
  return order && { kind: 'transposed', message: `${subject}${how}.` };
}

/** A sequence without its first or its last place on one axis. */
function trimmed(value: unknown, axis: number, start: 0 | 1): unknown {
  const range = start === 1 ? ([1, null] as const) : ([0, -1] as const);
  if (isStridedView(value))
    return value.shape.length > axis ? value.slice(...(axis === 0 ? [range] : [null, range])) : undefined;
  if (!isArray(value)) return undefined;
  return axis === 0 ? value.slice(range[0], range[1] ?? undefined) : value.map((row) => trimmed(row, 0, start));
}

function shiftedIn(failure: Failure, scope: Scope): Hint | undefined {
  const { tally, session } = failure;
  const { shape, ragged } = measure(scope.expected, session.resolver);
  if (Math.max(tally.pairs + tally.others, tally.causes.errors.count) < 2 || ragged !== undefined) return undefined;
  for (const axis of [0, 1]) {
    // Two or three items that happen to line up are no evidence.
    if (!(shape[axis] >= 3) || sizeOf(shape) < 4 || (axis === 1 && sizeOf(shape) > LARGEST_COPY)) continue;
    const passesAs = (received: unknown, expected: unknown): boolean =>
      received !== undefined && expected !== undefined && wouldPass(failure, { ...scope, received, expected });
    const late = ([1, 0] as const).find((start) =>
      passesAs(trimmed(scope.received, axis, start), trimmed(scope.expected, axis, start === 1 ? 0 : 1)),
    );
    const middleOf = (side: unknown): unknown => trimmed(trimmed(side, axis, 1), axis, 0);
    // If it also passes unmoved, the ends alone differ.
    if (late === undefined || passesAs(middleOf(scope.received), middleOf(scope.expected))) continue;
    const along = shape.length > 1 ? ` on axis ${axis}` : '';
    const match = late === 1 ? 'received[i + 1] matches expected[i]' : 'received[i] matches expected[i + 1]';
    return { kind: 'shifted', message: `${receivedAt(scope)} is shifted by one place${along}: ${match}.` };
  }
  return undefined;
}

/** Reordering keeps the sum and the largest magnitude of the numbers that differ. Noise hardly ever does. */
function mayBeReordered({ tally }: Failure, scope: Scope): boolean {
  const { count, sum, largestReceived, largestExpected, allowed, worst, absolute } = tally.causes.errors;
  if (tally.pairs + tally.others < 2) return false;
  if (tally.others > 0 || count < tally.pairs)
    return isSequence(scope.expected) && lengthOf(scope.expected) <= LONGEST_UNSCREENED;
  // Where numbers lie denser than their errors, another order passes by chance, and takes long to find.
  if (tally.causes.errors.areRounding || (scope.policy.ratio > 0 && count > 10 * LONGEST_UNSCREENED)) return false;
  const slack = 4 * Math.max(absolute.error / Math.min(worst.error, 1e6), (allowed / count) * 4);
  const keepsSum = Math.abs(sum) <= 2 * allowed + count * largestExpected * 1e-12;
  const keepsLargest = Math.abs(largestReceived - largestExpected) <= slack;
  return worst.error >= 10 && keepsSum && keepsLargest;
}

function reorderedIn(failure: Failure, scope: Scope): Hint | undefined {
  // Pairing would call each predicate again, and on other nodes.
  if (failure.session.plan.hasPredicates || scope.policy.unordered || scope.policy.normSetting !== undefined)
    return undefined;
  if (isSparse(scope.expected) || !mayBeReordered(failure, scope)) return undefined;
  const changes = optionsAt(failure, [scope.steps], { unordered: true });
  if (changes === undefined || !passesWith(failure, changes)) return undefined;
  const cause = `${receivedAt(scope)} would pass in another order`;
  return hintWith('reordered', cause, 'If order does not matter, use', remedyOf(failure, changes, false));
}

/** The arrays to try: the outermost that holds all differences, and the innermost row that does. */
function scopesOf({ tally }: Failure): Scope[] {
  const [first] = tally.first;
  if (tally.first.length === 1 && 'difference' in first && first.difference.kind === 'shape') {
    const { received, expected, policy } = first.difference;
    return [{ received, expected, policy, steps: stepsTo(first.frame, first.step) }];
  }
  const common = commonFrame(tally);
  return common?.nest === undefined ? [] : [...new Set([common.nest.root, common])].map(scopeOf);
}

function firstHint(failure: Failure, check: typeof shiftedIn): Hint | undefined {
  for (const scope of scopesOf(failure)) {
    const hint = isSequence(scope.received) && isSequence(scope.expected) ? check(failure, scope) : undefined;
    if (hint !== undefined) return hint;
  }
  return undefined;
}

export const transposedHint = (failure: Failure): Hint | undefined => firstHint(failure, transposedIn);
export const shiftedHint = (failure: Failure): Hint | undefined => firstHint(failure, shiftedIn);
export const reorderedHint = (failure: Failure): Hint | undefined => firstHint(failure, reorderedIn);
