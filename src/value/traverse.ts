import { Set } from '../runtime/intrinsics.ts';
import { DEPTH_LIMIT, tooDeep } from '../runtime/limits.ts';
import type { Step } from '../runtime/path.ts';
import { locate } from '../runtime/refusal.ts';
import { type Child, childrenOf } from './children.ts';
import { type Kind, kindOf } from './kind.ts';
import type { Resolver } from './resolver.ts';

/** Where a traversal stands. It is valid only during the call that it is passed to. */
export interface Position {
  /** The kind of the container that holds the value, if any. */
  readonly parent: Kind | undefined;
  /** From that container to the value. */
  readonly step: Step | undefined;
  steps(): Step[];
}

/**
 * Shows `visit` one value and all that is in it, resolved, depth first. It enters a container if `visit` returns
 * true, and only the first time that it meets it, so cycles and shared parts cost nothing. It uses no call stack.
 */
export function traverse(
  root: unknown,
  resolver: Resolver,
  visit: (value: unknown, kind: Kind, position: Position) => boolean,
): void {
  const open: { kind: Kind | undefined; children: Iterator<Child>; step?: Step }[] = [
    { kind: undefined, children: [[undefined, root] as const].values() },
  ];
  const entered = new Set<unknown>();
  const position: Position = {
    get parent() {
      return open[open.length - 1].kind;
    },
    get step() {
      return open[open.length - 1].step;
    },
    steps: () => open.flatMap(({ step }) => (step === undefined ? [] : [step])),
  };
  try {
    while (open.length > 0) {
      const level = open[open.length - 1];
      const next = level.children.next();
      if (next.done) {
        open.pop();
        continue;
      }
      const [step, child] = next.value;
      level.step = step;
      if (typeof child === 'object' && entered.has(child)) continue;
      const value = resolver.resolve(child);
      const kind = kindOf(value);
      if (!visit(value, kind, position) || typeof value !== 'object' || value === null) continue;
      if (open.length > DEPTH_LIMIT.most) throw tooDeep();
      entered.add(child);
      open.push({ kind, children: childrenOf(value, kind, resolver) });
    }
  } catch (error) {
    throw locate(error, () => position.steps());
  }
}
