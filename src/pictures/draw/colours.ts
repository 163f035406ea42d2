/**
 * Colours that are told apart without red and green. Greys pass. Failures are orange, and darker the worse they are.
 * NaN and the infinities are blue.
 */
import { BEYOND, type Deviation, NOT_FINITE, SKIPPED, WITHIN } from '../deviation.ts';
import { numberText } from './axes.ts';
import { CHEQUERED, type LegendEntry, ring, swatch } from './svg.ts';

export const EXPECTED = '#56b4e9';
export const FAILED = '#c85200';
export const PASSED = '#b8b8b8';
export const NOT_FINITE_COLOUR = '#0050c8';

const WITHIN_CLASSES = [
  { most: 0, colour: '#ffffff', label: 'equal' },
  { most: 0.1, colour: '#eeeeee', label: '≤ 0.1 × bound' },
  { most: 1, colour: '#d4d4d4', label: '≤ bound' },
];

const BEYOND_COLOURS = ['#f5a01e', '#d4620a', '#943204', '#451602'];

export const WORST_ENTRY: LegendEntry = ['worst', ring];
export const NOT_FINITE_ENTRY: LegendEntry = ['NaN or infinity', swatch(NOT_FINITE_COLOUR)];

export interface ColourScale {
  /** It is `undefined` for a cell that was skipped. */
  colourOf(cell: Deviation): string | undefined;
  readonly legend: readonly LegendEntry[];
}

/** The lower ends of the classes of `error / bound`, which are as wide as it takes for the last to reach `largest`. */
function excessClasses(largest: number): number[] {
  const decades = Math.ceil(Math.log10(largest) / BEYOND_COLOURS.length);
  return BEYOND_COLOURS.map((_, at) => (largest <= 16 ? 2 ** at : Number(`1e${at * decades}`)));
}

/** The lower ends of the classes of the error itself. Each is a quarter of the next. */
function errorClasses(largest: number): number[] {
  return [0, 64, 16, 4].map((share) => share && Number((largest / share).toPrecision(2)));
}

/** Colours by error over bound. Where every bound that is missed is 0, that says nothing, and they go by the error. */
export function colourScale(cells: readonly Deviation[], showsPassing: boolean): ColourScale {
  const has = (wanted: number): boolean => cells.some(({ outcome }) => outcome === wanted);
  const failed = cells.filter(({ outcome }) => outcome === BEYOND);
  const key = failed.some(({ bound }) => bound > 0) ? 'excess' : 'error';
  const largest = failed.reduce((most, cell) => (cell[key] > most && cell[key] < Infinity ? cell[key] : most), 0);
  const ends = key === 'excess' ? excessClasses(largest) : errorClasses(largest);
  const classOf = (cell: Deviation): number => ends.findLastIndex((end, at) => at === 0 || cell[key] > end);
  const labelOf = (end: number): string =>
    key === 'error' ? `error > ${numberText(end)}` : `> ${end === 1 ? '' : `${numberText(end)} × `}bound`;
  const used = new Set(failed.map(classOf));
  const legend: LegendEntry[] = [];
  if (showsPassing) {
    if (has(SKIPPED)) legend.push(['skipped', swatch(CHEQUERED)]);
    legend.push(...WITHIN_CLASSES.map(({ label, colour }): LegendEntry => [label, swatch(colour)]));
  }
  for (const [at, end] of ends.entries()) if (used.has(at)) legend.push([labelOf(end), swatch(BEYOND_COLOURS[at])]);
  if (has(NOT_FINITE)) legend.push(NOT_FINITE_ENTRY);
  return {
    legend: [...legend, WORST_ENTRY],
    colourOf(cell) {
      if (cell.outcome === BEYOND) return BEYOND_COLOURS[classOf(cell)];
      if (cell.outcome === NOT_FINITE) return NOT_FINITE_COLOUR;
      return cell.outcome === WITHIN ? WITHIN_CLASSES.find(({ most }) => cell.excess <= most)!.colour : undefined;
    },
  };
}
