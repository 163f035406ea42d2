/** From any value that the walk knows to its stored text, in format version 1. */
import type { NamedParts } from '../adapters/named-parts.ts';
import type { Quantity } from '../adapters/quantity.ts';
import { isHidden } from '../compare/reach.ts';
import type { Policy } from '../precision/policy.ts';
import { preview } from '../report/preview.ts';
import { isArray, Map, tagOf, toText } from '../runtime/intrinsics.ts';
import { DEPTH_LIMIT, tooDeep } from '../runtime/limits.ts';
import type { Step } from '../runtime/path.ts';
import { quote } from '../runtime/quote.ts';
import { locate } from '../runtime/refusal.ts';
import { isComplex } from '../scalar/scalar.ts';
import { isStored } from '../tensor/elements.ts';
import { indexAt } from '../tensor/layout.ts';
import type { Sparse } from '../tensor/sparse.ts';
import type { StridedView } from '../tensor/view.ts';
import { errorFields, extraFields, mapStep } from '../value/children.ts';
import { type Kind, kindOf, ownKeys } from '../value/kind.ts';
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

/** The kinds that a parser can make before it has their parts, and that a cycle can therefore lead back to. */
const CAN_HOLD_ITSELF: readonly Kind[] = ['array', 'object', 'map', 'set', 'error', 'iterable'];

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
  const rank = (key: unknown): unknown =>
    typeof key === 'number' && key !== key
      ? Infinity
      : typeof key === 'number' || typeof key === 'bigint'
        ? key
        : toText(key);
  const [x, y] = (typeof a === typeof b ? [rank(a), rank(b)] : [typeof a, typeof b]) as string[];
  return x < y ? -1 : x > y ? 1 : 0;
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
    if (piece === undefined && !CAN_HOLD_ITSELF.includes(kind))
      throw cannotStore(this.steps, `a ${kind} holds itself.`);
    holder.labelled = true;
    return piece ?? holder;
  }

  private *object(value: object, kind: Kind, policy: Policy): Descent<Piece> {
    if (kind === 'object') {
      return yield* this.fields(value, policy, tagOf(value) === 'Object' ? '' : `Object(${quote(tagOf(value))}) `);
    }
    if (kind === 'error') return yield* this.fields(errorFields(value), policy, 'Error ');
    if (kind === 'tensor') return yield* this.tensor(value as StridedView, policy.pathless());
    if (kind === 'sparse') return yield* this.sparse(value as Sparse, policy.pathless());
    if (kind === 'parts') return yield* this.parts(value as NamedParts, policy);
    if (kind === 'quantity') {
      const quantity = value as Quantity;
      return prefixed(`Quantity(${quote(quantity.unit)}) `, yield this.value(quantity.value, policy));
    }
    if (kind === 'atom' || kind === 'complex' || kind === 'exact') return wholeObjectText(value) ?? this.refuse(value);
    if (kind === 'opaque') throw opaqueRefusal(value);
    if (kind === 'matcher') this.refuse(value);
    let items: Piece;
    if (kind === 'map') items = yield* this.map(value as ReadonlyMap<unknown, unknown>, policy);
    else if (kind === 'set') items = yield* this.set(value as ReadonlySet<unknown>, policy);
    else if (isArray(value)) items = yield* this.items(value, policy, '');
    else items = yield* this.items(this.resolver.itemsOf(value), policy, 'Iterable ');
    const named = extraFields(value, kind);
    if (named === undefined || ownKeys(named).length === 0) return items;
    return run(items, yield* this.fields(named, policy, ' with '));
  }

  private *child(step: Step, given: unknown, policy: Policy): Descent<Piece> {
    this.steps.push(step);
    const piece: Piece = yield this.value(given, policy);
    this.steps.pop();
    return piece;
  }

  private *items(items: readonly unknown[], policy: Policy, head: string): Descent<Piece> {
    this.count(items.length);
    const pieces: Piece[] = [];
    for (let index = 0; index < items.length; index++) {
      const item = items[index];
      const below = policy.atIndex(index);
      if (typeof item === 'number' && !below.ignored) pieces.push(primitiveText(item)!);
      else pieces.push(index in items ? yield* this.child(index, item, below) : 'hole');
    }
    return list(pieces, head);
  }

  private *fields(owner: object, policy: Policy, head: string): Descent<Piece> {
    const keys = ownKeys(owner).toSorted(inKeyOrder);
    this.count(keys.length);
    const entries: Piece[] = [];
    for (const key of keys) {
      const [text, item, below] = [keyText(key), (owner as Record<PropertyKey, unknown>)[key], policy.atKey(key)];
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

  private *set(set: ReadonlySet<unknown>, policy: Policy): Descent<Piece> {
    this.count(set.size);
    const members: Piece[] = [];
    for (const member of set) members.push(yield* this.member(members.length, member, policy.atKey(members.length)));
    return list(members, 'Set ');
  }

  private *map(map: ReadonlyMap<unknown, unknown>, policy: Policy): Descent<Piece> {
    this.count(map.size);
    const pairs = [...map];
    const keyPolicy = policy.pathless();
    // The path to an entry with an object for its key is its place, so such a Map keeps its order.
    if (!pairs.some(([key]) => isObject(key))) pairs.sort(([a], [b]) => inKeyOrder(a, b));
    const entries: Piece[] = [];
    for (const [key, item] of pairs) {
      const step = mapStep(key, entries.length);
      const below = policy.atKey(step);
      if (typeof key === 'symbol' && primitiveText(key) === undefined && this.ignores(item, below)) continue;
      const [left, right] = [yield* this.member(step, key, keyPolicy), yield* this.child(step, item, below)];
      entries.push(typeof left === 'string' ? prefixed(`${left} => `, right) : run(left, ' => ', right));
    }
    return fields(entries, 'Map ');
  }

  private *parts({ names, values }: NamedParts, policy: Policy): Descent<Piece> {
    const entries: Piece[] = [];
    for (const [index, name] of names.entries()) {
      entries.push(prefixed(`${keyText(name)}: `, yield* this.child(name, values[index], policy.atPart(index, name))));
    }
    return fields(entries, 'Parts ');
  }

  private *sparse({ shape, cells, filler }: Sparse, policy: Policy): Descent<Piece> {
    this.count(cells.size);
    const entries: Piece[] = [];
    for (const index of [...cells.keys()].sort((a, b) => a - b)) {
      entries.push(prefixed(`${index}: `, yield* this.child(index, cells.get(index), policy)));
    }
    entries.push(prefixed('else: ', yield this.value(filler, policy)));
    return fields(entries, `Sparse(${shape.join(', ')}) `);
  }

  private *tensor(view: StridedView, policy: Policy): Descent<Piece> {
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
      else level.push(yield* this.element(indexAt(shape, level.length), element, policy));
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
  private *element(index: readonly number[], given: unknown, policy: Policy): Descent<Piece> {
    const above = this.steps.length;
    for (const step of index.slice(0, -1)) this.steps.push(step);
    const piece = yield* this.child(index.at(-1) ?? 0, given, policy);
    this.steps.length = above;
    return piece;
  }

  private ignores(value: unknown, policy: Policy): boolean {
    return policy.ignored && policy.predicate === undefined && isHidden(value, policy, this.resolver);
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
