/** NumPy's arrays of strings. Each element has the same width, and is padded with zeros. */
import { Buffer, isUtf8 } from 'node:buffer';
import { isArray } from '../runtime/intrinsics.ts';
import { type Limit, pastLimit } from '../runtime/limits.ts';
import type { Step } from '../runtime/path.ts';
import { cannotStore, damage } from '../snapshot/faults.ts';
import { flattened } from '../snapshot/tensor-elements.ts';
import { type Layout, sizeOf } from '../tensor/layout.ts';
import { StridedView } from '../tensor/view.ts';
import { hasOnlyItems } from '../value/containers/array.ts';
import { measure } from '../value/measure.ts';
import type { Resolver } from '../value/resolver.ts';
import { MOST_AXES, npyHeader, type StringType } from './npy-header.ts';

const STRING_LIMIT: Limit = { most: 5_000_000, unit: 'strings in one array' };

const { fromCodePoint } = String;

/** Strings of no width, and rows without strings, take no bytes: a file's length does not bound their number. */
function checkCount(shape: readonly number[]): void {
  if (sizeOf(shape.map((length) => length || 1)) > STRING_LIMIT.most) throw pastLimit(STRING_LIMIT, 'Split it.');
}

function fromUtf32(element: Buffer, littleEndian: boolean): string {
  let text = '';
  for (let at = 0; at < element.length; at += 4) {
    const code = littleEndian ? element.readUInt32LE(at) : element.readUInt32BE(at);
    if (code > 0x10ffff) throw damage('one of its strings holds a number that is no Unicode character.');
    text += fromCodePoint(code);
  }
  return text;
}

function fromUtf8(element: Buffer): string {
  if (isUtf8(element)) return element.toString('utf8');
  throw damage('its byte strings are not UTF-8. Decode them with numpy.char.decode, or view them as uint8.');
}

/** One string, or nested arrays of them. */
export function decodeStrings(body: Buffer, type: StringType, littleEndian: boolean, layout: Layout): unknown {
  checkCount(layout.shape);
  const get = (place: number): string => {
    const element = body.subarray(place * type.bytes, (place + 1) * type.bytes);
    const text = type.isUnicode ? fromUtf32(element, littleEndian) : fromUtf8(element);
    let end = text.length;
    while (text[end - 1] === '\0') end--;
    return text.slice(0, end);
  };
  // The view only puts the elements in order; with a reader for its data, its dtype plays no part.
  return new StridedView('uint8', layout, { length: sizeOf(layout.shape), get }).toNested();
}

/** Whether a value is a string, or nested arrays that start with one. */
export function startsWithString(value: unknown): boolean {
  let first = value;
  for (let axes = 0; axes < MOST_AXES && isArray(first); axes++) first = first[0];
  return typeof first === 'string';
}

function hasOnlyRows(value: unknown): boolean {
  return !isArray(value) || (hasOnlyItems(value) && value.every(hasOnlyRows));
}

/** The `.npy` bytes of a string, or of rectangular arrays of them, as `numpy.array` would hold them. */
export function encodeStrings(value: unknown, resolver: Resolver, steps: readonly Step[]): Uint8Array {
  const { shape } = measure(value, resolver);
  checkCount(shape);
  const strings = flattened(value, shape);
  if (!strings?.every((each) => typeof each === 'string') || !hasOnlyRows(value)) {
    throw cannotStore(steps, 'an array of strings must be rectangular, and hold nothing else. Use .json.');
  }
  if (strings.some((each) => each.endsWith('\0'))) {
    throw cannotStore(steps, 'NumPy would drop the null character at the end of a string. Use .json.');
  }
  const width = strings.reduce((most, each) => Math.max(most, Array.from(each).length), 1);
  const header = npyHeader(`U${width}`, shape);
  const bytes = Buffer.concat([header], header.length + 4 * width * strings.length);
  strings.forEach((each, index) => {
    let at = header.length + 4 * width * index;
    for (const character of each) at = bytes.writeUInt32LE(character.codePointAt(0)!, at);
  });
  return bytes;
}
