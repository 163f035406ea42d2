/** Pixels to and from PNG bytes, through pngjs. It is loaded on first use, and needs Node. */
import { nodeRequire } from './node-module.ts';

/** Rows of pixels from the top: grey, grey and alpha, RGB or RGBA. */
export interface Raster {
  readonly width: number;
  readonly height: number;
  readonly channels: number;
  readonly data: Uint8Array | Uint8ClampedArray | Uint16Array;
}

interface Pngjs {
  read(bytes: Uint8Array, options: object): { data: Uint8Array | Uint16Array };
  write(image: object, options: object): Uint8Array;
}

let loaded: Pngjs | undefined;

function pngjs(): Pngjs {
  const require = nodeRequire();
  if (require === undefined) throw new Error('ulpwise: PNG files need Node.');
  return (loaded ??= (require('pngjs') as { PNG: { sync: Pngjs } }).PNG.sync);
}

/** PNG's colour type for 1 to 4 channels. */
const COLOUR_TYPES = [0, 4, 2, 6];

/** A PNG with the channels and the depth of the raster. */
export function encodePng({ width, height, channels, data }: Raster): Uint8Array {
  const colorType = COLOUR_TYPES[channels - 1];
  const bitDepth = 8 * data.BYTES_PER_ELEMENT;
  // pngjs reads 16-bit samples from the start of their buffer.
  const samples = bitDepth === 16 ? data.slice() : data;
  const options = { bitDepth, colorType, inputColorType: colorType, inputHasAlpha: channels % 2 === 0 };
  // By default pngjs tries all five filters on each row, which is slow, and packs only runs, which is large.
  return pngjs().write(
    { width, height, data: samples },
    { ...options, filterType: 4, deflateStrategy: 0, deflateLevel: 6 },
  );
}

/** The RGBA samples of a PNG whose chunks the caller has checked. Fewer than 8 bits are stretched to 8. */
export function decodeSamples(bytes: Uint8Array, bitDepth: number): Uint8Array | Uint16Array {
  return pngjs().read(bytes, { checkCRC: false, skipRescale: bitDepth === 16 }).data;
}
