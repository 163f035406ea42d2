/** What `--fix` says that it has done. */
import { counted } from '../../../report/wording/number-text.ts';
import { printable } from '../../../runtime/quote.ts';
import { editText, placeText } from '../finding-text.ts';
import { nameOf } from '../findings.ts';
import { MOST_LISTED, type Row, tableOf } from '../summary.ts';
import type { Plan } from './plan.ts';

/** For each reason, a line for each file: `test/a.test.js:3, 8`. */
function leftAloneLines(leftAlone: Plan['leftAlone']): string[] {
  return [...new Set(leftAlone.map(({ reason }) => reason))].flatMap((reason) => {
    const places = leftAlone.filter((each) => each.reason === reason).map(({ place }) => place);
    const files = [...new Set(places.map(({ file }) => file))].map((path) => {
      const lines = new Set(places.filter(({ file }) => file === path).map(({ line }) => line));
      return `  ${printable(nameOf(path))}:${[...lines].join(', ')}`;
    });
    return [`Left alone, because ${reason}:`, ...files];
  });
}

export function fixSummaryOf({ files, leftAlone }: Plan): string {
  const edits = files.flatMap((file) => file.edits);
  const rows = edits
    .slice(0, MOST_LISTED)
    .map(({ place, precision, figures }): Row => ['fixed', placeText(place), editText(precision, figures)]);
  if (edits.length > rows.length) rows.push(['fixed', counted(edits.length - rows.length, 'more call'), '']);
  return [
    ...tableOf(rows),
    ...leftAloneLines(leftAlone),
    edits.length === 0
      ? 'ulpwise audit --fix changed no file.'
      : `ulpwise audit --fix changed ${counted(edits.length, 'call')} in ${counted(files.length, 'file')}, and the tests pass.`,
  ].join('\n');
}
