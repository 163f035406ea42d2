import './readers-from-source.ts';
import { readdirSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { readNumeric, writeNumeric } from '../../src/files.ts';
import { readTable } from '../../src/files/table/table-reader.ts';
import { fixture, readAs, scratch } from './scratch.ts';

/** A `/` stands for a line end. */
const read = (text, options) => readAs('table.csv', text.replaceAll(/(?<!#N|#Н|DIV)\//g, '\n'), options);
const recordsOf = (names, rows) => rows.map((row) => Object.fromEntries(names.map((name, at) => [name, row[at]])));

describe('what real programs write', () => {
  // The numbers that make.sh gives to each of them.
  const rows = [
    [0.5, -1.25, 1e-120],
    [1.5, 1234.5, 3],
    [2.5, NaN, Infinity],
    [3.5, 0.1, -Infinity],
  ];
  const records = recordsOf(['t', 'mass', 'rate'], rows);
  const labels = ['a b', 'say "hi",\ntwice', '007', 'NA'];
  const OUTCOMES = [
    [/-rows/, rows],
    [/-records/, records],
    [/-vector/, rows.map((row) => row[1])],
    [/-labelled/, records.map((record, at) => ({ ...record, label: labels[at] }))],
    [/^calc/, recordsOf(['t', 'mass in µg'], rows.slice(0, 3))],
    [/pair/, rows.slice(0, 2).map((row) => row.slice(0, 2))],
    [/numbered\./, recordsOf([0, 1, 2], rows)],
    [/missing-row/, [1, 2, 3].map((t) => ({ t, u: 1 }))],
    [
      /row-names/,
      recordsOf(
        ['', 'gene', 'p'],
        [
          ['a', '1', 0.5],
          ['b c', '2', 0.25],
          ['d', 'X', 1],
        ],
      ),
    ],
    [/no-index/, /line 1 may or may not be the header: "0,1,2". If it is, pass header: 1/],
    [/two-headers/, /line 1 may or may not be the header/],
    [/fused/, /line 1 has two numbers with no space between them: "0.5000-1.2500"/],
    [/overflow/, /line 4 has "\*{5}" in a column of numbers/],
    [/complex/, /no cell is a real number/],
    [/range|two-variables/, /Octave's own format/],
    [/wrapped/, /line 2 has 2 cells, where other rows have 5/],
  ];
  const cases = readdirSync(fixture('tables'))
    .filter((name) => name !== 'make.sh')
    .map((name) => [name, OUTCOMES.find(([pattern]) => pattern.test(name))[1]]);

  test.each(cases.filter(([, outcome]) => Array.isArray(outcome)))('%s is read', (name, value) => {
    expect(readNumeric(fixture(`tables/${name}`))).toStrictEqual(value);
  });
  test.each(cases.filter(([, outcome]) => outcome instanceof RegExp))('%s is refused', (name, cause) => {
    expect(() => readNumeric(fixture(`tables/${name}`))).toThrow(cause);
  });
});

describe('a table as people save it', () => {
  const clean = [
    { t: 1, x: 0.5 },
    { t: 2, x: -1.5 },
  ];

  test.each([
    't,x\r\n1,0.5\r\n2,-1.5',
    't,x\r1,0.5\r2,-1.5\r',
    't,x\r\r\n1,0.5\r\r\n2,-1.5\r\r\n',
    '\ufefft,x/1,0.5/2,-1.5/',
    ' t , x / 1 , 0.5 / 2 , -1.5 ',
    't,\tx/1,\t0.5/2,\t-1.5',
    '"t", "x" /"1", "0.5"/"2", "-1.5" ',
    't,x,/1,0.5,/2,-1.5,',
    't,x/1,0.5,/2,-1.5,',
    't,x,/1,0.5/2,-1.5',
    ',,/,t,x/,1,0.5/,2,-1.5',
    '//t,x//1,0.5/,/ /2,-1.5/,//',
    'Run 5/t,x/1,0.5/2,-1.5',
    'Run 5,/2024,/,/t,x/1,0.5/2,-1.5',
    'Operator,Ada//t,x/1,0.5/2,-1.5',
    'Made with a, b; c and d/t x/1 0.5/2 -1.5',
    'sep=;/t;x/1;0,5/2;-1,5',
    't,x/1,0.5/#NVIDIA only/#TODO/2,-1.5',
    '# a 12" disc, "as new/t,x/1,0.5/  # 3,4/#5,6/2,-1.5/# end',
    '# t, x/1 0.5/2 -1.5',
    'A 12" disc/t  x/1  0.5/2  "-1.5"',
    '#t\tx/1\t0.5/2\t-1.5',
    't  x/ 1\t 0,5/ 2\t\t-1,5',
    't,x/+1,.5/2.,−15E-1',
    '   t    x/0  1  0.5/1  2 -1.5',
  ])('%j', (text) => expect(read(text)).toStrictEqual(clean));

  test('in any mixture of separator, mark, quotes, padding, line end and encoding', () => {
    const numbers = fc.array(fc.tuple(fc.double(), fc.double(), fc.integer()), { minLength: 1 });
    const style = fc.record({
      marks: fc.constantFrom(',.', ';.', ';,', '\t.', '\t,', ' .', ' ,'),
      quote: fc.constantFrom('', '"'),
      padding: fc.constantFrom('', '  '),
      end: fc.constantFrom('\n', '\r\n', '\r', '\n\n'),
      title: fc.constantFrom('', 'Results\n', '# made by hand\n'),
      encoding: fc.constantFrom('utf8', 'utf16le'),
    });
    const property = fc.property(numbers, style, (given, { marks, quote, padding, end, title, encoding }) => {
      const rows = [[0.25, 1.5, 7], ...given];
      const spelled = (cell) =>
        Object.is(cell, -0) ? '-0' : Math.abs(cell) > 1e15 ? cell.toExponential() : String(cell);
      const line = (row) =>
        row.map((cell) => padding + quote + spelled(cell).replace('.', marks[1]) + quote).join(marks[0]);
      const text = title + [['a', 'b', 'c'], ...rows].map(line).join(end);
      expect(readAs('table.txt', Buffer.from(text, encoding))).toStrictEqual(recordsOf(['a', 'b', 'c'], rows));
    });
    fc.assert(property);
  });
});

test.each([
  ['x/1/2', [{ x: 1 }, { x: 2 }]],
  ['mass in kg/0,5/1,25', [{ 'mass in kg': 0.5 }, { 'mass in kg': 1.25 }]],
  ['Run//x/1', [{ x: 1 }]],
  ['# made by hand/1/2', [1, 2]],
  ['1.5', [1.5]],
  ['1,2,3', [[1, 2, 3]]],
  [
    '1 100/2 200',
    [
      [1, 100],
      [2, 200],
    ],
  ],
  [
    'Some of the results/1.5 2/3 4',
    [
      [1.5, 2],
      [3, 4],
    ],
  ],
  [
    'nan,NA/1.5,2',
    [
      [NaN, NaN],
      [1.5, 2],
    ],
  ],
  [
    'a,NA,NA/b,2.5,1',
    [
      ['a', NaN, NaN],
      ['b', 2.5, 1],
    ],
  ],
  [
    '5.1,3.5,setosa/7,3.2,virginica',
    [
      [5.1, 3.5, 'setosa'],
      [7, 3.2, 'virginica'],
    ],
  ],
  [
    'day,n/Day 1,20/Day 2,30',
    [
      { day: 'Day 1', n: 20 },
      { day: 'Day 2', n: 30 },
    ],
  ],
  ['name x y/a 0,5 1,5', [{ name: 'a', x: 0.5, y: 1.5 }]],
  [
    'name,x/a;b,1/c;d,2',
    [
      { name: 'a;b', x: 1 },
      { name: 'c;d', x: 2 },
    ],
  ],
  [
    'id,x/007,1/12,2',
    [
      { id: '007', x: 1 },
      { id: '12', x: 2 },
    ],
  ],
  [
    'day,x/21.12.2026,1/2026-12-22,2',
    [
      { day: '21.12.2026', x: 1 },
      { day: '2026-12-22', x: 2 },
    ],
  ],
  ['id/9007199254740993/-9007199254740991', [{ id: 9007199254740993n }, { id: -9007199254740991 }]],
  [
    'x,y/#N/A,1/-Inf,NA',
    [
      { x: NaN, y: 1 },
      { x: -Infinity, y: NaN },
    ],
  ],
  [
    "x;y/1'234.5;1 234/1,234,567;05.501",
    [
      { x: 1234.5, y: 1234 },
      { x: 1234567, y: 5.501 },
    ],
  ],
  ['x\ty/1.234\t2.345', [{ x: 1.234, y: 2.345 }]],
  [
    ',x/5,1/7,2',
    [
      { '': 5, x: 1 },
      { '': 7, x: 2 },
    ],
  ],
  ['c,x/"#ff0000",1', [{ c: '#ff0000', x: 1 }]],
  ['#,x/1,2.5', [{ '#': 1, x: 2.5 }]],
  ['t,NA,inf/1,2,3', [{ t: 1, NA: 2, inf: 3 }]],
])('%j', (text, value) => expect(read(text)).toStrictEqual(value));

test("a column's name is only a key", () => {
  const text = '__proto__,constructor,length,toJSON/1,2,3,4';
  const names = ['__proto__', 'constructor', 'length', 'toJSON'];
  for (const object of [read(text)[0], read(text, { as: 'columns' })]) {
    expect(Object.keys(object)).toEqual(names);
    expect(Object.values(object).flat()).toEqual([1, 2, 3, 4]);
    expect(Object.getPrototypeOf(object)).toBe(Object.prototype);
  }
});

test('the layouts', () => {
  expect(read('t,x/1,2/3,4', { as: 'columns' })).toStrictEqual({ t: [1, 3], x: [2, 4] });
  expect(read('t,x/1,2', { as: 'rows' })).toStrictEqual([[1, 2]]);
  expect(read('1/2', { as: 'rows' })).toStrictEqual([[1], [2]]);
  expect(read('1 2', { as: 'records' })).toStrictEqual([{ 0: 1, 1: 2 }]);
});

test.each([
  [
    '1,2/3,4',
    /line 1 can be split in two ways: "1,2". Pass separator: ",", or " " for a decimal or grouping comma/,
    { separator: ',' },
    [
      [1, 2],
      [3, 4],
    ],
  ],
  ['0,5/3', /can be split in two ways/, { decimal: ',' }, [0.5, 3]],
  [
    '1,2/3,4',
    /can be split in two ways/,
    { decimal: '.' },
    [
      [1, 2],
      [3, 4],
    ],
  ],
  [
    '1 2\t3/4 5\t6',
    /Pass separator: "\\t", or " "/,
    { separator: ' ' },
    [
      [1, 2, 3],
      [4, 5, 6],
    ],
  ],
  ['x|y/1|2', /no cell is a real number in rows such as "1\|2"/, { separator: '|' }, [{ x: 1, y: 2 }]],
  [
    'x;y/1.234;5',
    /line 2 has "1.234", a fraction or grouped thousands. Pass decimal/,
    { decimal: ',' },
    [{ x: 1234, y: 5 }],
  ],
  ['x,y/"1,234",5', /a fraction or grouped thousands/, { decimal: '.' }, [{ x: 1234, y: 5 }]],
  ['x;y/0,5;1.5', /decimal comma in "0,5", and line 2 a point in "1.5"/, { decimal: ',' }, [{ x: 0.5, y: '1.5' }]],
  ['nm,400/1,0.5', /line 1 may or may not be the header/, { header: true }, [{ nm: 1, 400: 0.5 }]],
  ['land,2020,2021/A,5,6', /may or may not be the header/, { header: 1 }, [{ land: 'A', 2020: 5, 2021: 6 }]],
  [
    '0,1/0.5,0.75',
    /may or may not be the header/,
    { header: false },
    [
      [0, 1],
      [0.5, 0.75],
    ],
  ],
  ['t,x/s,m/1,2', /line 1 may or may not be the header/, { header: 1 }, [{ t: 1, x: 2 }]],
  ['Rate,100/t,x/1,2', /may or may not be the header/, { header: 2 }, [{ t: 1, x: 2 }]],
  [
    'My run/1 0.5 3/2 1.5 4',
    /may or may not be the header/,
    { header: false },
    [
      [1, 0.5, 3],
      [2, 1.5, 4],
    ],
  ],
  [
    'a,b/1,2/x,y,z/1,2,3/4,5,6',
    /line 3 has names below rows of numbers/,
    { header: 3, as: 'columns' },
    { x: [1, 4], y: [2, 5], z: [3, 6] },
  ],
  ['ids\tx/1,2\t1.234', /line 2 has "1.234", a fraction or grouped/, { decimal: '.' }, [{ ids: '1,2', x: 1.234 }]],
  ['x,x/1,2', /two columns are named "x"/, { as: 'rows' }, [[1, 2]]],
])('%j is open to doubt, and an option settles it', (text, cause, options, value) => {
  expect(() => read(text)).toThrow(cause);
  expect(read(text, options)).toStrictEqual(value);
});

test.each([
  ['t,x/1,2/3/4,5', /table\.csv: line 3 has 1 cell, where other rows have 2/],
  ['t,x/1/2,3/4,5', /line 2 has 1 cell/],
  ['1.5/2.5,3/4.5,5', /line 1 has 1 cell/],
  ['t,x/1,2,3.5/4,5,6.5', /line 1 has 2 cells, where other rows have 3/],
  ['a,x/"b/c",1//d,2,3/e,4', /line 5 has 3 cells/],
  ['t,x/1,2/3,oops', /line 3 has "oops" in a column of numbers/],
  ['t,x/1,oops/3,4', /line 2 has "oops"/],
  ['t,x/oops,/3,4', /line 2 has "oops"/],
  ['t,x/1,-/2,-/3,-/4,5', /line 2 has "-"/],
  ['"t","x"/"1","2"/"3","oops"', /line 3 has "oops"/],
  ['t,x/1,2/#DIV/0!,3', /line 3 has "#DIV\/0!"/],
  ...['#NV', '#N/D', '#Н/Д', '#¡DIV/0!', '#¿NOMBRE?'].map((error) => [`t;x/1;2/${error};3`, `line 3 has "${error}"`]),
  [',x/a,-/b,2/c,3', /line 1 may or may not be the header/],
  ['name,x\r\r\na,?\r\r\nb,2', /line 1 may or may not be the header/],
  ['t/1/0x10', /line 3 has "0x10"/],
  ['c,x/red,1/#ff0000,2', /line 3 may be a comment or a row/],
  ['t,x/1,2/3,"4/5,6', /line 3 has a quote that is not closed/],
  ['Run 1 of 2/3 tries/See "Tables"./t x/1 2', /line 3 has a quote/],
  ['t,x', /no cell is a real number/],
  ['# nothing/', /it has no rows/],
  ['[[1. 2.]/ [3. 4.]]', /JSON or a printed array/],
  ['x/<<<<<<< HEAD/1/=======/2/>>>>>>> theirs', /merge conflict/],
  ['12345\0', /it is binary/],
  [`PK\x03\x04${'\0'.repeat(26)}[Content_Types].xml`, /it is a workbook, and not a \.csv file/],
])('%j is refused', (text, cause) => expect(() => read(text)).toThrow(cause));

test('a fault far below the first rows is found', () => {
  const rows = 't;x/' + '1;2/'.repeat(1000);
  expect(read(`${rows}3;4,5`).at(-1)).toEqual({ t: 3, x: 4.5 });
  expect(() => read(`${rows}3;?`)).toThrow('line 1002 has "?"');
});

test('a header that is given by its line may stand below any text', () => {
  const text = 'Name: Norris 1/36 rows/"B0  -0.26  0.23//Data:  y  x/  0.1  0.2';
  expect(read(text, { header: 5 })).toStrictEqual([{ y: 0.1, x: 0.2 }]);
  expect(read('sep=|/a|b/1|2', { header: 2 })).toStrictEqual([{ a: 1, b: 2 }]);
});

test('a legacy code page is named', () => {
  expect(() => readAs('a.csv', Buffer.from('t,µg\n1,2', 'latin1'))).toThrow(/legacy code page, save it as UTF-8/);
});

test('options are checked, and tables are only read', () => {
  expect(() => read('1', { seperator: ',' })).toThrow(/Did you mean "separator"/);
  expect(() => read('1', { as: 'record' })).toThrow(/Did you mean "records"/);
  expect(() => read('1', { decimal: ';' })).toThrow(/unknown decimal mark/);
  expect(() => read('1', { separator: '.' })).toThrow(/separator must be one character/);
  expect(() => read('1', { header: 0 })).toThrow(/header must be true, false or a line number/);
  expect(() => read('a,b,c/1,2.5', { header: 1 })).toThrow(/line 1 is not the header/);
  expect(() => read('t,x/1,2.5', { header: false })).toThrow(/line 1 has "t"/);
  expect(() => readAs('a.json', '1', { as: 'rows' })).toThrow(/options only for a table/);
  expect([fixture('python.json')].map(readNumeric)).toHaveLength(1);
  expect(() => writeNumeric(scratch('a.csv'), [1])).toThrow(/tables are only read/);
});

test('the limits', () => {
  expect(() => readTable(Buffer.alloc(2 ** 28 + 1), {})).toThrow(/past the limit of 268,435,456 bytes/);
  expect(() => readTable(Buffer.alloc(24_000_010, '1;2\n'), {})).toThrow(/past the limit of 12,000,000 cells/);
});
