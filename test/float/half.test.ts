import { f16round } from '@petamoriken/float16';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { nextDown, nextUp, roundTo, ulpDistance } from '../../src/float.ts';
import { halfBits, halfValues } from '../../src/float/half.ts';
import { adjacent, ENCODINGS } from './bits.ts';

/** Runs many checks with one assertion, which is far quicker, and shows the first few that went wrong. */
function checkAll(body) {
  const wrong = [];
  body((name, input, found, wanted) => {
    if (!Object.is(found, wanted) && wrong.length < 5) wrong.push({ name, input, found, wanted });
  });
  expect(wrong).toEqual([]);
}

describe.each(['float16', 'bfloat16'])('%s', (dtype) => {
  const { decode } = ENCODINGS[dtype];
  const infinity = Number(ENCODINGS[dtype].infinity);

  test('all 65,536 patterns decode, encode, round to themselves and know their neighbours', () => {
    const table = halfValues(dtype);
    expect(table).toHaveLength(65536);
    checkAll((same) => {
      for (let bits = 0; bits < 65536; bits++) {
        const x = decode(bits);
        const place = bits & 0x7fff;
        same('halfValues', bits, table[bits], x);
        same('roundTo', x, roundTo(x, dtype), x);
        const outward = place >= infinity ? x : decode(bits + 1);
        const inward = place > infinity ? x : place === 0 ? decode((bits ^ 0x8000) + 1) : decode(bits - 1);
        same('nextUp', x, nextUp(x, dtype), bits < 0x8000 ? outward : inward);
        same('nextDown', x, nextDown(x, dtype), bits < 0x8000 ? inward : outward);
        if (place <= infinity) same('halfBits', x, halfBits(x, dtype), bits);
        if (place < infinity) same('ulpDistance', x, ulpDistance(x, 0, dtype), place);
      }
    });
  });

  test('each midpoint goes to the even pattern, and the float64 on either side of it to the nearer value', () => {
    checkAll((same) => {
      for (let bits = 0; bits < infinity; bits++) {
        const [low, high] = [decode(bits), decode(bits + 1)];
        const middle = low + (high === Infinity ? low - decode(bits - 1) : high - low) / 2;
        const cases = [
          [adjacent(middle, -1), bits],
          [middle, bits + (bits % 2)],
          [adjacent(middle, 1), bits + 1],
        ];
        for (const [x, nearest] of cases) {
          same('roundTo', x, roundTo(x, dtype), decode(nearest));
          same('roundTo', -x, roundTo(-x, dtype), -decode(nearest));
          same('halfBits', x, halfBits(x, dtype), nearest);
          same('halfBits', -x, halfBits(-x, dtype), nearest | 0x8000);
          same('nextUp', x, nextUp(x, dtype), high);
          same('nextDown', x, nextDown(x, dtype), low);
          same('nextUp', -x, nextUp(-x, dtype), -low);
          same('nextDown', -x, nextDown(-x, dtype), -high);
        }
      }
    });
  });

  test('NaN is stored as a NaN', () => {
    expect(decode(halfBits(NaN, dtype))).toBeNaN();
  });

  test('the table is built once', () => {
    expect(halfValues(dtype)).toBe(halfValues(dtype));
  });
});

test('float16 rounding agrees with @petamoriken/float16 on any float64', () => {
  const inputs = fc.oneof(fc.double(), fc.float({ min: -70000, max: 70000 }));
  fc.assert(fc.property(inputs, (x) => Object.is(roundTo(x, 'float16'), f16round(x))));
});
