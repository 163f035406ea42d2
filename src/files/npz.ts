/** Named arrays in NumPy's `.npz` format: a zip archive of `.npy` files. */
import type { Buffer } from 'node:buffer';
import { crc32 } from 'node:zlib';
import { FlateErrorCode, strFromU8, strToU8, type UnzipFileInfo, unzipSync, zipSync } from 'fflate';
import { preview } from '../report/preview.ts';
import { groupDigits, type Limit, pastLimit } from '../runtime/limits.ts';
import { showArgument } from '../runtime/quote.ts';
import { cannotStore, damage, reasonOf } from '../snapshot/faults.ts';
import type { StridedView } from '../tensor/view.ts';
import { kindOf, ownKeys } from '../value/kind.ts';
import { opaqueRefusal, type Resolver } from '../value/resolver.ts';
import { bufferOver, decodeNpy } from './npy.ts';
import { toNpy } from './to-npy.ts';
import { checksumsOf } from './zip-checksums.ts';

const UNPACKED_LIMIT: Limit = { most: 2 ** 30, unit: 'bytes (1 GiB) unpacked from one .npz archive' };
const MEMBER_LIMIT: Limit = { most: 0xfffe, unit: 'arrays written to one .npz archive' };

const LONGEST_NAME = 0xffff;
const SUFFIX = '.npy';

function unzip(bytes: Buffer, filter: (member: UnzipFileInfo) => boolean): Record<string, Uint8Array> {
  try {
    return unzipSync(bytes, { filter });
  } catch (error) {
    const isOverstated = (error as { code?: number }).code === FlateErrorCode.InvalidZipData;
    const reason = isOverstated ? 'its directory claims more than the archive holds' : reasonOf(error);
    throw damage(`its zip archive cannot be unpacked: ${reason}.`);
  }
}

/** What the archive says that it holds, checked before anything is unpacked. */
function membersOf(bytes: Buffer, count: number): UnzipFileInfo[] {
  const members: UnzipFileInfo[] = [];
  unzip(bytes, (member) => {
    if (members.push(member) > count) throw damage('its directory is damaged');
    return false;
  });
  if (members.length < count) throw damage('its zip directory is damaged.');
  const total = members.reduce((sum, { size, originalSize }) => sum + Math.max(size, originalSize), 0);
  if (total > UNPACKED_LIMIT.most) throw pastLimit(UNPACKED_LIMIT, `It claims ${groupDigits(total)} bytes.`);
  const names = new Set<string>();
  for (const { name } of members) {
    const member = `its member ${showArgument(name)}`;
    if (!name.toLowerCase().endsWith(SUFFIX)) throw damage(`${member} is not a .npy file.`);
    if (names.has(keyOf(name))) throw damage(`${member} is there twice.`);
    names.add(keyOf(name));
  }
  return members;
}

function keyOf(name: string): string {
  return name.slice(0, -SUFFIX.length);
}

export function decodeNpz(bytes: Buffer): Record<string, StridedView> {
  const checksums = checksumsOf(bytes);
  const members = membersOf(bytes, checksums.length);
  const unpacked = unzip(bytes, () => true);
  const entries = members.map(({ name }, index) => {
    try {
      const member = bufferOver(unpacked[name]);
      if (crc32(member) !== checksums[index]) throw damage('its checksum is wrong, so the archive is damaged.');
      return [keyOf(name), decodeNpy(member)] as const;
    } catch (error) {
      throw damage(`in its member ${showArgument(name)}, ${reasonOf(error)}`);
    }
  });
  return Object.fromEntries(entries);
}

/** Python cuts a member's name at a null character. */
function isMemberName(name: string): boolean {
  const encoded = strToU8(name);
  return encoded.length <= LONGEST_NAME && !name.includes('\0') && strFromU8(encoded) === name;
}

/** An archive as `numpy.savez` writes it: not compressed. The same arrays always give the same bytes. */
export function toNpz(given: unknown, resolver: Resolver): Uint8Array {
  const value = resolver.resolve(given);
  if (kindOf(value) === 'opaque') throw opaqueRefusal(value as object);
  if (kindOf(value) !== 'object') {
    throw cannotStore([], `.npz holds an object of arrays, and this is ${preview(value)}. Use .npy for one array.`);
  }
  const keys = ownKeys(value as object).map((key) => {
    if (typeof key === 'string' && isMemberName(key + SUFFIX)) return key;
    throw cannotStore([key], 'its key cannot be the name of a file in a zip archive.');
  });
  if (keys.length > MEMBER_LIMIT.most) throw pastLimit(MEMBER_LIMIT, 'Stack them, or use several files.');
  const members: Record<string, Uint8Array> = {};
  let total = 0;
  for (const key of keys.sort()) {
    members[key + SUFFIX] = toNpy((value as Record<string, unknown>)[key], resolver, [key]);
    total += members[key + SUFFIX].length;
    if (total > UNPACKED_LIMIT.most) throw pastLimit(UNPACKED_LIMIT, 'Use several files.');
  }
  return zipSync(members, { level: 0, mtime: '1980-01-02T00:00:00' });
}
