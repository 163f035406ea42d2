import { describe, expect, test, usePrecision } from './host.js';

test('setPrecision and usePrecision work in a setup file', () => {
  expect({ set: 0.9, used: 1.9 }).toBeCloseToDeep({ set: 0, used: 0 });
  expect({ set: 1.1 }).not.toBeCloseToDeep({ set: 0 });
  expect({ used: 2.1 }).not.toBeCloseToDeep({ used: 0 });
});

describe('a block', () => {
  usePrecision({ byPath: { used: 'exact' } });
  test('comes after the setup file', () => expect({ used: 1.9 }).not.toBeCloseToDeep({ used: 0 }));
});
