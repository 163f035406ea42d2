/** The figures of one comparison that has passed. The engine walks it again, as it is and with wrong numbers. */
import type { Engine } from '../../../compare/audit-engine.ts';
import type { Subject } from '../../../compare/engine/frame.ts';
import type { Session, WalkOptions } from '../../../compare/engine/walk.ts';
import { NO_SCALE } from '../../../compare/numbers/closeness.ts';
import type { Verdict } from '../../../compare/session.ts';
import type { Plan } from '../../../precision/plan.ts';
import type { PathRule, Precision } from '../../../precision/types.ts';
import { Complex } from '../../../scalar/complex.ts';
import { isComplex, type Scalar, toFloat } from '../../../scalar/scalar.ts';
import type { Errors, Figures, Spelling } from '../figures.ts';
import { SMALL_SHARE } from '../magnitudes.ts';
import type { Outcome } from '../sensitivity.ts';
import { Survey } from './survey.ts';

export interface Call extends Subject {
  readonly session: Session;
  readonly spelling: Spelling;
  /** For a host's own matcher: its name, and what it was given. */
  readonly matcher?: string;
  readonly precision?: Precision;
}

const toZero = (): Scalar => 0;

function toDouble(value: Scalar): Scalar {
  if (typeof value === 'number') return 2 * value;
  if (typeof value === 'bigint') return 2n * value;
  return isComplex(value) ? new Complex(2 * value.re, 2 * value.im) : 2 * toFloat(value);
}

function walkAgain(engine: Engine, call: Call, { listener, adjust }: WalkOptions, visit?: Session['visit']): Verdict {
  return engine.walkSubject(visit === undefined ? call.session : { ...call.session, visit }, call, {
    listener,
    adjust,
    again: true,
  });
}

/** Returns how many numbers were compared. Two lone numbers, which most calls have, are not worth a walk. */
function surveyCall(engine: Engine, call: Call, survey: Survey): number {
  const { received, expected, policy } = call;
  if (typeof received !== 'number' || typeof expected !== 'number' || !policy.plain)
    return walkAgain(engine, call, { listener: survey }).compared;
  survey.closeNumbers({
    received,
    expected,
    policy,
    rule: policy.ruleFor('float64', 'float64'),
    scale: NO_SCALE,
    frame: undefined,
    step: undefined,
  });
  return 1;
}

/** For a comparison without numbers: whether it has anything but `undefined`, empty containers and ignored parts. */
function comparesValue(engine: Engine, call: Call): boolean {
  let found = false;
  // A survey keeps the walk from its shortcuts, so that each pair is visited.
  walkAgain(engine, call, { listener: new Survey() }, (walk, received, expected, policy, dtypes) => {
    const { top } = walk;
    call.session.visit(walk, received, expected, policy, dtypes);
    found ||= policy.predicate !== undefined || (received !== undefined && !policy.ignored && walk.top === top);
  });
  return found;
}

/** The wrong result that would pass too, if one would. */
function wrongResultThatPasses(engine: Engine, call: Call): 'zero' | 'double' | undefined {
  // A function of the user's would be shown the numbers as they are.
  if (call.session.plan.hasPredicates) return undefined;
  const passes = (adjust: WalkOptions['adjust']): boolean =>
    walkAgain(engine, call, { adjust }, (walk, received, expected, policy, dtypes) => {
      // An image of wrong pixels has the same width and height.
      if (policy.state.role !== 'size') call.session.visit(walk, received, expected, policy, dtypes);
    }).pass;
  if (passes(toZero)) return 'zero';
  return engine.rangeIn(call.expected) === undefined && passes(toDouble) ? 'double' : undefined;
}

/**
 * Under a blind bound either sign passes, and so does any pairing of members. The engine takes the first, whose errors
 * may be large for nothing. If the call passes under a narrow bound too, this puts the errors under that in their place.
 */
function useBestFit(engine: Engine, call: Call, all: readonly Errors[]): void {
  if (call.policy !== call.session.plan.root || all.every(({ relative }) => (relative?.share ?? 0) <= SMALL_SHARE))
    return;
  const session = engine.sessionUnder({ rtol: SMALL_SHARE }, call.session);
  const narrowed = { ...call, session, policy: session.plan.root };
  if (!walkAgain(engine, narrowed, {}).pass) return;
  const survey = new Survey();
  surveyCall(engine, narrowed, survey);
  for (const { pattern, relative, farOff, absolute, largest } of survey.conclude())
    Object.assign(all.find((errors) => errors.pattern === pattern) ?? {}, { relative, farOff, absolute, largest });
}

/** The assertion's own precision as JSON. It is a copy, since an object of the test's would keep its sandbox alive. */
function ownPrecision({ own }: Plan): Precision {
  const flat = (rule: PathRule): unknown =>
    typeof rule === 'function' ? 'your function' : typeof rule === 'object' ? { ...rule, byPath: undefined } : rule;
  const byPath =
    own?.precision.byPath && Object.fromEntries(own.paths.map(({ pattern, rule }) => [pattern, flat(rule)]));
  return JSON.parse(JSON.stringify({ ...own?.precision, byPath })) as Precision;
}

/**
 * `known` holds the earlier calls at the same place, and `isSettled` says that one of them in this test would notice a
 * wrong result. What they have settled is not worked out again.
 */
export function examine(
  engine: Engine,
  call: Call,
  known: Figures | undefined,
  isSettled: boolean,
): { figures: Figures; outcome: Outcome } {
  const survey = new Survey();
  const compared = surveyCall(engine, call, survey);
  const isEmpty = compared === 0 && known?.emptyCalls === known?.calls && !comparesValue(engine, call);
  const needsTrial = !isSettled && compared > 0 && !survey.surelyNoticesChange(compared, call.session.plan);
  const passes = needsTrial ? wrongResultThatPasses(engine, call) : undefined;
  // A range that holds 0 is meant to pass it.
  const largest =
    passes === undefined || engine.rangeIn(call.expected)?.nearest(0) === 0 ? undefined : survey.largestExpected();
  const errors = survey.conclude();
  if (largest !== undefined) useBestFit(engine, call, errors);
  const figures: Figures = {
    calls: 1,
    emptyCalls: isEmpty ? 1 : 0,
    spelling: call.spelling,
    matcher: call.matcher,
    precision: known?.precision ?? call.precision ?? ownPrecision(call.session.plan),
    first: known?.first ?? survey.firstPair(),
    forgives: survey.forgives,
    checksum: survey.checksum,
    errors,
  };
  if (passes !== undefined) return { figures, outcome: largest && { ...largest, passes } };
  return { figures, outcome: compared > 0 ? 'notices' : undefined };
}
