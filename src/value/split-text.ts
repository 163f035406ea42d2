/** Finds the numbers in a string, in one pass. */
import { isFinite, toNumber } from '../runtime/intrinsics.ts';

/** A string as numbers and the text between them. Number `i` is `text.slice(starts[i], ends[i])`. */
export interface SplitText {
  readonly text: string;
  readonly starts: number[];
  readonly ends: number[];
  readonly values: number[];
  /** Whether each is written as an integer: with no point and no exponent. */
  readonly whole: boolean[];
}

const [HASH, PLUS, MINUS, POINT, ZERO, SMALL_E, CAPITAL_E] = ['#', '+', '-', '.', '0', 'e', 'E'].map((each) =>
  each.charCodeAt(0),
);

/** A double holds any integer of this many digits. Divided by one of these powers, it is then rounded only once. */
export const EXACT_DIGITS = 15;
const POWERS_OF_TEN = Array.from({ length: EXACT_DIGITS + 1 }, (_, power) => Number(`1e${power}`));

/** In `1.10.3` or an IP address, a closing zero is no mere padding. Minified paths look alike, but have no such zero. */
const VERSION = /\d+\.\d+\.\d[\d.]*/y;
const WORD = /\w*/y;
const UUID = /[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}/iy;
const DASHES_IN_UUID = [8, 13, 18, 23];

/** The character at an index, and 0 past the end, where `charCodeAt` would leave its fast path. */
function codeAt(text: string, at: number): number {
  return at < text.length ? text.charCodeAt(at) : 0;
}

function isDigit(code: number): boolean {
  return code >= ZERO && code <= ZERO + 9;
}

/** `412e-41` in a UUID would otherwise be a tiny number, and close to every other. */
function isDashOfUuid(text: string, dash: number): boolean {
  return DASHES_IN_UUID.some((offset) => (UUID.lastIndex = dash - offset) >= 0 && UUID.test(text));
}

/** Notes the number whose digits or point start at `first`, unless it is to stay text. Returns where it ends. */
function readNumber(split: SplitText, first: number, versionEnd: number): number {
  const { text } = split;
  let at = first;
  let digits = 0;
  let code = codeAt(text, at);
  for (; isDigit(code); code = codeAt(text, ++at)) digits = digits * 10 + (code - ZERO);
  const wholeDigits = at - first;
  const hasPoint = code === POINT && isDigit(codeAt(text, at + 1));
  if (hasPoint)
    for (code = codeAt(text, ++at); isDigit(code); code = codeAt(text, ++at)) digits = digits * 10 + (code - ZERO);
  const mantissaEnd = at;
  let staysText = wholeDigits > 1 && text.charCodeAt(first) === ZERO;
  if (code === SMALL_E || code === CAPITAL_E) {
    const sign = codeAt(text, at + 1);
    const isSigned = sign === PLUS || sign === MINUS;
    if (isDigit(codeAt(text, at + (isSigned ? 2 : 1)))) {
      staysText ||= !hasPoint && (!isSigned || isDashOfUuid(text, at + 1));
      for (at += 2; isDigit(codeAt(text, at));) at++;
    }
  }
  staysText ||= first < versionEnd && text.charCodeAt(at - 1) === ZERO;
  if (staysText) return at;
  const decimals = hasPoint ? at - first - wholeDigits - 1 : 0;
  const isShort = at === mantissaEnd && wholeDigits + decimals <= EXACT_DIGITS;
  const magnitude = isShort ? digits / POWERS_OF_TEN[decimals] : toNumber(text.slice(first, at));
  if (!isFinite(magnitude) || (magnitude === 0 && digits > 0)) return at;
  const before = first > 0 ? text.charCodeAt(first - 1) : 0;
  split.starts.push(before === PLUS || before === MINUS ? first - 1 : first);
  split.ends.push(at);
  split.values.push(before === MINUS ? 0 - magnitude : magnitude);
  split.whole.push(!hasPoint && at === mantissaEnd);
  return at;
}

/**
 * A number is `[-+]?(\d+\.\d+|\.\d+|\d+)([eE][-+]?\d+)?`. Colours, dates and ids stay text: a word after `#`, a leading
 * zero, an exponent with neither sign nor point, an exponent in a UUID, a closing zero in a version, and whatever overflows or underflows.
 */
export function splitText(text: string): SplitText {
  const split: SplitText = { text, starts: [], ends: [], values: [], whole: [] };
  let versionEnd = 0;
  for (let at = 0; at < text.length;) {
    const code = text.charCodeAt(at);
    if (isDigit(code) || (code === POINT && isDigit(codeAt(text, at + 1)))) {
      const end = readNumber(split, at, versionEnd);
      VERSION.lastIndex = at;
      if (at < versionEnd || codeAt(text, end) !== POINT || !VERSION.test(text)) at = end;
      else {
        // Only now is it known to start a version, so it is read again.
        versionEnd = VERSION.lastIndex;
        if (split.ends.at(-1) === end)
          for (const list of [split.starts, split.ends, split.values, split.whole]) list.pop();
      }
    } else if (code === HASH) {
      WORD.lastIndex = at + 1;
      WORD.test(text);
      at = WORD.lastIndex;
    } else at++;
  }
  return split;
}

/** Where two strings first differ in anything but a number, as an index into each, or `undefined` if nowhere. */
export function firstTextDifference(a: SplitText, b: SplitText): [number, number] | undefined {
  for (let number = 0, i = 0, j = 0; ; i = a.ends[number], j = b.ends[number], number++) {
    const aEnd = number < a.starts.length ? a.starts[number] : a.text.length;
    const bEnd = number < b.starts.length ? b.starts[number] : b.text.length;
    for (; i < aEnd && j < bEnd && a.text.charCodeAt(i) === b.text.charCodeAt(j); j++) i++;
    if (i < aEnd || j < bEnd || (number === a.starts.length) !== (number === b.starts.length)) return [i, j];
    if (number === a.starts.length) return undefined;
  }
}
