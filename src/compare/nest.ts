import { abs, INFINITY } from '../runtime/intrinsics.ts';
import { isScalar, magnitudeOf } from '../scalar/scalar.ts';
import type { StridedView } from '../tensor/view.ts';
import { scanElements } from '../value/elements.ts';
import type { Resolver } from '../value/resolver.ts';
import { isSequence } from '../value/sequence.ts';
import { traverse } from '../value/traverse.ts';
import type { Frame } from './engine/frame.ts';

/** The largest finite magnitude in a resolved number, tensor or nest of arrays. Objects inside it do not count. */
export function largestMagnitude(root: unknown, resolver: Resolver): number {
  let largest = 0;
  const take = (element: unknown): void => {
    const magnitude = isScalar(element) ? magnitudeOf(element) : 0;
    if (magnitude > largest && magnitude < INFINITY) largest = magnitude;
  };
  const takeBlock = (block: Float64Array, count: number): void => {
    let most = 0;
    for (let at = 0; at < count; at++) {
      const magnitude = abs(block[at]);
      if (magnitude > most && magnitude < INFINITY) most = magnitude;
    }
    take(most);
  };
  traverse(root, resolver, (value, kind, position) => {
    if (position.parent === 'array' && typeof position.step !== 'number') return false;
    if (kind === 'tensor' || kind === 'array') {
      const shown = scanElements(value as StridedView | unknown[], takeBlock, take);
      return kind === 'array' && shown < (value as unknown[]).length;
    }
    take(value);
    return kind === 'quantity' || isSequence(value);
  });
  return largest;
}

/** A tensor, or arrays directly inside one another: the unit of `relativeTo: 'array'` and `maxMismatchRatio`. */
export class Nest {
  /** Its shapes were found to differ as a whole, and that was reported. `false` if they do not; unset until asked. */
  wholeShapeDiffers: boolean | undefined = undefined;
  private largest: number | undefined = undefined;

  constructor(
    /** The frame of the outermost array. */
    readonly root: Frame,
    /** The trial that it was opened in. A trial further in may not draw on its allowance. */
    readonly trial: unknown,
    /** For each of the plan's ratios, two counts: the numbers under it, and those out of bounds. */
    readonly allowances: number[] | undefined,
  ) {}

  /** The largest finite magnitude on the expected side. */
  scale(resolver: Resolver): number {
    return (this.largest ??= largestMagnitude(this.root.expected, resolver));
  }

  /** `missed / count` is compared, since `ratio · count` can round to just below a whole number: 0.29 · 100. */
  overdrawn(ratios: readonly number[]): boolean {
    const { allowances } = this;
    return allowances !== undefined && ratios.some((ratio, at) => allowances[2 * at + 1] / allowances[2 * at] > ratio);
  }
}
