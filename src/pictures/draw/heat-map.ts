/** A matrix: error over bound, cell by cell. */
import type { MatrixSample } from '../sample.ts';
import { axes, indexTicks } from './axes.ts';
import { bitmap, samplesOf, worstMark } from './bitmap.ts';
import { titleOf, worstText } from './caption.ts';
import { colourScale } from './colours.ts';
import { type Box, legend, page } from './svg.ts';

const MAP: Box = { x: 90, y: 62, width: 576, height: 384 };

/** Cells are square where they can be, but a long, thin matrix still gets this much of its short side. */
const SHORTEST_SIDE = 144;

export function drawHeatMap(sample: MatrixSample): string {
  const { grid, shape, rowAxis, columnAxis } = sample;
  const { rows, columns, cells } = grid;
  const side = Math.min(MAP.width / grid.width, MAP.height / grid.height);
  // Two pixels for each cell, so that none is lost on the screen.
  const width = Math.max(side * grid.width, SHORTEST_SIDE, 2 * columns);
  const height = Math.max(side * grid.height, SHORTEST_SIDE, 2 * rows);
  const box = { ...MAP, width, height };
  const colours = colourScale(cells, true);
  const rgba = new Uint8ClampedArray(4 * cells.length);
  for (const [at, cell] of cells.entries()) {
    const colour = colours.colourOf(cell);
    if (colour !== undefined) rgba.set(samplesOf(colour), 4 * at);
  }
  const [rowName, columnName] = shape.length === 2 ? ['row', 'column'] : [`axis ${rowAxis}`, `axis ${columnAxis}`];
  const across = { name: columnName, ticks: indexTicks(grid.width, width) };
  const down = { name: rowName, ticks: indexTicks(grid.height, 1.5 * height) };
  const isReduced = cells.length < grid.width * grid.height || shape.length > 2;
  return page(840, 496, titleOf(sample), worstText(sample) + (isReduced ? '. Each cell shows its worst number.' : ''), [
    bitmap({ rows, columns, rgba }, box),
    axes(box, across, down, MAP.x - 6),
    worstMark(grid, box),
    legend(colours.legend, { x: MAP.x + width + 24, y: MAP.y + 6, width: 0 }),
  ]);
}
