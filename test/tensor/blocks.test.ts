import * as arrow from 'apache-arrow';
import fc from 'fast-check';
import * as ml from 'ml-matrix';
import { expect, test } from 'vitest';
import { BLOCK_SIZE, blockSourceOf, tensorSourceOf } from '../../src/tensor/blocks.ts';
import { DTYPE_FACTS, DTYPES } from '../../src/tensor/dtype.ts';
import { allocate } from '../../src/tensor/elements.ts';
import { unequalSearchOf } from '../../src/tensor/unequal-search.ts';
import { sizeOf } from '../../src/tensor/layout.ts';
import { rowMajorView, type StridedView } from '../../src/tensor/view.ts';
import { Resolver } from '../../src/value/resolver.ts';
import { vector } from '../support/build.ts';

const viewOf = (value) => new Resolver().resolve(value) as StridedView;
const elementsOf = (view): any[] => vector(view.size, (position) => view.at(position));

function asDouble(element) {
  if (element === null) return null;
  return typeof element === 'bigint' && (element < -(2n ** 53n) || element >= 2n ** 53n) ? NaN : Number(element);
}

/** Runs to read, in any order: each is a start and a length, which are wrapped to fit. */
const runs = fc.array(fc.tuple(fc.nat(), fc.nat()), { minLength: 3, maxLength: 6 });

/** Checks that each run gives the doubles up to its first null, and writes nothing past its length. */
function checkRuns(source, doubles, picked) {
  if (doubles.length === 0) return;
  const wrapped = picked.map(([start, count]) => {
    const from = start % doubles.length;
    return [from, count % (Math.min(BLOCK_SIZE, doubles.length - from) + 1)];
  });
  for (const [start, count] of [[0, Math.min(BLOCK_SIZE, doubles.length)], ...wrapped]) {
    const block = new Float64Array(BLOCK_SIZE + 1).fill(-77);
    const wanted = doubles.slice(start, start + count);
    const length = wanted.includes(null) ? wanted.indexOf(null) : count;
    expect(source.fill(block, start, count)).toBe(length);
    expect(wanted.slice(0, length).findIndex((double, at) => !Object.is(double, block[at]))).toBe(-1);
    expect(block[count]).toBe(-77);
  }
}

const EDGES = [0n, 1n, -1n, 2n ** 31n, 2n ** 32n, -(2n ** 32n), 2n ** 53n, -(2n ** 53n), 2n ** 63n];
const wideInteger = fc.tuple(fc.constantFrom(...EDGES), fc.bigInt(-2n, 2n)).map(([edge, step]) => edge + step);

/** Storage of arbitrary bits, which starts in the middle of its buffer. */
function storages(dtype, size) {
  const isWide = DTYPE_FACTS[dtype].family === 'bigint';
  const pattern = fc.array<any>(isWide ? wideInteger : fc.oneof(fc.constant(0), fc.nat(255)), {
    minLength: 37,
    maxLength: 37,
  });
  return pattern.map((items) => {
    const data = allocate(dtype, size + 1);
    const target: any = isWide ? data : new Uint8Array(data.buffer);
    for (let at = 0; at < target.length; at++) target[at] = items[(at + Math.floor(at / 37)) % 37];
    return data.subarray(data.length / (size + 1));
  });
}

const shapes = fc.oneof(
  fc.array(fc.integer({ min: 0, max: 6 }), { maxLength: 4 }),
  fc.shuffledSubarray([2, 19, 70], { minLength: 1 }),
);

/** The view itself, or any transposition of any slice of it. */
function layouts(whole: StridedView) {
  const axes = whole.shape.map((_, axis) => axis);
  const cut = fc.option(fc.tuple(fc.option(fc.nat(2)), fc.constant(null), fc.constantFrom(1, 2, -1, -2)), { freq: 2 });
  const changed = fc
    .tuple(fc.tuple(...axes.map(() => cut)), fc.shuffledSubarray(axes, { minLength: axes.length }))
    .map(([cuts, order]) => whole.slice(...cuts).transpose(order));
  return fc.oneof(fc.constant(whole), changed, changed);
}

const tensors = (dtype) =>
  shapes.chain((shape) => storages(dtype, sizeOf(shape)).chain((data) => layouts(rowMajorView(dtype, shape, data))));

test.each(DTYPES.filter((dtype) => !dtype.startsWith('complex')))(
  '%s in blocks is its elements one by one',
  (dtype) => {
    fc.assert(
      fc.property(tensors(dtype), runs, (view, picked) => {
        const source = tensorSourceOf(view)!;
        checkRuns(source, elementsOf(view).map(asDouble), picked);
        if (source.inPlace !== undefined) expect([...source.inPlace]).toEqual(elementsOf(view));
      }),
    );
  },
);

test.each(['complex64', 'complex128'])('a block of %s is its real parts, then its imaginary ones', (dtype) => {
  fc.assert(
    fc.property(tensors(dtype), (view) => {
      const source = tensorSourceOf(view)!;
      const elements = elementsOf(view);
      for (const [start, length] of [
        [0, elements.length],
        [elements.length >> 1, elements.length >> 2],
      ]) {
        const [block, run] = [new Float64Array(2 * length), elements.slice(start, start + length)];
        expect(source.fill(block, start, length)).toBe(length);
        expect([...block]).toEqual([...run.map(({ re }) => re), ...run.map(({ im }) => im)]);
      }
    }),
  );
});

test.each(['int64', 'uint64', 'bool'] as const)('the search in %s finds the first unequal pair', (dtype) => {
  const flips = fc.array(fc.tuple(fc.nat(), fc.nat(7)), { maxLength: 3 });
  fc.assert(
    fc.property(storages(dtype, 24), flips, fc.nat(20), fc.nat(20), (data, flipped, from, to) => {
      const other = data.slice();
      const bytes = new Uint8Array(other.buffer);
      for (const [byte, bit] of flipped) bytes[byte % bytes.length] ^= 1 << bit;
      const [a, b] = [data, other].map((each) => rowMajorView(dtype, [6, 4], each).slice([1, null]));
      const [start, end] = [Math.min(from, to), Math.max(from, to)];
      let first = start;
      while (first < end && a.at(first) === b.at(first)) first++;
      expect(unequalSearchOf(a, b)!(start, end)).toBe(first);
    }),
  );
});

test('each reader takes only its own dtypes', () => {
  const [signed, unsigned] = [BigInt64Array.of(-1n, -1n), BigUint64Array.of(2n ** 64n - 1n, 0n)].map(viewOf);
  expect(unequalSearchOf(signed, unsigned)).toBeUndefined();
  expect(unequalSearchOf(signed, signed.slice([null, null, -1]))).toBeUndefined();
  for (const dtype of DTYPES) {
    const view = rowMajorView(dtype, [1], allocate(dtype, 1));
    expect(tensorSourceOf(view)).toBeDefined();
    expect(blockSourceOf(view) !== undefined).toBe(typeof view.at(0) === 'number');
  }
});

class Doubled extends ml.Matrix {
  override get(row, column) {
    return 2 * super.get(row, column);
  }
}

test.each([
  ['a matrix', (rows) => new ml.Matrix(rows)],
  ['a view', (rows) => new ml.MatrixFlipRowView(new ml.MatrixTransposeView(new ml.Matrix(rows)))],
  ['a wrapper of rows', (rows) => new ml.WrapperMatrix2D(rows)],
  ['a wrapper of a flat array', (rows) => new ml.WrapperMatrix1D(rows.flat(), { rows: rows.length })],
  ['a symmetric matrix', (rows) => new ml.SymmetricMatrix(new ml.Matrix(rows).gram())],
  ['a subclass with its own get()', (rows) => new Doubled(rows)],
])('ml-matrix: %s in blocks is its cells one by one', (_, make) => {
  const side = fc.integer({ min: 1, max: 12 });
  const views = fc
    .tuple(side, side)
    .chain(([height, width]) =>
      layouts(viewOf(make(vector(height, (row) => vector(width, (column) => row * 100 + column + 0.5))))),
    );
  fc.assert(fc.property(views, runs, (view, picked) => checkRuns(blockSourceOf(view), elementsOf(view), picked)));
});

test.each([
  ['float64', new arrow.Float64(), fc.double()],
  ['float32', new arrow.Float32(), fc.float()],
  ['float16', new arrow.Float16(), fc.float()],
  ['int16', new arrow.Int16(), fc.integer()],
  ['int64', new arrow.Int64(), wideInteger],
  ['uint64', new arrow.Uint64(), wideInteger],
  ['bool', new arrow.Bool(), fc.boolean()],
])('Arrow: chunks of %s in blocks are their cells one by one, up to a null', (_, type: any, cell: any) => {
  const cells = fc.oneof(
    ...[cell, fc.option(cell, { freq: 20 })].map((each) => fc.array(each, { maxLength: 40, size: 'max' })),
  );
  const chunks = fc
    .tuple(cells, fc.nat(10))
    .map(([items, skipped]) => arrow.vectorFromArray(items, type).slice(Math.min(skipped, items.length)));
  const views = fc
    .array(chunks, { minLength: 1, maxLength: 4 })
    .chain(([first, ...rest]) => layouts(viewOf(first.concat(...rest))));
  fc.assert(
    fc.property(views, runs, (view, picked) => {
      const doubles = elementsOf(view).map(asDouble);
      checkRuns(tensorSourceOf(view, true), doubles, picked);
      // A caller that has not asked for it never gets a source that stops early.
      expect(doubles.includes(null) && tensorSourceOf(view) !== undefined).toBe(false);
    }),
  );
});
