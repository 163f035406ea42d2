import { tensor } from 'ulpwise';

const list = (length, item) => Array.from({ length }, (_, index) => item(index));
const grid = (rows, columns, cell) => list(rows, (row) => list(columns, (column) => cell(row, column)));
const float32 = (nested) => tensor(nested, { dtype: 'float32' });
const weight = (row, column) => 0.5 + Math.cos(row + column) / 4;
const wave = (t) => Math.sin(t / 7 + 1);
const image = (pixel) => ({
  width: 48,
  height: 24,
  data: Uint8ClampedArray.from(grid(24, 48, (y, x) => list(4, (channel) => pixel(x, y, channel))).flat(2)),
});

/** Everyday faults, each as the arguments of one comparison. */
export const FAULTS = {
  'One tile of a matrix product drifts': [
    { weights: float32(grid(24, 48, (i, j) => weight(i, j) * (i >= 16 && j >= 32 ? 1 + Math.sin(i * j) * 6e-4 : 1))) },
    { weights: float32(grid(24, 48, weight)) },
  ],
  'A vectorised loop skips its remainder': [
    float32(list(1003, (t) => (t < 992 ? wave(t) : 0))),
    float32(list(1003, wave)),
  ],
  'An index is off by one': [list(6, wave), list(6, (t) => wave(t + 1))],
  'Radians where degrees are expected': [
    { yaw: Math.PI / 6, pitch: Math.PI / 4 },
    { yaw: 30, pitch: 45 },
  ],
  'Pixels that were not normalised': [
    [51, 102, 255],
    [0.2, 0.4, 1],
  ],
  'A matrix in the other layout': [grid(2, 3, (i, j) => 3 * i + j), grid(3, 2, (i, j) => 3 * j + i)],
  'Eigenvalues in another order': [
    [3, -1, 0.5],
    [-1, 0.5, 3],
  ],
  'Numbers that went through float32': [[0.1, 0.7].map(Math.fround), [0.1, 0.7]],
  'Literals written to six decimals': [
    [1 / 3, Math.SQRT2],
    [0.333333, 1.414214],
  ],
  'An eigenvector with the other sign': [grid(3, 3, (i, j) => (j === 1 ? -1 : 1) * weight(i, j)), grid(3, 3, weight)],
  'A longitude on the date line': [
    { lon: -180, lat: 51.5 },
    { lon: 180, lat: 51.5 },
  ],
  'An SVG path with fewer digits': ['M0,1C0.333,2.111,0.667,3.222,1,3', 'M0,1C0.333333,2.111111,0.666667,3.222222,1,3'],
  'A sprite that lacks its green': [
    image((x, y, channel) => (channel === 1 && Math.hypot(x - 30, y - 8) < 5 ? 0 : 200)),
    image(() => 200),
  ],
  Structure: [
    {
      loss: '0.25',
      boxes: [
        [0, 0, 4, 4],
        [1, 1, 3],
      ],
      next: Promise.resolve(1),
    },
    {
      loss: 0.25,
      boxes: [
        [0, 0, 4, 4],
        [1, 1, 3, 3],
      ],
      next: 1,
      score: 0.9,
    },
  ],
};
