import { expect, test } from 'vitest';
import { assertClose, compare, formatComparison } from '../../src/index.ts';

function thrownBy(body) {
  try {
    body();
  } catch (error) {
    return error;
  }
}

const REPORT = formatComparison(compare([1, 2], [1, 3]));

test('a message goes above the report, as it was written', () => {
  const message = 'step 4: $& %s #{this}\nsecond line';
  const error = thrownBy(() => assertClose([1, 2], [1, 3], undefined, message));
  expect(error).toMatchObject({ name: 'AssertionError', message: `${message}\n\n${REPORT}` });
  expect(error.stack).toContain(message);
});

test.each([undefined, ''])('with the message %j, the report stands alone', (message) => {
  expect(thrownBy(() => assertClose([1, 2], [1, 3], undefined, message)).message).toBe(REPORT);
});

test('the precision still holds beside a message', () => {
  expect(() => assertClose(1.04, 1, 1, 'one decimal')).not.toThrow();
  expect(() => assertClose(1.06, 1, 1, 'one decimal')).toThrow(/^one decimal\n\n1 of 1 number differs/);
});

test('an argument in the wrong place throws, though the values are equal', () => {
  expect(() => assertClose(1, 1, 'the mean')).toThrow('assertClose(received, expected, undefined, message)');
  expect(() => assertClose(1, 1, undefined, { atol: 0 })).toThrow('must be a string, got an object');
  expect(() => assertClose(1, 1, 2, 1e-12)).toThrow('must be a string, got 1e-12');
});
