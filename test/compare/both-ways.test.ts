/** Every shortcut against the plain rules: each comparison runs with all of them off, and again with them on. */
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { matchers } from '../../matchers/index.ts';
import { startSession, walkValues } from '../../src/compare/session.ts';
import { compare, formatComparison, isClose } from '../../src/index.ts';
import { bandCase, diceOf, orderedCase, rangeCase, sharedCase, unorderedCase } from '../support/random-cases.ts';
import { sampleOf } from '../../src/pictures/sample.ts';
import { closePlan } from '../../src/precision/assertion-plans.ts';
import { isSparse } from '../../src/value/sequence.ts';
import '../setup.ts';
import { timesUsual } from '../support/runs.ts';
import { outcomeOf, REFUSED, withoutShortcuts } from '../support/shortcuts.ts';

/** Asserts that each of the `observers` sees the same both ways, and that the first sees both passes and failures. */
function agreeBothWays(caseOf, observers, factor) {
  const verdicts = [];
  fc.assert(
    fc.property(fc.noShrink(fc.noBias(fc.integer())), (seed) => {
      const given = caseOf(diceOf(seed));
      const observe = () => observers.map((observer) => outcomeOf(() => observer(...given)));
      const outcomes = observe();
      verdicts.push(outcomes[0]);
      expect(outcomes).toEqual(withoutShortcuts(observe));
    }),
    timesUsual(factor),
  );
  const passes = verdicts.filter((verdict) => verdict === true).length;
  expect(passes / verdicts.length).toBeAllBetween(0.2, 0.8);
}

/** The sums of a norm are taken in another order, which can move their last digits. */
function differencesOf(...given) {
  const { pass, compared, mismatched, mismatches } = compare(...given);
  const listed = mismatches.map(({ path, kind, received, expected }) =>
    typeof expected === 'object' || kind === 'norm' ? [path, kind] : [path, kind, received, expected],
  );
  return { pass, compared, mismatched, listed };
}

/** Where several pairings are as good, each may leave other members over, but as many. */
function countsOf(...given) {
  const { pass, mismatched } = compare(...given);
  return { pass, mismatched: given[0] instanceof Map ? undefined : mismatched };
}

/** A verdict ends at the first difference, which may come before or after what it would refuse. */
const passes = (...given) => outcomeOf(() => isClose(...given)) === true;

test('verdicts on arrays, tensors, records and Maps', () => agreeBothWays(orderedCase, [passes], 20));

test('their differences', () => agreeBothWays(orderedCase, [passes, differencesOf], 5));

test('their reports, with hints and suggestions', () => {
  agreeBothWays(orderedCase, [passes, (...given) => formatComparison(compare(...given))], 2);
});

test('verdicts on members in any order', () => agreeBothWays(unorderedCase, [passes], 10));

test('the count of members left over', () => {
  // One order of search may try a pair that cannot be judged, where another does not.
  const judgeable = (dice) => {
    const given = unorderedCase(dice);
    return withoutShortcuts(() => outcomeOf(() => compare(...given))) === REFUSED ? judgeable(dice) : given;
  };
  agreeBothWays(judgeable, [passes, countsOf], 3);
});

test('parts that are met on several routes', () => {
  agreeBothWays((dice) => sharedCase(dice, false), [passes, countsOf], 1);
});

test('cycles', () => agreeBothWays((dice) => sharedCase(dice, true), [passes], 1));

/** Only an expected array, which a shortcut makes, gives a failure a map and some of its advice. */
function outcomeOfMatcher(name, ...given) {
  const { pass, message } = matchers[name].call({}, ...given);
  return pass || message().split('\n\n').slice(0, 3);
}

const inRange = (value, [low, high], precision) => outcomeOfMatcher('toBeAllBetween', value, low, high, precision);
const inRangeAsVerdict = (value, [low, high], precision) =>
  matchers.toBeAllBetween.call({ isNot: true }, value, low, high, precision).pass;

test('ranges, one number for all, and finite numbers', () => {
  const nearOne = (value, [low], precision) => outcomeOfMatcher('toBeAllCloseTo', value, low, precision);
  const finite = (value) => outcomeOfMatcher('toBeAllFinite', value);
  agreeBothWays(rangeCase, [inRangeAsVerdict, inRange, nearOne, finite], 5);
});

test('bands', () => agreeBothWays(bandCase, [inRangeAsVerdict, inRange], 2));

test('what a picture shows', () => {
  const pictureOf = (received, expected, precision) => {
    const session = startSession(closePlan(precision));
    const replay = (listener) => walkValues(session, received, expected, { listener });
    const sample = sampleOf({ session, worst: undefined, replay });
    // Of numbers that are as bad, a cell may keep any.
    const cells = sample?.grid.cells.map(({ outcome, excess }) => `${outcome} ${excess.toPrecision(9)}`).join();
    return [cells, sample?.grid.failures, sample?.received?.low, sample?.expected?.high];
  };
  // The zeros of a sparse matrix are not drawn.
  const denseCase = (dice) => {
    const given = orderedCase(dice);
    return [given[0], given[0].x, given[0][0]].some(isSparse) ? denseCase(dice) : given;
  };
  agreeBothWays(denseCase, [passes, pictureOf], 2);
});
