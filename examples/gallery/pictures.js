// Draws a picture of each kind: ULPWISE_PICTURES=pictures node examples/gallery/pictures.js
import { assertClose } from 'ulpwise';
import { FAULTS } from './faults.js';

/** A chirp through a low-pass filter, which forgets its state after each `blockSize` samples. */
function filtered(blockSize) {
  let state = 0;
  return Float32Array.from({ length: 2000 }, (_, t) => {
    if (t % blockSize === 0) state = 0;
    return (state += (Math.sin(t / 60 + (t / 380) ** 2) - state) / 12);
  });
}

/** A shaded ball on a gradient. */
function ball(radius) {
  const [width, height] = [160, 120];
  const pixels = Array.from({ length: width * height }, (_, pixel) => {
    const [x, y] = [pixel % width, Math.floor(pixel / width)];
    const light = 255 - 2.5 * Math.hypot(x - 68, y - 46);
    return Math.hypot(x - 80, y - 60) < radius ? [light, 0.8 * light, 60, 255] : [30, 60 + y, 120 + x / 2, 255];
  });
  return { width, height, data: Uint8ClampedArray.from(pixels.flat()) };
}

const COMPARISONS = [
  [{ filtered: filtered(512) }, { filtered: filtered(Infinity) }, { atol: 1e-4 }],
  FAULTS['One tile of a matrix product drifts'],
  [{ ball: ball(42) }, { ball: ball(40) }, { atol: 2 }],
];

for (const comparison of COMPARISONS) {
  try {
    assertClose(...comparison);
  } catch (error) {
    console.log(`${error.message}\n`);
  }
}
