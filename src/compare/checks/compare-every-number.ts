import type { Policy } from '../../precision/policy.ts';
import { refusal } from '../../runtime/refusal.ts';
import { isScalar } from '../../scalar/scalar.ts';
import { isStridedView } from '../../tensor/view.ts';
import { unboxedNumber } from '../../value/atom.ts';
import type { Part } from '../../value/containers/container.ts';
import { isOpaque } from '../../value/kind.ts';
import { containerOf, partsOf } from '../../value/parts.ts';
import { opaqueRefusal, type Resolver } from '../../value/resolver.ts';
import {
  bareItemOf,
  elementDTypeOf,
  isNamedParts,
  isSequence,
  isSparse,
  lengthOf,
  unboxed,
  type Sequence,
} from '../../value/sequence.ts';
import { openSequences } from '../containers/sequences.ts';
import type { Frame, Subject } from '../engine/frame.ts';
import { openArray } from '../engine/open-array.ts';
import { Routine } from '../engine/tasks.ts';
import type { DTypes, Walk, Task } from '../engine/walk.ts';
import { expectedTensor, surelyHolds } from '../fast-paths/every-number.ts';
import { compareNumbers } from '../numbers/compare-numbers.ts';
import { areVectors } from '../options/norm.ts';
import { numbersInText } from '../options/numbers-in-text.ts';
import { TextRangeTask } from '../text/range-task.ts';
import type { Band } from './band.ts';
import { EveryNumber } from './every-number.ts';

/** Keys and an image's size are no measurements. In an array, a gap stands where a number should. */
function* compareParts(walk: Walk, frame: Frame, parts: Iterable<Part & { band?: Band }>): Generator<void, void> {
  const { received } = frame;
  const dtypes: DTypes = [elementDTypeOf(received), 'float64'];
  for (const { value, role, step, policy, band } of parts) {
    walk.step = step;
    if (policy.state.role === 'size') band?.checkSize(value);
    if (role === 'key' || policy.state.role === 'size') continue;
    const demand = band === undefined ? (frame.expected as EveryNumber) : EveryNumber.within(band);
    const isGap =
      (value === null || value === undefined) && (isNamedParts(received) || (role === 'item' && isSequence(received)));
    walk.visit(
      value,
      isGap && !policy.ignored ? demand.forNumber(value).nearest(undefined) : demand,
      policy,
      step,
      dtypes,
    );
    if (walk.mustPause(frame)) yield;
  }
}

/** All parts. Those of a tensor are listed one by one, and come as its elements on the last axis. */
function* everyPartOf(value: unknown, { band }: EveryNumber, policy: Policy, resolver: Resolver): Generator<Part> {
  const fillersDiffer = band !== undefined || policy.plan.usesNests || policy.itemsDiffer;
  if (!isStridedView(value) && !(isSparse(value) && fillersDiffer)) return yield* partsOf(value, policy, resolver);
  if (isStridedView(value)) value.checkReadable();
  for (let step = 0; step < lengthOf(value); step++)
    yield { value: bareItemOf(value, step), role: 'item', step, policy: policy.atIndex(step) };
}

/** Compares each number in the value at `walk.step` with what the demand expects of it. */
export function compareEveryNumber(walk: Walk, { received: given, expected, policy }: Subject, dtypes: DTypes): void {
  const demand = expected as EveryNumber;
  const { band } = demand;
  const { resolver, step } = walk;
  const resolved = resolver.resolve(given);
  const value = unboxedNumber(unboxed(resolved));
  if (isScalar(value)) {
    const dtype = isStridedView(resolved) ? resolved.dtype : dtypes[0];
    const rule = policy.ruleFor('float64', 'float64');
    if (policy.ignored) return;
    const nearest = demand.forNumber(value).nearest(walk.asJudged(value, rule), rule.period);
    return compareNumbers(walk, value, nearest, policy, [dtype, 'float64']);
  }
  if (isOpaque(value)) throw opaqueRefusal(value as object);
  const isContainer = containerOf(value) !== undefined;
  if (!isContainer) band?.checkUnused(value, policy);
  if (numbersInText.appliesTo(value, policy)) {
    const task = new TextRangeTask(value, (number, period) => {
      if (band === undefined) return demand.nearest(number, period);
      throw refusal("numbers in text have no ends of their own. Give min and max as single numbers, or 'ignore' it.");
    });
    return policy.ignored ? undefined : void walk.open({ received: value, expected, policy }, step, task);
  }
  if (!isContainer) return;
  const identity = band?.identity ?? demand;
  if (walk.recall(given, identity, policy) || surelyHolds(walk, value, demand, policy)) return;
  const tensor = expectedTensor(walk, value, demand, policy);
  const subject = { received: value, expected: tensor ?? demand, policy };
  const withBands = tensor === undefined ? band?.along(value, policy) : undefined;
  const task = (): Task => {
    const parts = everyPartOf(value, demand, policy, resolver);
    return new Routine((_, frame) => compareParts(walk, frame, withBands?.(parts) ?? parts));
  };
  let frame: Frame | undefined;
  if (tensor !== undefined) frame = openSequences(walk, subject as Subject<Sequence>, step);
  else
    frame =
      isSequence(value) || areVectors({ ...subject, expected: value })
        ? openArray(walk, subject, step, task)
        : walk.open(subject, step, task());
  if (frame !== undefined) walk.identify(frame, given, identity);
}
