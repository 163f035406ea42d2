/** Decides what one pair of values is, and judges it or opens a frame for its parts. */
import type { Quantity } from '../../adapters/quantity.ts';
import { hasUserAdapters } from '../../adapters/registry.ts';
import type { NumberType, Policy } from '../../precision/policy.ts';

import { getPrototypeOf, isArray, isThenable, ITERATOR, OBJECT_PROTOTYPE } from '../../runtime/intrinsics.ts';
import type { Step } from '../../runtime/path.ts';
import { showArgument } from '../../runtime/quote.ts';
import { refusal } from '../../runtime/refusal.ts';
import { Complex, isComplexLiteral } from '../../scalar/complex.ts';
import { isComplex, isScalar, type Scalar } from '../../scalar/scalar.ts';
import { type DType, DTYPE_FACTS } from '../../tensor/dtype.ts';
import { isStridedView, plainElement } from '../../tensor/view.ts';
import { sameAtom } from '../../value/atom.ts';
import { isAsymmetric, isMatcher, kindOf } from '../../value/kind.ts';
import { opaqueRefusal } from '../../value/resolver.ts';
import { isSequence, unboxed } from '../../value/sequence.ts';
import { sameClass } from '../classes.ts';
import { openContainers } from '../containers.ts';
import { FieldsTask } from '../fields.ts';
import { flatArraysMatch, flatRecordsMatch } from '../fast-paths/flat.ts';
import { isHidden } from '../reach.ts';
import { shapesDiffer } from '../sequences.ts';
import type { Walk } from './walk.ts';

type Fields = Record<PropertyKey, unknown>;

/** An object literal of this realm that is nothing more: the common case, which needs no classifying. */
function isRecord(value: unknown): value is Fields {
  return (
    typeof value === 'object' &&
    value !== null &&
    (value as Fields).asymmetricMatch === undefined &&
    (value as Fields)[ITERATOR] === undefined &&
    getPrototypeOf(value) === OBJECT_PROTOTYPE
  );
}

/**
 * Compares the pair that lies at `step` below the walk's top frame. The dtypes are those of plain numbers that were
 * read out of a tensor.
 */
export function visit(
  walk: Walk,
  received: unknown,
  expected: unknown,
  policy: Policy,
  step: Step | undefined,
  receivedDType: DType = 'float64',
  expectedDType: DType = 'float64',
): void {
  walk.work++;
  walk.step = step;
  if (policy.ignored) {
    if (!predicateHolds(walk, received, expected, policy, step)) return;
    if (isHidden(received, policy, walk.resolver) && isHidden(expected, policy, walk.resolver)) return;
  }
  if (typeof received === 'number' && typeof expected === 'number') {
    return visitNumbers(walk, received, expected, policy, step, receivedDType, expectedDType);
  }
  if (walk.host === undefined || walk.host.testers.length === 0) {
    if (typeof expected === 'string' && received === expected) return;
    if (isRecord(expected) && isRecord(received) && !hasUserAdapters()) {
      if (flatRecordsMatch(walk, received, expected, policy) || walk.recall(received, expected, policy)) return;
      const frame = walk.open(received, expected, policy, step, new FieldsTask(received, expected), false);
      return walk.identify(frame, received, expected);
    }
    if (
      isArray(expected) &&
      isArray(received) &&
      !hasUserAdapters() &&
      flatArraysMatch(walk, received, expected, policy)
    )
      return;
  }
  visitAny(walk, received, expected, policy, step, receivedDType, expectedDType);
}

/** Calls the `byPath` function of this very path, if there is one, and notes a no. */
export function predicateHolds(
  walk: Walk,
  received: unknown,
  expected: unknown,
  { predicate }: Policy,
  step: Step | undefined,
): boolean {
  if (predicate === undefined || !walk.callsPredicates) return true;
  walk.step = step;
  const result: unknown = predicate(plainElement(received), plainElement(expected));
  if (typeof result !== 'boolean') {
    throw refusal(
      `its byPath function returned ${isThenable(result) ? 'a Promise' : showArgument(result)}. It must return true or false.`,
    );
  }
  if (!result) walk.differ({ kind: 'predicate', received, expected }, step);
  return result;
}

export function numberTypeOf(value: Scalar, dtype: DType): NumberType {
  if (typeof value === 'number') return dtype;
  if (typeof value === 'bigint') return dtype === 'uint64' ? dtype : 'int64';
  if (!isComplex(value)) return value.type;
  return DTYPE_FACTS[dtype].family === 'complex' ? dtype : 'complex128';
}

/** Whether two dtypes have to be the same. */
export function dtypesMatter(policy: Policy): boolean {
  return policy.strict || policy.plan.mode === 'snapshot';
}

function visitNumbers(
  walk: Walk,
  received: Scalar,
  expected: Scalar,
  policy: Policy,
  step: Step | undefined,
  receivedType: NumberType,
  expectedType: NumberType,
): void {
  if (receivedType !== expectedType && dtypesMatter(policy)) {
    walk.differ({ kind: 'dtype', received: receivedType, expected: expectedType }, step);
  } else walk.numbers(received, expected, policy.ruleFor(receivedType, expectedType), policy, step);
}

function askBun({ host }: Walk, received: unknown, matcher: unknown): boolean {
  if (host !== undefined) return host.equals(received, matcher);
  throw refusal("Bun's asymmetric matchers work only inside a matcher. Use toBeCloseToDeep, or a byPath function.");
}

/** What the user's asymmetric matcher or equality testers say, in `toEqual`'s order, or `undefined` if nothing. */
function usersVerdict(walk: Walk, received: unknown, expected: unknown): boolean | undefined {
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

function visitAny(
  walk: Walk,
  givenReceived: unknown,
  givenExpected: unknown,
  policy: Policy,
  step: Step | undefined,
  givenReceivedDType: DType,
  givenExpectedDType: DType,
): void {
  const verdict = usersVerdict(walk, givenReceived, givenExpected);
  if (verdict !== undefined) {
    const kind = isMatcher(givenExpected) ? 'matcher' : 'value';
    if (!verdict) walk.differ({ kind, received: givenReceived, expected: givenExpected }, step);
    return;
  }
  const boxedReceived = walk.resolver.resolve(givenReceived);
  const boxedExpected = walk.resolver.resolve(givenExpected);
  const receivedDType = isStridedView(boxedReceived) ? boxedReceived.dtype : givenReceivedDType;
  const expectedDType = isStridedView(boxedExpected) ? boxedExpected.dtype : givenExpectedDType;
  let received = unboxed(boxedReceived);
  let expected = unboxed(boxedExpected);
  if (policy.strict && policy.plan.mode !== 'snapshot' && !sameClass(givenReceived, givenExpected)) {
    return walk.differ({ kind: 'class', received: givenReceived, expected: givenExpected }, step);
  }
  if (isComplex(received) || isComplex(expected)) {
    // A plain `{ re, im }` is the complex number that it spells, unless a pattern singles out one of its parts.
    // Any other object, such as `{ re: 1, im: expect.any(Number) }`, is matched against the parts.
    const byParts = policy.names('re') || policy.names('im') || (isRecord(expected) && !isComplexLiteral(expected));
    [received, expected] = [received, expected].map(byParts ? plainElement : asComplex);
  }
  if (isScalar(received) && isScalar(expected)) {
    return visitNumbers(
      walk,
      received,
      expected,
      policy,
      step,
      numberTypeOf(received, receivedDType),
      numberTypeOf(expected, expectedDType),
    );
  }
  const receivedKind = kindOf(received);
  const expectedKind = kindOf(expected);
  if (receivedKind === 'quantity' && expectedKind === 'quantity') {
    const [r, e] = [received as Quantity, expected as Quantity];
    if (r.unit !== e.unit) return walk.differ({ kind: 'unit', received: r.unit, expected: e.unit }, step);
    return visitAny(walk, r.value, e.value, policy, step, 'float64', 'float64');
  }
  if (receivedKind === expectedKind && (receivedKind === 'primitive' || receivedKind === 'atom')) {
    if (receivedKind === 'atom' ? sameAtom(received as object, expected as object) : received === expected) return;
    const sameType = typeof received === typeof expected && (received === null) === (expected === null);
    return walk.differ({ kind: sameType ? 'value' : 'type', received, expected }, step);
  }
  if (
    openContainers(walk, { givenReceived, givenExpected, received, expected, receivedKind, expectedKind }, policy, step)
  )
    return;
  if ((isSequence(received) && isScalar(expected)) || (isScalar(received) && isSequence(expected))) {
    return shapesDiffer(walk, received, expected, step);
  }
  if (
    receivedKind !== 'primitive' &&
    expectedKind !== 'primitive' &&
    (receivedKind === 'opaque' || expectedKind === 'opaque')
  ) {
    walk.doubt(opaqueRefusal((receivedKind === 'opaque' ? received : expected) as object));
  }
  walk.differ({ kind: 'type', received, expected }, step);
}

function asComplex(value: unknown): unknown {
  return isComplexLiteral(value) ? new Complex(value.re, value.im) : value;
}
