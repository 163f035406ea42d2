/** Reads the stored spelling of values without parts. */
import { BigInt, toNumber } from '../runtime/intrinsics.ts';
import { quote } from '../runtime/quote.ts';
import { Complex } from '../scalar/complex.ts';
import { decimal, fraction } from '../scalar/exact.ts';
import { reasonOf } from './faults.ts';
import { WELL_KNOWN_SYMBOLS } from './leaf-text.ts';
import type { Scanner } from './scanner.ts';

export const NAME = /[A-Za-z_$][\w$]*/y;
export const WHOLE_NUMBER = /(?:0|[1-9]\d*)(?![\w.])/y;

const NUMBER = /(?:-?(?:0|[1-9]\d*)(?:n|(?:\.\d+)?(?:[eE][+-]?\d+)?)|NaN|-?Infinity)(?![\w$.])/y;
const WORD = /(?:true|false|null|undefined|ignored)(?![\w$])/y;
const WORDS: Readonly<Record<string, unknown>> = { true: true, false: false, null: null, undefined };
const ISO_DATE = /^(\d{4}|[+-]\d{6})-\d\d-\d\dT\d\d:\d\d:\d\d\.\d{3}Z$/;

/** What `primitive` gives where there is none. */
export const NONE: unique symbol = Symbol('none');

function symbol(scanner: Scanner): symbol {
  const name = scanner.match(NAME);
  if (name === 'for') return Symbol.for(stringArgument(scanner));
  const known = WELL_KNOWN_SYMBOLS.find((each) => each === name);
  if (known === undefined) throw scanner.fault('expected the name of a well-known symbol');
  return Symbol[known];
}

/** Takes a value that is no object, if one comes next. */
export function primitive(scanner: Scanner): unknown {
  const literal = scanner.match(NUMBER);
  if (literal !== undefined) return literal.endsWith('n') ? BigInt(literal.slice(0, -1)) : toNumber(literal);
  if (scanner.peek() === '"') return scanner.string();
  const word = scanner.match(WORD);
  // What was ignored matches nothing, should its path come to count.
  if (word !== undefined) return word === 'ignored' ? Symbol('ignored') : WORDS[word];
  return scanner.take('Symbol.') ? symbol(scanner) : NONE;
}

export function stringArgument(scanner: Scanner): string {
  scanner.expect('(');
  const text = scanner.string();
  scanner.expect(')');
  return text;
}

export function key(scanner: Scanner): string | symbol {
  if (scanner.peek() === '"') return scanner.string();
  if (scanner.take('[')) {
    scanner.expect('Symbol.');
    const found = symbol(scanner);
    scanner.expect(']');
    return found;
  }
  const name = scanner.match(NAME);
  if (name === undefined) throw scanner.unexpected('a key');
  return name;
}

function filled<Memory extends ArrayBufferLike>(Kind: new (length: number) => Memory, hex: string): Memory {
  if (hex.length % 2 === 1 || /[^0-9a-f]/.test(hex)) throw new Error('its bytes are not pairs of hex digits');
  const bytes = new Uint8Array(new Kind(hex.length / 2));
  for (let at = 0; at < bytes.length; at++) bytes[at] = toNumber(`0x${hex[2 * at]}${hex[2 * at + 1]}`);
  return bytes.buffer as Memory;
}

function date(time: string | number): Date {
  const made = new Date(time);
  if (typeof time === 'number' ? time !== time : ISO_DATE.test(time) && made.toJSON() === time) return made;
  throw new Error('it is no time in the form of toISOString()');
}

/** An instance that the walk takes for `value`, by way of `toJSON()`. */
function adapted(value: unknown): object {
  return Object.create({ toJSON: () => value }) as object;
}

const BOXABLE = /^(number|bigint|string|boolean|symbol)$/;

/** For each name: the types of its arguments, and what it makes of them. */
const MAKERS: Readonly<Record<string, readonly [RegExp, (...args: any[]) => unknown] | undefined>> = {
  __proto__: null as never,
  Complex: [/^number,number$/, (re: number, im: number) => new Complex(re, im)],
  Decimal: [/^string$/, decimal],
  Fraction: [/^bigint,bigint$/, fraction],
  Date: [/^(string|number)$/, date],
  RegExp: [/^string,string$/, (source: string, flags: string) => new RegExp(source, flags)],
  URL: [/^string$/, (href: string) => new URL(href)],
  Boxed: [BOXABLE, Object],
  Adapted: [BOXABLE, adapted],
  ArrayBuffer: [/^string$/, (hex: string) => filled(ArrayBuffer, hex)],
  SharedArrayBuffer: [/^string$/, (hex: string) => filled(SharedArrayBuffer, hex)],
  DataView: [/^string$/, (hex: string) => new DataView(filled(ArrayBuffer, hex))],
};

/** Takes the arguments after a name such as `Date`, which was read at `at`, and makes the object. */
export function wholeObject(scanner: Scanner, name: string, at: number): unknown {
  const maker = MAKERS[name];
  if (maker === undefined) throw scanner.fault(`${quote(name.slice(0, 60))} is no name in format 1`, at);
  const args: unknown[] = [];
  scanner.expect('(');
  do {
    if (args.push(primitive(scanner)) > 2 || args.at(-1) === NONE)
      throw scanner.fault(`${name} has a bad argument`, at);
  } while (scanner.continues(')'));
  const [types, make] = maker;
  if (!types.test(args.map((each) => typeof each).join())) throw scanner.fault(`${name} has the wrong arguments`, at);
  try {
    return make(...args);
  } catch (error) {
    throw scanner.fault(`this ${name} cannot be made: ${quote(reasonOf(error).slice(0, 120))}`, at);
  }
}
