/** A long vector: both curves, and below them the error against the bound. */
import { BEYOND, NOT_FINITE, SKIPPED, WITHIN } from '../deviation.ts';
import type { Grid } from '../grid.ts';
import type { Envelope, VectorSample } from '../sample.ts';
import { axes, indexTicks, linearScale, logScale, type Scale, timeTicks } from './axes.ts';
import { titleOf, worstText } from './caption.ts';
import { EXPECTED, FAILED, NOT_FINITE_COLOUR, NOT_FINITE_ENTRY, PASSED, WORST_ENTRY } from './colours.ts';
import { type Box, coordinate, element, INK, legend, type LegendEntry, page, ring, swatch } from './svg.ts';

const VALUES: Box = { x: 100, y: 80, width: 720, height: 190 };
const ERRORS: Box = { ...VALUES, y: 306, height: 146 };

/** Errors this much smaller than the worst one's bound are drawn as 0, so that they do not squeeze the scale. */
const LEAST_SHOWN = 1e-12;

const stroke = (colour: string, width: number): Record<string, string | number> => ({
  stroke: colour,
  'stroke-width': width,
  'stroke-linejoin': 'round',
  'stroke-linecap': 'round',
});

// The expected curve is the wider, and shows on both sides of a received one that follows it.
const EXPECTED_LINE = stroke(EXPECTED, 5);
const RECEIVED_LINE = stroke(FAILED, 1.2);
const BOUND_LINE = stroke(INK, 1.2);

function lineEntry(label: string, line: Record<string, string | number>): LegendEntry {
  return [label, (x, y) => element('path', { d: `M${coordinate(x - 6)} ${y}h12`, ...line })];
}

function xOf(column: number, { columns }: Grid): number {
  return VALUES.x + ((column + 0.5) * VALUES.width) / columns;
}

function yOf(value: number, scale: Scale, box: Box): number {
  return box.y + scale.placeOf(value) * box.height;
}

/** The runs of neighbouring columns that have something to show. */
function runsOf({ columns }: Grid, isShown: (column: number) => boolean): number[][] {
  const runs: number[][] = [];
  for (let column = 0; column < columns; column++) {
    if (!isShown(column)) continue;
    if (runs.at(-1)?.at(-1) !== column - 1) runs.push([]);
    runs.at(-1)!.push(column);
  }
  return runs;
}

/** The outline of an envelope: along its top, and back along its bottom. It is a line where a column has one number. */
function outline({ low, high }: Envelope, grid: Grid, scale: Scale): string {
  const along = (run: number[], edge: Float64Array): string =>
    run.map((at) => `${coordinate(xOf(at, grid))} ${coordinate(yOf(edge[at], scale, VALUES))}`).join(' ');
  const runs = runsOf(grid, (column) => low[column] <= high[column]);
  return runs.map((run) => `M${along(run, high)} ${along(run.toReversed(), low)}z`).join('');
}

function valuesPanel({ expected, received, grid }: VectorSample): string[] {
  const finite = [expected, received].flatMap(({ low, high }) => [...low, ...high]).filter(Number.isFinite);
  const scale = finite.length === 0 ? linearScale(0, 0) : linearScale(Math.min(...finite), Math.max(...finite));
  const name = expected.hasComplex || received.hasComplex ? 'modulus' : 'value';
  const entries = [lineEntry('expected', EXPECTED_LINE), lineEntry('received', RECEIVED_LINE)];
  return [
    element('path', { d: outline(expected, grid, scale), fill: EXPECTED, 'fill-opacity': 0.5, ...EXPECTED_LINE }),
    element('path', { d: outline(received, grid, scale), fill: FAILED, 'fill-opacity': 0.3, ...RECEIVED_LINE }),
    axes(VALUES, undefined, { name, ticks: scale.ticks }, VALUES.x - 6),
    legend(entries, { ...VALUES, y: VALUES.y - 12 }),
  ];
}

function errorScale({ cells, worst }: Grid): Scale {
  const isShown = (value: number): boolean => value > 0 && value < Infinity;
  const floor = LEAST_SHOWN * Math.min(...[worst.bound, worst.error, 1].filter(isShown));
  const values = cells
    .flatMap(({ outcome, error, bound }) =>
      outcome === BEYOND ? [error, bound] : [error, bound].filter((value) => value >= floor),
    )
    .filter(isShown);
  return values.length === 0 ? logScale(1, 1) : logScale(Math.min(...values), Math.max(...values));
}

/** Each column has the error and the bound of one number, so a bar is above the line just where one fails. */
function errorsPanel({ grid, sound }: VectorSample): string[] {
  const { cells, columns, worst, worstCell } = grid;
  const scale = errorScale(grid);
  const pitch = ERRORS.width / columns;
  const foot = ERRORS.y + ERRORS.height;
  const topOf = ({ outcome, error }: Grid['worst']): number =>
    outcome === NOT_FINITE ? ERRORS.y : Math.min(yOf(error, scale, ERRORS), outcome === BEYOND ? foot - 3 : foot);
  const bars = (wanted: number, colour: string): string => {
    const d = cells.map((cell, at) =>
      cell.outcome === wanted ? `M${coordinate(xOf(at, grid))} ${foot}V${coordinate(topOf(cell))}` : '',
    );
    return element('path', { d: d.join(''), stroke: colour, 'stroke-width': pitch > 4 ? 0.7 * pitch : pitch });
  };
  const stepAt = (at: number): string =>
    `${coordinate(xOf(at, grid) - pitch / 2)} ${coordinate(yOf(cells[at].bound, scale, ERRORS))}h${coordinate(pitch)}`;
  const bounds = runsOf(grid, (at) => ![SKIPPED, NOT_FINITE].includes(cells[at].outcome));
  const across = sound
    ? { name: 'seconds', ticks: timeTicks(grid.width, sound.sampleRate) }
    : { name: 'index', ticks: indexTicks(grid.width, ERRORS.width) };
  const entries: LegendEntry[] = [
    lineEntry('bound', BOUND_LINE),
    ['error within it', swatch(PASSED)],
    ['error beyond it', swatch(FAILED)],
    ...(cells.some(({ outcome }) => outcome === NOT_FINITE) ? [NOT_FINITE_ENTRY] : []),
    WORST_ENTRY,
  ];
  return [
    bars(WITHIN, PASSED),
    bars(BEYOND, FAILED),
    bars(NOT_FINITE, NOT_FINITE_COLOUR),
    axes(ERRORS, across, { name: 'absolute error', ticks: scale.ticks }, ERRORS.x - 6),
    element('path', { d: bounds.map((run) => `M${run.map(stepAt).join('L')}`).join(''), fill: 'none', ...BOUND_LINE }),
    ring(xOf(worstCell, grid), topOf(worst)),
    legend(entries, { ...ERRORS, y: ERRORS.y - 14 }),
  ];
}

export function drawCurves(sample: VectorSample): string {
  const { columns, width } = sample.grid;
  const note = columns < width ? '. Each column shows the range of its values, and its worst error.' : '';
  return page(840, 496, titleOf(sample), worstText(sample) + note, [...valuesPanel(sample), ...errorsPanel(sample)]);
}
