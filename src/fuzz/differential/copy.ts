/** Deep copies that keep what code can depend on: classes, cycles, shared parts, and the layout of memory. */
import * as fc from 'fast-check';
import { userAdapterFor } from '../../adapters/registry.ts';
import { DEFAULT_POLICY } from '../../precision/plan.ts';
import { getPrototypeOf, isPlainObject, isView, ITERATOR, tagOf } from '../../runtime/intrinsics.ts';
import { clip, printable } from '../../runtime/quote.ts';
import { isStored } from '../../tensor/elements.ts';
import { dtypeOfTypedArray } from '../../tensor/typed-array.ts';
import { isStridedView, StridedView } from '../../tensor/view.ts';
import { bytesOf } from '../../value/atom.ts';
import { error } from '../../value/containers/error.ts';
import { iterable } from '../../value/containers/iterable.ts';
import { inClassOf, object, propertiesOf } from '../../value/containers/object.ts';
import { classNameOf, isAtom, isOpaque, ownKeys } from '../../value/kind.ts';
import { containerOf } from '../../value/parts.ts';
import { hasAdapter, Resolver } from '../../value/resolver.ts';
import { copyOfTypedArray, deepCopy, structureOf } from '../../value/structure.ts';

type Copy = (value: unknown) => unknown;

/** Gives the copy of an object that is not to be taken apart, or `undefined` for one that is. */
type CopyWhole = (value: object, copy: Copy) => unknown;

function copyWith(copyWhole: CopyWhole, root: unknown): unknown {
  return deepCopy(root, (value, copy, defer) => {
    if (typeof value === 'function') return fc.cloneIfNeeded(value);
    if (typeof value !== 'object' || value === null) return value;
    const whole = isStridedView(value) ? copyOfView(value, copy) : copyWhole(value, copy);
    if (whole !== undefined) return whole;
    const structure = structureOf(value, containerOf(value) ?? object, DEFAULT_POLICY, new Resolver());
    return structure.copy(() => structure.parts.map((part) => copy(part.value)), defer);
  });
}

function copyOfView(view: StridedView, copy: Copy): StridedView {
  view.checkReadable();
  const { data, dtype } = view;
  if (isStored(data)) return new StridedView(dtype, view, copy(data) as typeof data);
  const places = Array.from({ length: data.length }, (_, place) => data.get(place));
  return new StridedView(dtype, view, { length: places.length, get: (place) => places[place] });
}

/** A typed array or `DataView` at the same place in a copy of its whole buffer. */
function overCopiedBuffer(view: ArrayBufferView, copy: Copy): object {
  const tag = tagOf(view);
  const BuiltIn = Reflect.get(globalThis, tag) as new (buffer: unknown, offset: number, length: number) => object;
  const length = tag === 'DataView' ? view.byteLength : (view as Uint8Array).length;
  return Object.setPrototypeOf(new BuiltIn(copy(view.buffer), view.byteOffset, length), getPrototypeOf(view));
}

/** Boxed values and DOM nodes are shared. */
function copyOfAtom(atom: object): object {
  const tag = tagOf(atom);
  if (tag === 'Date') return new Date(atom as Date);
  if (tag === 'RegExp') return new RegExp(atom as RegExp);
  if (tag === 'URL') return new URL(atom as URL);
  return bytesOf(atom) === undefined ? atom : (atom as ArrayBuffer).slice(0);
}

function isIterator(value: object): boolean {
  return containerOf(value) === iterable && typeof (value as Partial<Iterator<unknown>>).next === 'function';
}

const copyArgument: CopyWhole = (value, copy) => {
  if (isView(value)) return overCopiedBuffer(value, copy);
  if (isAtom(value)) return copyOfAtom(value);
  const container = containerOf(value);
  if (container?.fill || container?.rebuild || tagOf(value) === 'Error') return undefined;
  const methods = value as { clone?: () => unknown; slice?: () => unknown };
  if (isPlainObject(value) && !isIterator(value)) return undefined;
  if (fc.hasCloneMethod(value)) return fc.cloneIfNeeded(value);
  // A library's own copy knows of state that its keys do not show.
  const showsState = !isOpaque(value) && !isIterator(value) && ownKeys(value).length > 0;
  if (showsState && !hasAdapter(value)) return undefined;
  if (typeof methods.clone === 'function') return methods.clone();
  if ('BYTES_PER_ELEMENT' in value && typeof methods.slice === 'function') return methods.slice();
  if (showsState) return undefined;
  throw new TypeError(
    `ulpwise: each function needs its own copy of the arguments, and an instance of ` +
      `${printable(clip(classNameOf(value), 60))} cannot be copied. Give it a clone() method, or generate plain ` +
      `data and build it inside the functions.`,
  );
};

/** A copy of generated arguments. It throws for one that would have to be shared. */
export function copyOfArguments<Arguments>(args: Arguments): Arguments {
  return copyWith(copyArgument, args) as Arguments;
}

/** Its keys are copied, which is enough to show a change. Its items may need private fields, so the original gives them. */
function copyOfIterable(value: Iterable<unknown>, copy: Copy): object {
  if (isIterator(value) || Object.hasOwn(value, ITERATOR) || ownKeys(value).length === 0) return value;
  const fields = copy(propertiesOf(value)) as object;
  return inClassOf(value, Object.defineProperty(fields, ITERATOR, { value: () => value[ITERATOR]() }));
}

const copyResult: CopyWhole = (value, copy) => {
  // A registered adapter may know an object by its identity or its private fields, which no copy has.
  if (userAdapterFor(value) !== undefined) return value;
  // Only the elements are kept: the buffer may be the whole memory of a WebAssembly module.
  if (dtypeOfTypedArray(value) !== undefined) return copyOfTypedArray(value);
  if (isAtom(value)) return tagOf(value) === 'DataView' ? copyOfArguments(value) : copyOfAtom(value);
  if (!hasAdapter(value)) {
    const container = containerOf(value);
    if (container === iterable) return copyOfIterable(value as Iterable<unknown>, copy);
    return container === undefined || container === error ? value : undefined;
  }
  try {
    return copyOfArguments(value);
  } catch {
    // A disposed tensor, say. The walk will give the reason and the path.
    return value;
  }
};

/** A result as it is now, safe from a later call that writes to the same memory. What cannot be copied is shared. */
export function copyOfResult(result: unknown): unknown {
  return copyWith(copyResult, result);
}
