/** From the figures of a place in a test to its finding, and from those to the findings of lines. */
import { isAbsolute, relative, sep } from 'node:path';
import type { Precision } from '../../precision/types.ts';
import {
  type BlindExample,
  type Errors,
  type Example,
  type Figures,
  placeKey,
  type Site,
  sumOfFigures,
  type Finding,
  FINDINGS,
} from './figures.ts';
import { blindExampleOf } from './sensitivity.ts';
import { ignoredLines } from './source-lines.ts';
import { isLoose, misplacedTolerance } from './looseness.ts';
import { precisionAfter, type Remedy, remedyFor } from './suggestion.ts';

export interface JudgedSite extends Site {
  /** Those of all its matchers. */
  readonly figures: Figures;
  readonly isIgnored: boolean;
  /** How many other places in the tests lead to its first matcher. */
  readonly sharedWith: number;
  readonly finding: Finding | null;
  readonly blind: BlindExample | undefined;
  /** The pair that decided the finding. */
  readonly example: Example | undefined;
  readonly remedy: Remedy | undefined;
  /** The precision to write instead. Every call that was seen passes under it. */
  readonly suggestion: Precision | null;
}

/** A line of a test. Where it holds several assertions, the one with the gravest finding stands for it. */
export interface JudgedLine extends JudgedSite {
  /** From the working folder. */
  readonly file: string;
  readonly line: number;
  readonly calls: number;
  /** The largest error as a share of its bound. */
  readonly used: number;
}

export function tightestOf({ errors }: Figures): Errors['tight'] {
  return errors.flatMap(({ tight }) => tight ?? []).toSorted((a, b) => b.used - a.used)[0];
}

/** The bound as a share of the expected number. */
export const allowedShare = ({ allowed, size }: Example): number => Math.min(allowed / size, Number.MAX_VALUE);

function loosestOf(figures: Figures): Example | undefined {
  const { errors, first } = figures;
  if (misplacedTolerance(figures) !== undefined) return errors[0]?.relative ?? errors[0]?.absolute ?? first;
  const examples = errors.filter(isLoose).map(({ strictest }) => strictest!);
  return examples.toSorted((a, b) => allowedShare(b) - allowedShare(a))[0];
}

/** The finding of some calls, and the pair that decides it. `blind` is an example of their blindness, if they have one. */
export function findingOf(figures: Figures, blind: Example | undefined): [Finding | null, Example | undefined] {
  if (figures.emptyCalls === figures.calls || blind !== undefined) return ['blind', blind];
  const tight = tightestOf(figures);
  if (tight !== undefined) return ['tight', tight];
  const loose = loosestOf(figures);
  return [loose === undefined ? null : 'loose', loose];
}

export function judgeSites(sites: readonly Site[]): JudgedSite[] {
  const hasComment = ignoredLines();
  const reaches = new Map<string, number>();
  for (const { place } of sites.flatMap(({ matchers }) => matchers))
    reaches.set(placeKey(place), (reaches.get(placeKey(place)) ?? 0) + 1);
  return sites.map((site) => {
    const sharedWith = reaches.get(placeKey(site.matchers[0].place))! - 1;
    const figures = sumOfFigures(site.matchers.map((calls) => calls.figures));
    const isIgnored = hasComment(site.place) || site.matchers.every(({ place }) => hasComment(place));
    const blind = blindExampleOf(site.sensitivity);
    const [finding, example] = isIgnored ? [null] : findingOf(figures, blind);
    const remedy = finding === null ? undefined : remedyFor(figures, finding);
    const suggestion = remedy?.kind === 'edit' ? precisionAfter(figures, remedy) : null;
    return { ...site, figures, isIgnored, sharedWith, finding, blind, example, remedy, suggestion };
  });
}

/** A file as the report names it: from the working folder, with slashes. */
export function nameOf(file: string): string {
  const name = relative(process.cwd(), file);
  return isAbsolute(name) ? name : name.replaceAll(sep, '/');
}

/** The lines, in the order of their files. */
export function linesOf(sites: readonly JudgedSite[]): JudgedLine[] {
  const gravity = ({ finding }: JudgedSite): number => (finding === null ? FINDINGS.length : FINDINGS.indexOf(finding));
  const lines = new Map<string, JudgedLine>();
  for (const site of sites.toSorted((a, b) => gravity(a) - gravity(b) || a.place.column - b.place.column)) {
    const { file, line } = site.place;
    const known = lines.get(`${file}:${line}`) ?? { ...site, file: nameOf(file), line, calls: 0, used: 0 };
    const used = Math.max(known.used, ...site.figures.errors.map((errors) => errors.used));
    lines.set(`${file}:${line}`, { ...known, calls: known.calls + site.figures.calls, used });
  }
  return [...lines.values()].toSorted((a, b) => (a.file === b.file ? a.line - b.line : a.file < b.file ? -1 : 1));
}
