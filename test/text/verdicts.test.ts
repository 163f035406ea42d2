/** Which texts match. Each pair is tried both ways round. */
import { describe, expect, test } from 'vitest';
import { compare, isClose, withPrecision } from '../../src/index.ts';
import { vector } from '../support/build.ts';
import { snapshotReport } from './snapshot.ts';

const TIGHT = { numbersInText: true, atol: 1e-3 };
const LOOSE = { numbersInText: true, atol: 1e9, rtol: 1e3 };

const bothWays = (judge, a, b) => [judge(a, b), judge(b, a)];

/** The verdict of each door: at once, with a report, and among the members of a Set. */
function verdicts(a, b, precision) {
  const others = vector(40, (at) => `${a} ${1000 * at}`);
  const inSet = (x, y) => isClose(new Set([x, ...others]), new Set([...others, y]), precision);
  const doors = [(x, y) => isClose(x, y, precision), (x, y) => compare(x, y, precision).pass, inSet];
  return [...new Set(doors.flatMap((door) => bothWays(door, a, b)))];
}

describe('drift passes', () => {
  test.each([
    ['after a bare point', '[1.e-17]', '[2.e-17]'],
    ['in Fortran', '0.12D-10', '0.13D-10'],
    ['in seconds', '10:11:05.5011', '10:11:05.5012'],
    ['in seconds that gain a digit', '10:11:09.9999', '10:11:10.0000'],
    ['across 0 with U+2212', '−0.0001', '0.0001'],
    ['after packed flags', 'M0 0a1 1 0 0110.5 2', 'M0 0a1 1 0 0110.5001 2'],
    ['where a separator gives way to a sign', 'M0 0L5 1e-14', 'M0 0L5-1e-14'],
    ['where a separator gives way to a point', 'M1.5, 1L2 2', 'M1.5.9999L2 2'],
    ['where a separator gives way after a flag', 'M0 0a1 1 0 0 1 0 2', 'M0 0a1 1 0 0 1-1e-9 2'],
    ['in a packed transform', 'translate(5 1e-14)', 'translate(5-1e-14)'],
    ['in a column that is aligned right', '   1.500  -0.000', '   1.500   0.000'],
    ['in a column that is aligned left', '-0.000  |', '0.000   |'],
    ['in a column with a unit', '9.9999px  a', '10.0000px a'],
    ['in a column with a currency', 'a  $9.9999', 'a $10.0000'],
    ['in a column that is aligned by the point', 'a  9.99999', 'a 10.0'],
    ['in a column that fills its line so far', 'x\n9.9999 1.5  |', 'x\n10.0000 1.5 |'],
    ['between a column aligned left and one aligned right', '9.9999    9.9999', '10.0000  10.0000'],
    ['where a sign takes the only space', '[ 0.000 1.5]', '[-0.000 1.5]'],
    ['where a sign takes the space after a word', 'x 0.000', 'x-0.000'],
    ['in the sign of a zero', 'x=-0, y=−0.0', 'x=0, y=0.0'],
    ['in the sign of a zero in a path', 'M-0,5L1,2', 'M0,5L1,2'],
    ['in the sign of a zero in a transform', 'matrix3d(1,-0,1,0)', 'matrix3d(1,0,1,0)'],
    ['in the sign of a zero in a list of floats', '-0,5.25 1.5,-0,5 -0,0', '0,5.25 1.5,0,5 0,0'],
    ['in the sign of a zero after a word', 'left-0.0 x-0 M1 2zm-0 1', 'left0.0 x0 M1 2zm0 1'],
    ['beyond the digits of a double', '0.100000000000000001', '0.100000000000000002'],
    ['to a whole number', '"x": 100,', '"x": 99.99999999999999,'],
    ['in an attribute', '<text x="0.3">a</text>', '<text x="0.30000000000000004">a</text>'],
    ['in a style sheet', '<style>a{top:0.3px}</style>', '<style>a{top:0.30000000000000004px}</style>'],
    ['between two noisy labels', '<b>0.30000000000000004</b>', '<b>0.3000000000000001</b>'],
    ['between two short labels', '<b>0.3</b>', '<b>0.300000000001</b>'],
    ['in a label that was long', '<b>0.30000000001</b>', '<b>0.30000000001000004</b>'],
    ['in a label, by more than noise', '<b>0.3</b>', '<b>0.3000004000000001</b>'],
    ['in a label of 0, by more than noise', '<b>0</b>', '<b>0.000002000000000000001</b>'],
  ])('%s', (_, a, b) => {
    expect(verdicts(a, b, TIGHT)).toEqual([true]);
    expect(bothWays((x, y) => snapshotReport(x, y, TIGHT), a, b)).toEqual([undefined, undefined]);
  });
});

describe('no bound covers', () => {
  test.each([
    ['an index in a name', 'model.layers.10.weight', 'model.layers.1.weight'],
    ['a date', '21.12.2026', '21.12.2027'],
    ['a version', '1.2.3', '1.2.4'],
    ['the minus before a decimal comma', '-0,5', '0,5'],
    ['U+2212 before a decimal comma', '1,5;−0,05', '1,5;0,05'],
    ['the hyphen of a name', 'item-0', 'item0'],
    ['a packed flag', 'M0 0a1 1 0 10.5.5', 'M0 0a1 1 0 11.5.5'],
    ['a separator that need not give way', 'M0 0L1 2', 'M0 0L1,2'],
    ['a separator outside a path', '5,1e-14', '5-1e-14'],
    ['a command before a sign', 'M0 0L5-1', 'M0 0L5L1'],
    ['a separator after a path', 'M0 0L5 1 ', 'M0 0L5 1'],
    ['spaces that make up for nothing', '1.5  2.5', '1.5 2.5'],
    ['too many spaces', 'a   0.0', 'a -0.0'],
    ['spaces that a word keeps from the number before', '9.9 a  b', '10.0 a b'],
    ['spaces that a word keeps from the number after', 'a  b 9.9', 'a b 10.0'],
    ['spaces that a line end keeps from the number', '9.9\n  a', '10.0\n a'],
    ['a space that parts a number from its unit', '1.5 kg', '1.51kg'],
    ['a space that parts a word from its number', 'a 9.9', 'a10.0'],
    ['a tab', '\t\t0.0', '\t-0.0'],
    ['the zeros of a group of thousands', '1,005.5', '1,5.5'],
    ['the zero of seconds', '12:05.5', '12:5.6'],
  ])('%s', (_, a, b) => expect(verdicts(a, b, LOOSE)).toEqual([false]));

  test('a flag, even under exactIntegers: false', () => {
    const precision = { ...LOOSE, exactIntegers: false };
    expect(verdicts('M0,0A1,1,0,0,1,2,2', 'M0,0A1,1,0,1,1,2,2', precision)).toEqual([false]);
    expect(verdicts('M0,0A1,1,0,0,1,2,2', 'M0,0A1,1,1,0,1,2,2', precision)).toEqual([true]);
  });

  test.each(['v%', 'V%', 'react@%', 'react@^%', 'Python %', 'version: "%"', 'appVersion=%', 'VERSION %', 'data-%.csv'])(
    'a closing zero in %s',
    (form) => expect(verdicts(form.replace('%', '13.10'), form.replace('%', '13.1'), LOOSE)).toEqual([false]),
  );
});

test.each([
  ['0.1239D+10', '0.1234D+10'],
  ['−5.5', '5.5'],
])('%s and %s are read whole, and so are far apart', (a, b) => expect(verdicts(a, b, TIGHT)).toEqual([false]));

describe('written numbers are decimals', () => {
  test('all neighbours at two decimals are within 0.01, and none within less', () => {
    const column = (shift) => vector(1000, (at) => ((at + shift) / 100).toFixed(2)).join(' ');
    const mismatched = (atol) => compare(column(1), column(0), { numbersInText: true, atol }).mismatched;
    expect([0.01, 0.009999999999].map(mismatched)).toEqual([0, 1000]);
  });

  test.each([
    ['1.12', '1.11', { atol: 0.01 }, true],
    ['1.1200000000000003', '1.11', { atol: 0.01 }, false],
    ['0.30000000000000004', '0.3', { atol: 0 }, false],
    ['359.99', '0.0', { atol: 0.01, period: 360 }, true],
    ['359.98', '0.01', { atol: 0.03, period: 360 }, true],
  ])('%s and %s under %o', (a, b, bounds, verdict) => {
    expect(verdicts(a, b, { numbersInText: true, ...bounds })).toEqual([verdict]);
  });

  test('under upToSign too', () => {
    expect('-1.12').toBeCloseToDeep('1.11', { numbersInText: true, atol: 0.01, upToSign: true });
  });

  test('at the end of a range too', () => {
    expect('1.12').toBeAllBetween(0, 1.11, { numbersInText: true, atol: 0.01 });
    expect('1.13').not.toBeAllBetween(0, 1.11, { numbersInText: true, atol: 0.01 });
  });
});

test.each(['−5.5', '1.5 nan', '1.5 -Inf', '1e5', '1.5e999', '-0,5', '-$5', '#NaNNaNNaN 1'])(
  '%s is out of range',
  (text) => {
    expect(() => expect(text).toBeAllBetween(0, 10, { numbersInText: true })).toThrow(/1 of \d numbers? |3 of 4/);
  },
);

describe('only a close snapshot fails', () => {
  const SPELLING = 'a number is written in another way';
  const NOISE = 'has gained or lost float noise';

  test.each([
    ['$1.50', '$1.5', SPELLING],
    ['+5.5%', '5.5%', SPELLING],
    ['+5.5%', '5.4999%', SPELLING],
    ['−5.5', '-5.4999', SPELLING],
    ['0.0', '-0', SPELLING],
    ['100000', '1.0e5', SPELLING],
    ['05.5', '5.5', SPELLING],
    ['conversion: 1.10', 'conversion: 1.1', SPELLING],
    ['dev1.10', 'dev1.1', SPELLING],
    ['M0 0 v1.10', 'M0 0 v1.1', SPELLING],
    ['<text>0.3</text>', '<text>0.30000000000000004</text>', NOISE],
    ['<td>\n  -100 %\n</td>', '<td>\n  -99.99999999999999 %\n</td>', NOISE],
    ['<td>0.1</td>', '<td>0.10000000149011612</td>', NOISE],
    ['<td>0</td>', '<td>5.551115123125783e-17</td>', NOISE],
    ['<td>1.234567891</td>', '<td>1.234567891001</td>', NOISE],
  ])('%s for %s', (a, b, cause) => {
    expect(verdicts(a, b, TIGHT)).toEqual([true]);
    for (const report of bothWays((x, y) => snapshotReport(x, y, LOOSE), a, b)) expect(report).toContain(cause);
  });
});

describe('edges of a spelling', () => {
  const isSame = (a, b, precision = TIGHT) => bothWays((x, y) => isClose(x, y, precision), a, b);

  test.each(['v10.10', 'a@1.10', 'a@~1.10', 'a@^1.10', 'VERSION: 1.10', 'python 3.10', 'a 12.10.csv', 'a-2.110.csv'])(
    'the closing zero of %j counts',
    (text) => expect(isSame(text, text.replace(/(\.\d+)0/, '$1'))).toEqual([false, false]),
  );

  test.each(['5@1.10', 'a@=1.10', 'Version of 1.10', 'a 12.10. Next'])('that of %j does not', (text) => {
    expect(isSame(text, text.replace('.10', '.1'))).toEqual([true, true]);
  });

  test.each([
    ['item-0.', 'item0.', false],
    ['item-0x', 'item0x', false],
    ['item-0.0', 'item0.0', true],
    ['item-00.0', 'item00.0', true],
    ['item-0', 'item-0.0', true],
    ['a_-0', 'a_0', true],
    [' x-0', ' x0', true],
    ['9.9999\n9.9999 1.5  |', '10.0000\n10.0000 1.5 |', true],
    ['9.9999 9.9999  |', '10.0000 10.0000 |', true],
    ['1.5 1,005.5', '1.50001 1,005.5', true],
    ['M0 0L5 5-1 2', 'M0 0L5 5L-1 2', false],
  ])('%j against %j is %j', (a, b, verdict) => expect(isSame(a, b)).toEqual([verdict, verdict]));

  test('at the very edge of a bound, integers still have to be equal', () => {
    const edge = { numbersInText: true, rtol: 0.29 };
    expect([isClose('129.0', '100.0', edge), isClose('129', '100', edge)]).toEqual([true, false]);
  });

  test.each(['', '0000000000000000'])(
    "without exactIntegers, a suite's bound reaches integers ending in %j",
    (zeros) => {
      withPrecision({ rtol: 0.25 }, () => {
        expect(isSame(`5${zeros}`, `6${zeros}`, { numbersInText: true, exactIntegers: false })).toEqual([true, true]);
      });
    },
  );

  test('noise has thirteen digits or more, and does not count in a prop', () => {
    expect(snapshotReport('<p>1000000000001</p>', '<p>1e+12</p>')).toBeDefined();
    const inProp = (x) => `<p x={a > b > ${x}}>text</p>`;
    expect(snapshotReport(inProp(0.1 + 0.2), inProp(0.3))).toBeUndefined();
  });
});
