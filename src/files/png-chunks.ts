/**
 * The chunks of a PNG file, checked before pngjs sees them. pngjs believes any size in a header, takes pixel data that
 * is too short, and reads the first frame of an animation as if it were the whole.
 */
import type { Buffer } from 'node:buffer';
import { groupDigits, type Limit, pastLimit } from '../runtime/limits.ts';
import { nodeModule } from '../runtime/node-module.ts';
import { quote } from '../runtime/quote.ts';
import { damage } from '../snapshot/faults.ts';

export const PNG_SIGNATURE = '\x89PNG\r\n\x1a\n';

const PIXEL_LIMIT: Limit = { most: 2 ** 26, unit: 'pixels (8,192 × 8,192) in one PNG image' };
const SIDE_LIMIT: Limit = { most: 1_000_000, unit: 'pixels along one side of a PNG image' };

/** For each colour type: grey, RGB, palette, grey with alpha, and RGBA. */
const COLOUR_TYPES: Readonly<Record<number, { samples: number; depths: readonly number[] } | undefined>> = {
  0: { samples: 1, depths: [1, 2, 4, 8, 16] },
  2: { samples: 3, depths: [8, 16] },
  3: { samples: 1, depths: [1, 2, 4, 8] },
  4: { samples: 2, depths: [8, 16] },
  6: { samples: 4, depths: [8, 16] },
};

/** The first pixel and the steps of each pass: x, y, and their steps. */
const ONE_PASS = [[0, 0, 1, 1]];
const ADAM7_PASSES = [
  [0, 0, 8, 8],
  [4, 0, 8, 8],
  [0, 4, 4, 8],
  [2, 0, 4, 4],
  [0, 2, 2, 4],
  [1, 0, 2, 2],
  [0, 1, 1, 2],
];

export interface Chunk {
  readonly type: string;
  readonly data: Buffer;
  /** With its length, type and checksum. */
  readonly whole: Buffer;
}

export interface PngHeader {
  readonly width: number;
  readonly height: number;
  readonly depth: number;
  readonly hasPalette: boolean;
  readonly samplesPerPixel: number;
  /** How many bytes the pixel data unpacks to. */
  readonly unpackedLength: number;
}

export function checkImageSize(width: number, height: number): void {
  const size = `It is ${groupDigits(width)} × ${groupDigits(height)}.`;
  if (width * height > PIXEL_LIMIT.most) throw pastLimit(PIXEL_LIMIT, size);
  if (Math.max(width, height) > SIDE_LIMIT.most) throw pastLimit(SIDE_LIMIT, size);
}

export function headerIn({ type, data }: Chunk): PngHeader {
  if (type === 'CgBI') throw damage("it is Apple's CgBI variant of PNG, which has lost colours. Export it again.");
  if (type !== 'IHDR' || data.length !== 13) throw damage('it does not begin with a PNG header.');
  const [width, height] = [data.readUInt32BE(0), data.readUInt32BE(4)];
  checkImageSize(width, height);
  if (width * height === 0) throw damage(`its header says that it has no pixels: ${width} × ${height}.`);
  const [depth, colourType, compression, filter, interlace] = data.subarray(8);
  const colours = COLOUR_TYPES[colourType];
  if (!colours?.depths.includes(depth)) throw damage(`PNG has no colour type ${colourType} of ${depth} bits.`);
  if (compression > 0 || filter > 0 || interlace > 1) {
    throw damage('its header names a method of compression, filtering or interlacing that PNG does not have.');
  }
  let unpackedLength = 0;
  for (const [x, y, xStep, yStep] of interlace === 1 ? ADAM7_PASSES : ONE_PASS) {
    const [columns, rows] = [Math.ceil((width - x) / xStep), Math.ceil((height - y) / yStep)];
    // Each row starts with a byte that names its filter.
    if (columns > 0) unpackedLength += rows * (1 + Math.ceil((columns * colours.samples * depth) / 8));
  }
  return { width, height, depth, hasPalette: colourType === 3, samplesPerPixel: colours.samples, unpackedLength };
}

function checkSignature(bytes: Buffer): void {
  const start = bytes.toString('latin1', 0, PNG_SIGNATURE.length);
  if (PNG_SIGNATURE.startsWith(start)) return;
  throw damage(
    /^\x89PNG[\r\n]/.test(start)
      ? 'its line ends were converted, as if it were text. Restore it, and put "*.png binary" in .gitattributes.'
      : 'it is not a PNG file, since it does not start with \\x89PNG.',
  );
}

/** Each chunk up to `IEND`, with its checksum verified. */
export function* chunksOf(bytes: Buffer): Generator<Chunk, void> {
  checkSignature(bytes);
  for (let at = PNG_SIGNATURE.length, type = ''; type !== 'IEND';) {
    const end = at + 12 + (at + 4 <= bytes.length ? bytes.readUInt32BE(at) : 0);
    if (end > bytes.length) throw damage(`it is cut short, after ${groupDigits(bytes.length)} bytes.`);
    const whole = bytes.subarray(at, end);
    type = whole.toString('latin1', 4, 8);
    if (nodeModule('node:zlib')!.crc32(whole.subarray(4, -4)) !== bytes.readUInt32BE(end - 4)) {
      throw damage(`the checksum of its ${quote(type)} chunk is wrong, so the file is damaged.`);
    }
    if (type === 'fdAT') throw damage('it is an animated PNG, and one image would lose its frames. Save each alone.');
    yield { type, data: whole.subarray(8, -4), whole };
    at = end;
  }
}
