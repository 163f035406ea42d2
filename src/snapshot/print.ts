/**
 * From any value that the walk knows to its stored text, in format version 1. The text is the same on every machine, and
 * makes small diffs:
 *
 * - Keys are sorted by UTF-16 code unit, symbols last. A Map is sorted by its keys, unless one of them is an object. A Set
 *   keeps its order.
 * - A float that is not whole has the fewest digits that read back as the same value in its dtype.
 * - Control characters, line separators and lone surrogates in strings are escaped, so converting a file's line ends
 *   changes no value.
 */
import { DEFAULT_POLICY } from '../precision/plan.ts';
import type { Policy } from '../precision/policy.ts';
import { preview } from '../report/wording/preview.ts';
import { Map, toText } from '../runtime/intrinsics.ts';
import { DEPTH_LIMIT, tooDeep } from '../runtime/limits.ts';
import type { Step } from '../runtime/path.ts';
import { quote } from '../runtime/quote.ts';
import { locate } from '../runtime/refusal.ts';
import { isComplex } from '../scalar/scalar.ts';
import { isStored } from '../tensor/elements.ts';
import { indexAt } from '../tensor/layout.ts';
import type { Sparse } from '../tensor/sparse.ts';
import type { StridedView } from '../tensor/view.ts';
import type { Container, Part } from '../value/containers/container.ts';
import { type Kind, kindOf, ownKeys } from '../value/kind.ts';
import { CONTAINERS, contentsOf, policiesOf } from '../value/parts.ts';
import { isHidden } from '../value/pattern-matches.ts';
import { opaqueRefusal, type Resolver } from '../value/resolver.ts';
import { descend, type Descent } from './descend.ts';
import { cannotStore } from './faults.ts';
import {
  checkContainerCount,
  checkValueCount,
  fields,
  fill,
  type Group,
  layOut,
  list,
  type Piece,
  prefixed,
  run,
} from './layout.ts';
import { elementText, keyText, primitiveText, wholeObjectText } from './leaf-text.ts';
import { holdsExactly, isElementType } from './tensor-elements.ts';

/** A shared part that is longer than this is written once, under a label. A shorter one reads better repeated. */
const LONGEST_REPEAT = 120;

/** The kinds that a parser can make only once it has their parts, so that no cycle can lead back to them. */
const CANNOT_HOLD_ITSELF: readonly Kind[] = ['tensor', 'sparse', 'parts', 'quantity'];

/** An object that has been met. `piece` is missing while its parts are being printed. */
interface Visit {
  readonly kind: Kind;
  readonly holder: Group;
  piece: Piece | undefined;
}

function isObject(value: unknown): value is object {
  return typeof value === 'object' && value !== null;
}

/** An order of primitives that no locale or engine changes: by type, then numbers by size and text by code unit. */
function inKeyOrder(a: unknown, b: unknown): number {
  const rank = (key: unknown): unknown => {
    if (typeof key !== 'number' && typeof key !== 'bigint') return toText(key);
    return key === key ? key : Infinity;
  };
  const [x, y] = (typeof a === typeof b ? [rank(a), rank(b)] : [typeof a, typeof b]) as string[];
  return x < y ? -1 : x > y ? 1 : 0;
}

type PolicyAt = (step: Step) => Policy;

/** What stands before the fields, the items or the one part of a container. */
function headOf(value: object, kind: Kind, container: Container): string {
  const type = container.typeName?.(value);
  if (container.inner) return `Quantity(${quote(type!)}) `;
  if (!container.fields) return type === undefined ? '' : 'Iterable ';
  if (kind === 'error' || kind === 'parts') return kind === 'error' ? 'Error ' : 'Parts ';
  return type === 'Object' ? '' : `Object(${quote(type!)}) `;
}

class Printer {
  readonly steps: Step[] = [];
  /** By policy, since a part that is shared may be ignored in places on one route and not on another. */
  private readonly visits = new Map<Policy, Map<object, Visit>>();
  private depth = 0;
  private values = 0;
  private containers = 0;

  constructor(private readonly resolver: Resolver) {}

  *value(given: unknown, policy: Policy): Descent<Piece> {
    if (this.ignores(given, policy)) return 'ignored';
    if (!isObject(given)) return primitiveText(given) ?? this.refuse(given);
    let visits = this.visits.get(policy);
    if (visits === undefined) this.visits.set(policy, (visits = new Map()));
    const known = visits.get(given);
    if (known !== undefined) return this.again(known);
    const value = this.resolver.resolve(given);
    if (!isObject(value)) return primitiveText(value) ?? this.refuse(value);
    if (++this.depth > DEPTH_LIMIT.most) throw tooDeep();
    checkContainerCount(++this.containers);
    const visit: Visit = { kind: kindOf(value), holder: run(), piece: undefined };
    visits.set(given, visit);
    const piece: Piece = yield* this.object(value, visit.kind, policy);
    this.depth--;
    const mayBeLabelled = visit.holder.labelled || piece.length > LONGEST_REPEAT;
    if (mayBeLabelled) fill(visit.holder, piece);
    return (visit.piece = mayBeLabelled ? visit.holder : piece);
  }

  private again({ kind, holder, piece }: Visit): Piece {
    if (piece === undefined && CANNOT_HOLD_ITSELF.includes(kind))
      throw cannotStore(this.steps, `a ${kind} holds itself.`);
    holder.labelled = true;
    return piece ?? holder;
  }

  private *object(value: object, kind: Kind, policy: Policy): Descent<Piece> {
    if (kind === 'tensor') return yield* this.tensor(value as StridedView);
    if (kind === 'sparse') return yield* this.sparse(value as Sparse);
    if (kind === 'opaque') throw opaqueRefusal(value);
    const container = CONTAINERS[kind];
    if (container === undefined) return (kind === 'matcher' ? undefined : wholeObjectText(value)) ?? this.refuse(value);
    const head = headOf(value, kind, container);
    const policyAt = policiesOf(container, value, policy, container.items !== undefined);
    if (container.inner) return prefixed(head, yield this.value(container.inner(value), policy));
    if (container.fields) return yield* this.fields(container.fields(value), policyAt, head, kind !== 'parts');
    let contents: Piece;
    if (container.entries) contents = yield* this.entries([...contentsOf(value, policy, this.resolver)]);
    else if (container.members) contents = yield* this.members(container.members(value), policyAt);
    else contents = yield* this.items(container.items!(value, this.resolver) as unknown[], policyAt, head);
    const named = container.properties?.(value);
    if (named === undefined || ownKeys(named).length === 0) return contents;
    return run(contents, yield* this.fields(named, (key) => policy.atKey(key), ' with ', true));
  }

  private *child(step: Step, given: unknown, policy: Policy): Descent<Piece> {
    this.steps.push(step);
    const piece: Piece = yield this.value(given, policy);
    this.steps.pop();
    return piece;
  }

  private *items(items: readonly unknown[], policyAt: PolicyAt, head: string): Descent<Piece> {
    this.count(items.length);
    const pieces: Piece[] = [];
    for (let index = 0; index < items.length; index++) {
      const item = items[index];
      const below = policyAt(index);
      if (typeof item === 'number' && !below.ignored) pieces.push(primitiveText(item)!);
      else pieces.push(index in items ? yield* this.child(index, item, below) : 'hole');
    }
    return list(pieces, head);
  }

  private *fields(owner: object, policyAt: PolicyAt, head: string, sorted: boolean): Descent<Piece> {
    const keys = sorted ? ownKeys(owner).toSorted(inKeyOrder) : ownKeys(owner);
    this.count(keys.length);
    const entries: Piece[] = [];
    for (const key of keys) {
      const [text, item, below] = [keyText(key), (owner as Record<PropertyKey, unknown>)[key], policyAt(key)];
      if (text !== undefined) entries.push(prefixed(`${text}: `, yield* this.child(key, item, below)));
      else if (!this.ignores(item, below)) this.refuse(key, key);
    }
    return fields(entries, head);
  }

  /** A member of a Set or a key of a Map. Two objects must not become one by standing for the same primitive. */
  private *member(step: Step, given: unknown, policy: Policy): Descent<Piece> {
    const piece = yield* this.child(step, given, policy);
    const isAdapted =
      isObject(given) && typeof piece === 'string' && piece !== 'ignored' && !isObject(this.resolver.resolve(given));
    return isAdapted ? `Adapted(${piece})` : piece;
  }

  private *members(members: readonly unknown[], policyAt: PolicyAt): Descent<Piece> {
    this.count(members.length);
    const pieces: Piece[] = [];
    for (const [place, member] of members.entries()) pieces.push(yield* this.member(place, member, policyAt(place)));
    return list(pieces, 'Set ');
  }

  /** `parts` are keys and values in turn. */
  private *entries(parts: readonly Part[]): Descent<Piece> {
    this.count(parts.length / 2);
    const pairs = parts.flatMap((part, at) => (part.role === 'key' ? [[part, parts[at + 1]]] : []));
    // The path to an entry with an object for its key is its place, so such a Map keeps its order.
    if (!pairs.some(([key]) => isObject(key.value))) pairs.sort(([a], [b]) => inKeyOrder(a.value, b.value));
    const entries: Piece[] = [];
    for (const [key, { value, step, policy }] of pairs) {
      if (typeof key.value === 'symbol' && primitiveText(key.value) === undefined && this.ignores(value, policy))
        continue;
      const [left, right] = [yield* this.member(step!, key.value, key.policy), yield* this.child(step!, value, policy)];
      entries.push(typeof left === 'string' ? prefixed(`${left} => `, right) : run(left, ' => ', right));
    }
    return fields(entries, 'Map ');
  }

  private *sparse({ shape, cells, filler }: Sparse): Descent<Piece> {
    this.count(cells.size);
    const entries: Piece[] = [];
    for (const index of [...cells.keys()].sort((a, b) => a - b)) {
      entries.push(prefixed(`${index}: `, yield* this.child(index, cells.get(index), DEFAULT_POLICY)));
    }
    entries.push(prefixed('else: ', yield this.value(filler, DEFAULT_POLICY)));
    return fields(entries, `Sparse(${shape.join(', ')}) `);
  }

  private *tensor(view: StridedView): Descent<Piece> {
    const { dtype, shape, size } = view;
    view.checkReadable();
    this.count(size);
    const elements = Array.from({ length: size }, (_, position) => view.at(position));
    // An object may stand for any number, by way of an adapter.
    const isForeign = (each: unknown): boolean => (isElementType(each) ? !holdsExactly(dtype, each) : isObject(each));
    const isLoose = !isStored(view.data) && elements.some(isForeign);
    const head = `${dtype}(${shape.join(', ')}) ${isLoose ? 'loose ' : ''}`;
    if (size === 0) return `${head}[]`;
    let level: Piece[] = [];
    for (const element of elements) {
      if (typeof element === 'number' || typeof element === 'bigint' || isComplex(element)) {
        level.push(elementText(element, isLoose ? 'float64' : dtype));
      } else if (typeof element === 'boolean') level.push(toText(element));
      else level.push(yield* this.element(indexAt(shape, level.length), element));
    }
    if (shape.length >= DEPTH_LIMIT.most - this.depth) throw tooDeep();
    for (const length of shape.toReversed()) {
      const items = level;
      checkContainerCount((this.containers += items.length / length));
      level = Array.from({ length: items.length / length }, (_, row) =>
        list(items.slice(row * length, (row + 1) * length)),
      );
    }
    return prefixed(head, level[0]);
  }

  /** What a tensor holds in place of a number, such as `null`. */
  private *element(index: readonly number[], given: unknown): Descent<Piece> {
    const above = this.steps.length;
    for (const step of index.slice(0, -1)) this.steps.push(step);
    const piece = yield* this.child(index.at(-1) ?? 0, given, DEFAULT_POLICY);
    this.steps.length = above;
    return piece;
  }

  private ignores(value: unknown, policy: Policy): boolean {
    return policy.skipped && isHidden(value, policy, this.resolver);
  }

  private count(values: number): void {
    checkValueCount((this.values += values));
  }

  private refuse(value: unknown, ...below: Step[]): never {
    const reason = typeof value === 'symbol' ? 'is not from Symbol.for(), so no later run can make it' : 'is not data';
    throw cannotStore(
      [...this.steps, ...below],
      `${preview(value)} ${reason}. Leave it out, or give its path 'ignore' in byPath.`,
    );
  }
}

/**
 * The stored text of a value. What `policy` ignores is not read, and stands as the word `ignored`. Iterables are
 * consumed through `resolver`, so it must be the one that compares the value.
 */
export function printSnapshot(value: unknown, policy: Policy, resolver: Resolver): string {
  const printer = new Printer(resolver);
  try {
    return layOut(descend(printer.value(value, policy)));
  } catch (error) {
    throw locate(error, () => printer.steps);
  }
}
