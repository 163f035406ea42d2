/**
 * The one rule for whether a looser bound may be offered: rounding must explain each number that fails. The suggestion,
 * the hints and `measureError` all ask here.
 */
import type { NumberPair } from '../../compare/engine/events.ts';
import type { Frame } from '../../compare/engine/frame.ts';
import type { Nest } from '../../compare/engine/nest.ts';
import type { Session } from '../../compare/engine/walk.ts';
import { mustBeEqual } from '../../compare/numbers/closeness.ts';
import { absoluteError } from '../../compare/numbers/errors.ts';
import { scaleOfNest } from '../../compare/options/relative-to-array.ts';
import type { NumberRule } from '../../precision/number-rule.ts';
import { isInteger, Map, max, min } from '../../runtime/intrinsics.ts';
import { isComplex, magnitudeOf, realPartOf, type Scalar } from '../../scalar/scalar.ts';
import type { Resolver } from '../../value/resolver.ts';
import { elementDTypeOf } from '../../value/sequence.ts';
import { errorProfile, FAR_APART, FEWEST_ALIKE, isNoise, ROUNDING_SHARE } from './noise.ts';
import { halfUnitOf, writtenDigits } from './written-digits.ts';

const LARGEST_RESIDUE = 1e-4;

/** A literal with fewer decimals, such as 0.5 or 0.25, is more likely exact than rounded. */
const FEWEST_DECIMALS = 3;

/** Pixels and audio samples may be this many steps off. */
const FEW_STEPS = 4;
const SAMPLE_DTYPE = /^u?int(8|16)$/;

/** The size below which a number is lost in the rounding of 1. float64 has bits to spare for a longer calculation. */
function lostBesideOne({ dtype, format }: NumberRule): number {
  return (dtype === 'float64' ? 16 : 2) * format.epsilon;
}

function largestIn(nest: Nest | undefined, resolver: Resolver): number {
  return nest === undefined ? 0 : scaleOfNest(nest, resolver);
}

/** Whether both sides are tiny, and the expected one is zero, or lost in the rounding of 1 or of its array. */
export function isResidue({ received, expected, rule, frame }: NumberPair, error: number, resolver: Resolver): boolean {
  const size = magnitudeOf(expected);
  if (max(size, rule.period > 0 ? error : magnitudeOf(received)) > LARGEST_RESIDUE) return false;
  const data = (rule.dtype === 'float64' ? 4 : 1) * largestIn(frame?.nest, resolver);
  return size <= lostBesideOne(rule) * max(1, data);
}

/** Whether a number is whole, and not just because its type has few bits left for a fraction. */
function isWhole(value: Scalar, { exact, format }: NumberRule): boolean {
  return !isComplex(value) && isInteger(realPartOf(value)) && (exact || magnitudeOf(value) * format.epsilon < 1e-3);
}

/** Whether the two errors that stand out are those of two numbers that have changed places, however alike they are. */
function areTwoSwapped(pairs: readonly NumberPair[]): boolean {
  const shareOf = ({ received, expected, rule }: NumberPair): number =>
    expected === 0 ? 0 : absoluteError(received, expected, rule) / magnitudeOf(expected);
  const largest = pairs.reduce((most, pair) => max(most, shareOf(pair)), 0);
  const [a, b, third] = pairs.filter((pair) => shareOf(pair) >= largest / 4);
  if (b === undefined || third !== undefined || a.rule.exact || largest <= 64 * a.rule.format.epsilon) return false;
  const crosswise = absoluteError(a.received, b.expected, a.rule) + absoluteError(b.received, a.expected, b.rule);
  return crosswise < absoluteError(a.received, a.expected, a.rule) / 10;
}

/** The numbers of one array that nothing explains by themselves. */
interface Unexplained {
  /** The one with the largest error. */
  pair: NumberPair;
  error: number;
  /** The largest expected magnitude among them. */
  size: number;
}

export class RoundingCheck {
  private refused = false;
  /** By array, and under `undefined` for lone numbers. */
  private readonly unexplained = new Map<Nest | undefined, Unexplained>();
  private sampleFrame: Frame | undefined = undefined;
  private stepsAllowed = 0;

  /** @param isBoundNamed Whether the user has named a bound. Default: as each pair's rule says. */
  constructor(
    private readonly session: Session,
    private readonly isBoundNamed?: boolean,
  ) {}

  /** Takes two finite numbers that fail, and their absolute error. */
  add(pair: NumberPair, error: number): void {
    if (this.refused) return;
    const { expected, rule, frame } = pair;
    if (rule.exact && error <= this.stepsAllowedIn(frame)) return;
    // Two whole numbers that differ do so by 1 or more.
    if (error >= 1 && this.areIntegers(pair)) return void (this.refused = true);
    const size = rule.period > 0 ? min(magnitudeOf(expected), rule.period) : magnitudeOf(expected);
    if (!(error <= ROUNDING_SHARE * size)) this.addLargeError(pair, error, size);
  }

  /** Whether rounding explains all that was added. `sample` is some of it. */
  holds(sample: readonly NumberPair[]): boolean {
    if (this.refused || areTwoSwapped(sample)) return false;
    if (this.unexplained.size === 0) return true;
    const { session } = this;
    const halfUnit = halfUnitOf(
      [...sample, ...[...this.unexplained.values()].map(({ pair }) => pair)],
      FEWEST_DECIMALS,
    );
    return [...this.unexplained].every(([nest, { pair, error, size }]) => {
      if (error <= halfUnit) return true;
      if (nest === undefined) return false;
      // Where all of an array is that tiny and a part of it is right, it holds data in small units.
      if (isResidue(pair, error, session.resolver)) return errorProfile(session, nest, error).accurate === 0;
      // Fewer numbers will do where no small quantity is at stake, or the precision says that the array has one unit.
      const isSafe = size < error / FAR_APART || pair.rule.norm !== undefined || pair.rule.relativeTo === 'array';
      return isNoise(session, nest, error, isSafe ? 2 : FEWEST_ALIKE);
    });
  }

  /** Ids and counts get no bound that the user did not ask for. */
  private areIntegers({ received, expected, rule }: NumberPair): boolean {
    if (mustBeEqual(received, expected, rule)) return true;
    return !(this.isBoundNamed ?? rule.origin !== undefined) && isWhole(received, rule) && isWhole(expected, rule);
  }

  private addLargeError(pair: NumberPair, error: number, size: number): void {
    const { resolver } = this.session;
    const nest = pair.frame?.nest;
    const largest = largestIn(nest, resolver);
    if (isResidue(pair, error, resolver) && (size === 0 || largest === 0 || largest > lostBesideOne(pair.rule))) return;
    const known = this.unexplained.get(nest);
    if (known !== undefined) known.size = max(known.size, size);
    if (known !== undefined && error <= known.error) return;
    const digits = error <= size / 10 ? writtenDigits(pair) : undefined;
    const isMeaningful = digits !== undefined && digits.significant >= 2 && digits.decimals >= FEWEST_DECIMALS;
    if (isMeaningful && (digits.isRounded || digits.isCut)) return;
    this.refused = !(error <= max(10 ** -FEWEST_DECIMALS, ROUNDING_SHARE * largest));
    this.unexplained.set(nest, { pair, error, size: known?.size ?? size });
  }

  /** A few steps for 8-bit pixels and 16-bit samples. A mask or a list of labels has too small a range for that. */
  private stepsAllowedIn(frame: Frame | undefined): number {
    if (frame === this.sampleFrame) return this.stepsAllowed;
    this.sampleFrame = frame;
    const holdsSamples = [frame?.received, frame?.expected].some((side) => SAMPLE_DTYPE.test(elementDTypeOf(side)));
    this.stepsAllowed = holdsSamples ? min(FEW_STEPS, largestIn(frame?.nest, this.session.resolver) / 16) : 0;
    return this.stepsAllowed;
  }
}
