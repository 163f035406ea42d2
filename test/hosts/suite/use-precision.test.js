import { isClose, setPrecision } from 'ulpwise';
import { beforeAll, describe, expect, test, usePrecision } from './host.js';
import { failsWith, seeing } from './support.js';

setPrecision({ equalNaN: true });
usePrecision({ atol: 1 });
test('the file', seeing(expect, 1));
describe('a block', () => {
  usePrecision({ atol: 2 });
  beforeAll(seeing(expect, 2));
  describe('inside it', () => {
    usePrecision({ atol: 3 });
    test('a nested block', seeing(expect, 3));
  });
  test('after the nested block', seeing(expect, 2));
});
test('after the block', seeing(expect, 1));
test('what the file has set outlasts its first test', () => expect(isClose(NaN, NaN)).toBe(true));
test('inside a test it is too late', () => failsWith(() => usePrecision({ atol: 9 }), 'withPrecision'));
