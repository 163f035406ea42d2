/**
 * Finds the hosts in a realm without a setup line. Each is known by a property that it defines as it loads, which
 * holds for any module format, for a bundled copy, and in a sandbox.
 */
import { JEST_MATCHERS, onDefine, type Owner } from '../../property-hooks.ts';
import type { HostName } from '../figures.ts';
import { announceTest } from './current-test.ts';
import {
  watchAsymmetric,
  watchChai,
  watchEventually,
  watchJasmine,
  watchJestMatchers,
  watchVitest,
} from './host-assertions.ts';
import type { RealmRecorder } from './realm-recorder.ts';

const PROGRAMS: readonly (readonly [HostName, RegExp])[] = [
  ['Jest', /[/\\](\.bin[/\\]jest|jest(-cli)?[/\\]bin[/\\]jest\.js)$/],
  ['Vitest', /[/\\](\.bin[/\\]vitest|vitest[/\\]vitest\.mjs)$/],
  ['Jasmine', /[/\\](\.bin[/\\]jasmine|jasmine[/\\]bin[/\\]jasmine\.js)$/],
];

/** The host whose command this process is. */
export function hostOfProcess(): HostName | undefined {
  return PROGRAMS.find(([, path]) => path.test(process.argv.at(1) ?? ''))?.[0];
}

const followed = new WeakSet<object>();

/** Mocha gives an `id` to each test and hook as it makes them, and starts them all by one method. */
function followMocha(owner: Owner): void {
  if (!Object.hasOwn(owner, 'timedOut') && !Object.hasOwn(owner, 'body')) return;
  let prototype: Owner | null = owner;
  while (prototype !== null && !Object.hasOwn(prototype, 'fullTitle')) prototype = Object.getPrototypeOf(prototype);
  if (typeof prototype?.run !== 'function' || followed.has(prototype)) return;
  followed.add(prototype);
  const { run } = prototype;
  prototype.run = function (this: Owner, ...args: unknown[]): unknown {
    announceTest(this.type === 'test' ? this : undefined, this.title);
    return Reflect.apply(run, this, args);
  };
}

/** Acts once a property that is not there yet has been assigned. Until then it is not enumerable. */
function onAssignment(owner: Owner, name: string, action: () => void): void {
  if (Object.hasOwn(owner, name)) return;
  Reflect.defineProperty(owner, name, {
    configurable: true,
    set(value: unknown) {
      Reflect.defineProperty(owner, name, { value, configurable: true, enumerable: true, writable: true });
      action();
    },
  });
}

/** Jasmine shows its expectations only while a spec or a hook runs. */
function followJasmine(env: Owner, recorder: RealmRecorder): void {
  const watch = (): void => watchJasmine(env.expect(undefined), recorder);
  env.beforeAll(() => watch());
  env.beforeEach(() => {
    announceTest({});
    watch();
  });
}

/** `recorder` is asked for only once a host is there, since most realms have none. */
export function findHosts(global: typeof globalThis, isSandbox: boolean, recorder: () => RealmRecorder): void {
  const guarded =
    <Args extends unknown[]>(action: (...args: Args) => void) =>
    (...args: Args): void => {
      try {
        action(...args);
      } catch {
        // The tests must run all the same. The summary names a host that was started and not watched.
      }
    };
  const when = (key: PropertyKey, action: (value: any, owner: Owner) => void): void =>
    onDefine(global, key, guarded(action));
  const isChai = (owner: Owner): boolean => Object.hasOwn(owner, 'approximately') && Object.hasOwn(owner, 'assert');

  when(JEST_MATCHERS, (registry) => registry && watchJestMatchers(registry.matchers, recorder()));
  when('toMatchSnapshot', (_, owner) => typeof owner === 'function' && watchAsymmetric(owner, recorder()));
  when(Symbol.for('expect-global'), (expect) => watchVitest(expect, Object.getPrototypeOf(expect(0)), recorder()));
  // Chai defines this after `closeTo`, and before any plugin can wrap that.
  when('frozen', (_, owner) => isChai(owner) && watchChai(owner, recorder()));
  when('eventually', (_, owner) => isChai(owner) && watchEventually(owner, recorder()));
  if (isSandbox) return;
  when('id', (_, owner) => followMocha(owner));
  const onJasmine = guarded(() => followJasmine(Reflect.get(global, 'jasmine').getEnv(), recorder()));
  when('DEFAULT_TIMEOUT_INTERVAL', () => onAssignment(global, 'jasmine', onJasmine));
}
