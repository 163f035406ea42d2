/** The index of members, against a look at each. */
import { expect, test } from 'vitest';
import { KdTree, NO_MEMBER, Remaining } from '../../src/compare/pairing/kd-tree.ts';
import { outliersOf, pointsAt } from '../../src/compare/pairing/placement.ts';
import { vector } from '../support/build.ts';
import { seededRandom } from '../support/random.ts';

const COUNT = 200;
const MEMBERS = vector(COUNT, (member) => member);

/** Whole coordinates, so that many members lie on the very edge of a reach. Received ones spread wider. */
function placementIn(dimensions, random) {
  const whole = (from, to) =>
    Float64Array.from(vector(COUNT * dimensions, () => from + Math.floor(random() * (to - from))));
  const [received, expected] = [whole(-4, 14), whole(0, 10)].map((each) => pointsAt(each, dimensions));
  return { dimensions, received, expected, radius: whole(0, 3) };
}

function reaches({ dimensions, received, expected, radius }, e, r) {
  const gap = (axis) =>
    Math.abs(received.coordinates[r * dimensions + axis] - expected.coordinates[e * dimensions + axis]);
  return vector(dimensions, (axis) => axis).every((axis) => gap(axis) <= radius[e * dimensions + axis]);
}

test.each([1, 2, 3])('a search in %d dimensions finds each member in reach that is not taken out', (dimensions) => {
  const random = seededRandom(dimensions);
  const placement = placementIn(dimensions, random);
  const remaining = new Remaining(new KdTree(placement));
  const left = new Set(MEMBERS);
  for (const expected of MEMBERS) {
    const inReach = MEMBERS.filter((member) => left.has(member) && reaches(placement, expected, member));
    const found = [];
    remaining.around(expected);
    for (let member = remaining.next(); member !== NO_MEMBER; member = remaining.next()) found.push(member);
    expect(found.toSorted((a, b) => a - b)).toEqual(inReach);
    expect(inReach.length > 0 ? inReach : [NO_MEMBER]).toContain(remaining.around(expected).nearest());
    remaining.remove(expected);
    if (random() < 0.2) remaining.restore(expected);
    else left.delete(expected);
  }
});

test.each([1, 2, 3])('no outlier in %d dimensions is in the reach of a member', (dimensions) => {
  const placement = placementIn(dimensions, seededRandom(dimensions));
  const outliers = [...outliersOf(placement)];
  expect(outliers.length).toBeGreaterThan(0);
  expect(outliers.filter((outlier) => MEMBERS.some((expected) => reaches(placement, expected, outlier)))).toEqual([]);
});
