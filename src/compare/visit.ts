/** Decides what one pair of values is, and judges it or opens a frame for its parts. */
import { hasUserAdapters } from '../adapters/registry.ts';
import type { Policy } from '../precision/policy.ts';
import { isArray } from '../runtime/intrinsics.ts';
import { Complex, isComplexLiteral } from '../scalar/complex.ts';
import { isComplex, isScalar } from '../scalar/scalar.ts';
import { isStridedView, plainElement } from '../tensor/view.ts';
import { sameAtom } from '../value/atom.ts';
import { isMatcher, isRecord, kindOf } from '../value/kind.ts';
import { isHidden } from '../value/pattern-matches.ts';
import { opaqueRefusal } from '../value/resolver.ts';
import { sameClass } from '../value/same-class.ts';
import { isSequence, unboxed } from '../value/sequence.ts';
import { FieldsTask } from './containers/fields.ts';
import { openContainers } from './containers/open.ts';
import { shapesDiffer } from './containers/sequences.ts';
import type { Subject } from './engine/frame.ts';
import type { DTypes, Walk } from './engine/walk.ts';
import { flatArraysMatch, flatRecordsMatch } from './fast-paths/flat.ts';
import { compareNumbers } from './numbers/compare-numbers.ts';
import { predicateHolds, usersVerdict } from './user-verdicts.ts';

/** Compares the pair at `walk.step`. Numbers, strings and plain data come first, since they need no classifying. */
export function visit(walk: Walk, received: unknown, expected: unknown, policy: Policy, dtypes: DTypes): void {
  if (policy.ignored) {
    if (!predicateHolds(walk, { received, expected, policy }, walk.step)) return;
    if (isHidden(received, policy, walk.resolver) && isHidden(expected, policy, walk.resolver)) return;
  }
  if (typeof received === 'number' && typeof expected === 'number')
    return compareNumbers(walk, received, expected, policy, dtypes);
  if ((walk.host === undefined || walk.host.testers.length === 0) && !hasUserAdapters()) {
    if (typeof expected === 'string' && received === expected) return;
    if (isRecord(expected) && isRecord(received)) {
      if (flatRecordsMatch(walk, received, expected, policy) || walk.recall(received, expected, policy)) return;
      const frame = walk.open({ received, expected, policy }, walk.step, new FieldsTask(received, expected));
      return walk.identify(frame, received, expected);
    }
    if (isArray(expected) && isArray(received) && flatArraysMatch(walk, received, expected, policy)) return;
  }
  visitAny(walk, { received, expected, policy }, dtypes);
}

function visitAny(walk: Walk, given: Subject, dtypes: DTypes): void {
  const { step, resolver } = walk;
  const { policy } = given;
  const verdict = usersVerdict(walk, given.received, given.expected);
  if (verdict !== undefined) {
    if (!verdict) walk.differ({ kind: isMatcher(given.expected) ? 'matcher' : 'value', ...given }, step);
    return;
  }
  const [r, e] = [resolver.resolve(given.received), resolver.resolve(given.expected)];
  let [received, expected] = [unboxed(r), unboxed(e)];
  if (policy.strict && policy.plan.mode !== 'snapshot' && !sameClass(given.received, given.expected))
    return walk.differ({ kind: 'class', ...given }, step);
  if (isComplex(received) || isComplex(expected)) {
    // A plain `{ re, im }` is the complex number that it spells, unless a pattern singles out one of its parts.
    // Any other object, such as `{ re: 1, im: expect.any(Number) }`, is matched against the parts.
    const byParts = policy.names('re') || policy.names('im') || (isRecord(expected) && !isComplexLiteral(expected));
    [received, expected] = [received, expected].map(byParts ? plainElement : asComplex);
  }
  if (isScalar(received) && isScalar(expected)) {
    const own: DTypes = [isStridedView(r) ? r.dtype : dtypes[0], isStridedView(e) ? e.dtype : dtypes[1]];
    return compareNumbers(walk, received, expected, policy, own);
  }
  const resolved = { received, expected, policy };
  if (!openContainers(walk, given, resolved)) compareLeaves(walk, resolved);
}

/** Two values that are neither both numbers nor containers of one form. */
function compareLeaves(walk: Walk, subject: Subject): void {
  const { received, expected } = subject;
  const kinds = [kindOf(received), kindOf(expected)];
  if (kinds[0] === kinds[1] && (kinds[0] === 'primitive' || kinds[0] === 'atom')) {
    if (kinds[0] === 'atom' ? sameAtom(received as object, expected as object) : received === expected) return;
    const sameType = typeof received === typeof expected && (received === null) === (expected === null);
    return walk.differ({ kind: sameType ? 'value' : 'type', ...subject }, walk.step);
  }
  if ((isSequence(received) && isScalar(expected)) || (isScalar(received) && isSequence(expected)))
    return shapesDiffer(walk, subject, walk.step);
  if (kinds.includes('opaque') && !kinds.includes('primitive'))
    walk.refuseNegation(opaqueRefusal((kinds[0] === 'opaque' ? received : expected) as object));
  walk.differ({ kind: 'type', ...subject }, walk.step);
}

function asComplex(value: unknown): unknown {
  return isComplexLiteral(value) ? new Complex(value.re, value.im) : value;
}
