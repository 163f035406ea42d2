/** The timed work. It runs inside a test file, so it meets the runner's sandbox as users' tests do. */
const { abs, sin, sqrt, round } = Math;

const RTOL = 1e-5;
const ATOL = 1e-8;

// The yardstick: one loop for each type of array, with no global look-ups.
function loopFloat64(a, b) {
  for (let i = 0; i < a.length; i++) if (!(abs(a[i] - b[i]) <= ATOL + RTOL * abs(b[i]))) return false;
  return true;
}

function loopFloat32(a, b) {
  for (let i = 0; i < a.length; i++) if (!(abs(a[i] - b[i]) <= ATOL + RTOL * abs(b[i]))) return false;
  return true;
}

/** Values from 1 to 2, and a copy in which each is up to one step off. */
function noisy(Type, length) {
  const epsilon = Type === Float32Array ? 2 ** -23 : 2 ** -52;
  const [received, expected] = [new Type(length), new Type(length)];
  for (let i = 0; i < length; i++) {
    expected[i] = 1.5 + 0.49 * sin(i);
    received[i] = expected[i] + epsilon * round(1.4 * sin(i * i));
  }
  return [received, expected];
}

function rowsOf(flat, side) {
  return Array.from({ length: side }, (_, row) => Array.from(flat.subarray(row * side, (row + 1) * side)));
}

function records(flat, count) {
  return Array.from({ length: count }, (_, i) => ({ id: i, name: 'p', x: flat[2 * i], y: flat[2 * i + 1] }));
}

function reportOf(assertion) {
  try {
    assertion();
  } catch (error) {
    return error.message;
  }
  throw new Error('The assertion was meant to fail.');
}

/** Lets the code meet other element types first, as it would in a real suite. */
function warm({ expect, ulpwise }) {
  const values = Array.from({ length: 4096 }, (_, i) => i % 100);
  for (let pass = 0; pass < 30; pass++) {
    for (const Type of [Int8Array, Uint8Array, Int16Array, Int32Array, Float32Array, Float64Array, Array]) {
      const view = () => ulpwise.tensor(Type.from(values), { shape: [64, 64] }).transpose();
      expect({ flat: Type.from(values), view: view() }).toBeCloseToDeep({ flat: Type.from(values), view: view() });
      expect([Type.from(values), ['a', { b: 1.5 }]]).toEqualUlps([Type.from(values), ['a', { b: 1.5 }]]);
    }
  }
}

/** Each workload gives its tasks at some multiple of its size. The first is the yardstick, and `ulpwise` is ours. */
function workloads({ expect, ulpwise, peers }) {
  const typed = (Type, loop) => (size) => {
    const [r, e] = noisy(Type, 1e6 * size);
    const copy = e.slice();
    return {
      loop: () => loop(r, e),
      ulpwise: () => expect(r).toBeCloseToDeep(e),
      'Buffer.compare': () => Buffer.compare(Buffer.from(copy.buffer), Buffer.from(e.buffer)),
      expectArraysClose: () => peers.expectArraysClose(r, e, RTOL),
      'jest-matcher-deep-close-to': () => expect(r).toBeDeepCloseTo(e, 5),
      'chai-almost': () => peers.chaiExpect(r).to.be.deep.almost(e),
      'toEqual on a copy': () => expect(copy).toEqual(e),
    };
  };
  const ulps = (Type, loop) => (size) => {
    const [r, e] = noisy(Type, 1e6 * size);
    return { loop: () => loop(r, e), ulpwise: () => expect(r).toEqualUlps(e, 2) };
  };
  const square = (build) => (size) => {
    const side = round(1000 * sqrt(size));
    const [r, e] = noisy(Float64Array, side * side);
    const [received, expected] = build(r, e, side);
    return { loop: () => loopFloat64(r, e), ulpwise: () => expect(received).toBeCloseToDeep(expected) };
  };
  const allWrong = (change) => (size) => {
    const [r, e] = noisy(Float64Array, 1e6 * size);
    const wrong = r.map(change);
    return { loop: () => loopFloat64(r, e), ulpwise: () => reportOf(() => expect(wrong).toBeCloseToDeep(e)) };
  };
  return {
    '10⁶ float64': typed(Float64Array, loopFloat64),
    '10⁶ float32': typed(Float32Array, loopFloat32),
    'toEqualUlps, 10⁶ float64': ulps(Float64Array, loopFloat64),
    'toEqualUlps, 10⁶ float32': ulps(Float32Array, loopFloat32),
    '1000 × 1000, nested arrays': square((r, e, side) => [rowsOf(r, side), rowsOf(e, side)]),
    '1000 × 1000, transposed view': square((r, e, side) => {
      const shape = [side, side];
      const columnMajor = r.map((_, i) => r[(i % side) * side + (i - (i % side)) / side]);
      return [ulpwise.tensor(columnMajor, { shape }).transpose(), ulpwise.tensor(e, { shape })];
    }),
    '10⁵ small records'(size) {
      const [r, e] = noisy(Float64Array, 2e5 * size).map((flat) => records(flat, 1e5 * size));
      return {
        'jest-matcher-deep-close-to': () => expect(r).toBeDeepCloseTo(e, 5),
        ulpwise: () => expect(r).toBeCloseToDeep(e),
      };
    },
    'one small object, per assertion'(size) {
      const [r, e] = [
        { x: 0.1 + 0.2, y: 2, z: 3 },
        { x: 0.3, y: 2, z: 3 },
      ];
      const repeated = (assertion) => () => {
        for (let i = 0; i < 1e4 * size; i++) assertion();
      };
      return {
        toBe: repeated(() => expect(r).toBe(r)),
        ulpwise: repeated(() => expect(r).toBeCloseToDeep(e)),
        'an empty custom matcher': repeated(() => expect(r).nothing(e)),
      };
    },
    '10⁶ all wrong by noise, whole report': allWrong((x, i) => x * (1 + 1e-6 * (1.5 + sin(i * i)) * (i % 2 ? 1 : -1))),
    '10⁶ all wrong by a factor, whole report': allWrong((x) => x * 1.7),
  };
}

module.exports = { loopFloat64, noisy, records, reportOf, warm, workloads };
