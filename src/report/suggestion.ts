/** The tightest bounds under which a failed comparison passes. */
import type { Listener } from '../compare/engine/events.ts';
import type { Session } from '../compare/engine/walk.ts';
import { referenceOf } from '../compare/numbers/closeness.ts';
import { absoluteError, stepError } from '../compare/numbers/errors.ts';
import { walkSubject } from '../compare/session.ts';
import { callLayer, withoutBounds } from '../precision/layer.ts';
import { DEFAULT_BOUNDS, EXACT, type NamedBounds, type NumberRule } from '../precision/number-rule.ts';
import { Plan } from '../precision/plan.ts';
import type { Precision } from '../precision/types.ts';
import { Map } from '../runtime/intrinsics.ts';
import { isFiniteScalar, magnitudeOf, type Scalar } from '../scalar/scalar.ts';
import { ROUNDING_SHARE, type NumberMiss, type Tally } from './tally.ts';

/** The two-digit numbers in order: notch 0 is 1.0, notch 1 is 1.1, notch 90 is 10. */
function atNotch(notch: number): number {
  const decade = Math.floor(notch / 90);
  return Number(`${10 + notch - 90 * decade}e${decade - 1}`);
}

/** The notch of the smallest two-digit number that is at least `value`. */
function notchOf(value: number): number {
  const [digits, decade] = value.toExponential(1).split('e').map(Number);
  const nearest = 90 * decade + Math.round(digits * 10) - 10;
  return atNotch(nearest) < value ? nearest + 1 : nearest;
}

/** What each bound would have to be, given the others in force, for all the numbers under one setting to pass. */
export class Need {
  rtol = 0;
  atol = 0;
  ulps = 0;

  constructor(readonly rule: NumberRule) {}

  add(received: Scalar, expected: Scalar, rule: NumberRule, scale: number): void {
    const error = absoluteError(received, expected, rule);
    if (error === 0) return;
    const kept = this.rule;
    if (kept.ulps >= 0) {
      const steps = stepError(received, expected, rule);
      if (steps > this.ulps) this.ulps = steps;
      if (steps <= kept.ulps) return;
    }
    const reference = referenceOf(magnitudeOf(received), magnitudeOf(expected), rule, scale);
    const atZero =
      kept.named.atol === undefined &&
      error <= DEFAULT_BOUNDS[rule.dtype].zero &&
      (expected === 0 || (received === 0 && rule.relativeTo === 'larger'));
    const rtol = atZero && !(error / reference < error) ? error : (error - kept.atol) / reference;
    if (rtol > this.rtol) this.rtol = rtol;
    if (error - kept.rtol * reference > this.atol) this.atol = error - kept.rtol * reference;
  }

  /** The bound to raise: the kind in force, unless it would have to allow more than rounding. Then `atol` helps out. */
  get raised(): keyof NamedBounds {
    const { named, exact, format } = this.rule;
    if (named.rtol !== undefined) return this.rtol <= ROUNDING_SHARE ? 'rtol' : 'atol';
    if (named.ulps === undefined || named.atol !== undefined) return 'atol';
    return exact || this.ulps * format.unitRoundoff <= ROUNDING_SHARE || this.ulps <= 16 ? 'ulps' : 'atol';
  }

  /** The bounds, rounded up to two digits and then moved by some notches. */
  bounds(notches = 0): NamedBounds {
    const { raised } = this;
    const value = this[raised] > 0 ? atNotch(notchOf(this[raised]) + notches) : 0;
    const bounds = { ...this.rule.named, [raised]: raised === 'ulps' ? Math.ceil(value) : value };
    return Object.fromEntries(Object.entries(bounds).filter(([, bound]) => bound !== undefined));
  }
}

/** Where the assertion has to name new bounds for them to replace a rule's. */
function slotOf({ origin, dtype }: NumberRule): string {
  if (origin?.setting.path !== undefined) return `byPath ${origin.setting.path.pattern}`;
  return origin?.byDtype && origin.setting.layer.own ? `byDtype ${dtype}` : '';
}

/** Naming a bound replaces the others, so the numbers that are close now count as well. This walks them all. */
function survey(session: Session, received: unknown, expected: unknown, needs: ReadonlyMap<string, Need>): number {
  let magnitude = 0;
  let lastRule: NumberRule | undefined;
  let need: Need | undefined;
  const numbers: Listener['numbers'] = ({ received: r, expected: e, rule, scale }) => {
    if (!isFiniteScalar(e)) return;
    if (magnitudeOf(e) > magnitude) magnitude = magnitudeOf(e);
    if (rule !== lastRule) need = needs.get(slotOf((lastRule = rule)));
    need?.add(r, e, rule, scale);
  };
  const listener: Listener = { numbers, closeNumbers: numbers, difference: () => {} };
  walkSubject(session, { received, expected, policy: session.plan.root }, { listener, again: true });
  return magnitude;
}

/** The new bounds, in their places. With `own`, the assertion's other `byDtype` and `byPath` entries are kept. */
function precisionFor(needs: Iterable<Need>, notches: number, own: Precision = {}): Precision {
  let precision: Precision = {};
  for (const need of needs) {
    const { origin, dtype } = need.rule;
    const slot = slotOf(need.rule);
    const bounds = need.bounds(notches);
    if (slot === '') precision = { ...precision, ...bounds };
    else if (origin!.setting.path === undefined)
      precision = { ...precision, byDtype: { ...(precision.byDtype ?? own.byDtype), [dtype]: bounds } };
    else {
      const { byDtype: _, ...kept } = withoutBounds(origin!.setting.precision);
      precision = {
        ...precision,
        byPath: { ...(precision.byPath ?? own.byPath), [origin!.setting.path.pattern]: { ...kept, ...bounds } },
      };
    }
  }
  return precision;
}

/** Whether the values match with `changes` in place of the assertion's own bounds. */
export function passesWith(
  session: Session,
  received: unknown,
  expected: unknown,
  changes: Precision,
  keepBounds = false,
): boolean {
  const { layers, own, mode } = session.plan;
  const before = own?.precision ?? {};
  const layer = callLayer({ ...(keepBounds ? before : withoutBounds(before)), ...changes });
  const plan = new Plan([...layers.filter((each) => each !== own), layer], mode);
  return walkSubject({ ...session, plan }, { received, expected, policy: plan.root }, { again: true }).pass;
}

export interface Suggestion {
  /** To lay over the assertion's precision. */
  readonly precision: Precision;
  /** Only what changes, for the report. */
  readonly changes: Precision;
}

/** The bound that leaves just `maxMismatchRatio` out may lie anywhere below the largest error: all of float64's range. */
const DECADES_SEARCHED = 640;

/** Rounding a bound up from here could overflow. */
const LARGEST_BOUND = 1e308;

export function suggest(session: Session, received: unknown, expected: unknown, tally: Tally): Suggestion | undefined {
  const { worst, rules, grossest } = tally;
  if (worst === undefined || tally.others + tally.nonFinite > 0 || grossest > ROUNDING_SHARE) return undefined;
  // Who asked for 'exact' does not want a tolerance.
  if (rules.some(({ origin }) => origin?.setting.precision === EXACT)) return undefined;
  const needs = new Map([...rules, worst.rule].map((rule) => [slotOf(rule), new Need(rule)]));
  const own = session.plan.own?.precision;
  const passes = (notches: number): boolean =>
    [...needs.values()].every((need) => need[need.raised] < LARGEST_BOUND) &&
    passesWith(session, received, expected, precisionFor(needs.values(), notches, own), !needs.has(''));

  // What a few mismatches need is a lower bound. If it passes it is the answer, and the survey is saved.
  for (const miss of [...(tally.first as NumberMiss[]), worst])
    needs.get(slotOf(miss.rule))?.add(miss.received, miss.expected, miss.rule, miss.scale);
  let notches = grossest === 0 && passes(0) ? 0 : undefined;
  if (notches === undefined) {
    // A large number elsewhere, such as an id, must not make a wrong small one look like rounding.
    if (grossest > ROUNDING_SHARE * survey(session, received, expected, needs)) return undefined;
    // A bound that equals the error can lose to rounding, and the next notch cannot.
    notches = [0, 1].find(passes);
  }
  if (notches === undefined) return undefined;
  if (session.plan.ratios.length > 0) {
    for (let failing = -90 * DECADES_SEARCHED; notches - failing > 1;) {
      const middle: number = Math.floor((failing + notches) / 2);
      if (passes(middle)) notches = middle;
      else failing = middle;
    }
  }
  return { precision: precisionFor(needs.values(), notches, own), changes: precisionFor(needs.values(), notches) };
}
