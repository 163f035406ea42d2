import { builtInAdapterFor, hasUserAdapters, userAdapterFor, viewThrough } from '../adapters/registry.ts';
import { brandOf } from '../runtime/brand.ts';
import { isArray, isPlainObject, ITERATOR, Map, tagOf } from '../runtime/intrinsics.ts';
import { ITERATOR_LIMIT, pastLimit } from '../runtime/limits.ts';
import { clip, printable } from '../runtime/quote.ts';
import { refusal } from '../runtime/refusal.ts';
import { sharedState } from '../runtime/shared-state.ts';
import { viewOfTypedArray } from '../tensor/view.ts';
import { imageOf } from './image.ts';
import { classNameOf, kindOf, ownKeys } from './kind.ts';

/** An adapter's view may need adapting in turn, but a longer chain than this is a loop. */
const LONGEST_CHAIN = 32;

const usedUp = sharedState('iterators.1', () => new WeakMap<object, readonly unknown[]>());

/** An iterator that an earlier assertion has used up, as under a retry, gives the same items again. */
function drain(iterable: Iterable<unknown>): readonly unknown[] {
  const iterator: object = iterable[ITERATOR]();
  const items: unknown[] = [];
  for (const item of { [ITERATOR]: () => iterator as Iterator<unknown> }) {
    if (items.length === ITERATOR_LIMIT.most) throw pastLimit(ITERATOR_LIMIT, 'Is the iterator endless?');
    items.push(item);
  }
  // A collection that rewinds may be its own iterator too. If it has keys, they tell what it holds.
  const isOneShot =
    /Generator$|Iterator/.test(tagOf(iterable)) || (iterator === iterable && ownKeys(iterable).length === 0);
  if (!isOneShot) return items;
  if (items.length > 0) usedUp.set(iterable, items);
  return usedUp.get(iterable) ?? items;
}

/** Turns users' values into the forms that the walk knows. One resolver serves one assertion. */
export class Resolver {
  private drained: Map<object, readonly unknown[]> | undefined = undefined;

  /** The value after adapters and `toJSON()`, with a typed array as a `StridedView`. Most values are their own form. */
  resolve(value: unknown): unknown {
    let current = value;
    for (let links = 0; links < LONGEST_CHAIN; links++) {
      if (typeof current !== 'object' || current === null) return current;
      const next = this.unwrap(current);
      if (next === current) return current;
      current = next;
    }
    throw refusal('its adapter or toJSON() keeps returning values that need adapting again. Return plain data.');
  }

  /** The items of an iterable. It is consumed once, however often they are asked for. */
  itemsOf(iterable: object): readonly unknown[] {
    const known = this.drained?.get(iterable);
    if (known !== undefined) return known;
    const items = drain(iterable as Iterable<unknown>);
    (this.drained ??= new Map()).set(iterable, items);
    return items;
  }

  /** What an instance would resolve to if no adapter claimed it. */
  unadapted(value: object): unknown {
    const face = this.publicFace(value);
    return face === value ? value : this.resolve(face);
  }

  private unwrap(value: object): unknown {
    const registered = hasUserAdapters() && brandOf(value) === undefined ? userAdapterFor(value) : undefined;
    if (registered !== undefined) return viewThrough(registered, value);
    if (isArray(value) || isPlainObject(value)) return value;
    const typed = viewOfTypedArray(value);
    if (typed !== undefined) return typed;
    if (brandOf(value) !== undefined) return value;
    const builtIn = builtInAdapterFor(value);
    return builtIn === undefined ? this.publicFace(value) : viewThrough(builtIn, value);
  }

  /** An instance without keys is known by its `toJSON()`, as an image, or else as the array of its items. */
  private publicFace(value: object): unknown {
    const kind = kindOf(value);
    const showsNoKeys = kind === 'opaque' || (kind === 'iterable' && ownKeys(value).length === 0);
    if (!showsNoKeys) return value;
    const { toJSON, next } = value as { toJSON?: unknown; next?: unknown };
    if (typeof toJSON === 'function') return toJSON.call(value) ?? value;
    const image = kind === 'opaque' ? imageOf(value) : undefined;
    if (image !== undefined) return { width: image.width, height: image.height, data: image.data };
    // A generator or other bare iterator is no container: as under `toEqual`, it matches only its like.
    return kind === 'iterable' && typeof next !== 'function' ? this.itemsOf(value) : value;
  }
}

/** Whether an adapter, registered or built in, claims an object. */
export function hasAdapter(value: object): boolean {
  if (brandOf(value) !== undefined) return false;
  if (userAdapterFor(value) !== undefined) return true;
  return !isArray(value) && !isPlainObject(value) && builtInAdapterFor(value) !== undefined;
}

/** The error for an instance that shows nothing of its state. */
export function opaqueRefusal(value: object): TypeError {
  const name = printable(clip(classNameOf(value), 60));
  if (name === 'Promise') return refusal('it is a Promise. Did you forget to await it, or to use .resolves?');
  const lack =
    ownKeys(value).length > 0
      ? 'has undefined in every key, and may have private state'
      : 'has no keys, toJSON() or iterator to compare';
  return refusal(`an instance of ${name} ${lack}. Describe it with registerAdapter().`);
}
