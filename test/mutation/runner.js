/**
 * A Stryker test runner. Stryker's own starts Vitest afresh for each mutant, which takes hours for thousands. This one
 * bundles the tests once, and gives each mutant those most likely to notice it.
 */
import { readFileSync, writeFileSync } from 'node:fs';
import { createContext, runInContext } from 'node:vm';
import { declareClassPlugin, PluginKind } from '@stryker-mutator/api/plugin';
import { DryRunStatus, MutantRunStatus, TestStatus } from '@stryker-mutator/api/test-runner';
import { bundleCode, compile, TEST_FILES } from './bundle.js';

const MOST_MUTANTS = 10_000;
/** A mutant survives if this much testing, by the times of the first run, has not noticed it. */
const MS_PER_MUTANT = 1000 * Number(process.env.MUTANT_SECONDS ?? 2);
/** The tests that noticed the last mutants go first, since the next one is in the same part of the code. */
const RECENT_KILLERS = 8;
/** The first run leaves its list of tests here, in the sandbox, for the other workers. */
const TEST_LIST = 'tests.json';

const context = createContext();

/** Runs a test, and stops it if it takes far longer than it should. */
function runInTime(run, usualMs) {
  context.run = run;
  return runInContext('run()', context, { timeout: Math.ceil(3000 + 20 * usualMs) });
}

class BundleRunner {
  killers = [];

  capabilities() {
    return { reloadEnvironment: true };
  }

  async init() {
    this.code = await bundleCode();
    this.evaluate = compile(this.code, { counting: false });
  }

  async dryRun() {
    const evaluate = compile(this.code, { counting: true });
    const counts = new Float64Array(MOST_MUTANTS);
    const perTest = {};
    const tests = [];
    for (const file of TEST_FILES) {
      const declared = await evaluate({ counts: counts.fill(0) })(file);
      const whileLoading = counts.slice();
      for (const [index, { name, run }] of declared.entries()) {
        const id = `${file}#${index}`;
        counts.set(whileLoading);
        const start = performance.now();
        await run();
        tests.push({ id, name, file, index, status: TestStatus.Success, timeSpentMs: performance.now() - start });
        perTest[id] = Object.fromEntries([...counts.entries()].filter(([, count]) => count > 0));
      }
    }
    writeFileSync(TEST_LIST, JSON.stringify(tests.toSorted((a, b) => a.timeSpentMs - b.timeSpentMs)));
    return { status: DryRunStatus.Complete, tests, mutantCoverage: { static: {}, perTest } };
  }

  /** Of the tests that reach a mutant: the recent killers, and then the quickest. */
  testsAmong(reaching) {
    this.tests ??= JSON.parse(readFileSync(TEST_LIST, 'utf8'));
    let spent = 0;
    return [...new Set([...this.killers, ...this.tests])]
      .filter(({ id }) => reaching.has(id))
      .filter(({ timeSpentMs }) => (spent += timeSpentMs) - timeSpentMs < MS_PER_MUTANT);
  }

  async mutantRun({ activeMutant, testFilter, hitLimit }) {
    let hits = 0;
    const hit = () => {
      if (++hits > hitLimit) throw new Error('The mutant loops without end.');
      return true;
    };
    const tests = this.testsAmong(new Set(testFilter));
    const failure = await this.firstFailure(tests, { active: Number(activeMutant.id), hit });
    if (failure === undefined) return { status: MutantRunStatus.Survived, nrOfTests: tests.length };
    const { test, error } = failure;
    // If the test fails without the mutant too, an earlier one has spoilt this process. Stryker then starts another.
    if ((await this.firstFailure([test], {})) !== undefined) process.exit(1);
    if (hits > hitLimit || error?.code === 'ERR_SCRIPT_EXECUTION_TIMEOUT') return { status: MutantRunStatus.Timeout };
    this.killers = [...new Set([test, ...this.killers])].slice(0, RECENT_KILLERS);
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
