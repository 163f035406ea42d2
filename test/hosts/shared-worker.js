/**
 * A Vitest project whose files share one worker. Each file first checks that it starts from what the setup files name,
 * and then leaves behind all that it can, so the order of the files does not matter.
 */

const TYPES = `
export class Box { constructor(value, label) { Object.assign(this, { value, label }); } }
export const [OfSetup, OfFile, OfHelper] = ['setup', 'file', 'helper'].map(
  (kind) => (value, label) => Object.assign(new Box(value, label), { kind }),
);
export const adapterFor = (kind) => ({ name: kind, test: (box) => box.kind === kind, view: (box) => box.value });`;

/** It runs once in a worker, as Vitest's manual advises for costly setup. */
const SETUP = `
import { registerAdapter, setPrecision } from 'ulpwise';
import 'ulpwise/vitest';
import { adapterFor } from './types.js';
if (globalThis.filesRun === undefined) {
  setPrecision({ byPath: { set: { atol: 1 } } });
  registerAdapter(adapterFor('setup'));
}
globalThis.filesRun = (globalThis.filesRun ?? 0) + 1;`;

const IMPORTS = `
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { getPrecision, isClose, registerAdapter, setPrecision } from 'ulpwise';
import { closeEquality, createMatchers } from 'ulpwise/matchers';
import { usePrecision } from 'ulpwise/vitest';
import { adapterFor, OfFile, OfHelper, OfSetup } from './types.js';
const isAdapted = (make) => isClose(make(1, 'a'), make(1, 'b'));
const passes = (assertion) => { try { assertion(); return true; } catch { return false; } };`;

const start = (hasHelper) => `
const atStart = {
  precision: getPrecision(),
  adapters: [OfSetup, OfFile${hasHelper === undefined ? '' : ', OfHelper'}].map(isAdapted),
  tester: passes(() => expect(1.05).toEqual(1)),
  matchers: passes(() => expect(1.05).toBeCloseToDeep(1)),
};
test('starts afresh as file ' + globalThis.filesRun, () => {
  expect(atStart).toStrictEqual({
    precision: { byPath: { set: { atol: 1 } } },
    adapters: [true, false${hasHelper === undefined ? '' : `, ${hasHelper}`}],
    tester: false,
    matchers: false,
  });
});`;

const LEAVINGS = `
const [first, second] = [setPrecision({ rtol: 0.3 }), setPrecision({ rtol: 0.2 })];
first();
second();
registerAdapter(adapterFor('file'));
expect.addEqualityTesters([closeEquality({ rtol: 0.1 })]);
expect.extend(createMatchers({ rtol: 0.1 }));
afterAll(() => void setPrecision({ rtol: 0.4 }));
test('keeps its own to its end', () => {
  expect([getPrecision().rtol, isAdapted(OfFile)]).toStrictEqual([0.3, true]);
  setPrecision({});
  expect(1.05).toEqual(1);
  expect(1.05).toBeCloseToDeep(1);
});`;

/** Each hook is thrown from once, and is followed by a test that must not see its block's precision. */
const BROKEN_HOOKS = `
for (const hook of [beforeAll, afterAll, (fail) => beforeAll(() => fail)]) {
  describe('a block whose hook throws', () => {
    beforeAll(() => {});
    usePrecision({ atol: 9 });
    hook(() => { throw new Error('meant to throw'); });
    test('is there', () => {});
  });
  test('after a hook threw', () => expect(getPrecision().atol).toBeUndefined());
}
usePrecision({ signedZero: true });
afterAll(() => { throw new Error('meant to throw'); });`;

/** `canReload`: whether Vitest can load a module of the project again, as it cannot in a browser. */
export function sharedWorkerFiles({ canReload = true } = {}) {
  const plain = IMPORTS + start(canReload ? false : undefined);
  const kinds = {
    leaves: plain + LEAVINGS,
    imports: `import './helper.js';${IMPORTS}${start(true)}`,
    hooks: plain + BROKEN_HOOKS,
    throws: `${plain}${LEAVINGS}\nthrow new Error('meant to throw');`,
  };
  return {
    'types.js': TYPES,
    'once.js': SETUP,
    'helper.js': `
      import { registerAdapter } from 'ulpwise';
      import { adapterFor } from './types.js';
      registerAdapter(adapterFor('helper'));`,
    ...Object.fromEntries(
      Object.entries(kinds).flatMap(([kind, text]) => [1, 2].map((copy) => [`${kind}-${copy}.test.js`, text])),
    ),
  };
}

/** What is wrong with the tests of a run, each with `title`, `status` and `message`. */
export function sharedWorkerFaults(tests, { sharesGlobals = true } = {}) {
  const faults = tests.filter(({ status }) => status === 'failed').map(({ title, message }) => `${title}: ${message}`);
  const passed = (start) => tests.filter(({ title, status }) => title.startsWith(start) && status === 'passed').length;
  if (passed('starts afresh') !== 6 || passed('after a hook') !== 6) faults.push('Some tests did not pass.');
  if (sharesGlobals && passed('starts afresh as file 1') > 1) faults.push('The files did not share a worker.');
  return faults;
}
