/** The header of a `.npy` file: a magic string, a version, a length, and a Python dict of dtype, order and shape. */
import { Buffer } from 'node:buffer';
import { clip, quote } from '../runtime/quote.ts';
import { damage } from '../snapshot/faults.ts';
import { type DType, DTYPE_FACTS, DTYPES, slotsPerElement } from '../tensor/dtype.ts';
import { sizeOf } from '../tensor/layout.ts';

const MAGIC = '\x93NUMPY';

/** NumPy's own bound on the number of axes. */
export const MOST_AXES = 64;

/** The header is padded so that the data starts at a multiple of this. */
const ALIGNMENT = 64;

/** No header of a plain array comes near this. */
const LONGEST_HEADER = 0xffff;

/** NumPy has no bfloat16. */
const NUMPY_DTYPES = DTYPES.filter((dtype) => dtype !== 'bfloat16');

export function byteLengthOf(dtype: DType, shape: readonly number[]): number {
  return sizeOf(shape) * slotsPerElement(dtype) * DTYPE_FACTS[dtype].storage.BYTES_PER_ELEMENT;
}

/** The initial of a dtype's name and the bytes of an element: `f8`, `u2`, `b1`, `c16`. */
export function typeCodeOf(dtype: DType): string {
  return dtype[0] + byteLengthOf(dtype, []);
}

const FOREIGN_TYPES: Readonly<Record<string, string | undefined>> = {
  O: 'pickled Python objects, which are never loaded, since that would run code. Save a numeric array',
  M: "dates. Save them with astype('int64')",
  m: "time spans. Save them with astype('int64')",
  V: "raw bytes, as bfloat16 is saved. Save it with astype('float32')",
};

/** `numpy.longdouble` and `numpy.clongdouble`, whose size depends on the machine. */
const LONG_DOUBLES = /^(f1[26]|c24|c32)$/;

/** NumPy's `U`, which is UTF-32, or its `S`, which is bytes. */
export interface StringType {
  readonly isUnicode: boolean;
  /** Of each element. */
  readonly bytes: number;
}

export interface NpyHeader {
  readonly dtype: DType | StringType;
  readonly littleEndian: boolean;
  readonly fortranOrder: boolean;
  readonly shape: readonly number[];
  /** Where the data starts. */
  readonly end: number;
}

const ENTRY = /\s*(['"])(\w+)\1\s*:\s*('[^']*'|"[^"]*"|True|False|\([^()]*\))\s*(?:,|$)/y;

function entriesOf(header: string): Map<string, string> {
  if (/['"]descr['"]\s*:\s*\[/.test(header)) {
    throw damage('it holds a structured array. Save each field as an array of its own, with numpy.savez.');
  }
  const entries = new Map<string, string>();
  const body = header.slice(1, -1).trim();
  let count = 0;
  let end = (ENTRY.lastIndex = 0);
  for (let entry = ENTRY.exec(body); entry !== null; entry = ENTRY.exec(body)) {
    entries.set(entry[2], entry[3]);
    end = ENTRY.lastIndex;
    count++;
  }
  const isWhole = header.startsWith('{') && header.endsWith('}') && end === body.length && count === 3;
  if (isWhole && ['descr', 'fortran_order', 'shape'].every((key) => entries.has(key))) return entries;
  throw damage(`its header is not a dict of descr, fortran_order and shape: ${clip(quote(header), 120)}.`);
}

function foreignContent(code: string): string {
  if (code === 'f1') return "8-bit floats. Save them with astype('float32')";
  if (!LONG_DOUBLES.test(code)) {
    return FOREIGN_TYPES[code[0]] ?? "a type that ulpwise does not know. Save it with astype('float64')";
  }
  const [what, narrower] = code[0] === 'c' ? ['complex long doubles', 'complex128'] : ['long doubles', 'float64'];
  return `${what}, which have more digits than JavaScript's numbers. Save them with astype('${narrower}')`;
}

function typeOf(descr: string): Pick<NpyHeader, 'dtype' | 'littleEndian'> {
  const [, order, code = ''] = /^['"]([<>|=]?)(.*)['"]$/.exec(descr) ?? [];
  const dtype = NUMPY_DTYPES.find((each) => typeCodeOf(each) === (code === '?' ? 'b1' : code));
  if (dtype !== undefined) return { dtype, littleEndian: order !== '>' };
  if (/^[US]\d{1,9}$/.test(code)) {
    const isUnicode = code[0] === 'U';
    return { dtype: { isUnicode, bytes: Number(code.slice(1)) * (isUnicode ? 4 : 1) }, littleEndian: order !== '>' };
  }
  throw damage(`it holds ${foreignContent(code)}. Its dtype is ${clip(quote(code), 40)}.`);
}

function shapeIn(tuple: string): number[] {
  const axes = tuple.slice(1, -1).split(',');
  if (axes.at(-1)!.trim() === '') axes.pop();
  // Python 2 wrote an L after each size.
  const shape = axes.map((axis) => Number(/^(\d+)L?$/.exec(axis.trim())?.[1]));
  if (tuple.startsWith('(') && shape.length <= MOST_AXES && shape.every(Number.isSafeInteger)) return shape;
  throw damage(`its shape is not a tuple of at most ${MOST_AXES} sizes: ${clip(quote(tuple), 80)}.`);
}

export function readNpyHeader(bytes: Buffer): NpyHeader {
  if (!MAGIC.startsWith(bytes.toString('latin1', 0, MAGIC.length))) {
    throw damage('it is not a .npy file, since it does not start with \\x93NUMPY.');
  }
  const cut = (): Error => damage(`it is cut short: it ends inside its header, after ${bytes.length} bytes.`);
  if (bytes.length < 12) throw cut();
  const [major, minor] = bytes.subarray(6, 8);
  if (major < 1 || major > 3 || minor !== 0) {
    throw damage(`its .npy version is ${major}.${minor}, and only 1.0, 2.0 and 3.0 are known.`);
  }
  const [start, length] = major === 1 ? [10, bytes.readUInt16LE(8)] : [12, bytes.readUInt32LE(8)];
  const end = start + length;
  if (end > bytes.length) throw cut();
  if (length > LONGEST_HEADER) throw damage(`its header takes ${length} bytes, too many for a plain array.`);
  const entries = entriesOf(bytes.toString(major === 3 ? 'utf8' : 'latin1', start, end).trim());
  const order = entries.get('fortran_order');
  if (order !== 'True' && order !== 'False') throw damage('its fortran_order is neither True nor False.');
  return {
    ...typeOf(entries.get('descr')!),
    fortranOrder: order === 'True',
    shape: shapeIn(entries.get('shape')!),
    end,
  };
}

/** The version 1.0 header of little-endian data in row-major order. */
export function npyHeader(code: string, shape: readonly number[]): Buffer {
  const descr = `${/^[biu]1$/.test(code) ? '|' : '<'}${code}`;
  const dict = `{'descr': '${descr}', 'fortran_order': False, 'shape': (${shape.join(', ')}${shape.length === 1 ? ',' : ''}), }`;
  const start = `${MAGIC}\x01\x00..`;
  const size = Math.ceil((start.length + dict.length + 1) / ALIGNMENT) * ALIGNMENT;
  const header = Buffer.from(`${(start + dict).padEnd(size - 1)}\n`, 'latin1');
  header.writeUInt16LE(size - start.length, 8);
  return header;
}
