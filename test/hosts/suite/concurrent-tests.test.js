import { describe, expect, test, usePrecision } from './host.js';
import { seeing } from './support.js';

usePrecision({ atol: 1 });
test.concurrent('before the blocks', seeing(expect, 1, 20));
for (const atol of [2, 3, 4]) {
  describe(`a block with atol ${atol}`, () => {
    usePrecision({ atol });
    for (const milliseconds of [9, 1]) test.concurrent(`pausing ${milliseconds}`, seeing(expect, atol, milliseconds));
  });
  describe(`the block after ${atol}`, () => {
    test.concurrent('has the precision of the file', seeing(expect, 1));
  });
}
test.concurrent('after the blocks', seeing(expect, 1, 20));
