/**
 * State that the ESM and the CommonJS copy of the package must both see. It lives on the global object, which a test
 * runner replaces for each file. Change the name when the state's structure changes.
 */
export function sharedState<State extends object>(name: string, create: () => State): State {
  const key = Symbol.for(`ulpwise.${name}`);
  const holder = globalThis as Record<symbol, State | undefined>;
  if (holder[key] === undefined) Object.defineProperty(holder, key, { value: create(), configurable: true });
  return holder[key]!;
}
