/** Distances on a circle. */
import { abs } from '../../runtime/intrinsics.ts';
import { asSpelled, type Rational } from '../../scalar/rational.ts';

/** `x` less a multiple of `period`, from −period/2 to period/2. Neither step rounds. */
function centred(x: number, period: number): number {
  const rest = x % period;
  return abs(rest) <= period / 2 ? rest : rest > 0 ? rest - period : rest + period;
}

/** `min(d, p − d)` with `d = |a − b| mod p`. Each number is reduced first, so that nothing is lost at the seam. */
export function circularDistance(a: number, b: number, period: number): number {
  const half = period / 2;
  if (abs(a - b) <= half) return abs(a - b);
  const [x, y] = [centred(a, period), centred(b, period)];
  return abs(x - y) <= half ? abs(x - y) : half - abs(x) + (half - abs(y));
}

/** As `circularDistance`, from the plain distance and without rounding. The period is read by its shortest spelling. */
export function exactCircularDistance(plain: Rational, period: number): Rational {
  const turn = asSpelled(period);
  const whole = turn.numerator * plain.denominator;
  const rest = (plain.numerator * turn.denominator) % whole;
  return { numerator: rest * 2n <= whole ? rest : whole - rest, denominator: plain.denominator * turn.denominator };
}
