/** A file that `--fix` may edit. */
import { isUtf8 } from 'node:buffer';
import { accessSync, constants, readFileSync, realpathSync, statSync, writeFileSync } from 'node:fs';
import { isAbsolute, relative, sep } from 'node:path';
import { type MatcherCall, matcherCallsIn } from './matcher-calls.ts';
import { LeftAlone, type REASONS } from './reasons.ts';

/** Text in the place of that from `start` up to `end`. */
export interface Replacement {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

const BYTE_ORDER_MARK = '\uFEFF';

function attempt<Result>(action: () => Result, reason: keyof typeof REASONS): Result {
  try {
    return action();
  } catch {
    throw new LeftAlone(reason);
  }
}

export class TestFile {
  /** Without its byte-order mark, which no column counts. */
  readonly text: string;
  readonly calls: readonly MatcherCall[];
  private readonly original: Buffer;
  private readonly mark: string;
  private written: Buffer | undefined;

  /** Throws `LeftAlone` for a file that is not to be edited. `startedAt` is when the tests first started, in ms. */
  constructor(
    readonly path: string,
    startedAt: number,
  ) {
    this.original = attempt(() => readFileSync(path), 'unreadable');
    const name = relative(realpathSync(process.cwd()), realpathSync(path));
    if (name.split(sep).includes('node_modules')) throw new LeftAlone('dependency');
    if (isAbsolute(name) || name.startsWith(`..${sep}`)) throw new LeftAlone('outside');
    // Unlike the time of modification, no program can set this one back.
    if (statSync(path).ctimeMs >= startedAt) throw new LeftAlone('changed');
    attempt(() => accessSync(path, constants.W_OK), 'readOnly');
    if (!isUtf8(this.original)) throw new LeftAlone('encoding');
    const whole = this.original.toString();
    this.mark = whole.startsWith(BYTE_ORDER_MARK) ? BYTE_ORDER_MARK : '';
    this.text = whole.slice(this.mark.length);
    this.calls = attempt(() => matcherCallsIn(this.text, path), 'syntax');
  }

  /** Makes replacements that do not overlap, and gives the new text's calls. Each has the index that it had. */
  edit(replacements: readonly Replacement[]): MatcherCall[] {
    const edited = replacements
      .toSorted((a, b) => a.start - b.start)
      .reduceRight((rest, { start, end, text }) => rest.slice(0, start) + text + rest.slice(end), this.text);
    const calls = matcherCallsIn(edited, this.path);
    this.write(edited);
    return calls;
  }

  /** It is written in place, so that it keeps its mode and its links. */
  private write(text: string): void {
    if (!this.holds(this.original)) throw new Error(`${this.path} changed as it was to be edited, so no edit is kept.`);
    const bytes = Buffer.from(this.mark + text);
    try {
      writeFileSync(this.path, bytes);
    } catch (error) {
      // A full disk leaves the start of the text.
      if (!this.holds(this.original)) writeFileSync(this.path, this.original);
      throw error;
    }
    this.written = bytes;
  }

  /** Takes back what was written. It gives `false`, and does nothing, if somebody has changed the file since. */
  restore(): boolean {
    if (this.written === undefined || this.holds(this.original)) return true;
    if (!this.holds(this.written)) return false;
    writeFileSync(this.path, this.original);
    return true;
  }

  private holds(bytes: Buffer): boolean {
    try {
      return readFileSync(this.path).equals(bytes);
    } catch {
      return false;
    }
  }
}
