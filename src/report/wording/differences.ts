/** Differences other than between two numbers, in plain words. */
import { EveryNumber } from '../../compare/checks/every-number.ts';
import type { Difference, NormDifference } from '../../compare/engine/events.ts';
import { stepsTo, type Subject } from '../../compare/engine/frame.ts';
import type { Session } from '../../compare/engine/walk.ts';
import { absoluteError } from '../../compare/numbers/errors.ts';
import { walkSubject } from '../../compare/session.ts';
import { isArray, isPlainObject, tagOf } from '../../runtime/intrinsics.ts';
import { groupDigits } from '../../runtime/limits.ts';
import { boundText, clip, printable } from '../../runtime/quote.ts';
import { shapeText } from '../../tensor/layout.ts';
import { bytesOf } from '../../value/atom.ts';
import { classNameOf, isDomNode, isOpaque } from '../../value/kind.ts';
import { measure, raggedText } from '../../value/measure.ts';
import { containerOf } from '../../value/parts.ts';
import type { Resolver } from '../../value/resolver.ts';
import type { Words } from './findings.ts';
import { rowOf } from './number-row.ts';
import { errorText, shareText } from './number-text.ts';
import { preview, typeNoun } from './preview.ts';
import { type RunnerUtils, showValue } from './runner-utils.ts';
import { demandText } from './summary.ts';
import { pathOf, type PlacedDifference } from '../measuring/tally.ts';
import { textDifference } from './text-difference.ts';

/** Of a member's differences from its nearest, so many are listed. */
const MOST_INSIDE = 3;

/** The two members of a pair are printed this many levels deep. */
const MEMBER_LEVELS = 4;

/** A difference in words, with the two values that its `Mismatch` holds. */
interface Explanation extends Words {
  readonly received: unknown;
  readonly expected: unknown;
}

/** A resolved value with its type: `the string "1"`, `null`. */
function withType(value: unknown, utils?: RunnerUtils): string {
  if (tagOf(value) === 'Promise') return 'a Promise';
  return [typeNoun(value) ?? [], showValue(value, utils)].flat().join(' ');
}

/** Both types, and what the user may have forgotten. */
export function typeText(received: unknown, expected: string, expectedValue?: unknown, utils?: RunnerUtils): string {
  const sides = [received, expectedValue];
  const remedy = sides.some((side) => tagOf(side) === 'Promise')
    ? '. Did you forget an await?'
    : sides.some((side) => isOpaque(side))
      ? '. registerAdapter() can teach ulpwise that type'
      : '';
  return `received ${withType(received, utils)}, expected ${expected}${remedy}`;
}

function dateNote({ received, expected, policy }: Subject): string {
  const areDates = [received, expected].every((side) => tagOf(side) === 'Date' && !isPlainObject(side));
  const gap = areDates ? Math.abs(Number(received) - Number(expected)) : NaN;
  if (!(gap > 0)) return '';
  const tolerance = policy.option('dateTolerance');
  return `: ${groupDigits(gap)} ms apart${tolerance ? `, and dateTolerance allows ${groupDigits(tolerance)}` : ''}`;
}

function domNote({ received, expected, policy }: Subject): string {
  const areNodes = [received, expected].every((side) => typeof side === 'object' && side !== null && isDomNode(side));
  if (!areNodes || !policy.option('numbersInText')) return '';
  const markup = 'outerHTML' in (received as object) ? 'outerHTML' : 'textContent';
  return `. numbersInText does not look into a DOM node: compare its ${markup}`;
}

function valueWords(difference: Extract<Difference, Subject>, utils?: RunnerUtils): Words {
  const { received, expected, policy, at } = difference;
  if (typeof received === 'string' && typeof expected === 'string')
    return textDifference({ received, expected, policy }, at !== undefined);
  const [r, e] = [received, expected].map((side) =>
    typeof side === 'object' && side !== null ? bytesOf(side) : undefined,
  );
  const byte = r !== undefined && r.length === e?.length ? r.findIndex((each, index) => each !== e[index]) : -1;
  if (byte >= 0) return { text: `byte ${byte} of the ${tagOf(received)} is ${r![byte]}, expected ${e![byte]}` };
  const [a, b] = [showValue(received, utils), showValue(expected, utils)];
  const note = dateNote(difference) + domNote(difference);
  return { text: `received ${a}, expected ${a === b ? 'another that looks the same' : b}${note}` };
}

function classText({ received, expected, policy }: Subject): string {
  const [r, e] = [received, expected].map((value) => {
    if (typeof value !== 'object' || value === null) return value === null ? 'null' : typeof value;
    return Object.getPrototypeOf(value) === null ? 'no prototype' : printable(clip(classNameOf(value), 60));
  });
  return `received class ${r}, expected ${r === e ? 'another class of that name' : e}${policy.strict ? ' (strict)' : ''}`;
}

/** For an `objectContaining` or `arrayContaining` that would match if it took the tolerance: what to write instead. */
function toleranceNote({ received, expected, policy }: Subject, session: Session): string {
  const { sample, inverse } = expected as { sample?: unknown; inverse?: unknown };
  if (inverse || !/(object|array)Containing/i.test(preview(expected).slice(0, 30))) return '';
  const matches = (r: unknown, e: unknown): boolean =>
    walkSubject(session, { received: r, expected: e, policy: policy.withoutPatterns() }, { again: true }).pass;
  const stops = '. The tolerance stops at that matcher, which compares numbers exactly';
  try {
    if (!isArray(sample)) {
      const fields = Object.keys(sample as object).map((key) => [key, Reflect.get(received as object, key) as unknown]);
      return matches(Object.fromEntries(fields), sample) ? `${stops}: use a plain object, with { partial: true }` : '';
    }
    const isFew = isArray(received) && received.length * sample.length <= 10_000;
    const wouldMatch = isFew && sample.every((item) => received.some((candidate) => matches(candidate, item)));
    return wouldMatch ? `${stops}: wrap each of its items in expect.toBeCloseToDeep()` : '';
  } catch {
    // The received value is no object, or cannot be judged. Then the tolerance is not the trouble.
    return '';
  }
}

function explainNorm({ error, size, allowed, rule, largest, count }: NormDifference): Explanation {
  const ratios = [error, allowed].map((noise) => 20 * (Math.log10(size) - Math.log10(noise)));
  const decimals = [1, 3, 6].find((count) => ratios[0].toFixed(count) !== ratios[1].toFixed(count)) ?? 1;
  const [ratio, needed] = ratios.map((decibels) => `${decibels.toFixed(decimals)} dB`);
  const brief = [errorText(error, allowed), errorText(allowed)];
  const [found, bound] = brief[0] === brief[1] && error < Infinity ? [error, allowed].map(boundText) : brief;
  const hasRatio = rule.period === 0 && size > 0 && Number.isFinite(size + error);
  const text =
    `the ${rule.norm} norm of the error is ${found}, and ${bound} is allowed. ` +
    `That of the expected array is ${errorText(size)}` +
    (hasRatio ? `, so the signal-to-noise ratio is ${ratio}${allowed > 0 ? `, and ${needed} is needed` : ''}` : '');
  const rows = largest.map((pair) => {
    const share = (absoluteError(pair.received, pair.expected, rule) / error) ** 2 / (rule.norm === 'rms' ? count : 1);
    return rowOf(pair, Number.isFinite(error) ? `${shareText(share + 1e-12, 1)} of the squared error` : '');
  });
  return { received: error, expected: allowed, text, rows };
}

function explainUnpaired(found: PlacedDifference, session: Session, utils?: RunnerUtils): Explanation {
  const difference = found.difference as Extract<Difference, { kind: 'unpaired' }>;
  const { side, member, rule } = difference;
  const nearest = found.nearest ?? difference.nearest();
  const inside = (found.nearest?.differences ?? []).slice(0, MOST_INSIDE);
  const rows = inside.flatMap((each) => ('rule' in each ? rowOf(each, 'against the nearest') : []));
  const others = inside
    .filter((each) => 'difference' in each)
    .map((each) => ({ path: pathOf(each), ...explain(each, session, utils) }));
  const gap = typeof member === 'number' && typeof nearest?.member === 'number' ? Math.abs(member - nearest.member) : 0;
  const away = rows.length === 0 && gap > 0 && gap < Infinity ? `, ${errorText(gap, rule?.atol)} away` : '';
  const other = side === 'expected' ? 'received' : 'expected';
  const candidate =
    nearest && `; the nearest ${other} one is ${showValue(nearest.member, utils, MEMBER_LEVELS)}${away}`;
  const deeper = others.filter(({ path }) => path !== pathOf(found));
  const [received, expected] = side === 'expected' ? [nearest?.member, member] : [member, nearest?.member];
  const text = `the ${side} member ${showValue(member, utils, MEMBER_LEVELS)} has no partner${candidate ?? ''}`;
  const diff = deeper.map((each) => `${printable(clip(each.path, 100))}: ${each.text}`);
  rows.push(...others.flatMap((each) => each.rows ?? []));
  return { received, expected, text, diff, rows: rows.slice(0, MOST_INSIDE) };
}

function explainShape({ difference, frame, step }: PlacedDifference, resolver: Resolver): Explanation {
  const { received, expected } = difference as Subject;
  const [r, e] = [measure(received, resolver), measure(expected, resolver)];
  // A row that differs alone is best explained by the array that it makes ragged.
  const root = frame?.nest?.root;
  const ragged = root === undefined ? r.ragged : measure(root.received, resolver).ragged;
  const isNews =
    ragged !== undefined && (root === undefined ? e : measure(root.expected, resolver)).ragged === undefined;
  const above = root === undefined ? stepsTo(frame, step) : stepsTo(root, undefined);
  const note = isNews ? `; the received array is ${raggedText(ragged, above)}` : '';
  const [a, b] = [r, e].map((side) => (side.ragged === undefined ? side.shape : side.shape.slice(0, 1)));
  return {
    received: [...a],
    expected: [...b],
    text: `received shape ${shapeText(a)}, expected ${shapeText(b)}${note}`,
  };
}

export function explain(found: PlacedDifference, session: Session, utils?: RunnerUtils): Explanation {
  const { difference, frame, step } = found;
  if (difference.kind === 'unpaired') return explainUnpaired(found, session, utils);
  if (difference.kind === 'norm') return explainNorm(difference);
  const { kind, received, expected } = difference;
  if (kind === 'shape') return explainShape(found, session.resolver);
  const subject = difference as Extract<Difference, Subject>;
  if (kind === 'value') return { received, expected, ...valueWords(subject, utils) };
  const show = (value: unknown): string => showValue(value, utils);
  const unitText = (unit: unknown): string => printable(clip(String(unit), 60));
  const demand = frame?.expected instanceof EveryNumber && frame.expected.min !== frame.expected.max && frame.expected;
  const noun = typeof step === 'number' && !containerOf(frame?.expected)?.entries ? 'item' : 'key';
  const texts: Record<typeof kind, () => string> = {
    type: () =>
      typeText(received, demand ? `a number in ${demandText(demand)}` : withType(expected, utils), expected, utils),
    missing: () => `missing ${noun}, expected ${show(expected)}`,
    extra: () => `extra ${noun}, received ${show(received)}`,
    class: () => classText(subject),
    dtype: () => `received dtype ${String(received)}, expected ${String(expected)}`,
    unit: () => `received a quantity in ${unitText(received)}, expected one in ${unitText(expected)}`,
    matcher: () =>
      `received ${show(received)}, which does not match ${show(expected)}${toleranceNote(subject, session)}`,
    predicate: () => `the byPath function returned false for ${show(received)}, expected ${show(expected)}`,
  };
  return { received, expected, text: texts[kind]() };
}
