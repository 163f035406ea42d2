/** Where assertions meet the audit. Its recorder is a bundle of its own, which loads only under `ulpwise audit`. */
import { callLayer } from '../precision/layer.ts';
import { Plan } from '../precision/plan.ts';
import type { Policy } from '../precision/policy.ts';
import type { Precision } from '../precision/types.ts';
import { AUDIT_VARIABLE } from '../runtime/audit-variable.ts';
import { nodeRequire } from '../runtime/node-module.ts';
import { EveryNumber } from './checks/every-number.ts';
import type { Session } from './engine/walk.ts';
import { startSession, walkSubject } from './session.ts';

/** What the recorder needs of the copy of ulpwise that made an assertion, and of the realm that it runs in. */
export interface Engine {
  readonly walkSubject: typeof walkSubject;
  /** A session under this precision, whatever scopes are open. It is laid over that of `outer`, if there is one. */
  sessionUnder(precision: Precision, outer?: Session): Session;
  /** The ends of the range, if an expected value is that of `toBeAllBetween`. */
  rangeIn(expected: unknown): EveryNumber | undefined;
  readonly Error: ErrorConstructor;
}

/** Who asked for a comparison. An asymmetric matcher or an equality tester is not told of a `.not` further out. */
export type Caller = 'assertion' | 'asymmetric matcher' | 'tester';

export interface Audit {
  /** Notes a comparison that has passed. It never throws. The default policy is that at the top of the plan. */
  record(session: Session, received: unknown, expected: unknown, caller?: Caller, policy?: Policy): void;
  /** Runs an action whose comparisons are left out. */
  leaveOut<Result>(action: () => Result): Result;
  /** These have the host's own closeness assertions noted too. */
  watchJest(expect: object, globals: object): void;
  watchVitest(expect: object, chai: object): void;
  watchChai(chai: object): void;
  watchJasmine(expectation: object): void;
}

export const ENGINE: Engine = {
  walkSubject,
  sessionUnder(precision, outer) {
    const plan = new Plan([...(outer?.plan.layers ?? []), callLayer(precision)], 'close');
    return outer === undefined ? startSession(plan) : { ...outer, plan };
  },
  rangeIn: (expected) => (expected instanceof EveryNumber && !expected.isOneNumber ? expected : undefined),
  Error,
};

function connect(): Audit | undefined {
  // Deno would ask for permission to read the variable.
  const folder =
    'Deno' in globalThis
      ? undefined
      : (globalThis.process as Partial<NodeJS.Process> | undefined)?.env?.[AUDIT_VARIABLE];
  if (!folder) return undefined;
  try {
    const recorder = nodeRequire()?.('./audit-recorder.cjs') as
      { connect(folder: string, engine: Engine): Audit } | undefined;
    return recorder?.connect(folder, ENGINE);
  } catch {
    // A bundled copy has no recorder beside it, and a stray process no folder left. Their tests must run all the same.
    return undefined;
  }
}

/** `undefined` unless the tests run under `ulpwise audit`. */
export const audit: Audit | undefined = connect();

/** Runs an action whose comparisons are no assertions of the user's. */
export function unaudited<Result>(action: () => Result): Result {
  return audit === undefined ? action() : audit.leaveOut(action);
}
