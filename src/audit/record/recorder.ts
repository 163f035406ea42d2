/**
 * The audit's part in the process of the tests. Node's own `require` loads it, so there is one for each process or
 * thread, outside any sandbox, and it outlives each test file.
 */
import type { Audit, Caller, Engine } from '../../compare/audit-hook.ts';
import type { Session } from '../../compare/engine/walk.ts';
import { addFigures, type Site, type Skipped } from '../figures.ts';
import { CallSites, type Origin, type Place } from './call-site.ts';
import { type Call, examine } from './examine.ts';
import { type Observer, watchChai, watchJasmine, watchJest, watchVitest } from './host-assertions.ts';
import { RecordFile } from './record-file.ts';
import { inSource, isNegated } from './source-file.ts';

const NO_LINE = 'no line of a test was on the stack. Await an assertion on a promise, and do not return it';
const MOST_REASONS = 10;

let records: RecordFile | undefined;
const sites = new Map<string, Site>();
const skipped = new Map<string, Skipped>();
/** Whether comparisons are left out for now. The audit's own walks call nested matchers again. */
let isPaused = false;

function skip(given: string): void {
  const reason = skipped.size < MOST_REASONS || skipped.has(given) ? given : 'of other errors';
  const record = skipped.get(reason) ?? skipped.set(reason, { reason, calls: 0 }).get(reason)!;
  record.calls++;
  records!.update(record);
}

function leaveOut<Result>(action: () => Result): Result {
  const wasPaused = isPaused;
  isPaused = true;
  try {
    return action();
  } finally {
    isPaused = wasPaused;
  }
}

/** Joins one copy of ulpwise to the records in `folder`. */
export function connect(folder: string, engine: Engine): Audit {
  records ??= new RecordFile(folder);
  const callSites = new CallSites(engine.Error);
  const sitesByPlace = new Map<Place, Site>();
  /** The origin of the assertion whose promise has just settled. */
  let awaiting: Origin | undefined;

  function note(callee: Function, call: Call, caller: Caller): void {
    if (isPaused) return;
    isPaused = true;
    try {
      const found = callSites.find(callee) ?? awaiting;
      if (found === undefined) return skip(NO_LINE);
      if (caller !== 'assertion' && isNegated(found.innermost)) return;
      let site = sitesByPlace.get(found.test);
      const figures = examine(engine, call, site?.figures);
      // A tester is asked about every part of every value, and the runner judges the rest.
      if (caller === 'tester' && figures.errors.length === 0) return;
      if (site === undefined) {
        const { file, line } = inSource(found.test);
        const key = `${file}:${line}`;
        site = sites.get(key) ?? sites.set(key, { file, line, figures }).get(key)!;
        sitesByPlace.set(found.test, site);
      }
      if (site.figures !== figures) addFigures(site.figures, figures);
      records!.update(site);
    } catch (error) {
      skip(`a second look at the values threw: ${(error as Partial<Error> | undefined)?.message}`);
    } finally {
      isPaused = false;
    }
  }

  let lastBound: { atol: number; session: Session } | undefined;
  const observer: Observer = {
    called({ received, expected, atol, spelling, caller }, callee) {
      if (typeof received !== 'number' || typeof expected !== 'number') return;
      if (!(atol >= 0 && (received === expected || Math.abs(received - expected) <= atol))) return;
      if (lastBound?.atol !== atol)
        lastBound = { atol, session: engine.sessionUnder({ atol: Math.min(atol, Number.MAX_VALUE) }) };
      const { session } = lastBound;
      note(callee, { session, received, expected, policy: session.plan.root, spelling }, caller);
    },
    deferred(promise, callee) {
      let origin: Origin | undefined;
      try {
        origin = callSites.find(callee);
      } catch {
        // The assertion will be counted as one that has no line.
      }
      const settled = (): void => void (awaiting = origin);
      // The host's own reaction comes right after the first of these, and so before the second.
      void Promise.prototype.then.call(promise, settled, settled).then(() => (awaiting = undefined));
    },
  };

  return {
    record: function record(session, received, expected, caller = 'assertion', policy = session.plan.root) {
      note(
        record,
        { session, received, expected, policy, spelling: session.plan.mode === 'ulps' ? 'ulps' : 'precision' },
        caller,
      );
    },
    leaveOut,
    watchJest: (expect, globals) => watchJest(expect, globals, observer),
    watchVitest: (expect, chai) => watchVitest(expect, chai, observer),
    watchChai: (chai) => watchChai(chai, observer),
    watchJasmine: (expectation) => watchJasmine(expectation, observer),
  };
}
