/** Named arrays in NumPy's `.npz` format: a zip archive of `.npy` files. */
import type { Buffer } from 'node:buffer';
import { FlateErrorCode, strFromU8, strToU8, type UnzipFileInfo, unzipSync, zipSync } from 'fflate';
import type { Policy } from '../precision/policy.ts';
import { preview } from '../report/wording/preview.ts';
import { groupDigits, type Limit, pastLimit } from '../runtime/limits.ts';
import { nodeModule } from '../runtime/node-module.ts';
import { showArgument } from '../runtime/quote.ts';
import { cannotStore, damage, reasonOf } from '../snapshot/faults.ts';
import { kindOf, ownKeys } from '../value/kind.ts';
import { opaqueRefusal, type Resolver } from '../value/resolver.ts';
import { encodeStrings, startsWithString } from './npy-strings.ts';
import { bufferOver, decodeArray } from './npy.ts';
import { toNpy } from './to-npy.ts';
import { checksumsOf } from './zip-checksums.ts';

const UNPACKED_LIMIT: Limit = { most: 2 ** 30, unit: 'bytes (1 GiB) unpacked from one .npz archive' };
const MEMBER_LIMIT: Limit = { most: 0xfffe, unit: 'arrays written to one .npz archive' };

const LONGEST_NAME = 0xffff;
const SUFFIX = '.npy';

/** A zip archive's methods "stored" and "deflated", which are the two that NumPy uses. */
const KNOWN_METHODS = new Set([0, 8]);

/** What a zip tool adds when it packs an archive again: folders, and the metadata of macOS. */
const BY_PRODUCT = /\/$|^__MACOSX\//;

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
  return members;
}

function isArrayFile({ name }: UnzipFileInfo): boolean {
  return name.toLowerCase().endsWith(SUFFIX) && !BY_PRODUCT.test(name);
}

/** As `numpy.load` names it. */
function keyOf(member: UnzipFileInfo): string {
  return isArrayFile(member) ? member.name.slice(0, -SUFFIX.length) : member.name;
}

function checkHoldsArrays(members: readonly UnzipFileInfo[]): void {
  if (members.length === 0 || members.some(isArrayFile)) return;
  throw damage(
    members.some(({ name }) => name.endsWith('/data.pkl'))
      ? 'it is a PyTorch checkpoint, and not a .npz file. Load it in Python, and save its arrays with numpy.savez.'
      : `it is a zip archive without arrays: its member ${showArgument(members[0].name)} is not a .npy file.`,
  );
}

function decodeMember(member: UnzipFileInfo, bytes: Uint8Array | undefined): unknown {
  if (bytes !== undefined) return decodeArray(bufferOver(bytes));
  if (!isArrayFile(member)) throw damage('there is no array, since it is not a .npy file.');
  throw damage(`the zip method is ${member.compression}, which NumPy does not use. Save it with savez_compressed.`);
}

/** What is wrong with a member, with its name. A limit stays a `RangeError`. */
function memberFault(where: string, error: unknown): Error {
  const reason = `in ${where}, ${reasonOf(error)}`;
  return (error as Error).name === 'RangeError' ? new RangeError(`ulpwise: ${reason}`) : damage(reason);
}

/**
 * The members by name. One that cannot be read is a getter that throws, so that it does not stand in the way of the
 * others. Damage to the archive itself throws at once.
 */
export function decodeNpz(bytes: Buffer, restate: (error: unknown) => Error): Record<string, unknown> {
  const checksums = checksumsOf(bytes);
  const members = membersOf(bytes, checksums.length);
  checkHoldsArrays(members);
  const unpacked: Partial<Record<string, Uint8Array>> = unzip(
    bytes,
    (member) => isArrayFile(member) && KNOWN_METHODS.has(member.compression),
  );
  const archive = {};
  const define = (key: string, property: PropertyDescriptor): object =>
    Object.defineProperty(archive, key, { ...property, enumerable: true, configurable: true });
  for (const [index, member] of members.entries()) {
    if (BY_PRODUCT.test(member.name)) continue;
    const [key, content, where] = [keyOf(member), unpacked[member.name], `its member ${showArgument(member.name)}`];
    if (Object.hasOwn(archive, key)) throw damage(`${where} is there twice.`);
    if (content !== undefined && nodeModule('node:zlib')!.crc32(content) !== checksums[index]) {
      throw damage(`in ${where}, the checksum is wrong, so the archive is damaged.`);
    }
    try {
      define(key, { value: decodeMember(member, content), writable: true });
    } catch (error) {
      define(key, {
        get() {
          throw restate(memberFault(where, error));
        },
        set: (value: unknown) => define(key, { value, writable: true }),
      });
    }
  }
  return archive;
}

/** An archive as a snapshot. It uses each member that is not ignored, so one that cannot be read throws here. */
export function withMembersInUse(archive: object, policy: Policy): object {
  const isReadable = (key: string): boolean => 'value' in Object.getOwnPropertyDescriptor(archive, key)!;
  const keys = Object.keys(archive).filter((key) => isReadable(key) || !policy.atKey(key).skipped);
  return Object.fromEntries(keys.map((key) => [key, Reflect.get(archive, key)]));
}

/** Python cuts a member's name at a null character, and a by-product is not read back. */
function isMemberName(name: string): boolean {
  const encoded = strToU8(name);
  const readsBack = !name.includes('\0') && !BY_PRODUCT.test(name) && strFromU8(encoded) === name;
  return readsBack && encoded.length <= LONGEST_NAME;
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
    const member = (value as Record<string, unknown>)[key];
    members[key + SUFFIX] = (startsWithString(member) ? encodeStrings : toNpy)(member, resolver, [key]);
    total += members[key + SUFFIX].length;
    if (total > UNPACKED_LIMIT.most) throw pastLimit(UNPACKED_LIMIT, 'Use several files.');
  }
  return zipSync(members, { level: 0, mtime: '1980-01-02T00:00:00' });
}
