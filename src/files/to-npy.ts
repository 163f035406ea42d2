/** From any value that the walk knows to the bytes of one NumPy array, with nothing lost on the way. */
import { startSession } from '../compare/session.ts';
import { contextLayer } from '../precision/layer.ts';
import { Plan } from '../precision/plan.ts';
import { analyse } from '../report/analyse.ts';
import { preview } from '../report/wording/preview.ts';
import { type Limit, pastLimit } from '../runtime/limits.ts';
import { pathInWords, type Step } from '../runtime/path.ts';
import { locate } from '../runtime/refusal.ts';
import { isComplexLiteral } from '../scalar/complex.ts';
import { cannotStore, reasonOf } from '../snapshot/faults.ts';
import { slotsPerElement, type TypedArray } from '../tensor/dtype.ts';
import { isStored } from '../tensor/elements.ts';
import { coalesced, shapeText } from '../tensor/layout.ts';
import { isStridedView, type StridedView } from '../tensor/view.ts';
import { kindOf } from '../value/kind.ts';
import { measure } from '../value/measure.ts';
import { opaqueRefusal, type Resolver } from '../value/resolver.ts';
import { hasShape } from '../value/shape-of.ts';
import { toView } from '../value/to-view.ts';
import { byteLengthOf, MOST_AXES } from './npy-header.ts';
import { encodeNpy } from './npy.ts';

/** Node reads no larger file in one piece. The rest is left for the header. */
const ARRAY_LIMIT: Limit = { most: 2_000_000_000, unit: 'bytes in one .npy file' };

const IDENTICAL = contextLayer({ atol: 0, equalNaN: true, signedZero: true, strict: true }, 'writeNumeric');

/** A copy in typed storage. The walk holds it against the original, so that nothing is rounded or left out. */
function faithfulCopy(value: unknown, resolver: Resolver, steps: readonly Step[]): StridedView {
  let copy: StridedView;
  try {
    copy = isStridedView(value) ? value.copy() : toView(value, resolver);
  } catch (error) {
    throw cannotStore(steps, reasonOf(error));
  }
  const session = { ...startSession(new Plan([IDENTICAL], 'snapshot')), resolver };
  const [lost] = analyse(session, value, copy).comparison.mismatches;
  if (lost === undefined) return copy;
  const what = lost.kind === 'dtype' ? `the dtype ${String(lost.received)}` : preview(lost.received);
  throw cannotStore(
    steps,
    `one array of ${copy.dtype} would lose ${what}, at ${pathInWords(lost.path)}. Convert it with tensor(value, { dtype }).`,
  );
}

/** The elements of a tensor in row-major order: its own memory, if they lie so. */
export function rowMajorData(view: StridedView): TypedArray {
  const { shape, strides, offset } = coalesced(view);
  // Any byte but 0 is true here, while NumPy knows only 1.
  if (shape.length > 1 || strides[0] !== 1 || view.dtype === 'bool') return view.copy().data as TypedArray;
  const slots = slotsPerElement(view.dtype);
  return (view.data as TypedArray).subarray(offset * slots, (offset + view.size) * slots);
}

/** A value as one tensor of a dtype that NumPy has. */
export function checkedView(given: unknown, resolver: Resolver, steps: readonly Step[]): StridedView {
  const value = resolver.resolve(given);
  if (kindOf(value) === 'opaque') throw opaqueRefusal(value as object);
  if (!hasShape(value) && typeof value !== 'boolean' && !isComplexLiteral(value)) {
    const remedy = steps.length === 0 ? 'Use .npz for an object of arrays, or .json' : 'Use .json';
    throw cannotStore(steps, `${preview(value)} is not a number, an array or a tensor. ${remedy} for other data.`);
  }
  const { shape, dtypes } = measure(value, resolver);
  if (shape.length > MOST_AXES) throw cannotStore(steps, `it has ${shape.length} axes, and NumPy allows ${MOST_AXES}.`);
  if ([...dtypes].some((dtype) => byteLengthOf(dtype ?? 'float64', shape) > ARRAY_LIMIT.most)) {
    throw pastLimit(ARRAY_LIMIT, `The shape is ${shapeText(shape)}.`);
  }
  if (dtypes.has('bfloat16')) {
    throw cannotStore(steps, "NumPy has no bfloat16. Widen it with tensor(value, { dtype: 'float32' }).");
  }
  if (!isStridedView(value)) return faithfulCopy(value, resolver, steps);
  value.checkReadable();
  return isStored(value.data) ? value : faithfulCopy(value, resolver, steps);
}

/** The `.npy` bytes of a value. `steps` lead to it, for errors. */
export function toNpy(given: unknown, resolver: Resolver, steps: readonly Step[] = []): Uint8Array {
  try {
    const view = checkedView(given, resolver, steps);
    return encodeNpy(view.dtype, view.shape, rowMajorData(view));
  } catch (error) {
    throw locate(error, () => steps);
  }
}
