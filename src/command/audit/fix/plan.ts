/** Decides which calls to edit, and how, from the runs so far. */
import type { Precision } from '../../../precision/types.ts';
import { findingOf, type JudgedSite } from '../findings.ts';
import { ignoredLines } from '../source-lines.ts';
import { type Edit, precisionAfter, remedyFor } from '../suggestion.ts';
import { type Figures, type Place, type Site, sumOfFigures } from '../figures.ts';
import { errorsToExpect } from './margin.ts';
import { callAt, type MatcherCall } from './matcher-calls.ts';
import { LeftAlone } from './reasons.ts';
import { checkWritten, replacementsFor } from './rewrite.ts';
import { type Replacement, TestFile } from './test-file.ts';

export interface Evidence {
  /** When the first run started, in ms. */
  readonly startedAt: number;
  readonly first: readonly JudgedSite[];
  /** The sites of further runs that were like the first, and of those under jitter. */
  readonly repeated: readonly (readonly Site[])[];
  readonly jittered: readonly (readonly Site[])[];
}

export interface PlannedEdit {
  readonly call: MatcherCall;
  readonly place: Place;
  readonly figures: Figures;
  readonly precision: Precision;
  readonly replacements: readonly Replacement[];
}

export interface FilePlan {
  readonly file: TestFile;
  readonly edits: readonly PlannedEdit[];
}

export interface Plan {
  /** Those that have an edit. */
  readonly files: FilePlan[];
  readonly leftAlone: { readonly place: Place; readonly reason: string }[];
}

/** What a run says of one call in the text: the sum of its figures, and the sites that led to it. */
export interface Seen<Each extends Site> {
  readonly figures: Figures;
  readonly sites: readonly Each[];
}

/** What a run saw of each of a file's calls. One call may have several places, if two tools compiled its file. */
export function seenIn<Each extends Site>(
  sites: readonly Each[],
  path: string,
  calls: readonly MatcherCall[],
): Map<MatcherCall, Seen<Each>> {
  const seen = new Map<MatcherCall, { figures: Figures; sites: Each[] }>();
  for (const site of sites) {
    for (const { place, figures } of site.matchers) {
      const call = place.file === path ? callAt(calls, place) : undefined;
      if (call === undefined) continue;
      const known = seen.get(call);
      if (known === undefined) seen.set(call, { figures, sites: [site] });
      else {
        known.figures = sumOfFigures([known.figures, figures]);
        known.sites.push(site);
      }
    }
  }
  return seen;
}

/** The figures of a call in each of some further runs. It has none in a run that did not reach it. */
type InRuns = readonly (Figures | undefined)[];

function editFor({ figures, sites }: Seen<JudgedSite>, repeated: InRuns, jittered: InRuns): Edit {
  if (sites.some(({ isIgnored }) => isIgnored)) throw new LeftAlone('ignoredCaller');
  // The summary has asked for a look at that result, which the sum over several lines may no longer show.
  if (sites.some(({ remedy }) => remedy?.kind === 'check')) throw new LeftAlone('check');
  const [finding] = findingOf(figures, sites.find(({ blind }) => blind !== undefined)?.blind);
  if (finding === null) throw new LeftAlone('neededByOthers');
  const { kind } = remedyFor(figures, finding);
  if (kind !== 'edit') throw new LeftAlone(kind === 'none' ? 'noValue' : kind);
  // One precision in their place could loosen some of the numbers.
  if (figures.errors.some(({ boundsVary }) => boundsVary)) throw new LeftAlone('byHand');
  if (repeated.some((again) => again?.calls !== figures.calls || again.checksum !== figures.checksum))
    throw new LeftAlone('varies');
  if (jittered.some((moved) => moved === undefined || moved.calls < figures.calls))
    throw new LeftAlone('failsUnderJitter');
  const remedy = remedyFor(figures, finding, errorsToExpect(jittered as Figures[]));
  if (remedy.kind !== 'edit') throw new LeftAlone('neededUnderJitter');
  return remedy;
}

function reasonOf(error: unknown): string {
  if (error instanceof LeftAlone) return error.message;
  throw error;
}

/** Adds a file to the plan. `places` are those of its matchers that a line with a finding leads to. */
function planFile(plan: Plan, file: TestFile, places: readonly Place[], evidence: Evidence): void {
  const first = seenIn(evidence.first, file.path, file.calls);
  const repeated = evidence.repeated.map((sites) => seenIn(sites, file.path, file.calls));
  const jittered = evidence.jittered.map((sites) => seenIn(sites, file.path, file.calls));
  const hasComment = ignoredLines();
  const edits: PlannedEdit[] = [];
  const done = new Set<MatcherCall>();
  for (const place of places) {
    try {
      const call = callAt(file.calls, place);
      if (call === undefined) throw new LeftAlone('noCall');
      if (done.has(call)) continue;
      done.add(call);
      // Over several lines, the comment may stand at the start of the call, far above the matcher's name.
      if (hasComment(place) || hasComment({ file: file.path, line: call.outer.loc!.start.line }))
        throw new LeftAlone('ignoredCaller');
      const seen = first.get(call)!;
      const { figures } = seen;
      checkWritten(call, figures);
      const inRuns = (runs: typeof repeated): InRuns => runs.map((run) => run.get(call)?.figures);
      const edit = editFor(seen, inRuns(repeated), inRuns(jittered));
      const replacements = replacementsFor(file.text, call, figures, edit);
      edits.push({ call, place, figures, precision: precisionAfter(figures, edit), replacements });
    } catch (error) {
      plan.leftAlone.push({ place, reason: reasonOf(error) });
    }
  }
  if (edits.length > 0) plan.files.push({ file, edits });
}

export function planEdits(evidence: Evidence): Plan {
  const plan: Plan = { files: [], leftAlone: [] };
  const places = evidence.first
    .filter(({ finding }) => finding !== null)
    .flatMap(({ matchers }) => matchers.map(({ place }) => place))
    .toSorted((a, b) => a.line - b.line || a.column - b.column);
  for (const path of [...new Set(places.map(({ file }) => file))].toSorted()) {
    const own = places.filter(({ file }) => file === path);
    try {
      planFile(plan, new TestFile(path, evidence.startedAt), own, evidence);
    } catch (error) {
      for (const place of own) plan.leftAlone.push({ place, reason: reasonOf(error) });
    }
  }
  return plan;
}
