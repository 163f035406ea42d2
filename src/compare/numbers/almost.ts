/** Equality and order of two plain numbers, under the rule that the matchers use. */
import { checkFinite, checkNumber } from '../../float/arguments.ts';
import { followingPlan } from '../../precision/following-plan.ts';
import type { NumberRule } from '../../precision/number-rule.ts';
import type { Precision } from '../../precision/types.ts';
import { checkPrecision } from '../../precision/validate.ts';
import { is, isFinite, max, min } from '../../runtime/intrinsics.ts';
import { closeNumbers, NO_SCALE } from './closeness.ts';

/** Comparisons that take close numbers for equal. All but `equal` and `isZero` throw for NaN. None needs `this`. */
export interface Almost {
  /** Whether the two are close. Their order does not matter. */
  readonly equal: (a: number, b: number) => boolean;
  /** 0 if the two are close, and else −1 if `a` is the smaller and 1 if it is the larger. */
  readonly compare: (a: number, b: number) => -1 | 0 | 1;
  /** `a` is less than `b`, and not close to it. */
  readonly lt: (a: number, b: number) => boolean;
  /** `a` is less than `b`, or close to it. */
  readonly le: (a: number, b: number) => boolean;
  /** `a` is greater than `b`, and not close to it. */
  readonly gt: (a: number, b: number) => boolean;
  /** `a` is greater than `b`, or close to it. */
  readonly ge: (a: number, b: number) => boolean;
  /** Whether `x` is close to zero. */
  readonly isZero: (x: number) => boolean;
  /** Whether `x` lies between the ends or is close to one. The ends may come in either order. */
  readonly between: (x: number, a: number, b: number) => boolean;
  /** 0 if `x` is `between` the ends, −1 if it lies beyond `a`, and 1 if it lies beyond `b`. */
  readonly outside: (x: number, a: number, b: number) => -1 | 0 | 1;
  /** `top / bottom`, held to the dtype's finite range. It is `limit` if both are close to zero, or both infinite. */
  readonly divide: (top: number, bottom: number, limit: number) => number;
  /** `1 / x`, held to the dtype's finite range. */
  readonly reciprocal: (x: number) => number;
}

function checkNotNaN(method: string, verb: 'order' | 'divide', values: readonly number[]): void {
  for (const value of values) {
    if (checkNumber(method, value) !== value) throw new RangeError(`ulpwise: ${method}() cannot ${verb} NaN.`);
  }
}

/**
 * Comparisons for plain numbers, symmetric as under `relativeTo: 'larger'`. Each call reads the precision context.
 *
 * @param precision A whole number means `decimals`. Default: the precision in force.
 */
export function almost(precision?: Precision | number): Almost {
  const relativeTo = precision === undefined ? undefined : checkPrecision(precision).relativeTo;
  if (relativeTo !== undefined && relativeTo !== 'larger') {
    throw new TypeError(`ulpwise: relativeTo: '${relativeTo}' contradicts almost(), which is symmetric. Leave it out.`);
  }
  const rule = followingPlan(precision, ({ root }): NumberRule => ({
    ...root.ruleFor('float64', 'float64'),
    relativeTo: 'larger',
  }));
  const close = (a: number, b: number): boolean => closeNumbers(a, b, rule(), NO_SCALE);
  const isZero = (x: number): boolean => x === 0 || close(x, 0);
  const heldFinite = (x: number): number => max(min(x, rule().format.max), -rule().format.max);

  const order = (method: string, a: number, b: number): -1 | 0 | 1 => {
    checkNotNaN(method, 'order', [a, b]);
    if (close(a, b)) return 0;
    // Under `signedZero` the two zeros differ, and -0 comes first.
    return a < b || (a === b && is(a, -0)) ? -1 : 1;
  };
  const outside = (method: string, x: number, a: number, b: number): -1 | 0 | 1 => {
    const side = order(method, x, a);
    if (side !== order(method, x, b) || side === 0) return 0;
    return (side === 1 ? a > b : a <= b) ? -1 : 1;
  };

  return Object.freeze<Almost>({
    equal: (a, b) => close(checkNumber('equal', a), checkNumber('equal', b)),
    compare: (a, b) => order('compare', a, b),
    lt: (a, b) => order('lt', a, b) < 0,
    le: (a, b) => order('le', a, b) <= 0,
    gt: (a, b) => order('gt', a, b) > 0,
    ge: (a, b) => order('ge', a, b) >= 0,
    isZero: (x) => isZero(checkNumber('isZero', x)),
    between: (x, a, b) => outside('between', x, a, b) === 0,
    outside: (x, a, b) => outside('outside', x, a, b),
    divide(top, bottom, limit) {
      checkNotNaN('divide', 'divide', [top, bottom]);
      checkFinite('divide', 'limit', limit);
      const indeterminate = (isZero(top) && isZero(bottom)) || (!isFinite(top) && !isFinite(bottom));
      return indeterminate ? limit : heldFinite(top / bottom);
    },
    reciprocal(x) {
      checkNotNaN('reciprocal', 'divide', [x]);
      return heldFinite(1 / x);
    },
  });
}
