import Decimal from 'decimal.js';
import fc from 'fast-check';
import { Matrix, SingularValueDecomposition } from 'ml-matrix';
import { Quaternion } from 'three';
import { describe, expect, test } from 'vitest';
import { NamedParts } from '../../src/adapters/named-parts.ts';
import { compare, isClose, tensor } from '../../src/index.ts';
import { svd } from '../reference/linalg.json';
import { matrix, vector } from '../support/build.ts';
import { timesUsual } from '../support/runs.ts';
import { failingPaths, fails, passes, refuses } from '../support/verdicts.ts';

const whole = { upToSign: true };

test("ml-matrix's singular vectors are NumPy's, but for their signs", () => {
  const { U, V } = new SingularValueDecomposition(new Matrix(svd.A));
  const expected = { U: svd.U, V: svd.V };
  fails({ U, V }, expected, whole);
  fails({ U, V }, expected, { upToSign: 'rows' });
  passes({ U, V }, expected, { upToSign: 'columns' });
  passes(V.transpose(), tensor(svd.V).transpose(), { upToSign: 'rows' });
  V.set(2, 1, -V.get(2, 1));
  expect(failingPaths(V, svd.V, { upToSign: 'columns' })).toEqual(['[2][1]']);
});

test('true negates the value at which it takes effect, all of it together', () => {
  passes(
    { a: [-1], b: { c: 2n, d: new Decimal(-3), z: tensor({ re: 1, im: -1 }) } },
    { a: [1], b: { c: -2n, d: 3, z: { re: -1, im: 1 } } },
    whole,
  );
  fails({ a: [-1], b: [2] }, { a: [1], b: [2] }, whole);
  const byPath = { '**.rotation': whole };
  const pose = (sign, x) => ({ rotation: new Quaternion(0, 0.6 * sign, 0, 0.8 * sign), x });
  passes([pose(1, 1), pose(-1, 1)], [pose(1, 1), pose(1, 1)], { byPath });
  expect(failingPaths([pose(-1, -1)], [pose(1, 1)], { byPath })).toEqual(['[0].x']);
});

test('it leaves alone what is no measurement', () => {
  fails(new Map([[-1, -2]]), new Map([[1, 2]]), whole);
  passes(new Map([[1, -2]]), new Map([[1, 2]]), whole);
  passes({ id: 7, v: [-1] }, { id: 7, v: [1] }, { ...whole, byPath: { id: 'exact' } });
  fails({ id: -7, v: [-1] }, { id: 7, v: [1] }, { ...whole, byPath: { id: 'exact' } });
});

test('an asymmetric matcher sees the sign of its neighbours', () => {
  passes([-1, -2], [expect.closeTo(1), 2], whole);
  fails([1, -2], [expect.closeTo(1), 2], whole);
});

test('a report shows the errors under the better sign', () => {
  expect(compare([-1, -2, -3.5], [1, 2, 3], whole)).toMatchObject({
    mismatched: 1,
    worst: { absolute: { error: 0.5, path: '[2]' } },
  });
});

test('each matrix of a batch has signs of its own', () => {
  const [received, expected] = [
    [
      [
        [-1, 2],
        [-3, 4],
      ],
      [
        [1, -2],
        [3, -4],
      ],
    ],
    vector(2, () => [
      [1, 2],
      [3, 4],
    ]),
  ];
  for (const box of [(x) => x, tensor]) passes(box(received), box(expected), { upToSign: 'columns' });
});

test.each(['rows', 'columns'])("'%s' on a vector or a number throws, with the path", (upToSign) => {
  refuses({ v: [1, 2] }, { v: [1, 2] }, { upToSign }, /at v: .*needs two axes, but this is a vector/);
  refuses({ x: 1 }, { x: 1 }, { byPath: { x: { upToSign } } }, /at x: .*this is a number/);
});

test("'rows' pairs in any order, and 'columns' says that it cannot", () => {
  const rows = (sign) => vector(20, (at) => [sign(at) * (at + 1), sign(at) * 2]);
  passes(
    rows((at) => (-1) ** at).toReversed(),
    rows(() => 1),
    { upToSign: 'rows', unordered: true },
  );
  refuses([[1]], [[1]], { upToSign: 'columns', unordered: true }, "upToSign: 'columns' and unordered");
});

test('it works with a norm, an allowance and text', () => {
  const [received, expected] = [
    [
      [-1, 0.01],
      [-2, 5],
    ],
    [
      [1, 0],
      [2, 5],
    ],
  ];
  passes(received, expected, { upToSign: 'columns', norm: 'l2', atol: 0.011 });
  fails(received, expected, { upToSign: 'columns', norm: 'l2', atol: 0.009 });
  passes(
    [
      [-1, -9],
      [2, 5],
    ],
    [
      [1, 0],
      [2, 5],
    ],
    { upToSign: 'rows', maxMismatchRatio: 0.25 },
  );
  passes('(-1.5, 2)', '(1.5, -2)', { ...whole, numbersInText: true });
  fails('(-1.5, 2)', '(1.5, 2)', { ...whole, numbersInText: true });
});

test('whole rows or columns may be negated, and a single element never, in any container', () => {
  const boxes = [
    (rows) => rows,
    tensor,
    (rows) => tensor(rows, { dtype: 'int16' }),
    (rows) => rows.map((row) => Float32Array.from(row)),
    (rows) => tensor(tensor(rows).transpose().toNested()).transpose(),
    (rows) => rows.map((row) => row.map(BigInt)),
    (rows) => tensor(rows.map((row) => row.map((re) => ({ re, im: 2 * re })))),
    (rows) => (rows[0].length === 3 ? rows.map(([x, y, z]) => ({ x, y, z })) : new Matrix(rows)),
  ];
  const sizes = fc.constantFrom(2, 3, 17);
  fc.assert(
    fc.property(
      fc.constantFrom(true, 'rows', 'columns'),
      sizes,
      sizes,
      fc.nat(),
      fc.nat(),
      fc.constantFrom(...boxes),
      fc.constantFrom({}, { atol: 0.5 }, { norm: 'l2', atol: 0.5 }),
      (upToSign, height, width, signs, place, box, bounds) => {
        const cell = (row, column) => (((7 * row + 3 * column + place) % 9) + 1) * (-1) ** (row * column);
        const signAt = (row, column) => ((signs >> { true: 0, rows: row, columns: column }[upToSign]) & 1 ? -1 : 1);
        const [expected, received] = [
          matrix(height, width, cell),
          matrix(height, width, (row, column) => signAt(row, column) * cell(row, column)),
        ];
        const verdicts = () =>
          [isClose, (...all) => compare(...all).pass].map((judge) =>
            judge(box(received), box(expected), { upToSign, ...bounds }),
          );
        expect(verdicts()).toEqual([true, true]);
        received[place % height][(place >> 8) % width] *= -1;
        expect(verdicts()).toEqual([false, false]);
      },
    ),
    timesUsual(2),
  );
});

test("'rows' of two tensors heeds patterns and dtypes", () => {
  const [received, expected] = [tensor([[-1, -2.5]]), tensor([[1, 2]])];
  const rows = { upToSign: 'rows', atol: 1 };
  passes(received, expected, rows);
  fails(received, expected, { ...rows, byPath: { '[*][1]': { atol: 0.1 } } });
  fails(tensor([[1, 2]], { dtype: 'float32' }), expected, { ...rows, strict: true });
});

test('the deepest item gives the count of axes, wherever it stands', () => {
  const columns = { upToSign: 'columns' };
  const expected = [
    [5, 1],
    [3, 4],
  ];
  const rowNegated = [expected[0].map((x) => -x), expected[1]];
  const columnNegated = expected.map(([x, y]) => [-x, y]);
  for (const beside of [(matrix) => [[], matrix], (matrix) => [matrix, []], (matrix) => [null, matrix]]) {
    fails(beside(rowNegated), beside(expected), columns);
    passes(beside(columnNegated), beside(expected), columns);
  }
});

test("a row's sign is chosen under the scale of its whole array", () => {
  const precision = { rtol: 1e-3, relativeTo: 'array' };
  const [received, expected] = [-0.01, 0.01].map((x) => [
    [100, 0, 0],
    [x, x, 1],
  ]);
  passes(received, expected, precision);
  passes(received, expected, { ...precision, upToSign: 'rows' });
});

test('a row may hold labels, in any place', () => {
  const rows = { upToSign: 'rows' };
  passes([['a', -1, -2]], [['a', 1, 2]], rows);
  passes([[-1, -2, 'a']], [[1, 2, 'a']], rows);
  fails([['a', -1, 2]], [['a', 1, 2]], rows);
  fails([['b', -1, -2]], [['a', 1, 2]], rows);
});

test('a list that mixes numbers and labels is no vector, and keeps its signs', () => {
  passes({ tags: [1, 'a'] }, { tags: [1, 'a'] }, { upToSign: 'rows' });
  fails({ tags: [-1, 'a'] }, { tags: [1, 'a'] }, { upToSign: 'rows' });
});

test('children with links to their parent are each read a few times, however many there are', () => {
  let reads = 0;
  const tree = (count, sign) => {
    const root = { children: [] };
    for (let at = 0; at < count; at++) {
      const get = () => (reads++, sign * (at + 0.5));
      root.children.push(Object.defineProperty({ parent: root }, 'x', { get, enumerable: true }));
    }
    return root;
  };
  const readsFor = (count) => {
    reads = 0;
    expect(isClose(tree(count, -1), tree(count, -1), { byPath: { 'children[*]': whole } })).toBe(true);
    return reads;
  };
  expect(readsFor(1000) / readsFor(100)).toBeLessThan(12);
});

describe('the choice of a sign', () => {
  const columns = { upToSign: 'columns' };

  test('fewer differences outweigh a smaller error, and a tie keeps the sign', () => {
    expect(failingPaths([1, 1, -100], [1, 1, 100], { upToSign: true })).toEqual(['[2]']);
    expect(failingPaths([1, 1], [1, -1], { upToSign: true })).toEqual(['[1]']);
    expect(failingPaths([[1], [1]], [[1], [-1]], columns)).toEqual(['[1][0]']);
  });

  test('fewer outliers outweigh a smaller error, and one difference outweighs any outliers', () => {
    const beside = (other, column) => column.map((x) => [x, other]);
    passes(beside(-1, [-100, 1, 1, 1]), beside(1, [100, 1, 1, 1]), { ...columns, maxMismatchRatio: 1 / 8 });
    passes(beside(-1, [Infinity, -1, -1]), beside(1, [Infinity, 1, 1]), { ...columns, maxMismatchRatio: 0.5 });
  });

  test('a sign that passes is taken, though the other has fewer outliers', () => {
    const strictAt = (upToSign, path) => ({
      upToSign,
      maxMismatchRatio: 1,
      byPath: { [path]: { maxMismatchRatio: 0.01 } },
    });
    passes([1, -1, -1], [1, 1, 1], strictAt(true, '[0]'));
    passes([-1, 1, 1], [1, 1, 1], strictAt(true, '[0]'));
    passes([[1, -1, -1]], [[1, 1, 1]], strictAt('rows', '[*][0]'));
    passes([[1], [-1], [-1]], [[1], [1], [1]], strictAt('columns', '[0]'));
  });

  test('the scale of a whole array holds for the rows of each matrix in it', () => {
    const precision = { upToSign: 'rows', relativeTo: 'array', rtol: 1e-3 };
    passes([[[1e6]], [[1, 1, -900]]], [[[1e6]], [[1, 1, 900]]], precision);
  });

  test.each(['x', 'y', 'z', 'w'])('the column %s of points', (axis) => {
    const point = { x: 1, y: 2, z: 3, w: 4 };
    passes([{ ...point, [axis]: -point[axis] }], [point], columns);
    fails([{ ...point, [axis]: -point[axis] }, point], [point, point], columns);
  });

  test('a column of named parts, or of objects', () => {
    const parts = (b) => new NamedParts(['a', 'b'], [1, b]);
    passes([parts(-2)], [parts(2)], columns);
    passes([[1, { v: -2 }]], [[1, { v: 2 }]], columns);
  });

  test('a column of matchers', () => {
    passes([[-1, 2]], [[expect.closeTo(1), 2]], columns);
  });

  test("'exact' takes a number out of its column", () => {
    passes([[-1], [3]], [[1], [3]], { ...columns, byPath: { '[1][0]': 'exact' } });
  });

  test('a vector beside matrices has no columns', () => {
    fails([[[1, 2]], [-3, -4]], [[[1, 2]], [3, 4]], columns);
  });

  test('a matcher is shown the numbers of arrays negated, and nothing else', () => {
    const shown = (value) => {
      const seen = [];
      isClose(value, { asymmetricMatch: (each) => void seen.push(each) }, { upToSign: true });
      return seen;
    };
    expect(shown([1, 2n, 'a', [[[3, [4]]]]])).toContainEqual([-1, -2n, 'a', [[[-3, [4]]]]]);
  });

  test('a byPath function is called once', () => {
    let calls = 0;
    const byPath = { note: () => ++calls > 0 };
    expect(isClose({ note: 1, x: -1 }, { note: 2, x: 1 }, { upToSign: true, byPath })).toBe(true);
    expect(calls).toBe(1);
  });

  test('what cannot be judged throws under either sign', () => {
    refuses({ x: -1, later: Promise.resolve() }, { x: 1, later: Promise.resolve() }, { upToSign: true }, 'Promise');
  });

  test('a zero that is whole or written has no sign to change', () => {
    const precision = { upToSign: true, signedZero: true };
    passes(Int8Array.of(0, 1), Int8Array.of(0, -1), precision);
    passes('0.0 1.5', '0.0 -1.5', { ...precision, numbersInText: true });
  });

  test("neither a Map's key nor an image's size is negated", () => {
    passes(new Map([[0.5, -1]]), new Map([[0.5, 1]]), { upToSign: true });
    fails(new Map([[-0.5, -1]]), new Map([[0.5, 1]]), { upToSign: true });
    const image = (x) => ({ width: 1, height: 1, data: Float32Array.of(x, x, x, x) });
    passes(image(-1), image(1), { upToSign: true });
  });
});
