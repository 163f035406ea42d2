/** The numbers in `x` that a derivative is taken by, and copies of `x` with other numbers in their places. */
import { NamedParts } from '../adapters/named-parts.ts';
import { DEFAULT_POLICY } from '../precision/plan.ts';
import type { Policy } from '../precision/policy.ts';
import { INFINITY, isArray, isFinite, Map } from '../runtime/intrinsics.ts';
import { type Limit, pastLimit } from '../runtime/limits.ts';
import { formatPath, pathInWords, type Step } from '../runtime/path.ts';
import { clip, printable } from '../runtime/quote.ts';
import { isComplex, isScalar } from '../scalar/scalar.ts';
import { DTYPE_FACTS } from '../tensor/dtype.ts';
import { isStridedView, rowMajorView, type StridedView, viewOfTypedArray } from '../tensor/view.ts';
import { claimingAdapter } from '../value/adapted.ts';
import { array } from '../value/containers/array.ts';
import { object } from '../value/containers/object.ts';
import { classNameOf, isAtom } from '../value/kind.ts';
import { containerOf } from '../value/parts.ts';
import { Resolver } from '../value/resolver.ts';
import { isNamedParts } from '../value/sequence.ts';
import { copyOfTypedArray, structureOf } from '../value/structure.ts';

const VARIABLE_LIMIT: Limit = { most: 10_000, unit: 'numbers in x' };
const DEEPEST = 100;

/** Stands in a derivative for a part of `x` that is not moved. Anything may be received there, or nothing. */
export const NOT_MOVED: unique symbol = Symbol('not moved');

export interface Variable {
  readonly value: number;
  readonly dtype: 'float64' | 'float32';
}

/** `x`, or a part of it. */
export interface Input {
  readonly variables: readonly Variable[];
  /** A copy in the same classes. A part that is met on two paths becomes two, so that each can move alone. */
  copy(valueOf: (variable: Variable) => number): unknown;
  /** Plain data of the same shape. */
  shaped(entryFor: (variable: Variable) => unknown): unknown;
}

interface Place {
  readonly steps: readonly Step[];
  readonly policy: Policy;
  /** Counts down the variables that may still be found. */
  readonly budget: { left: number };
}

/** The part of a TensorFlow.js tensor that makes another. */
interface Buffered {
  bufferSync(): { values: unknown; toTensor(): unknown };
}

function cannotMove({ steps }: Place, reason: string): TypeError {
  return new TypeError(`ulpwise cannot move x at ${pathInWords(clip(formatPath(steps), 300))}: ${reason}`);
}

function cannotCopy(given: unknown, place: Place): TypeError {
  const name = printable(clip(classNameOf(given as object), 60));
  return cannotMove(
    place,
    `it cannot make an instance of ${name} with other numbers. Pass them in an array and build it inside f, or 'ignore' it.`,
  );
}

function checkHasNoPredicate(place: Place): Place {
  if (place.policy.predicate === undefined) return place;
  throw cannotMove(place, "a byPath function cannot allow for the uncertainty. Give it bounds, or 'ignore' it.");
}

function below(place: Place, step: Step, policy: Policy): Place {
  return checkHasNoPredicate({ ...place, steps: [...place.steps, step], policy });
}

function constant(copy: () => unknown): Input {
  return { variables: [], copy, shaped: () => NOT_MOVED };
}

/** `assemble` makes the plain container of the parts' derivatives. */
function composite(
  parts: readonly Input[],
  copy: Input['copy'],
  assemble = (entries: unknown[]): unknown => entries,
): Input {
  const variables = parts.flatMap((part) => part.variables);
  if (variables.length === 0) return constant(() => copy(({ value }) => value));
  return { variables, copy, shaped: (entryFor) => assemble(parts.map((part) => part.shaped(entryFor))) };
}

function numberInput(value: number, dtype: Variable['dtype'], place: Place): Input {
  if (place.policy.ignored || place.policy.state.role === 'size') return constant(() => value);
  if (!isFinite(value)) throw cannotMove(place, `it is ${value}. If it is no variable, 'ignore' it.`);
  if (--place.budget.left < 0) throw pastLimit(VARIABLE_LIMIT, "Check a smaller case, or 'ignore' a part of x.");
  const variable = { value, dtype };
  return { variables: [variable], copy: (valueOf) => valueOf(variable), shaped: (entryFor) => entryFor(variable) };
}

/** `wrap` gives a row-major copy of the tensor the class of the original. */
function tensorInput(view: StridedView, place: Place, wrap: (copy: StridedView) => unknown): Input {
  const { dtype } = view;
  if (DTYPE_FACTS[dtype].float === undefined) return constant(() => wrap(view.copy()));
  if (dtype !== 'float64' && dtype !== 'float32') throw cannotMove(place, `it is ${dtype}. Use float64 or float32.`);
  view.checkReadable();
  const elements: Input[] = [];
  const rowInput = (row: StridedView, at: Place): Input => {
    if (row.shape.length === 0) {
      elements.push(numberInput(row.at(0) as number, dtype, at));
      return elements.at(-1)!;
    }
    const rows = Array.from({ length: row.shape[0] }, (_, index) =>
      rowInput(row.row(index), below(at, index, at.policy.atIndex(index))),
    );
    return composite(rows, () => undefined);
  };
  const copy: Input['copy'] = (valueOf) => {
    const data = new DTYPE_FACTS[dtype].storage(elements.length);
    for (let at = 0; at < elements.length; at++) data[at] = elements[at].copy(valueOf) as number;
    return wrap(rowMajorView(dtype, view.shape, data));
  };
  return { ...rowInput(view, place), copy };
}

/** An array, a Map, or an object by its own keys: by all of them, or only by those that `holdsData`. */
function containerInput(value: object, place: Place, holdsData?: (key: Step) => boolean): Input {
  const container = holdsData ? object : containerOf(value);
  if (!container?.emptyCopy || container.members || container.inner) throw cannotCopy(value, place);
  const structure = structureOf(value, container, place.policy, new Resolver());
  const parts = structure.parts.map(({ value: part, role, hidden, step, policy }) =>
    role === 'key' || hidden || holdsData?.(step!) === false
      ? constant(() => part)
      : inputAt(part, below(place, step!, policy)),
  );
  const copy: Input['copy'] =
    isArray(value) && array.properties!(value) === undefined
      ? (valueOf) => value.map((_, at) => parts[at].copy(valueOf))
      : (valueOf) =>
          structure.copy(
            () => parts.map((part) => part.copy(valueOf)),
            (fill) => fill(),
          );
  return composite(parts, copy, (entries) => {
    if (isNamedParts(value)) return new NamedParts(value.names, entries);
    const result = container.entries ? new Map() : container.items ? [] : {};
    structure.parts.forEach(({ role, step, hidden }, at) => {
      // A collection's named property has no place in the derivative unless it moves.
      const hasPlace = entries[at] !== NOT_MOVED || role === 'item' || container.fields !== undefined;
      if (role === 'value') (result as Map<unknown, unknown>).set(structure.parts[at - 1].value, entries[at]);
      else if (role !== 'key' && !hidden && hasPlace)
        Object.defineProperty(result, step!, { value: entries[at], enumerable: true });
    });
    return result;
  });
}

/**
 * An instance of a library's class, which is copied by its own keys. To learn where each number of its view is stored,
 * the stored numbers are replaced by 1, 2, 3… in one copy, and read back through the view of that.
 */
function adaptedInput(given: object, view: unknown, place: Place): Input {
  if (isStridedView(view) && 'bufferSync' in given)
    return tensorInput(view, place, ({ data }) =>
      Object.assign((given as Buffered).bufferSync(), { values: data }).toTensor(),
    );
  const shown = inputAt(view, place);
  if (shown.variables.length === 0) return constant(() => given);
  const dataKeys: readonly Step[] | undefined = claimingAdapter(given)?.dataKeys;
  const holdsData = (key: Step): boolean => isNamedParts(view) || dataKeys?.includes(key) === true;
  const stored = containerInput(given, { ...place, policy: DEFAULT_POLICY, budget: { left: 2 ** 24 } }, holdsData);
  if (stored.variables.length === 0) throw cannotCopy(given, place);
  const serials = new Map(stored.variables.map((slot, at) => [slot, at + 1]));
  const numbered = new Resolver().resolve(stored.copy((slot) => serials.get(slot)!));
  const slots = inputAt(numbered, { ...place, budget: { left: INFINITY } }).variables.map(
    ({ value }) => stored.variables[value - 1],
  );
  const variableIn = new Map(slots.map((slot, at) => [slot, shown.variables[at]]));
  const showsStoredNumbers = shown.variables.every(({ value }, at) => slots[at]?.value === value);
  const sharesSlot = variableIn.size < slots.length;
  if (!showsStoredNumbers || sharesSlot) throw cannotCopy(given, place);
  return { ...shown, copy: (valueOf) => stored.copy((slot) => valueOf(variableIn.get(slot) ?? slot)) };
}

function inputAt(given: unknown, place: Place): Input {
  if (typeof given === 'number') return numberInput(given, 'float64', place);
  if (typeof given !== 'object' || given === null || place.policy.skipsAll || isAtom(given))
    return constant(() => given);
  if (place.steps.length > DEEPEST)
    throw cannotMove(place, `it is on a cycle, or over ${DEEPEST} levels deep. 'ignore' it.`);
  const view = new Resolver().resolve(given);
  if (isComplex(view)) throw cannotMove(place, 'it is complex. Pass its two parts as real numbers.');
  if (isScalar(view) && typeof view !== 'number') return constant(() => given);
  const typed = viewOfTypedArray(given);
  if (typed !== undefined) {
    return tensorInput(typed, place, ({ data }) => {
      const copy = copyOfTypedArray(given as Float64Array);
      copy.set(data as Float64Array);
      return copy;
    });
  }
  if (view !== given) return adaptedInput(given, view, place);
  return isStridedView(view) ? tensorInput(view, place, (copy) => copy) : containerInput(given, place);
}

/** Takes `x` apart. It throws for a number that cannot be moved, and if there is none to move. */
export function inputOf(x: unknown, policy: Policy): Input {
  const input = inputAt(x, checkHasNoPredicate({ steps: [], policy, budget: { left: VARIABLE_LIMIT.most } }));
  if (input.variables.length > 0) return input;
  throw new TypeError(
    "ulpwise: x holds no float to move. Integer arrays, bigints and what is under 'ignore' stay as they are.",
  );
}
