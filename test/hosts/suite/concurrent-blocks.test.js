import { describe, expect, test, usePrecision } from './host.js';
import { seeing } from './support.js';

usePrecision({ atol: 1 });
for (const atol of [2, 3, 4]) {
  describe.concurrent(`a block with atol ${atol}`, () => {
    usePrecision({ atol });
    for (const milliseconds of [9, 1]) test(`pausing ${milliseconds}`, seeing(expect, atol, milliseconds));
  });
  describe.concurrent(`the block beside ${atol}`, () => {
    test('has the precision of the file', seeing(expect, 1));
  });
}
