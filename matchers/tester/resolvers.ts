/** A runner that reads an iterable after us may find it empty, and so equal to any other such. These guard against that. */
import { ITERATOR, Set } from '../../src/runtime/intrinsics.ts';
import { kindOf } from '../../src/value/kind.ts';
import { Resolver } from '../../src/value/resolver.ts';

/** Whether it is plain beforehand that reading a value uses it up. */
export function isReadOnce(value: object): boolean {
  const iterate = (): unknown => (value as Iterable<unknown>)[ITERATOR]();
  return kindOf(value) === 'iterable' && ('next' in value || iterate() === iterate());
}

function isEmpty(iterable: object): boolean {
  for (const _ of iterable as Iterable<unknown>) return false;
  return true;
}

/** Serves all walks of one call of the tester, since the first may use up an iterable. */
export class TesterResolver extends Resolver {
  private emptied: Set<unknown> | undefined = undefined;

  override itemsOf(iterable: object): readonly unknown[] {
    const items = super.itemsOf(iterable);
    if (items.length > 0 && isEmpty(iterable)) (this.emptied ??= new Set()).add(iterable);
    return items;
  }

  /** Whether only this resolver still knows a value's items, as of a queue that gives them up to its iterator. */
  hasEmptied(value: unknown): boolean {
    return this.emptied?.has(value) ?? false;
  }
}

/** For a look ahead. It leaves unread what it can tell to be read only once. */
export class SparingResolver extends Resolver {
  /** Whether it has met an iterable that cannot be read twice. */
  metReadOnce = false;

  constructor(private readonly shared: TesterResolver) {
    super();
  }

  override itemsOf(iterable: object): readonly unknown[] {
    const isSpared = isReadOnce(iterable);
    const items = isSpared ? [] : this.shared.itemsOf(iterable);
    this.metReadOnce ||= isSpared || this.shared.hasEmptied(iterable);
    return items;
  }
}
