/**
 * The audit's part in the process of the tests. Node's own `require` loads it, so there is one for each process or
 * thread, outside any sandbox, and it outlives each test file. It has an engine of its own for the hosts' assertions.
 */
import type { Engine } from '../../../compare/audit-engine.ts';
import type { Audit } from '../../../compare/audit-hook.ts';
import { JEST_MATCHERS, type Owner } from '../../property-hooks.ts';
import { onEachRealm } from '../../realms.ts';
import { stackAbove } from './call-site.ts';
import { findHosts, hostOfProcess } from './find-hosts.ts';
import { watchAsymmetric, watchChai, watchJasmine, watchJestMatchers, watchVitest } from './host-assertions.ts';
import { Ledger } from './ledger.ts';
import { RealmRecorder } from './realm-recorder.ts';

let openLedger: Ledger | undefined;
const ledgerIn = (folder: string): Ledger => (openLedger ??= new Ledger(folder));

/** A project may have another copy of ulpwise than the command's, and the two must know of the same tests and promises. */
const RECORDERS = Symbol.for('ulpwise.audit.recorders.1');

type RecorderFor = (folder: string, global: typeof globalThis) => RealmRecorder;

const recorders = new WeakMap<object, RealmRecorder>();

const recorderFor: RecorderFor = ((process as Owner)[RECORDERS] ??= (folder: string, global: typeof globalThis) =>
  recorders.get(global) ?? recorders.set(global, new RealmRecorder(ledgerIn(folder), global)).get(global));

/** The preloaded module calls this, so that the hosts' own assertions are seen without a setup line. */
export function attach(folder: string): void {
  const host = hostOfProcess();
  try {
    if (host !== undefined) ledgerIn(folder).note(host, 'started');
  } catch {
    // A stray process has no folder left.
    return;
  }
  onEachRealm((global, isSandbox) => findHosts(global, isSandbox, () => recorderFor(folder, global)));
}

/** Joins one copy of ulpwise, in the realm of `global`, to the records in `folder`. */
export function connect(folder: string, engine: Engine, global: typeof globalThis): Audit {
  const recorder = recorderFor(folder, global);
  return {
    record: function record(session, received, expected, caller, policy = session.plan.root) {
      const spelling = session.plan.mode === 'ulps' ? 'ulps' : 'precision';
      const stack = stackAbove(record, recorder.callSites.depth);
      recorder.note(stack, engine, { session, received, expected, policy, spelling }, { caller });
    },
    leaveOut: recorder.leaveOut,
    watchJest(expect, globals: Owner) {
      const matchers: Owner | undefined = globals[JEST_MATCHERS]?.matchers;
      if (matchers !== undefined) watchJestMatchers(matchers, recorder);
      watchAsymmetric(expect, recorder);
    },
    watchVitest: (expect, chai: Owner) => watchVitest(expect, chai.Assertion.prototype, recorder),
    watchChai: (chai: Owner) => watchChai(chai.Assertion.prototype, recorder),
    watchJasmine: (expectation) => watchJasmine(expectation, recorder),
  };
}
