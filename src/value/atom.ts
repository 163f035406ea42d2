/** Objects that are equal or not as a whole: dates, regular expressions, URLs, boxed values, buffers and DOM nodes. */
import { is, isPlainObject, isView, tagOf } from '../runtime/intrinsics.ts';
import { checkAttached } from '../tensor/typed-array.ts';
import { isDomNode } from './kind.ts';

/** The bytes of an `ArrayBuffer`, `SharedArrayBuffer` or `DataView`, and `undefined` for any other atom. */
export function bytesOf(atom: object): Uint8Array | undefined {
  if (!isView(atom) && !tagOf(atom).endsWith('ArrayBuffer')) return undefined;
  const buffer = atom as ArrayBufferLike | ArrayBufferView;
  checkAttached(buffer);
  return isView(buffer) ? new Uint8Array(buffer.buffer, buffer.byteOffset, buffer.byteLength) : new Uint8Array(buffer);
}

/** The primitive that an atom stands for: a date's time, a URL's text, a box's content. Buffers and nodes have none. */
export function contentOf(atom: object): unknown {
  const tag = tagOf(atom);
  return tag === 'RegExp' || tag === 'URL' ? (atom as RegExp | URL).toString() : atom.valueOf();
}

export function sameAtom(a: object, b: object): boolean {
  if (tagOf(a) !== tagOf(b)) return false;
  if (isDomNode(a)) return isDomNode(b) && a.isEqualNode(b);
  const bytes = bytesOf(a);
  if (bytes === undefined) return is(contentOf(a), contentOf(b));
  const others = bytesOf(b)!;
  return bytes.length === others.length && bytes.every((byte, index) => byte === others[index]);
}

/** The number in a `Number` object. Any other value is returned as it is. */
export function unboxedNumber(value: unknown): unknown {
  return typeof value === 'object' && !isPlainObject(value) && tagOf(value) === 'Number' ? value!.valueOf() : value;
}
