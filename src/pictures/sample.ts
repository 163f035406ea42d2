/** Takes from a failure what its picture shows: data of a bounded size, which holds nothing of the values. */
import { Float64Array, floor, INFINITY, isFinite } from '../runtime/intrinsics.ts';
import { formatPath } from '../runtime/path.ts';
import { isComplex, magnitudeOf, realPartOf, type Scalar } from '../scalar/scalar.ts';
import { rowMajorStrides, sizeOf } from '../tensor/layout.ts';
import { isWorse, WITHIN } from './deviation.ts';
import { Grid } from './grid.ts';
import type { Failure } from './offer.ts';
import { readNumbers } from './read-numbers.ts';
import { findTarget, haveOneSize, type Images, type Target } from './target.ts';
import { cellsFor, rangeOf, type Thumbnail, thumbnailOf } from './thumbnail.ts';

const CURVE_COLUMNS = 360;
const MAP_ROWS = 64;
const MAP_COLUMNS = 96;

/** A last axis no longer than this is taken for the channels of an image. */
const MOST_CHANNELS = 4;

/** The least and the greatest finite number in each column. Where there is none, `low` is above `high`. */
export class Envelope {
  readonly low: Float64Array;
  readonly high: Float64Array;
  /** A complex number is shown by its modulus. */
  hasComplex = false;

  constructor(columns: number) {
    this.low = new Float64Array(columns).fill(INFINITY);
    this.high = new Float64Array(columns).fill(-INFINITY);
  }

  add(column: number, number: Scalar): void {
    const hasModulus = typeof number === 'object' && isComplex(number);
    const value = hasModulus ? magnitudeOf(number) : realPartOf(number);
    this.hasComplex ||= hasModulus;
    if (!isFinite(value)) return;
    if (value < this.low[column]) this.low[column] = value;
    if (value > this.high[column]) this.high[column] = value;
  }

  addRun(column: number, numbers: Float64Array, start: number, end: number): void {
    const { low, high } = this;
    for (let at = start; at < end; at++)
      if (numbers[at] < low[column] || numbers[at] > high[column]) this.add(column, numbers[at]);
  }
}

interface Common {
  readonly path: string;
  readonly shape: readonly number[];
  readonly grid: Grid;
  /** The norm of the error and its bound, if that is what failed. */
  readonly norm: { readonly error: number; readonly allowed: number } | undefined;
}

export interface VectorSample extends Common {
  readonly kind: 'vector';
  readonly expected: Envelope;
  readonly received: Envelope;
  /** Set for one channel of a sound, which is drawn over time. */
  readonly sound?: { readonly channel: number; readonly sampleRate: number };
}

export interface MatrixSample extends Common {
  readonly kind: 'matrix';
  readonly rowAxis: number;
  readonly columnAxis: number;
}

/** Its grid has only the failures, and none if the two differ in size. */
export interface ImageSample extends Common {
  readonly kind: 'image';
  readonly expected: Thumbnail;
  readonly received: Thumbnail;
  /** The samples that are shown as black and as white in the expected image. */
  readonly range: readonly [number, number];
}

export type Sample = VectorSample | MatrixSample | ImageSample;

type FromTarget = 'path' | 'shape' | 'norm';
type Curves = Omit<VectorSample, FromTarget>;

/** Cuts the target into rows of `length` numbers, and gives the curves of the row with the worst failure. */
function sampleRows(failure: Failure, target: Target, length: number): [row: number, curves: Curves] {
  const emptyCurves = (): Curves => {
    const grid = new Grid(1, length, 1, CURVE_COLUMNS);
    return { kind: 'vector', grid, expected: new Envelope(grid.columns), received: new Envelope(grid.columns) };
  };
  const rows = [emptyCurves()];
  const rowAt = (position: number): Curves => (rows[floor(position / length)] ??= emptyCurves());
  readNumbers(failure, target, {
    take(position, deviation, pair, failures) {
      const { grid, expected, received } = rowAt(position);
      const column = grid.cellAt(0, position % length);
      grid.add(column, deviation, position % length, failures);
      expected.add(column, pair.expected);
      received.add(column, pair.received);
    },
    lengthInCell: (position) => rows[0].grid.columnsLeftInCell(position % length),
    takeRun(position, received, expected, start, end) {
      const curves = rowAt(position);
      const column = curves.grid.cellAt(0, position % length);
      curves.expected.addRun(column, expected, start, end);
      curves.received.addRun(column, received, start, end);
    },
  });
  const worst = rows.reduce((best, { grid }, row) => (isWorse(grid.worst, rows[best].grid.worst) ? row : best), 0);
  return [worst, rows[worst]];
}

/** A sound is shown by its worst channel. */
function sampleSound(failure: Failure, target: Target, sampleRate: number): Curves & Pick<Common, 'path' | 'shape'> {
  const length = target.shape.at(-1)!;
  const [row, curves] = sampleRows(failure, target, length);
  const steps = target.shape.length === 1 ? target.steps : [...target.steps, row];
  const sound = { channel: steps.at(-1) as number, sampleRate };
  return { ...curves, path: formatPath(steps), shape: [length], sound };
}

/** Of more than two axes, the last two are shown, or the two before the channels. A cell takes the worst of the rest. */
function sampleMatrix(failure: Failure, target: Target, axes: number[]): Omit<MatrixSample, FromTarget> {
  const { shape } = target;
  const hasChannels = axes.length > 2 && shape[axes.at(-1)!] <= MOST_CHANNELS && shape[axes.at(-2)!] > MOST_CHANNELS;
  const [rowAxis, columnAxis] = hasChannels ? axes.slice(-3) : axes.slice(-2);
  const grid = new Grid(shape[rowAxis], shape[columnAxis], MAP_ROWS, MAP_COLUMNS);
  const strides = rowMajorStrides(shape);
  const indexOn = (axis: number, position: number): number => floor(position / strides[axis]) % shape[axis];
  const stride = strides[columnAxis];
  readNumbers(failure, target, {
    take: (position, deviation, _, failures) =>
      grid.add(grid.cellAt(indexOn(rowAxis, position), indexOn(columnAxis, position)), deviation, position, failures),
    lengthInCell: (position) => grid.columnsLeftInCell(indexOn(columnAxis, position)) * stride - (position % stride),
  });
  return { kind: 'matrix', grid, rowAxis, columnAxis };
}

function sampleImage(failure: Failure, target: Target, images: Images): Omit<ImageSample, FromTarget> {
  const { width, height, channels } = images.expected;
  const grid = new Grid(height, width, ...cellsFor(images.expected));
  if (haveOneSize(images)) {
    readNumbers(failure, target, {
      take(position, deviation, _, failures) {
        const pixel = floor(position / channels);
        grid.add(grid.cellAt(floor(pixel / width), pixel % width), deviation, position, failures);
      },
    });
  }
  const failedPixel = (cell: number): number | undefined =>
    grid.cells[cell]?.outcome > WITHIN ? floor(grid.cells[cell].position / channels) : undefined;
  // Two images of one dtype share a range, or one that is twice as bright would look the same.
  const range = rangeOf(images.expected);
  const isAlike = images.expected.data[Symbol.toStringTag] === images.received.data[Symbol.toStringTag];
  const expected = thumbnailOf(images.expected, range, failedPixel);
  const received = thumbnailOf(images.received, isAlike ? range : rangeOf(images.received), failedPixel);
  return { kind: 'image', grid, expected, received, range };
}

/** It is `undefined` if no long vector, matrix or image fails. */
export function sampleOf(failure: Failure): Sample | undefined {
  const target = findTarget(failure);
  if (target === undefined) return undefined;
  const { steps, shape, images, sampleRate, norm } = target;
  const common = { path: formatPath(steps), shape, norm: norm && { error: norm.error, allowed: norm.allowed } };
  const axes = [...shape.keys()].filter((axis) => shape[axis] > 1);
  let own;
  if (images !== undefined) own = sampleImage(failure, target, images);
  else if (sampleRate !== undefined && shape.length <= 2) own = sampleSound(failure, target, sampleRate);
  else if (axes.length === 1) [, own] = sampleRows(failure, target, sizeOf(shape));
  else own = sampleMatrix(failure, target, axes);
  // Numbers that were compared by name, as those of a point are, have no place in a grid.
  return own.grid.failures > 0 || (images && !haveOneSize(images)) ? { ...common, ...own } : undefined;
}
