/** Writes the picture of a failure where `ULPWISE_PICTURES` says. */
import { Buffer } from 'node:buffer';
import { draw } from '../pictures/draw/draw.ts';
import type { SavePicture } from '../pictures/offer.ts';
import { sampleOf } from '../pictures/sample.ts';
import { nodeModule } from '../runtime/node-module.ts';
import { replaceFile } from './disk.ts';

const LONGEST_STEM = 60;

/** The end of a name, in characters that every file system and shell takes. */
function stemOf(name: string): string {
  const words = name
    .normalize('NFKD')
    .replace(/\p{Mark}/gu, '')
    .toLowerCase()
    .replace(/[^a-z\d]+/g, '-');
  return words.slice(-LONGEST_STEM).replace(/^-|-$/g, '');
}

/** The file's name ends in a checksum of the picture. So workers need not agree on names, and a rerun adds no file. */
export const savePicture: SavePicture = (failure, folder, testName) => {
  const sample = sampleOf(failure);
  if (sample === undefined) return undefined;
  const bytes = Buffer.from(draw(sample).svg);
  const checksum = nodeModule('node:zlib')!.crc32(bytes).toString(16).padStart(8, '0');
  const stem = stemOf(testName ?? '') || stemOf(sample.path) || sample.kind;
  const path = nodeModule('node:path')!.resolve(folder, `${stem}-${checksum}.svg`);
  replaceFile(path, bytes);
  return path;
};
