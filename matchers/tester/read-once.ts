/** A runner that reads an iterable a second time may find it empty, and so equal to any other such. */
import { ITERATOR } from '../../src/runtime/intrinsics.ts';
import { kindOf } from '../../src/value/kind.ts';
import { Resolver } from '../../src/value/resolver.ts';

/** Whether an iterable is an iterator, or always gives the same one. */
export function hasOneIterator(iterable: object): boolean {
  const iterate = (): unknown => (iterable as Iterable<unknown>)[ITERATOR]();
  return 'next' in iterable || iterate() === iterate();
}

function isEmpty(iterable: object): boolean {
  for (const _ of iterable as Iterable<unknown>) return false;
  return true;
}

/** Whether reading a value uses it up. A queue shows that only once it is read, and `resolver` then keeps its items. */
export function isReadOnce(value: object, resolver: Resolver): boolean {
  if (kindOf(value) !== 'iterable') return false;
  return hasOneIterator(value) || (resolver.itemsOf(value).length > 0 && isEmpty(value));
}

/** For a look ahead. It does not look into what can be read only once, and notes that it met such a value. */
export class SparingResolver extends Resolver {
  hasSpared = false;

  constructor(private readonly shared: Resolver) {
    super();
  }

  override itemsOf(iterable: object): readonly unknown[] {
    if (!isReadOnce(iterable, this.shared)) return this.shared.itemsOf(iterable);
    this.hasSpared = true;
    return [];
  }
}
