/** `byPath` patterns: paths as `formatPath` spells them, with `*` for any one step and `**` for any number. */
import { toText } from '../runtime/intrinsics.ts';
import { formatPath, type Step, symbolText } from '../runtime/path.ts';
import { showArgument } from '../runtime/quote.ts';

export const ANY_STEP = 1;
export const ANY_STEPS = 2;

/** A wildcard, or the `literalOf` the one step that it matches. */
export type Segment = string | typeof ANY_STEP | typeof ANY_STEPS;

/** A step as patterns hold it. An index and the key of the same digits are one; a symbol is never a string. */
export function literalOf(step: Step): string {
  return typeof step === 'symbol' ? `@${symbolText(step)}` : `.${toText(step)}`;
}

/** The string key or index that a segment names, if it names one. */
export function keyOf(segment: Segment): string | undefined {
  return typeof segment === 'string' && segment.startsWith('.') ? segment.slice(1) : undefined;
}

const QUOTED = String.raw`"(?:[^"\\]|\\.)*"`;
const NAME = /\*\*?(?=$|[.[])|[^.[\]*"'\s]+(?=$|[.[])/y;
const BRACKETED = new RegExp(
  String.raw`\[(?:(\*\*?|0|[1-9]\d*)|(${QUOTED})|(Symbol\((?:${QUOTED}|[\w .-]*)\)))\]`,
  'y',
);

function segmentOf(name: string): Segment {
  return name === '*' ? ANY_STEP : name === '**' ? ANY_STEPS : literalOf(name);
}

/** The pattern that was probably meant: the same names, with the punctuation put right. */
function respelled(pattern: string): string {
  const names = pattern.match(/[^.[\]"'/]+/g) ?? [];
  return names.reduce((path, raw) => {
    const name = raw.trim();
    const step = name.includes('*')
      ? /^\*{2,}$/.test(name)
        ? '**'
        : '*'
      : /^\d+$/.test(name)
        ? formatPath([+name])
        : formatPath([name]);
    return path === '' || step.startsWith('[') ? path + step : `${path}.${step}`;
  }, '');
}

function malformed(pattern: string, at: number): TypeError {
  return new TypeError(
    `ulpwise: malformed byPath pattern ${showArgument(pattern)}, at character ${at + 1}. ` +
      `Did you mean ${showArgument(respelled(pattern))}? ` +
      'Patterns look like layers[2].bias, ["odd.key"], boxes[*][4] or **.id; a * stands for a whole step.',
  );
}

/** The segments of a pattern. The empty pattern is the root. */
export function parsePattern(pattern: string): Segment[] {
  const segments: Segment[] = [];
  for (let at = 0; at < pattern.length;) {
    const syntax = pattern[at] === '[' ? BRACKETED : NAME;
    const needsDot = syntax === NAME && at > 0;
    syntax.lastIndex = needsDot ? at + 1 : at;
    const match = syntax.exec(pattern);
    if (match === null || (needsDot && pattern[at] !== '.')) throw malformed(pattern, at);
    const [whole, plain, quoted, symbol] = match as (string | undefined)[];
    if (symbol !== undefined) segments.push(`@${symbol}`);
    else if (quoted === undefined) segments.push(segmentOf(plain ?? whole!));
    else {
      try {
        segments.push(literalOf(JSON.parse(quoted) as string));
      } catch {
        throw malformed(pattern, at);
      }
    }
    at = syntax.lastIndex;
  }
  return segments;
}
