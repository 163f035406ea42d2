/**
 * A tester is not told which matcher runs it, and closeEquality finds that out from the names of the runner's own
 * testers. Each pair here gets another verdict if it takes one matcher for another.
 */
import { withPrecision } from 'ulpwise';
import { closeEquality } from 'ulpwise/matchers';
import * as host from './host.js';
import { failsWith, NEAR } from './support.js';

const { expect, mock, test } = host;
// A user's tester may have no name, or one like the runner's.
const subsetEqualityOfMine = () => undefined;
expect.addEqualityTesters([() => undefined, subsetEqualityOfMine, closeEquality(), () => undefined]);

class Point {
  x = NEAR;
}

const inSet = (...members) => members.map((member) => new Set([member]));

/** Received and expected, and the modes in which they match. */
const PAIRS = {
  'an extra key': [...inSet({ x: NEAR, y: 1 }, { x: 0.3 }), ['partial']],
  'a missing key': [...inSet({ x: NEAR }, { x: 0.3, y: 1 }), []],
  'an undefined key': [...inSet({ x: NEAR, y: undefined }, { x: 0.3 }), ['loose', 'partial']],
  'another class': [...inSet(new Point(), { x: 0.3 }), ['loose', 'partial']],
  'another dtype': [Float32Array.of(0.5), Float64Array.of(0.5), ['loose', 'partial']],
  'a bigint': [1n, 1, ['loose', 'partial']],
};

class Bag {
  #item;
  constructor(item) {
    this.#item = item;
  }
  *[Symbol.iterator]() {
    yield this.#item;
  }
}

/** The runner changes its list of testers on the way down. */
const PLACES = {
  'under a key': (value) => ({ a: value }),
  'three keys down': (value) => ({ a: { b: { c: value } } }),
  'in arrays': (value) => ({ a: [[{ b: [value] }]] }),
  'in a Map': (value) => ({ a: new Map([['key', value]]) }),
};

const ASSERTIONS = [
  ['toEqual', 'loose', (side, a, b) => side(a).toEqual(b)],
  ['toStrictEqual', 'strict', (side, a, b) => side(a).toStrictEqual(b)],
  ['toMatchObject', 'partial', (side, a, b) => side(a).toMatchObject(b)],
  ['objectContaining', 'loose', (side, a, b) => side(a).toEqual(expect.objectContaining(b))],
  ['arrayContaining', 'loose', (side, a, b) => side([a]).toEqual(expect.arrayContaining([b]))],
  ['toHaveProperty', 'loose', (side, a, b) => side({ a }).toHaveProperty('a', b)],
];
if (mock !== undefined) {
  ASSERTIONS.push([
    'toHaveBeenCalledWith',
    'loose',
    (side, a, b) => {
      const called = mock();
      called(a);
      side(called).toHaveBeenCalledWith(b);
    },
  ]);
}

function passes(assertion) {
  try {
    assertion();
    return true;
  } catch {
    return false;
  }
}

/** Throws with each case in which the verdict, plain or negated, is not the mode's. */
function checkVerdicts(mode, assertion) {
  const wrong = Object.entries(PAIRS).flatMap(([pair, [received, expected, modes]]) =>
    Object.entries(PLACES).flatMap(([place, put]) => {
      const plain = passes(() => assertion(expect, put(received), put(expected)));
      const negated = passes(() => assertion((value) => expect(value).not, put(received), put(expected)));
      return plain === modes.includes(mode) && negated !== plain ? [] : [`${pair} ${place}: ${plain}, .not ${negated}`];
    }),
  );
  if (wrong.length > 0) throw new Error(wrong.join('\n'));
}

for (const [name, mode, assertion] of ASSERTIONS) {
  test(`${name} is ${mode}`, () => {
    checkVerdicts(mode, assertion);
  });

  // With a pattern in force, the tester takes the whole value at once.
  test(`${name} is ${mode} under byPath`, () => {
    withPrecision({ byPath: { id: 'exact' } }, () => checkVerdicts(mode, assertion));
  });
}

test('toEqual stays whole inside an iterable', async () => {
  const [received, expected] = PAIRS['an extra key'];
  expect(new Bag(expected)).toEqual(new Bag(new Set([{ x: NEAR }])));
  await failsWith(() => expect(new Bag(received)).toEqual(new Bag(expected)));
});
