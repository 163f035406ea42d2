/** Short renderings of users' values. They run no getter, follow no cycle and have a bounded length. */
import type { Quantity } from '../adapters/quantity.ts';
import { isPlainObject, tagOf } from '../runtime/intrinsics.ts';
import { formatPath } from '../runtime/path.ts';
import { clip, printable, showArgument } from '../runtime/quote.ts';
import { isScalar, scalarText } from '../scalar/scalar.ts';
import { shapeText } from '../tensor/layout.ts';
import type { Sparse } from '../tensor/sparse.ts';
import type { StridedView } from '../tensor/view.ts';
import { bytesOf, contentOf } from '../value/atom.ts';
import type { Container } from '../value/containers/container.ts';
import { classNameOf, isDomNode, kindOf, ownKeys, type Kind } from '../value/kind.ts';
import { CONTAINERS } from '../value/parts.ts';
import { hasAdapter, Resolver } from '../value/resolver.ts';
import { isNamedParts } from '../value/sequence.ts';

const WIDEST_PREVIEW = 100;
const MOST_ITEMS = 6;

function listed(items: Iterable<unknown>, count: number, show: (item: any) => string): string {
  const shown: string[] = [];
  for (const item of items) if (shown.push(show(item)) === MOST_ITEMS) break;
  return shown.join(', ') + (count > shown.length ? `, … ${count - shown.length} more` : '');
}

function fieldsText(owner: object, depth: number): string {
  const names = ownKeys(owner);
  const field = (name: string | symbol): string => {
    const property = Object.getOwnPropertyDescriptor(owner, name)!;
    return `${clip(formatPath([name]).replace(/^\[(".*")\]$/, '$1'), 30)}: ${'value' in property ? render(property.value, depth + 1) : '(getter)'}`;
  };
  return names.length === 0 ? '{}' : `{ ${listed(names, names.length, field)} }`;
}

function atomText(atom: object): string {
  const bytes = bytesOf(atom);
  if (bytes !== undefined) return `${tagOf(atom)} [${listed(bytes, bytes.length, String)}]`;
  if (isDomNode(atom)) return `<${atom.nodeName.toLowerCase()}>`;
  const content = contentOf(atom);
  if (tagOf(atom) === 'Date') return Number.isNaN(content) ? 'Invalid Date' : (atom as Date).toISOString();
  return tagOf(atom) === 'RegExp' ? String(content) : `${tagOf(atom)}(${showArgument(content)})`;
}

function matcherText(
  matcher: {
    toAsymmetricMatcher?(): string;
    jasmineToString?(show: (value: unknown) => string): string;
    toString(): string;
    sample?: unknown;
  },
  depth: number,
): string {
  if (matcher.jasmineToString !== undefined) return matcher.jasmineToString((value) => render(value, depth + 1));
  const name = matcher.toAsymmetricMatcher?.() ?? matcher.toString();
  if (name.startsWith('[object')) return 'an asymmetric matcher';
  return matcher.toAsymmetricMatcher !== undefined || matcher.sample === undefined
    ? name
    : `${name} ${render(matcher.sample, depth)}`;
}

function containerText(value: object, { fields, members, entries }: Container, depth: number): string {
  const item = (each: unknown): string => render(each, depth + 1);
  if (Array.isArray(value)) return depth > 1 ? '[…]' : `[${listed(value, value.length, item)}]`;
  // An iterable is left unconsumed.
  if (!fields && !members && !entries) return classNameOf(value);
  const name = isPlainObject(value) || isNamedParts(value) ? '' : `${classNameOf(value)} `;
  if (depth > 1) return `${name}{…}`;
  if (fields) return name + fieldsText(fields(value), depth);
  const all = members?.(value) ?? [...entries!(value)];
  return `${name}{ ${listed(all, all.length, members ? item : (entry: unknown[]) => entry.map(item).join(' => '))} }`;
}

function render(given: unknown, depth: number): string {
  // An iterable that has not been compared is left unconsumed.
  const value =
    kindOf(given) === 'iterable' && !ArrayBuffer.isView(given) && !hasAdapter(given as object)
      ? given
      : new Resolver().resolve(given);
  if (isScalar(value)) return clip(scalarText(value), 50);
  const kind = kindOf(value);
  if (kind === 'primitive') return typeof value === 'function' ? `function ${value.name}`.trim() : showArgument(value);
  if (kind === 'atom') return atomText(value as object);
  if (kind === 'matcher') return matcherText(value as object, depth);
  if (kind === 'error') return `${(value as Error).name}(${showArgument((value as Error).message)})`;
  if (kind === 'quantity') return `${render((value as Quantity).value, depth)} ${(value as Quantity).unit}`;
  if (kind === 'sparse') return `sparse ${shapeText((value as Sparse).shape)}`;
  if (kind === 'opaque') return classNameOf(value as object);
  if (kind !== 'tensor') return containerText(value as object, CONTAINERS[kind]!, depth);
  const view = value as StridedView;
  return view.size <= MOST_ITEMS && view.size > 0 && depth < 2
    ? `${view.dtype} ${render(view.toNested(), depth)}`
    : `${view.dtype} of shape ${shapeText(view.shape)}`;
}

/** A value on part of one line. */
export function preview(value: unknown): string {
  try {
    return printable(clip(render(value, 0), WIDEST_PREVIEW));
  } catch {
    // A value that only one side has need not be readable, and must not cost the user the rest of the report.
    return '(unreadable)';
  }
}

const NOUNS: { readonly [Each in Kind]?: string } = {
  number: 'the number',
  bigint: 'the bigint',
  complex: 'the complex number',
  exact: 'the number',
  opaque: 'an instance of',
};

/** A resolved value with its type: `the string "1"`, `null`. */
export function previewWithType(value: unknown): string {
  if (tagOf(value) === 'Promise') return 'a Promise';
  const kind = kindOf(value);
  const noun =
    typeof value === 'string' || typeof value === 'boolean'
      ? `the ${typeof value}`
      : (NOUNS[kind] ?? CONTAINERS[kind]?.noun);
  return noun === undefined ? preview(value) : `${noun} ${preview(value)}`;
}
