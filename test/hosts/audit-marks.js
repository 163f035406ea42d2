const byText = (a, b) => a.localeCompare(b);

/** A line of a sample says what the audit must make of it in a last comment: a finding, or `fine`. Others are no sites. */
export function markedSites(files) {
  return Object.entries(files)
    .flatMap(([file, text]) =>
      text.split('\n').flatMap((line, index) => {
        const mark = /\/\/ (blind|tight|loose|fine)$/.exec(line.trimEnd())?.[1];
        return mark === undefined ? [] : `${file}:${index + 1} ${mark}`;
      }),
    )
    .toSorted(byText);
}

/** The sites of the audit's JSON, in the same form. */
export const foundSites = ({ sites }) =>
  sites.map(({ file, line, finding }) => `${file}:${line} ${finding ?? 'fine'}`).toSorted(byText);
