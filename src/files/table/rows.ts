/** A text as rows of cells, split by Papa Parse. */
import Papa from 'papaparse';
import { type Limit, pastLimit } from '../../runtime/limits.ts';
import { clip, quote } from '../../runtime/quote.ts';
import { damage } from '../../snapshot/faults.ts';

/** A million rows of ten columns are within it, and it fits in a heap of 2 GiB. */
const CELL_LIMIT: Limit = { most: 12_000_000, unit: 'cells in one table' };
export const TOO_LARGE = 'Save it as .npy or .npz.';

/** A spreadsheet's errors start with a `#` too, in its language: `#N/A`, `#NV`, `#DIV/0!`. And `#,` starts a header. */
const COMMENT = /#(?![,;]|\p{Lu}\/\p{Lu}|NV\b|[¡¿]?[\p{Lu}/0]{3,12}[!?])/uy;

export interface Row {
  /** Without their padding and their quotes. */
  readonly cells: string[];
  /** The index in the text at which it starts. */
  readonly start: number;
  readonly isComment: boolean;
  /** A quote in it is not closed, or text follows one. The row has then swallowed those below. */
  readonly quoteError: Papa.ParseError['code'] | undefined;
}

/** Takes away what would mislead the parser, and keeps every line in its place. Each pattern skips quoted cells. */
function tidied(given: string, separator: string): string {
  let text = given;
  if (text.includes('#')) {
    text = text.replace(/^ *#.*|\B"[^"]*"/gm, (part) =>
      part[0] === '"' ? part : part.trimStart().replaceAll('"', ''),
    );
  }
  if (separator === ' ') return text.replace(/[\t\xa0]/g, ' ').replace(/(\B"[^"]*")|^ +| +$|( ) +/gm, '$1$2');
  // The parser takes a quote for one only at the very start of a cell.
  return text.includes(' "') ? text.replace(/(\B"[^"]*")|(^|[,;\t|]) +(?=")/gm, '$1$2') : text;
}

/** Counts separators and line ends, so that no cell is kept before a table is refused. */
function checkCellCount(text: string, separator: string): void {
  if (text.length <= CELL_LIMIT.most) return;
  let count = 0;
  for (const end of [separator, '\n']) {
    for (let at = text.indexOf(end); at >= 0; at = text.indexOf(end, at + 1)) {
      if (text[at + 1] !== '\n' && ++count > CELL_LIMIT.most + 1) throw pastLimit(CELL_LIMIT, TOO_LARGE);
    }
  }
}

export class Rows {
  readonly text: string;

  constructor(
    text: string,
    readonly separator: string,
  ) {
    this.text = tidied(text, separator);
    checkCellCount(this.text, separator);
  }

  /** Visits each row that is not empty. A `""` alone is a missing value, as pandas writes it. */
  forEach(visit: (row: Row) => void): void {
    const { text, separator } = this;
    let start = 0;
    const step = ({ data: cells, errors, meta }: Papa.ParseStepResult<string[]>): void => {
      let isFilled = cells.length === 1 && text[start] === '"';
      for (let at = 0; at < cells.length; at++) isFilled = (cells[at] = cells[at].trim()) !== '' || isFilled;
      COMMENT.lastIndex = start;
      const isComment = text[start] === '#' && COMMENT.test(text);
      if (isFilled) visit({ cells, start, isComment, quoteError: errors[0]?.code });
      start = meta.cursor;
    };
    // The fast mode splits the whole text into lines first, which takes more memory and no less time.
    Papa.parse(text, { delimiter: separator, newline: '\n', fastMode: false, step });
  }

  /** The line that starts at an index, with its quotes. */
  textAt(start: number): string {
    return this.text.slice(start, this.text.indexOf('\n', start));
  }

  /** That line, for a message. */
  shownAt(start: number): string {
    return clip(quote(this.textAt(start)), 60);
  }

  /** The number of the line that starts at an index. */
  lineAt(start: number): number {
    let line = 1;
    for (let at = 0; at < start; at++) if (this.text[at] === '\n') line++;
    return line;
  }

  misquoted(start: number): SyntaxError {
    return this.fault(
      start,
      "has a quote that is not closed, or text right after one. If it is a title, pass the header's line.",
    );
  }

  /** The error for the line that starts at an index. `what` goes on from "line 7". */
  fault(start: number, what: string): SyntaxError {
    return damage(`line ${this.lineAt(start)} ${what}`);
  }
}
