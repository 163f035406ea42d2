/** Text files, as editors and other systems save them. */
import { Buffer, isUtf8 } from 'node:buffer';
import { preview } from '../report/wording/preview.ts';
import { damage } from '../snapshot/faults.ts';

function decoded(bytes: Buffer): string {
  const start = bytes.toString('hex', 0, 4);
  if (/^(0000|....0000)/.test(start)) throw damage('it is UTF-32, or no text at all. Save it as UTF-8.');
  // These files nearly always start with ASCII, so UTF-16 without a byte-order mark shows its order by a zero byte.
  const isBigEndian = /^(feff|00)/.test(start);
  if (isBigEndian || /^(fffe|..00)/.test(start)) {
    if (bytes.length % 2 === 1) throw damage('it is cut short: it ends inside a UTF-16 character.');
    return (isBigEndian ? bytes.swap16() : bytes).toString('utf16le');
  }
  const text = bytes.toString('utf8');
  if (isUtf8(bytes)) return text;
  const line = text.slice(0, text.indexOf('\ufffd')).split('\n').length;
  throw damage(`it is neither UTF-8 nor UTF-16 (line ${line}). If it is text in a legacy code page, save it as UTF-8.`);
}

/** The text of a file in UTF-8 or UTF-16, without its byte-order mark. It takes the bytes over. */
export function decodeText(bytes: Buffer): string {
  return decoded(bytes).replace(/^\ufeff/, '');
}

function checkString(value: unknown): asserts value is string {
  if (typeof value === 'string') return;
  throw new TypeError(`ulpwise: a text file holds a string, and this is ${preview(value)}. Use .json for data.`);
}

/** The string in UTF-8, with its own line ends. */
export function encodeText(value: unknown): Uint8Array {
  checkString(value);
  const at = value.search(/\0|\p{Surrogate}/u);
  if (at < 0) return Buffer.from(value);
  const what = value[at] === '\0' ? 'a null character' : 'half of a surrogate pair';
  throw new TypeError(`ulpwise: a text file cannot hold ${what}, which is at index ${at}. Use .json.`);
}

/** An editor that saves XML as UTF-16 also changes its declaration. */
const XML_ENCODING = /^(<\?xml [^>]{0,40}encoding=["'])utf-(8|16([lb]e)?)/i;

/** A string without what an editor or a checkout changes: the byte-order mark, the kind of line end, and the last one. */
export function comparableText(value: unknown): string {
  checkString(value);
  const text = value
    .replace(/^\ufeff+/, '')
    .replace(XML_ENCODING, '$1UTF-8')
    .replace(/\r\n?/g, '\n');
  return text.endsWith('\n') ? text.slice(0, -1) : text;
}
