/** An estimated derivative as the expected value of a comparison, in which each entry has its own uncertainty. */
import { stepsTo } from '../compare/engine/frame.ts';
import type { DTypes, Session, Walk } from '../compare/engine/walk.ts';
import { closeNumbers, toleranceAt } from '../compare/numbers/closeness.ts';
import { compareNumbers, contextFor } from '../compare/numbers/compare-numbers.ts';
import { visit } from '../compare/visit.ts';
import type { NumberRule } from '../precision/number-rule.ts';
import { DEFAULT_POLICY } from '../precision/plan.ts';
import type { Policy } from '../precision/policy.ts';
import { abs, ceil, isPlainObject, Map, max, min } from '../runtime/intrinsics.ts';
import { locate, refusal } from '../runtime/refusal.ts';
import { isComplex, isScalar, realPartOf } from '../scalar/scalar.ts';
import { DTYPE_FACTS } from '../tensor/dtype.ts';
import { isStridedView, StridedView } from '../tensor/view.ts';
import type { Fields } from '../value/containers/container.ts';
import { ownKeys } from '../value/kind.ts';
import { containerOf } from '../value/parts.ts';
import { unboxed } from '../value/sequence.ts';
import { type Jacobian, RESOLUTION } from './differentiate.ts';
import type { Slope } from './extrapolate.ts';
import { type Input, NOT_MOVED } from './variables.ts';

const NO_AXES = { shape: [], strides: [], offset: 0 };

/** One entry. As a tensor of rank 0 it is a number to reports and hints, and no shortcut passes over it. */
class Entry extends StridedView {
  readonly value: number;
  readonly uncertainty: number;
  readonly doubt: string | undefined;

  /** @param steepest The largest slope of the same result by any variable. */
  constructor(
    dtype: Jacobian['dtype'],
    { value, uncertainty, doubt }: Slope,
    readonly steepest: number,
  ) {
    super(dtype, NO_AXES, () => new DTYPE_FACTS[dtype].storage(1).fill(this.value as never));
    // Digits that are noise are dropped, so that a report shows 2 and not 1.9999999999998.
    const digits = min(17, ceil(Math.log10(abs(value) / uncertainty)));
    const short = digits >= 1 ? Number(value.toPrecision(digits)) : 0;
    this.value = abs(short - value) <= uncertainty ? short : value;
    this.uncertainty = uncertainty + abs(this.value - value);
    this.doubt = doubt;
  }

  /** Whether it says enough to accept a number that agrees with it. 0 is told from a slope, not from its neighbours. */
  confirms(received: number, rule: NumberRule, scale: number): boolean {
    const { value, uncertainty, steepest } = this;
    const { share, floor } = RESOLUTION[rule.dtype === 'float64' ? 'float64' : 'float32'];
    const isZero = value === 0 && closeNumbers(received, 0, rule, scale);
    const forSmallEntry = isZero ? max(floor, share * steepest) : min(floor, share * steepest);
    const tolerance = max(toleranceAt(abs(received), abs(value), rule, scale), rule.nearZero);
    return uncertainty <= max(share * abs(value), tolerance, forSmallEntry);
  }

  tooCoarse(rule: NumberRule): TypeError {
    const bound = Number((1.1 * this.uncertainty).toPrecision(2));
    return refusal(
      `the results of f are too coarse to tell this entry better than ${this.value} ± ${bound}. ` +
        `Check its term of f alone, or accept that with { atol: ${bound} }.` +
        (rule.dtype === 'float64' ? " If f computes in float32, pass { dtype: 'float32' }." : ''),
    );
  }
}

export class Estimate {
  /** Arrays for the axes of the result of `f`, and in them values that are shaped like `x`. */
  readonly expected: unknown;
  /** For the first entry that passed only because its uncertainty is large. It is to be thrown unless another fails. */
  unconfirmed: Error | undefined = undefined;
  private readonly axes = new Set<unknown>();

  constructor(input: Input, { shape, dtype, slopes }: Jacobian) {
    let next = 0;
    const along = (axis: number): unknown => {
      if (axis < shape.length) {
        const rows = Array.from({ length: shape[axis] }, () => along(axis + 1));
        this.axes.add(rows);
        return rows;
      }
      const at = next++;
      const steepest = max(...[...slopes.values()].map((each) => max(abs(each[at].value), each[at].secant)));
      return input.shaped((variable) => new Entry(dtype, slopes.get(variable)![at], steepest));
    };
    this.expected = along(0);
  }

  /** Takes the place of the usual `visit`. */
  readonly visit: Session['visit'] = (walk, received, expected, given, dtypes) => {
    const policy = this.policyAt(walk, expected, given);
    if (policy.ignored) return visit(walk, received, expected, policy, dtypes);
    if (expected instanceof Entry) return this.compareEntry(walk, received, expected, policy, dtypes);
    if (expected !== NOT_MOVED) visit(walk, received, withoutOmitted(expected, received), policy, dtypes);
  };

  /** Patterns name the paths of `x`, so they start anew below the axes of the result. */
  private policyAt({ plan, top }: Walk, expected: unknown, given: Policy): Policy {
    if (plan.paths.length === 0) return given;
    if (this.axes.has(expected)) return plan.root.ignored ? DEFAULT_POLICY : plan.root;
    return this.axes.has(top?.expected) ? plan.root : given;
  }

  private compareEntry(walk: Walk, given: unknown, entry: Entry, policy: Policy, [inherited]: DTypes): void {
    const { value, uncertainty, doubt } = entry;
    if (doubt !== undefined) throw refusal(`${doubt} Choose another x, or 'ignore' this number.`);
    const resolved = walk.resolver.resolve(given);
    const scalar = unboxed(resolved);
    const ownDType = isStridedView(resolved) ? resolved.dtype : inherited;
    if (!isScalar(scalar)) return visit(walk, given, value, policy, [ownDType, entry.dtype]);
    // An estimate is never exact, so a bigint, a decimal or a fraction counts as the nearest float64.
    const dtypes: DTypes = [typeof scalar === 'number' ? ownDType : 'float64', entry.dtype];
    const real = realPartOf(scalar);
    const { rule, scale } = contextFor(walk, policy, ...dtypes);
    const received = walk.asJudged(real, rule) as number;
    const nearest = min(max(received, value - uncertainty), value + uncertainty);
    const agrees = closeNumbers(value + (received - nearest), value, rule, scale);
    // A norm adds up what lies beyond the uncertainties, and may pass an entry that does not agree on its own.
    const addsToNorm = rule.norm !== undefined && !Number.isNaN(received);
    if ((agrees || addsToNorm) && !entry.confirms(received, rule, scale))
      this.unconfirmed ??= locate(entry.tooCoarse(rule), () => stepsTo(walk.top, walk.step)) as Error;
    const expected = addsToNorm ? nearest : agrees ? received : value;
    compareNumbers(walk, isComplex(scalar) ? scalar : real, expected, policy, dtypes);
  }
}

/** An expected object or Map without the keys that are not moved, and that the received one leaves out. */
function withoutOmitted(expected: unknown, received: unknown): unknown {
  const isReceived = (key: unknown): boolean =>
    containerOf(received)?.entries?.(received).has(key) ??
    (received as Fields | undefined)?.[key as string] !== undefined;
  const isKept = ([key, part]: unknown[]): boolean => part !== NOT_MOVED || isReceived(key);
  if (expected instanceof Map) return new Map([...expected].filter(isKept));
  if (!isPlainObject(expected)) return expected;
  const entries = ownKeys(expected).map((key) => [key, expected[key]]);
  return entries.every(isKept) ? expected : Object.fromEntries(entries.filter(isKept));
}
