import type { Buffer } from 'node:buffer';
import type { Session } from '../compare/engine/walk.ts';
import { tagOf } from '../runtime/intrinsics.ts';
import { nodeModule } from '../runtime/node-module.ts';
import { printable, showArgument } from '../runtime/quote.ts';
import { damage, reasonOf } from '../snapshot/faults.ts';
import type { Resolver } from '../value/resolver.ts';
import { readFile, realPathOf, replaceFile } from './disk.ts';
import { type Format, FORMATS, SNAPSHOT_FORMATS } from './formats.ts';
import { bufferOver, HOST_IS_LITTLE_ENDIAN } from './npy.ts';
import { otherFormatIn, otherFormatOf } from './other-formats.ts';
import type { TableOptions } from './table/options.ts';

// For inline snapshots, which load this entry to replace a test's source.
export { readFile, replaceFile };

const LFS_POINTER = 'version https://git-lfs';

const ERROR_CLASSES: Readonly<Record<string, ErrorConstructor | undefined>> = { TypeError, RangeError, SyntaxError };

function unknownExtension(path: string, extension: string, formats: ReadonlyMap<string, Format>): TypeError {
  const valid = [...formats.keys()].map((each) => `.${each}`);
  const advice = SNAPSHOT_FORMATS.has(extension)
    ? 'A text file is for toMatchNumericFileSnapshot. Or read it yourself, and compare it under numbersInText.'
    : otherFormatOf(extension);
  const rule = `the path must end in ${valid.slice(0, -1).join(', ')} or ${valid.at(-1)}, got ${showArgument(path)}.`;
  return new TypeError(`ulpwise: ${rule}${advice === undefined ? '' : ` ${advice}`}`);
}

/** A reference file, which need not exist. Every error names it. */
export class NumericFile {
  readonly path: string;
  readonly format: Format;
  private readonly extension: string;

  /** A snapshot has a `testPath`, and a relative path starts beside that. Any other starts at the working directory. */
  constructor(given: unknown, testPath?: string) {
    const path = tagOf(given) === 'URL' ? nodeModule('node:url')!.fileURLToPath((given as URL).href) : given;
    if (typeof path !== 'string') {
      throw new TypeError(`ulpwise: the path must be a string or a file URL, got ${showArgument(given)}.`);
    }
    const isSnapshot = testPath !== undefined;
    this.extension = /\.(\w+)$/.exec(path)?.[1].toLowerCase() ?? '';
    const formats = isSnapshot ? SNAPSHOT_FORMATS : FORMATS;
    const format = formats.get(this.extension);
    if (format === undefined) throw unknownExtension(path, this.extension, formats);
    const paths = nodeModule('node:path')!;
    this.path = paths.resolve(isSnapshot ? paths.dirname(testPath) : '.', path);
    this.format = format;
  }

  /** The same for every path that leads to this file, and `undefined` if there is none. */
  realPath(): string | undefined {
    return this.attempt('read', () => realPathOf(this.path));
  }

  read(): Buffer {
    return this.attempt('read', () => readFile(this.path));
  }

  /** The value in some bytes, which it takes over. */
  decode(bytes: Buffer, options?: TableOptions): unknown {
    return this.attempt('read', () => this.decodeBytes(bytes, options));
  }

  /** A received value, made ready to be compared with this file. */
  comparable(received: unknown, resolver: Resolver): unknown {
    return this.attempt('compare with', () => this.format.comparable?.(received, resolver) ?? received);
  }

  /** A decoded value, made ready to be compared as the snapshot of `received`. */
  asSnapshotOf(received: unknown, decoded: unknown, session: Session): unknown {
    return this.format.asSnapshotOf?.(received, decoded, session) ?? decoded;
  }

  /** The bytes for a value, and what they read back as. Bytes that cannot be read back are never given. */
  encode(value: unknown, resolver: Resolver): { bytes: Buffer; decoded: unknown } {
    return this.attempt('write', () => {
      const bytes = bufferOver(this.format.encode(value, resolver));
      // Decoding changes bytes only to put them in the host's order, and all that is written is little-endian.
      return { bytes, decoded: this.decodeBytes(HOST_IS_LITTLE_ENDIAN ? bytes : bufferOver(new Uint8Array(bytes))) };
    });
  }

  write(bytes: Uint8Array): void {
    this.attempt('write', () => replaceFile(this.path, bytes));
  }

  private decodeBytes(bytes: Buffer, options?: TableOptions): unknown {
    if (bytes.length === 0 && !this.format.isText) throw damage('it is empty.');
    if (bytes.toString('latin1', 0, LFS_POINTER.length) === LFS_POINTER) {
      throw damage('it is a Git LFS pointer, and not the data. Run git lfs pull.');
    }
    const other = otherFormatIn(bytes, this.extension);
    try {
      return this.format.decode(bytes, (error) => this.restated('read', error), options);
    } catch (error) {
      throw other === undefined ? error : damage(other);
    }
  }

  private attempt<Result>(verb: string, action: () => Result): Result {
    try {
      return action();
    } catch (error) {
      throw this.restated(verb, error);
    }
  }

  /** An error with the path in it. It keeps its class, and the `code` of a system error. */
  private restated(verb: string, error: unknown): Error {
    const { name = '', code, message } = (error ?? {}) as Partial<NodeJS.ErrnoException>;
    const reason = code === 'ENOENT' && verb === 'read' ? 'there is no such file.' : reasonOf(error);
    const restated = new (ERROR_CLASSES[name] ?? Error)(
      `ulpwise: cannot ${verb} ${printable(this.path)}: ${reason}`,
      String(message).startsWith('ulpwise') ? undefined : { cause: error },
    );
    return code === undefined ? restated : Object.assign(restated, { code });
  }
}
