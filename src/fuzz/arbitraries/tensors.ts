import * as fc from 'fast-check';
import { checkChoice, checkOptionKeys } from '../../runtime/choices.ts';
import { formatPath } from '../../runtime/path.ts';
import { showArgument } from '../../runtime/quote.ts';
import { checkDType, type DType, DTYPE_FACTS } from '../../tensor/dtype.ts';
import { allocate, cannotHold, writeElement } from '../../tensor/elements.ts';
import { checkLayout, indexAt, placeAt, rowMajorStrides, sizeOf } from '../../tensor/layout.ts';
import type { ElementOf, Tensor } from '../../tensor/types.ts';
import { StridedView } from '../../tensor/view.ts';
import { type Arrangement, randomArrangement, layOut, ROW_MAJOR, simplerArrangements } from './arrangement.ts';
import { hardFloats } from './hard-floats.ts';
import { integerRange } from '../integer-range.ts';
import { shapes } from './shapes.ts';
import { isArbitrary, runsOf, shrinkable } from '../shrinkable.ts';
import { printedAsSource } from '../tensor-source.ts';

interface StorageByDType {
  float64: Float64Array;
  float32: Float32Array;
  float16: Uint16Array;
  bfloat16: Uint16Array;
  int8: Int8Array;
  int16: Int16Array;
  int32: Int32Array;
  int64: BigInt64Array;
  uint8: Uint8Array;
  uint16: Uint16Array;
  uint32: Uint32Array;
  uint64: BigUint64Array;
  bool: Uint8Array;
  complex64: Float32Array;
  complex128: Float64Array;
}

/** A tensor that shows its memory. Element `[i, j]` lies at place `offset + i * strides[0] + j * strides[1]`. */
export interface StoredTensor<Rank extends number = number, D extends DType = DType> extends Tensor<Rank, D> {
  /** The storage. float16 and bfloat16 are raw bits, and a complex place takes two slots: real, then imaginary. */
  readonly data: StorageByDType[D];
  /** For each axis, how many places lie between neighbours. It is negative on a reversed axis. */
  readonly strides: readonly number[];
  /** The place of the first element. */
  readonly offset: number;
}

/** Which tensors `tensors` gives. */
export interface TensorsConstraints<Shape extends readonly number[] = readonly number[], D extends DType = DType> {
  /** The type of the elements. Default: `'float64'`. */
  readonly dtype?: D | undefined;
  /** One shape, or an arbitrary of shapes. Default: `shapes()`. */
  readonly shape?: Shape | fc.Arbitrary<Shape> | undefined;
  /** The elements. Floats are rounded to the dtype. Default: finite `hardFloats`, or any value of another dtype. */
  readonly elements?: fc.Arbitrary<ElementOf<NoInfer<D>> | number> | undefined;
  /** `'any'` adds transposed, reversed, spaced and offset views. Default: `'contiguous'`, which is row-major. */
  readonly layout?: 'contiguous' | 'any' | undefined;
}

/** What a tensor is made from. Each generated value keeps the context that its own arbitrary shrinks it by. */
interface Draft {
  readonly shape: fc.Value<readonly number[]>;
  readonly arrangement: Arrangement;
  /** In row-major order. */
  readonly elements: readonly fc.Value<unknown>[];
  /** The element that was shrunk last. The next round starts there, since those before it have had their turn. */
  readonly resumeAt: number;
}

/** What the places between elements hold. It is not 0, which a sum that strays there would not show. */
const FILLER = 99;

/** Shorter runs of elements are shrunk one by one. */
const SHORTEST_RUN = 8;

function anyElement(dtype: DType): fc.Arbitrary<unknown> {
  const { family, float } = DTYPE_FACTS[dtype];
  if (family === 'bool') return fc.boolean();
  if (float === undefined) {
    const [min, max] = integerRange(dtype);
    return family === 'bigint' ? fc.bigInt({ min, max }) : fc.integer({ min: Number(min), max: Number(max) });
  }
  const floats = hardFloats({ dtype: float });
  return family === 'complex' ? fc.tuple(floats, floats).map(([re, im]) => ({ re, im })) : floats;
}

function build({ shape, arrangement, elements }: Draft, dtype: DType): StridedView {
  const layout = layOut([...shape.value], arrangement);
  const data = allocate(dtype, layout.capacity);
  if (layout.capacity > elements.length) {
    for (let place = 0; place < layout.capacity; place++) writeElement(data, dtype, place, FILLER);
  }
  elements.forEach(({ value }, position) => {
    if (writeElement(data, dtype, placeAt(layout, position), value)) return;
    throw cannotHold(dtype, value, formatPath(indexAt(layout.shape, position)));
  });
  return printedAsSource(new StridedView(dtype, layout, data));
}

/** The draft under a simpler shape, keeping the elements at its start, or those at its end. */
function cropped(draft: Draft, shape: Draft['shape'], fromEnd: boolean): Draft {
  const [before, after] = [draft.shape.value, checkLayout({ shape: shape.value }).shape];
  const { elements, arrangement } = draft;
  const length = sizeOf(after);
  // A box of the same rank is cut out of a corner. Any other shape takes a run of the elements, over again if need be.
  const isBox = after.length === before.length && after.every((side, axis) => side <= before[axis]);
  const strides = rowMajorStrides(isBox ? before : after);
  const last = placeAt({ shape: after, strides, offset: 0 }, length - 1);
  const box = { shape: after, strides, offset: fromEnd ? Math.max(elements.length - 1 - last, 0) : 0 };
  const { axes, lead } = arrangement;
  return {
    shape,
    arrangement: {
      axes: fromEnd ? axes.slice(Math.max(axes.length - after.length, 0)) : axes.slice(0, after.length),
      lead,
    },
    elements: Array.from({ length }, (_, position) => elements[placeAt(box, position) % elements.length]),
    resumeAt: 0,
  };
}

function* simplerDrafts(
  draft: Draft,
  shapeSource: fc.Arbitrary<readonly number[]>,
  elementSource: fc.Arbitrary<unknown>,
): Generator<Draft> {
  const { elements, resumeAt } = draft;
  for (const shape of shapeSource.shrink(draft.shape.value, draft.shape.context)) {
    if (elements.length === 0 && sizeOf(shape.value) > 0) continue;
    yield cropped(draft, shape, false);
    if (sizeOf(shape.value) > 0) yield cropped(draft, shape, true);
  }
  for (const arrangement of simplerArrangements(draft.arrangement)) yield { ...draft, arrangement };

  const shrinksOf = ({ value, context }: fc.Value<unknown>): IterableIterator<fc.Value<unknown>> =>
    elementSource.shrink(value, context);
  const simplest = elements.map((element): fc.Value<unknown> => shrinksOf(element).next().value ?? element);
  for (const [start, end] of runsOf(elements.length, SHORTEST_RUN)) {
    const run = simplest.slice(start, end);
    if (run.every((element, at) => element === elements[start + at])) continue;
    yield { ...draft, elements: elements.slice(0, start).concat(run, elements.slice(end)) };
  }
  for (let turn = 0; turn < elements.length; turn++) {
    const at = (resumeAt + turn) % elements.length;
    for (const element of shrinksOf(elements[at]))
      yield { ...draft, elements: elements.with(at, element), resumeAt: at };
  }
}

/** Tensors that shrink in shape, layout and values. A smaller shape keeps the values that are left in it. */
export function tensors<const Shape extends readonly number[] = number[], D extends DType = 'float64'>(
  constraints?: TensorsConstraints<Shape, D>,
): fc.Arbitrary<StoredTensor<Shape['length'], D>>;
export function tensors(constraints: TensorsConstraints = {}): fc.Arbitrary<unknown> {
  checkOptionKeys('tensors()', constraints, ['dtype', 'shape', 'elements', 'layout']);
  const { dtype = 'float64', shape = shapes(), layout = 'contiguous' } = constraints;
  checkDType(dtype);
  checkChoice('layout', layout, ['contiguous', 'any']);
  const { elements = anyElement(dtype) } = constraints;
  if (!isArbitrary(elements)) {
    throw new TypeError(`ulpwise: elements must be an arbitrary, such as hardFloats(), got ${showArgument(elements)}.`);
  }
  const shapeSource = isArbitrary(shape) ? shape : fc.constant(checkLayout({ shape }).shape);
  return shrinkable<StridedView, Draft>({
    generate(random, bias) {
      const generated = shapeSource.generate(random, bias);
      const sides = checkLayout({ shape: generated.value }).shape;
      return {
        shape: generated,
        arrangement: layout === 'any' ? randomArrangement(random, sides.length) : ROW_MAJOR,
        elements: Array.from({ length: sizeOf(sides) }, () => elements.generate(random, bias)),
        resumeAt: 0,
      };
    },
    simpler: (draft) => simplerDrafts(draft, shapeSource, elements),
    valueOf: (draft) => build(draft, dtype),
  });
}
