/** An image: expected, received and their difference, side by side. */
import { WITHIN } from '../deviation.ts';
import type { ImageSample } from '../sample.ts';
import { PANEL, type Thumbnail } from '../thumbnail.ts';
import { axes, indexTicks, numberText } from './axes.ts';
import { bitmap, samplesOf, worstMark } from './bitmap.ts';
import { sizeText, titleOf, worstText } from './caption.ts';
import { colourScale, type ColourScale } from './colours.ts';
import { type Box, legend, page, text } from './svg.ts';

const LEFT = 66;
const TOP = 80;
const GAP = 22;

/** A long, thin image is stretched to this across. */
const THINNEST = 24;

/** The share of its contrast that the expected image keeps behind the failures. */
const FADED = 0.15;

/** The place of an image, at the scale that fits the larger of the two. */
function boxAt(panel: number, { width, height }: Thumbnail, { expected, received }: ImageSample): Box {
  const scale = PANEL / Math.max(expected.width, expected.height, received.width, received.height);
  const [across, down] = [width, height].map((side) => Math.max(THINNEST, Math.ceil(side * scale)));
  return { x: LEFT + panel * (PANEL + GAP), y: TOP, width: across, height: down };
}

function panel(name: string, cells: Thumbnail, box: Box): string {
  const down = box.x === LEFT ? { name: 'y', ticks: indexTicks(cells.height, 1.5 * box.height) } : undefined;
  return (
    text(box.x, TOP - 8, name, { 'font-weight': 'bold' }) +
    bitmap(cells, box) +
    axes(box, { name: 'x', ticks: indexTicks(cells.width, box.width) }, down, LEFT)
  );
}

/** The failures in colour, on a pale, grey copy of the expected image. */
function differenceOf({ expected, grid }: ImageSample, colours: ColourScale): Thumbnail {
  const { cells, rows, columns } = grid;
  // A mark of one pixel could vanish where a viewer shrinks the picture, so it also takes the cells right and below.
  const reach = Math.max(rows, columns) > PANEL / 2 ? 1 : 0;
  const rgba = new Uint8ClampedArray(expected.rgba.length);
  for (let at = 0; at < cells.length; at++) {
    const [left, up] = [at % columns > 0 ? reach : 0, at >= columns ? reach * columns : 0];
    const failed = [0, left, up, left + up].map((back) => cells[at - back]).find(({ outcome }) => outcome > WITHIN);
    const [red, green, blue, alpha] = expected.rgba.subarray(4 * at, 4 * at + 4);
    const grey = 255 - (FADED * (255 - (0.299 * red + 0.587 * green + 0.114 * blue)) * alpha) / 255;
    rgba.set(failed ? samplesOf(colours.colourOf(failed)!) : [grey, grey, grey, 255], 4 * at);
  }
  return { ...expected, rgba };
}

function sizeOfImage({ width, height, channels }: Thumbnail): string {
  return `${sizeText([width, height])} pixels of ${channels} channel${channels === 1 ? '' : 's'}`;
}

export function drawImages(sample: ImageSample): string {
  const { expected, received, grid, range } = sample;
  const boxes = [expected, received, expected].map((image, at) => boxAt(at, image, sample));
  const parts = [panel('expected', expected, boxes[0]), panel('received', received, boxes[1])];
  const draw = (subtitle: string): string => page(900, 412, titleOf(sample), subtitle, parts);
  if (grid.failures === 0) return draw(`Expected ${sizeOfImage(expected)}, received ${sizeOfImage(received)}`);
  const colours = colourScale(grid.cells, false);
  parts.push(
    panel('difference', differenceOf(sample, colours), boxes[2]),
    ...boxes.map((box) => worstMark(grid, box)),
    legend(colours.legend, { x: LEFT, y: TOP + boxes[0].height + 54, width: 3 * PANEL + 2 * GAP }),
  );
  const [black, white] = range.map((sample) => numberText(sample, 5));
  const shades = black === '0' && white === '255' ? '' : `. Black is ${black}, and white ${white}`;
  return draw(`${worstText(sample)}. The images are ${sizeOfImage(expected)}${shades}.`);
}
