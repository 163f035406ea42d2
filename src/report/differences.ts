/** Differences of structure, in plain words. */
import { stepsTo } from '../compare/engine/frame.ts';
import { tagOf } from '../runtime/intrinsics.ts';
import { formatPath } from '../runtime/path.ts';
import { clip, printable, quote } from '../runtime/quote.ts';
import { isExact } from '../scalar/scalar.ts';
import { shapeText } from '../tensor/layout.ts';
import { plainElement } from '../tensor/view.ts';
import { bytesOf } from '../value/atom.ts';
import { classNameOf, isOpaque } from '../value/kind.ts';
import { measure, raggedText } from '../value/measure.ts';
import { containerOf } from '../value/parts.ts';
import type { Resolver } from '../value/resolver.ts';
import type { Mismatch } from './comparison.ts';
import { errorText, excerpt, firstDifference } from './number-text.ts';
import { preview, previewWithType } from './preview.ts';
import type { OtherMiss } from './tally.ts';

/** A value as a `Mismatch` holds it: none of ulpwise's own number classes. */
export function publicValue(value: unknown): unknown {
  return isExact(value) ? value.text : plainElement(value);
}

/** Both types, and what the user may have forgotten. */
export function typeText(received: unknown, expected: string, expectedValue?: unknown): string {
  const sides = [received, expectedValue];
  const remedy = sides.some((side) => tagOf(side) === 'Promise')
    ? '. Did you forget an await?'
    : sides.some((side) => isOpaque(side))
      ? '. registerAdapter() can teach ulpwise that type'
      : '';
  return `received ${previewWithType(received)}, expected ${expected}${remedy}`;
}

function valueText(received: unknown, expected: unknown): string {
  if (typeof received === 'string' && typeof expected === 'string') {
    const at = firstDifference(received, expected);
    const where = Math.max(received.length, expected.length) > 60 ? ` (they differ from character ${at})` : '';
    return `received ${quote(excerpt(received, at, 60))}, expected ${quote(excerpt(expected, at, 60))}${where}`;
  }
  const [r, e] = [received, expected].map((side) =>
    typeof side === 'object' && side !== null ? bytesOf(side) : undefined,
  );
  const at = r !== undefined && r.length === e?.length ? r.findIndex((byte, index) => byte !== e[index]) : -1;
  if (at >= 0) return `byte ${at} of the ${tagOf(received)} is ${r![at]}, expected ${e![at]}`;
  const [a, b] = [preview(received), preview(expected)];
  return `received ${a}, expected ${a === b ? 'another that looks the same' : b}`;
}

function classText(value: unknown): string {
  if (typeof value !== 'object' || value === null) return value === null ? 'null' : typeof value;
  return Object.getPrototypeOf(value) === null ? 'no prototype' : printable(clip(classNameOf(value), 60));
}

/** A difference as data and as a sentence. */
export function explain({ difference, frame, step }: OtherMiss, resolver: Resolver): Mismatch & { text: string } {
  const path = formatPath(stepsTo(frame, step));
  const { kind } = difference;
  const result = (received: unknown, expected: unknown, text: string): Mismatch & { text: string } => ({
    path,
    kind,
    received: publicValue(received),
    expected: publicValue(expected),
    text,
  });
  if (difference.kind === 'unpaired') {
    const { side, member, rule } = difference;
    const nearest = difference.nearest();
    const other = side === 'expected' ? 'received' : 'expected';
    const gap =
      typeof member === 'number' && typeof nearest?.member === 'number' ? Math.abs(member - nearest.member) : NaN;
    const away = gap > 0 && gap < Infinity ? `, ${errorText(gap, rule?.atol)} away` : '';
    const candidate = nearest === undefined ? '' : `; the nearest ${other} one is ${preview(nearest.member)}${away}`;
    const text = `the ${side} member ${preview(member)} has no partner${candidate}`;
    return side === 'expected' ? result(nearest?.member, member, text) : result(member, nearest?.member, text);
  }
  if (difference.kind === 'norm') {
    const { error, reference, allowed, rule } = difference;
    return result(
      error,
      allowed,
      `the ${rule.norm} norm of the error is ${errorText(error, allowed)}, of the expected ${errorText(reference)}; ${errorText(allowed)} is allowed`,
    );
  }
  const { received, expected } = difference;
  if (kind === 'shape') {
    const [r, e] = [measure(received, resolver), measure(expected, resolver)];
    // A row that differs alone is best explained by the nest that it makes ragged.
    const root = frame?.nest?.root;
    const ragged = root === undefined ? r.ragged : measure(root.received, resolver).ragged;
    const isNews =
      ragged !== undefined && (root === undefined ? e : measure(root.expected, resolver)).ragged === undefined;
    const note = isNews
      ? `; the received array is ${raggedText(ragged, root === undefined ? stepsTo(frame, step) : stepsTo(root, undefined))}`
      : '';
    const [a, b] = [r, e].map((side) => (side.ragged === undefined ? side.shape : side.shape.slice(0, 1)));
    return result([...a], [...b], `received shape ${shapeText(a)}, expected ${shapeText(b)}${note}`);
  }
  const noun = typeof step === 'number' && !containerOf(frame?.expected)?.entries ? 'item' : 'key';
  const texts: Record<Exclude<typeof kind, 'shape' | 'unpaired' | 'norm'>, () => string> = {
    type: () => typeText(received, previewWithType(expected), expected),
    value: () => valueText(received, expected),
    missing: () => `missing ${noun}, expected ${preview(expected)}`,
    extra: () => `extra ${noun}, received ${preview(received)}`,
    class: () =>
      `received class ${classText(received)}, expected ${classText(received) === classText(expected) ? 'another class of that name' : classText(expected)}${'policy' in difference && difference.policy.strict ? ' (strict)' : ''}`,
    dtype: () => `received dtype ${String(received)}, expected ${String(expected)}`,
    unit: () =>
      `received a quantity in ${printable(clip(String(received), 60))}, expected one in ${printable(clip(String(expected), 60))}`,
    matcher: () => `received ${preview(received)}, which does not match ${preview(expected)}`,
    predicate: () => `the byPath function returned false for ${preview(received)}, expected ${preview(expected)}`,
  };
  return result(received, expected, texts[kind as keyof typeof texts]());
}
