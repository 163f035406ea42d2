/** Finds an inline matcher's call in the source of a test, and works out the edit that stores a text in it. */
import type { InlineCall } from './running-test.ts';

export const INLINE_MATCHER = 'toMatchNumericInlineSnapshot';

/** A stretch of source. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

export interface Edit extends Span {
  readonly text: string;
}

/** A call: where its name starts, where its parenthesis has opened, and its arguments without the comments around them. */
export interface Call {
  readonly start: number;
  readonly open: number;
  readonly args: readonly Span[];
}

const HOW_TO_CALL = `Call it as .${INLINE_MATCHER}() or .${INLINE_MATCHER}(precision), or use toMatchNumericSnapshot.`;

const GAP = /(?:\s+|\/\/.*|\/\*[^]*?\*\/)*/y;
const WORD = /[\p{ID_Continue}$]+/uy;
const STRING = /'(?:[^'\\\n]|\\\r?[^])*'|"(?:[^"\\\n]|\\\r?[^])*"/y;
const REGEXP = /\/(?:[^/\\[\n]|\\.|\[(?:[^\]\\\n]|\\.)*\])+\//y;
const BEFORE_REGEXP = /^([-+*%&|^~<>=?:;,([{!]|return|typeof|case|void|in|of)$/;
const CHAIN_LINK = /resolves|rejects|[.)]/y;
const ESCAPE = /\\(?:u\{(\w+)\}|u(\w{4})|x(\w{2})|[nrt]|([^]))/g;
export const LINE_END = /\r\n|[\n\r\u2028\u2029]/g;

function endOf(pattern: RegExp, source: string, at: number): number | undefined {
  pattern.lastIndex = at;
  return pattern.test(source) ? pattern.lastIndex : undefined;
}

/** From inside a template literal to just after its backtick or its next `${`. */
function endOfTemplateText(source: string, start: number): number {
  let at = start;
  while (at < source.length && source[at] !== '`' && !source.startsWith('${', at)) at += source[at] === '\\' ? 2 : 1;
  return at + (source[at] === '`' ? 1 : 2);
}

const CLOSERS: Readonly<Record<string, string | undefined>> = { '(': ')', '[': ']', '{': '}' };

/** The arguments that follow an opening parenthesis, or `undefined` if its brackets do not pair up. */
function argumentsFrom(source: string, open: number): Span[] | undefined {
  const args: Span[] = [];
  const awaited: string[] = [];
  /** The arguments as they stood at each open `<`. If a `>` follows, the commas since then parted types. */
  const angles: { count: number; start: number }[] = [];
  let start: number | undefined;
  let previous = '(';
  for (let end = open, at = endOf(GAP, source, end)!; at < source.length; at = endOf(GAP, source, end)!) {
    const character = source[at];
    if (awaited.length === 0 && (character === ',' || character === ')')) {
      if (start !== undefined) args.push({ start, end });
      if (character === ')') return args;
      [start, end, previous] = [undefined, at + 1, ','];
      continue;
    }
    start ??= at;
    if (awaited.length === 0 && character === '<') angles.push({ count: args.length, start });
    if (awaited.length === 0 && character === '>' && previous !== '=' && angles.length > 0) {
      ({ count: args.length, start } = angles.pop()!);
    }
    if (character === '`' || (character === '}' && awaited.at(-1) === '`')) {
      if (character === '}') awaited.pop();
      end = endOfTemplateText(source, at + 1);
      if (source[end - 1] === '{') awaited.push('`');
      previous = source[end - 1];
      continue;
    }
    if (CLOSERS[character] !== undefined) awaited.push(CLOSERS[character]);
    else if (')]}'.includes(character) && awaited.pop() !== character) return undefined;
    const literal = character === '/' && BEFORE_REGEXP.test(previous) ? REGEXP : STRING;
    end = endOf(literal, source, at) ?? endOf(WORD, source, at) ?? at + 1;
    previous = source.slice(at, end);
  }
  return undefined;
}

/** The offset of a place, by its line from 1 and its column from 0. */
export function offsetOf(source: string, line: number, column: number): number {
  const lineEnds = new RegExp(LINE_END);
  for (let passed = 1; passed < line; passed++) if (!lineEnds.test(source)) return source.length;
  return lineEnds.lastIndex + column;
}

/** The call that a stack frame points to. Engines point to its name, to the end of that, or to `.resolves`. */
export function callAt(source: string, offset: number): Call | undefined {
  let start = source.lastIndexOf(INLINE_MATCHER, offset);
  if (start < 0 || offset > start + INLINE_MATCHER.length) {
    start = endOf(GAP, source, offset) ?? offset;
    for (let next; (next = endOf(CHAIN_LINK, source, start)) !== undefined;) start = endOf(GAP, source, next)!;
  }
  if (!source.startsWith(INLINE_MATCHER, start)) return undefined;
  const open = endOf(GAP, source, start + INLINE_MATCHER.length)! + 1;
  const args = source[open - 1] === '(' ? argumentsFrom(source, open) : undefined;
  return args === undefined ? undefined : { start, open, args };
}

function isPlainLiteral(source: string, { start, end }: Span): boolean {
  if (source[start] !== '`') return endOf(STRING, source, start) === end;
  return endOfTemplateText(source, start + 1) === end && source[end - 1] === '`';
}

/** Whether a call's last argument is a literal with this text, white space aside. */
export function holdsText(source: string, { args }: Call, text: string): boolean {
  const last = args.at(-1);
  if (last === undefined || !isPlainLiteral(source, last)) return false;
  const held = source.slice(last.start + 1, last.end - 1).replace(ESCAPE, (_, long, short, byte, other = '') => {
    const digits: string | undefined = long ?? short ?? byte;
    return digits === undefined ? other : String.fromCodePoint(Number.parseInt(digits, 16));
  });
  return held.replace(/\s/g, '') === text.replace(/\s/g, '');
}

/** Why a text cannot be stored in a call, if it cannot. */
export function obstacleIn(
  source: string,
  { args }: Call,
  { argumentCount: count, text }: InlineCall,
): string | undefined {
  if (args.length !== count || args.some(({ start }) => source.startsWith('...', start))) {
    return `its arguments are not written out one by one. ${HOW_TO_CALL}`;
  }
  const isWritable = text !== undefined ? isPlainLiteral(source, args[count - 1]) : count < 2;
  return isWritable ? undefined : `its text is not a plain string or template literal. ${HOW_TO_CALL}`;
}

/** The edit that puts `text` into a call without an obstacle. It keeps the file's indentation and line ends. */
export function editFor(source: string, { start, open, args }: Call, hasText: boolean, text: string): Edit {
  const last = args.at(-1);
  const anchor = hasText && source.slice(open, args[0].start).includes('\n') ? args[0].start : start;
  const [indent] = /^[ \t]*/.exec(source.slice(source.lastIndexOf('\n', anchor) + 1, anchor))!;
  const inner = indent + (indent.includes('\t') ? '\t' : (/^ {2,4}(?=\S)/m.exec(source)?.[0] ?? '  '));
  const lines = text.replace(/[`\\]|\$\{/g, '\\$&').split('\n');
  const lineEnd = source.includes('\r\n') ? '\r\n' : '\n';
  const body = lines.length === 1 ? lines[0] : ['', ...lines.map((line) => inner + line), indent].join(lineEnd);
  if (hasText) return { ...last!, text: `\`${body}\`` };
  const at = last?.end ?? open;
  return { start: at, end: at, text: `${last === undefined ? '' : ', '}\`${body}\`` };
}
