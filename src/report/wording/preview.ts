/** Short renderings of users' values. They run no getter, follow no cycle and have a bounded length. */
import type { Quantity } from '../../adapters/quantity.ts';
import { isPlainObject, tagOf } from '../../runtime/intrinsics.ts';
import { formatPath } from '../../runtime/path.ts';
import { clip, printable, showArgument } from '../../runtime/quote.ts';
import { isScalar, scalarText } from '../../scalar/scalar.ts';
import { shapeText } from '../../tensor/layout.ts';
import type { Sparse } from '../../tensor/sparse.ts';
import type { StridedView } from '../../tensor/view.ts';
import { bytesOf, contentOf } from '../../value/atom.ts';
import type { Container } from '../../value/containers/container.ts';
import { classNameOf, isDomNode, kindOf, ownKeys, type Kind } from '../../value/kind.ts';
import { CONTAINERS } from '../../value/parts.ts';
import { hasAdapter, Resolver } from '../../value/resolver.ts';
import { isNamedParts } from '../../value/sequence.ts';

const WIDEST_PREVIEW = 100;
const MOST_ITEMS = 6;

function listed(items: Iterable<unknown>, count: number, show: (item: any) => string): string {
  const shown: string[] = [];
  for (const item of items) if (shown.push(show(item)) === MOST_ITEMS) break;
  return shown.join(', ') + (count > shown.length ? `, … ${count - shown.length} more` : '');
}

function fieldsText(owner: object, levels: number): string {
  const names = ownKeys(owner);
  const field = (name: string | symbol): string => {
    const property = Object.getOwnPropertyDescriptor(owner, name)!;
    return `${clip(formatPath([name]).replace(/^\[(".*")\]$/, '$1'), 30)}: ${'value' in property ? render(property.value, levels - 1) : '(getter)'}`;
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

interface Matcher {
  toAsymmetricMatcher?(): string;
  jasmineToString?(show: (value: unknown) => string): string;
  toString(): string;
  sample?: unknown;
}

function matcherText(matcher: Matcher, levels: number): string {
  if (matcher.jasmineToString !== undefined) return matcher.jasmineToString((value) => render(value, levels - 1));
  const name = matcher.toAsymmetricMatcher?.() ?? matcher.toString();
  if (name.includes('[object') && Array.isArray(matcher.sample)) return callText(matcher.toString(), matcher.sample);
  if (name.startsWith('[object')) return 'an asymmetric matcher';
  return matcher.toAsymmetricMatcher !== undefined || matcher.sample === undefined
    ? name
    : `${name} ${render(matcher.sample, levels)}`;
}

function containerText(value: object, container: Container, levels: number): string {
  const item = (each: unknown): string => render(each, levels - 1);
  if (Array.isArray(value)) return levels <= 0 ? '[…]' : `[${listed(value, value.length, item)}]`;
  // An iterable is left unconsumed.
  if (!container.fields && !container.members && !container.entries) return classNameOf(value);
  const name = isPlainObject(value) || isNamedParts(value) ? '' : `${classNameOf(value)} `;
  if (levels <= 0) return `${name}{…}`;
  if (container.fields) return name + fieldsText(container.fields(value), levels);
  const all = container.members?.(value) ?? [...container.entries!(value)];
  return `${name}{ ${listed(all, all.length, container.members ? item : (entry: unknown[]) => entry.map(item).join(' => '))} }`;
}

function render(given: unknown, levels: number): string {
  // An iterable that has not been compared is left unconsumed.
  const isUnread = kindOf(given) === 'iterable' && !ArrayBuffer.isView(given) && !hasAdapter(given as object);
  const value = isUnread ? given : new Resolver().resolve(given);
  if (isScalar(value)) return clip(scalarText(value), 50);
  const kind = kindOf(value);
  if (kind === 'primitive') return typeof value === 'function' ? `function ${value.name}`.trim() : showArgument(value);
  if (kind === 'atom') return atomText(value as object);
  if (kind === 'matcher') return matcherText(value as object, levels);
  if (kind === 'error') return `${(value as Error).name}(${showArgument((value as Error).message)})`;
  if (kind === 'quantity') return `${render((value as Quantity).value, levels)} ${(value as Quantity).unit}`;
  if (kind === 'sparse') return `sparse ${shapeText((value as Sparse).shape)}`;
  if (kind === 'opaque') return classNameOf(value as object);
  if (kind !== 'tensor') return containerText(value as object, CONTAINERS[kind]!, levels);
  const view = value as StridedView;
  return view.size <= MOST_ITEMS && view.size > 0 && levels > 0
    ? `${view.dtype} ${render(view.toNested(), levels)}`
    : `${view.dtype} of shape ${shapeText(view.shape)}`;
}

/** A value on part of one line, with so many levels of containers opened. */
export function preview(value: unknown, levels = 2): string {
  try {
    return printable(clip(render(value, levels), WIDEST_PREVIEW));
  } catch {
    // A value that only one side has need not be readable, and must not cost the user the rest of the report.
    return '(unreadable)';
  }
}

/** A custom asymmetric matcher as runners spell one: `toBeCloseToDeep<[0.3], { rtol: 0.001 }>`. */
export function callText(name: string, args: readonly unknown[]): string {
  return `${name}<${args.map((argument) => preview(argument, 3)).join(', ')}>`;
}

const NOUNS: { readonly [Each in Kind]?: string } = {
  number: 'the number',
  bigint: 'the bigint',
  complex: 'the complex number',
  exact: 'the number',
  opaque: 'an instance of',
};

/** What a sentence calls a resolved value's type, where the value itself does not show it. */
export function typeNoun(value: unknown): string | undefined {
  if (typeof value === 'string' || typeof value === 'boolean') return `the ${typeof value}`;
  return NOUNS[kindOf(value)] ?? CONTAINERS[kindOf(value)]?.noun;
}
