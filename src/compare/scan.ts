import type { NumberRule } from '../precision/number-rule.ts';
import type { Policy } from '../precision/policy.ts';
import { ceil, min } from '../runtime/intrinsics.ts';
import { BLOCK_SIZE, blockSourceOf, returnBlock, takeBlock } from '../tensor/blocks.ts';
import { DTYPE_FACTS } from '../tensor/dtype.ts';
import { elementDTypeOf, type Sequence } from '../value/sequence.ts';
import type { Frame } from './frame.ts';
import { float32WithinTolerance, shortcutFor, vouch } from './kernels.ts';
import { dtypesMatter } from './visit.ts';
import type { Walk } from './walk.ts';

/** A shorter run of numbers is not worth setting up for. */
export const SHORTEST_SCAN = 16;

/** A number in a block costs about this share of a visit. */
const WORK_PER_NUMBER = 1 / 16;

/** A tight loop over two runs, from `start`: the first index that needs the full rule, or `end`. */
type Kernel = (start: number, end: number) => number;

/**
 * Compares the first `length` elements of two arrays or tensors, which all have one policy, as far as both hold plain
 * numbers. Returns how many it has compared. The steps that it reports are positions in row-major order.
 */
export function scanNumbers(
  walk: Walk,
  frame: Frame,
  received: Sequence,
  expected: Sequence,
  length: number,
  policy: Policy,
): number {
  const [receivedDType, expectedDType] = [elementDTypeOf(received), elementDTypeOf(expected)];
  const [r, e] = [blockSourceOf(received), blockSourceOf(expected)];
  if (r === undefined || e === undefined || (receivedDType !== expectedDType && dtypesMatter(policy))) return 0;
  const rule: NumberRule = policy.ruleFor(receivedDType, expectedDType);
  const scale = walk.scaleFor(rule);
  const integers = DTYPE_FACTS[receivedDType].family === 'integer' && DTYPE_FACTS[expectedDType].family === 'integer';
  const shortcut = shortcutFor(rule, scale, integers);

  const judgeRun = (
    rs: ArrayLike<number>,
    es: ArrayLike<number>,
    count: number,
    position: number,
    kernel: Kernel,
  ): void => {
    walk.work += ceil(count * WORK_PER_NUMBER);
    if (walk.oneByOne) {
      for (let at = 0; at < count && !walk.mustPause(frame); at++)
        walk.numbers(rs[at], es[at], rule, policy, position + at);
      return;
    }
    walk.count(count, policy);
    for (let at = kernel(0, count); at < count && !walk.mustPause(frame); at = kernel(at + 1, count)) {
      walk.judge(rs[at], es[at], rule, scale, policy, position + at);
    }
  };

  if (r.inPlace !== undefined && e.inPlace !== undefined && receivedDType === expectedDType) {
    const [rs, es] = [r.inPlace, e.inPlace];
    if (expectedDType === 'float64') {
      judgeRun(rs, es, length, 0, (start, end) => vouch(rs as Float64Array, es as Float64Array, start, end, shortcut));
      return length;
    }
    if (shortcut.test === 'tolerance') {
      judgeRun(rs, es, length, 0, (start, end) =>
        float32WithinTolerance(rs as Float32Array, es as Float32Array, start, end, shortcut),
      );
      return length;
    }
  }
  const [rs, es] = [takeBlock(), takeBlock()];
  const kernel: Kernel = (start, end) => vouch(rs, es, start, end, shortcut);
  let position = 0;
  for (let count = BLOCK_SIZE; count === BLOCK_SIZE && position < length && !walk.mustPause(frame); position += count) {
    count = e.fill(es, position, r.fill(rs, position, min(BLOCK_SIZE, length - position)));
    judgeRun(rs, es, count, position, kernel);
  }
  returnBlock(rs);
  returnBlock(es);
  return position;
}
