import { groupDigits } from '../runtime/limits.ts';
import type { Hint } from './comparison.ts';
import { cutToLimit, fitsLimit, joinBlocks, pathLabel, type Row, tableLines } from './layout.ts';
import type { Palette } from './palette.ts';

/** One listed difference: a row of the table, or a sentence. An `essential` one is listed however little room there is. */
export type Entry = { readonly essential: boolean } & (
  { readonly row: Row } | { readonly path: string; readonly text: string }
);

/** A report as text, before layout. It holds nothing of the inputs, so a later write to them cannot change it. */
export interface Findings {
  readonly summary: readonly string[];
  readonly entries: readonly Entry[];
  readonly mismatched: number;
  readonly picture: readonly string[];
  readonly hints: readonly Hint[];
  /** What it would pass with. */
  readonly remedy: string | undefined;
}

function layOut(
  { summary, mismatched, picture, hints, remedy }: Findings,
  entries: readonly Entry[],
  palette: Palette,
): string {
  const rows = entries.flatMap((entry) => ('row' in entry ? [entry.row] : []));
  const sentences = entries.flatMap((entry) => ('text' in entry ? [`  ${pathLabel(entry.path)}: ${entry.text}`] : []));
  const table = rows.length === 0 ? [] : tableLines(rows, palette);
  if (mismatched > entries.length)
    (table.length > 0 ? table : sentences).push(
      palette.dim(`  … and ${groupDigits(mismatched - entries.length)} more`),
    );
  const advice = [
    ...hints.map(({ message }) => `Hint: ${message}`),
    ...(remedy === undefined ? [] : [`Passes with ${remedy}`]),
  ];
  return joinBlocks([summary, sentences, table, picture, advice]);
}

/** The report's text. If it would pass the size limit, it lists fewer differences. */
export function renderFindings(findings: Findings, palette: Palette): string {
  let { entries } = findings;
  for (;;) {
    const text = layOut(findings, entries, palette);
    const spare = entries.findLastIndex(({ essential }) => !essential);
    if (fitsLimit(text) || spare < 0) return cutToLimit(text);
    entries = entries.toSpliced(spare, 1);
  }
}
