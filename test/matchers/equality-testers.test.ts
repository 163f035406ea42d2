import { expect, onTestFinished, test, vi } from 'vitest';
import { closeEquality } from '../../matchers/index.ts';
import { tensor, withPrecision } from '../../src/index.ts';
import { READ_ONCE } from '../support/read-once.ts';

class Angle {
  constructor(degrees) {
    this.degrees = degrees;
  }
}

function sameDirection(a, b, testers) {
  return a instanceof Angle && b instanceof Angle ? this.equals(a.degrees % 360, b.degrees % 360, testers) : undefined;
}

/** A test with both testers installed. Vitest has no way to remove one but to empty the list that matchers are shown. */
function withTesters(title, body) {
  test(title, () => {
    expect.extend({
      toDropTesters() {
        return { pass: this.customTesters.splice(0).length === 2, message: () => 'The testers were not installed.' };
      },
    });
    expect.addEqualityTesters([sameDirection, closeEquality()]);
    onTestFinished(() => expect(undefined).toDropTesters());
    body();
  });
}

const near = 0.1 + 0.2;

withTesters("the walk asks the user's testers about all but numbers", () => {
  expect({ a: [new Angle(370)] }).toBeCloseToDeep({ a: [new Angle(10)] });
  expect({ a: [new Angle(371)] }).not.toBeCloseToDeep({ a: [new Angle(10)] }, { atol: 1000 });
  const angles = (turns) => new Set(Array.from({ length: 20 }, (_, i) => new Angle(i + 360 * turns * (i % 3))));
  expect(angles(1)).toBeCloseToDeep(angles(0));
});

withTesters('closeEquality does not loosen our own matchers', () => {
  expect([Float64Array.of(near)]).not.toEqualUlps([Float64Array.of(0.3)], 0);
  expect(new Set([NaN])).not.toBeCloseToDeep(new Set([NaN]));
});

withTesters('closeEquality makes toEqual, toMatchObject and toHaveBeenCalledWith tolerant', () => {
  expect({ a: [near, NaN], f: Float32Array.of(0.1), t: tensor([[near]]) }).toEqual({
    a: [0.3, NaN],
    f: [0.1],
    t: [[0.3]],
  });
  expect({ a: near, s: new Set([{ x: near, y: 1 }]), b: 2 }).toMatchObject({ a: 0.3, s: new Set([{ x: 0.3 }]) });
  const draw = vi.fn();
  draw(Math.cos(Math.PI / 2), Float64Array.of(near));
  expect(draw).toHaveBeenCalledWith(0, Float64Array.of(0.3));
  expect(draw).not.toHaveBeenCalledWith(0, Float64Array.of(0.31));
  expect([1, new Set([2])]).toEqual([expect.any(Number), new Set([expect.any(Number)])]);
});

withTesters('closeEquality still fails what differs', () => {
  for (const [a, b] of [
    [1, 1.001],
    [1, '1'],
    [0, null],
    [{ a: 1, b: 1 }, { a: 1 }],
    [Float32Array.of(1), [1, 1]],
    [new Set([{ x: 1, y: 1 }]), new Set([{ x: 1 }])],
  ]) {
    expect(a).not.toEqual(b);
    expect(b).not.toEqual(a);
  }
  withPrecision({ atol: 0.01 }, () => expect(new Set([1.001, 1.002])).not.toEqual(new Set([1, 5])));
});

withTesters('under toStrictEqual, types still have to agree', () => {
  expect(Float64Array.of(near)).toStrictEqual(Float64Array.of(0.3));
  expect(Float32Array.of(1)).not.toStrictEqual(Float64Array.of(1));
  expect(new Set([{ a: undefined }])).not.toStrictEqual(new Set([{}]));
});

withTesters('closeEquality follows the context, patterns included', () => {
  withPrecision({ atol: 0.1, byPath: { id: 'exact' } }, () => {
    expect({ id: 1, x: 1.05 }).toEqual({ id: 1, x: 1 });
    expect({ id: 1.05, x: 1 }).not.toEqual({ id: 1, x: 1 });
    expect({ id: 1, x: 1.05, y: 2 }).toMatchObject({ id: 1, x: 1 });
    expect({ id: 1.05, y: 2 }).not.toMatchObject({ id: 1 });
    expect({ id: 1, y: 2 }).not.toEqual({ id: 1 });
  });
  withPrecision({ partial: true }, () => expect(new Set([{ x: 1, y: 1 }])).not.toEqual(new Set([{ x: 1 }])));
});

withTesters('closeEquality takes the options that change what is close', () => {
  withPrecision({ numbersInText: true, dateTolerance: 5, byPath: { lon: { period: 360 } } }, () => {
    expect({ d: `M${near}`, at: new Date(5), lon: -180 }).toEqual({ d: 'M0.3', at: new Date(0), lon: 180 });
    for (const [a, b] of [
      ['M0.4', 'M0.3'],
      [new Date(6), new Date(0)],
      [-180, 180],
    ])
      expect({ a }).not.toEqual({ a: b });
  });
  withPrecision({ norm: 'l2', atol: 0.3 }, () => {
    expect([1.2, 2.2]).toEqual([1, 2]);
    for (const box of [(v) => v, (v) => ({ v })]) expect(box([1.25, 2.25])).not.toEqual(box([1, 2]));
  });
  withPrecision({ upToSign: true }, () => {
    expect([-1, -2]).toEqual([1, 2]);
    expect([-1, 2]).not.toEqual([1, 2]);
    expect({ a: -1, b: 2 }).not.toEqual(expect.objectContaining({ a: 1, b: 2 }));
  });
  withPrecision({ rtol: 0.01, exactIntegers: true }, () => expect({ id: 1001 }).not.toEqual({ id: 1000 }));
});

withTesters('a byPath function that depends on the order of its arguments is refused', () => {
  withPrecision({ byPath: { took: (r, e) => r < e, name: (r, e) => r.length === e.length } }, () => {
    expect(() => expect([{ took: 99 }]).toEqual(expect.arrayContaining([{ took: 50 }]))).toThrow(
      'which value is the expected one',
    );
    expect({ took: 10, more: 1 }).toMatchObject({ took: 50 });
    expect({ name: 'ab' }).toEqual({ name: 'cd' });
  });
});

for (const [kind, of] of READ_ONCE) {
  withTesters(`closeEquality does not take ${kind} that it has used up for an empty one`, () => {
    const boxes = [(v) => v, (v) => [v], (v) => ({ a: [{ v }] }), (v) => new Set([v]), (v) => new Set([{ v }])];
    for (const precision of [{}, { byPath: { '**.z': { atol: 1 } } }, { byPath: { '**.z': () => true } }]) {
      withPrecision(precision, () => {
        for (const box of boxes) {
          expect(box(of(5))).not.toEqual(box(of(6)));
          expect(box(of(5))).not.toEqual(box(of()));
          expect(box(of())).not.toEqual(box(of(5)));
          expect(box(of(5))).not.toEqual(box([5]));
          expect(box(of(near))).toEqual(box(of(0.3)));
        }
      });
    }
  });
}

withTesters('closeEquality tells collections of two classes apart where a pattern reaches into them', () => {
  const [Row, Column] = [0, 1].map(
    () =>
      class {
        *[Symbol.iterator]() {
          yield { z: 1.5 };
        }
      },
  );
  withPrecision({ byPath: { '**.z': { atol: 1 } } }, () => {
    expect({ a: new Row() }).toEqual({ a: new Row() });
    expect({ a: new Row() }).not.toEqual({ a: new Column() });
  });
});
