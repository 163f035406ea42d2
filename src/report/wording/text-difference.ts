/** Two strings that differ, shown so that the difference can be seen. */
import type { Subject } from '../../compare/engine/frame.ts';
import { TextTask } from '../../compare/options/numbers-in-text.ts';
import { type Passage, type TextDifference, wholeText } from '../../compare/text/first-difference.ts';
import type { SpellingChange } from '../../compare/text/spelling.ts';
import type { Policy } from '../../precision/policy.ts';
import { groupDigits } from '../../runtime/limits.ts';
import { printable, quote } from '../../runtime/quote.ts';
import { splitText, unsplitText } from '../../value/split-text.ts';
import type { Findings, Words } from './findings.ts';
import { counted, excerpt } from './number-text.ts';
import { pathOf, type Tally } from '../measuring/tally.ts';
import { type AlignedLines, differencesBeyond, lineDiff, moreText } from './text/line-diff.ts';
import { linesOf, PassageComparer } from './text/passages.ts';

const WIDEST_STRING = 60;

const SPELLING_NOTES: Record<SpellingChange, string> = {
  sign: 'the minus before this 0 counts, since it may be part of a name, or of a number with a decimal comma',
  version: 'in a version or a file name, a closing zero counts',
  padding: 'in a time or a group of thousands, a leading zero counts',
  spelling: 'a number is written in another way, which no bound covers in a snapshot',
  noise: 'a number that people read has gained or lost float noise, which no bound covers in a snapshot',
};

/** Spaces other than the plain one, and characters that take no room. */
const LOOKALIKE = /(?! )[\p{Zs}\p{Default_Ignorable_Code_Point}]/gu;

function escaped(text: string, characters: RegExp): string {
  const escape = (unit: string): string => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return text.replace(characters, (character) => character.split('').map(escape).join(''));
}

function positionText(text: string, at: number): string {
  let [line, start] = [1, 0];
  for (let end = text.indexOf('\n'); end >= 0 && end < at; end = text.indexOf('\n', start))
    [line, start] = [line + 1, end + 1];
  return `line ${groupDigits(line)}, column ${groupDigits(at - start + 1)}`;
}

/** A number between » and « in the part of its line around it, after its line and column if there are several lines. */
export function numberInContext(text: string, start: number, end: number): string {
  const reach = 16;
  const before = text
    .slice(Math.max(0, start - reach - 1), start)
    .split('\n')
    .at(-1)!;
  const [after] = text.slice(end, end + reach + 1).split(/\r?\n/);
  const head = before.length > reach ? `…${before.slice(1).trimStart()}` : before.trimStart();
  const shown = `${head}»${excerpt(text.slice(start, end), 0, 30)}«${after.length > reach ? `${after.slice(0, -1)}…` : after}`;
  return `${text.includes('\n') ? `${positionText(text, start)}: ` : 'in '}${printable(shown)}`;
}

/** Escapes the characters that would look like others in two texts, and explains their first difference if need be. */
function lookalikes(
  received: string,
  expected: string,
  difference: TextDifference | undefined,
): { visible: (text: string) => string; notes: string[] } {
  const isOtherForm = received.normalize() === expected.normalize();
  const visible = (text: string): string => escaped(text, isOtherForm ? /[^\0-\x7f…]/gu : LOOKALIKE);
  if (isOtherForm) return { visible, notes: ['the same text in another Unicode form: see String.prototype.normalize'] };
  if (difference?.change !== undefined) return { visible, notes: [SPELLING_NOTES[difference.change]] };
  const [r, e] = difference?.at ?? [-1, -1];
  const codes = [received.codePointAt(r) ?? 0, expected.codePointAt(e) ?? 0];
  const mayLookAlike = Math.max(...codes) > 0x7f && !codes.includes(0) && codes[0] !== codes[1];
  const names = codes.map((code) => `U+${code.toString(16).toUpperCase().padStart(4, '0')}`);
  const isWholeCharacter = !/^\p{Surrogate}/u.test(received.slice(r, r + 2));
  return { visible, notes: mayLookAlike && isWholeCharacter ? [names.join(' in place of ')] : [] };
}

function inBrackets(notes: readonly string[]): string {
  return notes.length === 0 ? '' : ` (${notes.join('; ')})`;
}

function alignLines(sides: readonly Passage[], policy: Policy): AlignedLines {
  const comparer = new PassageComparer(policy);
  const [received, expected] = sides.map(linesOf);
  return { comparer, received, expected, ...comparer.align(received, expected) };
}

function diffWords(aligned: AlignedLines): Words {
  const { comparer, received, expected, changes } = aligned;
  const { r, rEnd, e, eEnd } = changes[0];
  const difference = r < rEnd && e < eEnd ? comparer.firstDifference(received[r], expected[e]) : undefined;
  const [{ text }, other] = [received[0].split, expected[0].split];
  const { visible, notes } = lookalikes(text, other.text, difference);
  const { lines, count } = lineDiff(aligned);
  const position = positionText(text, difference?.at[0] ?? received[r]?.start ?? text.length);
  return {
    text: `the texts differ from ${position}${inBrackets(notes)}; - is expected, + received`,
    diff: lines.map((line) => visible(printable(line))),
    places: count,
  };
}

function excerptWords(sides: readonly Passage[], policy: Policy): Words {
  const comparer = new PassageComparer(policy);
  const difference = comparer.firstDifference(sides[0], sides[1]);
  const at = difference?.at ?? [0, 0];
  const texts = sides.map(({ split }) => split.text);
  const { visible, notes } = lookalikes(texts[0], texts[1], difference);
  if (texts.some((text) => text.length > WIDEST_STRING)) notes.unshift(`they differ from character ${at[0]}`);
  const beyond = differencesBeyond(comparer, sides, at, WIDEST_STRING);
  const more = moreText(beyond);
  if (more !== undefined) notes.push(`${more} further on`);
  const [received, expected] = texts.map((text, side) => visible(quote(excerpt(text, at[side], WIDEST_STRING))));
  return { text: `received ${received}, expected ${expected}${inBrackets(notes)}`, places: 1 + beyond.count };
}

/** For two strings that differ in more than their numbers. Those are forgiven if the strings were compared `byNumbers`. */
export function textDifference({ received, expected, policy }: Subject<string>, byNumbers: boolean): Words {
  const sides = [received, expected].map((text) => wholeText(byNumbers ? splitText(text) : unsplitText(text)));
  const aligned = received.includes('\n') && expected.includes('\n') ? alignLines(sides, policy) : undefined;
  return aligned?.changes.length ? diffWords(aligned) : excerptWords(sides, policy);
}

/** A diff for two texts of as many lines, if comparing line by line blames over twice as many as have changed. */
function movedLineWords({ received, expected }: TextTask, policy: Policy): Words | undefined {
  const aligned = alignLines([received, expected].map(wholeText), policy);
  const { comparer, changes, isComplete } = aligned;
  if (!isComplete || changes.every(({ r, rEnd, e, eEnd }) => r === e && rEnd === eEnd)) return undefined;
  const changed = changes.reduce((sum, { r, rEnd }) => sum + rEnd - r, 0);
  const blamed = aligned.received.filter((line, row) => !comparer.matches(line, aligned.expected[row])).length;
  return blamed > 2 * changed ? diffWords(aligned) : undefined;
}

/**
 * Puts a diff in the place of the table, where all that differs is one text that has gained lines in one place and lost
 * as many in another. The table would blame each line between the two, and the advice would be for those pairs.
 */
export function withMovedLines(findings: Findings, { first: [found], lastFrame, others }: Tally): Findings {
  const { frame } = found;
  const isOneText = frame === lastFrame && others === 0 && typeof frame?.expected === 'string';
  const hasLines = isOneText && frame.task instanceof TextTask && frame.task.expected.text.includes('\n');
  const words = hasLines ? movedLineWords(frame.task as TextTask, frame.policy) : undefined;
  if (words === undefined) return findings;
  const entries = [{ essential: true, path: pathOf(found), ...words }];
  return {
    ...findings,
    summary: [counted(words.places!, 'difference')],
    entries,
    mismatched: 1,
    hints: [],
    suggestion: undefined,
  };
}
