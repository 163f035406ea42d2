/** Tells the title, the header and the first row of data apart. */
import { damage } from '../../snapshot/faults.ts';
import { countsFrom, isNumeral, isWord, numberIn } from './cells.ts';
import type { TableOptions } from './options.ts';
import type { Row } from './rows.ts';
import type { Sample } from './separator.ts';

export interface Header {
  /** One for each column. A column without a name has `''`. */
  readonly names: readonly string[] | undefined;
  /** The index in the text from which on all rows are data. */
  readonly end: number;
}

const INTEGER = /^-?\d+$/;
const EMPTY_ROW = /\n[\s,;]*\n/;

const after = ({ start }: Row): number => start + 1;
const filled = ({ cells }: Row): number => cells.filter((cell) => cell !== '').length;
const columnOf = ({ data }: Sample, column: number): string[] => data.map(({ cells }) => cells[column]);

function undecided({ source }: Sample, { start }: Row): SyntaxError {
  const remedy = `If it is, pass header: ${source.lineAt(start)}. If not, pass the header's line, or header: false.`;
  return source.fault(start, `may or may not be the header: ${source.shownAt(start)}. ${remedy}`);
}

/** A row's cells as the names of the columns, if their number allows that. */
function namesIn(sample: Sample, { cells }: Row): readonly string[] | undefined {
  const { width, source } = sample;
  if (cells.length === width) return cells;
  // NIST's reference data has `Data:` before its names.
  if (cells.length === width + 1 && cells[0] === 'Data:') return cells.slice(1);
  if (width === 1 && source.separator === ' ') return [cells.join(' ')];
  // The header may lack the separator that ends every other row, or have one that they lack.
  if (cells.length === width + 1 && cells[width] === '') return cells.slice(0, width);
  if (cells.length === width - 1 && columnOf(sample, width - 1).join('') === '') return [...cells, ''];
  return undefined;
}

/** R and pandas leave out the name of the first column, which labels the rows. But a title may be as long. */
function namesAfterLabels(sample: Sample, row: Row, isKnown: boolean): readonly string[] | undefined {
  if (row.cells.length !== sample.width - 1) return undefined;
  const isQuoted = [row, sample.data[0]].every(({ start }) => sample.source.text[start] === '"');
  const labels = columnOf(sample, 0);
  const isIndex = row.cells.length > 1 && countsFrom(0, labels);
  if (isKnown || isQuoted || isIndex) return ['', ...row.cells];
  if (row.cells.length > 1 && countsFrom(1, labels)) throw undecided(sample, row);
  return undefined;
}

/** The header that `numpy.savetxt` writes. Octave's last comment, `# columns: 2`, is none. */
function namesInComment({ width, source }: Sample, { cells }: Row): readonly string[] | undefined {
  const text = cells.join('\n').replace(/^#+\s*/, '');
  const names = text.split(source.separator === ' ' ? /,?\n|,/ : '\n');
  return names.length === width && names.some(isWord) && !/^\w+:\s/.test(text) ? names : undefined;
}

/** Years, doses and wavelengths name columns too. They ascend, beside labels or as integers above fractions. */
function mayBeNames({ cells }: Row, next: Row | undefined): boolean {
  const values = cells.filter(isNumeral).map((cell) => numberIn(cell, '.') ?? numberIn(cell, ',')!);
  if (next === undefined || values.some((value, at) => at > 0 && value <= values[at - 1])) return false;
  const isAboveFractions = cells.every(
    (cell, at) => !isNumeral(cell) || (INTEGER.test(cell) && !INTEGER.test(next.cells[at])),
  );
  const isBesideLabels = cells[0] === '' ? next.cells[0] !== '' : isWord(cells[0]);
  return values.length > 1
    ? isBesideLabels || isAboveFractions
    : values.length === 1 && isBesideLabels && isAboveFractions;
}

class HeaderSearch {
  /** For each column, whether it has a number. */
  private readonly isNumeric: readonly boolean[];
  /** The rows above the first that is surely data. */
  private readonly above: readonly Row[];
  private readonly firstData: Row;

  constructor(private readonly sample: Sample) {
    const { rows, data, width } = sample;
    this.isNumeric = Array.from({ length: width }, (_, column) => columnOf(sample, column).some(isNumeral));
    // Beside words alone, NA and Inf may be names.
    const hasValues = ({ cells }: Row): boolean => cells.some(isNumeral) || !cells.some(isWord);
    this.firstData = data.find((row) => !this.isOneCell(row) && hasValues(row)) ?? data[0];
    this.above = rows.slice(0, rows.indexOf(this.firstData)).filter(({ isComment }) => !isComment);
  }

  /** The header on a line that is given. The text has nothing above that line, and rows of units may follow it. */
  onLine(line: number): Header {
    const { sample } = this;
    const [row] = sample.rows;
    const names = row.isComment
      ? namesInComment(sample, row)
      : (namesIn(sample, row) ?? namesAfterLabels(sample, row, true));
    if (names === undefined || sample.source.lineAt(row.start) !== line) {
      throw damage(`line ${line} is not the header: it does not have a name for each of ${sample.width} columns.`);
    }
    const units = this.above.findLast((each) => !each.cells.some(isNumeral) && this.hasName(each));
    return { names, end: after(units ?? row) };
  }

  /** A row of names above the data. All that stands above that is a title. */
  aboveData(isKnown: boolean): Header | undefined {
    const { sample } = this;
    const worded = this.above.filter((row) => this.hasName(row));
    const named = worded.filter((row) => !this.isOneCell(row) && namesIn(sample, row));
    const row = named.at(-1) ?? worded.at(-1);
    if (row === undefined) return undefined;
    // Another such row is a second header or a title. Only an empty row between them tells which.
    const rival = named.findLast((each) => each !== row && (filled(each) >= filled(row) || this.namesAllNumbers(each)));
    if (rival && !EMPTY_ROW.test(sample.source.text.slice(rival.start, row.start))) throw undecided(sample, rival);
    const hasOnlyNumbers = (each: Row): boolean => filled(each) > 1 && !each.cells.some(isWord);
    if (this.above.some((each) => each.start < row.start && hasOnlyNumbers(each))) {
      const remedy = `Keep one table to a file, or pass header: ${sample.source.lineAt(row.start)}.`;
      throw sample.source.fault(row.start, `has names below rows of numbers. ${remedy}`);
    }
    const names = named.length > 0 ? namesIn(sample, row) : namesAfterLabels(sample, row, isKnown);
    return names && { names, end: after(row) };
  }

  /** Without names above it, the first row that is no title is data. It is refused later if it does not fit. */
  firstRow(): Row {
    const { width, source } = this.sample;
    const isTitle = (row: Row): boolean => {
      const { cells } = row;
      if (!isWord(cells[0]) || (cells.length === width && !this.hasName(row))) return false;
      return this.isOneCell(row) || (source.separator === ' ' && (this.isNumeric[0] || !cells.some(isNumeral)));
    };
    return this.above.find((row) => !isTitle(row)) ?? this.firstData;
  }

  /** A header in the last comment, or in a first row that has numbers. */
  inFirstRow(isKnown: boolean): Header | undefined {
    const { sample } = this;
    const { rows, data, width } = sample;
    const row = this.firstRow();
    const before = rows[rows.indexOf(row) - 1] as Row | undefined;
    const names = before?.isComment ? namesInComment(sample, before) : undefined;
    if (names !== undefined) return { names, end: row.start };
    if (row.cells.length !== width) return undefined;
    // pandas numbers the columns that have no names.
    const isNumbered = width > 1 && row.cells[0] === '' && countsFrom(0, row.cells.slice(1));
    if (isKnown || isNumbered) return { names: row.cells, end: after(row) };
    if (this.hasName(row) || mayBeNames(row, data[data.indexOf(row) + 1])) throw undecided(sample, row);
    return undefined;
  }

  /** Whether a row has a word where others have numbers. */
  private hasName({ cells }: Row): boolean {
    return cells.some((cell, column) => isWord(cell) && (this.isNumeric[column] ?? true));
  }

  /** Whether a row has a cell above each column of numbers, as a header does that leaves the labels unnamed. */
  private namesAllNumbers({ cells }: Row): boolean {
    return this.isNumeric.every((isNumeric, column) => !isNumeric || Boolean(cells[column]));
  }

  /** A spreadsheet pads a title with separators. */
  private isOneCell(row: Row): boolean {
    return this.sample.width > 1 && filled(row) === 1 && row.cells[0] !== '';
  }
}

export function findHeader(sample: Sample, header: TableOptions['header']): Header {
  const search = new HeaderSearch(sample);
  if (typeof header === 'number') return search.onLine(header);
  const found =
    header === false ? undefined : (search.aboveData(header === true) ?? search.inFirstRow(header === true));
  return found ?? { names: undefined, end: search.firstRow().start };
}
