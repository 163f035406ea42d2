/** fflate unpacks an archive without checking it, and does not tell the checksums. They are read from the directory. */
import type { Buffer } from 'node:buffer';
import { damage } from '../snapshot/faults.ts';

const END = { signature: 'PK\x05\x06', length: 22, count: 10, offset: 16 };
const ZIP64_LOCATOR = { signature: 'PK\x06\x07', length: 20, offset: 8 };
const ZIP64_END = { signature: 'PK\x06\x06', length: 56, count: 32, offset: 48 };
const ENTRY = { signature: 'PK\x01\x02', length: 46, flags: 8, checksum: 16, lengths: [28, 30, 32] };

/** The CRC-32 of each member, in the order of the archive's directory. */
export function checksumsOf(bytes: Buffer): number[] {
  const isAt = (record: { signature: string; length: number }, at: number): boolean =>
    at >= 0 && at + record.length <= bytes.length && bytes.toString('latin1', at, at + 4) === record.signature;
  const broken = (): Error => damage('its zip directory is damaged.');

  const end = bytes.length < END.length ? -1 : bytes.lastIndexOf(END.signature, bytes.length - END.length, 'latin1');
  if (end < 0) {
    throw damage(
      'PK'.startsWith(bytes.toString('latin1', 0, 2))
        ? 'it is cut short: the directory at the end of the zip archive is missing.'
        : 'it is not a .npz file, since it is no zip archive.',
    );
  }
  let count = bytes.readUInt16LE(end + END.count);
  let at = bytes.readUInt32LE(end + END.offset);
  if (isAt(ZIP64_LOCATOR, end - ZIP64_LOCATOR.length)) {
    const end64 = bytes.readUInt32LE(end - ZIP64_LOCATOR.length + ZIP64_LOCATOR.offset);
    if (!isAt(ZIP64_END, end64)) throw broken();
    count = bytes.readUInt32LE(end64 + ZIP64_END.count);
    at = bytes.readUInt32LE(end64 + ZIP64_END.offset);
  }
  const checksums: number[] = [];
  while (isAt(ENTRY, at)) {
    if ((bytes[at + ENTRY.flags] & 1) === 1) throw damage('the archive is encrypted.');
    checksums.push(bytes.readUInt32LE(at + ENTRY.checksum));
    at += ENTRY.lengths.reduce((sum, field) => sum + bytes.readUInt16LE(at + field), ENTRY.length);
  }
  if (checksums.length !== count) throw broken();
  return checksums;
}
