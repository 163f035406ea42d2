/** Images made small, and fit to be shown. */
import { floor, isFinite, max, min } from '../runtime/intrinsics.ts';
import { dtypeOfTypedArray } from '../tensor/typed-array.ts';
import type { Image } from '../value/image.ts';

/** The side of the square that an image is shown in. */
export const PANEL = 256;

/** A cell is the mean of at most this many pixels on each axis. */
const MOST_SAMPLED = 4;

export interface Bitmap {
  readonly rows: number;
  readonly columns: number;
  readonly rgba: Uint8ClampedArray;
}

/** With the size of the image that it shows. */
export type Thumbnail = Bitmap & Omit<Image, 'data'>;

/** The rows and columns that show an image in its own proportions. */
export function cellsFor({ width, height }: Image): [rows: number, columns: number] {
  const scale = min(1, PANEL / max(width, height));
  return [max(1, Math.round(height * scale)), max(1, Math.round(width * scale))];
}

/** The samples that stand for black and white: those of the dtype, or else 0 and 1, widened to take in all. */
export function rangeOf({ data }: Image): [black: number, white: number] {
  const dtype = dtypeOfTypedArray(data);
  if (dtype === 'uint8' || dtype === 'uint16') return [0, dtype === 'uint8' ? 0xff : 0xffff];
  let [black, white] = [0, 1];
  for (let at = 0; at < data.length; at++) {
    const sample = +(data[at] as number);
    if (sample < black && isFinite(sample)) black = sample;
    if (sample > white && isFinite(sample)) white = sample;
  }
  return [black, white];
}

/**
 * @param range Of the colours. Alpha is opaque at the dtype's largest value, or else at 1.
 * @param chosenPixel For a cell, a pixel that is to be shown in place of the mean.
 */
export function thumbnailOf(
  image: Image,
  [black, white]: readonly [number, number],
  chosenPixel: (cell: number) => number | undefined,
): Thumbnail {
  const { width, height, channels } = image;
  const data = image.data as ArrayLike<number>;
  const [rows, columns] = cellsFor(image);
  const opaque = /^uint(8|16)$/.test(dtypeOfTypedArray(data)!) ? white : 1;
  const [across, down] = [width / columns, height / rows].map((ratio) => min(MOST_SAMPLED, Math.ceil(ratio)));
  const rgba = new Uint8ClampedArray(4 * rows * columns);
  const sums = new Float64Array(4);
  const add = (pixel: number, weight: number): void => {
    const at = pixel * channels;
    for (let colour = 0; colour < 3; colour++)
      sums[colour] += (weight * (data[channels < 3 ? at : at + colour] - black)) / (white - black);
    sums[3] += channels % 2 === 0 ? (weight * data[at + channels - 1]) / opaque : weight;
  };
  for (let cell = 0; cell < rows * columns; cell++) {
    sums.fill(0);
    const chosen = chosenPixel(cell);
    if (chosen !== undefined) add(chosen, 255);
    for (let sample = 0; chosen === undefined && sample < across * down; sample++) {
      const x = floor((((cell % columns) + ((sample % across) + 0.5) / across) * width) / columns);
      const y = floor(((floor(cell / columns) + (floor(sample / across) + 0.5) / down) * height) / rows);
      add(y * width + x, 255 / (across * down));
    }
    rgba.set(sums, 4 * cell);
  }
  return { width, height, channels, columns, rows, rgba };
}
