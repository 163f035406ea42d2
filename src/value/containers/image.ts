import { hasKey } from '../../runtime/intrinsics.ts';
import type { Step } from '../../runtime/path.ts';
import type { Image } from '../image.ts';
import type { Container } from './container.ts';
import { object, propertiesOf } from './object.ts';

const SIZE: readonly Step[] = ['width', 'height'];

/** An image is compared key by key, but its size is no measurement, and counts even if it is inherited. */
export const image: Container<Image> = {
  ...object,
  policyAt: (_, policy, step) => (SIZE.includes(step) ? policy.atKey(step).forImageSize() : policy.atKey(step)),
  inherited(received, expected) {
    const keys = SIZE.filter((key) => !hasKey(expected, key)) as string[];
    return keys.length === 0 ? undefined : [propertiesOf(received, keys)!, propertiesOf(expected, keys)!];
  },
};
