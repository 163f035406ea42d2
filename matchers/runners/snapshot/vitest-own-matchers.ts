/**
 * Makes Vitest's own snapshot matchers compare closely. They are not wrapped, since Vitest finds an inline snapshot's
 * call by counting stack frames.
 */
import { sharedState } from '../../../src/runtime/shared-state.ts';
import type { MatcherContext } from '../../context.ts';
import { type OwnOptions, isCloselyMatched, matchClosely } from '../../snapshot/own-matchers.ts';
import type { Assertion } from '../vitest-internals.ts';
import { vitestFileFormat, vitestFormat } from './entry-formats.ts';
import { runnerOf } from './known-runners.ts';
import type { SnapshotState } from './running-test.ts';
import { errorFor } from './vitest-review.ts';

interface Vitest {
  readonly expect: { getState(): object; anything(): { getMatcherContext(): MatcherContext } };
  readonly chai: { readonly Assertion: { readonly prototype: object } };
}

const shared = sharedState('own-matchers.vitest.1', () => ({
  /** The prototypes of assertions that are watched. */
  watched: new WeakSet<object>(),
  latest: undefined as Assertion | undefined,
}));

/** The second argument of `expect`. An assertion that has waited need not be the latest, and is known by its value. */
function labelOf({ rawSnapshot, received }: OwnOptions): string | undefined {
  const { _name = '', message, object, promise } = shared.latest?.__flags ?? {};
  const hasWaited = rawSnapshot !== undefined || Boolean(promise);
  return (hasWaited ? object === received : _name.endsWith('Snapshot')) ? message : undefined;
}

function relax({ expect }: Vitest): void {
  const state = Reflect.get(expect.getState(), 'snapshotState') as SnapshotState | undefined;
  if (state === undefined || isCloselyMatched(state)) return;
  matchClosely(state, {
    formatFor({ rawSnapshot, received }) {
      runnerOf(state, 'enableCloseSnapshots');
      return rawSnapshot === undefined ? vitestFormat(state) : vitestFileFormat(state, received);
    },
    caller: () => ({ context: expect.anything().getMatcherContext(), name: 'toMatchSnapshot' }),
    onMismatch(failure, key, options) {
      // Editors know a failed snapshot by this first line.
      throw errorFor(failure, labelOf(options), `Snapshot \`${key}\` mismatched`);
    },
  });
}

/** Each file gets its snapshot state after its setup has run, so that is looked for whenever a test calls `expect`. */
export function relaxVitestMatchers(vitest: Vitest): void {
  const prototype = vitest.chai.Assertion.prototype as { withTest(this: Assertion, test: unknown): Assertion };
  if (shared.watched.has(prototype)) return;
  shared.watched.add(prototype);
  const withTest = Reflect.get(prototype, 'withTest');
  prototype.withTest = function (test) {
    relax(vitest);
    return (shared.latest = withTest.call(this, test));
  };
}
