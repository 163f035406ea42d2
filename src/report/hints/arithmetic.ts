/** `sign`, `scale` and `offset`: one arithmetic slip explains every difference. */
import { Complex } from '../../scalar/complex.ts';
import { isComplex, realPartOf, type Scalar, toFloat } from '../../scalar/scalar.ts';
import type { Hint } from '../comparison.ts';
import { boundText } from '../../runtime/quote.ts';
import type { NumberMiss } from '../tally.ts';
import { atPath, commonFrame, type Failure, regionOf, type Scope, scopeOf, wouldPass } from './failure.ts';

const NAMED_FACTORS: readonly (readonly [factor: number, text: string])[] = [
  [180 / Math.PI, '180/π: it looks like radians where degrees are expected'],
  [Math.PI / 180, 'π/180: it looks like degrees where radians are expected'],
];

/** A fitted constant is believed only if noise would fit as well less often than this. */
const MOST_CHANCE = 1e-5;

function linear(factor: number, offset: number): (received: Scalar) => Scalar {
  return (received) => {
    if (typeof received === 'number') return received * factor + offset;
    if (isComplex(received)) return new Complex(received.re * factor + offset, received.im * factor);
    const isWhole = typeof received === 'bigint' && Number.isInteger(factor) && Number.isInteger(offset);
    return isWhole ? received * BigInt(factor) + BigInt(offset) : toFloat(received) * factor + offset;
  };
}

/** Each estimate to 3, 6 and 12 digits, and in full: the roundest that passes is the likeliest. */
function roundings(estimates: readonly number[]): number[] {
  const usable = estimates.filter((estimate) => Number.isFinite(estimate) && estimate !== 0);
  return [
    ...new Set([3, 6, 12, 17].flatMap((digits) => usable.map((estimate) => Number(estimate.toPrecision(digits))))),
  ];
}

/** One number fits any factor. Each further one that fits is a coincidence of about one in `excess`. */
function hasEnoughEvidence({ tally }: Failure): boolean {
  // Errors of a few steps are rounding, whatever constant happens to fit them.
  if (!tally.worst!.rule.exact && tally.steps.error < 32) return false;
  const misses = tally.first as NumberMiss[];
  const distinct = new Set(misses.map(({ expected }) => realPartOf(expected))).size;
  const witnesses = distinct > 1 ? Math.max(distinct, Math.min(tally.finite, 4)) : tally.finite >= 8 ? 2 : 1;
  const excess = Math.min(tally.excess, 1000);
  return (
    excess >= 3 &&
    (witnesses >= 3 || tally.excess >= 1e5) &&
    (1 / (witnesses === 2 ? tally.excess : excess)) ** (witnesses - 1) <= MOST_CHANCE
  );
}

export function arithmeticHints(failure: Failure): Hint[] {
  const { tally } = failure;
  if (tally.others > 0 || tally.finite === 0 || tally.nanPairs > 0) return [];
  const common = commonFrame(tally);
  const candidates: Scope[][] = [];
  if (tally.regions !== undefined) candidates.push(tally.regions.map(regionOf));
  if (common !== undefined && tally.finite > 1 && common !== tally.regions?.[0].frame?.nest?.root)
    candidates.push([scopeOf(common)]);

  /** The words for what passes after this change, if anything does. */
  const subjectUnder = (factor: number, offset: number): string | undefined => {
    const scopes = candidates.find((each) => each.every((scope) => wouldPass(failure, scope, linear(factor, offset))));
    if (scopes === undefined) return undefined;
    return scopes.length === 1 ? `The received value${atPath(scopes[0].path)}` : 'Each received value that differs';
  };

  const negated = tally.absolute.error > 0 ? subjectUnder(-1, 0) : undefined;
  if (negated !== undefined) return [{ kind: 'sign', message: `${negated} would pass negated.` }];
  for (const [factor, text] of tally.excess >= 100 ? NAMED_FACTORS : []) {
    const subject = subjectUnder(factor, 0);
    if (subject !== undefined) return [{ kind: 'scale', message: `${subject} would pass multiplied by ${text}.` }];
  }
  if (!hasEnoughEvidence(failure)) return [];
  const { products, squares, differences, finestOffset } = tally.evidence;
  for (const factor of roundings([products / squares])) {
    const subject = factor === 1 ? undefined : subjectUnder(factor, 0);
    if (subject === undefined) continue;
    const divisor = Math.round(1 / factor);
    const change =
      Math.abs(divisor) > 1 && Math.abs(divisor * factor - 1) < 1e-5 && subjectUnder(1 / divisor, 0)
        ? `divided by ${divisor}`
        : `multiplied by ${boundText(factor)}`;
    return [{ kind: 'scale', message: `${subject} would pass ${change}.` }];
  }
  for (const offset of roundings([finestOffset, differences / tally.finite])) {
    const subject = subjectUnder(1, offset);
    const change = `${offset < 0 ? 'minus' : 'plus'} ${boundText(Math.abs(offset))}`;
    if (subject !== undefined)
      return [{ kind: 'offset', message: `${subject} is off by a constant: it would pass ${change}.` }];
  }
  return [];
}
