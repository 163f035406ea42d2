/** What the files on disk say about a place: the source that it was compiled from, and whether it is negated. */
import { SourceMap, type SourceMapPayload, type SourceMapping } from 'node:module';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { nodeModule } from '../../runtime/node-module.ts';
import type { Place } from './call-site.ts';

const fs = nodeModule('node:fs')!;

const MAP_COMMENT = /^\/\/[#@] sourceMappingURL=(\S+)\s*$/;

interface SourceFile {
  /** The lines that hold a `.not`, or follow one that ends in it. */
  readonly negated: ReadonlySet<number>;
  readonly map?: { readonly entries: SourceMap; readonly base: URL } | undefined;
}

function mapOf(file: string, lastLine: string): SourceFile['map'] {
  const link = MAP_COMMENT.exec(lastLine)?.[1];
  if (link === undefined) return undefined;
  const inline = /^data:.*?;base64,(.*)/.exec(link)?.[1];
  const url = new URL(inline === undefined ? link : '', pathToFileURL(file));
  const text = inline === undefined ? fs.readFileSync(url, 'utf8') : Buffer.from(inline, 'base64').toString();
  const payload = JSON.parse(text) as SourceMapPayload;
  return {
    entries: new SourceMap(payload),
    base: payload.sourceRoot ? new URL(payload.sourceRoot.replace(/\/?$/, '/'), url) : url,
  };
}

function read(file: string): SourceFile {
  const negated = new Set<number>();
  try {
    const lines = fs
      .readFileSync(file, 'utf8')
      .trimEnd()
      .split(/\r\n|[\r\n\u2028\u2029]/);
    for (const [index, line] of lines.entries()) {
      if (/\.not\s*\./.test(line)) negated.add(index + 1);
      if (/\.not\.?\s*$/.test(line)) negated.add(index + 2);
    }
    return { negated, map: mapOf(file, lines.at(-1)!) };
  } catch {
    // The code came from no file, or its map is gone. The place is then taken as it is.
    return { negated };
  }
}

const files = new Map<string, SourceFile>();

function sourceFile(file: string): SourceFile {
  return files.get(file) ?? files.set(file, read(file)).get(file)!;
}

/** The place in the source, for tests that were compiled beforehand and run where nothing applies their maps. */
export function inSource(place: Place): Place {
  const { map } = sourceFile(place.file);
  const entry = map?.entries.findEntry(place.line - 1, place.column - 1) as Partial<SourceMapping> | undefined;
  const url = entry?.originalSource === undefined ? undefined : new URL(entry.originalSource, map!.base);
  if (url?.protocol !== 'file:') return place;
  return { file: fileURLToPath(url), line: entry!.originalLine! + 1, column: entry!.originalColumn! + 1 };
}

export function isNegated({ file, line }: Place): boolean {
  return sourceFile(file).negated.has(line);
}
