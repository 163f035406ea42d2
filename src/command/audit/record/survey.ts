/** Listens to a comparison that has passed, and sums up its errors and its bounds. */
import type { BulkListener, Listener, NormFigures, NumberContext, NumberPair } from '../../../compare/engine/events.ts';
import { mustBeEqual, referenceOf } from '../../../compare/numbers/closeness.ts';
import { absoluteError, allowedError, stepError, boundAt } from '../../../compare/numbers/errors.ts';
import { isUnderNorm } from '../../../compare/options/norm.ts';
import { formats } from '../../../float/formats.ts';
import { DEFAULT_BOUNDS, type NumberRule } from '../../../precision/number-rule.ts';
import type { Plan } from '../../../precision/plan.ts';
import { isFiniteScalar, magnitudeOf, type Scalar, scalarText } from '../../../scalar/scalar.ts';
import { addBounds, type Errors, type Example } from '../figures.ts';
import { extremesOf } from './extremes.ts';
import {
  FEW_ROUNDINGS,
  isFromFloat32,
  isResidue,
  isRoundedLiteral,
  residueLimit,
  roundingOf,
  SMALL_SHARE,
  ulpAt,
} from '../magnitudes.ts';

const { abs, imul, max, min } = Math;

/** Two finite numbers that were compared, or two arrays under a norm. */
interface Measurement {
  readonly pair: Pick<NumberPair, 'received' | 'expected'> | undefined;
  readonly rule: NumberRule;
  readonly size: number;
  /** What `rtol` multiplies. */
  readonly reference: number;
  readonly error: number;
  readonly allowed: number;
  readonly used: number;
}

/** The numbers whose bounds were named in one place. */
interface Group {
  readonly errors: Errors;
  largest: Measurement;
  /** Whether every number so far is whole or of an exact type, and equal to the expected one. */
  isExactData: boolean;
}

/** JSON has no infinity. */
const finite = (value: number): number => min(value, Number.MAX_VALUE);
const inJson = (value: Scalar): number | string => (typeof value === 'number' ? value : scalarText(value));

function exampleOf({ pair, size, reference, error, allowed, used }: Measurement): Example {
  return {
    received: pair && inJson(pair.received),
    expected: pair && inJson(pair.expected),
    size: finite(size),
    error: finite(error),
    allowed: finite(allowed),
    used: finite(used),
    share: error === 0 ? 0 : finite(error / reference),
  };
}

/** A 0 is `size` off, and a doubled number at least `size − 2·error`, under a bound that is at most doubled too. */
function isSensitive(size: number, error: number, allowed: number): boolean {
  return size > 2 * (error + allowed);
}

const BITS = new Float64Array(2);
const WORDS = new Int32Array(BITS.buffer);

/** FNV-1a by words, with a shift so that their high bits count in a sum. */
function hashOf({ size, error }: Measurement): number {
  BITS[0] = size;
  BITS[1] = error;
  let hash = 0;
  for (let at = 0; at < WORDS.length; at++) {
    hash = imul(hash ^ WORDS[at], 0x01000193);
    hash ^= hash >>> 15;
  }
  return hash;
}

/** The type that the received number was worked out in, which a plain number from a `Float32Array` has lost. */
function dtypeOf({ pair, rule }: Measurement): NumberRule['dtype'] {
  return rule.dtype === 'float64' && typeof pair?.received === 'number' && isFromFloat32(pair.received)
    ? 'float32'
    : rule.dtype;
}

/** A literal that is rounded to the digits of its bound is fine, as long as one more rounding would pass too. */
function asTight(measurement: Measurement, isNearZero: boolean): Errors['tight'] {
  const { pair, size, reference, error, allowed } = measurement;
  // Just below a power of two, the steps are half as wide.
  const lower = pair !== undefined && reference === size ? min(magnitudeOf(pair.received), size) : reference;
  // What is left of a 0 comes from numbers of everyday size. A small constant has ULPs of its own.
  const ulp = ulpAt(isNearZero && !isMoreThanResidue(measurement) ? 1 : lower, formats[dtypeOf(measurement)]);
  if (error > FEW_ROUNDINGS * ulp) return undefined;
  const unit = roundingOf(pair?.expected, error)?.unit ?? Infinity;
  if (allowed > 0.49 * unit && error + ulp <= allowed) return undefined;
  return { ...exampleOf(measurement), roundings: error / ulp };
}

export class Survey implements Listener, BulkListener {
  readonly bulk = this;
  checksum = 0;
  forgives = false;
  private first: Measurement | undefined;
  private readonly groups: Group[] = [];
  /** Whether some number would surely fail both as 0 and doubled. Of those that may be forgiven, some are counted. */
  private hasSensitive = false;
  private forgivableSensitive = 0;

  /** In a comparison that has passed, it is one that `maxMismatchRatio` forgave. */
  numbers(pair: NumberPair): void {
    this.closeNumbers(pair);
  }

  /** What is no number has no figures. */
  difference(): void {}

  closeNumbers(pair: NumberPair): void {
    if (!isUnderNorm(pair) && pair.policy.state.role !== 'size') this.takePair(pair, pair, 1);
  }

  closeRun(received: Float64Array, expected: Float64Array, count: number, context: NumberContext): void {
    for (const at of new Set(extremesOf(received, expected, count, context)))
      this.takePair({ received: received[at], expected: expected[at] }, context, 0);
    const { rule, scale, policy } = context;
    // The worst pair of a run stands for the others, unless rounding explains it.
    for (let at = 0; at < count && this.groups.some(mayHideFarOff); at++) {
      const pair = { received: received[at], expected: expected[at] };
      if (abs(pair.received - pair.expected) > SMALL_SHARE * abs(pair.expected)) this.takePair(pair, context, 0);
    }
    // Twice the share that is forgiven is plenty.
    const enough = rule.forgivable ? this.forgivableSensitive + 2 * policy.ratio * count : 0;
    for (let at = 0; at < count && this.forgivableSensitive < enough; at++) {
      const size = absoluteError(0, expected[at], rule);
      const allowed = boundAt(abs(received[at]), abs(expected[at]), rule, scale);
      if (isSensitive(size, absoluteError(received[at], expected[at], rule), allowed)) this.forgivableSensitive++;
    }
  }

  closeNorm({ error, reference, allowed, size, rule }: NormFigures): void {
    this.take(
      { pair: undefined, rule, size, reference, error, allowed, used: error === 0 ? 0 : error / allowed },
      rule.exact && error === 0,
    );
  }

  /** Whether the comparison would surely fail, both with its numbers 0 and with them doubled. Else a walk must tell. */
  surelyNoticesChange(compared: number, { ratios }: Plan): boolean {
    return this.hasSensitive || this.forgivableSensitive > compared * max(0, ...ratios);
  }

  /** The largest expected number, unless all are residue. */
  largestExpected(): Example | undefined {
    let largest: Measurement | undefined;
    for (const group of this.groups)
      if (group.largest.size > (largest?.size ?? 0) && isMoreThanResidue(group.largest)) largest = group.largest;
    return largest && exampleOf(largest);
  }

  firstPair(): Example | undefined {
    return this.first && exampleOf(this.first);
  }

  /** The errors by the place of their bounds. A bound is measured at its largest number, since an `atol` is meant to be wide near zero. */
  conclude(): Errors[] {
    return this.groups.map((group) => {
      const { errors, largest } = group;
      if (!showsLooseness(group)) return errors;
      const timesDefault = finite(largest.allowed / (DEFAULT_BOUNDS[largest.rule.dtype].rtol * largest.reference));
      errors.strictest = Object.assign(exampleOf(largest), { timesDefault });
      return errors;
    });
  }

  /** `weight` is 0 for a pair that is counted with its run. */
  private takePair(
    pair: Pick<NumberPair, 'received' | 'expected'>,
    { rule, scale }: NumberContext,
    weight: 0 | 1,
  ): void {
    const { received, expected } = pair;
    if (!isFiniteScalar(received) || !isFiniteScalar(expected)) return;
    // The bound is not meant for ids.
    if (rule.origin !== undefined && mustBeEqual(received, expected, rule)) return;
    const error = absoluteError(received, expected, rule);
    const receivedSize = magnitudeOf(received);
    const expectedSize = magnitudeOf(expected);
    const reference = referenceOf(receivedSize, expectedSize, rule, scale);
    const allowed = boundAt(receivedSize, expectedSize, rule, scale);
    let used = error === 0 ? 0 : error / allowedError(receivedSize, expectedSize, rule, scale);
    if (rule.ulps >= 0) {
      const steps = stepError(received, expected, rule);
      used = min(used, steps === 0 ? 0 : steps / rule.ulps);
    }
    // On a circle, a whole turn is no more than 0 is.
    const size = rule.period > 0 ? absoluteError(0, expected, rule) : expectedSize;
    if (rule.forgivable && isSensitive(size, error, allowed)) this.forgivableSensitive += weight;
    this.take(
      { pair, rule, size, reference, error, allowed, used },
      error === 0 && (rule.exact || Number.isInteger(expected)),
    );
  }

  private take(measurement: Measurement, isExactData: boolean): void {
    const { rule, size, reference, error, used } = measurement;
    const group = this.groupFor(measurement);
    const { errors } = group;
    this.first ??= measurement;
    this.checksum = (this.checksum + hashOf(measurement)) | 0;
    this.forgives ||= rule.forgivable;
    this.hasSensitive ||= !rule.forgivable && isSensitive(size, error, measurement.allowed);
    group.isExactData &&= isExactData;
    if (size > group.largest.size) group.largest = measurement;
    errors.size = max(errors.size, finite(size));
    addBounds(errors, rule);
    if (reference > 0) errors.leastAllowedShare = min(errors.leastAllowedShare, measurement.allowed / reference);
    if (!rule.exact) {
      // Numbers that are equal show no type by their error, but the next CPU's may.
      const dtype = dtypeOf(measurement);
      errors.defaultRtol = max(errors.defaultRtol, DEFAULT_BOUNDS[dtype].rtol);
      errors.defaultZero = max(errors.defaultZero, DEFAULT_BOUNDS[dtype].zero);
      errors.epsilon = max(errors.epsilon, rule.format.epsilon);
      errors.isStrictAtZero ||= max(rule.atol, rule.nearZero) < DEFAULT_BOUNDS[rule.dtype].zero;
    }
    if (error === 0) return;

    errors.used = max(errors.used, finite(used));
    errors.largest = max(errors.largest, finite(error));
    const isNearZero = reference <= residueLimit(rule) && error > SMALL_SHARE * reference;
    if (isNearZero || rule.exact || rule.period > 0) {
      if (error > (errors.absolute?.error ?? 0)) errors.absolute = exampleOf(measurement);
    } else {
      const share = error / reference;
      if (share > (errors.relative?.share ?? 0)) errors.relative = exampleOf(measurement);
      if (share > (errors.farOff?.share ?? SMALL_SHARE) && !isRoundedLiteral(measurement.pair?.expected, error))
        errors.farOff = exampleOf(measurement);
    }
    const isNearestToBound = used > (errors.tight?.used ?? 0.5) && used <= 1;
    if (isNearestToBound && !rule.exact && !rule.forgivable)
      errors.tight = asTight(measurement, isNearZero) ?? errors.tight;
  }

  private groupFor(measurement: Measurement): Group {
    const { rtol, atol, ulps, origin } = measurement.rule;
    const pattern = origin?.setting.path?.pattern ?? null;
    for (const group of this.groups) if (group.errors.pattern === pattern) return group;
    const errors: Errors = {
      pattern,
      size: 0,
      rtol,
      atol,
      ulps,
      boundsVary: false,
      leastAllowedShare: Number.MAX_VALUE,
      isStrictAtZero: false,
      defaultRtol: 0,
      defaultZero: 0,
      epsilon: 0,
      used: 0,
      relative: undefined,
      farOff: undefined,
      absolute: undefined,
      largest: 0,
      tight: undefined,
      strictest: undefined,
    };
    return this.groups[this.groups.push({ errors, largest: measurement, isExactData: true }) - 1];
  }
}

function mayHideFarOff({ errors: { relative, farOff } }: Group): boolean {
  return farOff === undefined && relative !== undefined && relative.share > SMALL_SHARE;
}

function isMoreThanResidue(measurement: Measurement): boolean {
  return !isResidue(measurement.size, dtypeOf(measurement));
}

/** Zeros say nothing about a bound. Nor do equal whole numbers, unless it is a good share of them and lets them differ. */
function showsLooseness({ largest, isExactData }: Group): boolean {
  const { rule, size, allowed } = largest;
  if (rule.origin === undefined || !isMoreThanResidue(largest)) return false;
  const keepsEqual = rule.exact && allowed < 1 && Number.isInteger(size);
  return !isExactData || (allowed >= SMALL_SHARE * size && !keepsEqual);
}
