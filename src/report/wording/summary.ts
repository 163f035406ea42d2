/** The first lines of a report: how much differs, under which bounds, and what an option has to do with it. */
import { EveryNumber } from '../../compare/checks/every-number.ts';
import type { NumberPair } from '../../compare/engine/events.ts';
import { mustBeEqual } from '../../compare/numbers/closeness.ts';
import { absoluteError } from '../../compare/numbers/errors.ts';
import { TextTask } from '../../compare/options/numbers-in-text.ts';
import { groupDigits } from '../../runtime/limits.ts';
import { clip } from '../../runtime/quote.ts';
import { magnitudeOf, scalarText } from '../../scalar/scalar.ts';
import { imageOf } from '../../value/image.ts';
import { containerOf } from '../../value/parts.ts';
import type { Failure } from '../advice/remedy.ts';
import { lacksArray, underRules } from './bounds-text.ts';
import { counted, shareText } from './number-text.ts';
import type { Found } from '../measuring/tally.ts';

/** `0`, `[0, 1]`, or `the band` where each number has ends of its own. */
export function demandText({ min, max, band }: EveryNumber): string {
  if (band !== undefined) return 'the band';
  const [low, high] = [min, max].map((end) => clip(scalarText(end), 50));
  return min === max ? low : `[${low}, ${high}]`;
}

function verbFor(count: number, expected: unknown): string {
  const differ = count === 1 ? 'differs' : 'differ';
  if (!(expected instanceof EveryNumber)) return differ;
  const verb = expected.min === expected.max ? `${differ} from` : `${count === 1 ? 'is' : 'are'} outside`;
  return `${verb} ${demandText(expected)}`;
}

function wholeNumberNote({ received, expected, rule, policy, frame }: NumberPair): string | undefined {
  if (policy.state.role === 'size' || !mustBeEqual(received, expected, rule)) return undefined;
  const error = absoluteError(received, expected, rule);
  if (error === 0 || error > rule.atol + rule.rtol * magnitudeOf(expected)) return undefined;
  if (policy.option('exactIntegers') === undefined)
    return 'whole numbers, such as ids and timestamps, must be equal until a bound is named';
  return frame?.task instanceof TextTask
    ? 'numbers that are written as integers must be equal, unless exactIntegers is false'
    : 'under exactIntegers, whole numbers must be equal whatever the bound';
}

function imageSizeNote({ policy, frame }: NumberPair): string | undefined {
  if (policy.state.role !== 'size') return undefined;
  const [received, expected] = [frame?.received, frame?.expected].map((side) => {
    const image = imageOf(side);
    return image && `${image.width} × ${image.height}`;
  });
  return received && expected && `the received image is ${received} (width × height), the expected one ${expected}`;
}

function scaleNote(pair: NumberPair): string | undefined {
  if (!lacksArray(pair)) return undefined;
  const which = pair.frame?.task instanceof TextTask ? 'in text' : 'outside an array';
  return `relativeTo: 'array' has no effect on a number ${which}`;
}

function ratioNote({ rule, policy, frame }: NumberPair): string | undefined {
  if (!rule.forgivable) return undefined;
  if (frame?.task instanceof TextTask) return 'maxMismatchRatio has no effect on a number in text';
  const percent = Number((100 * policy.ratio).toPrecision(6));
  return `maxMismatchRatio lets ${percent}% of each array differ, but never a lone number, NaN or an infinity`;
}

function signNote(pairs: readonly NumberPair[]): string | undefined {
  const signed = pairs.filter(({ policy }) => policy.option('upToSign'));
  if (signed.length === 0) return undefined;
  const which = signed.some(({ rule }) => rule.negated)
    ? 'in lines marked "negated", the received number is shown with its sign changed'
    : 'here, that is the sign as received';
  return `upToSign: the errors are under the sign that fits better; ${which}`;
}

/** For a Map that lacks a whole-number key and has another, which a bound in force might be thought to pair with it. */
function mapKeyNote(first: readonly Found[]): string | undefined {
  const hasWholeKey = (kind: 'missing' | 'extra'): boolean =>
    first.some((found) => {
      const { frame, step } = found;
      if (!('difference' in found) || found.difference.kind !== kind || frame === undefined) return false;
      const map = kind === 'missing' ? frame.expected : frame.received;
      const { policy } = frame;
      if (policy.option('exactIntegers') === false || !policy.ruleFor('float64', 'float64').origin) return false;
      return /^-?\d+$/.test(String(step)) && containerOf(map)?.entries?.(map).has(Number(step)) === true;
    });
  return hasWholeKey('missing') && hasWholeKey('extra')
    ? "a Map's whole-number keys must be equal, unless exactIntegers is false"
    : undefined;
}

/** The pairs of numbers among some differences, and inside them. */
function pairsIn(differences: readonly Found[]): NumberPair[] {
  return differences.flatMap((found) => {
    if ('rule' in found) return found;
    return found.difference.kind === 'norm' ? found.difference.largest : pairsIn(found.nearest?.differences ?? []);
  });
}

export function summaryLines({ tally, expected }: Failure, compared: number, mismatched: number): string[] {
  const numbers = tally.others === 0 ? mismatched : tally.pairs;
  const pairs = pairsIn(tally.first);
  const share = compared > 1 ? ` (${shareText(numbers, compared)})` : '';
  const from = expected instanceof EveryNumber ? ` from ${demandText(expected)}` : '';
  const count =
    numbers > 0
      ? `${groupDigits(numbers)} of ${counted(compared, 'number')} ${verbFor(numbers, expected)}${share}`
      : counted(mismatched, 'difference') + from;
  const notes = [
    numbers > 0 && mismatched > numbers ? `and ${counted(mismatched - numbers, 'other difference')}` : undefined,
    ...[ratioNote, scaleNote, wholeNumberNote, imageSizeNote].map((note) => pairs.map(note).find(Boolean)),
    signNote(pairs),
    mapKeyNote(tally.first),
  ];
  return [...underRules(count, tally.causes.rules, pairs), ...notes.flatMap((note) => (note ? `  ${note}` : []))];
}
