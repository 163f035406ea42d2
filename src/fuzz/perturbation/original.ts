import { startSession } from '../../compare/session.ts';
import type { Plan } from '../../precision/plan.ts';
import { analyse } from '../../report/analyse.ts';
import { pathInWords } from '../../runtime/path.ts';
import { clip } from '../../runtime/quote.ts';
import { withMoves } from './assemble.ts';
import { type Outline, outlineOf } from './outline.ts';

/** Throws unless a copy with nothing moved matches the value. If it does not, no copy has the verdict promised. */
export function checkMatchesItself(owner: string, value: unknown, outline: Outline, plan: Plan): void {
  const [first] = analyse(startSession(plan), withMoves(outline, []), value).comparison.mismatches;
  if (first === undefined) return;
  const reason =
    first.kind === 'nan'
      ? 'it holds NaN. Pass { equalNaN: true }.'
      : `a copy differs from it (${first.kind}). Has it changed since the call, or does it hold a matcher or fail a byPath function?`;
  throw new TypeError(
    `ulpwise: ${owner}() needs a value that matches itself, but at ${pathInWords(clip(first.path, 300))} ${reason}`,
  );
}

/** The outline of the value that `owner` makes copies of. */
export function checkedOutline(owner: string, value: unknown, plan: Plan): Outline {
  const outline = outlineOf(value, plan);
  checkMatchesItself(owner, value, outline, plan);
  return outline;
}
