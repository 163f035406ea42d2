import { isArray, isFinite, tagOf } from '../../runtime/intrinsics.ts';
import { formatPath } from '../../runtime/path.ts';
import { isFiniteScalar, isScalar, type Scalar } from '../../scalar/scalar.ts';
import { indexAt } from '../../tensor/layout.ts';
import type { StridedView } from '../../tensor/view.ts';
import { contentOf } from '../../value/atom.ts';
import { isLongRow } from '../../value/children.ts';
import { scanElements } from '../../value/elements.ts';
import { leadingNumbers } from '../../value/measure.ts';
import { opaqueRefusal, Resolver } from '../../value/resolver.ts';
import { traverse } from '../../value/traverse.ts';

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

  traverse(root, new Resolver(), (value, kind, position) => {
    const check = (element: unknown, inArray: boolean, index: () => number[]): void => {
      const isGap = inArray && (element === null || element === undefined);
      if (!isGap && !isScalar(element)) return;
      checked++;
      if (!isGap && isFiniteScalar(element as Scalar)) return;
      if (++faults > MOST_LISTED) return;
      listed.push({ path: formatPath([...position.steps(), ...index()]), value: element as Scalar | null | undefined });
    };
    if (kind === 'opaque') throw opaqueRefusal(value as object);
    if (kind !== 'tensor' && kind !== 'array') {
      check(
        kind === 'atom' && tagOf(value) === 'Number' ? contentOf(value as object) : value,
        position.parent === 'parts' ||
          ((position.parent === 'array' || position.parent === 'sparse') && typeof position.step === 'number'),
        () => [],
      );
      return kind !== 'atom' && kind !== 'complex' && kind !== 'exact';
    }
    const container = value as StridedView | unknown[];
    const shape = kind === 'tensor' ? (container as StridedView).shape : [(container as unknown[]).length];
    metEmptyArray ||= shape.includes(0);
    if (isArray(container) && !(isLongRow(container) && leadingNumbers(container) === container.length)) return true;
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
    return false;
  });
  if (checked === 0 && !metEmptyArray) {
    throw new TypeError('ulpwise: toBeAllFinite found no number in the received value, so there is nothing to check.');
  }
  return { checked, faults, listed };
}
