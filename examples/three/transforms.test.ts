import { BoxGeometry, Matrix4, Quaternion, Vector3 } from 'three';
import { expect, test } from 'vitest';

const quarterTurn = new Quaternion().setFromAxisAngle(new Vector3(0, 0, 1), Math.PI / 2);
const transform = new Matrix4().compose(new Vector3(10, 20, 30), quarterTurn, new Vector3(2, 2, 2));

test('a quarter turn takes x to y, though neither zero comes out exact', () => {
  expect(new Vector3(1, 0, 0).applyQuaternion(quarterTurn)).toBeCloseToDeep({ x: 0, y: 1, z: 0 });
});

test('a matrix reads as its rows, however it is stored', () => {
  expect(transform).toBeCloseToDeep([
    [0, -2, 0, 10],
    [2, 0, 0, 20],
    [0, 0, 2, 30],
    [0, 0, 0, 1],
  ]);
  expect(transform.clone().invert().multiply(transform)).toBeCloseToDeep(new Matrix4(), { atol: 1e-12 });
});

test('a turned cube has the same vertices, in another order', () => {
  const turned = new BoxGeometry().applyQuaternion(quarterTurn).attributes.position;
  expect(turned).toHaveShape([24, 3], { dtype: 'float32' });
  expect(turned).not.toBeCloseToDeep(new BoxGeometry().attributes.position);
  expect(turned).toBeCloseToDeep(new BoxGeometry().attributes.position, { unordered: true });
});
