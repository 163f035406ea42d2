import { type Buffer, isUtf8 } from 'node:buffer';
import { damage } from '../snapshot/faults.ts';

function decoded(bytes: Buffer): string {
  const start = bytes.toString('hex', 0, 4);
  if (/^(0000|....0000)/.test(start)) throw damage('it is UTF-32, or no text at all. Save it as UTF-8.');
  // JSON starts with an ASCII character, so UTF-16 without a byte-order mark still shows its order by a zero byte.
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

/** The text of a JSON file in UTF-8 or UTF-16, without its byte-order mark. It takes the bytes over. */
export function decodeText(bytes: Buffer): string {
  const text = decoded(bytes);
  return text.startsWith('\ufeff') ? text.slice(1) : text;
}
