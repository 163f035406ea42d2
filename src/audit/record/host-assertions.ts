/** Watches the closeness assertions that hosts have of their own. Each still gives its own verdict and message. */
import { types } from 'node:util';
import type { Caller } from '../../compare/audit-hook.ts';
import { nextDown } from '../../float/ulp.ts';
import type { Spelling } from '../figures.ts';

/** One call that was not negated. It may have failed, as under `expect.soft`. */
export interface HostCall {
  readonly received: unknown;
  readonly expected: unknown;
  /** The largest difference that passes. */
  readonly atol: number;
  readonly spelling: Spelling;
  readonly caller: Caller;
}

/** `callee` is the running function that the stack is to be read above. */
export interface Observer {
  called(call: HostCall, callee: Function): void;
  /** An assertion is going to be made as soon as `promise` settles, with no test on the stack. */
  deferred(promise: Promise<unknown>, callee: Function): void;
}

type Owner = Record<PropertyKey, any>;
type Describe = (self: Owner, args: any[]) => HostCall | undefined;

const WATCHED = Symbol.for('ulpwise.audit.watched');

/** Has each call of a method observed once it has returned. A host that lacks the method is left as it is. */
function watch(owner: Owner | undefined, name: string, observer: Observer, describe: Describe): void {
  const original: unknown = owner?.[name];
  if (typeof original !== 'function' || WATCHED in original) return;
  function watched(this: Owner, ...args: unknown[]): unknown {
    const result: unknown = Reflect.apply(original as Function, this, args);
    const call = describe(this, args);
    if (call !== undefined) observer.called(call, watched);
    return result;
  }
  // Jest marks its own matchers with a symbol, and words their failures by it.
  for (const key of Object.getOwnPropertySymbols(original)) Reflect.set(watched, key, Reflect.get(original, key));
  owner![name] = Object.assign(watched, { [WATCHED]: true });
}

/** Passes below `share`·10⁻ⁿ, and not at it. */
function byDigits(
  received: unknown,
  expected: unknown,
  digits: unknown,
  caller: Caller,
  share = 0.5,
): HostCall | undefined {
  if (typeof digits !== 'number') return undefined;
  return { received, expected, atol: nextDown(10 ** -digits * share), spelling: 'digits', caller };
}

function watchAsymmetric(expect: Owner, observer: Observer): void {
  watch(
    expect.closeTo && Object.getPrototypeOf(expect.closeTo(0)),
    'asymmetricMatch',
    observer,
    (matcher, [received]) =>
      matcher.inverse ? undefined : byDigits(received, matcher.sample, matcher.precision, 'asymmetric matcher'),
  );
}

export function watchJest(expect: Owner, globals: Owner, observer: Observer): void {
  watch(
    globals[Symbol.for('$$jest-matchers-object')]?.matchers,
    'toBeCloseTo',
    observer,
    ({ isNot }, [received, expected, digits = 2]) =>
      isNot ? undefined : byDigits(received, expected, digits, 'assertion'),
  );
  watchAsymmetric(expect, observer);
}

/** `assert.closeTo` and `should` come to the same methods. Newer versions round the difference to 12 digits first. */
export function watchChai({ Assertion, util }: Owner, observer: Observer): void {
  for (const name of ['closeTo', 'approximately']) {
    watch(Assertion.prototype, name, observer, (self, [expected, delta]) => {
      if (util.flag(self, 'negate') || typeof delta !== 'number') return undefined;
      return {
        received: util.flag(self, 'object'),
        expected,
        atol: delta * (1 + 5e-12),
        spelling: 'delta',
        caller: 'assertion',
      };
    });
  }
}

/** Vitest hands out a thenable of its own for these, which hides the test that awaits it from the stack. */
function watchPromises({ Assertion, util }: Owner, observer: Observer): void {
  for (const name of ['resolves', 'rejects']) {
    const descriptor: Owner | undefined = Object.getOwnPropertyDescriptor(Assertion.prototype, name);
    if (descriptor?.get === undefined || WATCHED in descriptor.get) continue;
    function watched(this: Owner): unknown {
      const value: unknown = util.flag(this, 'object');
      // Any other thenable may do its work again for each `then`.
      if (types.isPromise(value)) observer.deferred(value, watched);
      return Reflect.apply(descriptor!.get, this, []);
    }
    Reflect.defineProperty(Assertion.prototype, name, { get: Object.assign(watched, { [WATCHED]: true }) });
  }
}

export function watchVitest(expect: Owner, chai: Owner, observer: Observer): void {
  const { Assertion, util } = chai;
  watch(Assertion.prototype, 'toBeCloseTo', observer, (self, [expected, digits = 2]) =>
    util.flag(self, 'negate') ? undefined : byDigits(util.flag(self, 'object'), expected, digits, 'assertion'),
  );
  watchChai(chai, observer);
  watchPromises(chai, observer);
  watchAsymmetric(expect, observer);
}

/** Jasmine rounds the difference to one more decimal first. A `.not` that passes is out of bounds, and so is not noted. */
export function watchJasmine(expectation: object, observer: Observer): void {
  watch(Object.getPrototypeOf(expectation), 'toBeCloseTo', observer, ({ expector }, [expected, digits]) =>
    byDigits(expector?.actual, expected, digits ?? 2, 'assertion', 0.55),
  );
}
