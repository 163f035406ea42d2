/** From stored text to a value that the walk knows. Nothing in the text is ever run. */
import { NamedParts } from '../adapters/named-parts.ts';
import { Quantity } from '../adapters/quantity.ts';
import { isFinite, ITERATOR, keys, Map, Set, toNumber } from '../runtime/intrinsics.ts';
import { isComplex, isFiniteScalar } from '../scalar/scalar.ts';
import { type DType, DTYPES } from '../tensor/dtype.ts';
import { sameShape, shapeText, sizeOf } from '../tensor/layout.ts';
import { Sparse } from '../tensor/sparse.ts';
import type { StridedView } from '../tensor/view.ts';
import { isIndex } from '../value/containers/array.ts';
import { isSparse } from '../value/sequence.ts';
import { descend, type Descent } from './descend.ts';
import { damage } from './faults.ts';
import { key, NAME, NONE, primitive, stringArgument, WHOLE_NUMBER, wholeObject } from './parse-leaf.ts';
import { Scanner } from './scanner.ts';
import { asElement, flattened, isElementType, tensorOf } from './tensor-elements.ts';

/** A text in a later format starts with its number. Format 1 is written without. */
const VERSION_LINE = /#format \d{1,9}/y;

const HOLE = /hole(?![\w$])/y;

/** Tells the label in front of a container, if there is one, what it stands for, before the parts are read. */
type Announce = <Container extends object>(container: Container) => Container;

function unlabelled<Container>(container: Container): Container {
  return container;
}

/** An iterator, which the walk does not take for an array. Unlike the one that was stored, it can be read again. */
function iteratorOf(items: readonly unknown[]): object {
  let position = 0;
  const next = (): IteratorResult<unknown> => ({ done: position >= items.length, value: items[position++] });
  return Object.create({ next, [ITERATOR]: () => items.values() }) as object;
}

/** A literal among the elements of a tensor, rounded to the dtype. Gives `undefined` if the dtype has no such value. */
function rounded(dtype: DType, literal: unknown): unknown {
  const element = asElement(dtype, literal);
  if (typeof element !== typeof literal) return undefined;
  if (isComplex(element))
    return isComplex(literal) && isFiniteScalar(element) === isFiniteScalar(literal) ? element : undefined;
  return isFinite(element) === isFinite(literal) ? element : undefined;
}

class Parser {
  private readonly labels = new Map<string, unknown>();

  constructor(private readonly scanner: Scanner) {}

  *value(): Descent<unknown> {
    const { scanner } = this;
    const simple = primitive(scanner);
    if (simple !== NONE) return simple;
    const { at } = scanner;
    if (scanner.take('*')) {
      const label = this.label();
      if (!this.labels.has(label)) throw scanner.fault(`*${label} refers to nothing before it`, at);
      return this.labels.get(label);
    }
    let announce: Announce = unlabelled;
    if (scanner.take('&')) {
      const label = this.label();
      if (this.labels.has(label)) throw scanner.fault(`the label &${label} is given twice`, at);
      announce = (container) => (this.labels.set(label, container), container);
    }
    scanner.enter();
    const value: object = yield this.object(announce);
    scanner.leave();
    return announce(value);
  }

  private label(): string {
    const label = this.scanner.match(WHOLE_NUMBER);
    if (label === undefined || label.length > 15) throw this.scanner.unexpected('the number of a label');
    return label;
  }

  private *object(announce: Announce): Descent<unknown> {
    const { scanner } = this;
    if (scanner.peek() === '{') return yield* this.fields(announce({}));
    if (scanner.peek() === '[') return yield* this.named(yield* this.items(announce([]), true));
    const { at } = scanner;
    const name = scanner.match(NAME);
    if (name === undefined) throw scanner.unexpected('a value');
    if (DTYPES.includes(name as DType)) return yield* this.tensor(name as DType, at);
    switch (name) {
      case 'Object': {
        const tagged = Object.create({ [Symbol.toStringTag]: stringArgument(scanner) }) as object;
        return yield* this.fields(announce(tagged));
      }
      case 'Error':
        return yield* this.fields(announce(new Error()));
      case 'Map':
        return yield* this.named(yield* this.entries(announce(new Map())));
      case 'Set': {
        const set = announce(new Set());
        const members = yield* this.items([], false);
        for (const member of members) set.add(member);
        if (set.size < members.length) throw scanner.fault('a Set has a member twice', at);
        return yield* this.named(set);
      }
      case 'Iterable': {
        const items: unknown[] = [];
        const iterable = announce(iteratorOf(items));
        yield* this.items(items, false);
        return yield* this.named(iterable);
      }
      case 'Parts': {
        const parts: Record<string, unknown> = yield* this.fields({});
        return new NamedParts(keys(parts), Object.values(parts));
      }
      case 'Quantity': {
        const unit = stringArgument(scanner);
        return new Quantity(yield this.value(), unit);
      }
      case 'Sparse':
        return yield* this.sparse(at);
      default:
        return wholeObject(scanner, name, at);
    }
  }

  /** Whether another item follows in a list. A comma may stand after the last. */
  private more(close: string, isFirst: boolean): boolean {
    return (isFirst || this.scanner.continues(close)) && !this.scanner.take(close);
  }

  private *items(items: unknown[], withHoles: boolean): Descent<unknown[]> {
    const { scanner } = this;
    scanner.expect('[');
    while (this.more(']', items.length === 0)) {
      const simple = primitive(scanner);
      if (simple !== NONE) items.push(simple);
      else if (withHoles && scanner.match(HOLE) !== undefined) items.length++;
      else items.push(yield this.value());
    }
    return items;
  }

  private *fields<Owner extends object>(owner: Owner, refuses?: (name: string) => boolean): Descent<Owner> {
    const { scanner } = this;
    scanner.expect('{');
    for (let isFirst = true; this.more('}', isFirst); isFirst = false) {
      const { at } = scanner;
      const name = key(scanner);
      if (typeof name === 'string' && refuses?.(name) === true) throw scanner.fault('an index is no name', at);
      scanner.expect(':');
      scanner.addField(owner, name, yield this.value(), at);
    }
    return owner;
  }

  /** The properties that a collection has beside its items. */
  private *named(collection: object): Descent<object> {
    if (!this.scanner.take('with')) return collection;
    return yield* this.fields(collection, Array.isArray(collection) ? isIndex : undefined);
  }

  private *entries(map: Map<unknown, unknown>): Descent<object> {
    const { scanner } = this;
    scanner.expect('{');
    while (this.more('}', map.size === 0)) {
      const { at } = scanner;
      const entryKey: unknown = yield this.value();
      if (map.has(entryKey)) throw scanner.fault('a Map has a key twice', at);
      scanner.expect('=>');
      map.set(entryKey, yield this.value());
    }
    return map;
  }

  private size(what: string): number {
    const size = toNumber(this.scanner.match(WHOLE_NUMBER));
    if (!Number.isSafeInteger(size)) throw this.scanner.unexpected(what);
    return size;
  }

  private shape(): number[] {
    const shape: number[] = [];
    this.scanner.expect('(');
    while (this.more(')', shape.length === 0)) shape.push(this.size('the size of an axis'));
    return shape;
  }

  private *tensor(dtype: DType, at: number): Descent<StridedView> {
    const { scanner } = this;
    const shape = this.shape();
    const isLoose = scanner.take('loose');
    const start = scanner.at;
    const body: unknown = yield this.value();
    // Each element takes a character at least. This keeps rows that are references from multiplying.
    const elements = sizeOf(shape) <= scanner.at - start ? flattened(body, shape) : undefined;
    if (elements === undefined) throw scanner.fault(`the elements do not have the shape ${shapeText(shape)}`, at);
    for (let position = 0; !isLoose && position < elements.length; position++) {
      if (!isElementType(elements[position])) continue;
      elements[position] = rounded(dtype, elements[position]);
      if (elements[position] === undefined) throw scanner.fault(`element ${position} is no value of ${dtype}`, at);
    }
    return tensorOf(dtype, shape, elements);
  }

  private *sparse(at: number): Descent<Sparse> {
    const { scanner } = this;
    const shape = this.shape();
    const cells = new Map<number, unknown>();
    scanner.expect('{');
    while (!scanner.take('else')) {
      const index = this.size('an index or "else"');
      if (cells.has(index) || !(index < shape[0])) throw scanner.fault(`the index ${index} is repeated or too large`);
      scanner.expect(':');
      cells.set(index, yield this.value());
      scanner.expect(',');
    }
    scanner.expect(':');
    const filler: unknown = yield this.value();
    scanner.take(',');
    scanner.expect('}');
    const rowShape = shape.slice(1);
    const fits = (row: unknown): boolean => isSparse(row) && sameShape(row.shape, rowShape);
    if (shape.length === 0 || (shape.length > 1 && ![filler, ...cells.values()].every(fits))) {
      throw scanner.fault(`the rows do not have the shape ${shapeText(shape)}`, at);
    }
    return new Sparse(shape, cells, filler);
  }
}

/** The value that a stored text stands for. It throws a `SyntaxError` with the place of any damage. */
export function parseSnapshot(text: string): unknown {
  const scanner = new Scanner(text);
  const version = scanner.match(VERSION_LINE)?.slice(1);
  if (version !== undefined && version !== 'format 1') {
    throw damage(`it is in ${version}, and this release reads format 1. Upgrade ulpwise.`);
  }
  const value = descend(new Parser(scanner).value());
  scanner.expectEnd();
  return value;
}
