/** `numbersInText`: the text of two strings must be equal, and the numbers in them close. */
import { BigInt } from '../../runtime/intrinsics.ts';
import type { Scalar } from '../../scalar/scalar.ts';
import { EXACT_DIGITS, firstTextDifference, splitText, type SplitText } from '../../value/split-text.ts';
import type { Frame, Task } from '../engine/frame.ts';
import type { Walk } from '../engine/walk.ts';
import { contextFor } from '../numbers/compare-numbers.ts';
import type { LeafOption } from './leaf-option.ts';

/** Compares the numbers of two strings. A step is a number's place among them, and no part of its path. */
export class TextTask implements Task {
  constructor(
    readonly received: SplitText,
    readonly expected: SplitText,
  ) {}

  advance(walk: Walk, frame: Frame): boolean {
    const { received, expected } = this;
    const floats = contextFor(walk, frame.policy, 'float64', 'float64');
    const integers = contextFor(walk, frame.policy.withWholeNames(), 'float64', 'float64');
    const count = expected.values.length;
    walk.count(count, floats);
    walk.work += count;
    for (let at = 0; at < count && !walk.mustPause(frame); at++) {
      const areWhole = received.whole[at] && expected.whole[at];
      const context = areWhole ? integers : floats;
      const [r, e] = [received.values[at], expected.values[at]];
      if (areWhole && context.policy.option('exactIntegers') && (isLong(received, at) || isLong(expected, at))) {
        const exact = contextFor(walk, context.policy, 'int64', 'int64');
        walk.judge(walk.asJudged(digitsOf(received, at), exact.rule), digitsOf(expected, at), exact, at);
      } else walk.judge(withoutNegativeZero(walk.asJudged(r, context.rule)), e, context, at);
    }
    return true;
  }

  indexAt(): number[] {
    return [];
  }
}

function isLong({ starts, ends }: SplitText, at: number): boolean {
  return ends[at] - starts[at] > EXACT_DIGITS;
}

function digitsOf({ text, starts, ends }: SplitText, at: number): bigint {
  return BigInt(text.slice(starts[at], ends[at]));
}

function withoutNegativeZero(value: Scalar): Scalar {
  return value === 0 ? 0 : value;
}

export const numbersInText: LeafOption<string> = {
  appliesTo: (value, policy): value is string => typeof value === 'string' && policy.option('numbersInText') === true,
  compare(walk, subject) {
    const expected = splitText(subject.expected);
    const received = subject.received === subject.expected ? expected : splitText(subject.received);
    const at = received === expected ? undefined : firstTextDifference(received, expected);
    if (at !== undefined) walk.differ({ kind: 'value', ...subject, at }, walk.step);
    else if (expected.values.length > 0) walk.open(subject, walk.step, new TextTask(received, expected));
  },
  split(text) {
    const { starts, ends, values, whole } = splitText(text);
    const pieces = [...starts, text.length].map((start, at) => text.slice(at === 0 ? 0 : ends[at - 1], start));
    return { label: pieces.join('0'), numbers: values, whole };
  },
};
