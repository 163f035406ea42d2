/** Two strings that differ, shown so that the difference can be seen. */
import { groupDigits } from '../runtime/limits.ts';
import { printable, quote } from '../runtime/quote.ts';
import { excerpt, firstDifference } from './number-text.ts';
import { type RunnerUtils, withoutColour } from './runner-utils.ts';

const WIDEST_STRING = 60;
const WIDEST_LINE = 110;
const CONTEXT_LINES = 2;
/** So many lines are diffed from the first that differs, and so many lines of the diff are shown. */
const MOST_DIFFED = 200;
const MOST_SHOWN = 24;

/** Spaces other than the plain one, and characters that take no room. */
const LOOKALIKE = /(?! )[\p{Zs}\p{Default_Ignorable_Code_Point}]/gu;

function escaped(text: string, characters: RegExp): string {
  const escape = (unit: string): string => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return text.replace(characters, (character) => character.split('').map(escape).join(''));
}

/** The line and column of an index, counted from 0. */
function positionOf(text: string, at: number): { line: number; column: number } {
  let [line, start] = [0, 0];
  for (let end = text.indexOf('\n'); end >= 0 && end < at; end = text.indexOf('\n', start))
    [line, start] = [line + 1, end + 1];
  return { line, column: at - start };
}

function positionText(text: string, at: number): string {
  const { line, column } = positionOf(text, at);
  return `line ${groupDigits(line + 1)}, column ${groupDigits(column + 1)}`;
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

/** Without a runner's diff: the first place that differs, up to where the two texts meet again. */
function plainDiff(expected: readonly string[], received: readonly string[]): string[] {
  let start = 0;
  while (start < expected.length && expected[start] === received[start]) start++;
  let [expectedEnd, receivedEnd] = [expected.length, received.length];
  for (let row = start; row < expectedEnd; row++) {
    const partner = received.indexOf(expected[row], start);
    if (partner >= 0 && row + partner < expectedEnd + receivedEnd) [expectedEnd, receivedEnd] = [row, partner];
  }
  const marked = (mark: string, lines: readonly string[], most = 8): string[] =>
    lines.slice(0, most + 1).map((line, at) => `${mark} ${at === most ? '…' : line}`);
  const differsAgain = expected.slice(expectedEnd).join('\n') !== received.slice(receivedEnd).join('\n');
  return [
    ...marked(' ', expected.slice(0, start)),
    ...marked('-', expected.slice(start, expectedEnd)),
    ...marked('+', received.slice(start, receivedEnd)),
    ...marked(' ', expected.slice(expectedEnd, expectedEnd + CONTEXT_LINES)),
    ...(differsAgain ? ['… and more further down'] : []),
  ];
}

export interface TextPair {
  readonly received: string;
  readonly expected: string;
  /** Where each first differs, if that is not where the characters do. */
  readonly at?: readonly [received: number, expected: number] | undefined;
  /** Whether two lines that are not equal match all the same. */
  readonly linesMatch?: ((received: string, expected: string) => boolean) | undefined;
}

function diffLines(pair: TextPair, at: number, visible: (text: string) => string, utils?: RunnerUtils): string[] {
  const { line, column } = positionOf(pair.received, at);
  const from = Math.max(0, line - CONTEXT_LINES);
  const [received, expected] = [pair.received, pair.expected].map((text) =>
    text.split('\n', from + MOST_DIFFED).slice(from),
  );
  // A line that matches takes its partner's text, so that the diff leaves it unmarked.
  let next = 0;
  const aligned = received.map((text) => {
    const ahead = expected.slice(next, next + 8).findIndex((other) => other === text || pair.linesMatch?.(text, other));
    if (ahead >= 0) next += ahead + 1;
    return ahead < 0 ? text : expected[next - 1];
  });
  // Where the excerpts end before the texts do, they are made to end on the same line.
  if (Math.max(aligned.length, expected.length) === MOST_DIFFED) {
    const last = expected.findLastIndex((text) => aligned.includes(text, CONTEXT_LINES));
    if (last >= MOST_DIFFED / 2)
      [aligned.length, expected.length] = [aligned.lastIndexOf(expected[last]) + 1, last + 1];
  }
  const [r, e] = [aligned, expected].map((lines) =>
    lines.map((text, row) => visible(printable(excerpt(text, from + row === line ? column : 0, WIDEST_LINE)))),
  );
  const runners = utils?.diff?.(e.join('\n'), r.join('\n'), { contextLines: CONTEXT_LINES, expand: false }) ?? '';
  // The runner's heading is left out, and so are its line numbers, which count from the start of the excerpt.
  const body = withoutColour(runners).split('\n').slice(3);
  const lines =
    body.length < 2
      ? plainDiff(e, r)
      : body.flatMap((text, row) => (!text.startsWith('@@') ? text : row > 0 ? '…' : []));
  return lines.length > MOST_SHOWN ? [...lines.slice(0, MOST_SHOWN), '…'] : lines;
}

/** A sentence, and for texts of several lines a diff. */
export function textDifference(pair: TextPair, utils: RunnerUtils | undefined): { text: string; diff?: string[] } {
  const { received, expected } = pair;
  const first = firstDifference(received, expected);
  const [r, e] = pair.at ?? [first, first];
  const [receivedCode, expectedCode] = [received.codePointAt(r), expected.codePointAt(e)];
  const isOtherForm = received.normalize() === expected.normalize();
  const visible = (text: string): string => escaped(text, isOtherForm ? /[^\0-\x7f…]/gu : LOOKALIKE);
  const nameOf = (code = 0): string => `U+${code.toString(16).toUpperCase().padStart(4, '0')}`;
  const mayLookAlike = [receivedCode, expectedCode].some((code = 0) => code > 0x7f) && receivedCode && expectedCode;
  const notes = isOtherForm
    ? ['the same text in another Unicode form: see String.prototype.normalize']
    : mayLookAlike && !/^[\p{Surrogate}]/u.test(received.slice(r, r + 2))
      ? [`${nameOf(receivedCode)} in place of ${nameOf(expectedCode)}`]
      : [];
  const noteText = (): string => (notes.length === 0 ? '' : ` (${notes.join('; ')})`);
  if (received.includes('\n') && expected.includes('\n')) {
    const text = `the texts differ from ${positionText(received, r)}${noteText()}; - is expected, + received`;
    return { text, diff: diffLines(pair, r, visible, utils) };
  }
  if (Math.max(received.length, expected.length) > WIDEST_STRING) notes.unshift(`they differ from character ${r}`);
  const shown = (text: string, at: number): string => visible(quote(excerpt(text, at, WIDEST_STRING)));
  return { text: `received ${shown(received, r)}, expected ${shown(expected, e)}${noteText()}` };
}
