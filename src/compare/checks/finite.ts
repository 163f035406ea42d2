import { formats } from '../../float/formats.ts';
import { DEFAULT_POLICY } from '../../precision/plan.ts';
import { isArray, isFinite } from '../../runtime/intrinsics.ts';
import { formatPath } from '../../runtime/path.ts';
import { isFiniteScalar, isScalar, type Scalar } from '../../scalar/scalar.ts';
import { indexAt } from '../../tensor/layout.ts';
import { isStridedView } from '../../tensor/view.ts';
import { unboxedNumber } from '../../value/atom.ts';
import { isLongRow } from '../../value/containers/array.ts';
import { scanElements } from '../../value/elements.ts';
import { isOpaque } from '../../value/kind.ts';
import { leadingNumbers } from '../../value/measure.ts';
import { opaqueRefusal, Resolver } from '../../value/resolver.ts';
import { isNamedParts, isSequence, lengthOf, statedShapeOf } from '../../value/sequence.ts';
import { traverse } from '../../value/traverse.ts';
import { countWithinRange } from '../fast-paths/within-range.ts';

const MOST_LISTED = 10;

/** What a search for NaN, infinities and gaps found. */
export interface FiniteCheck {
  /** The numbers and gaps looked at. A part that is reached by several routes counts once. */
  readonly checked: number;
  readonly faults: number;
  /** The first few faults. */
  readonly listed: readonly { readonly path: string; readonly value: Scalar | null | undefined }[];
}

/** Looks for NaN and infinities at any depth, and for `null`, `undefined` and holes in arrays. */
export function checkFinite(root: unknown): FiniteCheck {
  let checked = 0;
  let faults = 0;
  let metEmptyArray = false;
  const listed: FiniteCheck['listed'][number][] = [];

  traverse(root, DEFAULT_POLICY, new Resolver(), (value, { role }, position) => {
    const check = (element: unknown, inArray: boolean, index: () => number[]): void => {
      const isGap = inArray && (element === null || element === undefined);
      if (!isGap && !isScalar(element)) return;
      checked++;
      if (!isGap && isFiniteScalar(element as Scalar)) return;
      if (++faults > MOST_LISTED) return;
      listed.push({ path: formatPath([...position.steps(), ...index()]), value: element as Scalar | null | undefined });
    };
    // A tensor is read only once, below.
    const finite = isStridedView(value) ? -1 : countWithinRange(value, -formats.float64.max, formats.float64.max);
    if (finite >= 0) return void (checked += finite);
    if (isOpaque(value)) throw opaqueRefusal(value as object);
    if (!isStridedView(value) && !isArray(value)) {
      const inArray = isNamedParts(position.owner) || (role === 'item' && isSequence(position.owner));
      check(unboxedNumber(value), inArray, () => []);
      return value;
    }
    const container = value;
    const shape = statedShapeOf(value) ?? [lengthOf(value)];
    metEmptyArray ||= shape.includes(0);
    if (isArray(container) && !(isLongRow(container) && leadingNumbers(container) === container.length)) return value;
    const checkAt = (element: unknown, at: number): void => check(element, true, () => indexAt(shape, at));
    scanElements(
      container,
      (block, count, start) => {
        for (let at = 0; at < count; at++) {
          if (isFinite(block[at])) checked++;
          else checkAt(block[at], start + at);
        }
      },
      checkAt,
    );
    return undefined;
  });
  if (checked === 0 && !metEmptyArray) {
    throw new TypeError('ulpwise: toBeAllFinite found no number in the received value, so there is nothing to check.');
  }
  return { checked, faults, listed };
}
