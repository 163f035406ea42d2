import { toText } from '../runtime/intrinsics.ts';
import { DEPTH_LIMIT, pastLimit } from '../runtime/limits.ts';
import { quote } from '../runtime/quote.ts';
import { damage } from './faults.ts';

const { parse: parseJson } = JSON;
const { defineProperty, hasOwn } = Object;

/** Reads text token by token, for the snapshot and JSON parsers. Its errors give the line and the column. */
export class Scanner {
  at = 0;
  private depth = 0;

  constructor(readonly text: string) {}

  /** Skips white space, and gives the next character, or `undefined` at the end. */
  peek(): string | undefined {
    const { text } = this;
    let code = text.charCodeAt(this.at);
    while (code === 32 || code === 10 || code === 13 || code === 9) code = text.charCodeAt(++this.at);
    return text[this.at];
  }

  /** Takes `token` if it comes next. */
  take(token: string): boolean {
    if (this.peek() !== token[0] || !this.text.startsWith(token, this.at)) return false;
    this.at += token.length;
    return true;
  }

  expect(token: string): void {
    if (!this.take(token)) throw this.unexpected(quote(token));
  }

  /** Takes and gives what a sticky pattern matches next, if anything. */
  match(pattern: RegExp): string | undefined {
    this.peek();
    pattern.lastIndex = this.at;
    return pattern.test(this.text) ? this.text.slice(this.at, (this.at = pattern.lastIndex)) : undefined;
  }

  /** Takes a JSON string. */
  string(): string {
    if (this.peek() !== '"') throw this.unexpected('a string in double quotes');
    const { text, at: start } = this;
    let end = start + 1;
    while (end < text.length && text[end] !== '"') end += text[end] === '\\' ? 2 : 1;
    if (end >= text.length) throw this.fault('a string is never closed');
    try {
      const value = parseJson(text.slice(start, end + 1)) as string;
      this.at = end + 1;
      return value;
    } catch {
      throw this.fault('a string holds a bad escape, or a raw line end or control character');
    }
  }

  /** After an item of a list: takes a comma and returns true, or takes `close` and returns false. */
  continues(close: string): boolean {
    if (this.take(',')) return true;
    if (this.take(close)) return false;
    throw this.unexpected(`"," or "${close}"`);
  }

  enter(): void {
    if (++this.depth > DEPTH_LIMIT.most) throw pastLimit(DEPTH_LIMIT, 'The stored text is nested too deeply.');
  }

  leave(): void {
    this.depth--;
  }

  expectEnd(): void {
    if (this.peek() !== undefined) throw this.unexpected('the end of the text');
  }

  /** Adds a field that was read at `at` to an object. A key such as `__proto__` is data like any other. */
  addField(owner: object, key: string | symbol, value: unknown, at: number): void {
    if (hasOwn(owner, key)) throw this.fault(`the key ${quote(toText(key).slice(0, 60))} is already in use`, at);
    if (key in owner) defineProperty(owner, key, { value, enumerable: true, writable: true, configurable: true });
    else (owner as Record<PropertyKey, unknown>)[key] = value;
  }

  unexpected(wanted: string): SyntaxError {
    if (this.peek() === undefined) return this.fault(`expected ${wanted}, but the text ends`);
    const [found] = this.text.slice(this.at, this.at + 20).split(/[\r\n]/);
    return this.fault(`expected ${wanted}, but found ${quote(found)}`);
  }

  fault(reason: string, at = this.at): SyntaxError {
    let line = 1;
    let lineStart = 0;
    for (let end = this.text.indexOf('\n'); end >= 0 && end < at; end = this.text.indexOf('\n', end + 1)) {
      line++;
      lineStart = end + 1;
    }
    return damage(`${reason} (line ${line}, column ${at - lineStart + 1}).`);
  }
}
