/** `transposed`, `shifted` and `reordered`: the right numbers are in the wrong places. */
import { isArray } from '../../runtime/intrinsics.ts';
import { sameShape, sizeOf } from '../../tensor/layout.ts';
import { isStridedView, type StridedView } from '../../tensor/view.ts';
import { measure } from '../../value/measure.ts';
import { isSequence, isSparse, itemOf, lengthOf, type Sequence } from '../../value/sequence.ts';
import { toView } from '../../value/to-view.ts';
import type { Hint } from '../comparison.ts';
import { atPath, commonFrame, type Failure, type Scope, scopeOf, wouldPass } from './failure.ts';
import { formatPath } from '../../runtime/path.ts';
import { stepsTo } from '../../compare/engine/frame.ts';

/** Nested arrays larger than this are not copied for the sake of a hint. */
const LARGEST_COPY = 2 ** 24;

/** With nothing to screen them by, only lists this short are tried in another order. */
const LONGEST_UNSCREENED = 300;

function shapeIn({ session }: Failure, value: unknown): readonly number[] | undefined {
  const { shape, dtypes, ragged } = measure(value, session.resolver);
  return ragged === undefined && !dtypes.has(undefined) && !isSparse(value) ? shape : undefined;
}

/** Follows indices into a nest. */
function elementAt({ session }: Failure, root: unknown, index: readonly number[]): unknown {
  return index.reduce((value: unknown, at) => itemOf(session.resolver.resolve(value) as Sequence, at), root);
}

function axisOrders(rank: number): number[][] {
  const axes = Array.from({ length: rank }, (_, axis) => axis);
  if (rank === 2) return [[1, 0]];
  const [outer, [a, b, c]] = [axes.slice(0, -3), axes.slice(-3)];
  return [[...outer, a, c, b], [...outer, b, a, c], [...outer, c, a, b], [...outer, b, c, a], axes.toReversed()];
}

function transposedHint(failure: Failure, scope: Scope): Hint | undefined {
  const [from, to] = [shapeIn(failure, scope.received), shapeIn(failure, scope.expected)];
  if (
    from === undefined ||
    from.length !== to?.length ||
    from.length > 6 ||
    sizeOf(from) !== sizeOf(to) ||
    sizeOf(from) === 0
  )
    return undefined;
  if (!isStridedView(scope.received) && sizeOf(from) > LARGEST_COPY) return undefined;
  const view = (): StridedView => toView(scope.received, failure.session.resolver);
  const subject = `The received value${atPath(scope.path)} would pass transposed`;
  if (from.length === 1) {
    const side = Math.sqrt(from[0]);
    if (side !== 3 && side !== 4) return undefined;
    const received = view().reshape([side, side]).transpose().reshape(from);
    const message = `${subject}, as a ${side} × ${side} matrix. Is one side column-major?`;
    return wouldPass(failure, { ...scope, received }) ? { kind: 'transposed', message } : undefined;
  }
  for (const axes of axisOrders(from.length)) {
    if (
      !sameShape(
        axes.map((axis) => from[axis]),
        to,
      )
    )
      continue;
    // A few elements are tried first, so that a wrong guess copies nothing.
    const agreesAt = (share: number): boolean => {
      const index = to.map((length, axis) => Math.floor(length * ((share * (axis + 1)) % 1)));
      const policy = index.reduce((above, at) => above.atIndex(at), scope.policy);
      const received = elementAt(
        failure,
        scope.received,
        index.map((_, axis) => index[axes.indexOf(axis)]),
      );
      const independent = !failure.session.plan.usesNests && !scope.policy.unordered;
      return (
        !independent || wouldPass(failure, { received, expected: elementAt(failure, scope.expected, index), policy })
      );
    };
    if ([0.31, 0.57, 0.83].every(agreesAt) && wouldPass(failure, { ...scope, received: view().transpose(axes) })) {
      return {
        kind: 'transposed',
        message: `${subject}${from.length > 2 ? `, with its axes in the order [${axes.join(', ')}]` : ''}.`,
      };
    }
  }
  return undefined;
}

/** A sequence without its first or its last place on one axis. */
function trimmed(value: unknown, axis: number, start: 0 | 1): unknown {
  const range = start === 1 ? ([1, null] as const) : ([0, -1] as const);
  if (isStridedView(value))
    return value.shape.length > axis ? value.slice(...(axis === 0 ? [range] : [null, range])) : undefined;
  if (!isArray(value)) return undefined;
  return axis === 0 ? value.slice(range[0], range[1] ?? undefined) : value.map((row) => trimmed(row, 0, start));
}

function shiftedHint(failure: Failure, scope: Scope): Hint | undefined {
  const { tally, session } = failure;
  const { shape, ragged } = measure(scope.expected, session.resolver);
  if (tally.finite + tally.nonFinite + tally.others < 2 || ragged !== undefined) return undefined;
  for (const axis of [0, 1]) {
    // Two or three items that happen to line up are no evidence.
    if (!(shape[axis] >= 3) || sizeOf(shape) < 4 || (axis === 1 && sizeOf(shape) > LARGEST_COPY)) continue;
    for (const late of [1, 0] as const) {
      const [received, expected] = [
        trimmed(scope.received, axis, late),
        trimmed(scope.expected, axis, late === 1 ? 0 : 1),
      ];
      if (received === undefined || expected === undefined) continue;
      const passesAlong = (r: unknown, e: unknown): boolean =>
        wouldPass(failure, { ...scope, received: r, expected: e });
      // If it also passes unmoved, the ends alone differ.
      if (
        !passesAlong(received, expected) ||
        passesAlong(
          trimmed(trimmed(scope.received, axis, 1), axis, 0),
          trimmed(trimmed(scope.expected, axis, 1), axis, 0),
        )
      )
        continue;
      const along = shape.length > 1 ? ` on axis ${axis}` : '';
      const [r, e] = late === 1 ? ['i + 1', 'i'] : ['i', 'i + 1'];
      return {
        kind: 'shifted',
        message: `The received value${atPath(scope.path)} is shifted by one place${along}: received[${r}] matches expected[${e}].`,
      };
    }
  }
  return undefined;
}

/** Reordering keeps the sum and the range of the numbers that differ. Noise hardly ever does. */
function mayBeReordered({ tally }: Failure, scope: Scope): boolean {
  const { evidence, others, nonFinite, finite, excess, absolute } = tally;
  if (finite + nonFinite + others < 2) return false;
  if (others + nonFinite > 0) return isSequence(scope.expected) && lengthOf(scope.expected) <= LONGEST_UNSCREENED;
  const slack = absolute.error / Math.min(excess, 1e6);
  const rangeSlack = 4 * Math.max(slack, (evidence.allowed / finite) * 4);
  return (
    excess >= 10 &&
    Math.abs(evidence.differences) <= 2 * evidence.allowed + finite * evidence.magnitude * 1e-12 &&
    Math.abs(evidence.lowestReceived - evidence.lowestExpected) <= rangeSlack &&
    Math.abs(evidence.highestReceived - evidence.highestExpected) <= rangeSlack &&
    absolute.error >= 0.001 * (evidence.highestExpected - evidence.lowestExpected)
  );
}

function reorderedHint(failure: Failure, scope: Scope): Hint | undefined {
  // Pairing would call each predicate again, and on other nodes.
  const { hasPredicates } = failure.session.plan;
  if (hasPredicates || scope.policy.unordered || isSparse(scope.expected) || !mayBeReordered(failure, scope))
    return undefined;
  if (!wouldPass(failure, { ...scope, policy: scope.policy.inAnyOrder() })) return undefined;
  const remedy = scope.path === '' ? 'add { unordered: true }' : 'give that path { unordered: true } in byPath';
  return {
    kind: 'reordered',
    message: `The received value${atPath(scope.path)} would pass in another order. If order does not matter, ${remedy}.`,
  };
}

/** The arrays to try: the nest that holds all differences, and the innermost row that does. */
function scopesOf(failure: Failure): Scope[] {
  const { tally } = failure;
  const [first] = tally.first;
  if (tally.first.length === 1 && 'difference' in first && first.difference.kind === 'shape') {
    const { received, expected, policy } = first.difference;
    const { frame, step } = first;
    return [{ received, expected, policy, path: formatPath(stepsTo(frame, step)) }];
  }
  const common = commonFrame(tally);
  return common?.nest === undefined ? [] : [...new Set([common.nest.root, common])].map(scopeOf);
}

export function orderHints(failure: Failure): Hint[] {
  const scopes = scopesOf(failure).filter(({ received, expected }) => isSequence(received) && isSequence(expected));
  const firstOf = (check: typeof shiftedHint): Hint[] => {
    for (const scope of scopes) {
      const hint = check(failure, scope);
      if (hint !== undefined) return [hint];
    }
    return [];
  };
  const transposed = firstOf(transposedHint);
  return transposed.length > 0 ? transposed : [...firstOf(shiftedHint), ...firstOf(reorderedHint)];
}
