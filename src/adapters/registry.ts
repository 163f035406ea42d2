import { getPrototypeOf } from '../runtime/intrinsics.ts';
import { showArgument } from '../runtime/quote.ts';
import { isRefusal, refusal } from '../runtime/refusal.ts';
import { sharedState } from '../runtime/shared-state.ts';
import { untilFileEnds } from '../runtime/test-file.ts';
import type { Adapter, BuiltInAdapter } from './adapter.ts';
import { BUILT_IN_ADAPTERS } from './built-in.ts';
import { inherits } from './recognise.ts';

/** One entry for each call of `registerAdapter`, the latest first. */
const registry = sharedState('adapters.1', () => ({ entries: [] as readonly { adapter: Adapter }[] }));

/**
 * Teaches every matcher and helper a type. The latest adapter is asked first, and all come before the built-in ones.
 *
 * @returns A function that removes the adapter again.
 */
export function registerAdapter<Value = any>(adapter: Adapter<Value>): () => void {
  for (const [key, type] of Object.entries({ name: 'string', test: 'function', view: 'function' })) {
    const given: unknown = (adapter as Adapter | undefined)?.[key as keyof Adapter];
    if (typeof given !== type) {
      throw new TypeError(`ulpwise: an adapter's ${key} must be a ${type}, got ${showArgument(given)}.`);
    }
  }
  const entry = { adapter };
  registry.entries = [entry, ...registry.entries];
  return untilFileEnds(registerAdapter, () => {
    registry.entries = registry.entries.filter((other) => other !== entry);
  });
}

export function hasUserAdapters(): boolean {
  return registry.entries.length > 0;
}

function failed(adapter: Adapter | BuiltInAdapter, error: unknown): unknown {
  if (isRefusal(error)) return error;
  const reason = String((error as Error | undefined)?.message ?? error);
  // One of ulpwise's own limits keeps its class and its words.
  if (reason.startsWith('ulpwise: past the limit')) return error;
  return refusal(`the ${adapter.name} adapter failed: ${reason.replace(/^ulpwise: /, '')}`, error);
}

function claims(adapter: Adapter | BuiltInAdapter, value: object): boolean {
  try {
    return adapter.test === undefined || adapter.test(value);
  } catch (error) {
    throw failed(adapter, error);
  }
}

/** The registered adapter that claims a value. */
export function userAdapterFor(value: object): Adapter | undefined {
  for (const { adapter } of registry.entries) if (claims(adapter, value)) return adapter;
  return undefined;
}

/** By prototype, the built-in adapters whose members it has. For nearly every class of the user's, that is none. */
const candidatesOf = new WeakMap<object, readonly BuiltInAdapter[]>();

function adaptersInheritedBy(value: object): readonly BuiltInAdapter[] {
  return BUILT_IN_ADAPTERS.filter(({ members }) => inherits(value, members));
}

/** The built-in adapter that claims an instance of a class. */
export function builtInAdapterFor(value: object): BuiltInAdapter | undefined {
  const prototype: object = getPrototypeOf(value);
  let candidates = candidatesOf.get(prototype);
  if (candidates === undefined) candidatesOf.set(prototype, (candidates = adaptersInheritedBy(value)));
  for (const adapter of candidates) if (claims(adapter, value)) return adapter;
  return undefined;
}

/** What an adapter sees in a value. A view of `undefined` is refused: any two values of the type would match. */
export function viewThrough(adapter: Adapter | BuiltInAdapter, value: object): unknown {
  let view: unknown;
  try {
    view = adapter.view(value);
  } catch (error) {
    throw failed(adapter, error);
  }
  if (view === undefined)
    throw refusal(`the ${adapter.name} adapter's view() returned undefined. Return what to compare.`);
  return view;
}
