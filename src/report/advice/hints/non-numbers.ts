/** Hints for differences that are not between finite numbers: `nan`, `overflow`, `text` and `adapter`. */
import type { NumberPair } from '../../../compare/engine/events.ts';
import { formats } from '../../../float/formats.ts';
import { nearestIn } from '../../../float/grid.ts';
import { clip, printable } from '../../../runtime/quote.ts';
import { isComplex, isFiniteScalar, toFloat } from '../../../scalar/scalar.ts';
import { DTYPE_FACTS } from '../../../tensor/dtype.ts';
import { classNameOf } from '../../../value/kind.ts';
import { elementDTypeOf } from '../../../value/sequence.ts';
import { splitText } from '../../../value/split-text.ts';
import { internalsIn } from '../internals.ts';
import type { Failure } from '../remedy.ts';
import { withBoundsIfNeeded } from '../suggestion.ts';
import type { Hint } from '../../comparison.ts';
import { counted, errorText } from '../../wording/number-text.ts';
import { pathOf, type Found } from '../../measuring/tally.ts';
import { hintWith } from './scope.ts';

export function nanHint(failure: Failure): Hint | undefined {
  const { nanPairs, beyondBounds, arePartial } = failure.tally.causes;
  if (nanPairs === 0) return undefined;
  const remedy = nanPairs === beyondBounds ? withBoundsIfNeeded(failure, { equalNaN: true }) : undefined;
  const cause = `NaN met NaN in ${arePartial ? 'at least ' : ''}${counted(nanPairs, 'place')}`;
  if (remedy === undefined) return { kind: 'nan', message: `${cause}, which counts as a difference without equalNaN.` };
  return hintWith('nan', cause, 'If that is right, use', remedy);
}

function overflowText(pair: NumberPair, side: 'received' | 'expected'): string | undefined {
  const otherSide = side === 'received' ? 'expected' : 'received';
  const [infinite, other] = [pair[side], pair[otherSide]];
  if (isFiniteScalar(infinite) || isComplex(other) || !isFiniteScalar(other)) return undefined;
  const own = DTYPE_FACTS[elementDTypeOf(pair.frame?.[side])].float;
  const dtype = own === undefined || own === 'float64' ? pair.rule.dtype : own;
  if (nearestIn(toFloat(other), formats[dtype]) !== infinite) return undefined;
  const path = pathOf(pair);
  return (
    `The ${side} number${path === '' ? '' : ` at ${clip(path, 80)}`} has overflowed: the ${otherSide} one is beyond ` +
    `${dtype}, which ends at ${errorText(formats[dtype].max)}. No bound helps; use a wider type, or scale the values.`
  );
}

export function overflowHint({ tally }: Failure): Hint | undefined {
  const pairs = [tally.firstNonFinite.pair ?? [], tally.first].flat().filter((found) => 'rule' in found);
  const message = pairs.map((pair) => overflowText(pair, 'received') ?? overflowText(pair, 'expected')).find(Boolean);
  return message === undefined ? undefined : { kind: 'overflow', message };
}

/** Whether two strings hold the very same numbers. No drift parts `1.10` from `1.1`, so that may be the bug. */
function differsInSpelling(found: Found): boolean {
  if (!('difference' in found) || found.difference.kind !== 'value') return false;
  const { received, expected } = found.difference;
  if (typeof received !== 'string' || typeof expected !== 'string') return false;
  const [r, e] = [splitText(received).values, splitText(expected).values];
  const withoutZeroSigns = (text: string): string => text.replace(/[-−](?=0(\.0+)?(?![\d.]))/g, '');
  return r.every((value, at) => value === e[at]) && withoutZeroSigns(received) !== withoutZeroSigns(expected);
}

export function textHint(failure: Failure): Hint | undefined {
  const { stringPairs, beyondBounds } = failure.tally.causes;
  if (stringPairs === 0 || stringPairs < beyondBounds || failure.tally.first.some(differsInSpelling)) return undefined;
  const remedy = withBoundsIfNeeded(failure, { numbersInText: true });
  return remedy && hintWith('text', 'The strings differ only in numbers that are close', 'They pass with', remedy);
}

export function adapterHint({ tally }: Failure): Hint | undefined {
  const internals = internalsIn(tally);
  if (internals === undefined) return undefined;
  const name = printable(clip(classNameOf(internals.instance), 60));
  const message =
    `${clip(pathOf(internals), 80)} is internal to the class ${name}, which no adapter knows, and may differ where the ` +
    'numbers do not. Describe the class with registerAdapter(), or compare its contents as plain data.';
  return { kind: 'adapter', message };
}
