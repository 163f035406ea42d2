/** The search for a matching, on points and answers drawn at random, against Kuhn's plain algorithm. */
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { GreedyMatching } from '../../src/compare/pairing/greedy-matching.ts';
import { Matching, NO_PARTNER } from '../../src/compare/pairing/matching.ts';
import { pointsAt } from '../../src/compare/pairing/placement.ts';
import { matrix, vector } from '../support/build.ts';
import { diceOf } from '../support/random-cases.ts';
import { timesUsual } from '../support/runs.ts';

function sizeOfMaximumMatching(matches) {
  const owners = [];
  const augment = (expected, seen) =>
    matches[expected].some((isMatch, received) => {
      if (!isMatch || seen.has(received)) return false;
      seen.add(received);
      if (owners[received] !== undefined && !augment(owners[received], seen)) return false;
      owners[received] = expected;
      return true;
    });
  return matches.filter((_, expected) => augment(expected, new Set())).length;
}

/** Points on a coarse grid, so that many share a coordinate or lie exactly on the edge of a box. */
function problemOf({ pick, below, chance }) {
  const [dimensions, count, side] = [pick(1, 2, 2, 3), pick(3, 9, 17, 40, 90), pick(3, 8, 20)];
  const expected = matrix(count, dimensions, () => below(side));
  const received = vector(count + pick(0, 0, 0, 1, -1), (at) => expected[at % count].map((x) => x + pick(-1, 0, 1)));
  const radius = matrix(count, dimensions, () => pick(1, 1, 1, 1, 2, chance(0.1) ? Infinity : 1));
  const share = pick(1, 1, 0.8, 0.4);
  const inReach = (e, r) => expected[e].every((x, axis) => Math.abs(x - received[r][axis]) <= radius[e][axis]);
  const matches = matrix(count, received.length, (e, r) => inReach(e, r) && chance(share));
  const pointsOf = (rows) => pointsAt(Float64Array.from(rows.flat()), dimensions);
  const placement = {
    dimensions,
    received: pointsOf(received),
    expected: pointsOf(expected),
    radius: Float64Array.from(radius.flat()),
  };
  return { placement, matches };
}

test.each(['maximum', 'report', 'verdict'])(
  'the effort %j finds as many pairs as there can be, where it must',
  (effort) => {
    fc.assert(
      fc.property(fc.noShrink(fc.noBias(fc.integer())), (seed) => {
        const { placement, matches } = problemOf(diceOf(seed));
        const matching = new (seed % 2 === 0 ? Matching : GreedyMatching)(placement);
        const search = matching.find(effort);
        let next = search.next();
        while (!next.done) next = search.next(matches[next.value.expected][next.value.received]);
        const pairs = [...matching.partnerOf.entries()].filter(([, received]) => received !== NO_PARTNER);
        expect(pairs.filter(([expected, received]) => !matches[expected][received])).toEqual([]);
        expect(new Set(pairs.map(([, received]) => received)).size).toBe(pairs.length);
        const most = sizeOfMaximumMatching(matches);
        if (effort !== 'verdict' || most === matches.length) expect(pairs.length).toBe(most);
      }),
      timesUsual(2),
    );
  },
);
