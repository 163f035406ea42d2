/** The search for a matching, on lines and answers made by hand: which questions it asks, and which it spares. */
import { expect, test } from 'vitest';
import { findMatching } from '../../src/compare/pairing/matching.ts';
import { vector } from '../support/build.ts';

/** `asked` lists each question as the expected index, then the received one. */
function search(received, expected, radius, answer, effort = 'maximum') {
  const line = {
    received: Float64Array.from(received),
    expected: Float64Array.from(expected),
    radius: Float64Array.from(expected, () => radius),
  };
  const asked = [];
  let count = 0;
  const running = findMatching(line, effort);
  let next = running.next(false);
  for (; !next.done; next = running.next(answer(next.value.expected, next.value.received))) {
    if (count++ < 100) asked.push(`${next.value.expected}${next.value.received}`);
  }
  return { partners: [...next.value], asked: asked.join(' '), count };
}

const always = () => true;
const never = () => false;

test('members of equal rank are tried first, and nothing else if they match', () => {
  expect(search([30, 10, 20], [10, 20, 30], Infinity, always)).toMatchObject({
    partners: [1, 2, 0],
    asked: '01 12 20',
  });
  expect(search([11, 21], [20, 10], 1, always)).toMatchObject({ partners: [1, 0], asked: '10 01' });
});

test('nothing beyond the radius is tried', () => {
  expect(search([10, 20], [12, 17], 1, always)).toMatchObject({ partners: [-1, -1], asked: '' });
  expect(search([10, 20, 30], [20, 30, 40], 1, always)).toMatchObject({ partners: [1, 2, -1], asked: '01 12' });
  expect(search([10, 20], [5, 10], 1, always)).toMatchObject({ partners: [-1, 0], asked: '10' });
});

test('then four free neighbours, nearest first; then all free ones; and no free one a third time', () => {
  const { asked } = search([1, 2, 3, 4, 5, 6], [3.4], Infinity, never);
  expect(asked).toBe('00 02 03 01 04 02 03 01 04 00 05');
  expect(search([1, 3], [2], Infinity, never).asked).toBe('00 01 00 01 00');
  expect(search([0, 2, 2], [2], 1, never).asked).toBe('01 02 01 02');
});

test('each stage ends at the first partner', () => {
  const line = [1, 2, 3, 4, 5, 6, 7];
  expect(search(line, [3.4], Infinity, (_, r) => r === 3)).toMatchObject({ partners: [3], asked: '00 02 03' });
  expect(search(line, [3.4], Infinity, (_, r) => r >= 5)).toMatchObject({
    partners: [5],
    asked: '00 02 03 01 04 02 03 01 04 00 05',
  });
  expect(search([1, 2, 3], [1, 2], Infinity, (e, r) => r === (e === 0 ? 2 : 0)).asked).toBe('00 11 00 01 02 11 10');
});

test('a member gives up its partner if it has another', () => {
  const partnersOf = [
    [0, 2],
    [1, 3],
    [0, 1],
  ];
  const { partners, asked } = search([1, 2, 3, 4], [1, 2, 3], Infinity, (e, r) => partnersOf[e].includes(r));
  expect({ partners, asked }).toEqual({ partners: [0, 3, 1], asked: '00 11 22 22 23 22 23 21 20 12 13' });
});

test('what a failed search has seen is not searched again', () => {
  const { partners, asked } = search([1, 2, 3], [1, 2, 3], Infinity, (_, r) => r === 0);
  expect(partners).toEqual([0, -1, -1]);
  expect(asked).toBe('00 11 22 11 12 22 21 11 12 10 01 02 22 21');
});

test('once a member is known to have no partner, the effort decides how long it goes on', () => {
  const line = vector(800, Number);
  const firstStages = 800 + 4 * 800;
  const [verdict, report, maximum] = ['verdict', 'report', 'maximum'].map(
    (effort) => search(line, line, Infinity, never, effort).count,
  );
  expect([verdict, report, maximum]).toEqual([firstStages + 800, firstStages + 800 + 500_000, firstStages + 800 * 800]);
});
