/** The private state of Jest, which it keeps on the global object. */
import type { MatcherContext, MatcherResult } from '../context.ts';

export type JestMatcher = (this: MatcherContext, ...args: unknown[]) => MatcherResult;

/** What every `expect` reads. Vitest has one too. */
interface Registry {
  readonly matchers: Record<string, JestMatcher>;
  readonly state?: { readonly snapshotState?: object };
}

export function jestRegistry(): Registry | undefined {
  return Reflect.get(globalThis, Symbol.for('$$jest-matchers-object'));
}

/** A `describe` block or a test of jest-circus. */
export interface Entry {
  readonly children?: readonly Entry[];
  readonly concurrent?: boolean;
  readonly done?: unknown;
  readonly fn?: unknown;
  readonly invocations?: number;
}

export function circusState(): { rootDescribeBlock?: Entry; currentlyRunningTest?: Entry | null } | undefined {
  const key = Object.getOwnPropertySymbols(globalThis).find(({ description }) => description === 'JEST_STATE_SYMBOL');
  return key && Reflect.get(globalThis, key);
}
