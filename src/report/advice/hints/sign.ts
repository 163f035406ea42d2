/** `sign`: a whole value, or whole rows or columns of it, are negated. */
import type { NumberPair } from '../../../compare/engine/events.ts';
import { stepsTo } from '../../../compare/engine/frame.ts';
import { absoluteError } from '../../../compare/numbers/errors.ts';
import type { Precision } from '../../../precision/types.ts';
import { negate } from '../../../scalar/negate.ts';
import { isScalar } from '../../../scalar/scalar.ts';
import { type Failure, passesWith, type Remedy, remedyOf, underChanges } from '../remedy.ts';
import { withBoundsIfNeeded } from '../suggestion.ts';
import type { Hint } from '../../comparison.ts';
import { listText } from '../../wording/number-text.ts';
import { eachPair } from '../../measuring/rewalk.ts';
import { scopesPassingAs, subjectText } from './arithmetic.ts';
import { commonFrame } from '../../measuring/tally.ts';
import { hintWith, optionsAt, type Scope, scopeOf, scopesAround } from './scope.ts';

const LEAD = 'If the sign is arbitrary, use';

/** Choosing signs for values that fail takes several walks, so larger ones are not tried with other bounds as well. */
const MOST_WITH_BOUNDS = 100_000;

function isNegated({ received, expected, rule }: NumberPair): boolean {
  return absoluteError(negate(received), expected, rule) < absoluteError(received, expected, rule) / 2;
}

function changesFor(failure: Failure, scopes: Scope[], upToSign: Precision['upToSign']): Precision | undefined {
  const paths = scopes.map(({ steps }) => steps);
  return scopes.some(({ received }) => isScalar(received)) ? undefined : optionsAt(failure, paths, { upToSign });
}

/** The indices of the rows or columns that `upToSign` negates, and how many such lines there are in all matrices. */
function negatedLines(failure: Failure, remedy: Remedy, axis: 'rows' | 'columns'): [indices: unknown[], count: number] {
  const [indices, lines] = [new Set<unknown>(), new Set<string>()];
  let seen = 0;
  eachPair(...underChanges(failure, remedy.precision), ({ rule, frame, step }) => {
    if (!rule.negated || ++seen > MOST_WITH_BOUNDS) return;
    const steps = stepsTo(frame, step).map(String);
    const index = steps.at(axis === 'rows' ? -2 : -1);
    indices.add(index);
    lines.add([...steps.slice(0, -2), index].join());
  });
  return [[...indices].toSorted((a, b) => Number(a) - Number(b)), lines.size];
}

/** One wrong sign is a bug, so `upToSign` is offered only where several numbers change their sign together. */
export function signHint(failure: Failure): Hint | undefined {
  const { tally, session } = failure;
  const { errors } = tally.causes;
  if (session.plan.names('upToSign') || !isNegated(errors.absolute.pair!) || errors.areRounding) return undefined;
  const negated = errors.sample.filter(isNegated);
  const count = (negated.length / errors.sample.length) * errors.count;
  const whole = scopesPassingAs(failure, -1, 0);
  if (whole !== undefined) {
    const common = commonFrame(tally);
    const changes = [whole, ...(common === undefined ? [] : [[scopeOf(common)]])]
      .map((scopes) => (count > scopes.length ? changesFor(failure, scopes, true) : undefined))
      .find((each) => each !== undefined && passesWith(failure, each));
    const remedy = changes && remedyOf(failure, changes, false);
    return hintWith('sign', `${subjectText(whole)} would pass negated`, LEAD, remedy);
  }
  const scopes = scopesAround(negated);
  // Two numbers of opposite signs that have changed places also look negated, and must earn no looser bound.
  const mayNeedBounds = count > 2 && errors.count <= MOST_WITH_BOUNDS;
  for (const upToSign of count > scopes.length ? ([true, 'columns', 'rows'] as const) : []) {
    const changes = changesFor(failure, scopes, upToSign);
    if (changes === undefined || (upToSign === true && !mayNeedBounds)) continue;
    let remedy: Remedy | undefined;
    try {
      remedy = mayNeedBounds || passesWith(failure, changes) ? withBoundsIfNeeded(failure, changes) : undefined;
    } catch {
      // A vector has no rows or columns.
    }
    if (remedy === undefined) continue;
    const subject = subjectText(scopes);
    if (upToSign === true) return hintWith('sign', `${subject} is negated, but for rounding`, LEAD, remedy);
    const [indices, lines] = negatedLines(failure, remedy, upToSign);
    if (count <= lines) continue;
    const names = `${indices.length === 1 ? upToSign.slice(0, -1) : upToSign} ${listText(indices.map(String))}`;
    const inSome = lines > indices.length ? ' in some matrices' : '';
    return hintWith('sign', `${subject} has ${names} negated${inSome}`, LEAD, remedy);
  }
  return undefined;
}
