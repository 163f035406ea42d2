/** From columns of cells to columns of values. */
import { showArgument } from '../../runtime/quote.ts';
import { isNumeral, isWord, type Mark, NUMBER, numberIn } from './cells.ts';
import type { Rows } from './rows.ts';

/** The cells of a table's data. */
export interface Body {
  readonly source: Rows;
  readonly columns: string[][];
  /** The index in the text of each row. */
  readonly starts: readonly number[];
}

/** Fortran fills a field to its edge, so that nothing parts two numbers. */
const FUSED = /^-?\d*\.\d+(?:[ED][-+]\d+)?-\d*\.\d/;

const OPTION = 'decimal: "." or ",".';

const hasNoComma = (cells: string[]): boolean => !cells.some((cell) => cell.includes(','));

/** Whether a cell has a mark, and is a number only with that as its decimal mark. */
function needsMark(cell: string, mark: Mark, other: Mark): boolean {
  return cell.includes(mark) && NUMBER[mark].test(cell) && !NUMBER[other].test(cell);
}

/** The decimal mark, which is one for the whole table. */
export function findMark({ source, columns, starts }: Body): Mark {
  const find = (test: (cell: string) => boolean, among = columns): { shown: string; start: number } | undefined => {
    for (const cells of among) {
      const row = cells.findIndex(test);
      if (row >= 0) return { shown: showArgument(cells[row]), start: starts[row] };
    }
    return undefined;
  };
  const refuseDoubtful = (marks: RegExp, among = columns): void => {
    const open = find((cell) => marks.test(cell) && NUMBER['.'].test(cell) && NUMBER[','].test(cell), among);
    if (open) throw source.fault(open.start, `has ${open.shown}, a fraction or grouped thousands. Pass ${OPTION}`);
  };
  const point = find((cell) => needsMark(cell, '.', ','));
  const comma = find((cell) => needsMark(cell, ',', '.'));
  if (point && comma) {
    const other = `line ${source.lineAt(point.start)} a point in ${point.shown}`;
    throw source.fault(comma.start, `has a decimal comma in ${comma.shown}, and ${other}. Mend one. Or pass ${OPTION}`);
  }
  if (point) return '.';
  // Semicolons come from the countries that write 1234 as 1.234.
  const hasSemicolons = source.separator === ';';
  if (!comma) refuseDoubtful(hasSemicolons ? /[.,]/ : /,/);
  // Elsewhere `1,2` may be a list, which says nothing of the points in another column.
  else if (!hasSemicolons) refuseDoubtful(/\./, columns.filter(hasNoComma));
  return comma ? ',' : '.';
}

/** R puts quotes around strings, and around no number. */
function isQuotedAsString({ source, starts }: Body, cells: readonly string[], row: number): boolean {
  const line = source.textAt(starts[row]);
  return line.includes(`"${cells[row]}"`) && /\d/.test(line.replace(/"[^"]*"/g, ''));
}

/** A column as numbers, or else as strings. A few words among numbers are a mistake, and would hide them all. */
export function valuesOf(body: Body, cells: string[], mark: Mark): readonly (number | bigint | string)[] {
  const hasLeadingZero = cells.some((cell) => cell[0] === '0' && /^0\d+$/.test(cell));
  if (hasLeadingZero && !cells.some((cell) => /\d[.,]/.test(cell))) return cells;
  const values: (number | bigint)[] = [];
  for (const cell of cells) {
    const value = numberIn(cell, mark);
    if (value === undefined) break;
    values.push(value);
  }
  if (values.length === cells.length) return values;

  const { source, starts } = body;
  const [word, start] = [cells[values.length], starts[values.length]];
  if (source.separator === ' ' && FUSED.test(word)) {
    throw source.fault(start, `has two numbers with no space between them: ${showArgument(word)}. Write wider fields.`);
  }
  const numerals = cells.filter((cell) => NUMBER[mark].test(cell));
  const isNumeric = numerals.length > 0 && numerals.length >= new Set(cells.filter(isWord)).size;
  if (!isNumeric || isQuotedAsString(body, cells, cells.findLastIndex(isNumeral))) return cells;
  const remedy = isNumeral(word) ? `The decimal mark is "${mark}".` : 'Write NA for a value that is missing.';
  throw source.fault(start, `has ${showArgument(word)} in a column of numbers. ${remedy}`);
}
