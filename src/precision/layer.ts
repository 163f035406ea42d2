import { keys } from '../runtime/intrinsics.ts';
import { parsePattern, type Segment } from './pattern.ts';
import type { Bounds, PathRule, Precision } from './types.ts';
import { BOUND_KEYS, checkPrecision } from './validate.ts';

/** One `byPath` entry. */
export interface PathEntry {
  /** The pattern as written. A rule nested in another has both, joined. */
  readonly pattern: string;
  readonly segments: readonly Segment[];
  readonly rule: PathRule;
}

/** One checked precision, and where it was given. It is plain data, so that both copies of the package can read it. */
export interface Layer {
  /** As reports name it: `setPrecision`, `this assertion`. */
  readonly source: string;
  /** Whether the assertion itself gave it. Only then does it loosen exact types, and must its patterns match. */
  readonly own: boolean;
  readonly precision: Precision;
  readonly paths: readonly PathEntry[];
}

function pathEntries({ byPath }: Precision, above?: PathEntry): PathEntry[] {
  if (byPath === undefined) return [];
  return keys(byPath).flatMap((pattern) => {
    const rule = byPath[pattern]!;
    const joint = above === undefined || above.pattern === '' || /^(\[|$)/.test(pattern) ? '' : '.';
    const entry: PathEntry = {
      pattern: (above?.pattern ?? '') + joint + pattern,
      segments: [...(above?.segments ?? []), ...parsePattern(pattern)],
      rule,
    };
    return typeof rule === 'object' ? [entry, ...pathEntries(rule, entry)] : [entry];
  });
}

/** Checks a precision that holds for many assertions. */
export function contextLayer(given: unknown, source: string): Layer {
  const precision = checkPrecision(given);
  return { source, own: false, precision, paths: pathEntries(precision) };
}

/** Checks the precision of one assertion. */
export function callLayer(given: unknown): Layer {
  const precision = checkPrecision(given);
  return { source: 'this assertion', own: true, precision, paths: pathEntries(precision) };
}

export function namesBound(bounds: Bounds): boolean {
  return (bounds.rtol ?? bounds.atol ?? bounds.ulps ?? bounds.decimals ?? bounds.significantDigits) !== undefined;
}

/** A precision with the keys that name bounds taken out. */
export function withoutBounds(precision: Precision): Precision {
  return Object.fromEntries(Object.entries(precision).filter(([key]) => !BOUND_KEYS.includes(key)));
}

/** The one precision that has the effect of `outer`, then `inner`. */
export function mergePrecision(outer: Precision, inner: Precision): Precision {
  const { byDtype: outerByDtype, ...kept } = namesBound(inner) ? withoutBounds(outer) : outer;
  const byDtype = { ...(namesBound(inner) ? undefined : outerByDtype), ...inner.byDtype };
  const byPath = new Map(Object.entries(outer.byPath ?? {}));
  for (const [pattern, rule] of Object.entries(inner.byPath ?? {})) {
    const earlier = byPath.get(pattern);
    byPath.delete(pattern);
    byPath.set(pattern, typeof earlier === 'object' && typeof rule === 'object' ? mergePrecision(earlier, rule) : rule);
  }
  return Object.freeze({
    ...kept,
    ...inner,
    ...(keys(byDtype).length > 0 && { byDtype: Object.freeze(byDtype) }),
    ...(byPath.size > 0 && { byPath: Object.freeze(Object.fromEntries(byPath)) }),
  });
}
