// Math.sin may differ in its last bit between engines. The snapshot keeps every digit, and is compared with a tolerance.
import { expect, test } from 'vitest';

/** Velocity Verlet for θ'' = −sin θ. Returns `[θ, θ']` once a second. */
function swing(sin: (x: number) => number) {
  const dt = 0.001;
  const path = [];
  let [angle, speed] = [2, 0];
  for (let step = 1; step <= 6000; step++) {
    speed -= (sin(angle) * dt) / 2;
    angle += speed * dt;
    speed -= (sin(angle) * dt) / 2;
    if (step % 1000 === 0) path.push([angle, speed]);
  }
  return { path, energy: speed ** 2 / 2 - Math.cos(angle) };
}

test('a pendulum keeps its energy and its path', () => {
  const result = swing(Math.sin);
  expect(result.energy).toBeCloseToDeep(-Math.cos(2), { rtol: 1e-5 });
  expect(result).toMatchNumericSnapshot();
});

test('a sine that is one bit off changes the digits, but not the verdict', () => {
  const elsewhere = swing((x) => Math.sin(x) * (1 + Number.EPSILON));
  expect(elsewhere).not.toEqual(swing(Math.sin));
  expect(elsewhere).toBeCloseToDeep(swing(Math.sin));
});
