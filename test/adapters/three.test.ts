import { mat4, vec3 } from 'gl-matrix';
import * as THREE from 'three';
import { describe, expect, test } from 'vitest';
import { compare, tensor } from '../../src/index.ts';
import { failingPaths, fails, passes, refuses } from '../support/verdicts.ts';

describe.each([
  ['Vector2', ['x', 'y']],
  ['Vector3', ['x', 'y', 'z']],
  ['Vector4', ['x', 'y', 'z', 'w']],
  ['Quaternion', ['x', 'y', 'z', 'w']],
  ['Color', ['r', 'g', 'b']],
])('%s', (type, names) => {
  const values = names.map((_, at) => (at + 1) / 10);
  const wrong = values.with(1, 0.25);
  const make = (parts) => new THREE[type](...parts);
  const named = (parts) => Object.fromEntries(names.map((name, at) => [name, parts[at]]));

  test('matches its like, an array and an object, on either side', () => {
    for (const [other, path] of [
      [make, names[1]],
      [named, names[1]],
      [(parts) => parts, '[1]'],
      [(parts) => Float32Array.from(parts), '[1]'],
    ]) {
      passes(make(values), other(values));
      passes(other(values), make(values));
      expect(failingPaths(make(wrong), other(values))).toEqual([path]);
      expect(failingPaths(other(values), make(wrong))).toEqual([path]);
      passes(make(wrong), other(values), { byPath: { [names[1]]: { atol: 0.1 } } });
      passes(make(wrong), other(values), { byPath: { '[1]': 'ignore' } });
      fails(make(wrong), other(values), { byPath: { [names[0]]: 'ignore' } });
    }
  });

  test('needs all of its parts, unless partial', () => {
    fails(make(values), values.slice(0, -1));
    fails(make(values), { [names[0]]: 0.1 });
    passes(make(values), { [names[0]]: 0.1 }, { partial: true });
  });

  test('has a shape', () => {
    expect(make(values)).toHaveShape([names.length], { dtype: 'float64' });
    expect(tensor(make(values)).flat()).toEqual(values);
  });
});

test('a vector is not a colour', () => {
  fails(new THREE.Vector3(1, 0, 0), new THREE.Color(1, 0, 0));
  fails(new THREE.Vector3(1, 0, 0), new THREE.Color(1, 0, 0), { relativeTo: 'array' });
});

test('a vector is its own array for relativeTo', () => {
  const [noisy, clean] = [new THREE.Vector3(1e-17, 0, 1), new THREE.Vector3(2e-17, 0, 1)];
  fails(noisy, clean);
  passes(noisy, clean, { relativeTo: 'array' });
});

test('a part that was never filled is not finite', () => {
  expect(() => expect(new THREE.Vector3().fromArray([1, 2])).toBeAllFinite()).toThrow(/z +undefined/);
});

test("a subclass's own fields have to match too", () => {
  class Particle extends THREE.Vector3 {
    mass = 1;
  }
  passes(new Particle(), new Particle());
  expect(failingPaths(new Particle(), Object.assign(new Particle(), { mass: 2 }))).toEqual(['mass']);
});

test('the change callbacks of rotations are no part of them', () => {
  const [a, b] = [new THREE.Object3D().rotateX(1), new THREE.Object3D().rotateX(1)];
  expect(a.quaternion).not.toEqual(b.quaternion);
  passes([a.quaternion, a.rotation], [b.quaternion, b.rotation]);
  passes(a.quaternion, [Math.sin(0.5), 0, 0, Math.cos(0.5)]);
});

test('Euler angles have an order', () => {
  const angles = new THREE.Euler(1, 2, 3);
  passes(angles, [1, 2, 3, 'XYZ']);
  passes(angles, { x: 1, y: 2, z: 3, order: 'XYZ' });
  expect(failingPaths(angles, new THREE.Euler(1, 2, 3, 'ZYX'))).toEqual(['order']);
  expect(angles).toBeAllFinite();
});

test('a matrix is its rows, though it stores columns', () => {
  const moved = new THREE.Matrix4().makeTranslation(7, 8, 9);
  passes(moved, [
    [1, 0, 0, 7],
    [0, 1, 0, 8],
    [0, 0, 1, 9],
    [0, 0, 0, 1],
  ]);
  fails(moved, moved.elements);
  passes(new THREE.Matrix2(1, 2, 3, 4), [
    [1, 2],
    [3, 4],
  ]);
});

test('boxes and other compounds are objects of vectors', () => {
  const box = (top) => new THREE.Box3(new THREE.Vector3(), new THREE.Vector3(1, top, 1));
  expect(failingPaths(box(1), box(2))).toEqual(['max.y']);
});

describe('buffer attributes', () => {
  test('normalized integers are the fractions that they stand for', () => {
    passes(new THREE.Uint8BufferAttribute([0, 51, 255], 3, true), [[0, 0.2, 1]]);
    passes(new THREE.Int8BufferAttribute([-128, 127, 0, 0, -127], 5, true), [[-1, 1, 0, 0, -1]]);
    fails(new THREE.Uint8BufferAttribute([255], 1, true), new THREE.Uint8BufferAttribute([255], 1));
    const buffer = new THREE.InterleavedBuffer(Uint8Array.of(9, 51, 9, 255), 2);
    passes(new THREE.InterleavedBufferAttribute(buffer, 1, 1, true), [[0.2], [1]]);
  });

  test('indices are exact', () => {
    fails(new THREE.Uint32BufferAttribute([1_000_001], 1), new THREE.Float32BufferAttribute([1_000_000], 1));
  });

  test('an array that is no whole number of items, or is gone, throws', () => {
    const ragged = new THREE.Float32BufferAttribute([1, 2, 3, 4], 3);
    refuses({ ragged }, { ragged }, undefined, /at ragged: .*shape must be a list of whole numbers/);
    const freed = Object.assign(new THREE.Float32BufferAttribute([1], 1), { array: null });
    refuses({ freed }, { freed }, undefined, /at freed: the buffer attribute has no array/);
  });
});

test('gl-matrix needs no adapter: its values are flat float32 arrays', () => {
  const turn = mat4.fromZRotation(mat4.create(), 0.3);
  const threeTurn = new THREE.Matrix4().makeRotationZ(0.3);
  passes(vec3.transformMat4(vec3.create(), [1, 2, 3], turn), new THREE.Vector3(1, 2, 3).applyMatrix4(threeTurn));
  expect(turn).toHaveShape([16], { dtype: 'float32' });
  passes(turn, threeTurn.elements);
  passes(tensor(turn, { shape: [4, 4] }).transpose(), threeTurn);
  expect(compare(tensor(turn, { shape: [4, 4] }), threeTurn).hints).toContainEqual(
    expect.objectContaining({ kind: 'transposed' }),
  );
});
