/** An image as a PNG file reads: its size and its RGBA samples, and nothing else. */
import type { Raster } from '../runtime/png-codec.ts';
import { dtypeOfTypedArray } from '../tensor/typed-array.ts';
import { imageOf } from './image.ts';

/** An image with four samples for each pixel: red, green, blue and alpha. */
export interface Pixels {
  readonly width: number;
  readonly height: number;
  /** Row by row from the top. It is a `Uint16Array` if the file has 16 bits to a sample. */
  readonly data: Uint8Array | Uint8ClampedArray | Uint16Array;
}

const FROM_PNG = Symbol.for('ulpwise.pixels');

/** Marks what was read from a file, so that any image is compared with it by its pixels alone. */
export function markAsPixels(pixels: Pixels): Pixels {
  return Object.defineProperty(pixels, FROM_PNG, { value: true });
}

/** Grey goes into all three colours, and a pixel without alpha is opaque. */
export function toRgba({ width, height, channels, data }: Raster): Pixels {
  if (channels === 4) return { width, height, data };
  const isWide = data.BYTES_PER_ELEMENT === 2;
  const rgba = new (isWide ? Uint16Array : Uint8Array)(4 * width * height).fill(isWide ? 0xffff : 0xff);
  const colourStep = channels === 3 ? 1 : 0;
  for (let from = 0, to = 0; to < rgba.length; from += channels, to += 4) {
    rgba[to] = data[from];
    rgba[to + 1] = data[from + colourStep];
    rgba[to + 2] = data[from + 2 * colourStep];
    if (channels === 2) rgba[to + 3] = data[from + 1];
  }
  return { width, height, data: rgba };
}

function isFromPng(value: unknown): boolean {
  return typeof value === 'object' && value !== null && FROM_PNG in value;
}

function pixelsIn(value: unknown): Pixels | undefined {
  const image = imageOf(value);
  if (image === undefined) return undefined;
  // Only these two types have a known value for an opaque pixel.
  const canBeRgba = image.channels === 4 || /^uint(8|16)$/.test(dtypeOfTypedArray(image.data)!);
  return canBeRgba ? toRgba(image as Raster) : undefined;
}

/** What to compare in the place of two images, if one of them was read from a PNG file. */
export function pixelPair(received: unknown, expected: unknown): { received: Pixels; expected: Pixels } | undefined {
  if (!isFromPng(expected) && !isFromPng(received)) return undefined;
  const [first, second] = [pixelsIn(received), pixelsIn(expected)];
  return first && second && { received: first, expected: second };
}
