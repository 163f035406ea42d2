/** Says and draws where in a nest the mismatches lie. */
import { stepsTo } from '../compare/engine/frame.ts';
import { groupDigits } from '../runtime/limits.ts';
import { formatPath } from '../runtime/path.ts';
import { clip } from '../runtime/quote.ts';
import type { Spread } from './spread.ts';

/** With fewer mismatches than this, the table shows where they are. */
const FEWEST_DRAWN = 10;

/** With this share of mismatches, a map is one solid block. */
const FULLEST_DRAWN = 0.95;

function axisName({ shape, rowAxis, columnAxis, isImage }: Spread, axis: number): string | undefined {
  if (shape.length === 1) return 'element';
  if (shape.length > 2 && !isImage) return undefined;
  return axis === rowAxis ? 'row' : axis === columnAxis ? 'column' : axis > columnAxis ? 'channel' : undefined;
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
  if (!(isRun && span >= 3) && (span / length) ** spread.count > 0.01) return undefined;
  if (!isRun && span > length / 2) return undefined;
  const plural = name === undefined ? 'indices' : `${name}s`;
  const tail = spread.shape.length === 1 ? ` (the tail, from index ${low})` : '';
  if (high === length - 1) return `the last ${groupDigits(span)} ${plural}${ofAxis}${tail}`;
  return low === 0 ? `the first ${groupDigits(span)} ${plural}${ofAxis}` : `${plural} ${low} to ${high}${ofAxis}`;
}

function drawing(spread: Spread): string[] {
  const { shape, rowAxis, columnAxis, rowsPerCell, columnsPerCell, columns, cells } = spread;
  const [height, width] = [shape[rowAxis] ?? 1, shape[columnAxis]];
  const perPlace = spread.size / (height * width);
  const labelWidth = rowAxis < 0 ? 0 : String(height - 1).length;
  const lines: string[] = [];
  for (let row = 0; row * rowsPerCell < height; row++) {
    let marks = '';
    for (let column = 0; column < columns; column++) {
      const places =
        Math.min(rowsPerCell, height - row * rowsPerCell) * Math.min(columnsPerCell, width - column * columnsPerCell);
      const count = cells[row * columns + column];
      marks += count === 0 ? '.' : count * 2 >= places * perPlace ? '#' : '+';
    }
    lines.push(`    ${rowAxis < 0 ? '' : `${String(row * rowsPerCell).padStart(labelWidth)} `}|${marks}|`);
  }
  const unit =
    rowAxis < 0 ? groupDigits(columnsPerCell) : `${groupDigits(rowsPerCell)} × ${groupDigits(columnsPerCell)}`;
  const isOneEach = rowsPerCell * columnsPerCell * perPlace === 1;
  lines.push(
    isOneEach ? '    # differs   . matches' : `    each mark covers ${unit}:   # half or more differ   + some   . none`,
  );
  return lines;
}

/** A line for each nest whose mismatches share a row, column, channel or tail, and a map of the one with the most. */
export function pictureLines(spreads: readonly Spread[]): string[] {
  const shown = spreads.filter(({ count, size }) => count >= 2 && count < size && size > 4);
  return shown
    .toSorted((a, b) => b.count - a.count)
    .slice(0, 3)
    .flatMap((spread, rank) => {
      const shared = spread.shape.flatMap((_, axis) => sharedOn(spread, axis) ?? []);
      const drawn = rank === 0 && spread.count >= FEWEST_DRAWN && spread.count < FULLEST_DRAWN * spread.size;
      if (shared.length === 0 && !drawn) return [];
      const path = clip(formatPath(stepsTo(spread.nest.root, undefined)), 80);
      const size =
        spread.shape.length === 1 ? `${groupDigits(spread.size)} elements` : spread.shape.map(groupDigits).join(' × ');
      const where =
        shared.length > 0 ? `all differences are in ${shared.join(', ')}` : `${groupDigits(spread.count)} differences`;
      return [`  ${path === '' ? '' : `${path}, `}${size}: ${where}`, ...(drawn ? drawing(spread) : [])];
    });
}
