/** Reports under Jest's own `expect`, which hands its matchers jest-matcher-utils. */
import { expect as jestExpect } from 'expect';
import { JSDOM } from 'jsdom';
import { describe, expect, test } from 'vitest';
import { matchers } from '../../matchers/index.ts';
import { showAsymmetricArguments } from '../../matchers/runners/jest-asymmetric.ts';
import { vector } from '../support/build.ts';
import { messageOf } from '../support/verdicts.ts';

jestExpect.extend(matchers);
showAsymmetricArguments(jestExpect);

describe.each([
  ['Jest', jestExpect],
  ['Vitest', expect],
])('in %s', (_, runner) => {
  const reportFor = (received, expected) => messageOf(() => runner(received).toBeCloseToDeep(expected));

  test('the first line has the modifiers', async () => {
    await expect(runner(Promise.resolve(1)).resolves.not.toBeAllFinite()).rejects.toThrow(
      'expect(received).resolves.not.toBeAllFinite()',
    );
  });

  test("values that are not numbers are printed in the runner's style", () => {
    expect(reportFor({}, { a: { b: [1, 'x'] } })).toContain('missing key, expected {"b": [1, "x"]}');
    const { document } = new JSDOM('<p id="a">one</p><p id="b">two</p>').window;
    expect(reportFor(...document.querySelectorAll('p'))).toContain('received <p id="a">one</p>, expected <p id="b">');
  });

  test('a value with a getter, or a large one, is not left to the runner', () => {
    const watched = Object.defineProperty({}, 'x', { enumerable: true, get: () => 1 });
    expect(reportFor({ a: watched }, {})).toContain('{ x: (getter) }');
    expect(reportFor({ a: vector(1e5, Number) }, {})).toContain('… 99994 more');
  });

  test('two texts get a diff of each place that differs, within the size limit', () => {
    const text = (isChanged) => vector(3000, (i) => (isChanged(i) ? 'x' : `line ${i} `).repeat(40)).join('\n');
    const report = reportFor(
      text((i) => i % 10 === 5),
      text(() => false),
    );
    expect(report).toMatch(/- line 5 .*\n +\+ x+\n[^]*- line 15 /);
    expect(report.length).toBeLessThanOrEqual(6000);
    expect(report.split('\n').length).toBeLessThanOrEqual(60);
  });
});

test("inside Jest's toEqual, an asymmetric matcher shows its expected numbers and bounds", () => {
  const reportFor = (matcher) => messageOf(() => jestExpect({ a: [0.4] }).toEqual({ a: matcher }));
  expect(reportFor(jestExpect.toBeCloseToDeep([0.3], { rtol: 1e-3 }))).toContain(
    'toBeCloseToDeep<[0.3], { rtol: 0.001 }>',
  );
  expect(reportFor(jestExpect.not.toBeAllBetween(0, 1))).toContain('not.toBeAllBetween<0, 1>');
});
