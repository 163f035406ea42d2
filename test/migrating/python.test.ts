/** Holds the rows of docs/migrating.md to the verdicts that make_verdicts.py got from NumPy and pytest. */
import { compileFunction } from 'node:vm';
import { expect, test } from 'vitest';
import { ulp } from '../../src/float.ts';
import { isClose, tensor, withPrecision } from '../../src/index.ts';
import { PAGE, passes, rowsUnder } from './rows.ts';
import VERDICTS from './verdicts.json' with { type: 'json' };

const ROWS = ['From `numpy.testing`', 'From `pytest.approx`', "From Julia's `isapprox`"].flatMap((heading) =>
  rowsUnder(heading),
);

/** Each recorded case of an assertion, with the values of its variables. */
function casesOf(assertion) {
  const cases = VERDICTS.filter(({ before }) => before === assertion).flatMap(({ dtype, names, cases: own }) =>
    own.map(([received, expected, verdict]) => {
      const [r, e] = [received, expected].map((text) => text.split(' ').map(Number));
      return { dtype, verdict, names: { ...names, r, e, number: e[0] } };
    }),
  );
  expect(new Set(cases.map(({ verdict }) => verdict))).toEqual(new Set([true, false]));
  return cases;
}

const typed = ({ dtype, names }) => ({ ...names, r: tensor(names.r, { dtype }), e: tensor(names.e, { dtype }) });

const takesLargerBound = (before) => before.includes('== approx') && !before.includes('abs=');

test.each(ROWS.filter(([before]) => !takesLargerBound(before)))('%s is %s', (before, after) => {
  expect(casesOf(before).filter((each) => passes(after, typed(each)) !== each.verdict)).toEqual([]);
});

test.each(ROWS.filter(([before]) => takesLargerBound(before)))(
  '%s is %s, but for the smaller bound',
  (before, after) => {
    for (const { verdict, names } of casesOf(before)) {
      const [[r], [e]] = [names.r, names.e];
      const smaller = Math.min(1e-12, (names.bound ?? 1e-6) * Math.abs(e)) || 0;
      const further = verdict || !Number.isFinite(r) ? r : r + Math.sign(r - e) * (smaller + ulp(r));
      expect(passes(after, { ...names, r: further, e }), `${further} against ${e}`).toBe(verdict);
    }
  },
);

test("the precision for torch.testing gives the verdicts of assert_close's formula", () => {
  const precision = compileFunction(`return ${/^setPrecision(\([^]*?^\}\));/m.exec(PAGE)[1]}`)();
  const verdictOf = ({ r, e }) => withPrecision(precision, () => isClose(r, e));
  expect(casesOf('assert_close(r, e)').filter((each) => verdictOf(typed(each)) !== each.verdict)).toEqual([]);
});
