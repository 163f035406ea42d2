/** Which `byPath` patterns take effect somewhere in one value, found without comparing it. */
import type { NamedParts } from '../adapters/named-parts.ts';
import { keyOf, type Segment } from '../precision/pattern.ts';
import type { Plan } from '../precision/plan.ts';
import type { Policy } from '../precision/policy.ts';
import { nearestSpelling } from '../runtime/choices.ts';
import { Map, Set } from '../runtime/intrinsics.ts';
import { DEPTH_LIMIT, tooDeep } from '../runtime/limits.ts';
import { formatPath, type Step } from '../runtime/path.ts';
import { showArgument } from '../runtime/quote.ts';
import { isComplex } from '../scalar/scalar.ts';
import { plainElement } from '../tensor/view.ts';
import { type Child, childrenOf } from '../value/children.ts';
import { kindOf } from '../value/kind.ts';
import type { Resolver } from '../value/resolver.ts';
import { isSequence, itemOf, lengthOf, statedShapeOf, unboxed } from '../value/sequence.ts';

/** The parts of a value with their policies. A tensor's rows are all alike, so one stands for the unnamed ones. */
function* partsOf(given: unknown, policy: Policy, resolver: Resolver): Generator<[unknown, Policy]> {
  const resolved = unboxed(resolver.resolve(given));
  const value = isComplex(resolved) ? plainElement(resolved) : resolved;
  if (isSequence(value) && statedShapeOf(value) !== undefined) {
    const last = policy.namedIndices.length;
    const indices = [...policy.namedIndices, ...Array.from({ length: last + 1 }, (_, index) => index)];
    for (const index of indices) if (index < lengthOf(value)) yield [itemOf(value, index), policy.atIndex(index)];
    return;
  }
  const kind = kindOf(value);
  for (const [step, child] of childrenOf(value, kind, resolver)) {
    if (step === undefined) yield [child, policy];
    else if (kind === 'parts')
      yield [child, policy.atPart((value as NamedParts).names.indexOf(step as string), step as string)];
    else yield [child, kind === 'array' && typeof step === 'number' ? policy.atIndex(step) : policy.atKey(step)];
  }
}

/** Whether some path in `root` has a policy that is `wanted`. It looks only where a pattern may still take effect. */
function reaches(root: unknown, start: Policy, resolver: Resolver, wanted: (policy: Policy) => boolean): boolean {
  const seen = new Map<Policy, Set<unknown>>();
  const open = start.live ? [partsOf(root, start, resolver)] : [];
  while (open.length > 0) {
    const next = open[open.length - 1].next();
    if (next.done) {
      open.pop();
      continue;
    }
    const [value, policy] = next.value;
    if (wanted(policy)) return true;
    if (!policy.live || typeof value !== 'object' || value === null || seen.get(policy)?.has(value)) continue;
    seen.set(policy, (seen.get(policy) ?? new Set()).add(value));
    if (open.push(partsOf(value, policy, resolver)) > DEPTH_LIMIT.most) throw tooDeep();
  }
  return false;
}

/** Whether a value at an ignored path is ignored throughout: no deeper pattern brings a part of it back. */
export function isHidden(value: unknown, policy: Policy, resolver: Resolver): boolean {
  if (typeof value !== 'object' || policy.state.cursors.every(({ setting }) => setting.path.rule === 'ignore'))
    return true;
  return !reaches(value, policy, resolver, (below) => !below.ignored || below.predicate !== undefined);
}

/** Follows a pattern into a value, taking at each step the key that is spelled most like it. */
function nearestPath(segments: readonly Segment[], root: unknown, resolver: Resolver): string {
  const steps: Step[] = [];
  let value = root;
  for (const segment of segments) {
    const resolved = resolver.resolve(value);
    const children = new Map<string, Child>();
    for (const child of childrenOf(resolved, kindOf(resolved), resolver)) {
      if (children.set(String(child[0]), child).size === MOST_KEYS_TRIED) break;
    }
    if (children.size === 0) break;
    const [step, child] = children.get(nearestSpelling(keyOf(segment) ?? '', [...children.keys()]))!;
    if (step !== undefined) steps.push(step);
    value = child;
  }
  return formatPath(steps);
}

const MOST_KEYS_TRIED = 1000;

/** Throws for a pattern of the assertion itself that has no wildcard and matches nothing: it is likely a typo. */
export function checkPatternsMatch(
  plan: Plan,
  received: unknown,
  expected: unknown,
  resolver: Resolver,
  passed: boolean,
): void {
  for (const setting of plan.paths) {
    const { pattern, segments, rule } = setting.path;
    const required = setting.layer.own && rule !== 'ignore' && segments.every((segment) => typeof segment === 'string');
    if (!required || plan.reached.has(setting)) continue;
    const applies = (policy: Policy): boolean => policy.state.applied.includes(setting);
    if (reaches(expected, plan.root, resolver, applies) || reaches(received, plan.root, resolver, applies)) {
      if (!passed || typeof rule !== 'function') continue;
      throw new TypeError(
        `ulpwise: the byPath function for ${showArgument(pattern)} was never called, since the comparison does not go there. Put that path in the expected value.`,
      );
    }
    const nearest = nearestPath(segments, expected, resolver);
    throw new TypeError(
      `ulpwise: the byPath pattern ${showArgument(pattern)} matches nothing in either value.` +
        (nearest === '' ? '' : ` Did you mean ${showArgument(nearest)}?`),
    );
  }
}
