import { Buffer } from 'node:buffer';
import { tagOf } from '../runtime/intrinsics.ts';
import { nodeModule } from '../runtime/node-module.ts';
import { printable, showArgument } from '../runtime/quote.ts';
import { damage, reasonOf } from '../snapshot/faults.ts';
import type { Resolver } from '../value/resolver.ts';
import { decodeText } from './decode-text.ts';
import { readFile, replaceFile } from './disk.ts';
import { withDTypesOf } from './json-dtypes.ts';
import { decodeNpy } from './npy.ts';
import { decodeNpz, toNpz } from './npz.ts';
import { parseJson } from './parse-json.ts';
import { toJson } from './to-json.ts';
import { toNpy } from './to-npy.ts';

export { readFile, replaceFile };

interface Format {
  decode(bytes: Buffer): unknown;
  encode(value: unknown, resolver: Resolver): Uint8Array;
}

const FORMATS: Readonly<Record<string, Format>> = {
  npy: { decode: decodeNpy, encode: toNpy },
  npz: { decode: decodeNpz, encode: toNpz },
  json: {
    decode: (bytes) => parseJson(decodeText(bytes)),
    encode: (value, resolver) => Buffer.from(toJson(value, resolver)),
  },
};

const LFS_POINTER = 'version https://git-lfs';

const ERROR_CLASSES: Readonly<Record<string, ErrorConstructor | undefined>> = { TypeError, RangeError, SyntaxError };

/** A `.npy`, `.npz` or `.json` file, which need not exist. Every error names it. */
export class NumericFile {
  readonly path: string;
  private readonly format: Format;

  /** A relative path starts beside the file `beside`, or else at the working directory. */
  constructor(given: unknown, beside?: string) {
    const paths = nodeModule('node:path')!;
    const path = tagOf(given) === 'URL' ? nodeModule('node:url')!.fileURLToPath((given as URL).href) : given;
    if (typeof path !== 'string') {
      throw new TypeError(`ulpwise: the path must be a string or a file URL, got ${showArgument(given)}.`);
    }
    const extension = /\.(npy|npz|json)$/i.exec(path)?.[1].toLowerCase();
    if (extension === undefined) {
      throw new TypeError(`ulpwise: the path must end in .npy, .npz or .json, got ${showArgument(path)}.`);
    }
    this.path = paths.resolve(beside === undefined ? '.' : paths.dirname(beside), path);
    this.format = FORMATS[extension];
  }

  read(): Buffer {
    return this.attempt('read', () => readFile(this.path));
  }

  /** The value in some bytes, which it takes over. */
  decode(bytes: Buffer): unknown {
    return this.attempt('read', () => {
      if (bytes.length === 0) throw damage('it is empty.');
      if (bytes.toString('latin1', 0, LFS_POINTER.length) === LFS_POINTER) {
        throw damage('it is a Git LFS pointer, and not the data. Run git lfs pull.');
      }
      return this.format.decode(bytes);
    });
  }

  /** A decoded value, made ready to be compared as the snapshot of `received`. */
  asSnapshotOf(received: unknown, decoded: unknown, resolver: Resolver): unknown {
    return this.format === FORMATS.json ? withDTypesOf(received, decoded, resolver) : decoded;
  }

  encode(value: unknown, resolver: Resolver): Buffer {
    const { buffer, byteOffset, length } = this.attempt('write', () => this.format.encode(value, resolver));
    return Buffer.from(buffer, byteOffset, length);
  }

  write(bytes: Uint8Array): void {
    this.attempt('write', () => replaceFile(this.path, bytes));
  }

  /** Restates an error with the path. It keeps its class, and the `code` of a system error. */
  private attempt<Result>(verb: string, action: () => Result): Result {
    try {
      return action();
    } catch (error) {
      const { name = '', code, message } = (error ?? {}) as Partial<NodeJS.ErrnoException>;
      const reason = code === 'ENOENT' && verb === 'read' ? 'there is no such file.' : reasonOf(error);
      const restated = new (ERROR_CLASSES[name] ?? Error)(
        `ulpwise: cannot ${verb} ${printable(this.path)}: ${reason}`,
        String(message).startsWith('ulpwise') ? undefined : { cause: error },
      );
      throw code === undefined ? restated : Object.assign(restated, { code });
    }
  }
}
