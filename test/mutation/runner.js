/**
 * A Stryker test runner. Stryker's own starts Vitest afresh for each mutant, which takes hours for thousands. This one
 * bundles the tests once, and gives each mutant those most likely to notice it.
 */
import { appendFileSync, existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, relative, resolve } from 'node:path';
import { createContext, runInContext } from 'node:vm';
import { declareClassPlugin, PluginKind } from '@stryker-mutator/api/plugin';
import { DryRunStatus, MutantRunStatus, TestStatus } from '@stryker-mutator/api/test-runner';
import { bundleCode, compile, TEST_FILES } from './bundle.js';
import { Tally, withCounters, withSwitches } from './probes.js';

/** A mutant survives if this much testing, by the times of the first run, has not noticed it. */
const MS_PER_MUTANT = 1000 * Number(process.env.MUTANT_SECONDS ?? Infinity);
/** The tests that noticed the last mutants go early, since the next one is in the same part of the code. */
const RECENT_KILLERS = 12;
/** Stryker allows a hundred times the usual hits. A mutant that only takes a slower way can need more. */
const SPARE_HITS = 1e6;
/** Stryker loads this file in the project, and then moves to a sandbox. */
const PROJECT = resolve();
/** Which test killed each mutant in earlier runs. That one is tried first. */
const EARLIER_KILLS = resolve('reports/mutation/kills.jsonl');
/** The first run leaves its list of tests in the sandbox, for the other workers. */
const TEST_LIST = 'tests.json';

const context = createContext();

/** Runs a test, and stops it if it takes far longer than it should. */
function runInTime(run, usualMs) {
  context.run = run;
  return runInContext('run()', context, { timeout: Math.ceil(3000 + 20 * usualMs) });
}

/** A name for a mutant that survives edits of other lines. */
function keyOf({ fileName, location: { start, end }, replacement }) {
  const line = readFileSync(fileName, 'utf8').split('\n')[start.line];
  return [relative(PROJECT, fileName), line, start.column, end.column, replacement].join();
}

function earlierKills() {
  const lines = existsSync(EARLIER_KILLS) ? readFileSync(EARLIER_KILLS, 'utf8').trim().split('\n') : [];
  return new Map(lines.map((line) => JSON.parse(line)));
}

/** The first few tests, until their time is used up. */
function inBudget(tests) {
  let spent = 0;
  return tests.filter(({ timeSpentMs }) => (spent += timeSpentMs) - timeSpentMs < MS_PER_MUTANT);
}

class BundleRunner {
  recentKillers = [];
  killerOf = earlierKills();

  capabilities() {
    return { reloadEnvironment: true };
  }

  async init() {
    this.code = await bundleCode();
    this.evaluate = compile(withSwitches(this.code));
    mkdirSync(dirname(EARLIER_KILLS), { recursive: true });
  }

  async dryRun() {
    const evaluate = compile(withCounters(this.code));
    const tally = new Tally();
    const perTest = {};
    const tests = [];
    for (const file of TEST_FILES) {
      const declared = await evaluate({ tally })(file);
      const whileLoading = tally.take();
      for (const [index, { name, run }] of declared.entries()) {
        const id = `${file} ${name}` in perTest ? `${file} ${name} ${index}` : `${file} ${name}`;
        const start = performance.now();
        await run().catch((error) => Promise.reject(new Error(`${id} fails without a mutant: ${error?.message}`)));
        tests.push({ id, name, file, index, status: TestStatus.Success, timeSpentMs: performance.now() - start });
        perTest[id] = tally.take();
        for (const [mutant, hits] of Object.entries(whileLoading))
          perTest[id][mutant] = hits + (perTest[id][mutant] ?? 0);
      }
    }
    writeFileSync(TEST_LIST, JSON.stringify(tests.toSorted((a, b) => a.timeSpentMs - b.timeSpentMs)));
    return { status: DryRunStatus.Complete, tests, mutantCoverage: { static: {}, perTest } };
  }

  /** Of the tests in which a mutant changes something: its earlier killer, the recent killers, and then the quickest. */
  testsFor(key, testIds) {
    this.tests ??= JSON.parse(readFileSync(TEST_LIST, 'utf8'));
    const affected = this.tests.filter(({ id }) => testIds.has(id));
    const earlier = affected.filter(({ id }) => id === this.killerOf.get(key));
    const recent = this.recentKillers.filter(({ id }) => testIds.has(id));
    return [...new Set([...earlier, ...inBudget(recent), ...inBudget(affected)])];
  }

  async mutantRun({ activeMutant, testFilter, hitLimit }) {
    const mostHits = hitLimit + SPARE_HITS;
    let hits = 0;
    const hit = () => {
      if (++hits > mostHits) throw new Error('The mutant loops without end.');
      return true;
    };
    const key = keyOf(activeMutant);
    const tests = this.testsFor(key, new Set(testFilter));
    const failure = await this.firstFailure(tests, { active: Number(activeMutant.id), hit });
    if (failure === undefined) return { status: MutantRunStatus.Survived, nrOfTests: tests.length };
    const { test, error } = failure;
    // If the test fails without the mutant too, an earlier one has spoilt this process. Stryker then starts another.
    if ((await this.firstFailure([test], {})) !== undefined) process.exit(1);
    if (this.killerOf.get(key) !== test.id) appendFileSync(EARLIER_KILLS, `${JSON.stringify([key, test.id])}\n`);
    if (hits > mostHits || error?.code === 'ERR_SCRIPT_EXECUTION_TIMEOUT') return { status: MutantRunStatus.Timeout };
    this.recentKillers = [...new Set([test, ...this.recentKillers])].slice(0, RECENT_KILLERS);
    const failureMessage = String(error?.message).slice(0, 300);
    return { status: MutantRunStatus.Killed, killedBy: [test.id], failureMessage, nrOfTests: tests.indexOf(test) + 1 };
  }

  async firstFailure(tests, mutant) {
    let testsIn;
    for (const test of tests) {
      try {
        testsIn ??= this.evaluate(mutant);
        await runInTime((await testsIn(test.file))[test.index].run, test.timeSpentMs);
      } catch (error) {
        return { test, error };
      }
    }
    return undefined;
  }
}

export const strykerPlugins = [declareClassPlugin(PluginKind.TestRunner, 'bundle', BundleRunner)];
