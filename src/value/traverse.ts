import type { Policy } from '../precision/policy.ts';
import { Map, Set } from '../runtime/intrinsics.ts';
import { DEPTH_LIMIT, tooDeep } from '../runtime/limits.ts';
import type { Step } from '../runtime/path.ts';
import { locate } from '../runtime/refusal.ts';
import type { Part } from './containers/container.ts';
import { partsOf } from './parts.ts';
import type { Resolver } from './resolver.ts';

/** Where a traversal stands. It is valid only during the call that it is passed to. */
export interface Position {
  /** The container that holds the value, if any. */
  readonly owner: unknown;
  steps(): Step[];
}

/** What a visitor returns to end the whole traversal. */
export const STOP: unique symbol = Symbol('stop');

/** Is shown a resolved value, and returns the container to enter next: mostly that value, or else `undefined`. */
export type Visitor = (value: unknown, part: Part, position: Position) => unknown;

/**
 * Shows `visit` one value and all that is in it, depth first. It enters a container only the first time that it meets
 * it under a policy, so cycles and shared parts cost nothing. It uses no call stack. Returns whether it was stopped.
 */
export function traverse(root: unknown, policy: Policy, resolver: Resolver, visit: Visitor): boolean {
  const start: Part = { value: root, role: 'inner', step: undefined, policy };
  const open: { owner: unknown; parts: Iterator<Part>; step?: Step }[] = [
    { owner: undefined, parts: [start].values() },
  ];
  const entered = new Map<Policy, Set<unknown>>();
  const position = { owner: undefined as unknown, steps: () => open.flatMap(({ step }) => step ?? []) };
  try {
    while (open.length > 0) {
      const level = open[open.length - 1];
      const next = level.parts.next();
      if (next.done) {
        open.pop();
        continue;
      }
      const part = next.value;
      level.step = part.step;
      position.owner = level.owner;
      if (typeof part.value === 'object' && entered.get(part.policy)?.has(part.value)) continue;
      const owner = visit(resolver.resolve(part.value), part, position);
      if (owner === STOP) return true;
      if (typeof owner !== 'object' || owner === null) continue;
      if (open.length > DEPTH_LIMIT.most) throw tooDeep();
      entered.set(part.policy, (entered.get(part.policy) ?? new Set()).add(part.value));
      open.push({ owner, parts: partsOf(owner, part.policy, resolver) });
    }
    return false;
  } catch (error) {
    throw locate(error, position.steps);
  }
}
