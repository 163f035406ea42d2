import type { Host, Tester } from '../src/compare/engine/events.ts';
import { matches } from '../src/compare/session.ts';
import { contextLayer } from '../src/precision/layer.ts';
import { DEFAULT_POLICY, type Plan, planFor } from '../src/precision/plan.ts';
import { layersInForce } from '../src/precision/scope.ts';
import type { Precision } from '../src/precision/types.ts';
import { isArray } from '../src/runtime/intrinsics.ts';
import { isScalar } from '../src/scalar/scalar.ts';
import { isStridedView } from '../src/tensor/view.ts';
import { iterable } from '../src/value/containers/iterable.ts';
import { isMatcher, kindOf } from '../src/value/kind.ts';
import { containerOf } from '../src/value/parts.ts';
import { hasAdapter, Resolver } from '../src/value/resolver.ts';
import { traverse } from '../src/value/traverse.ts';
import { CLOSE_EQUALITY, hostOf, type MatcherContext } from './context.ts';
import { testerMode } from './runners/tester-mode.ts';

/**
 * `toEqual` takes NaN for NaN, and a tester should not make it stricter. The comparison is symmetric because runners
 * hand a tester its two values in either order: Jest's `toHaveBeenCalledWith` puts the expected one first.
 */
const TESTER_DEFAULTS = contextLayer({ equalNaN: true, relativeTo: 'larger' }, 'closeEquality');

/** Whether the runner would not reach the numbers in a value, or would not pair them one to one. */
function needsOurWalk(value: unknown): boolean {
  if (typeof value !== 'object' || value === null) return isScalar(value);
  const kind = kindOf(value);
  return (
    kind === 'set' ||
    kind === 'map' ||
    kind === 'tensor' ||
    (ArrayBuffer.isView(value) ? kind !== 'atom' : hasAdapter(value))
  );
}

/** Whether the precision speaks of paths or whole arrays, which a tester cannot see from inside them. */
function needsWholeValue(plan: Plan, a: unknown): boolean {
  if (typeof a !== 'object' || a === null) return false;
  return plan.paths.length > 0 || (!isArray(a) && (plan.usesNests || plan.root.unordered));
}

/** The verdict on two values, of which either may be the expected one. */
function matchesEitherWay(a: unknown, b: unknown, plan: Plan, host: Host | undefined): boolean {
  if (holdsMatcher(a)) return matches(b, a, plan, host);
  const verdict = matches(a, b, plan, host);
  // `toMatchObject` always has the received value first.
  if (!plan.hasPredicates || plan.root.partial || holdsMatcher(b) || matches(b, a, plan, host) === verdict)
    return verdict;
  throw new TypeError(
    'ulpwise: closeEquality() is not told which value is the expected one, and the answer of a byPath function ' +
      'depends on it. Use toBeCloseToDeep, or expect.toBeCloseToDeep() as an argument.',
  );
}

/**
 * An equality tester for `expect.addEqualityTesters`. It makes `toEqual`, `toMatchObject` and `toHaveBeenCalledWith`
 * tolerant. NaN matches NaN, and `relativeTo` defaults to `'larger'`.
 *
 * @param precision Takes the place of `createMatchers`' layer. Default: the precision in force.
 */
export function closeEquality(precision?: Precision): Tester {
  const layer = precision === undefined ? undefined : contextLayer(precision, 'closeEquality');
  function tester(
    this: Pick<MatcherContext, 'equals'> | undefined,
    a: unknown,
    b: unknown,
    testers: readonly Tester[] = [],
  ): boolean | undefined {
    if (kindOf(a) === 'matcher' || kindOf(b) === 'matcher') return undefined;
    const { candidates, usersTesters } = testerMode(this, testers);
    const [plan, ...others] = candidates.map((mode) =>
      planFor([TESTER_DEFAULTS, ...layersInForce(layer), mode], 'close'),
    );
    if (!needsOurWalk(a) && !needsOurWalk(b) && !needsWholeValue(plan, a)) return undefined;
    if (kindOf(a) === 'primitive' || kindOf(b) === 'primitive') return undefined;
    const host = hostOf({ customTesters: usersTesters, equals: this?.equals });
    const verdict = matchesEitherWay(a, b, plan, host);
    if (others.some((other) => matchesEitherWay(a, b, other, host) !== verdict)) {
      throw new TypeError(
        'ulpwise: Bun does not tell closeEquality() whether toEqual, toStrictEqual or toMatchObject is running, and ' +
          'for these values they disagree. Use toBeCloseToDeep, with strict or partial if need be.',
      );
    }
    // Jest passes a call's arguments as one array, and patterns start at each of them. So the runner goes on to the items.
    return verdict && isArray(a) && isArray(b) ? undefined : verdict;
  }
  return Object.assign(tester, { [CLOSE_EQUALITY]: true });
}

function holdsMatcher(root: unknown): boolean {
  let found = false;
  traverse(root, DEFAULT_POLICY, new Resolver(), (value) => {
    found ||= isMatcher(value);
    return found || isStridedView(value) || containerOf(value) === iterable ? undefined : value;
  });
  return found;
}
