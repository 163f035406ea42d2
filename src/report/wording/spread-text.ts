/** Says where in an array, image or sound the mismatches lie, and draws a map of them in text. */
import { groupDigits } from '../../runtime/limits.ts';
import { clip } from '../../runtime/quote.ts';
import { timeText } from '../../value/sound.ts';
import { counted } from './number-text.ts';
import type { Spread } from '../measuring/spread.ts';
import { pathOf, type Tally } from '../measuring/tally.ts';

/** With fewer mismatches than this, the table shows where they are. */
const FEWEST_DRAWN = 10;

/** With this share of mismatches, a map is one solid block. */
const FULLEST_DRAWN = 0.95;

/** Only the last two axes are rows and columns, and only where the map shows them as such. */
function axisName({ shape, columnAxis }: Spread, axis: number): string | undefined {
  if (shape.length === 1) return 'element';
  return columnAxis === shape.length - 1 ? ['column', 'row'][columnAxis - axis] : undefined;
}

/** What the mismatches share on one axis, where chance would hardly explain it. */
function sharedOn(spread: Spread, axis: number): string | undefined {
  const [length, low, high] = [spread.shape[axis], spread.lowest[axis], spread.highest[axis]];
  const name = axisName(spread, axis);
  const ofAxis = name === undefined ? ` of axis ${axis}` : '';
  const span = high - low + 1;
  if (span === length) return undefined;
  if (span === 1) return `${name ?? 'index'} ${low}${ofAxis}`;
  const isRun = spread.shape.length === 1 && spread.count === span;
  const mayBeChance = !(isRun && span >= 3) && (span / length) ** spread.count > 0.01;
  if (mayBeChance || (!isRun && span > length / 2)) return undefined;
  const plural = name === undefined ? 'indices' : `${name}s`;
  const tail = spread.shape.length === 1 ? ` (the tail, from index ${low})` : '';
  if (high === length - 1) return `the last ${groupDigits(span)} ${plural}${ofAxis}${tail}`;
  return low === 0 ? `the first ${groupDigits(span)} ${plural}${ofAxis}` : `${plural} ${low} to ${high}${ofAxis}`;
}

function axesText({ image, sampleRate, shape, rowAxis, columnAxis }: Spread): string {
  if (image) return 'x across, y down; ';
  if (sampleRate) return 'time across, channels down; ';
  return shape.length > 2 ? `axis ${rowAxis} down, axis ${columnAxis} across; ` : '';
}

function legend(spread: Spread): string {
  const { image, shape, rowAxis, columnAxis, rowsPerCell, columnsPerCell, channels } = spread;
  const axes = axesText(spread);
  const layers = spread.size / ((shape[rowAxis] ?? 1) * shape[columnAxis] * channels);
  if (rowsPerCell * columnsPerCell * layers === 1) return `    ${axes}# differs   . matches`;
  const sides = rowAxis < 0 ? [columnsPerCell] : image ? [columnsPerCell, rowsPerCell] : [rowsPerCell, columnsPerCell];
  const unit = sides.map(groupDigits).join(' × ') + (image ? ' pixels' : layers > 1 ? ` in all ${layers} layers` : '');
  return `    ${axes}each mark covers ${unit}:   # half or more differ   + some   . none`;
}

function mapLines(spread: Spread): string[] {
  const { shape, rowAxis, columnAxis, rowsPerCell, columnsPerCell, columns, cells } = spread;
  const [height, width] = [shape[rowAxis] ?? 1, shape[columnAxis]];
  const layers = spread.size / (height * width * spread.channels);
  const labelWidth = rowAxis < 0 ? 0 : String(height - 1).length;
  const lines: string[] = [];
  for (let row = 0; row * rowsPerCell < height; row++) {
    let marks = '';
    for (let column = 0; column < columns; column++) {
      const places =
        Math.min(rowsPerCell, height - row * rowsPerCell) * Math.min(columnsPerCell, width - column * columnsPerCell);
      const count = cells[row * columns + column];
      marks += count === 0 ? '.' : count * 2 >= places * layers ? '#' : '+';
    }
    lines.push(`    ${rowAxis < 0 ? '' : `${String(row * rowsPerCell).padStart(labelWidth)} `}|${marks}|`);
  }
  return [...lines, legend(spread)];
}

function imageHeading({ shape, lowest, highest, places }: Spread): string {
  const [height, width, channels] = shape;
  const range = (axis: number, name: string, plural = name): string[] => {
    const [low, high] = [lowest[axis], highest[axis]];
    if (high - low + 1 === shape[axis]) return [];
    return [low === high ? `${name} ${low}` : `${plural} ${low} to ${high}`];
  };
  const where = [...range(1, 'x'), ...range(0, 'y'), ...range(2, 'channel', 'channels')].join(', ');
  const size = `an image ${groupDigits(width)} wide and ${groupDigits(height)} high, with ${counted(channels, 'channel')}`;
  return `${size}: ${counted(places, 'pixel')} ${places === 1 ? 'differs' : 'differ'}${where && `, at ${where}`}`;
}

function soundHeading({ shape: [channels, length], lowest, highest, count }: Spread, sampleRate: number): string {
  const [first, last] = [lowest[1], highest[1]].map((index) => timeText(index, sampleRate));
  const where = lowest[0] === highest[0] ? `channel ${lowest[0]}` : `channels ${lowest[0]} to ${highest[0]}`;
  const when = first === last ? `at ${first}` : `from ${first} to ${last}`;
  const size = `a sound of ${timeText(length, sampleRate)} in ${counted(channels, 'channel')}`;
  return `${size}: ${counted(count, 'sample')} ${count === 1 ? 'differs' : 'differ'}, in ${where}, ${when}`;
}

function arrayHeading(spread: Spread, isDrawn: boolean, { first, firstOther }: Tally): string | undefined {
  const { shape, size, count, nest } = spread;
  if (count < 2 || count === size || size <= 4) return undefined;
  const shared = shape.flatMap((_, axis) => sharedOn(spread, axis) ?? []);
  if (shared.length === 0 && !isDrawn) return undefined;
  const hasOthers = [firstOther, ...first].some((each) => each?.frame?.nest === nest && 'difference' in each);
  const all = hasOthers ? 'all numbers that differ' : 'all differences';
  const where = shared.length > 0 ? `${all} are in ${shared.join(', ')}` : `${groupDigits(count)} differences`;
  return `${shape.length === 1 ? `${groupDigits(size)} elements` : shape.map(groupDigits).join(' × ')}: ${where}`;
}

function headingOf(spread: Spread, isDrawn: boolean, tally: Tally): string | undefined {
  if (spread.count === 0) return undefined;
  if (spread.image) return imageHeading(spread);
  return spread.sampleRate ? soundHeading(spread, spread.sampleRate) : arrayHeading(spread, isDrawn, tally);
}

/**
 * A line for each image and sound, and each array whose mismatches share a row, column or tail. The one with most gets
 * a map.
 */
export function spreadLines(tally: Tally): string[] {
  const blocks: string[][] = [];
  let hasMap = false;
  for (const spread of tally.spreads.toSorted((a, b) => b.count - a.count)) {
    const { image, count, places, channels, size } = spread;
    const isDrawn: boolean = !hasMap && count >= (image ? 1 : FEWEST_DRAWN) && places * channels < FULLEST_DRAWN * size;
    const heading = headingOf(spread, isDrawn, tally);
    if (heading === undefined) continue;
    hasMap ||= isDrawn;
    const path = clip(pathOf({ frame: spread.nest.root, step: undefined }), 80);
    blocks.push([`  ${path && `${path}, `}${heading}`, ...(isDrawn ? mapLines(spread) : [])]);
  }
  return blocks.slice(0, 3).flat();
}
