import { brandOf } from '../../runtime/brand.ts';
import { checkOptionKeys } from '../../runtime/choices.ts';
import { isArray, isThenable, keys, Map } from '../../runtime/intrinsics.ts';
import { formatPath, type Step } from '../../runtime/path.ts';
import { locate } from '../../runtime/refusal.ts';
import { isComplex } from '../../scalar/scalar.ts';
import { checkDType, type DType } from '../../tensor/dtype.ts';
import { shapeText } from '../../tensor/layout.ts';
import {
  type AxisNames,
  type AxisPattern,
  checkShapePattern,
  shapeMisfit,
  type ShapePattern,
} from '../../tensor/shape-pattern.ts';
import type { Fields } from '../../value/containers/container.ts';
import { isOpaque } from '../../value/kind.ts';
import { measure, raggedText } from '../../value/measure.ts';
import { containerOf } from '../../value/parts.ts';
import { opaqueRefusal, Resolver } from '../../value/resolver.ts';
import { hasShape } from '../../value/shape-of.ts';

/** The options of `toHaveShape`. */
export interface ShapeOptions {
  /** The dtype that each checked value must have. Plain numbers are float64, and bigints int64. Default: any. */
  readonly dtype?: DType | undefined;
}

/** What was found at one list of axes in a pattern, or at a key that leads to one. */
export type ShapeFinding =
  | { readonly path: string; readonly fits: boolean; readonly text: string }
  /** The value is not of the sort that the pattern asks for. */
  | { readonly path: string; readonly fits: false; readonly value: unknown; readonly wanted: string };

/** Holds a value against a shape pattern. It reads no tensor's data. */
export function checkShapes(root: unknown, pattern: unknown, options: ShapeOptions | undefined): ShapeFinding[] {
  checkShapePattern(pattern);
  checkOptionKeys('toHaveShape', options, ['dtype']);
  const dtype = options?.dtype === undefined ? undefined : checkDType(options.dtype);
  const resolver = new Resolver();
  const names: AxisNames = new Map();
  const findings: ShapeFinding[] = [];
  const trail: Step[] = [];

  const checkAxes = (value: unknown, axes: readonly AxisPattern[], path: string): ShapeFinding => {
    if (isOpaque(value)) throw opaqueRefusal(value as object);
    if (!hasShape(value)) return { path, fits: false, value, wanted: `shape ${shapeText(axes)}` };
    const { shape, dtypes, ragged } = measure(value, resolver, trail);
    if (ragged !== undefined) return { path, fits: false, text: `no shape, since it is ${raggedText(ragged, trail)}` };
    const found = `shape ${shapeText(shape)}`;
    const misfit = shapeMisfit(shape, axes, names, path);
    if (misfit !== undefined) return { path, fits: false, text: `${found}, expected ${shapeText(axes)}: ${misfit}` };
    const held = dtypes.size === 0 ? ['float64'] : [...dtypes].map((each) => each ?? 'non-numeric');
    if (dtype === undefined || held.every((each) => each === dtype)) return { path, fits: true, text: found };
    return { path, fits: false, text: `${found} fits, but the dtype is ${held.join(' and ')}, expected ${dtype}` };
  };

  const check = (given: unknown, part: ShapePattern): void => {
    const path = formatPath(trail);
    const value = resolver.resolve(given);
    if (isArray(part)) findings.push(checkAxes(value, part, path));
    else if (typeof value !== 'object' || value === null)
      findings.push({ path, fits: false, value, wanted: 'an object' });
    else if (isThenable(value)) throw opaqueRefusal(value);
    else {
      for (const key of keys(part)) {
        trail.push(key);
        check(childAt(value, key), (part as Record<string, ShapePattern>)[key]);
        trail.pop();
      }
    }
  };

  try {
    check(root, pattern);
  } catch (error) {
    throw locate(error, () => trail);
  }
  return findings;
}

function childAt(owner: object, key: string): unknown {
  const entries = containerOf(owner)?.entries?.(owner);
  if (entries !== undefined) return entries.get(key);
  // The fields of ulpwise's own classes, such as a tensor's `shape`, are not parts of the value.
  return brandOf(owner) === undefined || isComplex(owner) ? (owner as Fields)[key] : undefined;
}
