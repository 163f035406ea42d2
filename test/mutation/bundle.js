/** The instrumented source and its tests as one function, which is evaluated anew for each mutant. */
import { readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import { compileFunction } from 'node:vm';
import { rolldown } from 'rolldown';
import * as vitest from 'vitest';
import { createCollector } from './collect.js';

/** The first takes gigabytes; the others spend their time in other libraries. */
const LEFT_OUT = /(limits|to-equal|real-data)\.test\.ts$/;
const OTHERS = ['report/messages', 'report/hints', 'report/options', 'adapters/own-keys', 'audit/findings'];

/** The tests that mutants meet. They must need no more of Vitest than `collect.js` stands in for. */
export const TEST_FILES = ['float', 'precision', 'compare', 'options', 'matchers', 'text']
  .flatMap((folder) => readdirSync(`test/${folder}`).map((name) => `test/${folder}/${name}`))
  .filter((path) => path.endsWith('.test.ts') && !LEFT_OUT.test(path))
  .concat(OTHERS.map((name) => `test/${name}.test.ts`));

const ENTRY_CODE = `import './test/setup.ts';
export const files = { ${TEST_FILES.map((path) => `'${path}': () => import('./${path}')`).join()} };`;

process.env.FC_RUNS ??= '20';
const require = createRequire(import.meta.url);
// Outside a worker, this is all the state that expect asks for.
globalThis.__vitest_worker__ = { config: {} };

vitest.expect.extend({
  toMatchFileSnapshot: (text, path) => ({
    pass: text === readFileSync(path, 'utf8'),
    message: () => `Not as in ${path}`,
  }),
});

export async function bundleCode() {
  // Only by now has Stryker moved to its sandbox.
  const entry = resolve('entry.js');
  const bundle = await rolldown({
    input: entry,
    platform: 'node',
    plugins: [{ resolveId: (id) => (id === entry ? id : null), load: (id) => (id === entry ? ENTRY_CODE : null) }],
    // The build has the diff library in it too.
    external: (id) => !/^[./]|^@jest\/diff-sequences$/.test(id),
    transform: { define: { 'import.meta.dirname': JSON.stringify(resolve('test/report')) } },
    treeshake: false,
    logLevel: 'silent',
  });
  const { output } = await bundle.generate({ format: 'cjs', strict: true, codeSplitting: false });
  return output[0].code;
}

/** Removes what an earlier evaluation has left. A store of scopes that stays enabled slows every later promise. */
function dropSharedState() {
  for (const key of Object.getOwnPropertySymbols(globalThis)) {
    if (!key.description?.startsWith('ulpwise.')) continue;
    globalThis[key]?.store?.disable();
    delete globalThis[key];
  }
}

/** The result evaluates the source afresh, and returns a function that loads the tests of one file. */
export function compile(code) {
  const evaluate = compileFunction(code, ['require', 'exports', 'ACTIVE', 'HIT', 'TALLY']);
  return ({ active = -1, hit, tally }) => {
    dropSharedState();
    const { tests, api } = createCollector();
    const exports = {};
    evaluate((id) => (id === 'vitest' ? { ...vitest, ...api } : require(id)), exports, active, hit, tally);
    const fc = require('fast-check');
    fc.configureGlobal({ ...fc.readConfigureGlobal(), endOnFailure: true });
    const loaded = new Map();
    return async (file) => {
      if (!loaded.has(file)) loaded.set(file, await exports.files[file]().then(() => tests.splice(0)));
      return loaded.get(file);
    };
  };
}
