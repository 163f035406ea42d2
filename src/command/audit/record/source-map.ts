/** Follows the source map of a test that was compiled beforehand, and runs where nothing applies that map. */
import { SourceMap, type SourceMapPayload, type SourceMapping } from 'node:module';
import { dirname, resolve, win32 } from 'node:path';
import { unescape } from 'node:querystring';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { nodeModule } from '../../../runtime/node-module.ts';
import type { Place } from '../figures.ts';
import { readLines } from '../source-lines.ts';

const fs = nodeModule('node:fs')!;

const MAP_COMMENT = /^\/\/[#@] sourceMappingURL=(\S+)\s*$/;

interface FileMap {
  readonly entries: SourceMap;
  readonly folder: string;
  readonly root: string;
}

function readMap(file: string): FileMap | undefined {
  const link = MAP_COMMENT.exec(readLines(file).findLast((line) => line.trim() !== '') ?? '')?.[1];
  if (link === undefined) return undefined;
  const inline = /^data:.*?;base64,(.*)/.exec(link)?.[1];
  try {
    const url = new URL(inline === undefined ? link : '', pathToFileURL(file));
    const text = inline === undefined ? fs.readFileSync(url, 'utf8') : Buffer.from(inline, 'base64').toString();
    const payload = JSON.parse(text) as SourceMapPayload;
    return { entries: new SourceMap(payload), folder: dirname(fileURLToPath(url)), root: payload.sourceRoot ?? '' };
  } catch {
    // The map is gone. Places are then taken as they are.
    return undefined;
  }
}

/** One letter before the colon is a drive of Windows. */
const URL_SCHEME = /^[a-z][a-z\d+.-]+:/i;

/** By the standard, a map names its sources by URL. Most compilers write paths. */
function pathOfSource(source: string, { folder, root }: FileMap): string | undefined {
  const isWhole = root === '' || URL_SCHEME.test(source) || win32.isAbsolute(source);
  const name = isWhole ? source : `${root.replace(/[/\\]$/, '')}/${source}`;
  if (URL_SCHEME.test(name)) return name.startsWith('file:') ? fileURLToPath(name) : undefined;
  const path = resolve(folder, name);
  return fs.existsSync(path) ? path : resolve(folder, unescape(name));
}

const maps = new Map<string, FileMap | undefined>();

export function inSource(place: Place): Place {
  if (!maps.has(place.file)) maps.set(place.file, readMap(place.file));
  const map = maps.get(place.file);
  const entry = map?.entries.findEntry(place.line - 1, place.column - 1) as Partial<SourceMapping> | undefined;
  const file = entry?.originalSource === undefined ? undefined : pathOfSource(entry.originalSource, map!);
  if (file === undefined) return place;
  return { file, line: entry!.originalLine! + 1, column: entry!.originalColumn! + 1 };
}
