/** Finds the realms of a process or thread: its own, and each sandbox that `node:vm` makes, as for Jest, jsdom and Vitest. */
import { syncBuiltinESMExports } from 'node:module';
import vm from 'node:vm';

/** Is given a realm's global object before any code has run there, and a way to run a script in it. It must not throw. */
export type RealmVisitor = (global: typeof globalThis, isSandbox: boolean, run: (script: vm.Script) => unknown) => void;

/** Visits this realm now, and each sandbox as it is made. */
export function onEachRealm(visit: RealmVisitor): void {
  visit(globalThis, false, (script) => script.runInThisContext());
  const { createContext, isContext, Script } = vm;
  // oxlint-disable-next-line typescript/unbound-method
  const { runInContext } = Script.prototype;
  const readGlobal = new Script('this');
  const visited = new WeakSet<vm.Context>();

  function enter(context: vm.Context): vm.Context {
    if (typeof context !== 'object' || context === null || visited.has(context) || !isContext(context)) return context;
    visited.add(context);
    const run = (script: vm.Script): any => runInContext.call(script, context);
    visit(run(readGlobal), true, run);
    return context;
  }

  vm.createContext = (...args) => enter(createContext(...args));
  // `runInNewContext` makes its sandbox without the exported function, and then comes here.
  Script.prototype.runInContext = function (context, options) {
    return runInContext.call(this, enter(context), options);
  };
  syncBuiltinESMExports();
}
