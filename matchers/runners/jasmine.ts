/** The setup entry for Jasmine. */
import { audit } from '../../src/compare/audit-hook.ts';
import type { Tester } from '../../src/compare/engine/events.ts';
import type { MatcherResult } from '../context.ts';
import { matchers } from '../create-matchers.ts';
import type { ValueMatchers } from '../signatures.ts';

declare global {
  namespace jasmine {
    interface Matchers<T> extends ValueMatchers<void> {}
  }
}

/** What Jasmine gives a matcher. It shows the custom equality testers nowhere but in this private field. */
interface MatchersUtil {
  readonly customTesters_?: readonly Tester[];
  equals(a: unknown, b: unknown): boolean;
}

interface JasmineGlobals {
  readonly jasmine?: { readonly addMatchers?: (factories: object) => void };
  readonly expect: (value: unknown) => object;
  readonly beforeAll: (hook: () => void) => void;
  readonly beforeEach: (hook: () => void) => void;
}

type Matcher = (this: object, ...args: any) => MatcherResult;
type Comparison = (...args: unknown[]) => MatcherResult;

/** Without `negativeCompare`, Jasmine would invert the verdict, and pass under `.not` what could not be judged. */
function inJasminesForm(matcher: Matcher, util: MatchersUtil): Record<'compare' | 'negativeCompare', Comparison> {
  if (util.customTesters_ === undefined) {
    throw new Error("ulpwise: cannot find this Jasmine's custom equality testers. It knows Jasmine 4 to 7.");
  }
  const host = {
    customTesters: util.customTesters_,
    equals: (a: unknown, b: unknown) => util.equals(a, b),
    matchersUtil: util,
  };
  const comparison =
    (isNot: boolean): Comparison =>
    (...args) => {
      const { pass, message } = matcher.apply({ ...host, isNot }, args);
      return { pass: pass !== isNot, message };
    };
  return { compare: comparison(false), negativeCompare: comparison(true) };
}

const FACTORIES = Object.fromEntries(
  Object.entries(matchers)
    .filter(([name]) => !name.endsWith('Snapshot'))
    .map(([name, matcher]) => [name, (util: MatchersUtil) => inJasminesForm(matcher, util)]),
);

const globals = globalThis as unknown as JasmineGlobals;
const addMatchers = globals.jasmine?.addMatchers;

if (addMatchers === undefined) {
  throw new Error(
    "ulpwise/jasmine found no global jasmine. Import it in one of Jasmine's helpers. " +
      'In Jest, use ulpwise/jest; in Vitest, ulpwise/vitest; with Chai, ulpwise/chai.',
  );
}

function setUp(): void {
  addMatchers!(FACTORIES);
  audit?.watchJasmine(globals.expect(undefined));
}

try {
  globals.beforeAll(setUp);
} catch {
  // Under `--parallel`, Jasmine takes no `beforeAll` outside a `describe`.
  globals.beforeEach(setUp);
}
