/** Decides what one pair of values is, and judges it or opens a frame for its parts. */
import type { Policy } from '../precision/policy.ts';
import { isPlainObject } from '../runtime/intrinsics.ts';
import { Complex, isComplexLiteral } from '../scalar/complex.ts';
import { isComplex, isScalar } from '../scalar/scalar.ts';
import { isStridedView, plainElement } from '../tensor/view.ts';
import { addedFields, areUnlikeInstances, formsOf } from '../value/adapted.ts';
import { sameAtom } from '../value/atom.ts';
import { isMatcher, kindOf } from '../value/kind.ts';
import { isHidden } from '../value/pattern-matches.ts';
import { pixelPair } from '../value/pixels.ts';
import { opaqueRefusal } from '../value/resolver.ts';
import { sameClass } from '../value/same-class.ts';
import { isSequence, unboxed } from '../value/sequence.ts';
import { compareEveryNumber } from './checks/compare-every-number.ts';
import { EveryNumber } from './checks/every-number.ts';
import { FieldsTask } from './containers/fields.ts';
import { openContainers } from './containers/open.ts';
import { shapesDiffer } from './containers/sequences.ts';
import type { Subject } from './engine/frame.ts';
import type { DTypes, Walk } from './engine/walk.ts';
import { takePlainValues } from './fast-paths/plain-values.ts';
import { compareNumbers } from './numbers/compare-numbers.ts';
import { leafOptionFor } from './options/leaf-options.ts';
import { chooseSign } from './options/up-to-sign.ts';
import { predicateHolds, usersVerdict } from './user-verdicts.ts';

/**
 * Compares the pair at `walk.step`, by the first of these rules that applies:
 *
 * 1. A path that is ignored, or that has a `byPath` function, is settled by that.
 * 2. Under `upToSign` a sign is chosen, and the rules go on under it.
 * 3. Two plain numbers are judged by their bound.
 * 4. An asymmetric matcher decides, or else an equality tester that has a verdict.
 * 5. Under `strict`, two values of different classes differ.
 * 6. Images and adapted values are replaced by their views, and the rules go on with those.
 * 7. Two numbers of any type are judged by their bound.
 * 8. Two strings under `numbersInText`, or two Dates under `dateTolerance`, are judged by that option.
 * 9. Two containers of one form match if their parts do.
 * 10. All else must be equal.
 */
export function visit(walk: Walk, received: unknown, expected: unknown, given: Policy, dtypes: DTypes): void {
  const policy = given.plain ? given : policyToJudgeUnder(walk, { received, expected, policy: given }, dtypes);
  if (policy === undefined) return;
  if (typeof received === 'number' && typeof expected === 'number')
    return compareNumbers(walk, received, expected, policy, dtypes);
  if (takePlainValues(walk, received, expected, policy)) return;
  (expected instanceof EveryNumber ? compareEveryNumber : visitAny)(walk, { received, expected, policy }, dtypes);
}

/** Rules 1 and 2. Returns `undefined` if they have settled the pair. */
function policyToJudgeUnder(walk: Walk, subject: Subject, dtypes: DTypes): Policy | undefined {
  const { received, policy } = subject;
  if (policy.ignored) {
    const expected = subject.expected instanceof EveryNumber ? subject.expected.nearest(undefined) : subject.expected;
    if (!predicateHolds(walk, { received, expected, policy }, walk.step)) return undefined;
    if (isHidden(received, policy, walk.resolver) && isHidden(expected, policy, walk.resolver)) return undefined;
  }
  return policy.upToSign ? chooseSign(walk, subject, dtypes) : policy;
}

/** Rules 4 and 5. */
function visitAny(walk: Walk, given: Subject, dtypes: DTypes): void {
  const { received, expected, policy } = given;
  const verdict = usersVerdict(walk, given);
  if (verdict === true) return;
  if (verdict === false) return walk.differ({ kind: isMatcher(expected) ? 'matcher' : 'value', ...given }, walk.step);
  // A snapshot stores no classes.
  if (policy.strict && policy.plan.mode !== 'snapshot' && !sameClass(received, expected))
    return walk.differ({ kind: 'class', ...given }, walk.step);
  compareViews(walk, given, dtypes);
}

/** Rule 6. */
function compareViews(walk: Walk, given: Subject, dtypes: DTypes): void {
  const { step, resolver } = walk;
  const { policy } = given;
  const sides = [given.received, given.expected] as const;
  const views = [resolver.resolve(given.received), resolver.resolve(given.expected)] as const;
  const pixels = pixelPair(...views);
  if (pixels !== undefined) return compareForms(walk, given, { ...pixels, policy }, dtypes);
  if (views[0] === sides[0] && views[1] === sides[1]) return compareForms(walk, given, given, dtypes);
  if (views[0] !== sides[0] && views[1] !== sides[1] && areUnlikeInstances(sides))
    return walk.differ({ kind: 'class', ...given }, step);
  const [received, expected] = formsOf(sides, views, policy, resolver);
  const forms = { received, expected, policy };
  const added = received === views[0] ? addedFields(sides, views) : undefined;
  if (added === undefined) return compareForms(walk, given, forms, dtypes);
  if (walk.recall(...sides, policy)) return;
  // The views go on top of the added keys, at the same path.
  walk.identify(walk.open(forms, step, new FieldsTask(...added)), ...sides);
  walk.step = undefined;
  compareForms(walk, forms, forms, dtypes);
}

/** Rules 7 to 9. `forms` are the values as they are to be compared, and `given` what the memo knows them by. */
function compareForms(walk: Walk, given: Subject, forms: Subject, dtypes: DTypes): void {
  const { received: r, expected: e, policy } = forms;
  let [received, expected] = [unboxed(r), unboxed(e)];
  if (isComplex(received) || isComplex(expected)) {
    // A plain `{ re, im }` is the complex number that it spells, unless a pattern singles out one of its parts.
    // Any other object, such as `{ re: 1, im: expect.any(Number) }`, is matched against the parts.
    const byParts = policy.namesComplexPart || (isPlainObject(expected) && !isComplexLiteral(expected));
    [received, expected] = [received, expected].map(byParts ? plainElement : asComplex);
  }
  if (isScalar(received) && isScalar(expected)) {
    const own: DTypes = [isStridedView(r) ? r.dtype : dtypes[0], isStridedView(e) ? e.dtype : dtypes[1]];
    return compareNumbers(walk, received, expected, policy, own);
  }
  const resolved = { received, expected, policy };
  const option = leafOptionFor(expected, policy);
  if (option?.appliesTo(received, policy)) option.compare(walk, resolved);
  else if (!openContainers(walk, given, resolved)) compareLeaves(walk, resolved);
}

/** Rule 10. */
function compareLeaves(walk: Walk, subject: Subject): void {
  const { received, expected } = subject;
  const kinds = [kindOf(received), kindOf(expected)];
  if (kinds[0] === kinds[1] && (kinds[0] === 'primitive' || kinds[0] === 'atom')) {
    if (kinds[0] === 'atom' ? sameAtom(received as object, expected as object) : received === expected) return;
    return walk.differ({ kind: typeof received === typeof expected ? 'value' : 'type', ...subject }, walk.step);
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
