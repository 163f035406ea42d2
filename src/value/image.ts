import { isInteger, isView } from '../runtime/intrinsics.ts';
import type { TypedArray } from '../tensor/dtype.ts';
import { dtypeOfTypedArray } from '../tensor/typed-array.ts';

/** Pixels row by row, with the channels of each side by side. */
export interface Image {
  readonly width: number;
  readonly height: number;
  readonly channels: number;
  readonly data: TypedArray;
}

/** An object with whole `width` and `height`, own or inherited, and a typed array `data` of 1 to 4 channels. */
export function imageOf(value: unknown): Image | undefined {
  if (typeof value !== 'object' || value === null || !('width' in value && 'height' in value && 'data' in value))
    return undefined;
  const { width, height, data } = value as Image;
  if (!isView(data) || dtypeOfTypedArray(data) === undefined || !isInteger(width) || !isInteger(height))
    return undefined;
  if (width < 0 || height < 0) return undefined;
  const channels = data.length === 0 && width * height === 0 ? 1 : data.length / (width * height);
  return isInteger(channels) && channels >= 1 && channels <= 4 ? { width, height, channels, data } : undefined;
}
