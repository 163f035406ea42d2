/** Whole files on the real disk. Only Node's lowest calls are used, since the others call what a test may have mocked. */
import { Buffer } from 'node:buffer';
import { groupDigits, type Limit, pastLimit } from '../runtime/limits.ts';
import { nodeModule } from '../runtime/node-module.ts';
import { printable } from '../runtime/quote.ts';

const fs = nodeModule('node:fs')!;
const paths = nodeModule('node:path')!;

const FILE_LIMIT: Limit = { most: 2 ** 31 - 1, unit: 'bytes in one file' };

function mocked(what: string): Error {
  return new Error(`ulpwise: ${what}. Was fs mocked before ulpwise was loaded? Load ulpwise first.`);
}

/** The path without links, in the letter case that the disk has. It is `undefined` if nothing is there. */
export function realPathOf(path: string): string | undefined {
  if (fs.statSync(path, { throwIfNoEntry: false }) !== undefined) return fs.realpathSync.native(path);
  if (fs.lstatSync(path, { throwIfNoEntry: false }) === undefined) return undefined;
  // To take it for a missing file would put a new reference in the place of one that was only not fetched.
  throw new Error(`ulpwise: it is a link to ${printable(fs.readlinkSync(path))}, which does not exist.`);
}

export function readFile(path: string): Buffer {
  const descriptor = fs.openSync(realPathOf(path) ?? path, 'r');
  try {
    const { size } = fs.fstatSync(descriptor);
    if (size > FILE_LIMIT.most) throw pastLimit(FILE_LIMIT, `It has ${groupDigits(size)}.`);
    const bytes = Buffer.allocUnsafeSlow(size);
    for (let done = 0; done < size;) {
      const count = fs.readSync(descriptor, bytes, done, size - done, done);
      if (!(count > 0)) throw mocked(`only ${groupDigits(done)} of its ${groupDigits(size)} bytes could be read`);
      done += count;
    }
    return bytes;
  } finally {
    fs.closeSync(descriptor);
  }
}

/** Writes a new file beside the old one, reads it back, and only then renames it. Until then the old one is whole. */
export function replaceFile(path: string, bytes: Uint8Array): void {
  // A rename would replace a link and not its target, and would get past a file's being read-only.
  const old = realPathOf(path);
  if (old !== undefined) fs.accessSync(old, fs.constants.W_OK);
  const target = old ?? path;
  const folder = paths.dirname(target);
  fs.mkdirSync(folder, { recursive: true });
  const [temporary, descriptor] = createIn(folder);
  try {
    try {
      writeAll(descriptor, bytes);
      if (old !== undefined) fs.fchmodSync(descriptor, fs.statSync(old).mode);
      fs.fsyncSync(descriptor);
    } finally {
      fs.closeSync(descriptor);
    }
    if (!readFile(temporary).equals(bytes)) throw mocked('the new file does not hold what was written to it');
    fs.renameSync(temporary, target);
    if (realPathOf(temporary) !== undefined) throw mocked('the new file did not take the place of the old one');
  } catch (error) {
    if (realPathOf(temporary) !== undefined) fs.unlinkSync(temporary);
    throw error;
  }
}

function writeAll(descriptor: number, bytes: Uint8Array): void {
  for (let done = 0; done < bytes.length;) {
    const count = fs.writeSync(descriptor, bytes, done, bytes.length - done, done);
    if (!(count > 0)) throw mocked('the new file did not take what was written to it');
    done += count;
  }
}

/** A new, empty file. Its name is the first free one, since a test may have fixed clocks and random numbers. */
function createIn(folder: string): [path: string, descriptor: number] {
  for (let number = 0; ; number++) {
    const path = paths.resolve(
      folder,
      `.ulpwise-${process.pid}-${nodeModule('node:worker_threads')!.threadId}-${number}.tmp`,
    );
    try {
      return [path, fs.openSync(path, 'wx')];
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'EEXIST') throw error;
    }
  }
}
