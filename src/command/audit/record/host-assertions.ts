/** Watches the closeness assertions that hosts have of their own. Each still gives its own verdict and message. */
import { types } from 'node:util';
import { nextDown } from '../../../float/ulp.ts';
import { filterField, type Owner } from '../../property-hooks.ts';
import type { Place } from '../figures.ts';
import { stackAbove } from './call-site.ts';
import type { HostCall, RealmRecorder } from './realm-recorder.ts';

type Method = (this: Owner, ...args: any[]) => any;

/** Gives `undefined` for a call that was negated or has failed. One that returns may have failed, as under `expect.soft`. */
type Describe = (self: Owner, args: any[], result: any) => HostCall | undefined;

/** Jest sets this to `true` on its own matchers, and words their failures by it. */
const IS_JESTS_OWN = Symbol.for('$$jest-internal-matcher');

/** The two matchers of jest-matcher-deep-close-to. */
const DEEP_MATCHERS = ['toBeDeepCloseTo', 'toMatchCloseTo'];

/**
 * True only once for each name on an owner. The setup line comes second, and may belong to another copy of ulpwise.
 * The mark is on the owner, since a plugin may have wrapped the method in between.
 */
function claim(owner: Owner, name: string): boolean {
  const mark = Symbol.for(`ulpwise.audit.watched.${name}`);
  return !Object.hasOwn(owner, mark) && Reflect.defineProperty(owner, mark, { value: true });
}

/** A host that lacks the method is left as it is. */
function wrap(owner: Owner, name: string, wrapperOf: (original: Method) => Method): void {
  if (typeof owner[name] === 'function' && claim(owner, name)) owner[name] = wrapperOf(owner[name]);
}

/** Has each call observed once it has returned. */
function observed(original: Method, recorder: RealmRecorder, describe: Describe): Method {
  function watched(this: Owner, ...args: unknown[]): unknown {
    const result: unknown = Reflect.apply(original, this, args);
    const call = describe(this, args, result);
    if (call !== undefined) recorder.noteHostCall(stackAbove(watched, recorder.callSites.depth), call);
    return result;
  }
  // It takes over the original's marks, such as `IS_JESTS_OWN`.
  for (const key of Object.getOwnPropertySymbols(original)) Reflect.set(watched, key, Reflect.get(original, key));
  return watched;
}

function watch(owner: Owner, name: string, recorder: RealmRecorder, describe: Describe): void {
  wrap(owner, name, (original) => observed(original, recorder, describe));
}

/** The two sides, if they are numbers within `atol`. Vitest and Jasmine also take a number's text, as from `toFixed`. */
function passingPair(sides: unknown[], atol: number): Pick<HostCall, 'received' | 'expected' | 'atol'> | undefined {
  const [received, expected] = sides.map((side) => (typeof side === 'string' ? Number(side) : side));
  if (typeof received !== 'number' || typeof expected !== 'number') return undefined;
  const error = received === expected ? 0 : Math.abs(received - expected);
  return error <= atol ? { received, expected, atol } : undefined;
}

/** Passes below `share`·10⁻ⁿ, and not at it. */
function byDigits(matcher: string, sides: unknown[], decimals: unknown, share = 0.5): HostCall | undefined {
  if (typeof decimals !== 'number') return undefined;
  const pair = passingPair(sides, nextDown(10 ** -decimals * share));
  return pair && { matcher, spelling: 'digits', precision: { decimals }, ...pair };
}

/** The finite numbers of a value that has passed, which has every key and index of the expected one. */
function collectPairs(received: any, expected: any, lists: readonly [number[], number[]]): void {
  if (Number.isFinite(expected)) {
    lists[0].push(received);
    lists[1].push(expected);
  } else if (Array.isArray(expected) || types.isTypedArray(expected)) {
    for (let at = 0; at < expected.length; at++) collectPairs(received[at], expected[at], lists);
  } else if (typeof expected === 'object' && expected !== null) {
    for (const key in expected) collectPairs(received[key], expected[key], lists);
  }
}

function describeDeep(matcher: string): Describe {
  return (context, [receivedValue, expectedValue, decimals = 2], result) => {
    if (context?.isNot || result?.pass !== true || typeof decimals !== 'number') return undefined;
    const [received, expected]: number[][] = [[], []];
    try {
      collectPairs(receivedValue, expectedValue, [received, expected]);
    } catch {
      // It is another package's matcher of that name.
      return undefined;
    }
    if (expected.length === 0) return undefined;
    // This one passes at its bound too.
    return { matcher, spelling: 'digits', precision: { decimals }, received, expected, atol: 10 ** -decimals / 2 };
  };
}

export function watchAsymmetric(expect: Owner, recorder: RealmRecorder): void {
  if (typeof expect.closeTo !== 'function') return;
  const prototype: Owner = Object.getPrototypeOf(expect.closeTo(0));
  const places = new WeakMap<object, Place | undefined>();
  wrap(
    expect,
    'closeTo',
    (original) =>
      function closeTo(...args) {
        const matcher: object = Reflect.apply(original, this, args);
        places.set(matcher, recorder.originOf(closeTo)?.innermost);
        return matcher;
      },
  );
  watch(prototype, 'asymmetricMatch', recorder, (matcher, [received], isMatch) => {
    if (matcher.inverse || !isMatch) return undefined;
    const call = byDigits('expect.closeTo', [received, matcher.sample], matcher.precision);
    return call && { ...call, caller: 'asymmetric matcher', madeAt: places.get(matcher) };
  });
}

/**
 * `matchers` is Jest's table of them, which may still be empty. Every assignment is watched: a setup file and a test
 * file may each add a matcher, and each copy of the package `expect` that a test loads puts in its own.
 */
export function watchJestMatchers(matchers: Owner, recorder: RealmRecorder): void {
  if (!claim(matchers, 'toBeCloseTo')) return;
  filterField(matchers, 'toBeCloseTo', (original) => {
    // A user's matcher of this name may mean anything. An older ulpwise assigns a wrapper of ours, with its marks.
    if (!original[IS_JESTS_OWN] || !claim(original, 'toBeCloseTo')) return original;
    recorder.ledger.note('Jest', 'watched');
    return observed(original, recorder, ({ isNot }, [received, expected, digits = 2]) =>
      isNot ? undefined : byDigits('toBeCloseTo', [received, expected], digits),
    );
  });
  for (const name of DEEP_MATCHERS)
    filterField(matchers, name, (original) => observed(original, recorder, describeDeep(name)));
}

/** Chai copies these to each further assertion of a chain. */
const flagsOf = (assertion: Owner): Owner => assertion['__flags'] ?? {};

/** Has a getter of Chai's assertions call `action` first, with the running getter. */
function beforeGetter(prototype: Owner, name: string, action: (flags: Owner, getter: Function) => void): void {
  const descriptor: Owner | undefined = Object.getOwnPropertyDescriptor(prototype, name);
  if (descriptor?.get === undefined || !claim(prototype, name)) return;
  function watched(this: Owner): unknown {
    action(flagsOf(this), watched);
    return Reflect.apply(descriptor!.get, this, []);
  }
  Reflect.defineProperty(prototype, name, { get: watched });
}

const ORIGIN_FLAG = 'ulpwise-origin';

/** chai-as-promised makes the assertion later, with no test on the stack. So the chain carries its origin along. */
export function watchEventually(prototype: Owner, recorder: RealmRecorder): void {
  beforeGetter(prototype, 'eventually', (flags, getter) => (flags[ORIGIN_FLAG] = recorder.originOf(getter)));
}

function atOriginOfChain(method: Method, recorder: RealmRecorder): Method {
  return function (...args) {
    const { awaiting } = recorder;
    recorder.awaiting = flagsOf(this)[ORIGIN_FLAG] ?? awaiting;
    try {
      return Reflect.apply(method, this, args);
    } finally {
      recorder.awaiting = awaiting;
    }
  };
}

/** `assert.closeTo` and `should` come to the same methods. Newer versions round the difference to 12 digits first. */
export function watchChai(prototype: Owner, recorder: RealmRecorder): void {
  for (const matcher of ['closeTo', 'approximately']) {
    watch(prototype, matcher, recorder, (self, [expected, delta]) => {
      const { negate, eventually, object: received, [ORIGIN_FLAG]: awaitedAt } = flagsOf(self);
      if (eventually) recorder.ledger.skip('chai-as-promised was loaded before ulpwise/chai');
      if (negate || typeof delta !== 'number') return undefined;
      const pair = passingPair([received, expected], delta * (1 + 5e-12));
      return pair && { matcher, spelling: 'delta', precision: { atol: delta }, awaitedAt, ...pair };
    });
  }
  // Our own assertions wait for a promise through this one.
  wrap(prototype, 'satisfy', (original) => atOriginOfChain(original, recorder));
  watchEventually(prototype, recorder);
  recorder.ledger.note('Chai', 'watched');
}

/** Vitest hands out a thenable of its own for these, which hides the test that awaits it from the stack. */
function watchPromises(prototype: Owner, recorder: RealmRecorder): void {
  for (const name of ['resolves', 'rejects']) {
    beforeGetter(prototype, name, ({ object: value }, getter) => {
      // Any other thenable may do its work again for each `then`.
      if (!types.isPromise(value)) return;
      const origin = recorder.originOf(getter);
      const settled = (): void => void (recorder.awaiting = origin);
      // The host's own reaction comes right after the first of these, and so before the second.
      void Promise.prototype.then.call(value, settled, settled).then(() => (recorder.awaiting = undefined));
    });
  }
}

/** `prototype` is that of its assertions, which are Chai's. */
export function watchVitest(expect: Owner, prototype: Owner, recorder: RealmRecorder): void {
  watch(prototype, 'toBeCloseTo', recorder, (self, [expected, digits = 2]) => {
    const { negate, object: received } = flagsOf(self);
    return negate ? undefined : byDigits('toBeCloseTo', [received, expected], digits);
  });
  watchChai(prototype, recorder);
  watchPromises(prototype, recorder);
  watchAsymmetric(expect, recorder);
  wrap(
    expect,
    'extend',
    (extend) =>
      function (matchers: Owner, ...rest) {
        const names = DEEP_MATCHERS.filter((name) => typeof matchers?.[name] === 'function');
        const watched = names.map((name) => [name, observed(matchers[name], recorder, describeDeep(name))]);
        const all = names.length === 0 ? matchers : { ...matchers, ...Object.fromEntries(watched) };
        return Reflect.apply(extend, this, [all, ...rest]);
      },
  );
  if ('toBeCloseTo' in prototype) recorder.ledger.note('Vitest', 'watched');
}

/** Jasmine rounds the difference to one more decimal first. A `.not` that passes is out of bounds, and so is not noted. */
export function watchJasmine(expectation: Owner, recorder: RealmRecorder): void {
  watch(Object.getPrototypeOf(expectation), 'toBeCloseTo', recorder, ({ expector }, [expected, digits]) =>
    byDigits('toBeCloseTo', [expector?.actual, expected], digits ?? 2, 0.55),
  );
  if (expectation.expector !== undefined) recorder.ledger.note('Jasmine', 'watched');
}
