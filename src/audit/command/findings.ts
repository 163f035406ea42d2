/** From a line's figures to its finding. */
import { isAbsolute, relative, sep } from 'node:path';
import type { Precision } from '../../precision/types.ts';
import type { Errors, Figures, Site } from '../figures.ts';
import { looserPrecision, tighterPrecision } from './suggestion.ts';

/** The gravest first. A line gets the first that holds. */
export const FINDINGS = ['blind', 'tight', 'loose'] as const;

export type Finding = (typeof FINDINGS)[number];

export interface JudgedSite extends Site {
  readonly finding: Finding | null;
  /** The precision to write instead. Every call that was seen passes under it. */
  readonly suggestion: Precision | null;
}

export function tightestOf({ errors }: Figures): Errors['tight'] {
  return errors.flatMap(({ tight }) => tight ?? []).toSorted((a, b) => b.used - a.used)[0];
}

function findingOf(figures: Figures): Finding | null {
  if (figures.emptyCalls === figures.calls || (figures.blind !== undefined && !figures.noticesChange)) return 'blind';
  if (tightestOf(figures) !== undefined) return 'tight';
  return figures.looseness !== undefined && !figures.needsBound ? 'loose' : null;
}

/** The sites in the order of their files and lines, with each file named from the working folder. */
export function judgeSites(sites: readonly Site[]): JudgedSite[] {
  const judged = sites.map(({ file, line, figures }): JudgedSite => {
    const finding = findingOf(figures);
    const suggestion =
      finding === null
        ? undefined
        : finding === 'tight'
          ? looserPrecision(figures)
          : tighterPrecision(figures, finding);
    const name = relative(process.cwd(), file);
    return {
      file: isAbsolute(name) ? name : name.replaceAll(sep, '/'),
      line,
      figures,
      finding,
      suggestion: suggestion ?? null,
    };
  });
  return judged.toSorted((a, b) => (a.file === b.file ? a.line - b.line : a.file < b.file ? -1 : 1));
}
