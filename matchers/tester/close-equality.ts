import { audit } from '../../src/compare/audit-hook.ts';
import type { Host, Tester } from '../../src/compare/engine/events.ts';
import type { Subject } from '../../src/compare/engine/frame.ts';
import { closeNumbers, NO_SCALE } from '../../src/compare/numbers/closeness.ts';
import { startSession, walkSubject } from '../../src/compare/session.ts';
import { contextLayer } from '../../src/precision/layer.ts';
import { DEFAULT_POLICY, Plan, planFor } from '../../src/precision/plan.ts';
import type { Policy } from '../../src/precision/policy.ts';
import { layersInForce } from '../../src/precision/scope.ts';
import type { Precision } from '../../src/precision/types.ts';
import { isArray } from '../../src/runtime/intrinsics.ts';
import { untilFileEnds } from '../../src/runtime/test-file.ts';
import { isStridedView } from '../../src/tensor/view.ts';
import { iterable } from '../../src/value/containers/iterable.ts';
import { isMatcher } from '../../src/value/kind.ts';
import { containerOf } from '../../src/value/parts.ts';
import { Resolver } from '../../src/value/resolver.ts';
import { STOP, traverse } from '../../src/value/traverse.ts';
import { CLOSE_EQUALITY, hostOf, type MatcherContext } from '../context.ts';
import { jestRegistry } from '../runners/jest-internals.ts';
import { testerMode, type TesterMode } from './mode.ts';
import { isOurs } from './our-pairs.ts';

/**
 * `toEqual` takes NaN for NaN, and a tester should not make it stricter. The comparison is symmetric because runners
 * hand a tester its two values in either order: Jest's `toHaveBeenCalledWith` puts the expected one first.
 */
const TESTER_DEFAULTS = contextLayer({ equalNaN: true, relativeTo: 'larger' }, 'closeEquality');

type TesterContext = Pick<MatcherContext, 'equals'> | undefined;

/** The pairs that our walk is in. A cycle through a Set would otherwise go back and forth with the runner for ever. */
const openPairs: Subject[] = [];

function holdsMatcher(root: unknown, resolver: Resolver): boolean {
  return traverse(root, DEFAULT_POLICY, resolver, (value) => {
    if (isMatcher(value)) return STOP;
    return isStridedView(value) || containerOf(value) === iterable ? undefined : value;
  });
}

/** The verdict on two values, of which either may be the expected one. */
function matchesEitherWay(subject: Subject, host: Host | undefined, resolver: Resolver): boolean {
  const { received: a, expected: b, policy } = subject;
  const { plan } = policy;
  if (openPairs.some((open) => open.received === a && open.expected === b && open.policy === policy)) return true;
  const passes = (received: unknown, expected: unknown): boolean => {
    const session = { ...startSession(plan, host), resolver };
    const { pass } = walkSubject(session, { received, expected, policy }, {});
    if (pass) audit?.record(session, received, expected, 'tester', policy);
    return pass;
  };
  openPairs.push(subject);
  try {
    if (holdsMatcher(a, resolver)) return passes(b, a);
    const verdict = passes(a, b);
    // `toMatchObject` always has the received value first.
    const isOrderInDoubt = plan.hasPredicates && !plan.root.partial && !holdsMatcher(b, resolver);
    if (!isOrderInDoubt || passes(b, a) === verdict) return verdict;
  } finally {
    openPairs.pop();
  }
  throw new TypeError(
    'ulpwise: closeEquality() is not told which value is the expected one, and the answer of a byPath function ' +
      'depends on it. Use toBeCloseToDeep, or expect.toBeCloseToDeep() as an argument.',
  );
}

/** A host that hands each pair that is not ours back to the runner, with a tester for the policy there in our place. */
function runnerAsHost(equals: Host['equals'], testers: readonly Tester[], mode: TesterMode, resolver: Resolver): Host {
  const { strict = false, partial = false } = mode.candidates[0].precision;
  const host: Host = {
    ...hostOf({ customTesters: mode.usersTesters, equals })!,
    needsUndefinedKeys: partial,
    delegate(subject) {
      if (isOurs(subject, resolver)) return undefined;
      const policy = subject.policy.withoutPatterns();
      const below: Tester = (received, expected, inner: Tester[] | undefined) => {
        const pair = { received, expected, policy };
        if (isMatcher(received) || isMatcher(expected) || !isOurs(pair, resolver)) return undefined;
        const hostThere = inner === undefined ? host : runnerAsHost(equals, inner, mode, resolver);
        return matchesEitherWay(pair, hostThere, resolver);
      };
      const replaced = testers.map((each) =>
        CLOSE_EQUALITY in each ? Object.assign(below, { [CLOSE_EQUALITY]: true }) : each,
      );
      return equals(subject.received, subject.expected, replaced, strict);
    },
  };
  return host;
}

/** Bun does not say which of its matchers is running, so each that it may be has to agree. */
function verdictInAnyMode(subjects: readonly Subject[], host: Host | undefined, resolver: Resolver): boolean {
  const [verdict, ...others] = subjects.map((subject) => matchesEitherWay(subject, host, resolver));
  if (others.every((other) => other === verdict)) return verdict;
  throw new TypeError(
    'ulpwise: Bun does not tell closeEquality() whether toEqual, toStrictEqual or toMatchObject is running, and ' +
      'for these values they disagree. Use toBeCloseToDeep, with strict or partial if need be.',
  );
}

/** A tester is not told where it stands, so what the precision says of paths or whole arrays is passed on from the top. */
function hasPolicyToPassOn(value: unknown, root: Policy): boolean {
  const isKeyed = typeof value === 'object' && value !== null && !isArray(value);
  return isKeyed && (root.live || root.plan.usesNests || root.unordered);
}

/** Jest passes a call's arguments as one array, and patterns start at each of them. So the runner goes on to the items. */
function mustItemsPassAlone(a: unknown, b: unknown, root: Policy): boolean {
  return isArray(a) && isArray(b) && (root.live || !root.upToSign);
}

/**
 * An equality tester for `expect.addEqualityTesters`. It makes `toEqual`, `toMatchObject` and `toHaveBeenCalledWith`
 * tolerant. NaN matches NaN, and `relativeTo` defaults to `'larger'`.
 *
 * @param precision Takes the place of `createMatchers`' layer. Default: the precision in force.
 */
export function closeEquality(precision?: Precision): Tester {
  const registry = jestRegistry();
  if (registry !== undefined && !('customEqualityTesters' in registry)) {
    throw new Error(
      'ulpwise: closeEquality() needs expect.addEqualityTesters, which came with Jest 29.4 and Vitest 1.2. ' +
        'Use toBeCloseToDeep, or expect.toBeCloseToDeep() as an argument.',
    );
  }
  const layer = precision === undefined ? undefined : contextLayer(precision, 'closeEquality');
  // Runners cannot remove a tester.
  let hasEnded = false;
  untilFileEnds(closeEquality, () => {
    hasEnded = true;
  });
  let plan: Plan | undefined;
  /** The policy at the top, whatever the runner's matcher. */
  const rootInForce = (): Policy => {
    const layers = layersInForce(layer);
    if (plan?.layers.length !== layers.length + 1 || layers.some((each, at) => each !== plan!.layers[at + 1]))
      plan = new Plan([TESTER_DEFAULTS, ...layers], 'close');
    return plan.root;
  };

  function tester(this: TesterContext, a: unknown, b: unknown, testers: readonly Tester[] = []): boolean | undefined {
    if (hasEnded) return undefined;
    const root = rootInForce();
    // A lone number keeps its sign: `objectContaining` would otherwise hand over a vector's parts to flip one by one.
    if (typeof a === 'number' && typeof b === 'number' && !root.ignored) {
      const isClose = closeNumbers(a, b, root.ruleFor('float64', 'float64'), NO_SCALE);
      if (isClose) audit?.record(startSession(root.plan), a, b, 'tester');
      return isClose;
    }
    if (isMatcher(a) || isMatcher(b)) return undefined;
    // One for all walks, since the first may use up an iterable.
    const resolver = new Resolver();
    if (!isOurs({ received: a, expected: b, policy: root }, resolver, true) && !hasPolicyToPassOn(a, root))
      return undefined;

    const mode = testerMode(this, testers);
    const subjects = mode.candidates.map((each) => ({
      received: a,
      expected: b,
      policy: planFor([...root.plan.layers, each], 'close').root,
    }));
    const canDelegate = this?.equals !== undefined && subjects.length === 1 && testers.includes(tester);
    const host = canDelegate
      ? runnerAsHost(this.equals!, testers, mode, resolver)
      : hostOf({ customTesters: mode.usersTesters, equals: this?.equals });
    const verdict = host?.delegate?.(subjects[0]) ?? verdictInAnyMode(subjects, host, resolver);
    return verdict && mustItemsPassAlone(a, b, root) ? undefined : verdict;
  }
  return Object.assign(tester, { [CLOSE_EQUALITY]: true });
}
