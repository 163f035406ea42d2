import { Matrix, MatrixSubView, SymmetricMatrix, WrapperMatrix2D } from 'ml-matrix';
import { expect, test } from 'vitest';
import { failingPaths, fails, passes, refuses } from '../support/verdicts.ts';

test('a symmetric matrix, which has no keys, is its rows and not its triples', () => {
  const symmetric = (corner) =>
    new SymmetricMatrix([
      [1, corner],
      [corner, 3],
    ]);
  passes(symmetric(2), [
    [1, 2],
    [2, 3],
  ]);
  expect(failingPaths(symmetric(2), symmetric(5))).toEqual(['[0][1]', '[1][0]']);
  fails(symmetric(2), [...symmetric(2)]);
});

test('a view shows only its own cells', () => {
  const rightOf = (rows) => new MatrixSubView(new Matrix(rows), 0, 0, 1, 2);
  passes(rightOf([[1, 2, 3]]), rightOf([[9, 2, 3]]));
  passes(rightOf([[1, 2, 3]]), [[2, 3]]);
});

test('an empty matrix keeps its columns', () => {
  expect(new Matrix(0, 3)).toHaveShape([0, 3]);
  fails(new Matrix(0, 3), new Matrix(0, 4));
});

test('a wrapper with a missing cell throws', () => {
  const m = new WrapperMatrix2D([[1, 2], [3]]);
  refuses({ m }, { m }, undefined, /at m.*: the matrix has undefined at \[1\]\[1\]/);
});

test('a subclass is read with its own get(), whatever else it overrides', () => {
  class Doubled extends Matrix {
    get(row, column) {
      return 2 * super.get(row, column);
    }
    removeRow(row) {
      return super.removeRow(row);
    }
  }
  const row = (cell) => [Array(100).fill(cell)];
  passes(new Doubled(row(1)), row(2));
  fails(new Doubled(row(1)), row(1));
});
