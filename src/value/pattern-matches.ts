/** Which `byPath` patterns take effect somewhere in one value, found without comparing it. */
import { keyOf, type Segment } from '../precision/pattern.ts';
import type { Plan } from '../precision/plan.ts';
import type { PathSetting } from '../precision/policy-state.ts';
import type { Policy } from '../precision/policy.ts';
import { nearestSpelling } from '../runtime/choices.ts';
import { Map, Set } from '../runtime/intrinsics.ts';
import { formatPath, type Step } from '../runtime/path.ts';
import { showArgument } from '../runtime/quote.ts';
import { plainElement } from '../tensor/view.ts';
import { asPatternsSeeIt } from './adapted.ts';
import type { Part } from './containers/container.ts';
import { containerOf, partsOf } from './parts.ts';
import type { Resolver } from './resolver.ts';
import { unboxed } from './sequence.ts';
import { STOP, traverse } from './traverse.ts';

const MOST_KEYS_TRIED = 1000;

/** Whether some path in `root` has a policy that is `wanted`. It looks only where a pattern may still take effect. */
export function hasPolicy(
  root: unknown,
  start: Policy,
  resolver: Resolver,
  wanted: (policy: Policy) => boolean,
  /** Whether to pass over the own keys of adapted instances. */
  viewsOnly = false,
): boolean {
  if (!start.live) return wanted(start);
  return traverse(root, start, resolver, (value, { value: given, policy, role }) => {
    // A Map's key is never ignored, but it is gone with its entry.
    if (role === 'key' && start.ignored) return undefined;
    if (wanted(policy)) return STOP;
    if (!policy.live) return undefined;
    return (viewsOnly ? undefined : asPatternsSeeIt(given, policy)) ?? plainElement(unboxed(value));
  });
}

/** Whether a value is ignored throughout: its path is, and no deeper pattern brings a part of it back. */
export function isHidden(value: unknown, policy: Policy, resolver: Resolver): boolean {
  if (!policy.ignored) return false;
  if (typeof value !== 'object' || policy.onlyIgnoresBelow) return true;
  return !hasPolicy(value, policy, resolver, (below) => below !== policy && !below.skipped);
}

/** Follows a pattern into a value, taking at each step the key that is spelled most like it. */
function nearestPath(segments: readonly Segment[], root: unknown, policy: Policy, resolver: Resolver): string {
  const steps: Step[] = [];
  let value = root;
  for (const segment of segments) {
    const parts = new Map<string, Part>();
    for (const part of partsOf(resolver.resolve(value), policy, resolver)) {
      if (parts.set(String(part.step), part).size === MOST_KEYS_TRIED) break;
    }
    if (parts.size === 0) break;
    const nearest = parts.get(nearestSpelling(keyOf(segment) ?? '', [...parts.keys()]))!;
    if (nearest.step !== undefined) steps.push(nearest.step);
    value = nearest.value;
  }
  return formatPath(steps);
}

/** Throws for a pattern of the assertion itself that has no wildcard and matches nothing: it is likely a typo. */
export function checkPatternsMatch(plan: Plan, sides: readonly unknown[], resolver: Resolver, passed: boolean): void {
  const isRequired = ({ layer, path: { rule, segments } }: PathSetting): boolean =>
    layer.own && rule !== 'ignore' && segments.every((segment) => typeof segment === 'string');
  const unreached = plan.paths.filter((setting) => !plan.reached.has(setting) && isRequired(setting));
  const unmatched = new Set(unreached);
  const matchesTheLast = ({ state }: Policy): boolean => {
    for (const setting of state.applied) unmatched.delete(setting);
    return unmatched.size === 0;
  };
  for (const side of sides) if (unmatched.size > 0) hasPolicy(side, plan.root, resolver, matchesTheLast, passed);
  for (const setting of unreached) {
    const { pattern, segments, rule } = setting.path;
    if (!unmatched.has(setting)) {
      if (!passed || typeof rule !== 'function') continue;
      throw new TypeError(
        `ulpwise: the byPath function for ${showArgument(pattern)} was never called, since the comparison does not go there. Put that path in the expected value.`,
      );
    }
    const nearest = nearestPath(segments, sides[0], plan.root, resolver);
    throw new TypeError(
      `ulpwise: the byPath pattern ${showArgument(pattern)} matches nothing in either value.` +
        (nearest === '' ? '' : ` Did you mean ${showArgument(nearest)}?`),
    );
  }
}

/** Throws if all is ignored because a pattern of the assertion that was to bring something back matches nothing. */
export function checkSomethingIsLeft(plan: Plan, sides: readonly unknown[], resolver: Resolver): void {
  // 'exact' mostly tightens, as for any id there may be. Only under an ignored root can it be nothing but a way back.
  const bringsBack = ({ path: { rule } }: PathSetting): boolean =>
    rule !== 'ignore' && (rule !== 'exact' || plan.root.ignored);
  const unmatched = plan.paths.find((each) => each.layer.own && bringsBack(each) && !plan.reached.has(each));
  if (unmatched === undefined) return;
  const leaves = { ignored: 0, judged: 0 };
  for (const side of sides) {
    traverse(side, plan.root, resolver, (value, { policy, role }) => {
      if (role === 'key' || leaves.judged > 0) return undefined;
      const isSettledWhole = policy.skipsAll || policy.predicate !== undefined;
      if (!isSettledWhole && containerOf(unboxed(value)) !== undefined) return value;
      leaves[policy.skipped ? 'ignored' : 'judged']++;
      return undefined;
    });
  }
  if (leaves.judged > 0 || leaves.ignored === 0) return;
  throw new TypeError(
    `ulpwise: the byPath pattern ${showArgument(unmatched.path.pattern)} matches nothing in either value, and all else is ignored, so nothing was compared.`,
  );
}
