import type * as Fs from 'node:fs';
import type * as Module from 'node:module';

interface Modules {
  'node:fs': typeof Fs;
  'node:module': typeof Module;
}

/** One of Node's modules, or `undefined` in a browser. An import would load it at setup, and break a browser's bundle. */
export function nodeModule<Name extends keyof Modules>(name: Name): Modules[Name] | undefined {
  return (globalThis as Partial<typeof globalThis>).process?.getBuiltinModule?.(name as string) as Modules[Name];
}
