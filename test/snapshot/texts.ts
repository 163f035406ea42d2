import { NamedParts } from '../../src/adapters/named-parts.ts';
import { Quantity } from '../../src/adapters/quantity.ts';
import { matches } from '../../src/compare/session.ts';
import { tensor } from '../../src/index.ts';
import { snapshotPlan } from '../../src/precision/assertion-plans.ts';
import { Complex } from '../../src/scalar/complex.ts';
import { decimal, fraction } from '../../src/scalar/exact.ts';
import { printSnapshot } from '../../src/snapshot/print.ts';
import { sparseMatrix } from '../../src/tensor/sparse.ts';
import { rowMajorView } from '../../src/tensor/view.ts';
import { Resolver } from '../../src/value/resolver.ts';

export const print = (value, precision?) => printSnapshot(value, snapshotPlan(precision).root, new Resolver());

/** Whether the walk finds no difference at all: in a bit, a dtype, a hole or an `undefined` property. */
export const identical = (a, b) => matches(a, b, snapshotPlan({ atol: 0, signedZero: true, strict: true }));

const readerOf = (dtype, elements) =>
  rowMajorView(dtype, [elements.length], { length: elements.length, get: (at) => elements[at] });

class Wrapped {
  toJSON() {
    return 1;
  }
}

/** Every construct of format 1. fixtures/format-1.txt is its text. */
export function everyConstruct() {
  const cycle = { name: 'ring' };
  cycle.next = [cycle];
  const shared = Array.from({ length: 30 }, (_, index) => index / 8);
  const integers = ['int8', 'int16', 'int32', 'int64', 'uint8', 'uint16', 'uint32', 'uint64'];
  return {
    numbers: [0, -0, 0.1, 5e-324, 1.7976931348623157e308, NaN, Infinity, -Infinity],
    primitives: [-12n, true, false, null, undefined, Symbol.for('a'), Symbol.iterator],
    strings: ['`${x}` \\ "', 'a\r\nb\u2028', '\ud800 é😀'],
    keys: { 'odd key': 1, 10: 2, [Symbol.for('k')]: 3, ['__proto__']: 4 },
    arrays: [[], [1, , 3], Object.assign([1], { unit: 'm' })],
    tensors: {
      matrix: tensor(
        [
          [0.1, -0],
          [NaN, 3],
        ],
        { dtype: 'float32' },
      ),
      floats: ['float64', 'float16', 'bfloat16'].map((dtype) => tensor([0.1], { dtype })),
      integers: integers.map((dtype) => tensor([7], { dtype })),
      bool: tensor([true, false]),
      complex: ['complex64', 'complex128'].map((dtype) => tensor([{ re: 0.1, im: -1 }], { dtype })),
      scalar: tensor(0.1, { dtype: 'float32' }),
      empty: tensor([], { shape: [2, 0, 3] }),
      gap: readerOf('float32', [0.5, null]),
      loose: readerOf('float32', [0.1, 1n]),
    },
    scalars: [new Complex(1, -0), decimal('-1.10000000000000000001'), fraction(1n, 3n)],
    parts: new NamedParts(['y', 'x'], [1, 2]),
    quantity: new Quantity(9.81, 'm s^-2'),
    sparse: sparseMatrix([1e6, 1e6], [[3, 999_999, 2.5]]),
    maps: [
      new Map([
        ['b', 1],
        [10, 2],
        ['a', 3],
        [9, 4],
      ]),
      new Map([
        [{ x: 1 }, 'p'],
        ['a', 'q'],
      ]),
    ],
    set: new Set([2, 1, new Wrapped()]),
    iterable: [1.5].values(),
    error: new RangeError('bad', { cause: 0.5 }),
    tagged: Object.assign(Object.create({ [Symbol.toStringTag]: 'Point' }), { x: 1 }),
    atoms: [new Date(86_400_001), new Date(NaN), /a\/"/gu, new URL('https://example.com/?q=1'), Object(1), Object('a')],
    buffers: [Uint8Array.of(0, 255).buffer, new SharedArrayBuffer(1), new DataView(Uint8Array.of(1, 2).buffer, 1)],
    graph: { cycle, first: shared, second: shared },
  };
}
