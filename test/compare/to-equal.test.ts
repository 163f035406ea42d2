/** Whatever is not a number follows `toEqual`: every pair of some real values, in both orders, beside both runners. */
import { expect as jestExpect } from 'expect';
import Immutable from 'immutable';
import { describe, expect, test } from 'vitest';
import { closeEquality } from '../../matchers/index.ts';
import { isClose } from '../../src/index.ts';
import { VALUES } from '../support/third-party-values.ts';
import { failingPaths, fails, passes, refuses } from '../support/verdicts.ts';

const RUNNERS = { Jest: jestExpect, Vitest: expect };
const NAMES = Object.keys(VALUES);

/** Two values of any kinds around one number, and two of each kind around different ones. */
const PAIRS = NAMES.flatMap((a) => [...NAMES.map((b) => [a, b, 1]), [a, a, 2]]).map(([a, b, n]) => ({
  label: `${a}, ${n === 2 ? 'changed' : b}`,
  names: [a, b],
  isCopy: a === b && n === 1,
  values: [VALUES[a](1), VALUES[b](n)],
}));

/** Most pairs differ, and asking under `.not` spares the runner a diff for each. */
function verdictOf(runner, matcher, [received, expected]) {
  try {
    runner({ value: received }).not[matcher]({ value: expected });
    return false;
  } catch (error) {
    return error.message.startsWith('ulpwise') ? 'throws' : true;
  }
}

function ours([received, expected]) {
  try {
    return isClose(received, expected);
  } catch {
    return 'throws';
  }
}

describe('beside toEqual', () => {
  const verdicts = PAIRS.map((pair) => ({
    ...pair,
    ours: ours(pair.values),
    theirs: Object.values(RUNNERS).map((runner) => verdictOf(runner, 'toEqual', pair.values)),
  }));
  const labels = (test) => verdicts.filter(test).map(({ label }) => label);

  test('no changed value passes, and only copies that hide their contents do not', () => {
    expect(labels(({ label, ours }) => label.endsWith('changed') && ours === true)).toEqual([]);
    expect(labels(({ isCopy, ours }) => isCopy && ours !== true)).toEqual(['a Blob, a Blob', 'a WeakMap, a WeakMap']);
  });

  test('two kinds that both runners take for equal pass', () => {
    expect(labels(({ names: [a, b], ours, theirs }) => a !== b && !theirs.includes(false) && ours !== true)).toEqual(
      [],
    );
  });

  test('two kinds that both runners tell apart fail, unless they are Maps, Sets or one class from two realms', () => {
    const isExcused = ({ names }) =>
      [/(?<!Immutable |Ordered|Weak)Map$/, /(?<!Immutable |Ordered)Set$/, /Headers$/].some((kind) =>
        names.every((name) => kind.test(name)),
      );
    expect(
      labels((pair) => !pair.isCopy && pair.ours === true && !pair.theirs.includes(true) && !isExcused(pair)),
    ).toEqual([]);
  });
});

describe.each(Object.entries(RUNNERS))(
  "closeEquality changes no verdict of %s's where the numbers are equal",
  (_, runner) => {
    const STRUCTURES = [
      {},
      { b: undefined },
      { b: null },
      { b: {} },
      { b: { c: undefined } },
      { b: [] },
      { b: [undefined] },
      { b: [,] },
      { b: new Map([['a', {}]]) },
      { b: new Map([['a', { c: undefined }]]) },
      Object.create({ b: {} }),
    ];
    const pairs = [
      // Maps and Sets hold numbers that the runner would not reach, and are judged as one kind each.
      ...PAIRS.filter(
        ({ label, names: [a, b] }) =>
          !label.endsWith('changed') &&
          (a === b || a.at(-1) === b.at(-1) || /record|an array|an instance$/.test(a + b)),
      ),
      ...STRUCTURES.flatMap((a, i) =>
        STRUCTURES.map((b, j) => ({
          label: `structures ${i} and ${j}`,
          values: [
            { id: 1, k: a },
            { id: 1, k: b },
          ],
        })),
      ),
    ];
    const verdicts = () =>
      ['toEqual', 'toStrictEqual', 'toMatchObject'].flatMap((matcher) =>
        pairs.map(({ label, values }) => `${matcher}: ${label}: ${verdictOf(runner, matcher, values)}`),
      );
    /** Where the runner passes values that differ, in a part that closeEquality has to walk. The manual lists them. */
    const STRICTER = [
      /^toStrictEqual: structures (8 and 9|9 and 8): false/,
      /structures (5 and [67]|[67] and 5): false/,
      /^toStrictEqual: .*a subclass of Array.*: false/,
      /^toMatchObject: (an Immutable Record, an? \w+|a record, a Blob): false/,
    ];
    let plain;

    test.each([
      undefined,
      { byPath: { '**.id': 'exact', '**.c': { atol: 1 }, '**.a': { atol: 1 } } },
      { maxMismatchRatio: 0.1 },
    ])('under %j', (precision) => {
      // Printing a jsdom node gives it keys, so only the second round of verdicts is stable.
      plain ??= (verdicts(), verdicts());
      runner.extend({
        toDropTester() {
          return { pass: this.customTesters.pop() !== undefined, message: () => 'No tester was installed.' };
        },
      });
      runner.addEqualityTesters([closeEquality(precision)]);
      const tolerant = verdicts();
      runner(undefined).toDropTester();
      expect(
        tolerant.filter((verdict, at) => verdict !== plain[at] && !STRICTER.some((each) => each.test(verdict))),
      ).toEqual([]);
    });
  },
);

test('Immutable.js collections hold close numbers, whatever their history', () => {
  const near = 0.1 + 0.2;
  passes(Immutable.fromJS({ a: [near], z: 0 }).delete('z'), Immutable.fromJS({ a: [0.3] }));
  passes(Immutable.Set([near, 1]), Immutable.Set([1, 0.3]));
  expect(failingPaths(Immutable.fromJS({ a: [1, 2] }), Immutable.fromJS({ a: [1, 3] }))).toEqual(['a[1]']);
  fails(Immutable.List([1]), [1]);
});

test('an instance whose keys are all undefined is refused only if it may have private state', () => {
  class Counter {
    label;
    #count = Math.random();
    read() {
      return this.#count;
    }
  }
  refuses(new Counter(), new Counter(), undefined, 'has undefined in every key, and may have private state');
});
