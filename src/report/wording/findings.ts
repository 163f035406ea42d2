import { groupDigits } from '../../runtime/limits.ts';
import { cutToLimit, fitsLimit, joinBlocks, pathLabel, type Row, tableLines } from './layout.ts';
import type { Palette } from './palette.ts';

/** A difference in words: a sentence, the lines of a diff to go under it, and its lines in the table of numbers. */
export interface Words {
  readonly text?: string;
  readonly diff?: readonly string[];
  readonly rows?: readonly Row[];
  /** In how many places two texts differ. Default: 1. */
  readonly places?: number;
}

/** One listed difference. An `essential` one is listed however little room there is. */
export interface Entry extends Words {
  readonly essential: boolean;
  readonly path: string;
}

/** A report as text, before layout. It holds nothing of the inputs, so a later write to them cannot change it. */
export interface Findings {
  readonly summary: readonly string[];
  readonly entries: readonly Entry[];
  readonly mismatched: number;
  /** The heading of the table's column of expected numbers. Default: `expected`. */
  readonly expectedHeading?: string | undefined;
  readonly spread: readonly string[];
  readonly hints: readonly string[];
  /** What it would pass with. */
  readonly suggestion: string | undefined;
}

function sentenceLines({ path, text, diff = [] }: Entry, palette: Palette): string[] {
  const paint = (line: string): string =>
    line.startsWith('-') ? palette.expected(line) : line.startsWith('+') ? palette.received(line) : line;
  return text === undefined ? [] : [`  ${pathLabel(path)}: ${text}`, ...diff.map((line) => `    ${paint(line)}`)];
}

function layOut(findings: Findings, entries: readonly Entry[], palette: Palette): string {
  const { summary, mismatched, spread, hints, suggestion } = findings;
  const rows = entries.flatMap((entry) => entry.rows ?? []);
  const sentences = entries.flatMap((entry) => sentenceLines(entry, palette));
  const table = rows.length === 0 ? [] : tableLines(rows, palette, findings.expectedHeading);
  const listsNumbers = entries.some(({ text }) => text === undefined);
  const unlisted = mismatched - entries.length;
  if (unlisted > 0) (listsNumbers ? table : sentences).push(palette.dim(`  … and ${groupDigits(unlisted)} more`));
  const advice = [...hints.map((hint) => `Hint: ${hint}`), ...(suggestion ? [`Passes with ${suggestion}`] : [])];
  return joinBlocks([summary, sentences, table, spread, advice]);
}

/** The report's text. If it would pass the size limit, it lists fewer differences, and then drops the map. */
export function renderFindings(findings: Findings, palette: Palette): string {
  let { entries } = findings;
  for (;;) {
    const text = layOut(findings, entries, palette);
    if (fitsLimit(text)) return text;
    const spare = entries.findLastIndex(({ essential }) => !essential);
    if (spare < 0) return cutToLimit(layOut({ ...findings, spread: [] }, entries, palette));
    entries = entries.toSpliced(spare, 1);
  }
}
