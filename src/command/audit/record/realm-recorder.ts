/** Enters the passing assertions of one realm in the ledger. */
import { ENGINE, type Engine } from '../../../compare/audit-engine.ts';
import type { Caller } from '../../../compare/audit-hook.ts';
import type { Session } from '../../../compare/engine/walk.ts';
import { addCalls, figuresAt, type Place } from '../figures.ts';
import type { Test } from '../sensitivity.ts';
import { isNegated } from '../source-lines.ts';
import { CallSites, type Origin, type Stack, stackAbove } from './call-site.ts';
import { currentTestIn } from './current-test.ts';
import { type Call, examine } from './examine.ts';
import type { Ledger } from './ledger.ts';

const NO_LINE = 'no line of a test was on the stack. Await an assertion on a promise, and do not return it';

interface Circumstances {
  /** Default: `'assertion'`. */
  readonly caller?: Caller | undefined;
  /** Where an asymmetric matcher was made. */
  readonly madeAt?: Place | undefined;
  /** Where the chain was written, if the call has waited for a promise since. */
  readonly awaitedAt?: Origin | undefined;
}

/** A passing call of a host's own matcher, on two numbers or two lists of them. */
export interface HostCall extends Circumstances, Required<Omit<Call, 'session' | 'policy'>> {
  /** The largest difference that passes. */
  readonly atol: number;
}

const MOST_SESSIONS = 100;
const sessions = new Map<number, Session>();

function sessionFor(atol: number): Session {
  if (sessions.size > MOST_SESSIONS) sessions.clear();
  if (!sessions.has(atol)) sessions.set(atol, ENGINE.sessionUnder({ atol: Math.min(atol, Number.MAX_VALUE) }));
  return sessions.get(atol)!;
}

/** Whether comparisons are left out for now. The audit's own walks call nested matchers again. */
let isPaused = false;

/** No method throws of itself. */
export class RealmRecorder {
  /** The origin of the assertions that are made for now with no test on the stack. */
  awaiting: Origin | undefined;
  readonly callSites: CallSites;
  private readonly currentTest: () => Test | undefined;

  constructor(
    readonly ledger: Ledger,
    global: typeof globalThis,
  ) {
    this.callSites = new CallSites(global.Error);
    this.currentTest = currentTestIn(global);
  }

  readonly leaveOut = <Result>(action: () => Result): Result => {
    const wasPaused = isPaused;
    isPaused = true;
    try {
      return action();
    } finally {
      isPaused = wasPaused;
    }
  };

  /** `callee` is the running function that the stack is to be read above. */
  originOf(callee: Function): Origin | undefined {
    try {
      return this.callSites.find(stackAbove(callee, this.callSites.depth));
    } catch {
      // The assertion will be counted as one that has no line.
      return undefined;
    }
  }

  noteHostCall(stack: Stack, call: HostCall): void {
    const { received, expected, spelling, matcher, precision } = call;
    const session = sessionFor(call.atol);
    const subject = { session, received, expected, policy: session.plan.root, spelling, matcher, precision };
    this.note(stack, ENGINE, subject, call);
  }

  note(stack: Stack, engine: Engine, call: Call, { caller = 'assertion', madeAt, awaitedAt }: Circumstances): void {
    if (isPaused) return;
    isPaused = true;
    const { ledger } = this;
    try {
      const origin = awaitedAt ?? this.callSites.find(stack) ?? this.awaiting;
      if (origin === undefined) return ledger.skip(NO_LINE);
      if (caller !== 'assertion' && isNegated(origin.innermost)) return;
      const site = ledger.siteAt(origin.test);
      const place = madeAt ?? origin.innermost;
      const test = this.currentTest();
      const { figures, outcome } = examine(engine, call, figuresAt(site, place), site.sensitivity.isSettled(test));
      // A tester is asked about every part of every value, and the runner judges the rest.
      if (caller === 'tester' && figures.errors.length === 0) return;
      site.sensitivity.add(test, outcome);
      addCalls(site, { place, figures });
      ledger.update(site);
    } catch (error) {
      ledger.skip(`a second look at the values threw: ${(error as Partial<Error> | undefined)?.message}`);
    } finally {
      isPaused = false;
    }
  }
}
