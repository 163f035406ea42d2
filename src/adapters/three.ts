import { keys, max } from '../runtime/intrinsics.ts';
import { refusal } from '../runtime/refusal.ts';
import { DTYPE_FACTS, type TypedArray } from '../tensor/dtype.ts';
import { viewOf } from '../tensor/view.ts';
import type { BuiltInAdapter } from './adapter.ts';
import { viewOfCells } from './cells.ts';
import { dtypeOfData, storedForm } from './float16.ts';
import { NamedParts } from './named-parts.ts';
import { stored } from './recognise.ts';

interface Attribute {
  readonly array: TypedArray | null;
  readonly count: number;
  readonly itemSize: number;
  readonly normalized: boolean;
  readonly isFloat16BufferAttribute?: boolean;
  /** Only an interleaved attribute has these two. */
  readonly data?: { readonly stride: number };
  readonly offset?: number;
}

const NAME = 'three.js';

/** By the flag that marks each type: the names of its parts, or the order of its square matrix. */
const FORMS: Readonly<Record<string, readonly string[] | number>> = {
  isVector3: ['x', 'y', 'z'],
  isVector2: ['x', 'y'],
  isVector4: ['x', 'y', 'z', 'w'],
  isQuaternion: ['x', 'y', 'z', 'w'],
  isEuler: ['x', 'y', 'z', 'order'],
  isColor: ['r', 'g', 'b'],
  isMatrix4: 4,
  isMatrix3: 3,
  isMatrix2: 2,
};
const FLAGS = keys(FORMS);

function flagOf(value: object): string | undefined {
  return FLAGS.find((flag) => flag in value && stored(value, flag) === true);
}

/** The keys that a subclass or the user has added, which have to match too. Private keys and flags are no data. */
function addedKeys(value: Record<string, unknown>, names: readonly string[]): string[] {
  const isData = (key: string): boolean =>
    !key.startsWith('_') && !FLAGS.includes(key) && value[key] !== undefined && typeof value[key] !== 'function';
  return keys(value).filter((key) => !names.includes(key) && isData(key));
}

export const threeMath: BuiltInAdapter<Record<string, unknown>> = {
  name: NAME,
  members: ['fromArray'],
  dataKeys: ['elements'],
  libraryKeys: [...FLAGS, ...'x y z w r g b elements _x _y _z _w _order _onChangeCallback'.split(' ')],
  test: (value) => flagOf(value) !== undefined,
  view(value) {
    const form = FORMS[flagOf(value)!];
    if (typeof form === 'number') {
      // `elements` lists the columns.
      return viewOfCells(value.elements as number[], { shape: [form, form], strides: [1, form] });
    }
    const names = [...form, ...addedKeys(value, form)];
    return new NamedParts(
      names,
      names.map((name) => value[name]),
    );
  },
};

const ATTRIBUTE_KEYS = (
  'name array itemSize count normalized usage gpuType version data offset meshPerAttribute onUploadCallback ' +
  'updateRange updateRanges _updateRange _normalizationScale _listeners ' +
  'isBufferAttribute isFloat16BufferAttribute isInstancedBufferAttribute isInterleavedBufferAttribute ' +
  'isStorageBufferAttribute isStorageInstancedBufferAttribute isIndirectStorageBufferAttribute'
).split(' ');

export const threeAttribute: BuiltInAdapter<Attribute> = {
  name: NAME,
  members: ['getX', 'setXYZW'],
  dataKeys: ['array'],
  libraryKeys: ATTRIBUTE_KEYS,
  test: (value) =>
    stored(value, 'isBufferAttribute') === true || stored(value, 'isInterleavedBufferAttribute') === true,
  view(attribute) {
    const { array, count, itemSize, data, offset = 0 } = attribute;
    const storedAs = array ? dtypeOfData(array) : undefined;
    if (storedAs === undefined) {
      throw refusal('the buffer attribute has no array. Compare it before the array is released to the GPU.');
    }
    const shape = [count, itemSize];
    const dtype = attribute.isFloat16BufferAttribute ? 'float16' : storedAs;
    const raw = viewOf(dtype, { shape, strides: [data?.stride ?? itemSize, 1], offset }, () => storedForm(array!));
    raw.checkReadable();
    if (!attribute.normalized || DTYPE_FACTS[storedAs].float !== undefined) return raw;
    // WebGL's rule. The attribute's own getters follow it only in recent releases.
    const bits = 8 * array!.BYTES_PER_ELEMENT;
    const largest = 2 ** (storedAs.startsWith('u') ? bits : bits - 1) - 1;
    const get = (place: number): number => max((raw.at(place) as number) / largest, -1);
    return viewOf('float64', { shape }, () => ({ length: count * itemSize, get }));
  },
};
