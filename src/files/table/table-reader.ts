/** Reads a table's names and columns. It is bundled apart, with Papa Parse, and loaded by the first table. */
import type { Buffer } from 'node:buffer';
import { groupDigits, type Limit, pastLimit } from '../../runtime/limits.ts';
import { quote, showArgument } from '../../runtime/quote.ts';
import { damage } from '../../snapshot/faults.ts';
import { decodeText } from '../text.ts';
import { countsFrom, isNumeral } from './cells.ts';
import { type Body, findMark, valuesOf } from './columns.ts';
import { findHeader } from './header.ts';
import { checkTableOptions, type TableOptions } from './options.ts';
import { Rows, TOO_LARGE } from './rows.ts';
import { findSeparator, type Sample } from './separator.ts';

const BYTE_LIMIT: Limit = { most: 2 ** 28, unit: 'bytes (256 MiB) in one table' };

/** Texts that would split into cells, and are no table. */
const OTHER_TEXTS: readonly (readonly [sign: RegExp, reason: string])[] = [
  [
    /^\s*(\[[\s[]*(-?\d|\{)|\{\s*")/,
    'it is JSON or a printed array, and not a table. Name it .json, or use numpy.savetxt.',
  ],
  [/^(<{7}|>{7}) /m, 'it holds the markers of a Git merge conflict.'],
  [
    /^# name: .*\n# type: (?!(matrix\n# rows|scalar))|^# name: .*\n# type: [^]*^# name: /m,
    "it is Octave's own format, with other than one matrix. Save one with save -ascii -double.",
  ],
];

export interface Table {
  readonly names: readonly string[] | undefined;
  readonly columns: readonly (readonly (number | bigint | string)[])[];
}

/** The text with `\n` after every line. Python's csv module ends lines with `\r\r\n` on Windows. */
function textOf(bytes: Buffer): string {
  if (bytes.length > BYTE_LIMIT.most) throw pastLimit(BYTE_LIMIT, `It has ${groupDigits(bytes.length)}. ${TOO_LARGE}`);
  const text = `${decodeText(bytes).replace(/\r(\r?\n)?/g, '\n')}\n`;
  if (text.includes('\0')) throw damage('it is binary, and not a table of text.');
  const [, reason] = OTHER_TEXTS.find(([sign]) => sign.test(text)) ?? [];
  if (reason !== undefined) throw damage(reason);
  return text;
}

/** The text with nothing on its first lines. */
function withEmptyLines(text: string, count: number): string {
  const above = text.split('\n', Math.min(count, text.length));
  return '\n'.repeat(above.length) + text.slice(above.reduce((length, line) => length + line.length + 1, 0));
}

function bodyOf(source: Rows, { width, data }: Sample, from: number): Body {
  const columns = Array.from({ length: width }, (): string[] => []);
  const starts: number[] = [];
  const hasLabels = !isNumeral(data.at(-1)!.cells[0]);
  source.forEach(({ cells, start, isComment, quoteError }) => {
    if (quoteError !== undefined) throw source.misquoted(start);
    if (start < from) return;
    if (isComment) {
      const mayBeLabelledRow = hasLabels && cells.length === width && /^#\w/.test(cells[0]);
      if (!mayBeLabelledRow) return;
      throw source.fault(start, 'may be a comment or a row. Put a space after its #, or its first cell in quotes.');
    }
    if (cells.length !== width) {
      const count = `${cells.length} cell${cells.length === 1 ? '' : 's'}`;
      const remedy = `Pass separator if that is not ${quote(source.separator)}, or the header's line if this is above it.`;
      throw source.fault(start, `has ${count}, where other rows have ${width}. ${remedy}`);
    }
    for (let column = 0; column < width; column++) columns[column].push(cells[column]);
    starts.push(start);
  });
  if (starts.length === 0) throw damage('it has no rows below its header.');
  return { source, columns, starts };
}

/** The places of the columns, without a spreadsheet's empty margins, and without a first one that counts the rows. */
function keptColumns({ columns }: Body, names: Table['names']): number[] {
  const isUsed = (cells: string[], column: number): boolean => Boolean(names?.[column]) || cells.some(Boolean);
  const [first, last] = [columns.findIndex(isUsed), columns.findLastIndex(isUsed)];
  const isCounter = names?.[first] === '' && first < last && [0, 1].some((from) => countsFrom(from, columns[first]));
  return [...columns.keys()].slice(isCounter ? first + 1 : first, last + 1);
}

function checkUnique(names: readonly string[]): void {
  const seen = new Set<string>();
  const twice = names.find((name) => seen.has(name) || !seen.add(name));
  if (twice === undefined) return;
  throw damage(`two columns are named ${showArgument(twice)}. Rename one, or pass as: "rows".`);
}

export function readTable(bytes: Buffer, options: TableOptions): Table {
  checkTableOptions(options);
  const whole = textOf(bytes);
  // Excel's own way to name the separator.
  const declared = /^sep=(.)\n/.exec(whole)?.[1];
  const linesAbove = typeof options.header === 'number' ? options.header - 1 : declared ? 1 : 0;
  const text = withEmptyLines(whole, linesAbove);
  const sample = findSeparator(text, { ...options, separator: options.separator ?? declared });
  const header = findHeader(sample, options.header);
  const body = bodyOf(new Rows(text, sample.source.separator), sample, header.end);
  const kept = keptColumns(body, header.names);
  const names = header.names && kept.map((column) => header.names![column]);
  if (names !== undefined && options.as !== 'rows') checkUnique(names);
  const mark = options.decimal ?? findMark(body);
  return { names, columns: kept.map((column) => valuesOf(body, body.columns[column], mark)) };
}
