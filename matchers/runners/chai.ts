/** The plugin for Chai. It imports no Chai: `chai.use` hands it the one that the tests use. */
import { audit } from '../../src/compare/audit-hook.ts';
import { attachPicturesWith } from '../../src/pictures/offer.ts';
import { showArgument } from '../../src/runtime/quote.ts';
import type { MatcherResult } from '../context.ts';
import { matchers } from '../create-matchers.ts';
import { PARAMETERS } from '../parameters.ts';
import type { Assertion, ChaiApi } from './chai-api.ts';
import { ASSERTIONS, type AssertTwins, type ChaiAssertion, type ChainedAssertions } from './chai-assertions.ts';
import { flagsLeftOver, memberWordOf, watchMemberWords } from './chai-member-words.ts';
import { insistOnCall, noteCall } from './chai-deferred.ts';
import { vitestWorker } from './vitest-internals.ts';
import { attachPicture } from './vitest-pictures.ts';

declare global {
  namespace Chai {
    interface Assertion extends ChainedAssertions<Assertion> {}
    interface Deep extends ChainedAssertions<Assertion> {}
    interface Assert extends AssertTwins<void> {}
    // These four are chai-as-promised's.
    interface PromisedAssertion {}
    interface Eventually extends ChainedAssertions<PromisedAssertion> {}
    interface PromisedDeep extends ChainedAssertions<PromisedAssertion> {}
    interface PromisedAssert extends AssertTwins<PromiseLike<void>> {}
  }
}

/** Takes Chai's message off the arguments. A string in an earlier place may be meant as a bound or a dtype. */
function splitMessage(name: string, { matcher }: ChaiAssertion, args: unknown[]): [unknown[], string | undefined] {
  const parameters = PARAMETERS[matcher];
  const [message, ...more] = args.slice(parameters.length);
  const stray =
    args.slice(1, parameters.length).find((argument) => typeof argument === 'string') ??
    [typeof message === 'string' ? undefined : message, ...more].find((argument) => argument !== undefined);
  if (stray === undefined) return [args.slice(0, parameters.length), message as string | undefined];
  const usage = `${name}(${[...parameters, 'message'].join(', ').replaceAll('?', '')})`;
  throw new TypeError(
    `ulpwise: ${showArgument(stray)} is out of place. The assertion is ${usage}, with undefined for what is left out.`,
  );
}

function judge(
  chai: ChaiApi,
  assertion: Assertion,
  name: string,
  row: ChaiAssertion,
  args: unknown[],
  leftOver = flagsLeftOver(chai, assertion),
): unknown {
  const flag = (key: string): unknown => chai.util.flag(assertion, key);
  if (flag('eventually')) {
    // chai-as-promised awaits only for the assertions that were there before it, as `satisfy` was. It defers `.not` too.
    return assertion.satisfy(() => {
      judge(chai, assertion, name, row, args, leftOver);
      return !flag('negate');
    });
  }
  const isNot = Boolean(flag('negate'));
  const word = isNot ? memberWordOf(chai, assertion, leftOver) : undefined;
  if (word !== undefined) throw new TypeError(`ulpwise: ${name} judges the whole value, and cannot follow .${word}.`);
  const [own, ownMessage] = splitMessage(name, row, args);
  const matcher = matchers[row.matcher] as (this: object, ...all: unknown[]) => MatcherResult;
  const words = `${row.chain}.${name}`;
  const { pass, message } = matcher.call({ isNot, calledAs: words }, flag('object'), ...own);
  // Tools that log or count assertions wrap `assert`.
  if (pass !== isNot) return assertion.assert(pass, `expected #{this} ${words}`, `expected #{this} not.${words}`);
  // For a failure, `assert` would expand `#{this}` in the user's strings, and attach the whole value for a diff.
  const label = ownMessage || (flag('message') as string | undefined);
  const report = message();
  throw new chai.AssertionError(label ? `${label}: ${report}` : report, { showDiff: false }, flag('ssfi'));
}

function addToChain(chai: ChaiApi, name: string, row: ChaiAssertion): void {
  function method(this: Assertion, ...args: unknown[]): unknown {
    noteCall(this);
    return judge(chai, this, name, row, args);
  }
  if (PARAMETERS[row.matcher].length > 0) return chai.Assertion.addMethod(name, method);
  // Chai's own `.finite` is not called. Written likewise, a mere method would pass every value.
  chai.Assertion.addChainableMethod(name, method, function () {
    // Under Vitest's `.resolves` and `expect.poll`, the value is there only for the call.
    if (chai.util.flag(this, 'promise') || chai.util.flag(this, 'poll')) insistOnCall(chai, this, name);
    else method.call(this);
  });
}

function addToAssert(chai: ChaiApi, name: string, row: ChaiAssertion): void {
  for (const twinName of [name, `not${name[0].toUpperCase()}${name.slice(1)}`]) {
    chai.assert[twinName] = function twin(received: unknown, ...args: unknown[]): void {
      const assertion = new chai.Assertion(received, undefined, twin, true);
      chai.util.flag(assertion, 'negate', twinName !== name);
      judge(chai, assertion, name, row, args);
    };
  }
}

/** For `chai.use`. It adds `closeToDeep` and the other value matchers to `expect`, `should` and `assert`. */
export default function ulpwise(chai: object): void {
  if (typeof (chai as Partial<ChaiApi> | undefined)?.Assertion !== 'function') {
    throw new TypeError(`ulpwise/chai is a plugin: pass it to chai.use(). It was called with ${showArgument(chai)}.`);
  }
  for (const [name, row] of Object.entries(ASSERTIONS)) {
    addToChain(chai as ChaiApi, name, row);
    addToAssert(chai as ChaiApi, name, row);
  }
  watchMemberWords(chai as ChaiApi);
  if (vitestWorker() !== undefined) attachPicturesWith(attachPicture);
  audit?.watchChai(chai);
}

// `require` gives the function itself. Code compiled without `esModuleInterop` looks for it here.
Object.defineProperty(ulpwise, 'default', { value: ulpwise });
