import { isArray, isInteger, isPlainObject, keys } from '../runtime/intrinsics.ts';
import { formatPath, type Step } from '../runtime/path.ts';
import { clip, showArgument } from '../runtime/quote.ts';

/** One axis of a shape: a size; `null` or `-1` for any size; a name, which means one size throughout; or `'...'`. */
export type AxisPattern = number | null | string;

/** A list of axes, or an object of patterns for the keys that it names. */
export type ShapePattern = readonly AxisPattern[] | { readonly [key: string]: ShapePattern };

const ANY_AXES = '...';
const DEEPEST_PATTERN = 100;

function axisProblem(axis: unknown): string | undefined {
  if (axis === null || axis === ANY_AXES) return undefined;
  if (typeof axis === 'number')
    return isInteger(axis) && axis >= -1 ? undefined : 'a size is a whole number, or -1 for any';
  if (typeof axis !== 'string') return "an axis is a size, null, a name or '...'";
  if (/^\s*-?\d+\s*$/.test(axis)) return `write the size as the number ${axis.trim()}`;
  return /[\p{L}_]/u.test(axis) ? undefined : "a name needs a letter; did you mean '...' or null?";
}

/** Throws for a malformed pattern, and says where in it the fault lies. */
export function checkShapePattern(pattern: unknown, steps: readonly Step[] = []): asserts pattern is ShapePattern {
  const fail = (problem: string): never => {
    const place = steps.length === 0 ? '' : ` at ${clip(formatPath(steps), 100)}`;
    throw new TypeError(`ulpwise: bad shape pattern ${showArgument(pattern)}${place}: ${problem}.`);
  };
  if (isArray(pattern)) {
    for (const axis of pattern as unknown[]) {
      const problem = axisProblem(axis);
      if (problem !== undefined) fail(`${showArgument(axis)} is no axis; ${problem}`);
    }
    if (pattern.indexOf(ANY_AXES) !== pattern.lastIndexOf(ANY_AXES)) fail("'...' may stand only once");
  } else if (!isPlainObject(pattern)) fail('give a list of axes such as [2, 3], or an object of such lists');
  else if (keys(pattern).length === 0) fail('an object without keys checks nothing');
  else if (steps.length > DEEPEST_PATTERN) fail(`it is nested more than ${DEEPEST_PATTERN} deep`);
  else for (const key of keys(pattern)) checkShapePattern(pattern[key], [...steps, key]);
}

/** The size that each name has taken so far, and where it took it. */
export type AxisNames = Map<string, { readonly size: number; readonly place: string }>;

/** Says how a shape differs from a list of axes, or gives `undefined` if it fits. New names are added to `names`. */
export function shapeMisfit(
  shape: readonly number[],
  axes: readonly AxisPattern[],
  names: AxisNames,
  path: string,
): string | undefined {
  const gap = axes.indexOf(ANY_AXES);
  const needed = gap < 0 ? axes.length : axes.length - 1;
  if (gap < 0 ? shape.length !== needed : shape.length < needed) {
    return `it has ${shape.length} ${shape.length === 1 ? 'axis' : 'axes'}, not ${needed}${gap < 0 ? '' : ' or more'}`;
  }
  for (const [at, wanted] of axes.entries()) {
    if (at === gap || wanted === null || wanted === -1) continue;
    const axis = gap >= 0 && at > gap ? shape.length - (axes.length - at) : at;
    const size = shape[axis];
    if (typeof wanted === 'number') {
      if (size !== wanted) return `axis ${axis} is ${size}, not ${wanted}`;
      continue;
    }
    const known = names.get(wanted) ?? { size, place: `axis ${axis}${path === '' ? '' : ` of ${clip(path, 100)}`}` };
    names.set(wanted, known);
    if (known.size !== size)
      return `axis ${axis} is ${size}, but ${showArgument(wanted)} is ${known.size} at ${known.place}`;
  }
  return undefined;
}
