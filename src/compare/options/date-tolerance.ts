/** `dateTolerance`: two Dates may be some milliseconds apart. */
import { abs, is, isPlainObject, tagOf } from '../../runtime/intrinsics.ts';
import type { LeafOption } from './leaf-option.ts';

export const dateTolerance: LeafOption<Date> = {
  appliesTo: (value, policy): value is Date =>
    typeof value === 'object' && !!policy.option('dateTolerance') && tagOf(value) === 'Date' && !isPlainObject(value),
  compare(walk, subject) {
    const [received, expected] = [subject.received.valueOf(), subject.expected.valueOf()];
    if (is(received, expected) || abs(received - expected) <= subject.policy.option('dateTolerance')!) return;
    walk.differ({ kind: 'value', ...subject }, walk.step);
  },
  split: (date) => ({ label: '', numbers: [date.valueOf()] }),
  drift: (policy) => policy.option('dateTolerance')!,
};
